//! What a conversion has to say, and where in its input that belongs.

use crate::code;
use crate::outline::{Outline, Spot};
use crate::repair::Untyped;
use lom_runtime::phrase::quote;
use lom_runtime::xml::trim;
use lom_runtime::{Code, Diagnostic, Fault, Report, Severity};
use std::collections::{HashMap, HashSet};

/// Typed values have no places, so a note is placed afterwards by its value and the name of an element around it.
struct Note {
    element: String,
    value: String,
    fault: Fault,
}

#[derive(Default)]
pub(crate) struct Notes {
    list: Vec<Note>,
    messages: HashSet<String>,
}

/// A converted record, and all that was changed or left out on the way.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Converted<T> {
    /// The record in its new binding.
    pub record: T,
    /// A warning for each loss, a note for each change, and an error for what the binding requires and it lacks.
    pub report: Report,
}

impl Notes {
    /// Runs a conversion of typed values.
    pub fn around<T>(convert: impl FnOnce(&mut Self) -> T) -> Converted<T> {
        let mut notes = Self::default();
        let record = convert(&mut notes);
        Converted {
            record,
            report: notes
                .place(&Outline::default())
                .into_iter()
                .map(Fault::unlocated)
                .collect::<Vec<_>>()
                .into(),
        }
    }

    pub fn add(&mut self, element: &str, value: &str, fault: Fault) {
        if self.messages.insert(fault.diagnostic().message.clone()) {
            self.list.push(Note {
                element: element.into(),
                value: trim(value).into(),
                fault,
            });
        }
    }

    fn say(&mut self, severity: Severity, code: Code, element: &str, value: &str, message: String) {
        self.add(
            element,
            value,
            Fault::new(code, 0..0, message).severity(severity),
        );
    }

    pub fn adapted(&mut self, element: &str, value: &str, outcome: &str) {
        self.say(
            Severity::Note,
            code::ADAPTED,
            element,
            value,
            format!("{} in `{element}` {outcome}", quote(trim(value))),
        );
    }

    pub fn no_place(&mut self, element: &str, value: &str, message: String) {
        self.say(Severity::Warning, code::NO_PLACE, element, value, message);
    }

    pub fn unmendable(&mut self, element: &str, value: &str, outcome: &str) {
        self.say(
            Severity::Warning,
            code::UNMENDABLE,
            element,
            value,
            format!(
                "{} in `{element}` cannot be mended, so {outcome}",
                quote(trim(value))
            ),
        );
    }

    /// Reports what a lenient read has set aside. An empty placeholder is never more than a warning.
    pub fn untyped(&mut self, untyped: Vec<Untyped>, severity: Severity) {
        for Untyped {
            path,
            reason,
            content,
        } in untyped
        {
            let (text, element) = (
                content.text(),
                path.rsplit('/')
                    .find(|step| !step.starts_with('@'))
                    .unwrap_or(""),
            );
            let held = Some(crate::value::collapsed(&text))
                .filter(|text| !text.is_empty())
                .map(|text| format!(", which holds {},", quote(&text)));
            let severity = if held.is_some() {
                severity
            } else {
                Severity::Warning
            };
            let message = format!("{path}{} is left out: {reason}", held.unwrap_or_default());
            self.add(
                element,
                &text,
                Fault::new(code::UNMENDABLE, 0..0, message)
                    .severity(severity)
                    .path(path.clone()),
            );
        }
    }

    /// Passes on a diagnostic of the converted record, whose message quotes the value first.
    pub fn remaining(
        &mut self,
        diagnostic: &Diagnostic,
        severity: Severity,
        code: Code,
        prefix: &str,
    ) {
        let element = diagnostic.path.split('/').nth(2).unwrap_or("");
        let fault = Fault::new(code, 0..0, format!("{prefix}{}", diagnostic.message))
            .help(diagnostic.help.clone());
        self.add(
            element,
            diagnostic.message.split('`').nth(1).unwrap_or(""),
            fault.severity(severity).path(diagnostic.path.clone()),
        );
    }

    /// Puts each note at the first element that has its value, or else its name, or else at the record.
    pub fn place(self, outline: &Outline) -> Vec<Fault> {
        let mut first: HashMap<(String, &str), Spot<'_>> = HashMap::new();
        for spot in outline.spots().filter(|_| !self.list.is_empty()) {
            first
                .entry((spot.name().to_ascii_lowercase(), ""))
                .or_insert(spot);
            for name in spot
                .lineage()
                .take(6)
                .map(Spot::name)
                .chain([""])
                .filter(|_| !spot.text().is_empty())
            {
                first
                    .entry((name.to_ascii_lowercase(), spot.text()))
                    .or_insert(spot);
            }
        }
        let placed = |Note {
                          element,
                          value,
                          fault,
                      }: Note| {
            let element = element.to_ascii_lowercase();
            let keys = [
                (element.clone(), &*value),
                (String::new(), &*value),
                (element, ""),
            ];
            let Some(spot) = keys
                .iter()
                .find_map(|key| first.get(key).copied())
                .or(outline.spots().next())
            else {
                return fault;
            };
            let Diagnostic {
                severity,
                code,
                message,
                help,
                ..
            } = fault.unlocated();
            spot.fault(code, message).severity(severity).help(help)
        };
        self.list.into_iter().map(placed).collect()
    }
}
