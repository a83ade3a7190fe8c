//! The diagnostics that a document must give.

use lom_runtime::{Diagnostic, Report};

/// The errors that a document must give, in order.
#[derive(Debug, Default)]
pub struct Expected {
    errors: Vec<ExpectedError>,
    /// Why libxml2 gives the other verdict, if it does.
    pub libxml2_differs: Option<&'static str>,
}

#[derive(Debug)]
struct ExpectedError {
    code: &'static str,
    details: Vec<Detail>,
}

/// One thing that must hold of a diagnostic, besides its code.
#[derive(Debug)]
enum Detail {
    Says(&'static str),
    EndsWith(&'static str),
    Help(Option<&'static str>),
    Path(&'static str),
    Line(usize),
    PointsAt(&'static str),
}

/// Expects no diagnostic.
pub fn valid() -> Expected {
    Expected::default()
}

/// Expects one error with this code.
pub fn error(code: &'static str) -> Expected {
    valid().then(code)
}

impl Expected {
    /// Expects a further error. The methods that follow describe that one.
    pub fn then(mut self, code: &'static str) -> Self {
        self.errors.push(ExpectedError {
            code,
            details: Vec::new(),
        });
        self
    }

    /// Expects the message to contain these words.
    pub fn says(self, words: &'static str) -> Self {
        self.detail(Detail::Says(words))
    }

    /// Expects the message to end with these words.
    pub fn ends(self, words: &'static str) -> Self {
        self.detail(Detail::EndsWith(words))
    }

    /// Expects exactly this help.
    pub fn help(self, help: &'static str) -> Self {
        self.detail(Detail::Help(Some(help)))
    }

    /// Expects no help.
    pub fn no_help(self) -> Self {
        self.detail(Detail::Help(None))
    }

    /// Expects this path.
    pub fn at(self, path: &'static str) -> Self {
        self.detail(Detail::Path(path))
    }

    /// Expects this line, counted from 1.
    pub fn line(self, line: usize) -> Self {
        self.detail(Detail::Line(line))
    }

    /// Expects the caret to stand under exactly this text.
    pub fn points_at(self, text: &'static str) -> Self {
        self.detail(Detail::PointsAt(text))
    }

    /// Leaves the case out of the comparison with xmllint, and says why libxml2 differs.
    pub fn libxml2_differs(mut self, why: &'static str) -> Self {
        self.libxml2_differs = Some(why);
        self
    }

    fn detail(mut self, detail: Detail) -> Self {
        let last = self.errors.last_mut().expect("a detail follows a code");
        last.details.push(detail);
        self
    }

    /// Returns whether the document must be valid.
    pub fn is_valid(&self) -> bool {
        self.errors.is_empty()
    }

    /// Describes the first way in which a report differs from what is expected.
    pub fn mismatch(&self, report: &Report) -> Option<String> {
        let codes: Vec<&str> = self.errors.iter().map(|error| error.code).collect();
        let found = report.diagnostics().iter().map(|found| found.code.as_str());
        if !found.eq(codes.iter().copied()) || report.is_valid() != self.is_valid() {
            return Some(format!("expected the codes {codes:?}"));
        }

        for (error, found) in self.errors.iter().zip(report.diagnostics()) {
            if let Some(detail) = error.details.iter().find(|detail| !detail.holds_of(found)) {
                return Some(format!("expected {detail:?} of `{}`", error.code));
            }
        }
        None
    }
}

impl Detail {
    fn holds_of(&self, found: &Diagnostic) -> bool {
        match *self {
            Self::Says(words) => found.message.contains(words),
            Self::EndsWith(words) => found.message.ends_with(words),
            Self::Help(help) => found.help.as_deref() == help,
            Self::Path(path) => found.path == path,
            Self::Line(line) => found.line == line,
            Self::PointsAt(text) => found.excerpt.text[found.excerpt.highlight.clone()] == *text,
        }
    }
}
