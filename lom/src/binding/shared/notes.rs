//! What a conversion has to report, and where in its input each note belongs.
//!
//! A conversion works on typed values, which have no positions. So each note carries its
//! [`Subject`], and gets a position at the end, by a search of the record's tree.

use super::tree::{self, RecordTree};
use crate::code;
use crate::repair::Untyped;
use crate::value::collapse;
use lom_runtime::phrase::quote;
use lom_runtime::xml::trim;
use lom_runtime::{Code, Diagnostic, Fault, Report, Severity};
use std::collections::{HashMap, HashSet};
use std::ops::Range;

/// How far above a value the element that a note names may stand.
const MAX_ANCESTORS: usize = 5;

/// A converted record, and all that was changed or left out on the way.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Converted<T> {
    /// The record in its new binding.
    pub record: T,
    /// A warning for each loss, a note for each change, and an error for each thing that the new
    /// binding requires and the record lacks.
    pub report: Report,
}

/// What a note is about. Either part is empty if it is not known.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Subject {
    /// The name of the element that holds the value, or of one of its ancestors. It is in lower
    /// case, because the bindings spell the same name in different cases.
    element: String,
    /// The value, trimmed.
    value: String,
}

impl Subject {
    fn new(element: &str, value: &str) -> Self {
        Self {
            element: element.to_ascii_lowercase(),
            value: trim(value).into(),
        }
    }

    /// Returns what to search for, from the most exact to the least.
    fn searches(&self) -> [Self; 3] {
        [
            self.clone(),
            Self::new("", &self.value),
            Self::new(&self.element, ""),
        ]
    }
}

struct Note {
    subject: Subject,
    /// The diagnostic, which has no span yet.
    fault: Fault,
}

/// The notes of one record's conversion.
#[derive(Default)]
pub(crate) struct Notes {
    list: Vec<Note>,
    /// The messages in `list`. A message that comes again is dropped.
    messages: HashSet<String>,
}

impl Notes {
    /// Runs a conversion of typed values. Its diagnostics have no lines.
    pub fn collect<T>(convert: impl FnOnce(&mut Self) -> T) -> Converted<T> {
        let mut notes = Self::default();
        let record = convert(&mut notes);

        let faults = notes.into_unplaced();
        let diagnostics: Vec<_> = faults.into_iter().map(Fault::unlocated).collect();
        Converted {
            record,
            report: diagnostics.into(),
        }
    }

    /// Notes that a value was changed to suit the target. `outcome` completes the sentence.
    pub fn adapted(&mut self, element: &str, value: &str, outcome: &str) {
        let message = format!("{} in `{element}` {outcome}", quote(trim(value)));
        let fault = Fault::without_span(code::ADAPTED, message).severity(Severity::Note);
        self.add(Subject::new(element, value), fault);
    }

    /// Warns that the target has no place for something.
    pub fn no_place(&mut self, element: &str, value: &str, message: String) {
        let fault = Fault::without_span(code::NO_PLACE, message).severity(Severity::Warning);
        self.add(Subject::new(element, value), fault);
    }

    /// Warns that a faulty value has no repair. `outcome` says what became of it.
    pub fn unrepairable(&mut self, element: &str, value: &str, outcome: &str) {
        let quoted = quote(trim(value));
        let message = format!("{quoted} in `{element}` cannot be mended, so {outcome}");
        let fault = Fault::without_span(code::UNMENDABLE, message).severity(Severity::Warning);
        self.add(Subject::new(element, value), fault);
    }

    /// Reports the parts that a lenient read has set aside.
    ///
    /// A part with no text is only a placeholder, so it is a warning whatever `severity` is.
    pub fn left_out(&mut self, parts: Vec<Untyped>, severity: Severity) {
        for part in parts {
            let Untyped { path, reason, .. } = &part;
            let text = part.content.text();
            let shown = collapse(&text);

            let fault = if shown.is_empty() {
                let message = format!("{path} is left out: {reason}");
                Fault::without_span(code::UNMENDABLE, message).severity(Severity::Warning)
            } else {
                let shown = quote(&shown);
                let message = format!("{path}, which holds {shown}, is left out: {reason}");
                Fault::without_span(code::UNMENDABLE, message).severity(severity)
            };
            let subject = Subject::new(last_element(path), &text);
            self.add(subject, fault.path(part.path));
        }
    }

    /// Notes a repair that was made before the record could be read.
    pub fn repaired(&mut self, repair: Diagnostic) {
        self.restate(repair, Severity::Note, code::ADAPTED, "");
    }

    /// Warns of a fault that the converted record still has. `preface` starts the message.
    pub fn unrepaired(&mut self, fault: Diagnostic, preface: &str) {
        self.restate(fault, Severity::Warning, code::UNMENDABLE, preface);
    }

    /// Passes on a finding with the severity and the code that it has.
    pub fn pass_on(&mut self, finding: Diagnostic) {
        let Diagnostic { severity, code, .. } = finding;
        self.restate(finding, severity, code, "");
    }

