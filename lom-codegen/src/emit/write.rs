//! The bodies of the generated `write` functions.
//!
//! A type writes what is inside its element, and whoever holds the value writes the element's name.
//! So one struct serves for all elements of its type. Nothing here can fail: the writer `w` keeps
//! any fault, and `to_xml` validates the result.
//!
//! ```text
//! w.attribute("", "id", Some(&self.id));
//! w.elements(NS0, "note", &self.note);
//! w.group(&self.choice);
//! ```

use crate::emit::emitter::Emitter;
use crate::emit::tokens::{name_of, number};
use crate::shape::{Cardinality, Enum, EnumRole, FieldKind, Member, Struct, VariantKind};
use lom_runtime::tables::TypeId;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// Returns the body that writes a struct.
    pub(super) fn write_struct(&self, body: &Struct) -> TokenStream {
        // The writer closes the start tag at the first content, so the two are collected apart.
        let mut start_tag = TokenStream::new();
        let mut content = TokenStream::new();

        for attribute in body.fixed_attributes() {
            let name = self.xml_name(attribute.name);
            let text = &*self.schema.tables[attribute.value].text;
            start_tag.extend(quote!(w.attribute(#name, Some(&String::from(#text)));));
        }

        for field in &body.fields {
            let ident = name_of(&field.label);
            let mut value = quote!(&self.#ident);
            if let Some(ty) = field.kind.ty() {
                value = self.for_writer(ty, field.kind.cardinality(), value);
            }
            match &field.kind {
                FieldKind::Attribute {
                    name, ty, required, ..
                } => {
                    let name = self.xml_name(*name);
                    start_tag.extend(if *required {
                        quote!(w.attribute(#name, Some(#value));)
                    } else if ty.is_mapped() {
                        quote!(w.attribute(#name, Option::as_ref(#value));)
                    } else {
                        quote!(w.attribute(#name, self.#ident.as_ref());)
                    });
                }
                FieldKind::Presence(row) => {
                    let row = number(row.get());
                    start_tag.extend(quote!(w.fixed_attribute(&TABLES, #row, self.#ident);));
                }
                FieldKind::Value(_) => content.extend(quote!(w.text(#value);)),
                FieldKind::Member { member, .. } => {
                    let call = self.write_member(member, &value);
                    content.extend(quote!(#call;));
                }
                FieldKind::Extensions { .. } => {
                    // A group has no start tag. It still makes the call, so that the writer refuses
                    // any attribute and none is lost in silence.
                    let target = if body.is_content() {
                        &mut start_tag
                    } else {
                        &mut content
                    };
                    target.extend(quote!(w.extension_attributes(&self.#ident);));
                    content.extend(quote!(w.extension_elements(&self.#ident);));
                }
                // The writer must have the text before the children that it goes between.
                FieldKind::MixedText => start_tag.extend(quote!(w.mixed_text(&self.#ident);)),
                FieldKind::MixedContent(_) => {
                    // Indentation would change the text, so `mixed` turns it off.
                    content.extend(quote!(w.mixed(); w.groups(&self.#ident);));
                }
                FieldKind::Markup => start_tag.extend(quote!(w.markup(&self.#ident);)),
            }
        }

        start_tag.extend(content);
        start_tag
    }

    /// Returns the body that writes an enum whose variants hold elements or their content.
    pub(super) fn write_enum(&self, body: &Enum) -> TokenStream {
        let arms = body.variants.iter().map(|variant| {
            let mut value = quote!(value);
            if let Some(ty) = variant.ty() {
                value = self.for_writer(ty, variant.cardinality(), value);
            }
            let action = match (&variant.kind, &body.role) {
                (VariantKind::Member(member), _) => self.write_member(member, &value),
                (VariantKind::Text, _) => quote!(w.text(value)),
                (VariantKind::Element(..), EnumRole::Root) => quote!(value.write_root(w)),
                (VariantKind::Element(name, _), _) => {
                    let name = self.xml_name(*name);
                    quote!(w.element(#name, #value))
                }
                // The declared type needs no `xsi:type`.
                (VariantKind::Derived(ty, _), EnumRole::Derived { declared, .. })
                    if ty == declared =>
                {
                    quote!(bind::Content::write(#value, w))
                }
                (VariantKind::Derived(ty, _), _) => self.write_derived(*ty, &value),
                (VariantKind::Token(_) | VariantKind::UnionMember(_), _) => {
                    unreachable!("a value enum is printed as text")
                }
            };
            let name = name_of(&variant.label);
            quote!(Self::#name(ref value) => #action)
        });
        // Matching on `*self` and not on `self` also compiles for an enum without variants.
        quote!(match *self { #(#arms,)* })
    }

    /// Returns the call that writes a member. `value` is a reference to it.
    fn write_member(&self, member: &Member, value: &TokenStream) -> TokenStream {
        let name = member.element_name.map(|name| self.xml_name(name));
        // The plural methods take an `Option` as well as a `Vec`.
        match (name, member.cardinality) {
            (Some(name), Cardinality::One) => quote!(w.element(#name, #value)),
            (Some(name), _) => quote!(w.elements(#name, #value)),
            (None, Cardinality::One) => quote!(w.group(#value)),
            (None, _) => quote!(w.groups(#value)),
        }
    }

    /// Returns the block that writes `value` as a type other than the declared one.
    fn write_derived(&self, ty: TypeId, value: &TokenStream) -> TokenStream {
        let name = self.schema.tables[ty]
            .name
            .expect("only a named type gets such a variant");
        let name = self.xml_name(name);
        quote!({ w.xsi_type(#name); bind::Content::write(#value, w); })
    }
}
