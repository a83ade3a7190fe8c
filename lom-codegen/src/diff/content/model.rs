//! The content model of a type, both as a tree and as an automaton.

use super::tree::{Matcher, Tree};
use crate::model::{Schema, Wildcard};
use lom_runtime::engine::Position;
use lom_runtime::tables::{self, Content, Name, Term, TypeId};
use lom_runtime::xml;
use std::rc::Rc;

/// The children that a type allows.
pub(in crate::diff) struct ContentModel<'s> {
    pub(super) schema: &'s Schema,
    pub(super) tree: Tree<'s>,
    /// A type has none if it allows no children, or is `xs:anyType`.
    automaton: Option<&'s tables::Model>,
}

/// How far some children have come. Without an automaton, there is only one such state.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State(Option<Position>);

impl<'s> ContentModel<'s> {
    pub fn of(schema: &'s Schema, ty: TypeId) -> Self {
        let particle = schema
            .complex(ty)
            .and_then(|complex| complex.content.particle());
        let automaton = match schema.tables[ty]
            .as_complex()
            .map(|complex| &complex.content)
        {
            Some(Content::Elements(model) | Content::Mixed(model)) => Some(model),
            _ => None,
        };
        Self {
            schema,
            tree: particle.map_or(Tree::EMPTY, |particle| Tree::new(schema, particle)),
            automaton,
        }
    }

    /// Returns how many children can have this name.
    pub fn most_occurrences(&self, name: &Name) -> u64 {
        self.tree.count(&|leaf| leaf.matcher.allows(name)).max()
    }

    pub(super) fn start(&self) -> State {
        State(
            self.automaton
                .map(|model| Position::start(&self.schema.tables, model)),
        )
    }

    /// Returns the state after a child and what it matches, unless it is refused.
    pub(super) fn step(
        &self,
        state: &State,
        child: &xml::Name<'_>,
    ) -> Option<(State, Matcher<'s>)> {
        let tables = &self.schema.tables;
        let (Some(model), Some(position)) = (self.automaton, &state.0) else {
            // The only leaf that such a type can have is the wildcard of `xs:anyType`.
            let any = self.tree.kind.leaves().first()?.matcher.clone();
            return Some((State(None), any));
        };
        let (next, term) = position.step(tables, model, child)?;
        let matcher = match term {
            Term::Element(_, id) => Matcher::element(self.schema, id),
            Term::Wildcard(id) => {
                let listed = tables[id].namespaces.iter();
                Matcher::Any(Rc::new(Wildcard {
                    negated: tables[id].negated,
                    namespaces: listed
                        .map(|&name| tables[name].namespace.to_string())
                        .collect(),
                    process: tables[id].process,
                }))
            }
        };
        Some((State(Some(next)), matcher))
    }

    pub(super) fn may_end(&self, state: &State) -> bool {
        match (self.automaton, &state.0) {
            (Some(model), Some(position)) => position.may_end(&self.schema.tables, model),
            _ => true,
        }
    }

    /// Whether this is the declaration of an abstract element, which no valid child matches.
    pub(super) fn is_abstract(&self, matcher: &Matcher<'_>) -> bool {
        matches!(*matcher, Matcher::Element(id, _) if self.schema.tables[id].is_abstract)
    }
}
