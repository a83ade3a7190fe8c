//! Random documents for a schema. Most are valid, and the caller drops the others.

use super::schemas::{GLOBAL_ATTRIBUTES, GLOBAL_ELEMENTS};
use super::simple_types::TEXTS;
use crate::model::{Compositor, Content, Particle, Schema, Term, Wildcard};
use fastrand::Rng;
use lom_runtime::datatype;
use lom_runtime::tables::{Builtin, DerivationSet, ElementId, Process, TypeId, ValueConstraint};
use lom_runtime::xml::NoScope;
use std::collections::HashMap;

/// Below this depth, elements get only the children that they need.
const FULL_DEPTH: usize = 3;

/// Below this depth they get none, since a type may require itself.
const MAX_DEPTH: usize = 5;

#[derive(Default)]
pub(super) struct Document {
    pub xml: String,
    /// Whether it does something that a warning can be about.
    pub is_unusual: bool,
}

pub(super) struct Writer<'s> {
    schema: &'s Schema,
    rng: Rng,
    /// The texts that each simple type accepts.
    texts: HashMap<TypeId, Vec<&'static str>>,
    document: Document,
    depth: usize,
}

impl<'s> Writer<'s> {
    pub fn new(schema: &'s Schema, rng: Rng) -> Self {
        Self {
            schema,
            rng,
            texts: HashMap::new(),
            document: Document::default(),
            depth: 0,
        }
    }

    pub fn document(&mut self) -> Document {
        let any = self.choose(&GLOBAL_ELEMENTS);
        let name = self.choose(&[any, "r", "r"]);
        let tables = &self.schema.tables;
        let root = tables
            .global_element("urn:t", name)
            .or(tables.global_element("urn:t", "r"));
        self.element(root.expect("every schema has `r`"));
        std::mem::take(&mut self.document)
    }

