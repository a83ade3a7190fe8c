//! Reports what an export leaves behind.
//!
//! An export takes values out of the IEEE record. Whatever it does not take is still there
//! afterwards, and is reported. So a field that an export forgets is never dropped in silence.

use super::notes::Notes;
use crate::generated::custom::Lom;
use crate::input::NAMESPACE;
use crate::model::{self, Part, SOURCE};
use crate::value::collapse;
use lom_runtime::phrase::{namespace, quote};
use lom_runtime::typed::to_unchecked_xml;
use lom_runtime::xml::{XSI, is_blank, trim};
use lom_runtime::{Element, Limits, Node, Report};
use std::collections::HashMap;

/// How many of the lost values one message shows.
const MAX_SHOWN: usize = 5;

/// Runs an export, and reports all that it does not take from the record.
///
/// `target` is the name of the binding, for messages. That binding must have no extension
/// attributes, because all of those are reported as lost.
pub(crate) fn report_losses<T>(
    mut record: Lom,
    target: &str,
    notes: &mut Notes,
    export: impl FnOnce(&mut Lom, &mut Notes) -> T,
) -> T {
    let before = to_tree(&record);
    let exported = export(&mut record, notes);

    match before.and_then(|before| Losses::find(&before, &record)) {
        Ok(losses) => {
            for loss in losses.list {
                notes.no_place(&loss.element, &loss.values[0], loss.message(target));
            }
        }
        Err(report) => notes.failed(&report),
    }
    exported
}

/// Turns a record into a tree, so that one walk can look at every field.
fn to_tree(record: &Lom) -> Result<Element, Report> {
    // The record is in memory already, and may have been read with wider limits than the defaults.
    let mut limits = Limits::default();
    limits.depth = usize::MAX;
    limits.attributes = usize::MAX;
    Element::from_xml_within(to_unchecked_xml(record, limits)?.as_bytes(), limits)
}

/// All the lost values of one kind.
struct Loss {
    /// The name of the element that held the first value.
    element: String,
    /// The kind, as a message names it, such as "`version` (LOM 2.1)".
    kind: String,
    /// The values. There is at least one, but it may be empty.
    values: Vec<String>,
}

impl Loss {
    fn message(&self, target: &str) -> String {
        let mut message = format!("{target} has no place for {}", self.kind);

        let shown: Vec<String> = self
            .values
            .iter()
            .filter(|value| !value.is_empty())
            .take(MAX_SHOWN)
            .map(|value| quote(value))
            .collect();
        if !shown.is_empty() {
            message += ": ";
            message += &shown.join(", ");
        }
        if self.values.len() > MAX_SHOWN {
            message += &format!(" and {} more", self.values.len() - MAX_SHOWN);
        }
        message
    }
}

/// The losses of one export, in the order in which their kinds were met.
#[derive(Default)]
struct Losses {
    list: Vec<Loss>,
    index_by_kind: HashMap<String, usize>,
}

impl Losses {
    /// Finds the losses, from the record before the export and what is left of it.
    fn find(before: &Element, left: &Lom) -> Result<Self, Report> {
        let left = to_tree(left)?;
        let mut losses = Self::default();
        // Taking a value takes the attributes of its element too, so look for those in `before`.
        losses.add_extension_attributes(before);
        losses.add_content(&left, &model::ROOT, &model::ROOT);
        Ok(losses)
    }

    fn add(&mut self, element: &str, kind: String, value: &str) {
        let index = self.index_by_kind.entry(kind).or_insert_with_key(|kind| {
            self.list.push(Loss {
                element: element.into(),
                kind: kind.clone(),
                values: Vec::new(),
            });
            self.list.len() - 1
        });
        self.list[*index].values.push(trim(value).into());
    }

    /// Adds the extension attributes of an element, and of the LOM elements below it.
    fn add_extension_attributes(&mut self, element: &Element) {
        for attribute in &element.attributes {
            let name = &attribute.name;
            if !name.namespace.is_empty() && name.namespace != XSI {
                let namespace = namespace(&name.namespace);
                let kind = format!("the attribute `{}` in {namespace}", name.local);
                self.add(&element.name.local, kind, &attribute.value);
            }
        }
        for child in element.elements() {
            if child.name.namespace == NAMESPACE {
                self.add_extension_attributes(child);
            }
        }
    }

    /// Adds the text and the extensions in and below an element, which stands for `part`.
    ///
    /// Messages name `numbered`, the nearest element that has a number. So a lost `string` is
    /// reported as its `title`.
    fn add_content(&mut self, element: &Element, part: &Part, numbered: &Part) {
        for node in &element.children {
            match node {
                Node::Text(text) => self.add_text(text, part, numbered),
                Node::Element(child) => match part.child(&child.name.local) {
                    Some(child_part) if child.name.namespace == NAMESPACE => {
                        let has_number = !child_part.number.is_empty();
                        let numbered = if has_number { child_part } else { numbered };
                        self.add_content(child, child_part, numbered);
                    }
                    _ => self.add_extension(child),
                },
                Node::Comment(_) | Node::Instruction { .. } => {}
            }
        }
    }

    fn add_text(&mut self, text: &str, part: &Part, numbered: &Part) {
        // The standard's own source says nothing that is worth a warning.
        if is_blank(text) || (part.name == "source" && trim(text) == SOURCE) {
            return;
        }

        let mut kind = format!("`{}`", numbered.name);
        if !numbered.number.is_empty() {
            kind += &format!(" (LOM {})", numbered.number);
        }
        let is_mixed_content = !part.children().is_empty();
        if is_mixed_content {
            kind = format!("the text in {kind}");
        }
        self.add(numbered.name, kind, text);
    }

    fn add_extension(&mut self, extension: &Element) {
        let name = &extension.name;
        let namespace = namespace(&name.namespace);
        let kind = format!("the extension `{}` in {namespace}", name.local);
        self.add(&name.local, kind, &collapse(&extension.text()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_not_taken_is_reported() {
        let mut record = Lom::new("en", "Tides");
        for keyword in ["a", "b", "c", "d", "e", "f", "g"] {
            record = record.with_keyword(keyword);
        }

        let converted = Notes::collect(|notes| {
            report_losses(record, "Title", notes, |record, _| {
                record.general.as_mut().unwrap().title.take()
            })
        });
        let diagnostics = converted.report.diagnostics();
        let messages: Vec<&str> = diagnostics.iter().map(|loss| &*loss.message).collect();
        let expected = [
            "Title has no place for `keyword` (LOM 1.5): `a`, `b`, `c`, `d`, `e` and 2 more",
            "Title has no place for `language` (LOM 3.4): `en`",
        ];
        assert_eq!(messages, expected);
    }
}
