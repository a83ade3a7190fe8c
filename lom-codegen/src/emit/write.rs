//! The bodies of the generated `write` functions.

use super::{Emitter, name};
use crate::shape::{Case, Count, Enum, EnumRole, Member, Role, Source, Struct};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    fn write_member(&self, member: &Member, value: TokenStream) -> TokenStream {
        match (member.name.map(|name| self.xml_name(name)), member.count) {
            (Some(name), Count::One) => quote!(w.element(#name, #value)),
            (Some(name), _) => quote!(w.elements(#name, #value)),
            (None, Count::One) => quote!(w.group(#value)),
            (None, _) => quote!(w.groups(#value)),
        }
    }

    pub(super) fn write_struct(&self, body: &Struct) -> TokenStream {
        let (mut tag, mut content) = (quote!(), quote!());
        for (name, literal) in if let Role::Content { fixed, .. } = &body.role {
            &fixed[..]
        } else {
            &[]
        } {
            let (name, text) = (self.xml_name(*name), &*self.schema.tables[*literal].text);
            tag.extend(quote!(w.attribute(#name, Some(&String::from(#text)));));
        }
        for field in &body.fields {
            let ident = name(&field.label);
            match &field.source {
                Source::Attribute { name, required, .. } => {
                    let (name, value) = (
                        self.xml_name(*name),
                        if *required {
                            quote!(Some(&self.#ident))
                        } else {
                            quote!(self.#ident.as_ref())
                        },
                    );
                    tag.extend(quote!(w.attribute(#name, #value);));
                }
                Source::Value(_) => content.extend(quote!(w.text(&self.#ident);)),
                Source::Member(member, _) => {
                    content.extend([self.write_member(member, quote!(&self.#ident)), quote!(;)])
                }
                Source::Extensions { .. } => {
                    // In a group the start tag is already written, so an attribute there is refused.
                    if let Role::Group(_) = body.role {
                        &mut content
                    } else {
                        &mut tag
                    }
                    .extend(quote!(w.extension_attributes(&self.#ident);));
                    content.extend(quote!(w.extension_elements(&self.#ident);));
                }
                Source::MixedText => tag.extend(quote!(w.mixed_text(&self.#ident);)),
                Source::Mixed(_) => content.extend(quote!(w.mixed(); w.groups(&self.#ident);)),
                Source::Markup => {}
            }
        }
        quote!(#tag #content)
    }

    pub(super) fn write_enum(&self, body: &Enum) -> TokenStream {
        let arms = body.variants.iter().map(|variant| {
            let action = match &variant.case {
                Case::Member(member) => self.write_member(member, quote!(value)),
                Case::Element(..) if body.role == EnumRole::Root => quote!(value.write_root(w)),
                Case::Element(name, _) => {
                    let name = self.xml_name(*name);
                    quote!(w.element(#name, value))
                }
                Case::Derived(ty, _) => match self.schema.tables[*ty]
                    .name
                    .filter(|_| body.role != EnumRole::Derived(*ty))
                    .map(|name| self.xml_name(name))
                {
                    Some(name) => quote!({ w.xsi_type(#name); bind::Content::write(value, w); }),
                    None => quote!(bind::Content::write(value, w)),
                },
                Case::Text | Case::Token(_) | Case::Open(_) => quote!(w.text(value)),
            };
            let ident = name(&variant.label);
            quote!(Self::#ident(ref value) => #action)
        });
        quote!(match *self { #(#arms,)* })
    }
}
