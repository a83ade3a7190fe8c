//! Collects what the comparison finds, and says each thing once.

use super::graph::Reach;
use super::subject::Subject;
use crate::diagnostics::{Site, code};
use lom_runtime::tables::TypeId;
use lom_runtime::{Code, Severity};
use std::collections::HashMap;
use std::rc::Rc;

/// The most names that a message lists.
const MAX_LISTED: usize = 8;

/// One effect of the edit on documents.
#[derive(Debug, Clone)]
pub(in crate::diff) struct Finding {
    pub code: Code,
    pub severity: Severity,
    subject: Subject,
    /// What follows the subject in the message.
    predicate: String,
    help: Option<String>,
    /// The other subjects of which the same is true, for the same cause.
    others: Vec<Rc<str>>,
    cause: Cause,
}

/// What makes two findings with the same words one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Cause {
    /// Their place in the new schema.
    New(Site),
    /// Their place in the old schema.
    Old(Site),
    /// The old type from which both subjects derive, and so inherit the change.
    Family(TypeId),
    /// The words alone.
    Anywhere,
}

impl Finding {
    /// Creates an error: there is a document that only the old schema accepts.
    pub(super) fn narrowed(subject: &Subject, predicate: impl Into<String>) -> Self {
        Self::new(code::NARROWED, subject, predicate)
    }

    /// Creates an error: there may be such a document.
    pub(super) fn unproven(subject: &Subject, predicate: impl Into<String>) -> Self {
        Self::new(code::UNPROVEN, subject, predicate)
            .with_help("this cannot be proven safe; validate the stored documents again")
    }

    pub(super) fn new(code: Code, subject: &Subject, predicate: impl Into<String>) -> Self {
        let cause = subject.new.map(Cause::New).or(subject.old.map(Cause::Old));
        Self {
            code,
            severity: Severity::Error,
            subject: subject.clone(),
            predicate: predicate.into(),
            help: None,
            others: Vec::new(),
            cause: cause.unwrap_or(Cause::Anywhere),
        }
    }

    pub(super) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Makes it a warning, whose help says which documents are affected.
    pub(super) fn only_for(mut self, documents: &str) -> Self {
        self.severity = Severity::Warning;
        self.with_help(format!("this affects only documents that {documents}"))
    }

    /// Merges it with the same finding for other types that derive from this old one.
    pub(super) fn once_in_family(mut self, base: TypeId) -> Self {
        self.cause = Cause::Family(base);
        self
    }

    /// Merges it with the same finding for the same place in the old schema.
    pub(super) fn once_for_old_site(mut self) -> Self {
        self.cause = self.subject.old.map_or(self.cause, Cause::Old);
        self
    }

    /// Merges it with the same finding for any other subject.
    pub(super) fn once(mut self) -> Self {
        self.cause = Cause::Anywhere;
        self
    }

    pub fn old_site(&self) -> Option<Site> {
        self.subject.old
    }

    pub fn new_site(&self) -> Option<Site> {
        self.subject.new
    }

    pub fn message(&self) -> String {
        format!("{} {}", self.subject.words, self.predicate)
    }

    pub fn help(&self) -> Option<String> {
        let others = self.others.iter().map(|words| words.to_string());
        let others =
            (!self.others.is_empty()).then(|| format!("the same holds for {}", list(others)));
        let parts: Vec<String> = self.help.iter().cloned().chain(others).collect();
        (!parts.is_empty()).then(|| parts.join("; "))
    }
}

/// The findings so far.
#[derive(Default)]
pub(super) struct Findings {
    all: Vec<Finding>,
    positions: HashMap<(Code, Cause, String), usize>,
    attempts: usize,
}

impl Findings {
    pub fn add(&mut self, mut finding: Finding, reach: Reach) {
        self.attempts += 1;
        if reach == Reach::Unusual && finding.severity == Severity::Error {
            finding = finding.only_for("come to it by `xsi:type`, or inside an undeclared element");
        }

        let key = (finding.code, finding.cause, finding.predicate.clone());
        let Some(&position) = self.positions.get(&key) else {
            self.positions.insert(key, self.all.len());
            self.all.push(finding);
            return;
        };
        let known = &mut self.all[position];
        let words = &finding.subject.words;
        if known.severity != finding.severity {
            if finding.severity == Severity::Error {
                *known = finding;
            }
        } else if known.subject.words != *words && !known.others.contains(words) {
            known.others.push(Rc::clone(words));
        }
    }

    /// Returns how many findings have been added, counting those that were merged.
    pub fn attempts(&self) -> usize {
        self.attempts
    }

    pub fn into_vec(self) -> Vec<Finding> {
        self.all
    }
}

/// Joins items as in `a, b and c`. A long list ends in a count.
pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(MAX_LISTED).collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    match &shown[..] {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => shown.concat(),
    }
}
