//! Reads the variants of an enum of tokens.

use crate::errors::Errors;
use crate::model::Variant;
use crate::names::{check_token, default_name};
use crate::options::{Key, Options};
use syn::{DataEnum, Fields, Ident};

/// Reads the variants of the enum that is called `ident`.
pub(super) fn parse(data: &DataEnum, ident: &Ident, errors: &mut Errors) -> Vec<Variant> {
    if data.variants.is_empty() {
        errors.at(ident, "an enum of tokens needs a variant");
    }

    let mut variants: Vec<Variant> = Vec::new();
    for variant in &data.variants {
        let variant = parse_variant(variant, errors);
        let token = variant.token.value();
        if let Some(other) = variants.iter().find(|other| other.token.value() == token) {
            let message = format!(
                "two variants have the token `{token}`: the other is `{}`",
                other.ident
            );
            errors.at(&variant.token, message);
        }
        variants.push(variant);
    }
    variants
}

fn parse_variant(variant: &syn::Variant, errors: &mut Errors) -> Variant {
    if !matches!(variant.fields, Fields::Unit) {
        let message = "each variant is one token, so it cannot hold data";
        errors.at(&variant.fields, message);
    }

    // A token is text and not a name, so it may hold spaces and colons.
    let options = Options::parse(&variant.attrs, &[Key::RENAME], errors);
    let token = options
        .string(Key::RENAME, errors)
        .unwrap_or_else(|| default_name(&variant.ident));
    check_token(&token, errors);

    Variant {
        ident: variant.ident.clone(),
        token,
    }
}
