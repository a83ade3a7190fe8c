//! The enums for elements whose type `xsi:type` can replace with a derived one.

use crate::model::{Annotation, Origin};
use crate::shape::build::builder::{Builder, ChildRule, Pending, Users};
use crate::shape::hazards::Hazard;
use crate::shape::item::{Enum, EnumRole, Variant, VariantKind};
use crate::shape::label::{Label, LabelKind, Rank};
use crate::shape::ty::{ItemId, Ty};
use lom_runtime::tables::TypeId;

impl Builder<'_> {
    /// Returns the enum of the types that an element declared with this type can have, unless one
    /// Rust type serves for them all.
    pub(super) fn derived_item(&mut self, declared: TypeId, rules: &[ChildRule]) -> Option<ItemId> {
        let key = (declared, rules.to_vec());
        if let Some(&known) = self.derived_enums.get(&key) {
            return known;
        }

        // Simple types and `xs:anyType` get no enum.
        let complex = self.schema.complex(declared)?;
        let origin = &self.schema.type_definition(declared)?.origin;

        let types = self.concrete_types(declared);
        let declared_repr = self.repr(declared);
        let has_twin = types
            .iter()
            .any(|&ty| ty != declared && self.retyping.is_nameable(ty));
        // An abstract type always needs the enum, because every instance must name another type.
        let is_needed = complex.is_abstract
            || types.iter().any(|&ty| self.repr(ty) != declared_repr)
            || (has_twin && self.keeps_type_with_value(origin));
        let id = is_needed.then(|| {
            let label = self.derived_label(declared);
            self.defer(label, origin, Pending::Derived(declared, rules.to_vec()))
        });
        self.derived_enums.insert(key, id);
        id
    }

    /// Whether a value holds an `xsi:type` that changes no field. Call it where one is expected.
    pub(super) fn keeps_type_with_value(&mut self, origin: &Origin) -> bool {
        if self.options.is_untyped(&origin.namespace) {
            return false;
        }
        let keeps = self.options.mapping.keeps_type_with_value();
        if !keeps {
            self.shape.hazards.note(
                Hazard::TypeWithoutField,
                origin.site,
                origin.innermost_name(),
            );
        }
        keeps
    }

    /// Returns the label of the enum, which is `AnyShape` for a type `shape`.
    fn derived_label(&self, declared: TypeId) -> Label {
        let origin = self.origin(declared);
        let name = origin.innermost_name();
        let words = match &origin.annotation.name_hint {
            Some(hint) => format!("any {}", hint.name),
            None => format!("any {name}"),
        };
        let doc = format!("`{name}`, or a type derived from it that `xsi:type` names.");
        Label::new(words, LabelKind::Type, Annotation::default(), doc).ranked(Rank::Invented)
    }

    /// Builds the enum that [`derived_item`](Self::derived_item) deferred.
    pub(super) fn derived_enum(&mut self, declared: TypeId, rules: &[ChildRule]) -> Enum {
        let mut variants = Vec::new();
        for ty in self.concrete_types(declared) {
            let content = self.exact_ty(ty, rules);
            // `xsi:type` can give this struct to any element that is declared with one of its
            // ancestors, so no list of names describes where it occurs.
            if let Ty::Item(id) = content {
                self.users.insert(id, Users::Unknown);
            }
            variants.push(Variant {
                label: self.type_label(ty, LabelKind::Type),
                kind: VariantKind::Derived(ty, content),
            });
        }

        let mut contents = variants.iter().filter_map(Variant::ty);
        let mut shared = None;
        if self.options.mapping.keeps_type_with_value()
            && let Some(first) = contents.next()
            && contents.all(|other| other == first)
        {
            shared = Some(first.clone());
        }
        Enum {
            role: EnumRole::Derived { declared, shared },
            variants,
        }
    }

    /// Returns the types that an element declared with this complex type can have: the type itself,
    /// then those that derive from it, in the order of the schema. None of them is abstract.
    fn concrete_types(&self, declared: TypeId) -> Vec<TypeId> {
        let schema = self.schema;
        // The `block` of an element plays no part, since all elements of the type share the enum.
        // Validation refuses a variant that one of them blocks.
        let blocked = schema
            .complex(declared)
            .expect("only a complex type gets an enum")
            .block;

        // The list is also the queue of a breadth-first search. A blocked step also hides all the
        // types that derive through it.
        let mut types = vec![declared];
        let mut next = 0;
        while let Some(base) = types.get(next) {
            if let Some(subtypes) = self.subtypes.get(base) {
                let is_allowed = |ty: &&TypeId| !blocked.contains(schema.tables[**ty].derivation);
                types.extend(subtypes.iter().filter(is_allowed));
            }
            next += 1;
        }
        // Ids follow the order of the schema. The declared type stays first.
        types[1..].sort();

        types.retain(|&ty| {
            // `xsi:type` cannot name an anonymous type.
            let is_reachable = ty == declared || schema.tables[ty].name.is_some();
            let complex = schema.complex(ty).expect("its base is complex");
            is_reachable && !complex.is_abstract
        });
        types
    }
}
