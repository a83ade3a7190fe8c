//! Decides which fields and variants are boxed.
//!
//! A type cannot contain itself by value. A schema can only be recursive through an element, so
//! every element that lies on a cycle of types is boxed, and nothing else is. Boxing them all,
//! rather than as few as would do, makes the result independent of the order of the schema.

use crate::shape::graph::{self, Components, Link, Via};
use crate::shape::item::Shape;
use crate::shape::ty::{ItemId, Wrapper};

/// Boxes the elements that lie on a cycle of types.
pub(super) fn box_cycles(shape: &mut Shape) {
    let components = Components::of(shape, Link::is_by_value);
    for id in (0..shape.items.len()).map(ItemId) {
        for link in Vec::from_iter(graph::links(&shape[id].kind)) {
            if link.via == Via::Element && link.is_by_value() && components.is_on_cycle(id, &link) {
                shape.set_pointer(id, link.index, Some(Wrapper::Box));
            }
        }
    }
}
