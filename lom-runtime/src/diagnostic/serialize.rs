//! The JSON form of diagnostics. Programs read it from the command, so keys are only ever added.

use super::code::Code;
use super::message::Diagnostic;
use super::report::Report;
use super::severity::Severity;
use serde::{Serialize, Serializer};

/// The keys of a [`Diagnostic`], in order.
#[derive(Serialize)]
#[serde(rename = "Diagnostic")]
struct Stored<'a> {
    severity: Severity,
    code: Code,
    message: &'a str,
    line: usize,
    column: usize,
    path: &'a str,
    help: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    clause: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    element: Option<&'a str>,
}

/// Writes the object that `lom validate --format json` prints for a diagnostic.
impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = Stored {
            severity: self.severity,
            code: self.code,
            message: &self.message,
            line: self.line,
            column: self.column,
            path: &self.path,
            help: self.help.as_deref(),
            clause: self.clause,
            element: self.element,
        };
        stored.serialize(serializer)
    }
}

/// Writes the list of diagnostics.
impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.diagnostics().serialize(serializer)
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl Serialize for Severity {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}