    fn choose<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())]
    }

    fn one_in(&mut self, count: u8) -> bool {
        self.rng.u8(..count) == 0
    }

    fn push(&mut self, text: &str) {
        self.document.xml += text;
    }

    fn element(&mut self, id: ElementId) {
        let declaration = self.schema.tables[id];
        let name = self.schema.local_name(declaration.name);
        self.push(&format!("<{name}"));
        let ty = self.xsi_type(declaration.ty);
        self.attributes(ty);
        if declaration.nillable && self.one_in(3) {
            self.push(" xsi:nil='true'/>");
        } else if declaration.value.is_some() && self.one_in(3) {
            self.push("/>");
        } else {
            self.push(">");
            self.content(ty, declaration.value);
            self.push(&format!("</{name}>"));
        }
    }

    /// Sometimes writes an `xsi:type`. Returns the type that the element then has.
    fn xsi_type(&mut self, declared: TypeId) -> TypeId {
        let (schema, tables) = (self.schema, &self.schema.tables);
        let is_complex = schema.complex(declared).is_some();
        if !self.one_in(if is_complex { 5 } else { 20 }) {
            return declared;
        }
        let builtins = [Builtin::String, Builtin::Token, Builtin::Int].map(Builtin::id);
        let mut types = [&builtins[..], &tables.global_types].concat();
        types.retain(|&ty| tables.derives(ty, declared, DerivationSet::NONE));
        let Some(&ty) = self.rng.choice(&types) else {
            return declared;
        };
        self.document.is_unusual |= ty == declared || ty.builtin().is_some() || !is_complex;
        let name = tables.type_name(ty).expect("it is a named type");
        self.push(&format!(" xsi:type='{name}'"));
        ty
    }

    fn attributes(&mut self, ty: TypeId) {
        let schema = self.schema;
        let Some(complex) = schema.complex(ty) else {
            return;
        };
        for attribute in &complex.attributes.uses {
            let name = schema.local_name(attribute.name);
            let is_marker = name == "m";
            if attribute.required || self.one_in(if is_marker { 20 } else { 2 }) {
                self.document.is_unusual |= is_marker;
                let text = self.text(attribute.ty, attribute.value);
                self.push(&format!(" {name}='{text}'"));
            }
        }

        if let Some(wildcard) = &complex.attributes.wildcard
            && self.one_in(2)
        {
            let global = self.choose(&GLOBAL_ATTRIBUTES);
            let (namespace, prefix, local) =
                self.choose(&[("urn:t", "t:", global), ("urn:o", "o:", "z"), ("", "", "x")]);
            let declared = schema.tables.global_attribute(namespace, local);
            let ty = declared.map_or(Builtin::String.id(), |id| schema.tables[id].ty);
            if wildcard.allows(namespace) {
                let text = self.text(ty, None);
                self.push(&format!(" {prefix}{local}='{text}'"));
            }
        }
    }

    fn content(&mut self, ty: TypeId, value: Option<ValueConstraint>) {
        let (texts, particle): (&[&str], _) =
            match self.schema.complex(ty).map(|complex| &complex.content) {
                Some(Content::Elements(particle)) => (&["", "", " "], particle),
                Some(Content::Mixed(particle)) => (&["", "a", "1"], particle),
                Some(Content::Empty) => return,
                Some(Content::Simple(_)) | None => {
                    let text_type = self
                        .schema
                        .tables
                        .text_type(ty)
                        .expect("the content is simple");
                    let text = self.text(text_type, value);
                    self.push(&text);
                    return;
                }
            };
        let text = self.choose(texts);
        self.push(text);
        if self.depth < MAX_DEPTH {
            self.depth += 1;
            self.particle(particle);
            self.depth -= 1;
        }
    }

    fn text(&mut self, ty: TypeId, value: Option<ValueConstraint>) -> String {
        let tables = &self.schema.tables;
        if let Some(ValueConstraint::Fixed(literal)) = value {
            return format!(
                "{}{}",
                self.choose(&["", "", "", " ", "0"]),
                tables[literal].text
            );
        }
        let accepts = |text: &&str| datatype::check(tables, ty, text, &NoScope).is_ok();
        let texts = self
            .texts
            .entry(ty)
            .or_insert_with(|| TEXTS.iter().copied().filter(accepts).collect());
        self.rng
            .choice(texts.iter().copied())
            .unwrap_or("")
            .to_owned()
    }

    fn particle(&mut self, particle: &Particle) {
        let min = particle.occurs.min();
        let extra = if self.depth < FULL_DEPTH {
            self.choose(&[0, 0, 1, 1, 1, 2, 4])
        } else {
            0
        };
        for _ in 0..particle.occurs.max().min(min + extra) {
            match &particle.term {
                Term::Element(head) => {
                    let elements = Vec::from_iter(self.schema.with_substitutes(*head));
                    let element = self.choose(&elements);
                    self.element(element);
                }
                Term::Any(wildcard) => self.any(wildcard),
                Term::Group(group) => {
                    let mut members = Vec::from_iter(&group.members);
                    if group.compositor != Compositor::Sequence {
                        self.rng.shuffle(&mut members);
                    }
                    if group.compositor == Compositor::Choice {
                        members.truncate(1);
                    }
                    for member in members {
                        self.particle(member);
                    }
                }
            }
        }
    }

    fn any(&mut self, wildcard: &Wildcard) {
        if !wildcard.allows("urn:t") || (wildcard.allows("urn:o") && self.one_in(3)) {
            self.undeclared("o:z");
            return;
        }
        let name = self.choose(&["g", "h", "i", "a", "b"]);
        match self.schema.tables.global_element("urn:t", name) {
            Some(id) if wildcard.process != Process::Skip || self.one_in(2) => self.element(id),
            _ => self.undeclared(name),
        }
    }

    fn undeclared(&mut self, name: &str) {
        self.push(&format!("<{name}"));
        if self.one_in(5) {
            self.document.is_unusual = true;
            let ty = self.xsi_type(Builtin::AnyType.id());
            self.attributes(ty);
            self.push(">");
            self.content(ty, None);
        } else {
            let text = self.choose(TEXTS);
            self.push(&format!(">{text}"));
        }
        self.push(&format!("</{name}>"));
    }
}
