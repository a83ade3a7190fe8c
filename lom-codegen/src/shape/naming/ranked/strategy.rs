//! Finds another name for a label that did not get its plain one.

use crate::shape::label::{Label, LabelKind, Rank};
use crate::shape::naming::ident::{Casing, Punctuation, to_identifier, uri_tail};
use crate::shape::naming::ranked::aspects::{Context, case_word, foreign_namespace, has_suffix};
use crate::shape::naming::scope::suffix;

/// A way to tell a label from its rivals.
#[derive(Clone, Copy)]
pub(super) enum Strategy {
    /// `xml_lang` beside `lang`.
    Prefix,
    /// All of a token that is a URI.
    WholeUri,
    /// The longer words with this index, or else the longest.
    Alternative(usize),
    /// `title_attribute` beside `title_element`.
    Kind,
    /// `SyncContent` for the type `sync`, where `Sync` and `SyncType` are taken.
    OtherKind,
    /// `AMinusB` beside `AUnderscoreB`.
    Punctuation,
    /// `KgLower` beside `KgUpper`.
    Case,
    PunctuationAndCase,
    /// `note_after_price` for the second `note` of a sequence.
    Position,
    /// A digest of a token. A number would pass to another token when their order changes.
    Digest,
}

/// A label that did not get its plain name, and what it has that a rival has not.
pub(super) struct Loser {
    pub index: usize,
    pub plain: String,
    pub differs_in_namespace: bool,
    pub differs_in_kind: bool,
    pub differs_in_case: bool,
}

/// Returns the strategies in the order in which they are tried.
pub(super) fn strategies(alternatives: usize) -> Vec<Strategy> {
    let mut strategies = vec![Strategy::Prefix, Strategy::WholeUri];
    strategies.extend((0..alternatives).map(Strategy::Alternative));
    strategies.extend([
        Strategy::Kind,
        Strategy::OtherKind,
        Strategy::Punctuation,
        Strategy::Case,
        Strategy::PunctuationAndCase,
        Strategy::Position,
        Strategy::Digest,
    ]);
    strategies
}

impl Strategy {
    /// Returns the name that this strategy gives a label, if it applies to that.
    pub fn name(
        self,
        loser: &Loser,
        labels: &[&mut Label],
        casing: Casing,
        context: Context<'_>,
    ) -> Option<String> {
        let label = &*labels[loser.index];
        let words = uri_tail(&label.preferred_name);
        let is_token = label.kind == LabelKind::Token;
        let is_invented_type = label.rank == Rank::Invented
            && casing == Casing::Pascal
            && label.kind == LabelKind::Type;
        let joined = |first: &str, second: &str| {
            Some(to_identifier(
                &format!("{first} {second}"),
                casing,
                Punctuation::Signs,
            ))
        };
        let spelled_out = || to_identifier(words, casing, Punctuation::SpelledOut);

        match self {
            Self::Prefix if loser.differs_in_namespace => joined(
                context.prefixes.get(foreign_namespace(label, context)?)?,
                words,
            ),
            Self::WholeUri if is_token => Some(to_identifier(
                &label.preferred_name,
                casing,
                Punctuation::Signs,
            )),
            Self::Alternative(index) => {
                let longer = label
                    .alternatives
                    .get(index)
                    .or(label.alternatives.last())?;
                Some(to_identifier(longer, casing, Punctuation::Separates))
            }
            Self::Kind if (loser.differs_in_kind || is_invented_type) && !has_suffix(label) => {
                joined(words, suffix(label.kind))
            }
            Self::OtherKind if loser.differs_in_kind && casing == Casing::Pascal => {
                match label.kind {
                    LabelKind::Type => joined(words, "content"),
                    LabelKind::Element => joined(words, "document"),
                    _ => None,
                }
            }
            // The spaces in an invented name are not the schema's.
            Self::Punctuation if label.rank != Rank::Invented => Some(spelled_out()),
            Self::Case if loser.differs_in_case => joined(words, case_word(label)),
            Self::PunctuationAndCase if loser.differs_in_case && label.rank != Rank::Invented => {
                joined(&spelled_out(), case_word(label))
            }
            Self::Position if casing == Casing::Snake => {
                let previous = &labels[loser.index.checked_sub(1)?];
                joined(words, &format!("after {}", previous.preferred_name))
            }
            Self::Digest if is_token => Some(format!(
                "{}X{:04x}",
                loser.plain,
                digest(&label.preferred_name)
            )),
            _ => None,
        }
    }
}

/// Hashes text with FNV-1a, which gives the same on every machine and in every release.
fn digest(text: &str) -> u16 {
    const OFFSET_BASIS: u32 = 0x811c_9dc5;
    const PRIME: u32 = 0x0100_0193;

    let mut hash = OFFSET_BASIS;
    for byte in text.bytes() {
        hash = (hash ^ u32::from(byte)).wrapping_mul(PRIME);
    }
    (hash >> 16 ^ hash) as u16
}
