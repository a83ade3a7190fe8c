//! Collects what the rules find: diagnostics with their clauses, and repairs.

use super::own_vocabulary::OwnVocabulary;
use super::policy::Policy;
use super::profile::ProfileSchema;
use super::repair::{Change, Repair};
use crate::model::{Citation, Clause};
use lom_runtime::engine::Faults;
use lom_runtime::phrase::quote;
use lom_runtime::xml::Reader;
use lom_runtime::{Code, Fault, Severity};
use std::collections::HashSet;
use std::ops::Range;

/// Where a diagnostic stands, in the document and in the standard.
#[derive(Debug, Clone)]
pub(super) struct Site<'s> {
    pub span: Range<usize>,
    /// What follows the path of the open element, such as `/value` or `/@language`.
    pub below: &'s str,
    pub citation: Citation,
}

impl Site<'_> {
    /// Returns the same site, with another clause in its citation.
    pub fn under(&self, clause: Clause) -> Self {
        Self {
            citation: self.citation.under(clause),
            ..self.clone()
        }
    }
}

/// What the rules have found in one record so far, besides its faults.
#[derive(Debug, Default)]
pub(super) struct Findings {
    /// Whether the record uses anything that a strictly conforming one may not.
    pub is_extended: bool,
    /// The repairs, if they are wanted.
    pub repairs: Option<Vec<Repair>>,
    /// How many of the faults have their citation. The rest are new ones of the engine.
    cited: usize,
    /// The code and the subject of each note so far.
    noted: HashSet<(Code, String)>,
    /// The latest of `noted`. Notes come in runs, and comparing with it saves an allocation.
    last_noted: Option<(Code, String)>,
}

impl Findings {
    /// Creates findings that collect repairs too.
    pub fn with_repairs() -> Self {
        Self {
            repairs: Some(Vec::new()),
            ..Self::default()
        }
    }

    /// Adds a citation to the faults that the engine has found since the last call.
    #[inline]
    pub fn cite_engine_faults(
        &mut self,
        faults: &mut Faults,
        citation: Citation,
        profile: Option<&ProfileSchema>,
    ) {
        let faults = faults.as_mut_slice();
        if faults.len() > self.cited {
            let new = &mut faults[self.cited..];
            match profile {
                Some(_) => number_all(new, citation),
                None => cite_all(new, citation),
            }
            self.cited = faults.len();
        }
    }
}

#[cold]
fn cite_all(faults: &mut [Fault], citation: Citation) {
    for fault in faults {
        let diagnostic = fault.diagnostic();
        if diagnostic.code == Code::LIMIT {
            // The standard sets no such limits, so there is no clause to cite.
            continue;
        }
        // A refused attribute breaks the rules for extensions, whichever element it is on.
        if diagnostic.path.contains('@') {
            citation.under(Clause::EXTENSIONS).add_to(fault);
        } else {
            citation.add_to(fault);
        }
    }
}

/// A profile's schema is no clause of the standard, so its faults get only the element's number.
#[cold]
fn number_all(faults: &mut [Fault], citation: Citation) {
    for fault in faults {
        fault.diagnostic_mut().element = citation.element;
    }
}

/// What a rule reports through, during one event.
///
/// A rule passes a fault with a code, a message and perhaps help. The reporter adds its position,
/// path, severity and citation, and applies the policy.
pub(super) struct Reporter<'r> {
    pub reader: &'r Reader<'r>,
    /// The namespace that LOM's elements are in.
    pub namespace: &'r str,
    pub policy: &'r Policy,
    pub profile: Option<&'r ProfileSchema>,
    pub vocabularies: &'r [OwnVocabulary],
    pub findings: &'r mut Findings,
    pub faults: &'r mut Faults,
}

