//! Wildcards, and the set operations on their namespaces (XSD Part 1 §3.10.6).

use lom_runtime::tables::Process;
use std::collections::BTreeSet;

/// An element or attribute wildcard.
///
/// Its namespaces are a finite set or the complement of one. That is more than XSD 1.0 can write,
/// so every union and intersection has a result, and [`Wildcard::is_expressible`] judges it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Wildcard {
    /// Whether the wildcard allows all namespaces but `namespaces`, instead of only those.
    pub negated: bool,
    /// The listed namespaces. `""` stands for no namespace.
    pub namespaces: BTreeSet<String>,
    pub process: Process,
}

impl Wildcard {
    /// Creates a wildcard that allows only these namespaces.
    pub fn only<'a>(namespaces: impl IntoIterator<Item = &'a str>, process: Process) -> Self {
        Self {
            negated: false,
            namespaces: namespaces.into_iter().map(String::from).collect(),
            process,
        }
    }

    /// Creates a wildcard that allows all namespaces but these.
    pub fn excluding<'a>(namespaces: impl IntoIterator<Item = &'a str>, process: Process) -> Self {
        Self {
            negated: true,
            ..Self::only(namespaces, process)
        }
    }

    /// Whether a name in this namespace matches (`cvc-wildcard-namespace`).
    pub fn allows(&self, namespace: &str) -> bool {
        self.namespaces.contains(namespace) != self.negated
    }

    /// Returns the wildcard that allows what either does (`cos-aw-union`). It keeps the
    /// `processContents` of `self`.
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a || b)
    }

    /// Returns the wildcard that allows what both do (`cos-aw-intersect`). It keeps the
    /// `processContents` of `self`.
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a && b)
    }

    /// Whether some name matches both wildcards.
    pub fn overlaps(&self, other: &Self) -> bool {
        !self.intersection(other).is_empty()
    }

    /// Whether `other` allows every namespace that this wildcard does (`cos-ns-subset`).
    pub fn is_subset(&self, other: &Self) -> bool {
        self.combine(other, |a, b| a && !b).is_empty()
    }

    /// Whether XSD 1.0 has such a wildcard. Its only complements are `##any`, which excludes
    /// nothing, and `##other`, which excludes unqualified names and at most one namespace.
    pub fn is_expressible(&self) -> bool {
        let is_any = self.namespaces.is_empty();
        let is_other = self.namespaces.contains("") && self.namespaces.len() <= 2;
        !self.negated || is_any || is_other
    }

    fn is_empty(&self) -> bool {
        !self.negated && self.namespaces.is_empty()
    }

    /// Applies a set operation. `operation` is told whether each of the two wildcards allows a
    /// namespace, and says whether the result does.
    fn combine(&self, other: &Self, operation: fn(bool, bool) -> bool) -> Self {
        // A namespace that neither lists is allowed by exactly those that are negated. The result
        // lists the namespaces for which the answer differs from that general one.
        let negated = operation(self.negated, other.negated);
        let is_exception = |namespace: &&String| {
            operation(self.allows(namespace), other.allows(namespace)) != negated
        };
        let listed = self.namespaces.union(&other.namespaces);
        Self {
            negated,
            namespaces: listed.filter(is_exception).cloned().collect(),
            process: self.process,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reads `a b` as a list of namespaces and `not a b` as its complement. `-` is no namespace.
    fn wildcard(text: &str) -> Wildcard {
        let words = text.split_whitespace().filter(|&word| word != "not");
        let namespaces = words.map(|word| word.trim_start_matches('-'));
        if text.starts_with("not") {
            Wildcard::excluding(namespaces, Process::Strict)
        } else {
            Wildcard::only(namespaces, Process::Strict)
        }
    }

    #[test]
    fn union_and_intersection() {
        let cases = [
            // The two wildcards, their union and their intersection.
            ["a", "a", "a", "a"],
            ["a", "b", "a b", ""],
            ["a b", "b c", "a b c", "b"],
            ["not", "a", "not", "a"],
            ["not", "not a -", "not", "not a -"],
            ["not a -", "not b -", "not -", "not a b -"],
            ["not a -", "not -", "not -", "not a -"],
            ["not a -", "a -", "not", ""],
            ["not a -", "a b", "not -", "b"],
            ["not a -", "b -", "not a", "b"],
        ];
        for case in cases {
            let [a, b, union, intersection] = case.map(wildcard);
            assert_eq!(a.union(&b), union, "{case:?}");
            assert_eq!(b.union(&a), union, "{case:?}");
            assert_eq!(a.intersection(&b), intersection, "{case:?}");
            assert_eq!(b.intersection(&a), intersection, "{case:?}");
        }
    }

    #[test]
    fn subsets() {
        let cases = [
            ("a", "a b", true),
            ("a b", "a", false),
            ("not a -", "not", true),
            ("not", "not a -", false),
            ("not a -", "not -", true),
            ("not a -", "not b -", false),
            ("b", "not a -", true),
            ("a", "not a -", false),
            ("-", "not a -", false),
            ("not a -", "b", false),
        ];
        for (small, large, expected) in cases {
            let found = wildcard(small).is_subset(&wildcard(large));
            assert_eq!(found, expected, "{small} in {large}");
        }
    }

    #[test]
    fn only_two_kinds_of_complement_are_expressible() {
        for text in ["", "a b c", "not", "not -", "not a -"] {
            assert!(wildcard(text).is_expressible(), "{text}");
        }
        for text in ["not a", "not a b", "not a b -"] {
            assert!(!wildcard(text).is_expressible(), "{text}");
        }
    }
}
