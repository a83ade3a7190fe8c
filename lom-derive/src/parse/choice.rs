//! Reads the variants of an enum with data, which is a choice of elements.

use super::naming::{self, Named, Naming};
use super::{fields, value};
use crate::errors::Errors;
use crate::model::{Alternative, AlternativeContent, Count, Namespace, Struct};
use crate::options::{Key, Options, doc};
use syn::{DataEnum, Fields};

pub(super) fn parse(data: &DataEnum, naming: &Naming<'_>, errors: &mut Errors) -> Vec<Alternative> {
    let mut alternatives: Vec<Alternative> = Vec::new();
    for variant in &data.variants {
        let alternative = parse_variant(variant, naming, errors);
        let name = &alternative.name;
        let mut earlier = alternatives.iter();
        if let Some(other) = earlier.find(|other| naming::is_same(&other.name, name)) {
            let message = format!(
                "two variants have the XML name `{}`: the other is `{}`",
                name.local.value(),
                other.ident
            );
            errors.at(&name.local, message);
        }
        alternatives.push(alternative);
    }
    alternatives
}

fn parse_variant(variant: &syn::Variant, naming: &Naming<'_>, errors: &mut Errors) -> Alternative {
    let own_keys = match variant.fields {
        Fields::Unnamed(_) => value::keys(),
        Fields::Named(_) | Fields::Unit => vec![Key::UNORDERED],
    };
    let mut options = Options::parse(&variant.attrs, &[naming::KEYS, &own_keys].concat(), errors);
    let name = naming.name(&variant.ident, Named::Element, &mut options, errors);

    let content = match &variant.fields {
        Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
            let value = value::parse_unnamed(&fields.unnamed[0], naming.owner, &options, errors);
            AlternativeContent::Value(Box::new(value))
        }
        Fields::Unnamed(fields) => {
            let message = "a variant is one element: give it one field, or name its fields";
            errors.at(fields, message);
            AlternativeContent::Struct(Struct {
                fields: Vec::new(),
                is_unordered: false,
            })
        }
        named => {
            // The children of a variant that names a namespace follow it there.
            let mut naming = naming.clone();
            if let Namespace::Given(_) | Namespace::Unqualified = name.namespace {
                naming.namespace = name.namespace.clone();
            }
            AlternativeContent::Struct(fields::parse(named, &naming, &options, errors))
        }
    };

    if let Some(reference) = options.token(Key::REFERENCE) {
        let is_plain = matches!(&content, AlternativeContent::Value(value)
            if value.count == Count::One && !value.has_text_options());
        if !is_plain {
            let message = "a variant with `reference` holds just the type that it refers to";
            errors.at(reference, message);
        }
    }
    Alternative {
        ident: variant.ident.clone(),
        name,
        doc: doc(&variant.attrs),
        content,
    }
}
