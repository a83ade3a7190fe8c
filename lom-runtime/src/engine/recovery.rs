//! Explains a child that its parent's content model refuses, and finds a way to go on.
//!
//! The aim is one message for one mistake. So the cursor moves as if the mistake were corrected,
//! and the child's own content is still checked where it is clear which declaration was intended.

use super::counters::CounterStack;
use super::cursor::Cursor;
use super::faults::parent_name;
use crate::diagnostic::{Code, Fault};
use crate::phrase::{alternatives, namespace, nearest, quote};
use crate::tables::{Edge, ElementId, Model, ModelKind, NameId, Tables, Term};
use crate::xml::{Name, Reader};

/// What becomes of a child whose name its parent's model does not have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum UnknownChildren {
    /// It counts as the element that it resembles, if there is one.
    MayBeMisspelt,
    /// Its siblings are judged as if it were not there.
    AreIgnored,
}

/// The outcome for a refused child.
pub(super) struct Recovered {
    /// It has no position yet.
    pub fault: Fault,
    /// What to validate the child by. With none, it is skipped.
    pub term: Option<Term>,
}

/// Recovers from the element that has just started, for which the cursor has no edge.
#[cold]
pub(super) fn recover(
    tables: &Tables,
    model: &Model,
    cursor: &mut Cursor,
    counters: &mut CounterStack,
    unknown_children: UnknownChildren,
    reader: &Reader<'_>,
) -> Recovered {
    let parent = parent_name(reader);
    // What was expected is worked out first, because recovery moves the cursor.
    let may_end = cursor.may_end(tables, model, counters);
    let end = may_end.then(|| format!("the end of `{parent}`"));
    let expected = describe(tables, &cursor.expected(tables, model, counters), end);

    let mut refusal = Refusal {
        tables,
        model,
        cursor,
        counters,
        name: reader.name(),
        parent,
        may_end,
        expected,
    };
    match refusal.edge_elsewhere() {
        Some(edge) => Recovered {
            fault: refusal.out_of_place(edge),
            term: Some(edge.term),
        },
        None => refusal.unknown_name(unknown_children),
    }
}

/// A refused child, and the position in its parent at which it stands.
struct Refusal<'r> {
    tables: &'r Tables,
    model: &'r Model,
    cursor: &'r mut Cursor,
    counters: &'r mut CounterStack,
    name: Name<'r>,
    parent: &'r str,
    /// Whether the parent could have ended in place of the child.
    may_end: bool,
    /// What could have come in place of the child, in words.
    expected: String,
}

impl<'r> Refusal<'r> {
    /// Every edge of the model.
    fn edges(&self) -> &'r [Edge] {
        &self.tables.edges[self.model.edges.range()]
    }

    /// Whether the particle of an edge comes before the one that the previous child matched.
    fn is_behind(&self, edge: &Edge) -> bool {
        self.cursor.leaf().is_some_and(|leaf| edge.leaf < leaf)
    }

    /// An edge for the child's name anywhere in the model. If there are several, the first that is
    /// not behind the cursor is the one most likely intended.
    fn edge_elsewhere(&self) -> Option<&'r Edge> {
        self.edges()
            .iter()
            .filter(|edge| match edge.term {
                Term::Element(declared, _) => self.tables[declared].matches(&self.name),
                Term::Wildcard(_) => false,
            })
            .min_by_key(|edge| (self.is_behind(edge), edge.leaf))
    }

    /// The model has the child, but not here: it is repeated, early or late.
    fn out_of_place(&mut self, edge: &Edge) -> Fault {
        let child = self.name.qname;
        let parent = self.parent;
        let expected = &self.expected;

        // `xs:all` has no order, so the only way to be out of place is to be one too many.
        let is_all = matches!(self.model.kind, ModelKind::All { .. });
        let is_beyond_maximum = self.may_end && self.cursor.would_repeat(self.tables, edge.leaf);
        if is_all || is_beyond_maximum || self.cursor.leaf() == Some(edge.leaf) {
            let message = format!("one `{child}` too many in `{parent}`: expected {expected}");
            return Fault::without_span(Code::REPEATED_ELEMENT, message);
        }

        if !self.may_end {
            let required = self.cursor.required(self.tables, self.model, self.counters);
            let required = required.concat();
            if !required.is_empty() && required.iter().all(|missing| missing.leaf < edge.leaf) {
                // The child is right, and something before it was left out.
                self.cursor.jump_past(edge);
                let missing = describe(self.tables, &required, None);
                let message = format!("`{parent}` lacks {missing} before `{child}`");
                return Fault::without_span(Code::MISSING_ELEMENT, message);
            }
        }

        // The cursor stays, so the children after this one are judged as if it were not there.
        let message =
            format!("`{child}` is not allowed at this place in `{parent}`: expected {expected}");
        let help = self
            .is_behind(edge)
            .then(|| format!("in `{parent}`, it comes before the element that now precedes it"));
        Fault::without_span(Code::UNEXPECTED_ELEMENT, message).help(help)
    }

    /// The model has no element of the child's name, which may be misspelt.
    fn unknown_name(&mut self, unknown_children: UnknownChildren) -> Recovered {
        let tables = self.tables;
        let message = format!(
            "`{}` is not allowed in `{}`: expected {}",
            self.name.qname, self.parent, self.expected
        );
        let fault = Fault::without_span(Code::UNEXPECTED_ELEMENT, message).about_unknown_name();
        if unknown_children == UnknownChildren::AreIgnored {
            return Recovered { fault, term: None };
        }

        let terms = self.edges().iter().map(|edge| edge.term);
        let Some(suggestion) = suggest(tables, terms, &self.name) else {
            return Recovered { fault, term: None };
        };

        // Count the child as the intended one, so that this is not also reported as missing. If
        // that one cannot come here either, the cursor stays.
        let intended = Name {
            namespace: &tables[suggestion.name].namespace,
            local: &tables[suggestion.name].local,
            qname: self.name.qname,
        };
        self.cursor
            .step(tables, self.model, &intended, self.counters);

        // A child in the wrong namespace is skipped. Its descendants are likely to be in that
        // namespace too, and each would be reported.
        let is_validated = intended.namespace == self.name.namespace;
        Recovered {
            fault: fault.help(suggestion.help),
            term: is_validated.then_some(Term::Element(suggestion.name, suggestion.element)),
        }
    }
}

