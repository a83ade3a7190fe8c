//! Writes the code for named fields, which make a complex type.

use super::check::{Claim, distinct_names};
use super::node::{self, type_name, value_type_name};
use super::value::{as_slice, from_values, of_trait, text_value};
use crate::model::{Field, Input, Node, Occurs, Role, Struct};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::LitStr;
use syn::ext::IdentExt;

/// Returns the impls of `Describe` and `Content` for a struct.
pub(super) fn expand(input: &Input, body: &Struct) -> TokenStream {
    let ident = &input.ident;
    let codec = codec(&Complex {
        owner: ident,
        path: quote!(#ident),
        name: ident.unraw().to_string(),
        doc: &input.doc,
        namespace: quote!(__OWN_NAMESPACE),
        body,
    });

    quote! {
        const __CONTENT: __lom::describe::ContentCodec<#ident> = #codec;

        impl __lom::describe::Describe for #ident {
            fn describe(__builder: &mut __lom::describe::Builder) -> __lom::tables::TypeId {
                (__CONTENT.describe)(__builder)
            }
        }

        impl __lom::bind::Content for #ident {
            fn read(__reader: &mut __lom::bind::Reader<'_>) -> __lom::bind::Read<Self> {
                (__CONTENT.read)(__reader)
            }

            fn write(&self, __writer: &mut __lom::bind::Writer<'_>) {
                (__CONTENT.write)(self, __writer)
            }
        }
    }
}

/// A struct, or a variant with named fields.
pub(super) struct Complex<'a> {
    /// The name of the Rust type.
    pub owner: &'a Ident,
    /// The path of the struct or variant.
    pub path: TokenStream,
    /// The name of its type in the XSD.
    pub name: String,
    pub doc: &'a LitStr,
    /// The namespace of that type, as an `Option<&str>`. With `None` it has that of its element.
    pub namespace: TokenStream,
    pub body: &'a Struct,
}

/// A field, with the names that the output has for it.
struct Slot<'a> {
    field: &'a Field,
    /// The constant that describes the field to the runtime.
    constant: Ident,
    /// The variable that holds its values, or refers to them.
    variable: Ident,
}

/// The fields of a complex type, by their roles.
#[derive(Default)]
struct Roles<'a> {
    attributes: Vec<(&'a Slot<'a>, &'a Node)>,
    /// The position of a child is its leaf number, as the builder numbers them too.
    children: Vec<(&'a Slot<'a>, &'a Node)>,
    text: Option<&'a Slot<'a>>,
    rest: Option<&'a Ident>,
}

impl<'a> Roles<'a> {
    fn of(slots: &'a [Slot<'a>]) -> Self {
        let mut roles = Self::default();
        for slot in slots {
            match &slot.field.role {
                Role::Attribute(node) => roles.attributes.push((slot, node)),
                Role::Child(node) => roles.children.push((slot, node)),
                Role::Text(_) => roles.text = Some(slot),
                Role::Rest => roles.rest = Some(&slot.variable),
                Role::Skipped(_) => {}
            }
        }
        roles
    }
}

/// Returns an expression for the runtime's `ContentCodec` of a complex type.
pub(super) fn codec(complex: &Complex<'_>) -> TokenStream {
    let mut slots = Vec::new();
    for (index, field) in complex.body.fields.iter().enumerate() {
        slots.push(Slot {
            field,
            constant: format_ident!("__FIELD{index}"),
            variable: format_ident!("__field{index}"),
        });
    }
    let roles = Roles::of(&slots);

    let constants = slots.iter().map(|slot| constant(slot, &complex.name));
    let attribute_check = distinct_names(&claims(&roles.attributes, |_, _| false));
    let child_check = distinct_names(&claims(&roles.children, |earlier, later| {
        !complex.body.is_unordered && may_repeat(earlier, later)
    }));
    let describe = describe(complex, &roles);
    let read = read(complex, &slots, &roles);
    let write = write(complex, &slots, &roles);

    quote!({
        #(#constants)*
        #attribute_check
        #child_check
        __lom::describe::ContentCodec {
            describe: |__builder| #describe,
            read: |__reader| #read,
            write: |__value, __writer| #write,
            choice: __None,
            global: __None,
        }
    })
}

