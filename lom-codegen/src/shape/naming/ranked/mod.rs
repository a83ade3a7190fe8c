//! The rule of mapping 2 for a clash of names. It does not depend on the order of the schema.
//!
//! If the first label got the name, a token `A+` above `A` would take the variant `A`, and programs
//! that still compile would write other data. So among *rivals*, which ask for one name, it goes to
//! the one with the strongest [`claim`]. If that is a tie, none gets it. The others are told apart
//! by the first [`strategy`] that gives them a name of their own.

mod aspects;
mod claim;
mod strategy;

pub(super) use aspects::Context;

use crate::diagnostics::Reporter;
use crate::shape::label::{Label, LabelKind};
use crate::shape::naming::scope::Scope;
use aspects::{case_word, plain_name};
use claim::strongest;
use std::collections::{BTreeMap, HashSet};
use strategy::{Loser, strategies};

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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Annotation;
    use crate::shape::label::Rank;
    use LabelKind::{Attribute, Element, Group, Synthetic, Token, Type};
    use std::collections::HashMap;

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
        check_tokens(&[("A+", "APlusUpper"), ("APlus", "APlus")]);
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
    fn a_nested_type_with_no_longer_name_says_its_kind() {
        let nested = |words: &[&str]| {
            label("", Type).invented(words.iter().copied().map(String::from).collect())
        };
        let rows = [
            (
                nested(&["items item", "order items item"]),
                "OrderItemsItem",
            ),
            (nested(&["items item"]), "ItemsItemType"),
        ];
        check(Scope::types, &rows);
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
