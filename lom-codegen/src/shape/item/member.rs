//! The particles that fields and variants stand for.
//!
//! A *leaf* is an element or wildcard particle. The leaves of a content model are numbered from 0,
//! in the order of the schema. The engine tells a generated reader which leaf each child matched,
//! so a field finds its children by number and compares no names. Within the type of a group,
//! leaves are numbered from the group's start, since the group may be used in several places.

use crate::shape::ty::Ty;
use lom_runtime::tables::NameId;

/// A run of consecutive leaves.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Leaves {
    pub first: u32,
    pub count: u32,
}

/// How often something occurs. Each variant allows more than the one before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cardinality {
    /// `T`.
    One,
    /// `Option<T>`.
    Optional,
    /// `Vec<T>`.
    Many,
}

/// A particle, as a field of a struct or an alternative of a choice.
#[derive(PartialEq)]
pub(crate) struct Member {
    /// The leaves whose elements go here: one for an element or a wildcard, and more for a group.
    pub leaves: Leaves,
    /// The further leaves of the same element, where an unordered group has it several times.
    pub later_leaves: Vec<u32>,
    pub cardinality: Cardinality,
    /// The name of the element. It is `None` for a group, a substitution group or a wildcard,
    /// whose values know their own names.
    pub element_name: Option<NameId>,
    pub ty: Ty,
}
