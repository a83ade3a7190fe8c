//! The schema as a whole, and the ways to look up its components.

use super::declaration::{Attribute, Attributes, Element};
use super::particle::Group;
use super::types::{Body, Complex, Simple, Type};
use crate::diagnostics::Site;
use lom_runtime::tables::{Builtin, ElementId, Name, NameId, Tables, TypeId};
use std::cmp::Reverse;
use std::collections::HashMap;
use std::rc::Rc;

/// The components of all documents in a schema set.
pub(crate) struct Schema {
    /// The tables for the runtime. The rows of complex types stay incomplete until `lower` has run.
    pub tables: Tables,
    /// The rows of `tables.names`, by namespace and local name.
    pub names: HashMap<(String, String), NameId>,
    /// One entry for each row of `tables.types`.
    pub types: Vec<Type>,
    /// One entry for each row of `tables.elements`.
    pub elements: Vec<Element>,
    /// The named model groups.
    pub groups: Vec<Rc<Group>>,
    /// The global attribute declarations.
    pub attributes: Vec<Rc<Attribute>>,
    /// The redefinitions that must restrict a model group.
    pub redefined_groups: Vec<Redefinition<Rc<Group>>>,
    /// The redefinitions that must restrict an attribute group.
    pub redefined_attributes: Vec<Redefinition<Attributes>>,
    /// The target namespace of the first schema that was given.
    pub namespace: String,
    /// The prefixes that the `xs:schema` elements declare, once for each document.
    pub prefixes: Vec<Prefix>,
    any_type: Rc<Complex>,
}

/// A prefix that a schema document declares.
#[derive(Debug, Clone)]
pub(crate) struct Prefix {
    /// It is empty for the default namespace.
    pub name: String,
    pub namespace: String,
    /// Whether the namespace is the document's target namespace.
    pub is_own: bool,
}

impl Prefix {
    /// Whether it is one that tools give to any namespace, such as `tns` or `ns1`.
    pub fn is_generic(&self) -> bool {
        let stem = self.name.trim_end_matches(|c: char| c.is_ascii_digit());
        matches!(stem, "ns" | "tns" | "this" | "target" | "self" | "Q" | "q")
    }

    /// Sorts the declarations for one namespace from the best prefix to the worst.
    ///
    /// The namespace's own documents know it best. Among the others, the majority decides.
    pub fn rank(declarations: &mut [&Self]) {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for prefix in declarations.iter() {
            *counts.entry(&prefix.name).or_default() += 1;
        }
        declarations.sort_by_key(|prefix| {
            let count = Reverse(counts[&*prefix.name]);
            (prefix.is_generic(), !prefix.is_own, count, &prefix.name)
        });
    }
}

/// A group that `xs:redefine` has replaced with a restriction of it.
pub(crate) struct Redefinition<T> {
    /// Where the replacement is defined.
    pub site: Site,
    pub replacement: T,
    pub original: T,
}

impl Schema {
    /// Creates a schema that has only the built-in types.
    pub fn new(namespace: &str) -> Self {
        Self {
            tables: Tables::default(),
            names: HashMap::new(),
            types: Vec::new(),
            elements: Vec::new(),
            groups: Vec::new(),
            attributes: Vec::new(),
            redefined_groups: Vec::new(),
            redefined_attributes: Vec::new(),
            namespace: namespace.into(),
            prefixes: Vec::new(),
            any_type: Rc::new(Complex::any_type()),
        }
    }

    /// Returns the id of a name, and adds the name to the tables if it is new.
    pub fn intern(&mut self, namespace: &str, local: &str) -> NameId {
        let key = (namespace.to_owned(), local.to_owned());
        *self.names.entry(key).or_insert_with(|| {
            self.tables.add(Name {
                namespace: namespace.to_owned().into(),
                local: local.to_owned().into(),
            })
        })
    }

    pub fn local_name(&self, name: NameId) -> &str {
        &self.tables[name].local
    }

    /// Returns the ids of the types that are not built in.
    pub fn type_ids(&self) -> impl Iterator<Item = TypeId> + use<> {
        (0..self.types.len()).map(TypeId::from_row)
    }

    /// Returns the definition of a type, unless the type is built in.
    pub fn type_definition(&self, ty: TypeId) -> Option<&Type> {
        ty.row().map(|row| &self.types[row])
    }

    /// Whether a type has a reported fault, or is not resolved yet.
    pub fn is_unknown(&self, ty: TypeId) -> bool {
        self.type_definition(ty)
            .is_some_and(|definition| matches!(definition.body, Body::Unknown))
    }

    /// Returns the type if it is complex. `xs:anyType` is.
    pub fn complex(&self, ty: TypeId) -> Option<&Rc<Complex>> {
        if ty == Builtin::AnyType.id() {
            return Some(&self.any_type);
        }
        match &self.type_definition(ty)?.body {
            Body::Complex(complex) => Some(complex),
            Body::Simple(_) | Body::Unknown => None,
        }
    }

    /// Returns the type if it is simple and not built in.
    pub fn simple(&self, ty: TypeId) -> Option<&Rc<Simple>> {
        match &self.type_definition(ty)?.body {
            Body::Simple(simple) => Some(simple),
            Body::Complex(_) | Body::Unknown => None,
        }
    }

    /// Names a type for a message. An anonymous type is named after the declaration that holds it.
    pub fn describe_type(&self, ty: TypeId) -> String {
        if let Some(name) = self.tables.type_name(ty) {
            return format!("`{name}`");
        }
        let definition = self.type_definition(ty).expect("built-in types have names");
        format!("the type of `{}`", definition.origin.innermost_name())
    }

    /// Returns the ids of all element declarations, global and local.
    pub fn element_ids(&self) -> impl Iterator<Item = ElementId> + use<> {
        (0..self.elements.len()).map(ElementId::from_index)
    }

    /// Returns the ids of the global element declarations.
    pub fn global_element_ids(&self) -> impl Iterator<Item = ElementId> {
        self.element_ids().filter(|&id| self.element(id).is_global)
    }

    pub fn element(&self, id: ElementId) -> &Element {
        &self.elements[id.index()]
    }

    pub fn element_mut(&mut self, id: ElementId) -> &mut Element {
        &mut self.elements[id.index()]
    }

    /// Returns the element, followed by those that may appear in its place.
    pub fn with_substitutes(&self, id: ElementId) -> impl Iterator<Item = ElementId> {
        std::iter::once(id).chain(self.element(id).substitutes.iter().copied())
    }
}
