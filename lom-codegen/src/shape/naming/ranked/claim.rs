//! Decides which of some rivals gets the plain name.

use crate::shape::label::{Label, Rank};
use crate::shape::naming::ranked::aspects::{Context, foreign_namespace, has_suffix};

/// How strong the claim of a label to a name is. The fields count in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    is_synthetic: bool,
    is_from_schema: bool,
    /// A name of another namespace is written with a prefix, so it is not spelled like the plain
    /// one.
    is_local: bool,
    spelling: Spelling,
    rank: Rank,
    /// `PartyType` can only become `PartyTypeType` if it is the name of a type.
    has_suffix_already: bool,
}

/// How much of a name in the schema its Rust name keeps.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Spelling {
    Words,
    /// All but the case of its letters.
    Letters,
    Exact,
}

/// Returns the position of the rival that gets the plain name, if one does.
pub(super) fn strongest(rivals: &[&Label], plain: &str, context: Context<'_>) -> Option<usize> {
    let claims: Vec<Claim> = rivals
        .iter()
        .map(|rival| Claim::of(rival, plain, context))
        .collect();
    let best = claims.iter().max()?;
    let mut tied = (0..rivals.len()).filter(|&position| claims[position] == *best);
    let first = tied.next()?;

    // Two uses of one element differ only in their order, so that must decide.
    let is_same = |other: &Label| {
        let first = rivals[first];
        other.preferred_name == first.preferred_name
            && other.alternatives == first.alternatives
            && other.kind == first.kind
            && other.namespace == first.namespace
    };
    tied.all(|position| is_same(rivals[position]))
        .then_some(first)
}

impl Claim {
    fn of(label: &Label, plain: &str, context: Context<'_>) -> Self {
        let words = &label.preferred_name;
        let spelling = if label.rank == Rank::Invented {
            Spelling::Words
        } else if words == plain {
            Spelling::Exact
        } else if words.to_lowercase() == plain.to_lowercase() {
            Spelling::Letters
        } else {
            Spelling::Words
        };
        Self {
            is_synthetic: label.rank == Rank::Synthetic,
            is_from_schema: label.rank != Rank::Invented,
            is_local: foreign_namespace(label, context).is_none(),
            spelling,
            rank: label.rank,
            has_suffix_already: has_suffix(label),
        }
    }
}
