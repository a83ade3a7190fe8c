//! Single tokens, made from the data of a shape.

use crate::shape::{ItemId, Label};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::format_ident;

/// Returns the identifier for a name, which may start with `r#`.
pub(super) fn ident(name: &str) -> Ident {
    match name.strip_prefix("r#") {
        Some(keyword) => Ident::new_raw(keyword, Span::call_site()),
        None => Ident::new(name, Span::call_site()),
    }
}

/// Returns the identifier of a type, field or variant.
pub(super) fn name_of(label: &Label) -> Ident {
    ident(&label.name)
}

/// Returns the name of the static that tells a struct's extensions what element they are in.
pub(super) fn place_static(id: ItemId) -> Ident {
    format_ident!("PLACE{}", id.0)
}

/// Returns a number without a type suffix.
pub(super) fn number(value: u32) -> Literal {
    Literal::u32_unsuffixed(value)
}

/// Returns the tokens of an attribute, or of the path of a derive macro.
pub(super) fn parse_checked(source: &str) -> TokenStream {
    source
        .parse()
        .expect("the syntax of every option has been checked")
}
