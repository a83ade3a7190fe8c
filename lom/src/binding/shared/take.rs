//! Takes values out of an IEEE record, on the way to another binding.
//!
//! An export must take each value that it uses, and not copy it. Whatever stays in the record is
//! reported as lost. Blank values are taken too, but not returned, since they hold nothing to lose.

use super::term::{Term, TermElement};
use crate::generated::custom::LangString;
use lom_runtime::Text;
use lom_runtime::xml::is_blank;

/// One string of a LangString, in no binding's type.
pub(crate) struct TaggedText {
    pub value: String,
    pub language: Option<String>,
}

/// Takes the text of an optional element.
pub(crate) fn text(field: &mut Option<Text<String>>) -> Option<String> {
    let text = field.take()?.value;
    (!is_blank(&text)).then_some(text)
}

/// Takes the texts of a repeated element.
pub(crate) fn texts(field: &mut Vec<Text<String>>) -> Vec<String> {
    field
        .drain(..)
        .map(|text| text.value)
        .filter(|text| !is_blank(text))
        .collect()
}

/// Takes the term of an optional vocabulary element.
pub(crate) fn term(field: &mut Option<impl TermElement>) -> Option<Term> {
    field.as_mut()?.take_term()
}

/// Takes the terms of a repeated vocabulary element.
pub(crate) fn terms(field: &mut [impl TermElement]) -> impl Iterator<Item = Term> {
    field.iter_mut().filter_map(TermElement::take_term)
}

/// Takes each string of a LangString.
pub(crate) fn strings(field: &mut LangString) -> impl Iterator<Item = TaggedText> {
    field
        .string
        .drain(..)
        .filter(|string| !is_blank(string))
        .map(|string| TaggedText {
            value: string.value,
            language: string.language.filter(|language| !is_blank(language)),
        })
}
