//! A derive or an attribute that the user has asked for.

use crate::shape::item::Shape;
use crate::shape::label::Label;
use crate::shape::selector::{self, Target};

/// Something to add to all that a selector has picked.
pub(super) struct Request<'a, T> {
    pub selector: &'a str,
    pub targets: Vec<Target>,
    pub what: T,
}

impl<T> Request<'_, T> {
    /// Whether it is meant for wherever it can hold. Otherwise it must hold for each target.
    pub fn is_for_all(&self) -> bool {
        self.selector
            .split(['.', ':'])
            .any(|name| name == selector::ALL)
    }
}

/// Returns the label of the type, field or variant that a selector has picked.
pub(super) fn label_mut(shape: &mut Shape, target: Target) -> &mut Label {
    match target {
        Target::Item(id) => &mut shape[id].label,
        Target::Member(id, index) => shape[id].kind.label_mut(index),
        Target::Module(_) => unreachable!("a module has only a name"),
    }
}
