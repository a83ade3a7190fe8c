//! The rule of mapping 2 for a clash of names. It does not depend on the order of the schema.
//!
//! If the first label got the name, a token `A+` above `A` would take the variant `A`, and programs
//! that still compile would write other data. So among *rivals*, which ask for one name, it goes to
//! the one with the strongest [`Claim`]. If that is a tie, none gets it. The others are told apart by
//! the first [`Strategy`] that gives them a name of their own.

use crate::diagnostics::Reporter;
use crate::shape::label::{Label, LabelKind, Rank};
use crate::shape::naming::ident::{Casing, Punctuation, to_identifier, uri_tail};
use crate::shape::naming::scope::{Scope, suffix};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Where some labels are.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    /// The namespace of the item or module that they are in.
    pub namespace: &'a str,
    /// The prefix for each namespace.
    pub prefixes: &'a HashMap<String, String>,
}

/// How strong the claim of a label to a name is. The fields count in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    is_synthetic: bool,
    is_from_schema: bool,
    /// A name of another namespace is written with a prefix, so it is not spelled like the plain one.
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

/// A way to tell a label from its rivals.
#[derive(Clone, Copy)]
enum Strategy {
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
struct Loser {
    index: usize,
    plain: String,
    differs_in_namespace: bool,
    differs_in_kind: bool,
    differs_in_case: bool,
}

impl Scope {
    /// Names all the labels of a scope.
    pub(super) fn assign_by_rank(
        mut self,
        mut labels: Vec<&mut Label>,
        context: Context<'_>,
        reporter: &mut Reporter,
    ) {
        for label in &mut labels {
            self.assign_hinted(label, reporter);
        }
        let mut losers = self.assign_plain_names(&mut labels, context);

        let alternatives = losers
            .iter()
            .map(|loser| labels[loser.index].alternatives.len());
        for strategy in strategies(alternatives.max().unwrap_or(0)) {
            // A name that two labels ask for in one round goes to neither.
            let mut requests: BTreeMap<String, Vec<usize>> = BTreeMap::new();
            for loser in &losers {
                if let Some(name) = strategy.name(loser, &labels, self.casing, context) {
                    requests.entry(name).or_default().push(loser.index);
                }
            }
            for (name, indices) in requests {
                if let [index] = indices[..]
                    && let Some(name) = self.claim(name)
                {
                    labels[index].name = name;
                }
            }
            losers.retain(|loser| labels[loser.index].name.is_empty());
        }

        for loser in losers {
            labels[loser.index].name = self.claim_numbered(&loser.plain);
        }
    }

