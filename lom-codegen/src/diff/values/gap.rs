//! The point at which a proof fails.

use lom_runtime::tables::TypeId;

/// Why the new type may not accept all that the old one did.
#[derive(Debug, Clone)]
pub(super) struct Gap {
    /// The old type, or the item or member type of it, for which there is no proof.
    pub old: TypeId,
    /// What the new type demands, as a clause such as "`maxLength` is now 5".
    pub reason: String,
    /// Texts that may show the difference.
    pub hints: Vec<String>,
}

pub(super) type Proof = Result<(), Gap>;

impl Gap {
    pub fn new(old: TypeId, reason: impl Into<String>) -> Self {
        Self {
            old,
            reason: reason.into(),
            hints: Vec::new(),
        }
    }

    pub fn with_hints(mut self, hints: impl IntoIterator<Item = String>) -> Self {
        self.hints.extend(hints);
        self
    }
}
