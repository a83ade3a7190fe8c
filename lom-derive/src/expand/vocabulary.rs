//! Writes the impls that make an enum a vocabulary.

use super::check::checked_text;
use crate::model::{Elements, Tokens, Vocabulary};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Path};

/// Returns the enum's own items, the impl of `Vocabulary`, and its conversions.
pub(super) fn expand(ident: &Ident, options: &Vocabulary, tokens: &Tokens) -> TokenStream {
    let source = checked_text(&options.source, "source_refusal");
    let idents = tokens.named.iter().map(|variant| &variant.ident);
    let texts = tokens.named.iter().map(|variant| &variant.token);
    let is_open = tokens.other.is_some();
    let as_str = as_str(tokens);
    let text_conversions = text_conversions(ident);

    let elements = options.elements.paths();
    let element_conversions = elements
        .iter()
        .map(|element| element_conversions(ident, element, &options.elements));

    quote! {
        const __SOURCE: &str = #source;

        impl #ident {
            /// The source that these tokens belong to.
            pub const SOURCE: &'static str = __SOURCE;
            /// Every token that has a variant of its own.
            pub const ALL: &'static [Self] = &[#(Self::#idents),*];

            /// The token as XML writes it.
            #as_str
        }

        impl __lom::bind::Vocabulary for #ident {
            const SOURCE: &'static str = __SOURCE;

            fn vocabulary_facts() -> __lom::vocabulary::VocabularyFacts {
                __lom::vocabulary::VocabularyFacts {
                    tokens: &[#(#texts),*],
                    is_open: #is_open,
                    ..__lom::vocabulary::VocabularyFacts::of::<Self>() #(.serving::<#elements>())*
                }
            }
        }

        #text_conversions
        #(#element_conversions)*
    }
}

fn as_str(tokens: &Tokens) -> TokenStream {
    let idents = tokens.named.iter().map(|variant| &variant.ident);
    let texts = tokens.named.iter().map(|variant| &variant.token);
    // The last arm of a closed enum is for the placeholder after a mistake, which has no variants.
    let (result, last_arm) = match &tokens.other {
        Some(other) => (quote!(&str), quote!(Self::#other(__text) => __text)),
        None => (quote!(&'static str), quote!(_ => "")),
    };
    quote! {
        pub fn as_str(&self) -> #result {
            match self {
                #(Self::#idents => #texts,)*
                #last_arm
            }
        }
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

/// Returns the impls of `TryFrom` for one of the `elements`.
fn element_conversions(ident: &Ident, element: &Path, elements: &Elements) -> TokenStream {
    let conversions = quote_spanned! {element.span()=>
        <#element as __lom::describe::ServedElement<#ident>>::CONVERSIONS
    };
    let result = quote!(::core::result::Result<Self, __lom::ParseError>);

    let to_element = matches!(elements, Elements::Listed(_)).then(|| {
        quote! {
            use __lom::describe::NoElement as _;
            const __IS_OPEN: bool = __lom::describe::Probe::<#element>::IS_OPEN;
            type __Openness = __lom::describe::Openness<__IS_OPEN>;
            type __Token = <__Openness as __lom::describe::OwnedToken<#ident>>::Token;

            impl ::core::convert::TryFrom<__Token> for #element {
                type Error = __lom::ParseError;

                fn try_from(token: __Token) -> #result {
                    (__CONVERSIONS.to_element)(::core::borrow::Borrow::borrow(&token))
                }
            }

            impl ::core::convert::TryFrom<&#ident> for #element {
                type Error = __lom::ParseError;

                fn try_from(token: &#ident) -> #result {
                    (__CONVERSIONS.to_element)(token)
                }
            }
        }
    });

    quote! {
        const _: () = {
            const __CONVERSIONS: __lom::describe::Conversions<#ident, #element> = #conversions;

            impl ::core::convert::TryFrom<&#element> for #ident {
                type Error = __lom::ParseError;

                fn try_from(element: &#element) -> #result {
                    (__CONVERSIONS.to_token)(element)
                }
            }

            impl ::core::convert::TryFrom<#element> for #ident {
                type Error = __lom::ParseError;

                fn try_from(element: #element) -> #result {
                    (__CONVERSIONS.to_token)(&element)
                }
            }

            #to_element
        };
    }
}
