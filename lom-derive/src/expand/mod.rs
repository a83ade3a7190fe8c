//! The second stage: writes the impls for a model.
//!
//! The output is compiled against the exact version of `lom-runtime` that this crate is released
//! with. So, unlike generated code, it may name the runtime's internal items.

mod describe;
mod extension;
mod simple;
mod structure;
mod vocabulary;

use crate::model::{Body, Derive, Global, Input, Purpose, Vocabulary};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, LitStr, Path};

/// Returns the impls for a type.
pub(crate) fn expand(input: &Input) -> TokenStream {
    let ident = &input.ident;

    let body = match (&input.body, &input.purpose) {
        (Body::Struct(fields), Purpose::Global(global)) => {
            structure::expand(input, fields, &global.namespace)
        }
        (Body::Struct(_), _) => unreachable!("a struct without a namespace is refused"),
        (Body::Newtype(value), _) => simple::expand_newtype(ident, value),
        (Body::Enum(variants), _) => simple::expand_enum(ident, variants),
    };

    let purpose = match (&input.purpose, &input.body) {
        (Purpose::FieldType, _) => TokenStream::new(),
        (Purpose::Global(global), _) => extension::expand(ident, global),
        (Purpose::Vocabulary(options), Body::Enum(variants)) => {
            vocabulary::expand(ident, options, variants)
        }
        (Purpose::Vocabulary(_), _) => unreachable!("a vocabulary that is no enum is refused"),
    };

    scoped(&input.runtime, quote!(#body #purpose))
}

/// Returns the error, and placeholder impls so that uses of the type cause no further errors.
pub(crate) fn fallback(
    input: &DeriveInput,
    derive: Derive,
    runtime: &Path,
    error: &Error,
) -> TokenStream {
    let error = error.to_compile_error();
    // The placeholder impls are not generic, so on a generic type they would be errors themselves.
    if !input.generics.params.is_empty() {
        return error;
    }

    let ident = &input.ident;
    let empty = LitStr::new("", ident.span());
    let body = simple::expand_placeholder(ident);
    let purpose = match derive {
        Derive::Extension => {
            let global = Global {
                namespace: empty.clone(),
                name: empty,
                prefix: None,
                parents: Vec::new(),
                is_attribute: false,
            };
            extension::expand(ident, &global)
        }
        Derive::Vocabulary => {
            let options = Vocabulary {
                source: empty,
                element: None,
            };
            vocabulary::expand(ident, &options, &[])
        }
    };

    let impls = scoped(runtime, quote!(#body #purpose));
    quote!(#error #impls)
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
