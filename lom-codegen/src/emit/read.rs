//! The bodies of the generated `read` functions.
//!
//! They check nothing. The engine validates each child before the reader `r` hands it over, and
//! says which leaf of the content model it matched.
//!
//! Where the children come in order, each field reads those of its own leaves. For the content
//! `note?, (card | cash), item+`, that is:
//!
//! ```text
//! Ok(Self { note: r.optional(0)?, choice: r.group(1)?, item: r.many(3)? })
//! ```
//!
//! The enum of that choice then gets `base = 1`, and counts its two leaves from there. A wide
//! struct makes the same calls in `let` statements. Where the children come in any order, a loop
//! sorts them into variables:
//!
//! ```text
//! let mut author = Vec::new();
//! let mut title = None;
//! while let Some(leaf) = r.next_in(0, 2)? {
//!     match leaf {
//!         0 => r.take_more(&mut author)?,
//!         1 => r.take_once(&mut title)?,
//!         _ => r.unrepresentable()?,
//!     }
//! }
//! Ok(Self { author, title })
//! ```

use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use crate::emit::tokens::{name_of, number, place_static};
use crate::shape::{
    Cardinality, Enum, EnumRole, Field, FieldKind, ItemId, ItemKind, Leaves, Member, Struct,
    StructRole, Ty, Variant, VariantKind,
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The variables that the generated functions use themselves.
const RESERVED_VARIABLES: &[&str] = &["r", "base", "leaf"];

/// A struct with more fields is read into variables. In a struct expression, each `?` gets its own
/// code to drop all the fields before it, and 150 fields take rustc minutes to optimize.
const MAX_FIELDS_IN_EXPRESSION: usize = 10;

/// How a generated function numbers leaves.
#[derive(Clone, Copy)]
enum Numbering {
    /// From 0, in the content of an element.
    Absolute,
    /// From the parameter `base`, in a group.
    FromBase,
}

impl Numbering {
    /// Returns the expression for the number of a leaf in the whole content model.
    fn leaf(self, leaf: u32) -> TokenStream {
        let offset = number(leaf);
        match self {
            Self::Absolute => quote!(#offset),
            Self::FromBase if leaf == 0 => quote!(base),
            Self::FromBase => quote!(base + #offset),
        }
    }
}

impl Emitter<'_> {
    /// Returns the body that reads a struct.
    pub(super) fn read_struct(&self, id: ItemId, body: &Struct) -> TokenStream {
        let numbering = match body.role {
            StructRole::Group { .. } => Numbering::FromBase,
            _ => Numbering::Absolute,
        };

        let mut out = TokenStream::new();
        // These have no field, but must be marked as read, or the reader would keep them as extras.
        for attribute in body.fixed_attributes() {
            let name = self.xml_name(attribute.name);
            out.extend(quote!(r.fixed_attribute(#name);));
        }

        // The reader moves forwards only, so the attributes are read before the text. The sort is
        // stable, and keeps the children in the order of the schema.
        let mut fields: Vec<&Field> = body.fields.iter().collect();
        fields.sort_by_key(|field| !field.is_attribute());

        // A tolerant reader keeps the text between children with the extension elements.
        let mut text_holder = None;
        if self.options.keeps_loose_text() && body.is_content() {
            text_holder = body
                .fields
                .iter()
                .find(|field| field.takes_wildcard_elements());
        }

        let has_unordered = fields
            .iter()
            .any(|field| field.unordered_leaves().is_some());
        if has_unordered || text_holder.is_some() || fields.len() > MAX_FIELDS_IN_EXPRESSION {
            out.extend(self.read_into_variables(id, &fields, text_holder, numbering));
        } else {
            // The fields of a struct expression are evaluated in the order in which they stand.
            let names = fields.iter().map(|field| name_of(&field.label));
            let values = fields
                .iter()
                .map(|field| self.converted(field, self.initial_value(id, field, numbering)));
            out.extend(quote!(Ok(Self { #(#names: #values,)* })));
        }
        out
    }

    /// Returns statements that read each field into a variable, and then build the struct.
    ///
    /// `text_holder` is the field for extensions that also gets the text between the children.
    fn read_into_variables(
        &self,
        id: ItemId,
        fields: &[&Field],
        text_holder: Option<&Field>,
        numbering: Numbering,
    ) -> TokenStream {
        let text_holder = text_holder.map(variable);
        let mut out = TokenStream::new();

        // Each run is the fields of one unordered group, or else a single field.
        let share_group = |left: &&Field, right: &&Field| {
            left.unordered_leaves().is_some() && left.unordered_leaves() == right.unordered_leaves()
        };
        for run in fields.chunk_by(share_group) {
            let group = run[0].unordered_leaves();
            for field in run {
                let name = variable(field);
                let value = self.initial_value(id, field, numbering);
                if group.is_some() || text_holder.as_ref() == Some(&name) {
                    out.extend(quote!(let mut #name = #value;));
                } else {
                    out.extend(quote!(let #name = #value;));
                }
            }
            if let Some(group) = group {
                out.extend(read_unordered(run, group, numbering));
            }
        }
        // The text is complete only after the last child.
        if let Some(holder) = text_holder {
            out.extend(quote!(r.loose_text(&mut #holder)?;));
        }

        let initializers = fields.iter().map(|field| self.initializer(field));
        out.extend(quote!(Ok(Self { #(#initializers,)* })));
        out
    }

    /// Returns the part of a struct expression that moves a variable into its field.
    fn initializer(&self, field: &Field) -> TokenStream {
        let name = name_of(&field.label);
        let variable = variable(field);
        let value = match &field.kind {
            // The loop of an unordered group collects even a required child in an `Option`.
            FieldKind::Member {
                member,
                unordered: Some(_),
            } if member.cardinality == Cardinality::One => {
                quote!(r.require(#variable)?)
            }
            kind if name == variable && !kind.ty().is_some_and(Ty::is_mapped) => {
                return quote!(#name);
            }
            _ => quote!(#variable),
        };
        let value = self.converted(field, value);
        quote!(#name: #value)
    }

    /// Returns what has been read for a field, as the field's own type.
    fn converted(&self, field: &Field, value: TokenStream) -> TokenStream {
        match field.kind.ty() {
            Some(ty) => self.for_field(ty, field.kind.cardinality(), value, Scope::Binding),
            None => value,
        }
    }

    /// Returns the function that makes a variant of what has been read for it.
    fn variant_constructor(&self, variant: &Variant) -> TokenStream {
        let name = name_of(&variant.label);
        match variant.ty() {
            Some(ty) if ty.is_mapped() => {
                let value =
                    self.for_field(ty, variant.cardinality(), quote!(value), Scope::Binding);
                quote!(|value| Self::#name(#value))
            }
            _ => quote!(Self::#name),
        }
    }

    /// Returns the expression that reads a field. For a field of an unordered group it is an empty
    /// value, which the group's loop then fills.
    fn initial_value(&self, id: ItemId, field: &Field, numbering: Numbering) -> TokenStream {
        match &field.kind {
            FieldKind::Attribute { name, required, .. } => {
                let name = self.xml_name(*name);
                if *required {
                    quote!(r.required_attribute(#name)?)
                } else {
                    quote!(r.attribute(#name)?)
                }
            }
            FieldKind::Presence(row) => {
                let name = self.xml_name(self.schema.tables[*row].name);
                quote!(r.has_attribute(#name))
            }
            FieldKind::Value(_) => quote!(r.text()?),
            FieldKind::Member {
                member,
                unordered: None,
            } => read_member(member, numbering),
            FieldKind::Member { member, .. } => match member.cardinality {
                Cardinality::Many => quote!(Vec::new()),
                Cardinality::One | Cardinality::Optional => quote!(None),
            },
            FieldKind::Extensions {
                wildcard_leaf,
                unordered,
                takes_attributes,
            } => {
                // The runtime gives the attributes that no field has read, so this relies on the
                // declared attributes coming first.
                let attributes = if *takes_attributes {
                    let place = place_static(id);
                    quote!(r.extensions(&#place))
                } else {
                    quote!(Default::default())
                };
                // The elements of a wildcard in a sequence come next. Those in an unordered group
                // are left to the group's loop.
                match (wildcard_leaf, unordered) {
                    (Some(leaf), None) => {
                        let leaf = numbering.leaf(*leaf);
                        quote!({ let extensions = #attributes; r.wildcard(#leaf, extensions)? })
                    }
                    _ => attributes,
                }
            }
            FieldKind::MixedText => quote!(r.mixed_text()?),
            FieldKind::MixedContent(content) => {
                let ItemKind::Enum(body) = &self.shape[*content].kind else {
                    unreachable!("mixed content is a `Vec` of an enum");
                };
                let path = self.path(*content, Scope::Binding);
                // The runtime calls this variant as a function, to wrap each run of text.
                let text_variant = name_of(&body.variants[0].label);
                quote!(r.mixed(#path::#text_variant)?)
            }
            // The runtime sets the markup later, and only on the root element.
            FieldKind::Markup => quote!(Default::default()),
        }
    }

    /// Returns the body that reads an enum whose variants hold elements or their content.
    pub(super) fn read_enum(&self, id: ItemId, body: &Enum) -> TokenStream {
        // A choice is decided by the leaf of the next child. The members of a substitution group
        // share one leaf, and a root element has none, so those go by name.
        let scrutinee = match body.role {
            EnumRole::Choice { .. } => quote!(r.next_in(base, Self::LEAVES)?),
            EnumRole::Content { leaf_count } => {
                let leaf_count = number(leaf_count);
                quote!(r.next_in(0, #leaf_count)?)
            }
            EnumRole::Substitution | EnumRole::Root => quote!(r.next_name()?),
            EnumRole::Derived { declared, .. } => {
                let declared = number(declared.get());
                // Another module's reader numbers the types in its own way.
                if self.shape.mapping.shares_types() {
                    quote!(r.xsi_type_in(&TABLES, #declared))
                } else {
                    quote!(r.xsi_type(#declared))
                }
            }
            EnumRole::Values { .. } => unreachable!("a value enum is parsed from text"),
        };

        let numbering = match body.role {
            EnumRole::Content { .. } => Numbering::Absolute,
            _ => Numbering::FromBase,
        };

        let mut arms = TokenStream::new();
        for variant in &body.variants {
            let wrap = self.variant_constructor(variant);
            arms.extend(match &variant.kind {
                VariantKind::Member(member) => {
                    let leaves = leaf_pattern(member.leaves, 0);
                    let method = member_method(member);
                    let leaf = numbering.leaf(member.leaves.first);
                    quote!(Some(#leaves) => r.alternative(#wrap, Reader::#method, #leaf),)
                }
                VariantKind::Element(element, _) => {
                    let element = self.xml_name(*element);
                    // A variant of `Root` holds a document type, which knows how to read its root.
                    let call = match body.role {
                        EnumRole::Root if variant.is_boxed() => {
                            quote!(boxed_variant(#wrap, Document::read_root))
                        }
                        EnumRole::Root => quote!(variant(#wrap, Document::read_root)),
                        _ => quote!(variant(#wrap, Reader::take)),
                    };
                    quote!((#element) => r.#call,)
                }
                VariantKind::Derived(ty, _) => {
                    let ty = number(ty.get());
                    quote!(Some(#ty) => r.variant(#wrap, bind::Content::read),)
                }
                // These hold text, which the runtime reads for them.
                VariantKind::Text | VariantKind::Token(_) | VariantKind::UnionMember(_) => continue,
            });
        }
        // The last arm reports what is valid but has no variant, and so cannot be stored.
        let refusal = match body.role {
            EnumRole::Root => quote!(r.unknown_root()),
            _ => quote!(r.unrepresentable()),
        };
        let mut out = TokenStream::new();
        if self.shape[id].is_wide_enum {
            let count = number(body.variants.len() as u32);
            out.extend(quote!(let _room = bind::room_to_compare::<#count>();));
        }
        out.extend(quote!(match #scrutinee { #arms _ => #refusal, }));
        out
    }
}

/// Returns the expression that reads a member whose elements, if there are any, come next.
fn read_member(member: &Member, numbering: Numbering) -> TokenStream {
    let method = member_method(member);
    let leaf = numbering.leaf(member.leaves.first);
    quote!(r.#method(#leaf)?)
}

/// Returns the method of the reader that reads a member, given the number of its first leaf.
fn member_method(member: &Member) -> TokenStream {
    // A member without a name is a group.
    match (member.element_name, member.cardinality) {
        (Some(_), Cardinality::One) => quote!(one),
        (Some(_), Cardinality::Optional) => quote!(optional),
        (Some(_), Cardinality::Many) => quote!(many),
        (None, Cardinality::One) => quote!(group),
        (None, Cardinality::Optional) => quote!(optional_group),
        (None, Cardinality::Many) => quote!(groups),
    }
}

/// Returns the loop that puts each child of an unordered group into the variable of its field.
fn read_unordered(fields: &[&Field], group: Leaves, numbering: Numbering) -> TokenStream {
    let mut arms = TokenStream::new();
    for field in fields {
        let name = variable(field);
        // The field for extensions is the last, and takes the elements of all wildcards.
        let FieldKind::Member { member, .. } = &field.kind else {
            arms.extend(quote!(_ => r.take_extension(&mut #name)?,));
            continue;
        };

        // `next_in` counts leaves from the start of the group, but a nested group needs its number
        // in the whole content model.
        let mut leaves = leaf_pattern(member.leaves, group.first);
        for leaf in &member.later_leaves {
            let leaf = number(leaf - group.first);
            leaves.extend(quote!(| #leaf));
        }
        let base = numbering.leaf(member.leaves.first);
        let action = match (member.element_name, member.cardinality) {
            (Some(_), Cardinality::Many) => quote!(r.take_more(&mut #name)?),
            (Some(_), _) => quote!(r.take_once(&mut #name)?),
            (None, Cardinality::Many) => quote!(r.take_more_groups(&mut #name, #base)?),
            (None, _) => quote!(#name = Some(r.take_group(#base)?)),
        };
        arms.extend(quote!(#leaves => #action,));
    }
    if !fields.iter().any(|field| field.is_extensions()) {
        arms.extend(quote!(_ => r.unrepresentable()?,));
    }

    let first = numbering.leaf(group.first);
    let count = number(group.count);
    quote! {
        while let Some(leaf) = r.next_in(#first, #count)? {
            match leaf { #arms }
        }
    }
}

/// Returns the pattern that matches some leaves, when they are counted from the leaf `origin`.
fn leaf_pattern(leaves: Leaves, origin: u32) -> TokenStream {
    let offset = leaves.first - origin;
    let first = number(offset);
    if leaves.count == 1 {
        return quote!(#first);
    }
    let last = number(offset + leaves.count - 1);
    quote!(#first..=#last)
}

/// Returns the variable that a field is read into. It has the name of the field, unless that would
/// shadow one of the [`RESERVED_VARIABLES`].
fn variable(field: &Field) -> Ident {
    let name = &*field.label.name;
    if RESERVED_VARIABLES.contains(&name) {
        format_ident!("{name}__")
    } else {
        name_of(&field.label)
    }
}
