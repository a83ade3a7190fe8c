//! The result of comparing two content models.

use super::tree::Matcher;
use crate::diagnostics::Site;
use lom_runtime::tables::Name;

/// What the new content model refuses, and how it treats the rest.
pub(in crate::diff) struct Outcome<'s> {
    /// It is empty if the new model accepts all that the old one did.
    pub narrowings: Vec<Narrowing<'s>>,
    pub matches: Vec<Match<'s>>,
}

/// An old and a new particle that can match the same child.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(in crate::diff) struct Match<'s> {
    pub old: Matcher<'s>,
    pub new: Matcher<'s>,
}

/// One way in which the new content model accepts less.
pub(in crate::diff) enum Narrowing<'s> {
    /// An element may not occur at all.
    Removed { name: &'s Name, old: Option<Site> },
    /// An element may occur only `max` times, where it could occur `was` times.
    Fewer {
        name: &'s Name,
        max: u64,
        was: u64,
        new: Option<Site>,
    },
    /// An element must occur `min` times, which is more than before.
    Required {
        name: &'s Name,
        min: u64,
        new: Option<Site>,
    },
    /// The wildcards no longer allow all that this one did.
    Wildcard { old: Option<Site> },
    /// The last of these children may not follow the others. `None` is one that a wildcard matched.
    Misplaced(Vec<Option<&'s Name>>),
    /// The content may not end after these children.
    Incomplete(Vec<Option<&'s Name>>),
    /// The models are too large to compare.
    Unproven,
}

impl<'s> Outcome<'s> {
    pub(super) fn included(matches: Vec<Match<'s>>) -> Self {
        Self {
            narrowings: Vec::new(),
            matches,
        }
    }
}
