//! Builds a content model's states and edges from its particles.

use super::{Bounds, Edge, Model, ModelKind, Span, State, StateId, Tables, Term};

/// A content model with groups expanded.
#[derive(Debug, Clone)]
pub struct Particle {
    pub occurs: Bounds,
    pub kind: ParticleKind,
}

#[derive(Debug, Clone)]
pub enum ParticleKind {
    /// Its number, and what it matches: several terms where there is a substitution group.
    Leaf(u32, Vec<Term>),
    Sequence(Vec<Particle>),
    Choice(Vec<Particle>),
    All(Vec<Particle>),
}

/// How a particle can start.
#[derive(Default)]
struct Entry {
    edges: Vec<(Edge, Vec<Bounds>)>,
    emptiable: bool,
}

struct Builder<'t> {
    tables: &'t mut Tables,
    counted: bool,
}

impl Particle {
    /// Adds this model's automaton to the tables.
    pub fn compile(&self, tables: &mut Tables) -> Model {
        let first_edge = tables.edges.len() as u32;
        let first_state = StateId(tables.states.len() as u32);
        let mut builder = Builder {
            tables,
            counted: false,
        };
        let (kind, start) = if let ParticleKind::All(members) = &self.kind {
            (
                ModelKind::All {
                    optional: self.occurs.0 == 0,
                },
                builder.all(members),
            )
        } else {
            let entry = builder.particle(self, StateId::ACCEPT);
            // A model that is one optional loop starts in the state that it returns to.
            let is_loop =
                entry.emptiable && self.occurs.1 > 1 && !builder.tables[first_state].counted;
            let start = if is_loop {
                first_state
            } else {
                builder.before(&entry, StateId::ACCEPT)
            };
            (
                if builder.counted {
                    ModelKind::Counted
                } else {
                    ModelKind::Plain
                },
                start,
            )
        };
        Model::new(
            kind,
            start,
            Span(first_edge, tables.edges.len() as u32 - first_edge),
        )
    }
}

impl Builder<'_> {
    /// Builds a particle that `after` follows.
    fn particle(&mut self, particle: &Particle, after: StateId) -> Entry {
        let Bounds(min, max) = particle.occurs;
        let repeat = (max > 1).then(|| self.tables.add(State::new(Span::EMPTY, after)));
        let mut entry = self.term(&particle.kind, repeat.unwrap_or(after));
        // Empty occurrences can make up any minimum.
        let min = if entry.emptiable { 0 } else { min };
        if let Some(repeat) = repeat {
            let counted = min > 1 || max != Bounds::UNBOUNDED;
            let edges = self.edges(&entry);
            self.tables.states.to_mut()[repeat.0 as usize] = State {
                edges,
                next: after,
                counted,
            };
            if counted {
                self.counted = true;
                entry
                    .edges
                    .iter_mut()
                    .for_each(|(_, enters)| enters.insert(0, Bounds(min, max)));
            }
        }
        entry.emptiable = min == 0;
        entry
    }

    fn term(&mut self, kind: &ParticleKind, after: StateId) -> Entry {
        let mut entry = Entry::default();
        match kind {
            ParticleKind::Leaf(leaf, terms) => {
                entry.edges.extend(
                    terms
                        .iter()
                        .map(|&term| (Edge::new(term, *leaf, after), Vec::new())),
                );
            }
            ParticleKind::Choice(alternatives) => {
                for alternative in alternatives {
                    let Entry { edges, emptiable } = self.particle(alternative, after);
                    entry.edges.extend(edges);
                    entry.emptiable |= emptiable;
                }
            }
            // `xs:all` is legal only as a whole model, so it never comes here with members.
            ParticleKind::Sequence(members) | ParticleKind::All(members) => {
                entry.emptiable = true;
                let mut after = after;
                for (index, member) in members.iter().enumerate().rev() {
                    let first = self.particle(member, after);
                    if index > 0 {
                        after = self.before(&first, after);
                    }
                    if first.emptiable {
                        entry.edges.extend(first.edges);
                    } else {
                        entry = first;
                    }
                }
            }
        }
        entry
    }

    fn all(&mut self, members: &[Particle]) -> StateId {
        let mut entry = Entry::default();
        for member in members {
            let edges = self.term(&member.kind, StateId::ACCEPT).edges;
            entry.edges.extend(
                edges
                    .into_iter()
                    .map(|(edge, _)| (edge, vec![member.occurs])),
            );
        }
        let unmatchable = |member: &Particle| {
            member.occurs.0 > 0
                && matches!(&member.kind, ParticleKind::Leaf(_, terms) if terms.is_empty())
        };
        entry.emptiable = !members.iter().any(unmatchable);
        self.before(&entry, StateId::ACCEPT)
    }

    /// The state just before a particle that `after` follows.
    fn before(&mut self, entry: &Entry, after: StateId) -> StateId {
        let edges = self.edges(entry);
        self.tables.add(State::new(
            edges,
            if entry.emptiable {
                after
            } else {
                StateId::REJECT
            },
        ))
    }

    fn edges(&mut self, entry: &Entry) -> Span {
        let tables = &mut *self.tables;
        let enter = |(edge, enters): &(Edge, Vec<Bounds>)| {
            edge.enters(Span::append(&mut tables.bounds, enters.iter().copied()))
        };
        let mut edges: Vec<Edge> = entry.edges.iter().map(enter).collect();
        edges.sort_by_key(|edge| match edge.term {
            Term::Element(name, _) => (false, Some(tables[name].key()), edge.leaf),
            Term::Wildcard(_) => (true, None, edge.leaf),
        });
        Span::append(&mut tables.edges, edges)
    }
}
