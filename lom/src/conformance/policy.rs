//! The user's choice of what becomes of warnings and notes.

use lom_runtime::{Code, Fault, Severity};

/// Which warnings and notes are silenced, and whether the other warnings are errors.
#[derive(Debug, Clone, Default)]
pub(crate) struct Policy {
    /// The codes that are silenced. An error is reported even if its code is here.
    pub allowed: Vec<Code>,
    pub denies_warnings: bool,
}

impl Policy {
    /// Returns the fault as it is to be reported, or `None` if it is silenced.
    pub fn apply(&self, fault: Fault) -> Option<Fault> {
        match fault.diagnostic().severity {
            Severity::Error => Some(fault),
            _ if self.allowed.contains(&fault.diagnostic().code) => None,
            Severity::Warning if self.denies_warnings => Some(fault.severity(Severity::Error)),
            _ => Some(fault),
        }
    }
}
