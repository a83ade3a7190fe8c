//! Prints derived types as a schema.

use super::{Builder, Derived, Field, Struct};
use crate::diagnostic::{Code, Fault, Report};
use crate::engine::Declaration;
use crate::phrase::{alternatives, namespace, quote};
use crate::tables::{Bounds, Builtin, Facet, TypeId, TypeKind, Variety};
use crate::xml::tree::{Bindings, QName};
use crate::xml::writer::Serializer;
use crate::xml::{XS, is_xml_char};
use std::collections::{BTreeMap, HashMap, HashSet};

const LOM: &str = "http://ltsc.ieee.org/xsd/LOM";

/// One schema for several derived extensions of a namespace. For a single type, call its `xsd()`.
///
/// A field whose type is from another namespace makes the schema import that. LOM's is looked for in
/// `lomCustom.xsd` beside the schema, and any other in a file named after its last word, unless
/// [`location`](Self::location) says otherwise.
#[derive(Default)]
#[must_use]
pub struct Xsd {
    builder: Builder,
    prefix: Option<&'static str>,
    globals: Vec<(Declaration, TypeId)>,
    locations: HashMap<String, String>,
}

impl Xsd {
    /// A schema with nothing in it yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an element or attribute, with the types that it uses.
    pub fn with<T: Derived>(mut self) -> Self {
        let ty = T::describe(&mut self.builder);
        if !self
            .globals
            .iter()
            .any(|(known, other)| *other == ty && known.is_same(&T::declaration()))
        {
            self.globals.push((T::declaration(), ty));
        }
        Self {
            prefix: self.prefix.or(T::PREFIX),
            ..self
        }
    }

    /// Says where the schema of another namespace is.
    pub fn location(mut self, namespace: impl Into<String>, location: impl Into<String>) -> Self {
        self.locations.insert(namespace.into(), location.into());
        self
    }

    /// The schema. It is an error if the types are not all of one namespace, or two have one name.
    pub fn to_xml(&self) -> Result<String, Report> {
        let refuse = |message: String| {
            Err(Fault::new(Code::UNREPRESENTABLE, 0..0, message)
                .unlocated()
                .into())
        };
        let Some(target) = self
            .globals
            .first()
            .map(|(first, _)| &first.name().namespace)
        else {
            return refuse("the schema has no type".into());
        };
        for (index, (declaration, _)) in self.globals.iter().enumerate() {
            let name = declaration.name();
            if name.namespace != *target {
                return refuse(format!(
                    "`{}` is in {}, but this schema is for {}",
                    name.local,
                    namespace(&name.namespace),
                    namespace(target)
                ));
            }
            if self.globals[..index]
                .iter()
                .any(|(other, _)| other.is_same(declaration))
            {
                return refuse(format!("two types are both called `{}`", name.local));
            }
        }
        Ok(self.print())
    }

    #[doc(hidden)]
    pub fn print(&self) -> String {
        let target = self
            .globals
            .first()
            .map_or("", |(first, _)| &first.name().namespace);
        let mut printer = Printer {
            xsd: self,
            target,
            out: Serializer::default(),
            names: HashMap::new(),
            pending: Vec::new(),
            imports: BTreeMap::new(),
            uniques: 0,
        };
        // The first pass finds the imports, which must be written first.
        printer.schema();
        Printer {
            out: Serializer::default(),
            names: HashMap::new(),
            uniques: 0,
            ..printer
        }
        .schema()
    }
}

struct Printer<'x> {
    xsd: &'x Xsd,
    target: &'x str,
    out: Serializer,
    names: HashMap<TypeId, String>,
    pending: Vec<TypeId>,
    /// Each other namespace, and its prefix.
    imports: BTreeMap<&'x str, String>,
    uniques: usize,
}

impl<'x> Printer<'x> {
    fn open(&mut self, local: &str, attributes: &[(&str, &str)]) {
        self.out.open(QName {
            prefix: Some("xs".into()),
            ..QName::new(XS, local)
        });
        attributes
            .iter()
            .for_each(|(name, value)| self.out.attribute(QName::new("", *name), (*value).into()));
    }

    fn empty(&mut self, local: &str, attributes: &[(&str, &str)]) {
        self.open(local, attributes);
        self.out.close();
    }

    fn document(&mut self, doc: &str) {
        if !doc.is_empty() {
            self.open("annotation", &[]);
            self.open("documentation", &[]);
            self.out.text(&doc.replace(|c| !is_xml_char(c), " "));
            self.out.close();
            self.out.close();
        }
    }