fn constant(slot: &Slot<'_>, owner: &str) -> Option<TokenStream> {
    let Field { ident, role } = slot.field;
    let constant = &slot.constant;
    let name_of = |node: &Node| value_type_name(owner, ident, &node.name);
    match role {
        Role::Attribute(node) => Some(node::attribute(constant, node, &name_of(node))),
        Role::Child(node) => Some(node::child(constant, node, &name_of(node))),
        Role::Text(value) => {
            let ty = &value.ty;
            let value = text_value(value, &type_name(owner, ident), value.count);
            Some(quote!(const #constant: __lom::describe::Value<#ty> = #value;))
        }
        Role::Rest | Role::Skipped(_) => None,
    }
}

fn claims<'a>(
    nodes: &[(&'a Slot<'a>, &'a Node)],
    is_exempt: impl Fn(&Node, &Node) -> bool,
) -> Vec<Claim<'a>> {
    let mut claims = Vec::new();
    for (index, &(slot, node)) in nodes.iter().enumerate() {
        claims.push(Claim {
            ident: &slot.field.ident,
            constant: slot.constant.clone(),
            exempt: (0..index)
                .filter(|&earlier| is_exempt(nodes[earlier].1, node))
                .collect(),
        });
    }
    claims
}

/// Returns whether two fields in a fixed order may have the same names, as in `from: Place` and
/// `to: Place`. Their position tells them apart, and XSD requires only that they have one type.
fn may_repeat(earlier: &Node, later: &Node) -> bool {
    let type_of = |node: &Node| node.value.ty.to_token_stream().to_string();
    earlier.occurs == Occurs::ONCE
        && type_of(earlier) == type_of(later)
        && !earlier.value.has_text_options()
        && !later.value.has_text_options()
}

fn describe(complex: &Complex<'_>, roles: &Roles<'_>) -> TokenStream {
    let Complex {
        owner,
        name,
        doc,
        namespace,
        ..
    } = complex;
    let attributes = roles.attributes.iter().map(|(slot, _)| &slot.constant);
    let children = roles.children.iter().map(|(slot, _)| &slot.constant);
    let text = match roles.text {
        Some(Slot { constant, .. }) => quote!(__Some(#constant.describe(__builder))),
        None => quote!(__None),
    };
    let order = if complex.body.is_unordered {
        quote!(Free)
    } else {
        quote!(Fixed)
    };
    let has_rest = roles.rest.is_some();

    quote! {
        __builder.structure::<#owner>(#name, #doc, #namespace, |__builder| __lom::describe::Body {
            attributes: ::std::vec![#(#attributes.describe(__builder)),*],
            children: ::std::vec![#(#children.describe(__builder)),*],
            order: __lom::describe::Order::#order,
            text: #text,
            has_rest: #has_rest,
        })
    }
}

/// Returns a block that reads the parts in the order of the document, whatever their order in Rust.
fn read(complex: &Complex<'_>, slots: &[Slot<'_>], roles: &Roles<'_>) -> TokenStream {
    let read_whole = |slot: &Slot<'_>| {
        let Slot {
            constant, variable, ..
        } = slot;
        quote!(let #variable = #constant.read(__reader)?;)
    };
    let attributes = roles.attributes.iter().map(|(slot, _)| read_whole(slot));
    let rest = roles.rest.map(|variable| {
        let place = match roles.text {
            Some(_) => quote!(TEXT),
            None => quote!(ANY),
        };
        quote!(let mut #variable = __reader.extensions(&__lom::Place::#place);)
    });
    let content = roles.text.map_or_else(|| read_children(roles), read_whole);

    let path = &complex.path;
    let idents = slots.iter().map(|slot| &slot.field.ident);
    let values = slots.iter().map(field_value);
    quote!({
        #(#attributes)*
        #rest
        #content
        __Ok(#path { #(#idents: #values,)* })
    })
}

/// The engine has checked the order and the number of the children, so one loop serves all models.
fn read_children(roles: &Roles<'_>) -> TokenStream {
    let constants = roles.children.iter().map(|(slot, _)| &slot.constant);
    let variables = roles.children.iter().map(|(slot, _)| &slot.variable);
    let variables: Vec<_> = variables.collect();
    let leaves = (0..).take(variables.len()).collect::<Vec<u32>>();
    let other = match roles.rest {
        Some(rest) => quote!(__reader.take_extension(&mut #rest)?),
        None => quote!(__reader.unrepresentable()?),
    };

    quote! {
        #(let mut #variables = ::std::vec::Vec::new();)*
        while let __Some(__leaf) = __reader.next_in(0, u32::MAX)? {
            match __leaf {
                #(#leaves if #constants.has_room(&#variables) => {
                    #constants.read(&mut #variables, __reader)?
                })*
                _ => #other,
            }
        }
    }
}

/// Returns the value of a field, once all of the element is read.
fn field_value(slot: &Slot<'_>) -> TokenStream {
    let Slot {
        constant, variable, ..
    } = slot;
    match &slot.field.role {
        Role::Attribute(Node { value, .. }) | Role::Text(value) => {
            from_values(&quote!(#variable), value.count)
        }
        Role::Child(node) => {
            let values = quote!(#constant.or_default(#variable, __reader)?);
            from_values(&values, node.value.count)
        }
        Role::Rest => quote!(#variable),
        Role::Skipped(ty) => {
            let default = of_trait(ty, "SkippedType", "DEFAULT");
            quote!(#default())
        }
    }
}

fn write(complex: &Complex<'_>, slots: &[Slot<'_>], roles: &Roles<'_>) -> TokenStream {
    let mut attributes = Vec::new();
    let mut content = Vec::new();
    for slot in slots {
        let Slot {
            constant, variable, ..
        } = slot;
        let (steps, value, method) = match &slot.field.role {
            Role::Attribute(node) => (&mut attributes, &node.value, quote!(write)),
            Role::Child(node) if roles.rest.is_some() => {
                (&mut content, &node.value, quote!(write_counted))
            }
            Role::Child(Node { value, .. }) | Role::Text(value) => {
                (&mut content, value, quote!(write))
            }
            Role::Rest | Role::Skipped(_) => continue,
        };
        let values = as_slice(&quote!(#variable), value.count);
        steps.push(quote!(#constant.#method(#values, __writer);));
    }
    // Beside text there should be no elements. Any that a user has added are written, so that the
    // validator refuses them and they are not lost in silence.
    if let Some(rest) = roles.rest {
        attributes.push(quote!(__writer.extension_attributes(#rest);));
        content.push(quote!(__writer.extension_elements(#rest);));
    }

    let path = &complex.path;
    let idents = slots.iter().map(|slot| &slot.field.ident);
    let variables = slots.iter().map(|slot| &slot.variable);
    quote! {
        match __value {
            #path { #(#idents: #variables,)* } => {
                #(#attributes)*
                #(#content)*
            }
            _ => ::core::unreachable!("a choice hands each variant to its own code"),
        }
    }
}
