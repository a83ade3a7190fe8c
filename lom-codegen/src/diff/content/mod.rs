//! Tells whether a content model accepts every sequence of children that another one did.
//!
//! Three methods are tried, from the cheapest to the most exact:
//!
//! 1. `embed` finds the old particles among the new ones. It proves the usual edits safe, however
//!    large the bounds are.
//! 2. `counts` compares how often each element may occur. It explains the usual breaking edits.
//! 3. `search` walks both automata. It is exact, but gives up if there are too many states.
//!
//! The result also says which old and new particles can match one child, since the declarations of
//! those must be compared next.

mod counts;
mod embed;
mod model;
mod outcome;
mod search;
mod tree;

pub(super) use model::ContentModel;
pub(super) use outcome::{Match, Narrowing, Outcome};
pub(super) use tree::Matcher;

/// Compares two content models.
pub(super) fn compare<'s>(old: &ContentModel<'s>, new: &ContentModel<'s>) -> Outcome<'s> {
    let narrowings = match embed::embed(&old.tree, &new.tree) {
        Some(matches) => return Outcome::included(matches),
        None => counts::narrowings(old, new),
    };
    let narrowings = if narrowings.is_empty() {
        match search::search(old, new) {
            Ok(matches) => return Outcome::included(matches),
            Err(narrowing) => vec![narrowing],
        }
    } else {
        narrowings
    };
    Outcome {
        narrowings,
        // The user should hear of every fault at once, so the children are still compared.
        matches: counts::matches_by_name(&old.tree, &new.tree),
    }
}