/// Lists what some edges match, and then `last`, as alternatives.
pub(super) fn describe(tables: &Tables, edges: &[&Edge], last: Option<String>) -> String {
    let terms = edges.iter().map(|edge| match edge.term {
        Term::Element(name, _) => quote(&tables[name].local),
        Term::Wildcard(wildcard) => format!("an element {}", tables[wildcard].describe(tables)),
    });
    let text = alternatives(terms.chain(last));
    if text.is_empty() {
        "nothing".to_owned()
    } else {
        text
    }
}

/// The declared element that an unknown name was probably intended to be.
pub(super) struct Suggestion {
    name: NameId,
    element: ElementId,
    /// Tells the author what to write.
    pub help: String,
}

/// Finds the term with the same local name as `found`, or else with the nearest.
pub(super) fn suggest(
    tables: &Tables,
    terms: impl Iterator<Item = Term> + Clone,
    found: &Name<'_>,
) -> Option<Suggestion> {
    let mut elements = terms.filter_map(|term| match term {
        Term::Element(name, element) => Some((name, element)),
        Term::Wildcard(_) => None,
    });
    let locals = elements.clone().map(|(name, _)| &*tables[name].local);
    // `nearest` ignores case, so it could prefer another name to the exact one.
    let local = if locals.clone().any(|local| local == found.local) {
        found.local
    } else {
        nearest(found.local, locals)?
    };
    let (name, element) = elements.find(|&(name, _)| tables[name].local == local)?;

    let intended_namespace = &tables[name].namespace;
    let help = if intended_namespace == found.namespace {
        format!("write `{local}`")
    } else {
        format!(
            "it is in {}; write `{local}` in {}",
            namespace(found.namespace),
            namespace(intended_namespace)
        )
    };
    Some(Suggestion {
        name,
        element,
        help,
    })
}

#[cfg(test)]
mod tests {
    use crate::engine::testing::Schema;

    #[test]
    fn one_mistake_gives_one_message() {
        for (model, children, expected) in [
            ("(abc)", "ac", "`r` lacks `b` before `c`"),
            ("(a22bc22)", "aacc", "`r` lacks `b` before `c`"),
            ("(a[bc])", "a", "`r` lacks `b` or `c`"),
            ("(ab)", "aab", "one `a` too many in `r`: expected `b`"),
            (
                "<ab?c>",
                "acab",
                "one `a` too many in `r`: expected `b` or the end of `r`",
            ),
            ("(ab)", "axb", "`x` is not allowed in `r`: expected `b`"),
            ("(ab)", "Ab", "`A` is not allowed in `r`: expected `a`"),
            (
                "(a?bc)",
                "bac",
                "`a` is not allowed at this place in `r`: expected `c`",
            ),
            ("[]", "", "`r` lacks content, but its model can match none"),
        ] {
            let messages = Schema::with_model(model).messages_for_children(children);
            assert_eq!(messages, [expected], "{children} in {model}");
        }
    }

    #[test]
    fn each_missing_member_of_an_all_group_is_named() {
        let messages = Schema::with_model("<abc?d>").messages_for_children("b");
        assert_eq!(messages, ["`r` lacks `a`", "`r` lacks `d`"]);
    }
}
