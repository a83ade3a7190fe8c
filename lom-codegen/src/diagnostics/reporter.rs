//! Collects faults while compiling, and works out their lines at the end.

use super::error::Error;
use super::file_diagnostic::FileDiagnostic;
use super::site::{FileId, Site};
use lom_runtime::xml::Locator;
use lom_runtime::{Code, Diagnostic, Fault, Severity};
use std::io;

/// Collects the errors and warnings of all stages, and keeps the text of the files they are in.
#[derive(Default)]
pub(crate) struct Reporter {
    /// The files, indexed by [`FileId`].
    files: Vec<File>,
    faults: Vec<SchemaFault>,
    /// The errors of files that are not well-formed XML. They arrive with their lines.
    malformed: Vec<(FileId, Diagnostic)>,
    /// The first failure to read a file that the schemas need.
    io_error: Option<io::Error>,
}

struct File {
    name: String,
    text: String,
    /// The include or import that first led to the file.
    via: Option<Site>,
}

/// A reported error or warning that has no line yet. Its methods add detail to it.
pub(crate) struct SchemaFault {
    site: Option<Site>,
    code: Code,
    severity: Severity,
    message: String,
    help: Option<String>,
    related: Vec<Related>,
}

/// Another place that a fault involves.
struct Related {
    site: Site,
    label: String,
}

impl SchemaFault {
    /// Sets the advice on how to correct the fault.
    pub fn help(&mut self, help: impl Into<Option<String>>) -> &mut Self {
        self.help = help.into();
        self
    }

    /// Points to another place that the fault involves. It does nothing if `site` is `None`.
    pub fn related(
        &mut self,
        site: impl Into<Option<Site>>,
        label: impl Into<String>,
    ) -> &mut Self {
        if let Some(site) = site.into() {
            let label = label.into();
            self.related.push(Related { site, label });
        }
        self
    }

    /// Returns what faults are sorted by. Two faults with the same key count as one.
    fn key(&self) -> (Option<Site>, &str) {
        (self.site, &self.message)
    }
}

impl Reporter {
    /// Registers a file, so that sites can point into it. `via` is the reference that led to it.
    pub fn add_file(&mut self, name: String, text: String, via: Option<Site>) -> FileId {
        self.files.push(File { name, text, via });
        FileId(self.files.len() - 1)
    }

    /// Reports an error. One that is in no file, such as a bad option, has no site.
    pub fn error(
        &mut self,
        site: impl Into<Option<Site>>,
        code: Code,
        message: impl Into<String>,
    ) -> &mut SchemaFault {
        self.faults.push_mut(SchemaFault {
            site: site.into(),
            code,
            severity: Severity::Error,
            message: message.into(),
            help: None,
            related: Vec::new(),
        })
    }

    /// Reports a fault that does not stop the schemas from compiling.
    pub fn warning(
        &mut self,
        site: impl Into<Option<Site>>,
        code: Code,
        message: impl Into<String>,
    ) -> &mut SchemaFault {
        let fault = self.error(site, code, message);
        fault.severity = Severity::Warning;
        fault
    }

    /// Reports an error with the message and help of `fault`, but with this site and code.
    pub fn fault(&mut self, site: Site, code: Code, fault: Fault) {
        let Diagnostic { message, help, .. } = fault.unlocated();
        self.error(site, code, message).help(help);
    }

    /// Reports that a file is not well-formed XML.
    pub fn malformed(&mut self, file: FileId, diagnostics: Vec<Diagnostic>) {
        for diagnostic in diagnostics {
            self.malformed.push((file, diagnostic));
        }
    }

    /// Records the cause of a reported error. The first cause becomes the source of the [`Error`].
    pub fn caused_by(&mut self, error: io::Error) {
        self.io_error.get_or_insert(error);
    }

    pub fn has_errors(&self) -> bool {
        let is_error = |fault: &SchemaFault| fault.severity == Severity::Error;
        !self.malformed.is_empty() || self.faults.iter().any(is_error)
    }

    /// Whether another reporter has files with the same texts, which were reached in the same way.
    pub fn has_same_texts(&self, other: &Self) -> bool {
        let ours = self.files.iter().map(|file| (&file.text, file.via));
        ours.eq(other.files.iter().map(|file| (&file.text, file.via)))
    }

