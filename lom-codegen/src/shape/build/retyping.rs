//! Decides where to expect an `xsi:type` that changes no field.
//!
//! XSD lets a document give any element a derived type. If that adds fields, the element gets an
//! enum. If it adds none, the Rust type must still hold its name, since that may be all that tells
//! a credit from a debit. But to wrap every string for this would burden all programs. So a value
//! holds its type only where the schema suggests that documents name one, and elsewhere the markup
//! keeps it.

use crate::model::{Particle, Schema, Term};
use crate::shape::options::Options;
use lom_runtime::tables::{Builtin, ElementId, NameId, TypeId, Variety};
use std::collections::{HashMap, HashSet};

/// What a schema suggests about the use of `xsi:type`.
pub(super) struct Retyping {
    /// The named types that a document can be expected to name.
    nameable: HashSet<TypeId>,
    /// For each simple type, those of them that derive from it.
    descendants: HashMap<TypeId, Vec<TypeId>>,
    /// The types that a declaration or another type uses. Any other can serve only `xsi:type`.
    used: HashSet<TypeId>,
    /// The elements that can occur more than once in a parent, so that edits can move them.
    repeated: HashSet<ElementId>,
}

impl Retyping {
    pub fn new(schema: &Schema, options: &Options, markers: &HashSet<NameId>) -> Self {
        let mut nameable = HashSet::new();
        let mut descendants: HashMap<TypeId, Vec<TypeId>> = HashMap::new();
        for ty in schema.type_ids() {
            if is_nameable(schema, ty, options, markers) {
                nameable.insert(ty);
                for ancestor in replaceable_ancestors(schema, ty) {
                    descendants.entry(ancestor).or_default().push(ty);
                }
            }
        }
        Self {
            nameable,
            descendants,
            used: used_types(schema),
            repeated: repeated_elements(schema),
        }
    }

    /// Whether a document can be expected to name this type, even if it adds no field to its base.
    pub fn is_nameable(&self, ty: TypeId) -> bool {
        self.nameable.contains(&ty)
    }

    /// Whether an element has a simple type, and can be expected to have an `xsi:type`.
    pub fn is_expected_on(&self, element: ElementId, schema: &Schema) -> bool {
        let declaration = &schema.tables[element];
        // Only `xsi:type` can say what such a value is.
        if declaration.ty == Builtin::AnySimpleType.id() {
            return true;
        }
        let Some(descendants) = self.descendants.get(&declaration.ty) else {
            return false;
        };
        let is_repeated = self.repeated.contains(&element);
        let is_builtin = schema.type_definition(declaration.ty).is_none();
        descendants.iter().any(|&ty| {
            let is_unused = !self.used.contains(&ty);
            // Nearly all text derives from `xs:string` in the end, so that alone is a weak sign.
            let is_remote = is_builtin && schema.tables.text_type(ty) != Some(declaration.ty);
            let is_likely = if is_remote {
                is_repeated && is_unused
            } else {
                is_repeated || is_unused
            };
            is_likely && schema.tables.derives(ty, declaration.ty, declaration.block)
        })
    }
}

fn is_nameable(schema: &Schema, ty: TypeId, options: &Options, markers: &HashSet<NameId>) -> bool {
    let Some(name) = schema.tables[ty].name else {
        return false;
    };
    if options.is_untyped(&schema.tables[name].namespace) {
        return false;
    }
    let Some(complex) = schema.complex(ty) else {
        return true;
    };
    // A type with a marker belongs to the one element that the marker stands for.
    let mut uses = complex.attributes.uses.iter();
    !complex.is_abstract && !uses.any(|used| used.is_fixed() && markers.contains(&used.name))
}

/// Returns the simple types that a type derives from, and can be expected to stand in for.
fn replaceable_ancestors(schema: &Schema, ty: TypeId) -> Vec<TypeId> {
    let is_complex = schema.complex(ty).is_some();
    let mut ancestors = Vec::new();
    let mut ancestor = schema.tables[ty].base;
    while ancestor != Builtin::AnyType.id() {
        // Every simple type restricts a built-in one, so that says nothing about its purpose.
        let is_builtin = schema.type_definition(ancestor).is_none();
        if schema.complex(ancestor).is_none() && (is_complex || !is_builtin) {
            ancestors.push(ancestor);
        }
        ancestor = schema.tables[ancestor].base;
    }
    ancestors
}

fn used_types(schema: &Schema) -> HashSet<TypeId> {
    let tables = &schema.tables;
    let mut used = HashSet::new();
    used.extend(tables.elements.iter().map(|element| element.ty));
    used.extend(tables.attributes.iter().map(|attribute| attribute.ty));
    for ty in schema.type_ids() {
        used.insert(tables[ty].base);
        match tables.variety(ty) {
            Some(Variety::List { item, .. }) => used.extend([*item]),
            Some(Variety::Union(members)) => used.extend(members.iter()),
            Some(Variety::Atomic(_)) | None => {}
        }
    }
    used
}

fn repeated_elements(schema: &Schema) -> HashSet<ElementId> {
    let mut pending: Vec<&Particle> = Vec::new();
    for ty in schema.type_ids() {
        if let Some(complex) = schema.complex(ty) {
            pending.extend(complex.content.particle().map(|particle| &**particle));
        }
    }

    let mut repeated = HashSet::new();
    while let Some(particle) = pending.pop() {
        if particle.occurs.repeats() {
            particle.for_each_leaf(&mut |leaf| {
                // The substitutes of a known head are known too.
                if let Term::Element(id) = leaf.term
                    && repeated.insert(id)
                {
                    repeated.extend(&schema.element(id).substitutes);
                }
            });
        } else if let Some(group) = particle.group() {
            pending.extend(&group.members);
        }
    }
    repeated
}
