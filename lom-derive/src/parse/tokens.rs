//! Reads the variants of an enum of tokens.

use super::value;
use crate::case::Case;
use crate::errors::Errors;
use crate::model::{Tokens, Variant};
use crate::names::check_token;
use crate::options::{Key, Options};
use syn::{DataEnum, Fields, Ident};

const KEYS: &[Key] = &[Key::RENAME, Key::OTHER];

/// Returns whether an enum is meant as one of tokens, and not as a choice of elements.
pub(super) fn is_meant(data: &DataEnum) -> bool {
    // Any mistake in the options is reported when they are read for good.
    let is_other = |variant: &syn::Variant| {
        Options::parse(&variant.attrs, KEYS, &mut Errors::default()).has(Key::OTHER)
    };
    let is_unit = |variant: &syn::Variant| matches!(variant.fields, Fields::Unit);
    data.variants.iter().all(is_unit) || data.variants.iter().any(is_other)
}

/// Reads the variants of the enum that is called `ident`.
pub(super) fn parse(data: &DataEnum, ident: &Ident, case: Case, errors: &mut Errors) -> Tokens {
    if data.variants.is_empty() {
        errors.at(ident, "an enum of tokens needs a variant");
    }

    let mut tokens = Tokens::default();
    for variant in &data.variants {
        let mut options = Options::parse(&variant.attrs, KEYS, errors);
        let why = "the variant holds its own token";
        options.exclude(Key::OTHER, &[Key::RENAME], why, errors);

        if let Some(token) = options.flag(Key::OTHER, errors) {
            check_other(variant, token, tokens.other.as_ref(), errors);
            tokens.other = Some(variant.ident.clone());
            continue;
        }

        let variant = parse_named(variant, case, &options, errors);
        let token = variant.token.value();
        let mut earlier = tokens.named.iter();
        if let Some(other) = earlier.find(|other| other.token.value() == token) {
            let message = format!(
                "two variants have the token `{token}`: the other is `{}`",
                other.ident
            );
            errors.at(&variant.token, message);
        }
        tokens.named.push(variant);
    }
    tokens
}

/// Checks a variant whose option `other` is `token`.
fn check_other(
    variant: &syn::Variant,
    token: &Ident,
    earlier: Option<&Ident>,
    errors: &mut Errors,
) {
    let holds_string = matches!(&variant.fields, Fields::Unnamed(fields)
        if fields.unnamed.len() == 1 && value::is_named(&fields.unnamed[0].ty, "String"));

    if let Some(earlier) = earlier {
        let message = format!("only one variant can be the `other`, and `{earlier}` is");
        errors.at(token, message);
    } else if !holds_string {
        let ident = &variant.ident;
        let message = format!("this variant holds any other token: write `{ident}(String)`");
        errors.at(ident, message);
    }
}

fn parse_named(
    variant: &syn::Variant,
    case: Case,
    options: &Options,
    errors: &mut Errors,
) -> Variant {
    if !matches!(variant.fields, Fields::Unit) && options.lacks(Key::OTHER) {
        let message = "each variant is one token, so it cannot hold data; \
                       only one with `#[lom(other)]` holds a `String`";
        errors.at(&variant.fields, message);
    }

    // A token is text and not a name, so it may hold spaces and colons.
    let token = options
        .string(Key::RENAME, errors)
        .unwrap_or_else(|| case.apply(&variant.ident));
    check_token(&token, errors);

    Variant {
        ident: variant.ident.clone(),
        token,
    }
}
