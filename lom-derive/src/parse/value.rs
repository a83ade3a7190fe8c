//! Reads the type of a field, and the options on its values.

use crate::errors::Errors;
use crate::facets;
use crate::model::{Count, Value};
use crate::options::{Key, Options};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, Ident, PathArguments, PathSegment, Type};

/// Returns the options that any value takes.
pub(super) fn keys() -> Vec<Key> {
    [&[Key::STRING], facets::KEYS].concat()
}

/// Reads a value of type `ty`, in the type that is called `owner`. It has no default yet.
pub(super) fn parse(ty: &Type, owner: &Ident, options: &Options, errors: &mut Errors) -> Value {
    let ty = without_self(ty, owner);
    let (count, item) = split_container(&ty).unwrap_or((Count::One, &ty));
    if split_container(item).is_some() {
        let message = "XML cannot tell an `Option` or `Vec` inside another from a plain one: \
                       use one of them, or a derived type between";
        errors.at(item, message);
    }
    Value {
        ty: item.clone(),
        count,
        facets: facets::parse(options, item, errors),
        is_string: options.flag(Key::STRING, errors).is_some(),
        default: None,
    }
}

/// Reads the one field of a newtype or variant. Its options may also be among the `outer` ones.
pub(super) fn parse_unnamed(
    field: &syn::Field,
    owner: &Ident,
    outer: &Options,
    errors: &mut Errors,
) -> Value {
    let options = Options::parse(&field.attrs, &keys(), errors);
    let mut value = parse(&field.ty, owner, &options, errors);

    value.facets.extend(facets::parse(outer, &value.ty, errors));
    value.is_string |= outer.flag(Key::STRING, errors).is_some();
    value
}

/// Returns the type with `owner` in place of `Self`, since the output names it outside any impl.
pub(super) fn without_self(ty: &Type, owner: &Ident) -> Type {
    syn::parse2(replace_self(ty.to_token_stream(), owner))
        .expect("a type with one name in place of another is still a type")
}

fn replace_self(tokens: TokenStream, owner: &Ident) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(ident) if ident == "Self" => {
            let mut owner = owner.clone();
            owner.set_span(ident.span());
            TokenTree::Ident(owner)
        }
        TokenTree::Group(group) => {
            let mut replaced = Group::new(group.delimiter(), replace_self(group.stream(), owner));
            replaced.set_span(group.span());
            TokenTree::Group(replaced)
        }
        other => other,
    };
    tokens.into_iter().map(replace).collect()
}

/// Returns the last segment of a type's name. A macro cannot resolve paths, so it goes by that.
fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match ty {
        // A `$ty` argument of `macro_rules!` arrives inside an invisible group.
        Type::Group(group) => last_segment(&group.elem),
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    }
}

/// Returns whether a type has this name, in any module.
pub(super) fn is_named(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == name)
}

/// Returns the count and the item type of an `Option` or a `Vec`.
fn split_container(ty: &Type) -> Option<(Count, &Type)> {
    let segment = last_segment(ty)?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else {
        return None;
    };
    let Some(GenericArgument::Type(item)) = arguments.args.first() else {
        return None;
    };

    if segment.ident == "Option" {
        Some((Count::Optional, item))
    } else if segment.ident == "Vec" {
        Some((Count::Many, item))
    } else {
        None
    }
}
