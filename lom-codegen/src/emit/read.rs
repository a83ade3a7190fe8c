//! The bodies of the generated `read` functions.

use super::{Emitter, name, number};
use crate::shape::{Bag, Case, Count, Enum, EnumRole, Field, ItemId, Member, Role, Source, Struct};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// How leaves are numbered: from 0 in an element's content, and from `base` in a group.
#[derive(Clone, Copy)]
enum Numbering {
    Absolute,
    FromBase,
}

impl Numbering {
    fn leaf(self, leaf: u32) -> TokenStream {
        match (self, number(leaf)) {
            (Self::Absolute, leaf) => quote!(#leaf),
            (Self::FromBase, _) if leaf == 0 => quote!(base),
            (Self::FromBase, leaf) => quote!(base + #leaf),
        }
    }

    /// Reads a member that comes next, if it comes at all.
    fn member(self, member: &Member) -> TokenStream {
        let method = match (member.name, member.count) {
            (Some(_), Count::One) => quote!(one),
            (Some(_), Count::Optional) => quote!(optional),
            (Some(_), Count::Many) => quote!(many),
            (None, Count::One) => quote!(group),
            (None, Count::Optional) => quote!(optional_group),
            (None, Count::Many) => quote!(groups),
        };
        let leaf = self.leaf(member.leaf);
        quote!(r.#method(#leaf)?)
    }
}

/// The pattern for a member's leaves, counted from `first`.
fn leaves(member: &Member, first: u32) -> TokenStream {
    let (start, end) = (
        number(member.leaf - first),
        number(member.leaf - first + member.leaves - 1),
    );
    if member.leaves == 1 {
        quote!(#start)
    } else {
        quote!(#start..=#end)
    }
}

fn bag_of(field: &Field) -> Option<Bag> {
    if let Source::Member(_, bag) | Source::Extensions { bag, .. } = field.source {
        bag
    } else {
        None
    }
}

fn variable(field: &Field) -> Ident {
    if matches!(&*field.label.name, "r" | "base" | "leaf") {
        format_ident!("{}__", field.label.name)
    } else {
        name(&field.label)
    }
}

impl Emitter<'_> {
    /// The value of a field that is in no bag, or the start of one that is.
    fn initial(&self, id: ItemId, field: &Field, numbering: Numbering) -> TokenStream {
        match &field.source {
            Source::Attribute { name, required, .. } => {
                let (method, name) = (
                    if *required {
                        quote!(required_attribute)
                    } else {
                        quote!(attribute)
                    },
                    self.xml_name(*name),
                );
                quote!(r.#method(#name)?)
            }
            Source::Value(_) => quote!(r.text()?),
            Source::Member(member, None) => numbering.member(member),
            Source::Member(
                Member {
                    count: Count::Many, ..
                },
                _,
            ) => quote!(Vec::new()),
            Source::Member(..) => quote!(None),
            Source::Extensions {
                leaf,
                bag,
                takes_attributes,
            } => {
                let place = Self::place(id);
                let start = if *takes_attributes {
                    quote!(r.extensions(&#place))
                } else {
                    quote!(Default::default())
                };
                match leaf
                    .filter(|_| bag.is_none())
                    .map(|leaf| numbering.leaf(leaf))
                {
                    Some(leaf) => {
                        quote!({ let extensions = #start; r.wildcard(#leaf, extensions)? })
                    }
                    None => start,
                }
            }
            Source::MixedText => quote!(r.mixed_text()?),
            Source::Mixed(content) => {
                let text = self.shape[*content].kind.first_variant().map(name);
                let path = self.path(*content, super::Scope::Binding);
                quote!(r.mixed(#path::#text)?)
            }
            Source::Markup => quote!(Default::default()),
        }
    }

    /// The loop that sorts the children of a bag into its fields.
    fn sort(fields: &[&Field], bag: Bag, numbering: Numbering) -> TokenStream {
        let arms = fields.iter().map(|field| {
            let variable = variable(field);
            let Source::Member(member, _) = &field.source else {
                return quote!(_ => r.take_extension(&mut #variable)?);
            };
            let (leaves, base) = (leaves(member, bag.leaf), numbering.leaf(member.leaf));
            match (member.name, member.count) {
                (Some(_), Count::Many) => quote!(#leaves => r.take_more(&mut #variable)?),
                (Some(_), _) => quote!(#leaves => r.take_once(&mut #variable)?),
                (None, Count::Many) => quote!(#leaves => #variable.push(r.take_group(#base)?)),
                (None, _) => quote!(#leaves => #variable = Some(r.take_group(#base)?)),
            }
        });
        let is_open = fields
            .iter()
            .any(|field| matches!(field.source, Source::Extensions { .. }));
        let (first, count, rest) = (
            numbering.leaf(bag.leaf),
            number(bag.leaves),
            (!is_open).then(|| quote!(_ => r.unrepresentable()?,)),
        );
        quote! {
            while let Some(leaf) = r.next_in(#first, #count)? {
                match leaf { #(#arms,)* #rest }
            }
        }
    }

    pub(super) fn read_struct(&self, id: ItemId, body: &Struct) -> TokenStream {
        let numbering = if let Role::Group(_) = body.role {
            Numbering::FromBase
        } else {
            Numbering::Absolute
        };
        let fixed = if let Role::Content { fixed, .. } = &body.role {
            &fixed[..]
        } else {
            &[]
        };
        let mut statements: TokenStream = fixed
            .iter()
            .map(|(name, _)| self.xml_name(*name))
            .map(|name| quote!(r.fixed_attribute(#name);))
            .collect();
        // The attributes must be read before the text.
        let mut fields: Vec<&Field> = body.fields.iter().collect();
        fields.sort_by_key(|field| !matches!(field.source, Source::Attribute { .. }));
        let is_tolerant = self.options.tolerant && matches!(body.role, Role::Content { .. });
        let takes_elements =
            |field: &&&Field| matches!(field.source, Source::Extensions { leaf: Some(_), .. });
        let holder = fields
            .iter()
            .find(takes_elements)
            .filter(|_| is_tolerant)
            .map(|field| variable(field));
        if holder.is_none() && fields.iter().all(|field| bag_of(field).is_none()) {
            let (names, values) = (
                fields.iter().map(|field| name(&field.label)),
                fields
                    .iter()
                    .map(|field| self.initial(id, field, numbering)),
            );
            return quote!(#statements Ok(Self { #(#names: #values,)* }));
        }
        for run in fields.chunk_by(|a, b| bag_of(a).is_some() && bag_of(a) == bag_of(b)) {
            let (bag, variables, values) = (
                bag_of(run[0]),
                run.iter().map(|field| variable(field)),
                run.iter().map(|field| self.initial(id, field, numbering)),
            );
            let keyword = if bag.is_some() || holder == Some(variable(run[0])) {
                quote!(let mut)
            } else {
                quote!(let)
            };
            statements.extend(quote!(#(#keyword #variables = #values;)*));
            statements.extend(bag.map(|bag| Self::sort(run, bag, numbering)));
        }
        statements.extend(holder.map(|holder| quote!(r.loose_text(&mut #holder)?;)));
        let values =
            fields.iter().map(
                |field| match (&field.source, name(&field.label), variable(field)) {
                    (
                        Source::Member(
                            Member {
                                count: Count::One, ..
                            },
                            Some(_),
                        ),
                        name,
                        variable,
                    ) => {
                        quote!(#name: r.require(#variable)?)
                    }
                    (_, name, variable) if name == variable => quote!(#name),
                    (_, name, variable) => quote!(#name: #variable),
                },
            );
        quote!(#statements Ok(Self { #(#values,)* }))
    }

    pub(super) fn read_enum(&self, body: &Enum) -> TokenStream {
        let arms = body.variants.iter().filter_map(|variant| {
            let ident = name(&variant.label);
            let (pattern, value) = match &variant.case {
                Case::Member(member) => {
                    let leaves = leaves(member, 0);
                    (quote!(Some(#leaves)), Numbering::FromBase.member(member))
                }
                Case::Element(name, _) => {
                    let name = self.xml_name(*name);
                    (
                        quote!((#name)),
                        if body.role == EnumRole::Root {
                            quote!(Document::read_root(r)?)
                        } else {
                            quote!(r.take()?)
                        },
                    )
                }
                Case::Derived(ty, _) => {
                    let ty = number(ty.0);
                    (quote!(Some(#ty)), quote!(bind::Content::read(r)?))
                }
                Case::Text | Case::Token(_) | Case::Open(_) => return None,
            };
            Some(quote!(#pattern => Ok(Self::#ident(#value))))
        });
        let subject = match body.role {
            EnumRole::Choice(_) => quote!(r.next_in(base, Self::LEAVES)?),
            EnumRole::Derived(declared) | EnumRole::Values(declared) => {
                let declared = number(declared.0);
                quote!(r.xsi_type(#declared))
            }
            EnumRole::Substitution | EnumRole::Root => quote!(r.next_name()?),
        };
        quote!(match #subject { #(#arms,)* _ => r.unrepresentable(), })
    }
}
