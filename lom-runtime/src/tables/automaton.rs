//! Builds the states and edges of a content model from its particles.
//!
//! The automaton is built from right to left, so the state that follows a particle is always known
//! before the particle is built. Rows are numbered in the order in which they are added, and
//! generated code holds those numbers: a change in that order changes every user's output.

use super::bounds::Bounds;
use super::content::{Edge, Model, ModelKind, State, Term};
use super::id::StateId;
use super::schema::Tables;
use super::span::Span;

/// A particle of a content model in which all group references are expanded.
#[derive(Debug, Clone)]
pub struct Particle {
    /// How often the particle may occur.
    pub occurs: Bounds,
    /// What one occurrence matches.
    pub kind: ParticleKind,
}

/// The term of a [`Particle`].
#[derive(Debug, Clone)]
pub enum ParticleKind {
    /// An element or a wildcard, with its number (`Edge::leaf`) and what it matches. The head of a
    /// substitution group matches several terms, and an abstract element may match none.
    Leaf { number: u32, terms: Vec<Term> },
    /// An `xs:sequence` group.
    Sequence(Vec<Particle>),
    /// An `xs:choice` group.
    Choice(Vec<Particle>),
    /// An `xs:all` group.
    All(Vec<Particle>),
}

impl Particle {
    /// Adds the automaton of this content model to the tables.
    pub fn compile(&self, tables: &mut Tables) -> Model {
        let first_edge = tables.edges.len() as u32;
        let mut builder = Builder {
            tables,
            has_counters: false,
        };

        let start = match &self.kind {
            ParticleKind::All(members) => builder.all_group(members),
            _ => builder.whole_model(self),
        };
        let kind = match &self.kind {
            ParticleKind::All(_) => ModelKind::All {
                optional: self.occurs.is_optional(),
            },
            _ if builder.has_counters => ModelKind::Counted,
            _ => ModelKind::Plain,
        };

        let edge_count = tables.edges.len() as u32 - first_edge;
        Model::new(kind, start, Span::new(first_edge, edge_count))
    }

    /// Returns whether the particle is a required leaf that no element can match.
    fn is_unsatisfiable_leaf(&self) -> bool {
        let matches_nothing =
            matches!(&self.kind, ParticleKind::Leaf { terms, .. } if terms.is_empty());
        matches_nothing && !self.occurs.is_optional()
    }
}

/// The ways in which a particle can start.
#[derive(Default)]
struct FirstSet {
    /// An edge for each term that can match the particle's first child.
    edges: Vec<PendingEdge>,
    /// Whether the particle can match no children at all.
    emptiable: bool,
}

/// An edge that is not yet in the tables, because enclosing particles may add counters to it.
struct PendingEdge {
    edge: Edge,
    /// The bounds of the counted particles that the edge starts, outermost first.
    enters: Vec<Bounds>,
}

struct Builder<'t> {
    tables: &'t mut Tables,
    /// Whether any particle so far needs a counter.
    has_counters: bool,
}

