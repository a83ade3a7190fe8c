//! Works out the fingerprint of one component.
//!
//! It covers the component's own definition, and the names of the components that it refers to. It
//! leaves out documentation, prefixes, and the order of files and definitions.
//!
//! Stored code holds fingerprints and is compared with new code, so this must never change.

use crate::model::{Complex, Content, Group, Origin, Particle, Schema, Term, Wildcard};
use lom_runtime::tables::{
    ElementId, Facet, NameId, Process, SimpleType, TypeId, ValueConstraint, Variety, WhiteSpace,
};
use std::fmt::Display;
use std::rc::Rc;

// The constants of FNV-1a. The standard library's hashers may change between releases.
const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
const PRIME: u64 = 0x100_0000_01b3;

pub(super) struct Digester<'s> {
    schema: &'s Schema,
    /// Whether a group has a fingerprint of its own, so that its name is enough.
    is_component: &'s dyn Fn(&Rc<Group>) -> bool,
    state: u64,
}

impl<'s> Digester<'s> {
    pub fn new(schema: &'s Schema, is_component: &'s dyn Fn(&Rc<Group>) -> bool) -> Self {
        Self {
            schema,
            is_component,
            state: OFFSET_BASIS,
        }
    }

    pub fn finish(self) -> u64 {
        self.state
    }

    /// Adds a word, and a byte that no text has, so that it cannot run into the next.
    fn word(&mut self, word: impl Display) {
        for byte in word.to_string().bytes().chain([0xFF]) {
            self.state = (self.state ^ u64::from(byte)).wrapping_mul(PRIME);
        }
    }

    fn name(&mut self, name: NameId) {
        let name = &self.schema.tables[name];
        self.word(&name.namespace);
        self.word(&name.local);
    }

    fn origin(&mut self, origin: &Origin) {
        self.word(&origin.namespace);
        self.word(origin.path.join("/"));
    }

    fn type_reference(&mut self, ty: TypeId) {
        match self.schema.type_definition(ty) {
            Some(definition) => {
                self.origin(&definition.origin);
                self.word(self.schema.tables[ty].name.is_some());
            }
            // The numbers of the built-in types are fixed.
            None => self.word(ty.get()),
        }
    }

    pub fn type_definition(&mut self, ty: TypeId) {
        let row = &self.schema.tables[ty];
        self.word("type");
        self.type_reference(ty);
        self.type_reference(row.base);
        self.word(row.derivation as u32);
        if let Some(simple) = row.as_simple() {
            self.simple_type(simple);
        }
        if let Some(complex) = self.schema.complex(ty) {
            self.complex_type(complex);
        }
    }

    fn simple_type(&mut self, simple: &SimpleType) {
        match &simple.variety {
            Variety::Atomic(_) => self.word("atomic"),
            Variety::List { item, .. } => {
                self.word("list");
                self.type_reference(*item);
            }
            Variety::Union(members) => {
                self.word("union");
                for &member in members.iter() {
                    self.type_reference(member);
                }
            }
        }
        self.word(match simple.white_space {
            WhiteSpace::Preserve => "preserve",
            WhiteSpace::Replace => "replace",
            WhiteSpace::Collapse => "collapse",
        });

        let mut facets = Vec::from_iter(simple.facets.iter().map(|&facet| self.facet(facet)));
        facets.sort();
        for (name, value) in facets {
            self.word(name);
            self.word(value);
        }
    }

    fn facet(&self, facet: Facet) -> (&'static str, String) {
        let tables = &self.schema.tables;
        match facet {
            Facet::Length(count) => ("length", count.to_string()),
            Facet::MinLength(count) => ("minLength", count.to_string()),
            Facet::MaxLength(count) => ("maxLength", count.to_string()),
            Facet::TotalDigits(count) => ("totalDigits", count.to_string()),
            Facet::FractionDigits(count) => ("fractionDigits", count.to_string()),
            Facet::MinInclusive(value) => ("minInclusive", tables[value].key.to_string()),
            Facet::MinExclusive(value) => ("minExclusive", tables[value].key.to_string()),
            Facet::MaxInclusive(value) => ("maxInclusive", tables[value].key.to_string()),
            Facet::MaxExclusive(value) => ("maxExclusive", tables[value].key.to_string()),
            Facet::Pattern(pattern) => ("pattern", tables[pattern].source.to_string()),
            Facet::Enumeration(values) => {
                let keys = tables.literals[values.range()]
                    .iter()
                    .map(|value| &*value.key);
                ("enumeration", Vec::from_iter(keys).join("\0"))
            }
        }
    }

    fn complex_type(&mut self, complex: &Complex) {
        self.word(complex.is_abstract);

        let mut uses = Vec::from_iter(&complex.attributes.uses);
        uses.sort_by_key(|attribute| self.schema.tables[attribute.name].key());
        for attribute in uses {
            self.word("attribute");
            self.name(attribute.name);
            self.type_reference(attribute.ty);
            self.word(attribute.required);
            self.value(attribute.value);
        }
        if let Some(wildcard) = &complex.attributes.wildcard {
            self.wildcard(wildcard);
        }

        match &complex.content {
            Content::Empty => self.word("empty"),
            Content::Simple(text) => {
                self.word("simple");
                self.type_reference(*text);
            }
            Content::Elements(particle) => {
                self.word("elements");
                self.particle(particle);
            }
            Content::Mixed(particle) => {
                self.word("mixed");
                self.particle(particle);
            }
        }
    }

    fn particle(&mut self, particle: &Particle) {
        self.word(particle.occurs.min());
        self.word(particle.occurs.max());
        match &particle.term {
            Term::Element(id) => self.element(*id),
            Term::Any(wildcard) => self.wildcard(wildcard),
            Term::Group(group) if (self.is_component)(group) => self.origin(&group.origin),
            Term::Group(group) => self.group(group),
        }
    }

    pub fn named_group(&mut self, group: &Group) {
        self.word("group");
        self.origin(&group.origin);
        self.group(group);
    }

    fn group(&mut self, group: &Group) {
        self.word(group.compositor.name());
        self.word(group.members.len());
        for member in &group.members {
            self.particle(member);
        }
    }

    pub fn element(&mut self, id: ElementId) {
        let tables = &self.schema.tables;
        let declaration = &tables[id];
        self.word("element");
        self.name(declaration.name);
        self.type_reference(declaration.ty);
        self.word(declaration.nillable);
        self.word(declaration.is_abstract);
        self.value(declaration.value);
        if let Some(head) = self.schema.element(id).head {
            self.name(tables[head].name);
        }
    }

    fn value(&mut self, value: Option<ValueConstraint>) {
        let (kind, literal) = match value {
            None => return self.word("no value"),
            Some(ValueConstraint::Default(literal)) => ("default", literal),
            Some(ValueConstraint::Fixed(literal)) => ("fixed", literal),
        };
        self.word(kind);
        self.word(&self.schema.tables[literal].key);
    }

    fn wildcard(&mut self, wildcard: &Wildcard) {
        self.word(match wildcard.process {
            Process::Skip => "skip",
            Process::Lax => "lax",
            Process::Strict => "strict",
        });
        self.word(wildcard.negated);
        self.word(wildcard.namespaces.len());
        for namespace in &wildcard.namespaces {
            self.word(namespace);
        }
    }
}
