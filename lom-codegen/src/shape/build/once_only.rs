//! How the once-only idiom changes types. See [`crate::marker`] for the idiom itself.
//!
//! A child with a marker occurs at most once, so its field is an `Option` even inside a repeated
//! choice. If a key requires that child too, the field is no `Option`. But these constraints belong
//! to the parent element and not to its type. A type that is used both with and without them
//! therefore gets two structs, and the *primary* one has its name.

use crate::marker::{markers_of, required_children};
use crate::model::{Particle, Term};
use crate::shape::build::builder::{Builder, ChildRule, ChildRules, Repr};
use crate::shape::item::{Cardinality, Field, FieldKind};
use lom_runtime::tables::{ElementId, NameId, TypeId};

impl Builder<'_> {
    /// Takes the primary rules of each type from the first element that gives it any. One that only
    /// has markers goes first, so that a key on one element leaves the others' type its name.
    pub(super) fn choose_primary_rules(&mut self) {
        let has_only_markers =
            |rules: &ChildRules| rules.iter().all(|rule| rule.marker().is_some());
        for element in self.schema.element_ids() {
            let rules = self.declared_rules(element);
            if !rules.is_empty()
                && let Repr::Struct(owner) = self.repr(self.schema.tables[element].ty)
            {
                let rules = self.effective_rules(owner, &rules);
                let known = self.primary_rules.get(&owner);
                if known.is_none_or(|known| !has_only_markers(known) && has_only_markers(&rules)) {
                    self.primary_rules.insert(owner, rules);
                }
            }
        }
    }

    /// Returns the rules that an element's own constraints state.
    fn declared_rules(&self, element: ElementId) -> ChildRules {
        let tables = &self.schema.tables;
        let mut rules = Vec::from_iter(
            markers_of(tables, element)
                .into_iter()
                .map(ChildRule::Marker),
        );
        if !rules.is_empty() && self.options.mapping.reads_occurrence_idioms() {
            rules.extend(
                required_children(tables, element).map(|child| ChildRule::Required(child.name)),
            );
        }
        rules
    }

    /// Returns the rules that decide the type of an element.
    pub(super) fn child_rules(&mut self, element: ElementId) -> ChildRules {
        let rules = self.declared_rules(element);
        let namespace = &self.schema.element(element).origin.namespace;
        if !rules.is_empty()
            || !self.options.mapping.reads_occurrence_idioms()
            || self.options.has_once_only_types(namespace)
        {
            return rules;
        }

        // The author of an extension who reuses such a type means it as it is used at home, and
        // does not know that the constraint stands on the element.
        match self.repr(self.schema.tables[element].ty) {
            Repr::Struct(owner)
                if self
                    .options
                    .has_once_only_types(&self.origin(owner).namespace) =>
            {
                self.primary_rules(owner).to_vec()
            }
            _ => rules,
        }
    }

    /// Returns the rules of the struct that has the name of a type.
    pub(super) fn primary_rules(&self, ty: TypeId) -> &[ChildRule] {
        self.primary_rules.get(&ty).map_or(&[], Vec::as_slice)
    }

    /// Returns the rules that apply to some child of a type, sorted. The others change nothing.
    pub(super) fn effective_rules(&self, ty: TypeId, rules: &[ChildRule]) -> ChildRules {
        let complex = self.schema.complex(ty);
        let Some(particle) = complex.and_then(|complex| complex.content.particle()) else {
            return ChildRules::new();
        };

        let mut effective = rules.to_vec();
        effective.retain(|&rule| match rule {
            ChildRule::Marker(_) => self.has_once_only_leaf(particle, &[rule]),
            ChildRule::Required(name) => {
                let declarations = self.declarations_of(name, particle);
                !declarations.is_empty()
                    && declarations.iter().all(|&id| self.is_once_only(id, rules))
            }
        });
        // The list is part of a key, so equal sets must give equal lists.
        effective.sort();
        effective.dedup();
        effective
    }

    /// Returns the declaration of each leaf that has a name.
    fn declarations_of(&self, name: NameId, particle: &Particle) -> Vec<ElementId> {
        let mut declarations = Vec::new();
        particle.for_each_leaf(&mut |leaf| match leaf.term {
            Term::Element(id) if self.schema.tables[id].name == name => declarations.push(id),
            _ => {}
        });
        declarations
    }

    /// Takes the `Option` from the field of each unordered child that a key requires.
    pub(super) fn require_children(
        &self,
        model: &Particle,
        rules: &[ChildRule],
        fields: &mut [Field],
    ) {
        for field in fields {
            if let FieldKind::Member { member, unordered: Some(_) } = &mut field.kind
                && let Some(name) = member.element_name
                && rules.contains(&ChildRule::Required(name))
                // Of two fields for one name, only one would get the child.
                && self.declarations_of(name, model).len() == 1 + member.later_leaves.len()
            {
                member.cardinality = Cardinality::One;
            }
        }
    }

    /// Whether a particle has an element that may occur only once under these rules.
    pub(super) fn has_once_only_leaf(&self, particle: &Particle, rules: &[ChildRule]) -> bool {
        let mut found = false;
        particle.for_each_leaf(&mut |leaf| {
            found |= matches!(leaf.term, Term::Element(id) if self.is_once_only(id, rules));
        });
        found
    }

    /// Whether an element may occur only once among its siblings, because its type fixes a marker.
    pub(super) fn is_once_only(&self, element: ElementId, rules: &[ChildRule]) -> bool {
        // A substitute may have another value, and so occur beside it.
        if !self.schema.element(element).substitutes.is_empty() {
            return false;
        }
        let Some(complex) = self.schema.complex(self.schema.tables[element].ty) else {
            return false;
        };
        let mut uses = complex.attributes.uses.iter();
        uses.any(|attribute| {
            attribute.is_fixed() && rules.contains(&ChildRule::Marker(attribute.name))
        })
    }
}
