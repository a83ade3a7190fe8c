//! Takes values out of an IEEE record on the way to another binding. Whatever a conversion does not take is
//! still in the record afterwards, and is reported, so nothing can be dropped in silence.

use super::Notes;
use crate::methods::vocabularies;
use crate::model::{self, Part, SOURCE};
use crate::*;
use lom_runtime::bind::to_unchecked_xml;
use lom_runtime::phrase::{namespace, quote};
use lom_runtime::xml::{XSI, is_blank, trim};

/// A source and a value, either of which may be empty.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Term {
    pub source: String,
    pub value: String,
}

impl Term {
    pub fn new(source: &str, value: &str) -> Self {
        Self {
            source: source.into(),
            value: value.into(),
        }
    }

    /// Its value, if that is one of the standard's or has no source.
    pub fn base(&self) -> Option<&str> {
        (self.source == SOURCE || self.source.is_empty()).then_some(&self.value)
    }

    pub fn into_element<E: Choice>(self) -> E {
        E::of(self)
    }
}

/// A vocabulary element.
pub(crate) trait Choice {
    /// `None` if it has no value.
    fn take(&mut self) -> Option<Term>;
    fn of(term: Term) -> Self;
}

macro_rules! choices {
    ($($name:ident)*) => {$(
        impl Choice for $name {
            fn take(&mut self) -> Option<Term> {
                let value = self.value.take_if(|value| !is_blank(value.as_str()))?.to_string();
                Some(Term { source: self.source.take().map(|source| source.to_string()).unwrap_or_default(), value })
            }

            fn of(Term { source, value }: Term) -> Self {
                Self { source: (!source.is_empty()).then(|| source.as_str().into()), value: Some(value.as_str().into()), ..Self::default() }
            }
        }
    )*};
}

vocabularies!(choices);

pub(crate) fn term(field: &mut Option<impl Choice>) -> Option<Term> {
    field.as_mut()?.take()
}

pub(crate) fn text(field: &mut Option<Text<String>>) -> Option<String> {
    field
        .take()
        .map(|text| text.value)
        .filter(|text| !is_blank(text))
}

pub(crate) fn texts(field: &mut Vec<Text<String>>) -> Vec<String> {
    field
        .drain(..)
        .map(|text| text.value)
        .filter(|text| !is_blank(text))
        .collect()
}

/// Each string with its language.
pub(crate) fn strings(strings: &mut LangString) -> impl Iterator<Item = (String, Option<String>)> {
    let filled = strings.string.drain(..).filter(|string| !is_blank(string));
    filled.map(|string| {
        (
            string.value,
            string.language.filter(|language| !is_blank(language)),
        )
    })
}

fn tree(record: &Lom) -> Result<Element, Report> {
    let mut limits = Limits::default();
    (limits.depth, limits.attributes) = (usize::MAX, usize::MAX);
    Element::from_xml_within(to_unchecked_xml(record, limits)?.as_bytes(), limits)
}

/// The values of each kind of thing that is left out, in the order in which they were met.
#[derive(Default)]
struct Losses(
    Vec<(String, String, Vec<String>)>,
    std::collections::HashMap<String, usize>,
);

impl Losses {
    fn add(&mut self, element: &str, what: String, value: &str) {
        let index = *self.1.entry(what.clone()).or_insert(self.0.len());
        if index == self.0.len() {
            self.0.push((element.into(), what, Vec::new()));
        }
        self.0[index].2.push(trim(value).into());
    }

    fn attributes(&mut self, element: &Element) {
        for Attribute { name, value, .. } in element
            .attributes
            .iter()
            .filter(|attribute| !["", XSI].contains(&&*attribute.name.namespace))
        {
            self.add(
                &element.name.local,
                format!(
                    "the attribute `{}` in {}",
                    name.local,
                    namespace(&name.namespace)
                ),
                value,
            );
        }
        element
            .elements()
            .filter(|child| child.name.namespace == NAMESPACE)
            .for_each(|child| self.attributes(child));
    }

    /// `named` is the nearest element that has a number.
    fn content(&mut self, element: &Element, part: &Part, named: &Part) {
        let what = || {
            format!(
                "`{}`{}",
                named.name,
                if named.number.is_empty() {
                    String::new()
                } else {
                    format!(" (LOM {})", named.number)
                }
            )
        };
        for node in &element.children {
            match node {
                Node::Text(text)
                    if is_blank(text) || (part.name == "source" && trim(text) == SOURCE) => {}
                Node::Text(text) if part.children().is_empty() => {
                    self.add(named.name, what(), text)
                }
                Node::Text(text) => self.add(named.name, format!("the text in {}", what()), text),
                Node::Element(child) => {
                    match part
                        .child(&child.name.local)
                        .filter(|_| child.name.namespace == NAMESPACE)
                    {
                        Some(part) => self.content(
                            child,
                            part,
                            if part.number.is_empty() { named } else { part },
                        ),
                        None => {
                            let what = format!(
                                "the extension `{}` in {}",
                                child.name.local,
                                namespace(&child.name.namespace)
                            );
                            self.add(
                                &child.name.local,
                                what,
                                &crate::value::collapsed(&child.text()),
                            );
                        }
                    }
                }
                Node::Comment(_) | Node::Instruction { .. } => {}
            }
        }
    }
}

/// Runs a conversion to a binding that has no extension attributes, and reports all that it leaves behind.
pub(crate) fn drain<T>(
    mut record: Lom,
    target: &str,
    notes: &mut Notes,
    convert: impl FnOnce(&mut Lom, &mut Notes) -> T,
) -> T {
    let (mut losses, before) = (Losses::default(), tree(&record));
    let converted = convert(&mut record, notes);
    match before.and_then(|before| Ok((before, tree(&record)?))) {
        Ok((before, after)) => {
            losses.attributes(&before);
            losses.content(&after, &model::ROOT, &model::ROOT);
        }
        Err(report) => report
            .errors()
            .for_each(|error| notes.remaining(error, Severity::Error, error.code, "")),
    }
    for (element, what, values) in losses.0 {
        const SHOWN: usize = 5;
        let shown: Vec<String> = values
            .iter()
            .filter(|value| !value.is_empty())
            .take(SHOWN)
            .map(|value| quote(value))
            .collect();
        let more = if values.len() > SHOWN {
            format!(" and {} more", values.len() - SHOWN)
        } else {
            String::new()
        };
        let message = format!(
            "{target} has no place for {what}{}{}{more}",
            if shown.is_empty() { "" } else { ": " },
            shown.join(", ")
        );
        notes.no_place(&element, &values[0], message);
    }
    converted
}