    /// Returns the means to turn sites into lines, for what is not reported here.
    pub fn locators(&self) -> Locators<'_> {
        Locators::new(&self.files)
    }

    /// Returns the warnings, or an error that holds every diagnostic.
    ///
    /// The errors of malformed files come first. The rest follow in the order of their files and
    /// lines.
    pub fn finish(mut self) -> Result<Vec<FileDiagnostic>, Error> {
        let has_errors = self.has_errors();
        self.faults.sort_by(|a, b| a.key().cmp(&b.key()));
        // A group or a chameleon document is checked once for each use, and so repeats its faults.
        self.faults.dedup_by(|a, b| a.key() == b.key());

        // A locator is quick as long as its offsets ascend. Those of the sorted faults do, so the
        // related places and the chains, which jump about, get locators of their own.
        let mut ascending = Locators::new(&self.files);
        let mut scattered = Locators::new(&self.files);

        let mut diagnostics = Vec::new();
        for (file, diagnostic) in self.malformed {
            let mut diagnostic = FileDiagnostic::new(&self.files[file.0].name, diagnostic);
            diagnostic.chain = scattered.chain(file);
            diagnostics.push(diagnostic);
        }
        for fault in self.faults {
            let primary = Fault::new(fault.code, 0..0, fault.message)
                .help(fault.help)
                .severity(fault.severity);
            let mut diagnostic = match fault.site {
                Some(site) => ascending.locate(site, primary),
                None => FileDiagnostic::new("", primary.unlocated()),
            };
            for Related { site, label } in fault.related {
                let note = Fault::new(fault.code, 0..0, label).severity(Severity::Note);
                diagnostic.related.push(scattered.locate(site, note));
            }
            if let Some(site) = fault.site {
                diagnostic.chain = scattered.chain(site.file);
            }
            diagnostics.push(diagnostic);
        }

        if !has_errors {
            return Ok(diagnostics);
        }
        let error = Error::from_diagnostics(diagnostics);
        Err(match self.io_error {
            Some(source) => error.with_source(source),
            None => error,
        })
    }
}

/// Turns sites into lines and columns, with one locator for each file.
pub(crate) struct Locators<'a> {
    files: &'a [File],
    locators: Vec<Locator>,
}

impl<'a> Locators<'a> {
    fn new(files: &'a [File]) -> Self {
        let locators = vec![Locator::default(); files.len()];
        Self { files, locators }
    }

    pub fn locate(&mut self, site: Site, mut fault: Fault) -> FileDiagnostic {
        let file = &self.files[site.file.0];
        *fault.span_mut() = site.start..site.end;
        let diagnostic = self.locators[site.file.0].locate(&file.text, fault);
        FileDiagnostic::new(&file.name, diagnostic)
    }

    pub fn file_and_line(&mut self, site: Site) -> (String, usize) {
        let file = &self.files[site.file.0];
        let line = self.locators[site.file.0].line(&file.text, site.start);
        (file.name.clone(), line)
    }

    /// Returns the file and line of each include or import that led to a file, innermost first.
    fn chain(&mut self, file: FileId) -> Vec<(String, usize)> {
        let mut chain = Vec::new();
        // This ends, because a file is always registered after the one that refers to it.
        let mut via = self.files[file.0].via;
        while let Some(site) = via {
            chain.push(self.file_and_line(site));
            via = self.files[site.file.0].via;
        }
        chain
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostics::code;

    #[test]
    fn faults_come_once_each_in_the_order_of_their_files_and_lines() {
        let mut reporter = Reporter::default();
        let outer = reporter.add_file("outer".into(), "a\nb\nc".into(), None);
        let include = Site::new(outer, 2..3);
        let inner = reporter.add_file("inner".into(), "d".into(), Some(include));
        reporter.error(Site::new(inner, 0..1), code::SYNTAX, "third");
        reporter.warning(Site::new(outer, 4..5), code::SYNTAX, "second");
        reporter.error(Site::new(outer, 0..1), code::SYNTAX, "first");
        reporter.error(Site::new(inner, 0..1), code::SYNTAX, "third");

        let error = reporter.finish().unwrap_err();
        let found: Vec<_> = error
            .diagnostics()
            .iter()
            .map(|d| (&*d.file, d.diagnostic.line, &*d.diagnostic.message))
            .collect();
        let expected = [
            ("outer", 1, "first"),
            ("outer", 3, "second"),
            ("inner", 1, "third"),
        ];
        assert_eq!(found, expected);
        assert_eq!(error.diagnostics()[2].chain, [("outer".to_owned(), 2)]);
    }

    #[test]
    fn warnings_alone_are_no_error() {
        let mut reporter = Reporter::default();
        let file = reporter.add_file("file".into(), "a".into(), None);
        reporter.warning(Site::new(file, 0..1), code::IO, "warning");
        assert_eq!(reporter.finish().unwrap().len(), 1);
    }
}
