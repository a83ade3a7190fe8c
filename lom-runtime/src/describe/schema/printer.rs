//! The state of one pass over a schema document, and the names by which it refers to things.

use super::set::Schema;
use crate::describe::body::Origin;
use crate::describe::builder::DescriptionKind;
use crate::tables::{Builtin, TypeId, TypeKind};
use crate::xml::tree::QName;
use crate::xml::writer::Serializer;
use crate::xml::{Version, XML, XS, is_xml_char};
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

/// The prefix of XML Schema's own namespace.
const XS_PREFIX: &str = "xs";
/// The start of the prefix of each imported namespace. A number follows it.
const IMPORT_PREFIX: &str = "import";
/// The prefix of the target namespace, unless the user chose one.
const TARGET_PREFIX: &str = "tns";

/// A namespace whose components a document uses, but does not define.
#[derive(Debug, Clone)]
pub(super) struct Import {
    pub prefix: String,
    /// It is `Generated` if any of those components is.
    pub origin: Origin,
}

/// The imports of a document, by their namespaces.
pub(super) type Imports<'s> = BTreeMap<&'s str, Import>;

/// The state of one pass over the document of one namespace.
pub(super) struct Printer<'s> {
    pub schema: &'s Schema,
    /// The target namespace.
    pub target: &'s str,
    pub out: Serializer,
    pub imports: Imports<'s>,
    /// The name of each derived struct, in any namespace, and of each simple type that has been
    /// referred to. Every document defines the simple types that it uses for itself.
    pub names: HashMap<TypeId, String>,
    /// The types that this document has yet to define.
    pub undefined: VecDeque<TypeId>,
    /// The number of identity constraints so far. Each needs a name of its own.
    pub constraints: usize,
}

impl<'s> Printer<'s> {
    pub(super) fn new(schema: &'s Schema, target: &'s str, imports: Imports<'s>) -> Self {
        let mut printer = Self {
            schema,
            target,
            out: Serializer::new(Version::V1_0),
            imports,
            names: HashMap::new(),
            undefined: VecDeque::new(),
            constraints: 0,
        };
        printer.name_structs();
        printer
    }

    /// Names the structs of all namespaces, so that all documents agree on those names.
    fn name_structs(&mut self) {
        let mut taken: HashMap<&str, HashSet<String>> = HashMap::new();
        for (&ty, description) in &self.schema.builder.descriptions {
            let DescriptionKind::Complex { home, .. } = description.kind else {
                continue;
            };
            let taken = taken.entry(home).or_default();
            let name = free_name(&description.name, |name| taken.contains(name));
            taken.insert(name.clone());
            self.names.insert(ty, name);
            if home == self.target {
                self.undefined.push_back(ty);
            }
        }
    }

    /// Returns the qualified name of a type, and makes sure that it is defined or imported.
    pub(super) fn reference(&mut self, ty: TypeId) -> String {
        let builder = &self.schema.builder;
        if let TypeKind::Foreign(foreign) = &builder.tables[ty].kind
            && let Some(name) = foreign.tables[foreign.ty].name
        {
            let name = &foreign.tables[name];
            return self.qualify(&name.namespace, &name.local, Origin::Generated);
        }

        // A type with no description is built in, or is an anonymous type in other tables. A schema
        // cannot refer to the latter, so `xs:anyType` takes its place.
        let Some(description) = builder.descriptions.get(&ty) else {
            let builtin = ty.builtin().unwrap_or(Builtin::AnyType);
            return format!("{XS_PREFIX}:{}", builtin.name());
        };

        if !self.names.contains_key(&ty) {
            let is_taken = |name: &str| self.names.values().any(|other| other == name);
            let name = free_name(&description.name, is_taken);
            self.names.insert(ty, name);
            self.undefined.push_back(ty);
        }
        let home = builder.body(ty).map_or(self.target, |(home, _)| home);
        self.qualify(home, &self.names[&ty].clone(), Origin::Derived)
    }

    /// Returns the qualified form of a component's name, and imports its namespace if need be.
    pub(super) fn qualify(&mut self, namespace: &'s str, local: &str, origin: Origin) -> String {
        if namespace != self.target || origin == Origin::Generated {
            self.import(namespace, origin);
        }
        match self.imports.get(namespace) {
            _ if namespace == self.target => format!("{}:{local}", self.target_prefix()),
            // A name without a prefix is in no namespace here, because the document declares no
            // default namespace.
            Some(import) if !import.prefix.is_empty() => format!("{}:{local}", import.prefix),
            _ => local.into(),
        }
    }

    pub(super) fn import(&mut self, namespace: &'s str, origin: Origin) {
        let prefix = match namespace {
            "" => String::new(),
            XML => "xml".into(),
            _ => format!("{IMPORT_PREFIX}{}", self.imports.len() + 1),
        };
        let import = Import { prefix, origin };
        let import = self.imports.entry(namespace).or_insert(import);
        if origin == Origin::Generated {
            import.origin = origin;
        }
    }

    /// Returns the prefix of the target namespace: the user's, unless the document may need it.
    pub(super) fn target_prefix(&self) -> &'static str {
        match self.schema.prefix(self.target) {
            Some(prefix) if prefix != XS_PREFIX && !prefix.starts_with(IMPORT_PREFIX) => prefix,
            _ => TARGET_PREFIX,
        }
    }
}

// The tags of XML Schema's namespace.
impl Printer<'_> {
    pub(super) fn open(&mut self, local: &str) {
        self.out.open(QName {
            prefix: Some(XS_PREFIX.into()),
            ..QName::new(XS, local)
        });
    }

    pub(super) fn attribute(&mut self, name: &str, value: &str) {
        self.out.attribute(QName::new("", name), value.into());
    }

    /// Prints an empty element that has one attribute.
    pub(super) fn leaf(&mut self, local: &str, attribute: &str, value: &str) {
        self.open(local);
        self.attribute(attribute, value);
        self.out.close();
    }

    /// Prints documentation, unless it is empty.
    pub(super) fn annotation(&mut self, doc: &str) {
        if doc.is_empty() {
            return;
        }
        self.open("annotation");
        self.open("documentation");
        self.out.text(&doc.replace(|c| !is_xml_char(c), " "));
        self.out.close();
        self.out.close();
    }
}

/// Returns the preferred name, with a number after it if that name is taken.
fn free_name(preferred: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = preferred.to_owned();
    let mut number = 1;
    while is_taken(&name) {
        number += 1;
        name = format!("{preferred}{number}");
    }
    name
}