    /// Passes on the errors of a step that failed.
    pub fn failed(&mut self, report: &Report) {
        for error in report.errors() {
            self.pass_on(error.clone());
        }
    }

    /// Makes a note of a diagnostic about the record in some intermediate form, whose lines the
    /// user never sees.
    fn restate(&mut self, diagnostic: Diagnostic, severity: Severity, code: Code, preface: &str) {
        // The bindings nest their elements differently, but they all have the same categories.
        // The note points at the value if its message shows that in full, and else at the category.
        let value = diagnostic.value().filter(|value| is_quoted_verbatim(value));
        let subject = Subject::new(category(&diagnostic.path), value.unwrap_or_default());

        let fault = Fault::without_span(code, format!("{preface}{}", diagnostic.message))
            .severity(severity)
            .help(diagnostic.help)
            .path(diagnostic.path);
        self.add(subject, fault);
    }

    fn add(&mut self, subject: Subject, fault: Fault) {
        if self.messages.insert(fault.diagnostic().message.clone()) {
            self.list.push(Note { subject, fault });
        }
    }

    /// Returns the notes without positions, for an input that has no tree.
    pub fn into_unplaced(self) -> Vec<Fault> {
        self.list.into_iter().map(|note| note.fault).collect()
    }

    /// Returns the notes, each with the span and the path of an element in the input.
    ///
    /// That is the first element with the note's value under the note's element name. Failing
    /// that, it is the first with the value, then the first with the name, and then the root.
    pub fn place(self, record: &RecordTree) -> Vec<Fault> {
        if self.list.is_empty() {
            return Vec::new();
        }

        let spans = index_subjects(record);
        let mut faults = Vec::with_capacity(self.list.len());
        for Note { subject, mut fault } in self.list {
            let searches = subject.searches();
            *fault.span_mut() = match searches.iter().find_map(|search| spans.get(search)) {
                Some(span) => span.clone(),
                None => tree::span(&record.root),
            };
            faults.push(fault);
        }
        record.set_paths(faults)
    }
}

/// Maps each subject that a record has to the span of the first element that matches it.
fn index_subjects(record: &RecordTree) -> HashMap<Subject, Range<usize>> {
    let mut spans = HashMap::new();
    record.walk(|element, ancestors| {
        let mut add = |name: &str, value: &str| {
            let subject = Subject::new(name, value);
            spans.entry(subject).or_insert_with(|| tree::span(element));
        };
        add(&element.name.local, "");

        let value = tree::direct_text(element);
        if !value.is_empty() {
            add("", &value);
            add(&element.name.local, &value);
            for ancestor in ancestors.iter().rev().take(MAX_ANCESTORS) {
                add(&ancestor.name.local, &value);
            }
        }
    });
    spans
}

/// Returns the child of the root that a path goes through: `general` for `/lom/general/title`.
fn category(path: &str) -> &str {
    path.split('/').nth(2).unwrap_or_default()
}

/// Returns the last element that a path names: `string` for `/lom/general/title/string/@language`.
fn last_element(path: &str) -> &str {
    path.rsplit('/')
        .find(|step| !step.starts_with('@'))
        .unwrap_or_default()
}

/// Returns whether a message shows a value as it is, neither shortened nor escaped.
fn is_quoted_verbatim(value: &str) -> bool {
    quote(value) == format!("`{value}`")
}

#[cfg(test)]
mod tests {
    use super::*;

    const RECORD: &str = "<lom>\
        <general><language>en</language></general>\
        <metaMetadata><language>en</language></metaMetadata>\
        </lom>";

    fn placed_path(notes: Notes) -> String {
        let mut faults = notes.place(&RecordTree::parse(RECORD));
        faults.remove(0).unlocated().path
    }

    #[test]
    fn a_note_goes_to_the_best_match_for_its_subject() {
        let cases = [
            ("metametadata", " en ", "/lom/metaMetadata/language"),
            ("technical", "en", "/lom/general/language"),
            ("metaMetadata", "fr", "/lom/metaMetadata"),
            ("metaMetadata", "", "/lom/metaMetadata"),
            ("technical", "fr", "/lom"),
        ];
        for (element, value, path) in cases {
            let mut notes = Notes::default();
            notes.no_place(element, value, "lost".into());
            assert_eq!(placed_path(notes), path, "{value} in {element}");
        }
    }

    #[test]
    fn a_finding_is_placed_by_its_value_and_not_by_its_message() {
        let fault = || Fault::without_span(code::LANGUAGE, "`en`").path("/lom/metaMetadata".into());
        let cases = [
            (fault().about("en"), "/lom/metaMetadata/language"),
            (fault(), "/lom/metaMetadata"),
        ];
        for (fault, path) in cases {
            let mut notes = Notes::default();
            notes.pass_on(fault.unlocated());
            assert_eq!(placed_path(notes), path);
        }
    }

    #[test]
    fn a_message_is_given_once() {
        let converted = Notes::collect(|notes| {
            notes.adapted("format", "html", "is now `text/html`");
            notes.adapted("format", " html ", "is now `text/html`");
        });
        assert_eq!(converted.report.diagnostics().len(), 1);
    }
}
