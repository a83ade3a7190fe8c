//! A community's vocabulary that a checker has been given.

use crate::model::{Part, Vocabulary};
use lom_runtime::vocabulary::VocabularyFacts;

/// The tokens of one source, and the elements that they are for.
#[derive(Debug, Clone)]
pub(crate) struct OwnVocabulary {
    pub(super) facts: VocabularyFacts,
    /// For each type that it names, LOM's vocabulary of that name. A profile's own has none.
    elements: Vec<Option<Vocabulary>>,
}

/// Whether a vocabulary is for a certain element.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Serves {
    Yes,
    /// It names a type that is not one of LOM's, which may be this element's under another name.
    Perhaps,
    No,
}

impl OwnVocabulary {
    pub fn new(facts: VocabularyFacts) -> Self {
        let names = facts.elements.iter();
        Self {
            elements: names.map(|name| Vocabulary::of_rust_type(name)).collect(),
            facts,
        }
    }

    pub(super) fn serves(&self, part: &Part) -> Serves {
        let mut named = self.elements.iter().flatten();
        if self.elements.is_empty() || named.any(|&vocabulary| part.is_vocabulary(vocabulary)) {
            Serves::Yes
        } else if self.elements.contains(&None) {
            Serves::Perhaps
        } else {
            Serves::No
        }
    }
}
