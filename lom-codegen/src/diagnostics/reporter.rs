//! Gathers faults while compiling, each at a place in a file, and locates them at the end.

use super::error::{Error, FileDiagnostic};
use lom_runtime::xml::Locator;
use lom_runtime::{Code, Diagnostic, Fault, Severity};
use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FileId(pub usize);

/// Some bytes of a schema file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Site {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl Site {
    pub fn new(file: FileId, span: Range<usize>) -> Self {
        Self {
            file,
            start: span.start,
            end: span.end,
        }
    }
}

struct File {
    name: String,
    text: String,
    /// The include or import that first led to it.
    via: Option<Site>,
}

pub(crate) struct Problem {
    site: Option<Site>,
    code: Code,
    severity: Severity,
    message: String,
    help: Option<String>,
    related: Vec<(Site, String)>,
}

impl Problem {
    pub fn help(&mut self, help: impl Into<Option<String>>) -> &mut Self {
        self.help = help.into();
        self
    }

    pub fn related(
        &mut self,
        site: impl Into<Option<Site>>,
        label: impl Into<String>,
    ) -> &mut Self {
        self.related
            .extend(site.into().map(|site| (site, label.into())));
        self
    }

    pub fn warning(&mut self) -> &mut Self {
        self.severity = Severity::Warning;
        self
    }
}

#[derive(Default)]
pub(crate) struct Problems {
    files: Vec<File>,
    list: Vec<Problem>,
    /// Faults in the bytes of a file, which arrive with their lines.
    located: Vec<(FileId, Diagnostic)>,
}

impl Problems {
    pub fn add_file(&mut self, name: String, text: String, via: Option<Site>) -> FileId {
        self.files.push(File { name, text, via });
        FileId(self.files.len() - 1)
    }

    pub fn file_name(&self, file: FileId) -> &str {
        &self.files[file.0].name
    }

    pub fn error(
        &mut self,
        site: impl Into<Option<Site>>,
        code: Code,
        message: impl Into<String>,
    ) -> &mut Problem {
        self.list.push_mut(Problem {
            site: site.into(),
            code,
            severity: Severity::Error,
            message: message.into(),
            help: None,
            related: Vec::new(),
        })
    }

    /// Reports a fault that the runtime has worded.
    pub fn fault(&mut self, site: Site, code: Code, fault: Fault) -> &mut Problem {
        let Diagnostic { message, help, .. } = fault.unlocated();
        self.error(site, code, message).help(help)
    }

    pub fn malformed(&mut self, file: FileId, diagnostics: Vec<Diagnostic>) {
        self.located
            .extend(diagnostics.into_iter().map(|diagnostic| (file, diagnostic)));
    }

    pub fn has_error(&self) -> bool {
        !self.located.is_empty()
            || self
                .list
                .iter()
                .any(|problem| problem.severity == Severity::Error)
    }

    fn chain(&self, file: FileId, locators: &mut [Locator]) -> Vec<(String, usize)> {
        let sites =
            std::iter::successors(self.files[file.0].via, |site| self.files[site.file.0].via);
        sites
            .map(
                |Site {
                     file: FileId(file),
                     start,
                     ..
                 }| {
                    (
                        self.files[file].name.clone(),
                        locators[file].position(&self.files[file].text, start).0,
                    )
                },
            )
            .collect()
    }

    fn locate(
        &self,
        site: Option<Site>,
        mut fault: Fault,
        locators: &mut [Locator],
    ) -> FileDiagnostic {
        let Some(site) = site else {
            return FileDiagnostic::new("", fault.unlocated());
        };
        let file = &self.files[site.file.0];
        *fault.span_mut() = site.start..site.end;
        FileDiagnostic::new(&file.name, locators[site.file.0].locate(&file.text, fault))
    }

    /// The warnings, or else everything. They come in the order of the files and their lines.
    pub fn finish(mut self) -> Result<Vec<FileDiagnostic>, Error> {
        let has_error = self.has_error();
        let mut list = std::mem::take(&mut self.list);
        list.sort_by(|a, b| (a.site, &a.message).cmp(&(b.site, &b.message)));
        // A group or a chameleon schema is checked once for each use.
        list.dedup_by(|a, b| (a.site, &a.message) == (b.site, &b.message));
        let [mut primary, mut other] = [(); 2].map(|()| vec![Locator::default(); self.files.len()]);
        let mut all = Vec::new();
        for (file, diagnostic) in &self.located {
            all.push(FileDiagnostic {
                chain: self.chain(*file, &mut other),
                ..FileDiagnostic::new(self.file_name(*file), diagnostic.clone())
            });
        }
        for Problem {
            site,
            code,
            severity,
            message,
            help,
            related,
        } in list
        {
            let mut located = self.locate(
                site,
                Fault::new(code, 0..0, message)
                    .help(help)
                    .severity(severity),
                &mut primary,
            );
            let note = |(site, label)| {
                self.locate(
                    Some(site),
                    Fault::new(code, 0..0, label).severity(Severity::Note),
                    &mut other,
                )
            };
            located.related = related.into_iter().map(note).collect();
            located.chain = site
                .map(|site| self.chain(site.file, &mut other))
                .unwrap_or_default();
            all.push(located);
        }
        if has_error { Err(Error(all)) } else { Ok(all) }
    }
}
