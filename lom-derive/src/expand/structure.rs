//! Writes the impls of a struct with named fields, which is a complex type.

use super::describe::value_type;
use crate::model::{Count, Field, Input, Occurs, Role};
use heck::ToUpperCamelCase;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::LitStr;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

/// Returns the impls of `Describe` and `Content`. The children are in `namespace`.
pub(super) fn expand(input: &Input, fields: &[Field], namespace: &LitStr) -> TokenStream {
    let describe = describe_impl(input, fields, namespace);
    let content = content_impl(input, fields, namespace);
    quote!(#describe #content)
}

fn with_role(fields: &[Field], role: Role) -> impl Iterator<Item = &Field> {
    fields.iter().filter(move |field| field.role == role)
}

fn describe_impl(input: &Input, fields: &[Field], namespace: &LitStr) -> TokenStream {
    let Input { ident, doc, .. } = input;
    let name = ident.unraw().to_string();

    let attributes = with_role(fields, Role::Attribute).map(|field| describe_field(&name, field));
    let children = with_role(fields, Role::Child).map(|field| describe_field(&name, field));
    let text = match with_role(fields, Role::Text).next() {
        Some(field) => {
            let ty = field_type(&name, field);
            quote!(__Some(#ty))
        }
        None => quote!(__None),
    };

    quote! {
        impl __lom::describe::Describe for #ident {
            fn describe(builder: &mut __lom::describe::Builder) -> __lom::tables::TypeId {
                builder.structure::<Self>(#name, #doc, |builder| __lom::describe::Struct {
                    namespace: #namespace,
                    attributes: ::std::vec![#(#attributes),*],
                    children: ::std::vec![#(#children),*],
                    text: #text,
                })
            }
        }
    }
}

/// Returns the runtime's `describe::Field` for an attribute or child.
fn describe_field(struct_name: &str, field: &Field) -> TokenStream {
    let Field { name, doc, .. } = field;
    let Occurs { min, max } = field.occurs;
    let ty = field_type(struct_name, field);
    quote! {
        __lom::describe::Field {
            name: #name,
            doc: #doc,
            ty: #ty,
            occurs: __lom::tables::Bounds(#min, #max)
        }
    }
}

/// Returns an expression for the type of a field. A new type is named like `ReviewScore`.
fn field_type(struct_name: &str, field: &Field) -> TokenStream {
    let field_name = field.ident.unraw().to_string().to_upper_camel_case();
    let type_name = format!("{struct_name}{field_name}");
    value_type(&field.value, &type_name, field.role)
}

fn content_impl(input: &Input, fields: &[Field], namespace: &LitStr) -> TokenStream {
    // Fields are read and written in the order of the document, whatever their order in Rust.
    let mut accesses = Vec::new();
    accesses.extend(with_role(fields, Role::Attribute).map(Access::attribute));
    accesses.extend(with_role(fields, Role::Text).map(Access::text));
    for (leaf, field) in (0..).zip(with_role(fields, Role::Child)) {
        accesses.push(Access::child(field, leaf, namespace));
    }

    let ident = &input.ident;
    let names = accesses.iter().map(|access| &access.field.ident);
    let reads = accesses.iter().map(|access| &access.read);
    let writes = accesses.iter().map(|access| &access.write);
    quote! {
        impl __lom::bind::Content for #ident {
            fn read(r: &mut __lom::bind::Reader<'_>) -> __lom::bind::Read<Self> {
                __Ok(Self { #(#names: #reads,)* })
            }

            fn write(&self, w: &mut __lom::bind::Writer<'_>) {
                #(#writes;)*
            }
        }
    }
}

/// The expressions that read and write one field.
///
/// They have the span of the field's type, so that an unsupported type is reported there.
struct Access<'a> {
    field: &'a Field,
    read: TokenStream,
    write: TokenStream,
}

impl<'a> Access<'a> {
    fn attribute(field: &'a Field) -> Self {
        let Field { ident, name, .. } = field;
        let span = field.value.ty.span();

        let read = match field.value.count {
            Count::One => quote_spanned!(span=> r.required_attribute("", #name)?),
            Count::Optional => quote_spanned!(span=> r.attribute("", #name)?),
            // An absent attribute and an empty list stand for each other.
            Count::Many => quote_spanned!(span=> r.attribute("", #name)?.unwrap_or_default()),
        };
        let value = match field.value.count {
            Count::One => quote_spanned!(span=> __Some(&self.#ident)),
            Count::Optional => quote_spanned!(span=> self.#ident.as_ref()),
            Count::Many => {
                quote_spanned!(span=> __Some(&self.#ident).filter(|list| !list.is_empty()))
            }
        };
        let write = quote_spanned!(span=> w.attribute("", #name, #value));
        Self { field, read, write }
    }

    fn text(field: &'a Field) -> Self {
        let ident = &field.ident;
        let span = field.value.ty.span();
        Self {
            field,
            read: quote_spanned!(span=> r.text()?),
            write: quote_spanned!(span=> w.text(&self.#ident)),
        }
    }

    /// `leaf` is the field's position among the children, as the builder numbers them too.
    fn child(field: &'a Field, leaf: u32, namespace: &LitStr) -> Self {
        let Field { ident, name, .. } = field;
        let span = field.value.ty.span();

        let read = match field.value.count {
            Count::One => quote_spanned!(span=> r.one(#leaf)?),
            Count::Optional => quote_spanned!(span=> r.optional(#leaf)?),
            Count::Many => quote_spanned!(span=> r.many(#leaf)?),
        };
        let write = match field.value.count {
            Count::One => quote_spanned!(span=> w.element(#namespace, #name, &self.#ident)),
            Count::Optional | Count::Many => {
                quote_spanned!(span=> w.elements(#namespace, #name, &self.#ident))
            }
        };
        Self { field, read, write }
    }
}
