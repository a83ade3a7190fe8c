//! Collects diagnostics, with their clauses, and repairs.

use super::repair::{Change, Repair};
use lom_runtime::engine::Engine;
use lom_runtime::xml::Reader;
use lom_runtime::{Code, Fault, Severity};
use std::collections::HashSet;
use std::ops::Range;

/// What becomes of warnings and notes.
#[derive(Debug, Clone, Default)]
pub(crate) struct Policy {
    pub allowed: Vec<Code>,
    pub denies_warnings: bool,
}

impl Policy {
    /// The fault as it is to be reported, if at all.
    pub fn apply(&self, fault: Fault) -> Option<Fault> {
        match fault.diagnostic().severity {
            Severity::Error => Some(fault),
            _ if self.allowed.contains(&fault.diagnostic().code) => None,
            Severity::Warning if self.denies_warnings => Some(fault.severity(Severity::Error)),
            _ => Some(fault),
        }
    }
}

/// Names the clause, and the element if it has a number.
pub(crate) fn cite(fault: &mut Fault, clause: &'static str, number: &'static str) {
    let diagnostic = fault.diagnostic_mut();
    (diagnostic.clause, diagnostic.element) = (
        Some(clause),
        Some(number).filter(|number| !number.is_empty()),
    );
    let element = diagnostic
        .element
        .map_or([""; 3], |number| ["LOM ", number, ", "]);
    diagnostic.message.reserve(32);
    diagnostic
        .message
        .extend([" (", element[0], element[1], element[2], "§", clause, ")"]);
}

/// Where a diagnostic stands, in the document and in the standard.
#[derive(Clone)]
pub(super) struct At<'r> {
    pub reader: &'r Reader<'r>,
    pub span: Range<usize>,
    /// What follows the path of the open element.
    pub below: &'r str,
    pub clause: &'static str,
    pub number: &'static str,
}

impl<'r> At<'r> {
    /// The name of the open element.
    pub fn element(reader: &'r Reader<'r>, clause: &'static str, number: &'static str) -> Self {
        Self {
            reader,
            span: reader.name_span(),
            below: "",
            clause,
            number,
        }
    }

    pub fn clause(&self, clause: &'static str) -> Self {
        Self {
            clause,
            ..self.clone()
        }
    }

    fn fault(&self, severity: Severity, code: Code, message: String) -> Fault {
        Fault::new(code, self.span.clone(), message)
            .severity(severity)
            .path(self.reader.path() + self.below)
    }
}

pub(super) struct Findings<'c> {
    pub engine: Engine<'c>,
    policy: &'c Policy,
    /// How many of the engine's faults have their clause.
    cited: usize,
    /// A note is given once for each thing that it names.
    noted: HashSet<(Code, String)>,
    last_noted: Option<(Code, String)>,
    pub is_extended: bool,
    pub repairs: Option<Vec<Repair>>,
}

impl<'c> Findings<'c> {
    pub fn new(engine: Engine<'c>, policy: &'c Policy) -> Self {
        Self {
            engine,
            policy,
            cited: 0,
            noted: HashSet::new(),
            last_noted: None,
            is_extended: false,
            repairs: None,
        }
    }

    /// Gives a clause to what the engine has found since the last call.
    #[inline]
    pub fn cite_new(&mut self, clause: &'static str, number: &'static str) {
        let faults = self.engine.faults.list();
        if faults.len() > self.cited {
            for fault in faults[self.cited..]
                .iter_mut()
                .filter(|fault| fault.diagnostic().code != Code::LIMIT)
            {
                // Whatever the element, attributes beyond its own are a matter of extension.
                let clause = if fault.diagnostic().path.contains('@') {
                    "5.1.3"
                } else {
                    clause
                };
                cite(fault, clause, number);
            }
            self.cited = faults.len();
        }
    }

    fn report(
        &mut self,
        at: &At<'_>,
        severity: Severity,
        code: Code,
        message: String,
        help: Option<String>,
    ) {
        if let Some(mut fault) = self
            .policy
            .apply(at.fault(severity, code, message).help(help))
        {
            cite(&mut fault, at.clause, at.number);
            self.engine.faults.push(fault);
            self.cited = self.engine.faults.list().len();
        }
    }

    #[cold]
    pub fn error(&mut self, at: &At<'_>, code: Code, message: String, help: Option<String>) {
        self.report(at, Severity::Error, code, message, help);
    }

    #[cold]
    pub fn warning(&mut self, at: &At<'_>, code: Code, message: String, help: Option<String>) {
        self.report(at, Severity::Warning, code, message, help);
    }

    /// Gives a note, unless it has been given for the same subject.
    pub fn note(
        &mut self,
        at: &At<'_>,
        code: Code,
        subject: &str,
        message: impl FnOnce() -> String,
    ) {
        if self
            .last_noted
            .as_ref()
            .is_some_and(|last| last.0 == code && last.1 == subject)
        {
            return;
        }
        self.last_noted = Some((code, subject.into()));
        if self.noted.insert((code, subject.into())) {
            self.report(at, Severity::Note, code, message(), None);
        }
    }

    /// Notes why the record is not strictly conforming.
    pub fn extension(
        &mut self,
        at: &At<'_>,
        code: Code,
        subject: &str,
        message: impl FnOnce() -> String,
    ) {
        self.is_extended = true;
        self.note(at, code, subject, message);
    }

    pub fn repair(&mut self, at: &At<'_>, code: Code, repair: impl FnOnce() -> (String, Change)) {
        if let Some(repairs) = &mut self.repairs {
            let (message, change) = repair();
            repairs.push(Repair {
                note: at.fault(Severity::Note, code, message),
                change,
            });
        }
    }
}
