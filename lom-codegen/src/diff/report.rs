//! The result of comparing two versions.

use super::names::NameChange;
use crate::diagnostics::{FileDiagnostic, Style};
use lom_runtime::Severity;
use lom_runtime::phrase::printable;
use std::fmt;

/// What an edit to the schemas does to programs and to stored documents.
///
/// [`Config::diff`](crate::Config::diff) creates one, and has an example. `Display` prints what
/// `lom diff` does.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Diff {
    /// The public Rust names that were removed, changed and added, in that order.
    pub names: Vec<NameChange>,
    /// The effects on documents, with the errors first.
    ///
    /// An error says that a document which was valid is now refused, or that the opposite cannot be
    /// proven. A warning is about a kind of document that is rare, and its help says which. Each is
    /// placed in the new schemas and has its old place in `related`, unless it is only in the old.
    pub documents: Vec<FileDiagnostic>,
    /// The warnings about the new schemas themselves, and about files that the old ones lack.
    pub warnings: Vec<FileDiagnostic>,
}

impl Diff {
    /// Returns whether the edit only adds: every Rust name is kept, and no document is refused.
    pub fn is_compatible(&self) -> bool {
        !self.breaks_names() && !self.may_refuse_documents()
    }

    /// Returns whether a Rust name is gone or changed.
    pub fn breaks_names(&self) -> bool {
        self.names.iter().any(NameChange::is_breaking)
    }

    /// Returns whether [`documents`](Self::documents) has an error.
    pub fn may_refuse_documents(&self) -> bool {
        let mut findings = self.documents.iter();
        findings.any(|finding| finding.diagnostic.severity == Severity::Error)
    }

    /// Renders the names, each finding with its source lines, and then a summary.
    pub fn render(&self, style: Style) -> String {
        let mut text = String::new();
        for name in &self.names {
            text += &printable(&name.to_string());
            text.push('\n');
        }
        if !self.names.is_empty() {
            text.push('\n');
        }
        for finding in &self.documents {
            text += &finding.render(style);
            text += "\n\n";
        }

        let documents = if self.may_refuse_documents() {
            "a document that was valid may now be refused"
        } else if self.documents.is_empty() {
            "every document that was valid still is"
        } else {
            "every document that was valid still is, except as the warnings say"
        };
        let names = NameChange::summary(&self.names);
        text + &format!("Rust names: {names}\nDocuments: {documents}")
    }
}

impl fmt::Display for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Style::Plain))
    }
}