    /// Gives each plain name to its strongest claimant, and returns the labels that are left.
    fn assign_plain_names(
        &mut self,
        labels: &mut [&mut Label],
        context: Context<'_>,
    ) -> Vec<Loser> {
        let mut rivals_by_name: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        let mut tokens = HashSet::new();
        for (index, label) in labels.iter().enumerate() {
            if label.kind == LabelKind::Token {
                tokens.insert(label.preferred_name.clone());
            }
            if label.name.is_empty() {
                let plain = plain_name(label, self.casing);
                rivals_by_name.entry(plain).or_default().push(index);
            }
        }

        let mut losers = Vec::new();
        for (plain, indices) in rivals_by_name {
            let rivals: Vec<&Label> = indices.iter().map(|&index| &*labels[index]).collect();
            let first = rivals[0];
            let claimed = self.claim(plain.clone());
            // `mW` would be `MW`, which reads as the token `MW`, whose own name is `Mw`.
            let is_misleading =
                tokens.contains(&plain) && rivals.iter().all(|rival| rival.preferred_name != plain);
            let is_reserved = claimed.is_none() || is_misleading;

            let differs_in_namespace = rivals
                .iter()
                .any(|rival| rival.namespace != first.namespace);
            let differs_in_kind = is_reserved
                || rivals
                    .iter()
                    .any(|rival| rival.kind != first.kind || rival.rank != first.rank);
            let differs_in_case = rivals
                .iter()
                .any(|rival| case_word(rival) != case_word(first));

            let winner = strongest(&rivals, &plain, context).map(|position| indices[position]);
            for index in indices {
                if let Some(name) = &claimed
                    && winner == Some(index)
                    && !is_reserved
                {
                    labels[index].name.clone_from(name);
                    continue;
                }
                losers.push(Loser {
                    index,
                    plain: plain.clone(),
                    differs_in_namespace,
                    differs_in_kind,
                    differs_in_case,
                });
            }
        }
        losers
    }
}

/// Returns the name that a label has if nothing else asks for it.
fn plain_name(label: &Label, casing: Casing) -> String {
    let punctuation = match label.kind {
        LabelKind::Token => Punctuation::Signs,
        _ => Punctuation::Separates,
    };
    to_identifier(uri_tail(&label.preferred_name), casing, punctuation)
}

/// Returns the position of the rival that gets the plain name, if one does.
fn strongest(rivals: &[&Label], plain: &str, context: Context<'_>) -> Option<usize> {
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

fn foreign_namespace<'l>(label: &'l Label, context: Context<'_>) -> Option<&'l str> {
    let namespace = label.namespace.as_deref()?;
    (!namespace.is_empty() && namespace != context.namespace).then_some(namespace)
}

/// Whether a name ends with the word for its kind.
fn has_suffix(label: &Label) -> bool {
    plain_name(label, Casing::Pascal).ends_with(suffix(label.kind))
}

/// Returns the word for the case of a name's letters.
fn case_word(label: &Label) -> &'static str {
    let words = &label.preferred_name;
    if !words.contains(char::is_uppercase) {
        "lower"
    } else if !words.contains(char::is_lowercase) {
        "upper"
    } else if words.starts_with(char::is_uppercase) {
        "capitalized"
    } else {
        "camel"
    }
}

/// Returns the strategies in the order in which they are tried.
fn strategies(alternatives: usize) -> Vec<Strategy> {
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
    fn name(
        self,
        loser: &Loser,
        labels: &[&mut Label],
        casing: Casing,
        context: Context<'_>,
    ) -> Option<String> {
        let label = &*labels[loser.index];
        let words = uri_tail(&label.preferred_name);
        let is_token = label.kind == LabelKind::Token;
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
                Punctuation::Separates,
            )),
            Self::Alternative(index) => {
                let longer = label
                    .alternatives
                    .get(index)
                    .or(label.alternatives.last())?;
                Some(to_identifier(longer, casing, Punctuation::Separates))
            }
            Self::Kind if loser.differs_in_kind && !has_suffix(label) => {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Annotation;
    use LabelKind::{Attribute, Element, Group, Synthetic, Token, Type};

    fn label(words: &str, kind: LabelKind) -> Label {
        Label::new(words, kind, Annotation::default(), "")
    }

    fn names(scope: Scope, mut labels: Vec<Label>) -> Vec<String> {
        let context = Context {
            namespace: "urn:own",
            prefixes: &HashMap::from([("urn:dc".to_owned(), "dc".to_owned())]),
        };
        scope.assign_by_rank(
            labels.iter_mut().collect(),
            context,
            &mut Reporter::default(),
        );
        labels.into_iter().map(|label| label.name).collect()
    }

    /// Checks that each label gets its name, both in this order and in the opposite one.
    #[track_caller]
    fn check(scope: fn() -> Scope, rows: &[(Label, &str)]) {
        let (mut labels, mut expected): (Vec<Label>, Vec<&str>) = rows.iter().cloned().unzip();
        assert_eq!(names(scope(), labels.clone()), expected);
        labels.reverse();
        expected.reverse();
        assert_eq!(names(scope(), labels), expected);
    }

    #[track_caller]
    fn check_tokens(rows: &[(&str, &str)]) {
        let rows = rows.iter().map(|&(text, name)| (label(text, Token), name));
        check(Scope::variants, &Vec::from_iter(rows));
    }

    #[test]
    fn the_exact_spelling_gets_the_plain_name() {
        check_tokens(&[
            ("A+", "APlus"),
            ("A", "A"),
            ("A-", "AMinus"),
            ("a", "ALower"),
        ]);
        check_tokens(&[("easy.", "EasyDot"), ("easy", "Easy")]);
        check_tokens(&[("é", "É"), ("e", "E")]);
    }

    #[test]
    fn without_an_exact_spelling_no_token_gets_it() {
        check_tokens(&[("kg", "KgLower"), ("KG", "KgUpper")]);
        check_tokens(&[("a-b", "AMinusB"), ("a b", "ASpaceB")]);
        check_tokens(&[("urn:x:b", "UrnXB"), ("urn:y:b", "UrnYB")]);
        check_tokens(&[("mW", "MWToken"), ("MW", "Mw")]);
    }

    #[test]
    fn tokens_that_differ_only_beyond_the_longest_name_do_not_swap() {
        let long = |end: &str| label(&("word ".repeat(30) + end), Token);
        let mut forwards = names(Scope::variants(), vec![long("a"), long("b")]);
        assert_ne!(forwards[0], forwards[1]);
        forwards.reverse();
        assert_eq!(
            names(Scope::variants(), vec![long("b"), long("a")]),
            forwards
        );
    }

    #[test]
    fn fields_are_told_apart_by_namespace_and_by_kind() {
        let rows = [
            (label("title", Element).in_namespace("urn:dc"), "dc_title"),
            (label("Title", Element).in_namespace("urn:own"), "title"),
            (label("id", Element), "id_element"),
            (label("id", Attribute), "id_attribute"),
            (label("value", Attribute), "value_attribute"),
            (label("value", Synthetic), "value"),
        ];
        check(Scope::fields, &rows);
    }

    #[test]
    fn a_second_use_of_an_element_is_named_by_its_place() {
        let labels = ["note", "price", "note"].map(|words| label(words, Element));
        assert_eq!(
            names(Scope::fields(), labels.into()),
            ["note", "price", "note_after_price"]
        );
    }

    #[test]
    fn a_declared_type_comes_before_what_borrows_or_invents_its_name() {
        let nested = label("", Type).invented(vec!["item price".into(), "order item price".into()]);
        let rows = [
            (nested, "OrderItemPrice"),
            (label("item-price", Type), "ItemPrice"),
            (label("clef", Group).ranked(Rank::Borrowed), "ClefGroup"),
            (label("clef", Type), "Clef"),
            (label("PartyType", Element), "PartyTypeElement"),
            (label("PartyType", Type), "PartyType"),
            (label("string", Type), "StringType"),
        ];
        check(Scope::types, &rows);
    }
}
