//! Walks two automata in step, in search of children that only the old one accepts.
//!
//! The walk is breadth first, so it finds the shortest such sequence.

use super::model::{ContentModel, State};
use super::outcome::{Match, Narrowing};
use lom_runtime::tables::Name;
use lom_runtime::xml;
use std::collections::{BTreeSet, HashSet};

/// The most children that one search tries. Counters and `xs:all` groups multiply the states.
const MAX_STEPS: usize = 500_000;

/// No schema can use this as a name or as a namespace, so it stands for all that they do not use.
const UNUSED: &str = "\0";

/// A child to try. All children that the two models treat alike have one symbol.
#[derive(Clone, Copy)]
enum Symbol<'m, 's> {
    Named(&'s Name),
    /// Any other child in this namespace.
    Other(&'m str),
}

/// A pair of states that has been reached.
struct Visit<'s> {
    old: State,
    new: State,
    /// The visit before this one, and the child that led here from it.
    from: Option<(usize, Option<&'s Name>)>,
}

/// Returns the particles that match the same children, if the new model accepts all that the old
/// one does.
pub(super) fn search<'s>(
    old: &ContentModel<'s>,
    new: &ContentModel<'s>,
) -> Result<Vec<Match<'s>>, Narrowing<'s>> {
    let alphabet = alphabet(old, new);
    let mut matches = Vec::new();
    let mut known_matches = HashSet::new();
    let mut seen = HashSet::from([(old.start(), new.start())]);
    let mut visits = vec![Visit {
        old: old.start(),
        new: new.start(),
        from: None,
    }];

    let mut current = 0;
    while current < visits.len() {
        if current * alphabet.len() > MAX_STEPS {
            return Err(Narrowing::Unproven);
        }
        if old.may_end(&visits[current].old) && !new.may_end(&visits[current].new) {
            return Err(Narrowing::Incomplete(children(&visits, current)));
        }

        for symbol in &alphabet {
            let child = symbol.as_child();
            let Some((old_state, old_matcher)) = old.step(&visits[current].old, &child) else {
                continue;
            };
            if old.is_abstract(&old_matcher) {
                continue;
            }
            let Some((new_state, new_matcher)) = new.step(&visits[current].new, &child) else {
                let mut children = children(&visits, current);
                children.push(symbol.name());
                return Err(Narrowing::Misplaced(children));
            };

            let found = Match {
                old: old_matcher,
                new: new_matcher,
            };
            if known_matches.insert(found.clone()) {
                matches.push(found);
            }
            if seen.insert((old_state.clone(), new_state.clone())) {
                visits.push(Visit {
                    old: old_state,
                    new: new_state,
                    from: Some((current, symbol.name())),
                });
            }
        }
        current += 1;
    }
    Ok(matches)
}

/// Returns each name that either model has, and one other name in each namespace that matters.
fn alphabet<'m, 's>(old: &'m ContentModel<'s>, new: &'m ContentModel<'s>) -> Vec<Symbol<'m, 's>> {
    let mut symbols = Vec::new();
    let mut names = HashSet::new();
    let mut namespaces = BTreeSet::from([UNUSED]);
    for leaf in old
        .tree
        .kind
        .leaves()
        .into_iter()
        .chain(new.tree.kind.leaves())
    {
        if let Some(name) = leaf.matcher.name()
            && names.insert(name)
        {
            symbols.push(Symbol::Named(name));
        }
        if let Some(wildcard) = leaf.matcher.wildcard() {
            namespaces.extend(wildcard.namespaces.iter().map(String::as_str));
        }
    }
    symbols.extend(namespaces.into_iter().map(Symbol::Other));
    symbols
}

/// Returns the children that lead to a visit.
fn children<'s>(visits: &[Visit<'s>], mut index: usize) -> Vec<Option<&'s Name>> {
    let mut children = Vec::new();
    while let Some((previous, child)) = visits[index].from {
        children.push(child);
        index = previous;
    }
    children.reverse();
    children
}

impl<'s> Symbol<'_, 's> {
    fn name(self) -> Option<&'s Name> {
        match self {
            Self::Named(name) => Some(name),
            Self::Other(_) => None,
        }
    }

    fn as_child(&self) -> xml::Name<'_> {
        let (namespace, local) = match *self {
            Self::Named(name) => (&*name.namespace, &*name.local),
            Self::Other(namespace) => (namespace, UNUSED),
        };
        xml::Name {
            namespace,
            local,
            qname: local,
        }
    }
}
