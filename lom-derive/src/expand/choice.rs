//! Writes the impls of an enum with data, which is a choice of elements.

use super::check::{Claim, distinct_names};
use super::node::{
    content_codec, field_name, reference_check, text_content, type_name, value_type_name,
};
use super::structure::{self, Complex};
use super::value::{as_slice, from_values};
use crate::model::{Alternative, AlternativeContent, Count, Input, Namespace};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::LitStr;
use syn::ext::IdentExt;

/// Returns the impls of `Describe` and `Content`.
///
/// As a field, the enum is one of its variants' elements. Where it has an element of its own, as an
/// extension or in a newtype, that choice is the content of the element.
pub(super) fn expand(input: &Input, alternatives: &[Alternative]) -> TokenStream {
    let Input { ident, doc, .. } = input;
    let name = ident.unraw().to_string();

    let mut variants = Vec::new();
    for (index, alternative) in alternatives.iter().enumerate() {
        variants.push(Variant {
            owner: ident,
            alternative,
            constant: format_ident!("__VARIANT{index}"),
            name: format_ident!("__NAME{index}"),
        });
    }
    let items = variants.iter().map(Variant::items);
    let names = variants.iter().map(|variant| &variant.name);
    let constants = variants.iter().map(|variant| &variant.constant);
    let positions = 0..variants.len();
    let reads = variants.iter().map(Variant::read);
    let writes = variants.iter().map(Variant::write_arm);
    let check = distinct_names(&Vec::from_iter(variants.iter().map(Variant::claim)));

    quote! {
        #(#items)*
        #check

        const __CHOICE: __lom::describe::Choice<#ident> = __lom::describe::Choice {
            names: &[#(#names),*],
            describe: |__builder| ::std::vec![#(#constants.describe_element(__builder)),*],
            read: |__reader| match __lom::describe::next_alternative(__CHOICE.names, __reader)? {
                #(#positions => #reads,)*
                _ => __reader.unrepresentable(),
            },
            write: |__value, __writer| match __value { #(#writes,)* },
        };

        impl __lom::describe::Describe for #ident {
            const CHOICE: __Option<__lom::describe::Choice<Self>> = __Some(__CHOICE);

            fn describe(__builder: &mut __lom::describe::Builder) -> __lom::tables::TypeId {
                __builder.structure::<Self>(#name, #doc, __OWN_NAMESPACE, |__builder| {
                    __lom::describe::Body::of_choice((__CHOICE.describe)(__builder))
                })
            }
        }

        impl __lom::bind::Content for #ident {
            fn read(__reader: &mut __lom::bind::Reader<'_>) -> __lom::bind::Read<Self> {
                (__CHOICE.read)(__reader)
            }

            fn write(&self, __writer: &mut __lom::bind::Writer<'_>) {
                (__CHOICE.write)(self, __writer)
            }
        }
    }
}

/// A variant, with the names that the output has for it.
struct Variant<'a> {
    /// The name of the enum.
    owner: &'a Ident,
    alternative: &'a Alternative,
    /// The constant that is its `Child`.
    constant: Ident,
    /// The constant that is its `FieldName`.
    name: Ident,
}

impl Variant<'_> {
    fn claim(&self) -> Claim<'_> {
        Claim {
            ident: &self.alternative.ident,
            constant: self.constant.clone(),
            exempt: Vec::new(),
        }
    }

    fn items(&self) -> TokenStream {
        let Self {
            owner, constant, ..
        } = self;
        let Alternative { name, doc, .. } = self.alternative;
        let name_constant = &self.name;

        // The `Child` of a variant that holds its own enum needs the names of that, so the names
        // must not need the `Child`. That of a reference never needs them.
        let written = field_name(name);
        let (name_value, child_name) = match name.namespace {
            Namespace::Referenced(_) => (quote!(#constant.element_name()), written),
            _ => (written, quote!(#name_constant)),
        };
        let ty = match &self.alternative.content {
            AlternativeContent::Value(value) => {
                let ty = &value.ty;
                quote!(#ty)
            }
            AlternativeContent::Struct(_) => quote!(#owner),
        };
        let content = self.content();
        let check = reference_check(constant, name);

        quote! {
            const #name_constant: __lom::describe::FieldName = #name_value;
            const #constant: __lom::describe::Child<#ty> = __lom::describe::Child {
                name: #child_name,
                doc: #doc,
                content: #content,
                occurs: __lom::tables::Bounds::ONCE,
            };
            #check
        }
    }

    /// Returns the runtime's `ChildContent`.
    fn content(&self) -> TokenStream {
        let owner = self.owner;
        let owner_name = owner.unraw().to_string();
        let Alternative { ident, name, .. } = self.alternative;

        let codec = match &self.alternative.content {
            AlternativeContent::Value(value)
                if value.count != Count::One || value.has_text_options() =>
            {
                let type_name = value_type_name(&owner_name, ident, name);
                return text_content(value, &type_name, value.count);
            }
            // The variant names an element, so a choice in it is the content of that.
            AlternativeContent::Value(value) => {
                let codec = content_codec(value, name);
                quote!(__lom::describe::ContentCodec { choice: __None, ..#codec })
            }
            AlternativeContent::Struct(body) => structure::codec(&Complex {
                owner,
                path: quote!(#owner::#ident),
                name: type_name(&owner_name, ident),
                // The variant's doc comment is that of its element.
                doc: &LitStr::new("", ident.span()),
                namespace: quote!(__None),
                body,
            }),
        };
        quote!(__lom::describe::ChildContent::Typed(#codec))
    }

    fn read(&self) -> TokenStream {
        let Self {
            owner, constant, ..
        } = self;
        let ident = &self.alternative.ident;
        let values = quote!(__values);
        let variant = match &self.alternative.content {
            AlternativeContent::Value(value) => {
                let field = from_values(&values, value.count);
                quote!(#owner::#ident(#field))
            }
            AlternativeContent::Struct(_) => from_values(&values, Count::One),
        };
        quote!({
            let mut #values = ::std::vec::Vec::new();
            #constant.read(&mut #values, __reader)?;
            __Ok(#variant)
        })
    }

    fn write_arm(&self) -> TokenStream {
        let Self {
            owner, constant, ..
        } = self;
        let ident = &self.alternative.ident;
        let (pattern, values) = match &self.alternative.content {
            AlternativeContent::Value(value) => (
                quote!(#owner::#ident(__field)),
                as_slice(&quote!(__field), value.count),
            ),
            AlternativeContent::Struct(_) => (
                quote!(#owner::#ident { .. }),
                as_slice(&quote!(__value), Count::One),
            ),
        };
        quote!(#pattern => #constant.write(#values, __writer))
    }
}
