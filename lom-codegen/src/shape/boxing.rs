//! Decides which fields and variants are boxed.
//!
//! A type cannot contain itself by value. A schema can only be recursive through an element, so
//! every element that lies on a cycle of types is boxed. Boxing them all, rather than as few as
//! would do, makes the result independent of the order of the schema.
//!
//! Reading a value takes several times its size in stack, and an absent child costs as much as a
//! present one. So mapping 2 also boxes the larger members of a large type. It goes by classes of
//! size, so that fields of one type are treated alike, and a small edit seldom changes a box.

use crate::shape::graph::{self, Components, Link, Via};
use crate::shape::hazards::Hazard;
use crate::shape::item::{Cardinality, ItemKind, Shape};
use crate::shape::pins::PinnedBoxes;
use crate::shape::size::Sizes;
use crate::shape::ty::{ItemId, Wrapper};

/// A type of up to this many bytes is left as it is, unless it is recursive.
const LARGE: usize = 4096;

/// The size to which a larger struct is brought down. It is also the limit for a recursive type,
/// which is on the stack once for each level of a document.
const SMALL: usize = 1024;

/// The classes of size in which the fields of a large struct are boxed, each from this many bytes.
const FIELD_CLASSES: [usize; 4] = [512, 256, 128, 64];

/// In a large enum, each variant above this size is boxed.
const LARGE_VARIANT: usize = 256;

/// A recursive enum is wide if its variants together take more than this.
const WIDE: usize = 512;

/// Above this size a type endangers the stack of an ordinary thread, in a debug build.
const HAZARDOUS: usize = 32 << 10;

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

/// Boxes the members that make a type large, if the mapping does so, and keeps the stack small for
/// what stays large. No cycle may be left without a box.
pub(super) fn bound_sizes(shape: &mut Shape, components: &Components, pinned: &PinnedBoxes) {
    let by_value = Components::of(shape, Link::is_by_value);
    let mut sizes = Sizes::new(shape.items.len());

    for id in by_value.members.into_iter().flatten() {
        let is_recursive = components.is_recursive(shape, id);
        let limit = if is_recursive { SMALL } else { LARGE };
        if shape.mapping.boxes_large_types() && sizes.of_all_members(&shape[id].kind) > limit {
            let mut links = Vec::from_iter(graph::links(&shape[id].kind));
            links.retain(|link| {
                link.is_by_value()
                    && link.can_have_pointer(shape)
                    && !pinned.contains(&(id, link.index))
            });
            let candidates = Candidates {
                id,
                links,
                sizes: &sizes,
            };
            match shape[id].kind {
                ItemKind::Struct(_) => candidates.shrink_struct(shape, limit),
                _ => candidates.box_where(shape, |_, size| size > LARGE_VARIANT),
            }
        }

        let size = sizes.measure(id, &shape[id].kind);
        if size > HAZARDOUS && !shape.mapping.boxes_large_types() {
            shape.note_hazard(Hazard::LargeType, id);
        }
        if let ItemKind::Enum(body) = &shape[id].kind
            && !body.is_value_enum()
        {
            let frame = if is_recursive { WIDE } else { HAZARDOUS };
            shape[id].is_wide_enum = sizes.of_all_members(&shape[id].kind) > frame;
        }
    }
}

/// The members of one item that may be boxed.
struct Candidates<'a> {
    id: ItemId,
    links: Vec<Link>,
    sizes: &'a Sizes,
}

impl Candidates<'_> {
    /// Boxes fields until the struct is small. Optional ones go first, since an absent one then
    /// costs next to nothing. A required one is boxed only if it is large itself, or to keep the
    /// limit.
    fn shrink_struct(&self, shape: &mut Shape, limit: usize) {
        self.box_where(shape, |_, size| size >= SMALL);
        for (cardinality, goal) in [(Cardinality::Optional, SMALL), (Cardinality::One, limit)] {
            for class in FIELD_CLASSES {
                if self.sizes.of_all_members(&shape[self.id].kind) > goal {
                    self.box_where(shape, |link, size| {
                        link.cardinality == cardinality && size >= class
                    });
                }
            }
        }
    }

    /// Boxes each member for whose link and size `should_box` holds.
    fn box_where(&self, shape: &mut Shape, should_box: impl Fn(&Link, usize) -> bool) {
        for link in &self.links {
            if should_box(link, self.sizes.of_item(link.target)) {
                shape.set_pointer(self.id, link.index, Some(Wrapper::Box));
            }
        }
    }
}
