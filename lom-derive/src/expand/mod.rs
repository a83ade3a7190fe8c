//! The second stage: writes the impls for a model.
//!
//! The output is compiled against the exact version of `lom-runtime` that this crate is released
//! with. So, unlike generated code, it may name the runtime's internal items.

mod check;
mod choice;
mod extension;
mod node;
mod simple;
mod structure;
mod value;
mod vocabulary;

use crate::model::{Body, Count, Input, Placeholder, Purpose, Tokens};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Path;

/// Returns the impls for a type.
pub(crate) fn expand(input: &Input) -> TokenStream {
    let ident = &input.ident;
    let global = match &input.purpose {
        Purpose::Global(global) => Some(global),
        Purpose::FieldType | Purpose::Vocabulary(_) => None,
    };
    let is_attribute = global.is_some_and(|global| global.is_attribute);

    let body = match &input.body {
        Body::Struct(body) => structure::expand(input, body),
        Body::Choice(alternatives) => choice::expand(input, alternatives),
        Body::Tokens(tokens) => simple::expand_tokens(ident, tokens),
        Body::Newtype(value) => {
            if is_attribute || value.count != Count::One || value.has_text_options() {
                simple::expand_text_newtype(ident, value)
            } else {
                simple::expand_plain_newtype(ident, value)
            }
        }
    };

    let purpose = match (&input.purpose, &input.body) {
        (Purpose::FieldType, _) => TokenStream::new(),
        (Purpose::Global(global), _) => extension::expand(ident, global),
        (Purpose::Vocabulary(options), Body::Tokens(tokens)) => {
            vocabulary::expand(ident, options, tokens)
        }
        (Purpose::Vocabulary(_), _) => unreachable!("a vocabulary that is no enum is refused"),
    };

    // The children of a type with no namespace get that of its element.
    let own_namespace = match global {
        Some(_) => quote!(__Some(__NAMESPACE)),
        None => quote!(__None),
    };
    let impls = quote! {
        const __OWN_NAMESPACE: __Option<&str> = #own_namespace;
        #body
        #purpose
    };
    scoped(&input.runtime, impls)
}

/// Returns impls for a type that has a mistake, so that its uses cause no further errors.
pub(crate) fn placeholder(placeholder: &Placeholder) -> TokenStream {
    let ident = &placeholder.ident;
    let body = simple::expand_placeholder(ident);
    let purpose = match &placeholder.purpose {
        Purpose::FieldType => TokenStream::new(),
        Purpose::Global(global) => extension::expand(ident, global),
        Purpose::Vocabulary(options) => vocabulary::expand(ident, options, &Tokens::default()),
    };
    scoped(&placeholder.runtime, quote!(#body #purpose))
}

/// Puts impls inside an unnamed constant, where the runtime is called `__lom`.
///
/// The other aliases keep the output correct where a user has an `Option` or `Ok` of their own.
fn scoped(runtime: &Path, impls: TokenStream) -> TokenStream {
    quote! {
        #[allow(dead_code, unused, clippy::all, clippy::pedantic)]
        const _: () = {
            use #runtime as __lom;
            use ::core::option::Option::{self as __Option, None as __None, Some as __Some};
            use ::core::result::Result::Ok as __Ok;
            #impls
        };
    }
}