impl Reporter<'_> {
    /// The site of the open element's name.
    #[inline]
    pub fn at_name(&self, citation: Citation) -> Site<'static> {
        Site {
            span: self.reader.name_span(),
            below: "",
            citation,
        }
    }

    /// Adds a citation to the engine's faults in this event. Call it before reporting anything.
    #[inline]
    pub fn cite_engine_faults(&mut self, citation: Citation) {
        self.findings
            .cite_engine_faults(self.faults, citation, self.profile);
    }

    /// Whether the engine has found a fault since the last citation.
    pub fn has_new_engine_fault(&mut self) -> bool {
        self.faults.as_mut_slice().len() > self.findings.cited
    }

    /// Reports something that makes the record nonconforming.
    #[cold]
    pub fn error(&mut self, site: &Site<'_>, fault: Fault) {
        self.report(site, fault.severity(Severity::Error));
    }

    /// Reports something that conforms, but is likely to cause trouble.
    #[cold]
    pub fn warning(&mut self, site: &Site<'_>, fault: Fault) {
        self.report(site, fault.severity(Severity::Warning));
    }

    /// Gives a note, unless the record already has one with the same code and subject.
    pub fn note(
        &mut self,
        site: &Site<'_>,
        code: Code,
        subject: &str,
        message: impl FnOnce() -> String,
    ) {
        if let Some((last_code, last_subject)) = &self.findings.last_noted
            && *last_code == code
            && last_subject == subject
        {
            return;
        }
        self.findings.last_noted = Some((code, subject.to_owned()));
        if self.findings.noted.insert((code, subject.to_owned())) {
            let fault = Fault::without_span(code, message()).severity(Severity::Note);
            self.report(site, fault);
        }
    }

    /// Notes something that conforms, but not strictly. It counts even if the note is silenced.
    ///
    /// Under a profile there is no note, since the verdict does not speak of strictness.
    pub fn extension(
        &mut self,
        site: &Site<'_>,
        code: Code,
        subject: &str,
        message: impl FnOnce() -> String,
    ) {
        self.findings.is_extended = true;
        if self.profile.is_none() {
            self.note(site, code, subject, message);
        }
    }

    fn report(&mut self, site: &Site<'_>, fault: Fault) {
        debug_assert_eq!(
            self.findings.cited,
            self.faults.as_mut_slice().len(),
            "the engine's faults are cited first"
        );
        if let Some(mut fault) = self.policy.apply(self.place(site, fault)) {
            site.citation.add_to(&mut fault);
            self.faults.push(fault);
            // The list is counted again, because `push` drops the fault once the limit is reached.
            self.findings.cited = self.faults.as_mut_slice().len();
        }
    }

    fn place(&self, site: &Site<'_>, mut fault: Fault) -> Fault {
        *fault.span_mut() = site.span.clone();
        fault.path(self.reader.path() + site.below)
    }

    /// Whether repairs are wanted.
    #[inline]
    pub fn is_repairing(&self) -> bool {
        self.findings.repairs.is_some()
    }

    /// How many repairs have been proposed.
    #[inline]
    pub fn repair_count(&self) -> usize {
        self.findings.repairs.as_ref().map_or(0, Vec::len)
    }

    /// Withdraws all repairs but the first `count`.
    pub fn keep_repairs(&mut self, count: usize) {
        if let Some(repairs) = &mut self.findings.repairs {
            repairs.truncate(count);
        }
    }

    /// Proposes a repair, if repairs are wanted. Its note has the code of the fault it removes.
    pub fn repair(&mut self, site: &Site<'_>, note: Fault, change: Change) {
        let note = self.place(site, note.severity(Severity::Note));
        if let Some(repairs) = &mut self.findings.repairs {
            repairs.push(Repair { note, change });
        }
    }

    /// Proposes to replace one value with another. `change` turns the new value into the edit.
    pub fn replace(
        &mut self,
        site: &Site<'_>,
        code: Code,
        old: &str,
        new: &str,
        change: impl FnOnce(String) -> Change,
    ) {
        if self.is_repairing() {
            let message = format!("replaced {} with {}", quote(old), quote(new));
            let note = Fault::without_span(code, message).about(old);
            self.repair(site, note, change(new.to_owned()));
        }
    }
}
