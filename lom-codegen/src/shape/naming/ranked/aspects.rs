//! The ways in which two labels that ask for one name can differ.

use crate::shape::label::{Label, LabelKind};
use crate::shape::naming::ident::{Casing, Punctuation, to_identifier, uri_tail};
use crate::shape::naming::scope::suffix;
use std::collections::HashMap;

/// Where some labels are.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// The namespace of the item or module that they are in.
    pub namespace: &'a str,
    /// The prefix for each namespace.
    pub prefixes: &'a HashMap<String, String>,
}

/// Returns the name that a label has if nothing else asks for it.
pub(super) fn plain_name(label: &Label, casing: Casing) -> String {
    let punctuation = match label.kind {
        LabelKind::Token => Punctuation::Signs,
        _ => Punctuation::Separates,
    };
    to_identifier(uri_tail(&label.preferred_name), casing, punctuation)
}

/// Returns the namespace of a label, if a document would write its name with a prefix.
pub(super) fn foreign_namespace<'l>(label: &'l Label, context: Context<'_>) -> Option<&'l str> {
    let namespace = label.namespace.as_deref()?;
    (!namespace.is_empty() && namespace != context.namespace).then_some(namespace)
}

/// Whether a name ends with the word for its kind.
pub(super) fn has_suffix(label: &Label) -> bool {
    plain_name(label, Casing::Pascal).ends_with(suffix(label.kind))
}

/// Returns the word for the case of a name's letters.
pub(super) fn case_word(label: &Label) -> &'static str {
    let words = &label.preferred_name;
    if !words.contains(char::is_uppercase) {
        "lower"
    } else if !words.contains(char::is_lowercase) {
        "upper"
    } else if words.starts_with(char::is_uppercase) {
        "capitalized"
    } else {
        "camel"
    }
}
