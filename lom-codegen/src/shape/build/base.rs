//! Tells each enum of derived types or of substitutes what fields its base has.
//!
//! The base may be abstract, and so have no struct. Its fields are taken from the schema instead.

use crate::model::{Content, Particle, Term};
use crate::shape::build::builder::{Builder, Repetition};
use crate::shape::item::FieldKey;
use lom_runtime::tables::{Builtin, TypeId};
use std::collections::HashSet;
use std::rc::Rc;

impl Builder<'_> {
    /// Fills in `base_fields`. No item may still be pending.
    pub(super) fn store_base_fields(&mut self) {
        if !self.options.mapping.has_conveniences() {
            return;
        }
        let tables = &self.schema.tables;
        let derived = self
            .derived_enums
            .iter()
            .filter_map(|((ty, _), id)| Some(((*id)?, *ty)));
        let substitutes = self
            .substitution_enums
            .iter()
            .map(|(&head, &id)| (id, tables[head].ty));

        // The maps have no order, but each entry changes only its own item.
        for (id, base) in Vec::from_iter(derived.chain(substitutes)) {
            self.shape[id].base_fields = self.field_keys(base);
        }
    }

    /// Returns the key of each field that a type has. Some further keys may belong to no field.
    fn field_keys(&self, ty: TypeId) -> Vec<FieldKey> {
        if ty == Builtin::AnyType.id() {
            return Vec::new();
        }
        let Some(complex) = self.schema.complex(ty) else {
            return vec![FieldKey::Value];
        };

        let mut keys = Vec::new();
        if let Content::Simple(_) = complex.content {
            keys.push(FieldKey::Value);
        }
        let uses = complex.attributes.uses.iter();
        keys.extend(uses.map(|attribute| FieldKey::Attribute(attribute.name)));
        if let Some(particle) = complex.content.particle() {
            self.add_particle_keys(particle, &mut keys);
        }
        if let Content::Mixed(_) = complex.content {
            let prose = self.prose_enums.get(&self.owner_of_content(ty));
            keys.push(prose.map_or(FieldKey::MixedText, |&id| FieldKey::Group(id)));
        }
        if complex.attributes.wildcard.is_some() {
            keys.push(FieldKey::Extensions);
        }

        let mut seen = HashSet::new();
        keys.retain(|&key| seen.insert(key));
        keys
    }

    fn add_particle_keys(&self, particle: &Particle, keys: &mut Vec<FieldKey>) {
        match &particle.term {
            Term::Any(_) => keys.push(FieldKey::Extensions),
            Term::Element(id) => keys.push(match self.substitution_enums.get(id) {
                Some(&item) => FieldKey::Group(item),
                None => FieldKey::Element(self.schema.tables[*id].name),
            }),
            Term::Group(group) => {
                for repetition in [Repetition::InVariants, Repetition::AroundChoice] {
                    let item = self.groups.get(&(Rc::as_ptr(group), repetition));
                    keys.extend(item.map(|&item| FieldKey::Group(item)));
                }
                // The members are fields themselves where the group needs no item.
                for member in &group.members {
                    self.add_particle_keys(member, keys);
                }
            }
        }
    }
}
