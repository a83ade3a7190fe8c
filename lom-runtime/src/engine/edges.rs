//! Finds the edge of one state that a child's name takes.

use crate::tables::{Edge, State, Tables, Term};
use crate::xml::Name;

/// Up to this many edges are tried one by one. Most comparisons end at the length of the name, so
/// that is faster than a binary search.
const MAX_SCANNED: usize = 24;

/// The edge of a state that matches a name.
///
/// A state lists its elements first, sorted by name, and then its wildcards. So an element wins.
#[inline(always)]
pub(super) fn find_edge<'t>(
    tables: &'t Tables,
    state: &State,
    name: &Name<'_>,
) -> Option<&'t Edge> {
    let edges = &tables.edges[state.edges.range()];
    if edges.len() > MAX_SCANNED {
        return binary_search(tables, edges, name);
    }
    #[expect(clippy::manual_find, reason = "`find` would not be inlined")]
    for edge in edges {
        if matches(tables, edge, name) {
            return Some(edge);
        }
    }
    None
}

#[inline]
pub(super) fn is_wildcard(edge: &Edge) -> bool {
    matches!(edge.term, Term::Wildcard(_))
}

#[inline(always)]
fn matches(tables: &Tables, edge: &Edge, name: &Name<'_>) -> bool {
    match edge.term {
        Term::Element(declared, _) => tables[declared].matches(name),
        Term::Wildcard(wildcard) => tables[wildcard].allows(tables, name.namespace),
    }
}

#[inline(never)]
fn binary_search<'t>(tables: &'t Tables, edges: &'t [Edge], name: &Name<'_>) -> Option<&'t Edge> {
    let (elements, wildcards) = edges.split_at(edges.partition_point(|edge| !is_wildcard(edge)));
    let position = elements.partition_point(|edge| match edge.term {
        Term::Element(declared, _) => tables[declared].key() < (name.local, name.namespace),
        Term::Wildcard(_) => unreachable!("wildcards come after all elements"),
    });

    // If several particles have the name, this is the first in the schema, as in a scan.
    if let Some(edge) = elements.get(position)
        && matches(tables, edge, name)
    {
        return Some(edge);
    }
    wildcards.iter().find(|edge| matches(tables, edge, name))
}
