//! The result of `lom diff` as JSON. Programs read it, so keys are only ever added.

use crate::output::append_json_line;
use lom::Diagnostic;
use lom_codegen::{Diff, FileDiagnostic, NameChange};
use serde::Serialize;

#[derive(Serialize)]
struct JsonDiff<'a> {
    verdict: Verdict,
    breaks_names: bool,
    may_refuse_documents: bool,
    names: Vec<JsonName<'a>>,
    diagnostics: Vec<JsonFinding<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Verdict {
    Compatible,
    Breaking,
}

#[derive(Serialize)]
struct JsonName<'a> {
    change: &'static str,
    kind: &'static str,
    name: &'a str,
    old: Option<&'a str>,
    new: Option<&'a str>,
    file: &'a str,
    line: usize,
}

/// A diagnostic as `lom validate` prints it, with its file and its place in the old schemas.
#[derive(Serialize)]
struct JsonFinding<'a> {
    file: &'a str,
    #[serde(flatten)]
    diagnostic: &'a Diagnostic,
    before: Option<JsonPlace<'a>>,
}

#[derive(Serialize)]
struct JsonPlace<'a> {
    file: &'a str,
    line: usize,
    column: usize,
}

/// Returns one line of JSON.
pub fn line(diff: &Diff) -> String {
    let json = JsonDiff {
        verdict: if diff.is_compatible() {
            Verdict::Compatible
        } else {
            Verdict::Breaking
        },
        breaks_names: diff.breaks_names(),
        may_refuse_documents: diff.may_refuse_documents(),
        names: diff.names.iter().map(name).collect(),
        diagnostics: diff.documents.iter().map(finding).collect(),
    };
    let mut line = String::new();
    append_json_line(&json, &mut line);
    line
}

fn name(name: &NameChange) -> JsonName<'_> {
    JsonName {
        change: name.change.as_str(),
        kind: name.kind.as_str(),
        name: &name.name,
        old: name.old.as_deref(),
        new: name.new.as_deref(),
        file: &name.file,
        line: name.line,
    }
}

fn finding(finding: &FileDiagnostic) -> JsonFinding<'_> {
    JsonFinding {
        file: &finding.file,
        diagnostic: &finding.diagnostic,
        before: finding.related.first().map(|before| JsonPlace {
            file: &before.file,
            line: before.diagnostic.line,
            column: before.diagnostic.column,
        }),
    }
}
