//! The result of following one of rustc's passes.

use crate::shape::ty::ItemId;

/// A walk through the types. The longer of two is the greater.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Walk {
    pub steps: usize,
    /// An item on it.
    pub item: ItemId,
}
