//! Runs tables of tiny schemas through the first stages, for their unit tests.
//!
//! A [`Fixture`] is a set of files with holes, which are written `$1`, `$2` and so on. Each row of
//! a table fills the holes, and says what the stages must report. To keep the rows short, XSD is
//! the default namespace of every schema, and the prefixes `t` and `o` are bound to `urn:t` and
//! `urn:o`.

use super::document::Loaded;
use super::loader::load;
use super::options::Options;
use crate::diagnostics::{FileDiagnostic, Reporter};
use lom_runtime::{Code, Severity};
use std::fs;

/// The attribute that puts a schema in the usual target namespace.
pub(crate) const IN_T: &str = "targetNamespace='urn:t'";

/// The attribute that puts a schema in the other target namespace.
pub(crate) const IN_O: &str = "targetNamespace='urn:o'";

/// What a row expects to be reported: nothing, or exactly one diagnostic.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Expected {
    Valid,
    /// An error with this code, and these words in its message or help.
    Error(Code, &'static str),
    /// A warning with this code, and these words in its message or help.
    Warning(Code, &'static str),
}

impl Expected {
    fn matches(self, found: &[FileDiagnostic]) -> bool {
        let (severity, code, words) = match self {
            Self::Valid => return found.is_empty(),
            Self::Error(code, words) => (Severity::Error, code, words),
            Self::Warning(code, words) => (Severity::Warning, code, words),
        };
        let [FileDiagnostic { diagnostic, .. }] = found else {
            return false;
        };
        let help = diagnostic.help.as_deref().unwrap_or("");
        diagnostic.severity == severity
            && diagnostic.code == code
            && (diagnostic.message.contains(words) || help.contains(words))
    }
}

/// The stages to run after loading, and what they give.
pub(crate) type Stages<T> = fn(&Loaded, &Options, &mut Reporter) -> T;

/// Files with holes, and the stages to run on them.
pub(crate) struct Fixture<T> {
    stages: Stages<T>,
    /// The path and the text of each file.
    files: Vec<(&'static str, String)>,
    /// The options. Their paths are relative to the folder of the files.
    pub options: Options,
    /// Turns the text in a row into XML.
    notation: fn(&str) -> String,
}

impl<T> Fixture<T> {
    /// Creates a fixture that loads `main.xsd`, a schema with these attributes and this content.
    pub fn new(stages: Stages<T>, attributes: &str, content: &str) -> Self {
        let fixture = Self {
            stages,
            files: Vec::new(),
            options: Options {
                schemas: vec!["main.xsd".into()],
                ..Options::default()
            },
            notation: str::to_owned,
        };
        fixture.schema("main.xsd", attributes, content)
    }

    /// Adds a schema that others can refer to.
    pub fn schema(self, path: &'static str, attributes: &str, content: &str) -> Self {
        let prefixes = "xmlns='http://www.w3.org/2001/XMLSchema' xmlns:t='urn:t' xmlns:o='urn:o'";
        let text = format!("<schema {prefixes} {attributes}>{content}</schema>");
        self.file(path, &text)
    }

    /// Adds a file of any kind.
    pub fn file(mut self, path: &'static str, text: &str) -> Self {
        self.files.push((path, text.into()));
        self
    }

    /// Lets the rows use a short notation, which `to_xml` translates.
    pub fn notation(mut self, to_xml: fn(&str) -> String) -> Self {
        self.notation = to_xml;
        self
    }

    /// Runs every row, and fails with a list of those that report something else.
    #[track_caller]
    pub fn assert<const N: usize>(&self, rows: &[([&str; N], Expected)]) {
        let mut failures = String::new();
        for (fillings, expected) in rows {
            let (_, found) = self.run(fillings);
            if !expected.matches(&found) {
                failures += &format!("\n{fillings:?}\n  expected {expected:?}\n");
                for FileDiagnostic { diagnostic, .. } in found {
                    failures += &format!("  found {}: {}\n", diagnostic.code, diagnostic.message);
                }
            }
        }
        assert!(failures.is_empty(), "{failures}");
    }

    /// Returns what the stages give for one row, which must have no diagnostics.
    #[track_caller]
    pub fn compile(&self, fillings: &[&str]) -> T {
        let (value, found) = self.run(fillings);
        assert!(found.is_empty(), "{fillings:?}: {found:#?}");
        value.expect("a broken load reports an error")
    }

    /// Returns what the stages give for one row, if loading succeeds, and all that is reported.
    pub fn run(&self, fillings: &[&str]) -> (Option<T>, Vec<FileDiagnostic>) {
        let folder = tempfile::tempdir().unwrap();
        for (path, template) in &self.files {
            let path = folder.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, self.fill(template, fillings)).unwrap();
        }

        let mut options = self.options.clone();
        let mapped = options.mappings.iter_mut().map(|mapping| &mut mapping.path);
        for path in mapped
            .chain(&mut options.schemas)
            .chain(&mut options.catalogs)
        {
            *path = folder.path().join(&path);
        }

        let mut reporter = Reporter::default();
        let loaded = load(&options, &mut reporter);
        let value = (!loaded.is_broken).then(|| (self.stages)(&loaded, &options, &mut reporter));
        match reporter.finish() {
            Ok(warnings) => (value, warnings),
            Err(error) => (value, error.diagnostics().to_vec()),
        }
    }

    fn fill(&self, template: &str, fillings: &[&str]) -> String {
        let mut text = template.to_owned();
        for (number, filling) in (1..).zip(fillings) {
            text = text.replace(&format!("${number}"), &(self.notation)(filling));
        }
        text
    }
}
