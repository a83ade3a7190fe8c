//! Collects the definitions of derived types, each of them once.
//!
//! The methods that define a struct are in `complex`, those that derive simple types are in
//! `restriction`, and the one that takes a type from generated tables is in `generated`.

use super::body::{Body, Declared, Global, Kind};
use super::facet::FacetOption;
use crate::phrase::namespace;
use crate::tables::{
    AttributeUse, Builtin, ComplexType, Content, Derivation, ElementDecl, Facet, ForeignType, Name,
    NameId, SimpleType, Tables, TypeDef, TypeId,
};
use std::any::TypeId as RustTypeId;
use std::collections::{BTreeMap, HashMap};
use std::mem;

/// What the XSD of a type needs, but the tables do not keep.
#[derive(Debug)]
pub(super) struct Description {
    /// The name that the type prefers. Several types may prefer the same one.
    pub name: String,
    pub kind: DescriptionKind,
}

#[derive(Debug)]
pub(super) enum DescriptionKind {
    Simple {
        /// The facets that the type adds to those of its base. The tables hold both in one list.
        added_facets: Vec<Facet>,
    },
    Complex {
        /// The namespace of the schema that defines the type.
        home: &'static str,
        doc: &'static str,
        body: Body,
    },
}

/// What a type that has no namespace of its own takes from the place where it is used.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Context {
    /// The namespace of the element whose content is being described. It is empty if that element
    /// is unqualified.
    pub element: &'static str,
    /// The nearest namespace that is not empty. Its schema defines the type.
    pub home: &'static str,
}

/// Identifies a definition that has been added, or is being added.
#[derive(Debug, PartialEq, Eq, Hash)]
enum Key {
    /// A struct, or a variant with fields. The name tells the variants of one enum apart.
    Struct(RustTypeId, &'static str, Context),
    /// A newtype or an enum of tokens.
    Value(RustTypeId),
}

/// Collects the definitions of a derived type and of all the types that it uses.
#[derive(Debug, Default)]
pub struct Builder {
    pub(super) tables: Tables,
    /// A description of each type in the tables, except the foreign ones.
    pub(super) descriptions: BTreeMap<TypeId, Description>,
    /// The global declarations of all namespaces.
    pub(super) globals: Vec<(Kind, Declared)>,
    /// The mistakes in the derives that the compiler could not see. A schema is still printed.
    pub(super) mistakes: Vec<String>,
    pub(super) context: Context,
    /// The generated types that have been taken over, with their ids here.
    pub(super) taken: Vec<(ForeignType, TypeId)>,
    /// The facets whose values are in the tables.
    pub(super) facets: HashMap<FacetOption, Facet>,
    known: HashMap<Key, TypeId>,
}

impl Builder {
    /// Runs `describe` for the content of an element in this namespace.
    pub fn within<T>(
        &mut self,
        namespace: &'static str,
        describe: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let inner = Context {
            element: namespace,
            home: match namespace {
                "" => self.context.home,
                _ => namespace,
            },
        };
        let outer = mem::replace(&mut self.context, inner);
        let result = describe(self);
        self.context = outer;
        result
    }

    /// Describes a struct once for each namespace that it has, however often it is used.
    ///
    /// A struct with no `namespace` of its own has that of its element.
    pub fn structure<T: 'static>(
        &mut self,
        name: &'static str,
        doc: &'static str,
        namespace: Option<&'static str>,
        describe: fn(&mut Self) -> Body,
    ) -> TypeId {
        self.within(namespace.unwrap_or(self.context.element), |builder| {
            let key = Key::Struct(RustTypeId::of::<T>(), name, builder.context);
            builder.add_struct(key, name, doc, describe)
        })
    }

    fn add_struct(
        &mut self,
        key: Key,
        name: &str,
        doc: &'static str,
        describe: fn(&mut Self) -> Body,
    ) -> TypeId {
        if let Some(&ty) = self.known.get(&key) {
            return ty;
        }

        // A struct may hold itself, so it needs its id before its fields are described.
        let placeholder = complex_definition(ComplexType::new(Content::Empty));
        let ty = self.tables.add(placeholder);
        self.known.insert(key, ty);

        let body = describe(self);
        let complex = self.complex_type(name, &body);
        let row = ty.row().expect("a type that was added is not built in");
        self.tables.types.to_mut()[row] = complex_definition(complex);

        let home = self.context.home;
        let description = Description {
            name: name.into(),
            kind: DescriptionKind::Complex { home, doc, body },
        };
        self.descriptions.insert(ty, description);
        ty
    }