impl Builder<'_> {
    /// Builds a content model that is not an `xs:all` group, and returns its start state.
    fn whole_model(&mut self, root: &Particle) -> StateId {
        let first_state = StateId::from_index(self.tables.states.len());
        let first = self.particle(root, StateId::ACCEPT);

        // A repeating particle adds its loop state before any other. If the loop is optional and
        // has no counter, a start state would be a copy of that state.
        if first.emptiable && root.occurs.repeats() && !self.tables[first_state].counted {
            first_state
        } else {
            self.add_state_before(&first, StateId::ACCEPT)
        }
    }

    /// Builds an `xs:all` group, and returns its only state.
    fn all_group(&mut self, members: &[Particle]) -> StateId {
        // The members may come in any order, so there is no state to move to. Each edge carries the
        // bounds of its member, and the engine counts which members it has seen.
        let mut first = FirstSet::default();
        for member in members {
            for mut pending in self.term(&member.kind, StateId::ACCEPT).edges {
                pending.enters = vec![member.occurs];
                first.edges.push(pending);
            }
        }

        // The engine finds the required members through their edges. One that has no edge would be
        // overlooked, so the state itself must refuse to end.
        first.emptiable = !members.iter().any(Particle::is_unsatisfiable_leaf);
        self.add_state_before(&first, StateId::ACCEPT)
    }

    /// Builds all the occurrences of a particle, which the state `after` follows.
    fn particle(&mut self, particle: &Particle, after: StateId) -> FirstSet {
        // Each occurrence of a repeating particle ends in a loop state, which starts another
        // occurrence or goes on to `after`. Its edges are not known until the term is built.
        let loop_state = if particle.occurs.repeats() {
            Some(self.tables.add(State::new(Span::EMPTY, after)))
        } else {
            None
        };
        let mut first = self.term(&particle.kind, loop_state.unwrap_or(after));

        // If the term can be empty, empty occurrences make up any minimum.
        let occurs = if first.emptiable {
            Bounds::new(0, particle.occurs.max())
        } else {
            particle.occurs
        };
        if let Some(loop_state) = loop_state {
            self.close_loop(loop_state, occurs, &mut first);
        }

        first.emptiable = occurs.is_optional();
        first
    }

    /// Gives a loop state its edges, and a counter if the bounds need one.
    fn close_loop(&mut self, loop_state: StateId, occurs: Bounds, first: &mut FirstSet) {
        // A plain loop is enough for `0..unbounded` and `1..unbounded`.
        let needs_counter = occurs.min() > 1 || !occurs.is_unbounded();

        let edges = self.add_edges(first);
        let state = &mut self.tables.states.to_mut()[loop_state.index()];
        state.edges = edges;
        state.counted = needs_counter;

        // Only an edge from outside starts the counter, so the loop's own edges were added first.
        if needs_counter {
            self.has_counters = true;
            for pending in &mut first.edges {
                pending.enters.insert(0, occurs);
            }
        }
    }

    /// Builds one occurrence of a particle, which the state `after` follows.
    fn term(&mut self, kind: &ParticleKind, after: StateId) -> FirstSet {
        match kind {
            ParticleKind::Leaf {
                number: leaf,
                terms,
            } => {
                let edges = terms.iter().map(|&term| PendingEdge {
                    edge: Edge::new(term, *leaf, after),
                    enters: Vec::new(),
                });
                FirstSet {
                    edges: edges.collect(),
                    emptiable: false,
                }
            }
            ParticleKind::Choice(alternatives) => self.choice(alternatives, after),
            // `xs:all` is legal only as a whole model (`cos-all-limited`), so one that comes here
            // has no members, and is the same as an empty sequence.
            ParticleKind::Sequence(members) | ParticleKind::All(members) => {
                self.sequence(members, after)
            }
        }
    }

    fn choice(&mut self, alternatives: &[Particle], after: StateId) -> FirstSet {
        let mut first = FirstSet::default();
        for alternative in alternatives {
            let of_alternative = self.particle(alternative, after);
            first.edges.extend(of_alternative.edges);
            first.emptiable |= of_alternative.emptiable;
        }
        first
    }

    fn sequence(&mut self, members: &[Particle], mut after: StateId) -> FirstSet {
        let mut first = FirstSet {
            edges: Vec::new(),
            emptiable: true,
        };
        for (index, member) in members.iter().enumerate().rev() {
            let of_member = self.particle(member, after);

            // The state before the first member belongs to whatever encloses the sequence.
            if index > 0 {
                after = self.add_state_before(&of_member, after);
            }

            // A required member hides the later members from the start of the sequence.
            if of_member.emptiable {
                first.edges.extend(of_member.edges);
            } else {
                first = of_member;
            }
        }
        first
    }

    /// Adds the state just before a particle that starts with `first` and that `after` follows.
    fn add_state_before(&mut self, first: &FirstSet, after: StateId) -> StateId {
        let edges = self.add_edges(first);
        let next = if first.emptiable {
            after
        } else {
            StateId::REJECT
        };
        self.tables.add(State::new(edges, next))
    }

    /// Adds the edges of one state, in the order that `State::edges` requires.
    fn add_edges(&mut self, first: &FirstSet) -> Span {
        let tables = &mut *self.tables;

        let mut edges = Vec::with_capacity(first.edges.len());
        for pending in &first.edges {
            let enters = Span::append(&mut tables.bounds, pending.enters.iter().copied());
            edges.push(pending.edge.enters(enters));
        }

        // The engine searches the elements by name, and tries the wildcards only after them.
        edges.sort_by_key(|edge| {
            let name = match edge.term {
                Term::Element(name, _) => Some(tables[name].key()),
                Term::Wildcard(_) => None,
            };
            let is_wildcard = name.is_none();
            (is_wildcard, name, edge.leaf)
        });
        Span::append(&mut tables.edges, edges)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tables::declarations::Name;
    use crate::tables::id::{ElementId, NameId};

    /// An element whose name is the letter of the alphabet at `index`.
    fn element(index: u32, occurs: Bounds) -> Particle {
        let term = Term::Element(NameId(index), ElementId(index));
        Particle {
            occurs,
            kind: ParticleKind::Leaf {
                number: index,
                terms: vec![term],
            },
        }
    }

    fn compile(occurs: Bounds, kind: ParticleKind) -> (Tables, Model) {
        let mut tables = Tables::default();
        for local in ["a", "b", "c"] {
            tables.add(Name::new("", local));
        }
        let model = Particle { occurs, kind }.compile(&mut tables);
        (tables, model)
    }

    #[test]
    fn only_bounds_that_a_loop_cannot_express_need_a_counter() {
        for (occurs, expected) in [
            (Bounds::ONCE, ModelKind::Plain),
            (Bounds::new(0, 1), ModelKind::Plain),
            (Bounds::ANY, ModelKind::Plain),
            (Bounds::new(1, Bounds::UNBOUNDED), ModelKind::Plain),
            (Bounds::new(2, Bounds::UNBOUNDED), ModelKind::Counted),
            (Bounds::new(0, 2), ModelKind::Counted),
        ] {
            let members = vec![element(0, occurs)];
            let (_, model) = compile(Bounds::ONCE, ParticleKind::Sequence(members));
            assert_eq!(model.kind, expected, "{occurs:?}");
        }
    }

    #[test]
    fn an_optional_loop_is_one_state_with_sorted_edges() {
        let alternatives = vec![element(2, Bounds::ONCE), element(0, Bounds::ONCE)];
        let (tables, model) = compile(Bounds::ANY, ParticleKind::Choice(alternatives));

        assert_eq!(*tables.states, [State::new(model.edges, StateId::ACCEPT)]);
        let leaves: Vec<u32> = tables.edges.iter().map(|edge| edge.leaf).collect();
        assert_eq!(leaves, [0, 2]);
        assert!(tables.edges.iter().all(|edge| edge.target == model.start));
    }

    #[test]
    fn an_edge_enters_nested_counters_from_the_outside_in() {
        let outer = Bounds::new(2, 3);
        let inner = Bounds::new(4, 5);
        let (tables, model) = compile(outer, ParticleKind::Sequence(vec![element(0, inner)]));

        let start = tables[model.start];
        assert_eq!(start.next, StateId::REJECT);
        let edge = tables.edges[start.edges.range()][0];
        assert_eq!(tables.bounds[edge.enters.range()], [outer, inner]);
    }
}