    fn own_prefix(&self) -> &'static str {
        self.xsd
            .prefix
            .filter(|prefix| *prefix != "xs" && !prefix.starts_with("import"))
            .unwrap_or("tns")
    }

    fn schema(&mut self) -> String {
        self.out
            .out
            .push_str("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        self.open(
            "schema",
            &[
                ("targetNamespace", self.target),
                ("elementFormDefault", "qualified"),
            ],
        );
        let mut bindings = Bindings::default();
        bindings.insert(self.own_prefix(), self.target);
        self.imports
            .iter()
            .for_each(|(namespace, prefix)| bindings.insert(prefix, *namespace));
        self.out.bind(&bindings);
        let mut words = HashSet::new();
        for (namespace, prefix) in self.imports.clone() {
            let word = namespace
                .rsplit(['/', ':', '#'])
                .find(|word| !word.is_empty())
                .unwrap_or("schema");
            let default = match namespace {
                LOM => "lomCustom.xsd".into(),
                _ if words.insert(word) => format!("{word}.xsd"),
                _ => format!("{word}-{prefix}.xsd"),
            };
            let location = self.xsd.locations.get(namespace).unwrap_or(&default);
            self.empty(
                "import",
                &[("namespace", namespace), ("schemaLocation", location)]
                    [usize::from(namespace.is_empty())..],
            );
        }
        for (declaration, ty) in &self.xsd.globals {
            let name = self.reference(*ty);
            self.open(
                if declaration.declares_attribute() {
                    "attribute"
                } else {
                    "element"
                },
                &[("name", &declaration.name().local), ("type", &name)],
            );
            if !declaration.parents.is_empty() {
                self.document(&format!(
                    "Its parent must be {}, which a schema cannot enforce.",
                    alternatives(declaration.parents.iter().map(|name| quote(name)))
                ));
            }
            self.once_only(*ty);
            self.out.close();
        }
        while !self.pending.is_empty() {
            std::mem::take(&mut self.pending)
                .into_iter()
                .for_each(|ty| self.definition(ty));
        }
        self.out.close();
        format!("{}\n", self.out.out)
    }

    fn imported(&mut self, namespace: &'x str, local: &str) -> String {
        let next = format!("import{}", self.imports.len() + 1);
        let prefix = self
            .imports
            .entry(namespace)
            .or_insert(if namespace.is_empty() {
                String::new()
            } else {
                next
            });
        if prefix.is_empty() {
            local.into()
        } else {
            format!("{prefix}:{local}")
        }
    }

    /// The qualified name of a type, which is defined here unless it is another namespace's.
    fn reference(&mut self, ty: TypeId) -> String {
        let Builder { tables, notes, .. } = &self.xsd.builder;
        if let TypeKind::Foreign(foreign) = &tables[ty].kind
            && let Some(name) = foreign.tables[foreign.ty]
                .name
                .map(|name| &foreign.tables[name])
        {
            return self.imported(&name.namespace, &name.local);
        }
        let Some(note) = notes.get(&ty) else {
            return format!("xs:{}", ty.builtin().unwrap_or(Builtin::AnyType).name());
        };
        if let Some(body) = note
            .body
            .as_ref()
            .filter(|body| body.namespace != self.target)
        {
            return self.imported(body.namespace, &note.name);
        }
        if !self.names.contains_key(&ty) {
            // A struct keeps its name where it can, because another namespace's schema may refer to it.
            let structs = notes
                .iter()
                .filter(|(other, known)| {
                    **other != ty && note.body.is_none() && known.body.is_some()
                })
                .map(|(_, known)| &known.name);
            let taken: HashSet<&String> = self.names.values().chain(structs).collect();
            let free = std::iter::once(note.name.clone())
                .chain((2..).map(|n: usize| format!("{}{n}", note.name)))
                .find(|name| !taken.contains(name));
            self.names.insert(ty, free.unwrap_or_default());
            self.pending.push(ty);
        }
        format!("{}:{}", self.own_prefix(), self.names[&ty])
    }

    fn once_only(&mut self, ty: TypeId) {
        if let TypeKind::Foreign(foreign) = &self.xsd.builder.tables[ty].kind
            && let Some(marker) = foreign
                .tables
                .marker
                .filter(|_| foreign.once_only)
                .map(|marker| &foreign.tables[marker])
        {
            self.uniques += 1;
            let attribute = if marker.namespace.is_empty() {
                marker.local.to_string()
            } else {
                self.imported(&marker.namespace, &marker.local)
            };
            self.open("unique", &[("name", &format!("onceOnly{}", self.uniques))]);
            self.empty("selector", &[("xpath", "*")]);
            self.empty("field", &[("xpath", &format!("@{attribute}"))]);
            self.out.close();
        }
    }

    fn definition(&mut self, ty: TypeId) {
        let (tables, note, name) = (
            &self.xsd.builder.tables,
            &self.xsd.builder.notes[&ty],
            self.names[&ty].clone(),
        );
        self.open(
            if note.body.is_some() {
                "complexType"
            } else {
                "simpleType"
            },
            &[("name", &name)],
        );
        self.document(note.doc);
        let (base, simple) = (tables[ty].base, tables[ty].as_simple());
        match (
            &note.body,
            simple
                .filter(|_| base == Builtin::AnySimpleType.id())
                .map(|simple| &simple.variety),
        ) {
            (Some(body), _) => self.structure(body),
            (_, Some(Variety::List { item, .. })) => {
                let item = self.reference(*item);
                self.empty("list", &[("itemType", &item)]);
            }
            (_, Some(Variety::Union(members))) => {
                let members: Vec<String> = members
                    .iter()
                    .map(|&member| self.reference(member))
                    .collect();
                self.empty("union", &[("memberTypes", &members.join(" "))]);
            }
            _ => {
                let name = self.reference(base);
                self.open("restriction", &[("base", &name)]);
                let white_space = simple.map(|simple| simple.white_space).filter(|&own| {
                    tables[base]
                        .as_simple()
                        .is_some_and(|base| base.white_space != own)
                });
                white_space.into_iter().for_each(|own| {
                    self.empty(
                        "whiteSpace",
                        &[("value", &format!("{own:?}").to_lowercase())],
                    )
                });
                note.facets.iter().for_each(|&facet| self.facet(facet));
                self.out.close();
            }
        }
        self.out.close();
    }

    fn facet(&mut self, facet: Facet) {
        let tables = &self.xsd.builder.tables;
        let (name, value) = match facet {
            Facet::Enumeration(rows) if rows.is_empty() => ("pattern", "[a-[a]]".into()),
            Facet::Enumeration(rows) => {
                return tables.literals[rows.range()]
                    .iter()
                    .for_each(|literal| self.empty("enumeration", &[("value", &literal.text)]));
            }
            Facet::Pattern(pattern) => ("pattern", tables[pattern].source.to_string()),
            Facet::Length(n) => ("length", n.to_string()),
            Facet::MinLength(n) => ("minLength", n.to_string()),
            Facet::MaxLength(n) => ("maxLength", n.to_string()),
            Facet::TotalDigits(n) => ("totalDigits", n.to_string()),
            Facet::FractionDigits(n) => ("fractionDigits", n.to_string()),
            Facet::MinInclusive(bound) => ("minInclusive", tables[bound].text.to_string()),
            Facet::MinExclusive(bound) => ("minExclusive", tables[bound].text.to_string()),
            Facet::MaxInclusive(bound) => ("maxInclusive", tables[bound].text.to_string()),
            Facet::MaxExclusive(bound) => ("maxExclusive", tables[bound].text.to_string()),
        };
        self.empty(name, &[("value", &value)]);
    }

    fn field(&mut self, kind: &str, field: &Field, occurrence: &[(&str, &str)]) {
        let ty = self.reference(field.ty);
        self.open(
            kind,
            &[&[("name", field.name), ("type", &ty)], occurrence].concat(),
        );
        self.document(field.doc);
        self.once_only(field.ty);
        self.out.close();
    }

    fn structure(&mut self, body: &Struct) {
        let depth = self.out.depth();
        if let Some(text) = body.text.map(|text| self.reference(text)) {
            self.open("simpleContent", &[]);
            self.open("extension", &[("base", &text)]);
        } else if !body.children.is_empty() {
            self.open("sequence", &[]);
            for child in &body.children {
                let Bounds(min, max) = child.occurs;
                let counts = [
                    ("minOccurs", min.to_string()),
                    (
                        "maxOccurs",
                        if max == Bounds::UNBOUNDED {
                            "unbounded".into()
                        } else {
                            max.to_string()
                        },
                    ),
                ];
                let counts: Vec<_> = counts
                    .iter()
                    .filter(|(_, count)| count != "1")
                    .map(|(name, count)| (*name, &**count))
                    .collect();
                self.field("element", child, &counts);
            }
            self.out.close();
        }
        body.attributes.iter().for_each(|field| {
            self.field(
                "attribute",
                field,
                if field.occurs.0 > 0 {
                    &[("use", "required")]
                } else {
                    &[]
                },
            )
        });
        (depth..self.out.depth()).for_each(|_| self.out.close());
    }
}
