//! All that decides how a record is judged.

use super::own_vocabulary::OwnVocabulary;
use super::policy::Policy;
use super::profile::ProfileSchema;
use lom_runtime::{Limits, Validator};

/// The schema, the extensions, the limits and the policy by which to judge.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rulebook<'c> {
    /// Has LOM's own schema, the extension types and the limits.
    pub validator: &'c Validator<'static>,
    /// The schema to use in place of LOM's own.
    pub profile: Option<&'c ProfileSchema>,
    pub vocabularies: &'c [OwnVocabulary],
    pub policy: &'c Policy,
}

impl<'c> Rulebook<'c> {
    /// Creates the rulebook of the standard alone.
    pub fn standard(validator: &'c Validator<'static>, policy: &'c Policy) -> Self {
        Self {
            validator,
            profile: None,
            vocabularies: &[],
            policy,
        }
    }

    pub fn limits(&self) -> Limits {
        self.validator.current_limits()
    }
}
