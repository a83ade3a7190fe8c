//! Writes the impls that make an enum a vocabulary.

use crate::model::{Variant, Vocabulary};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, Path};

/// Returns the enum's own items, the impl of `Vocabulary`, and its conversions.
pub(super) fn expand(ident: &Ident, options: &Vocabulary, variants: &[Variant]) -> TokenStream {
    let source = &options.source;
    let idents: Vec<_> = variants.iter().map(|variant| &variant.ident).collect();
    let tokens = variants.iter().map(|variant| &variant.token);
    let text_conversions = text_conversions(ident);
    let element_conversions = options
        .element
        .as_ref()
        .map(|element| element_conversions(ident, element));

    // The last arm of `as_str` is for the placeholder after a mistake, which lists no variants.
    quote! {
        impl #ident {
            /// The source that these tokens belong to.
            pub const SOURCE: &'static str = #source;
            /// Every token.
            pub const ALL: &'static [Self] = &[#(Self::#idents),*];

            /// The token as XML writes it.
            pub fn as_str(&self) -> &'static str {
                match self {
                    #(Self::#idents => #tokens,)*
                    _ => ""
                }
            }
        }

        impl __lom::bind::Vocabulary for #ident {
            const SOURCE: &'static str = #source;
        }

        #text_conversions
        #element_conversions
    }
}

/// Returns the impls of `Display` and `FromStr`.
fn text_conversions(ident: &Ident) -> TokenStream {
    // Parsing goes through tables, so that a wrong token gets the validator's message and help.
    // Their one element exists only to hold the type.
    quote! {
        impl ::core::fmt::Display for #ident {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl ::core::str::FromStr for #ident {
            type Err = __lom::ParseError;

            fn from_str(text: &str) -> ::core::result::Result<Self, __lom::ParseError> {
                static TABLES: ::std::sync::OnceLock<__lom::Tables> = ::std::sync::OnceLock::new();
                let tables = TABLES.get_or_init(|| __lom::describe::tables::<#ident>("", "value"));
                __lom::bind::from_str(tables, tables.elements[0].ty.0, text)
            }
        }
    }
}

/// Returns the impls of `TryFrom` for a vocabulary element, borrowed and owned.
fn element_conversions(ident: &Ident, element: &Path) -> TokenStream {
    quote! {
        impl ::core::convert::TryFrom<&#element> for #ident {
            type Error = __lom::ParseError;

            fn try_from(element: &#element) -> ::core::result::Result<Self, __lom::ParseError> {
                __lom::bind::try_from_element(element)
            }
        }

        impl ::core::convert::TryFrom<#element> for #ident {
            type Error = __lom::ParseError;

            fn try_from(element: #element) -> ::core::result::Result<Self, __lom::ParseError> {
                __lom::bind::try_from_element(&element)
            }
        }
    }
}