    /// Describes a newtype or an enum once, however often it is used.
    pub fn value<T: 'static>(&mut self, describe: impl FnOnce(&mut Self) -> TypeId) -> TypeId {
        let key = Key::Value(RustTypeId::of::<T>());
        if let Some(&ty) = self.known.get(&key) {
            return ty;
        }
        let ty = describe(self);
        // A newtype of a struct may have another type in each namespace.
        if self.tables[ty].as_simple().is_some() {
            self.known.insert(key, ty);
        }
        ty
    }

    /// Adds a simple type. `added_facets` are those of its facets that `base` does not have.
    ///
    /// A choice is described wherever it is used, and XSD requires that elements of one name have
    /// one type. So an equal type is returned in place of a new one.
    pub(super) fn add_simple(
        &mut self,
        name: &str,
        base: TypeId,
        simple: SimpleType,
        added_facets: Vec<Facet>,
    ) -> TypeId {
        for (&ty, description) in &self.descriptions {
            let known = &self.tables[ty];
            if description.name == name && known.base == base && known.as_simple() == Some(&simple)
            {
                return ty;
            }
        }

        let ty = self.tables.add(TypeDef::simple(base, simple));
        let description = Description {
            name: name.into(),
            kind: DescriptionKind::Simple { added_facets },
        };
        self.descriptions.insert(ty, description);
        ty
    }

    /// Returns the home and the fields of a derived struct, or `None` for any other type.
    pub(super) fn body(&self, ty: TypeId) -> Option<(&'static str, &Body)> {
        match &self.descriptions.get(&ty)?.kind {
            DescriptionKind::Complex { home, body, .. } => Some((home, body)),
            DescriptionKind::Simple { .. } => None,
        }
    }

    pub(super) fn name(&mut self, namespace: &'static str, local: &'static str) -> NameId {
        self.tables.add(Name::new(namespace, local))
    }

    /// Describes the type of a global element or attribute, and returns a reference to it.
    pub(super) fn reference(
        &mut self,
        global: Global,
        describe: fn(&mut Self) -> TypeId,
    ) -> Declared {
        Declared {
            namespace: global.namespace,
            local: global.local,
            doc: "",
            ty: self.within(global.namespace, describe),
            default: None,
            reference: Some(global),
        }
    }

    /// Adds a global declaration, unless it is there. A name can have only one.
    pub(super) fn declare(&mut self, kind: Kind, declared: &Declared) {
        let mut globals = self.globals.iter_mut();
        match globals.find(|(other, known)| *other == kind && known.has_same_name(declared)) {
            None => self.globals.push((kind, declared.clone())),
            Some((_, known)) if known.ty == declared.ty && known.default == declared.default => {
                known.reference = known.reference.or(declared.reference);
            }
            Some(_) => self.mistakes.push(format!(
                "two types are both called `{}` in {}",
                declared.local,
                namespace(declared.namespace)
            )),
        }
    }

    /// Returns the tables, which have a global element of this name and type.
    ///
    /// The other global declarations are there for wildcards, as they are in the XSD.
    pub(super) fn finish(
        mut self,
        namespace: &'static str,
        local: &'static str,
        ty: TypeId,
    ) -> Tables {
        let root = self.name(namespace, local);
        let mut elements = vec![self.tables.add(ElementDecl::new(root, ty))];
        let mut attributes = Vec::new();
        for (kind, declared) in mem::take(&mut self.globals) {
            match kind {
                Kind::Element if (declared.namespace, declared.local) == (namespace, local) => {}
                Kind::Element => elements.push(self.add_element(&declared)),
                Kind::Attribute => {
                    let name = self.name(declared.namespace, declared.local);
                    attributes.push(self.tables.add(AttributeUse::new(name, declared.ty)));
                }
            }
        }

        let mut tables = self.tables;
        elements.sort_by_key(|&id| tables[tables[id].name].key());
        attributes.sort_by_key(|&id| tables[tables[id].name].key());
        tables.global_elements = elements.into();
        tables.global_attributes = attributes.into();
        tables
    }
}

/// A complex type that names no base is a restriction of `xs:anyType`.
fn complex_definition(complex: ComplexType) -> TypeDef {
    TypeDef::complex(Builtin::AnyType.id(), Derivation::Restriction, complex)
}
