//! The keys that a keyref can see: the node tables of XML Schema Part 1, §3.11.5.
//!
//! An element's table for a constraint holds the keys that the constraint found on that element,
//! and those in the tables of its children. A key that comes from two children names two nodes, so
//! it is left out, unless the element has it itself.

use crate::tables::ConstraintId;
use std::collections::hash_map::{Entry, HashMap};

/// A set of keys. Each is the canonical values of a target's fields, joined into one string.
#[derive(Debug, Default)]
pub(super) struct Keys(HashMap<String, Nodes>);

/// How many nodes have a key.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Nodes {
    One,
    /// The key must be remembered until the parent ends, or a third child would bring it back.
    Several,
}

impl Keys {
    /// Adds a key, and returns whether it is new.
    pub fn insert(&mut self, key: String) -> bool {
        self.0.insert(key, Nodes::One).is_none()
    }

    /// Adds the keys of one more child.
    fn add_child(&mut self, child: Self) {
        for key in child.0.into_keys() {
            match self.0.entry(key) {
                Entry::Occupied(mut known) => *known.get_mut() = Nodes::Several,
                Entry::Vacant(new) => {
                    new.insert(Nodes::One);
                }
            }
        }
    }
}

/// The keys of one constraint.
#[derive(Debug)]
pub(super) struct NodeTable {
    pub constraint: ConstraintId,
    keys: Keys,
}

/// The tables of the element that is ending, one for each constraint.
#[derive(Debug)]
pub(super) struct ElementTables(Vec<NodeTable>);

impl ElementTables {
    /// Adds the keys that a constraint found on the element itself.
    pub fn add_own(&mut self, constraint: ConstraintId, keys: Keys) {
        let mut tables = self.0.iter_mut();
        match tables.find(|table| table.constraint == constraint) {
            // The element's own keys never conflict with those of its descendants.
            Some(table) => table.keys.0.extend(keys.0),
            None => self.0.push(NodeTable { constraint, keys }),
        }
    }

    pub fn contains(&self, constraint: ConstraintId, key: &str) -> bool {
        self.0
            .iter()
            .any(|table| table.constraint == constraint && table.keys.0.contains_key(key))
    }

    pub fn into_tables(self) -> Vec<NodeTable> {
        self.0
    }
}

/// The tables that open elements have received from their children so far.
#[derive(Debug, Default)]
pub(super) struct PendingTables {
    /// In ascending order of depth, since an element takes its own when it ends.
    tables: Vec<Pending>,
}

#[derive(Debug)]
struct Pending {
    /// The depth of the open element that has received it.
    depth: usize,
    table: NodeTable,
}

impl PendingTables {
    /// Gives the table of a child that has ended to its parent, which is at `depth`.
    pub fn add(&mut self, depth: usize, table: NodeTable) {
        // The child has taken its own tables, so the parent's are the last ones.
        let innermost_first = self.tables.iter_mut().rev();
        let known = innermost_first
            .take_while(|pending| pending.depth == depth)
            .find(|pending| pending.table.constraint == table.constraint);
        match known {
            Some(pending) => pending.table.keys.add_child(table.keys),
            None => self.tables.push(Pending { depth, table }),
        }
    }

    /// Takes the tables of the element that ends at `depth`, without the keys that conflict.
    pub fn take(&mut self, depth: usize) -> ElementTables {
        let first = self.tables.partition_point(|pending| pending.depth < depth);
        let mut tables = Vec::new();
        for Pending { mut table, .. } in self.tables.drain(first..) {
            // A conflict is not passed on: further up, the key may come again from elsewhere.
            table.keys.0.retain(|_, nodes| *nodes == Nodes::One);
            tables.push(table);
        }
        ElementTables(tables)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const KEY: ConstraintId = ConstraintId(0);
    const OTHER: ConstraintId = ConstraintId(1);

    fn keys(letters: &str) -> Keys {
        let mut keys = Keys::default();
        for letter in letters.chars() {
            assert!(keys.insert(letter.to_string()));
        }
        keys
    }

    fn table(constraint: ConstraintId, letters: &str) -> NodeTable {
        NodeTable {
            constraint,
            keys: keys(letters),
        }
    }

    fn visible(tables: &ElementTables, constraint: ConstraintId) -> String {
        ('a'..='z')
            .filter(|letter| tables.contains(constraint, &letter.to_string()))
            .collect()
    }

    #[test]
    fn a_key_from_several_children_is_left_out_unless_the_element_has_it() {
        let mut pending = PendingTables::default();
        for child in ["abc", "bcd", "c"] {
            pending.add(1, table(KEY, child));
        }
        let mut tables = pending.take(1);
        assert_eq!(visible(&tables, KEY), "ad");

        tables.add_own(KEY, keys("be"));
        assert_eq!(visible(&tables, KEY), "abde");
    }

    #[test]
    fn depths_and_constraints_are_kept_apart() {
        let mut pending = PendingTables::default();
        pending.add(1, table(KEY, "ab"));
        pending.add(2, table(KEY, "a"));
        pending.add(2, table(OTHER, "ac"));

        let inner = pending.take(2);
        assert_eq!(visible(&inner, KEY), "a");
        assert_eq!(visible(&inner, OTHER), "ac");
        assert_eq!(visible(&pending.take(1), KEY), "ab");
    }
}
