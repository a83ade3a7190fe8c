//! How the once-only idiom changes types. See [`crate::marker`] for the idiom itself.
//!
//! A child with a marker occurs at most once, so its field is an `Option` even inside a repeated
//! choice. But the constraint belongs to the parent element and not to its type. A type that is
//! used both with and without it therefore gets two structs, and the *primary* one has its name.

use crate::marker::markers_of;
use crate::model::{Particle, Term};
use crate::shape::build::builder::{Builder, Markers, Repr};
use lom_runtime::tables::{ElementId, NameId, TypeId};

impl Builder<'_> {
    /// Takes the primary markers of each type from the first element that gives it any.
    pub(super) fn choose_primary_markers(&mut self) {
        let tables = &self.schema.tables;
        for element in self.schema.element_ids() {
            let markers = markers_of(tables, element);
            if !markers.is_empty()
                && let Repr::Struct(owner) = self.repr(tables[element].ty)
            {
                let markers = self.effective_markers(owner, &markers);
                self.primary_markers.entry(owner).or_insert(markers);
            }
        }
    }

    /// Returns the markers of the struct that has the name of a type.
    pub(super) fn primary_markers(&self, ty: TypeId) -> &[NameId] {
        self.primary_markers.get(&ty).map_or(&[], Vec::as_slice)
    }

    /// Returns the markers that some child of a type has, sorted. The others change nothing.
    pub(super) fn effective_markers(&self, ty: TypeId, markers: &[NameId]) -> Markers {
        let complex = self.schema.complex(ty);
        let Some(particle) = complex.and_then(|complex| complex.content.particle()) else {
            return Markers::new();
        };

        let mut effective = markers.to_vec();
        effective.retain(|&marker| self.has_once_only_leaf(particle, &[marker]));
        // The list is part of a key, so equal sets must give equal lists.
        effective.sort();
        effective.dedup();
        effective
    }

    /// Whether a particle has an element that may occur only once under these markers.
    pub(super) fn has_once_only_leaf(&self, particle: &Particle, markers: &[NameId]) -> bool {
        let mut found = false;
        particle.for_each_leaf(&mut |leaf| {
            found |= matches!(leaf.term, Term::Element(id) if self.is_once_only(id, markers));
        });
        found
    }

    /// Whether an element may occur only once among its siblings, because its type fixes a marker.
    pub(super) fn is_once_only(&self, element: ElementId, markers: &[NameId]) -> bool {
        // A substitute may have another value, and so occur beside it.
        if !self.schema.element(element).substitutes.is_empty() {
            return false;
        }
        let Some(complex) = self.schema.complex(self.schema.tables[element].ty) else {
            return false;
        };
        let mut uses = complex.attributes.uses.iter();
        uses.any(|attribute| attribute.is_fixed() && markers.contains(&attribute.name))
    }
}
