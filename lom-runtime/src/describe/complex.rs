//! Turns the description of a struct into rows of the tables.

use super::body::{AttributeMember, Body, Declared, Kind, Order};
use super::builder::Builder;
use super::content::{Node, Part, in_order};
use crate::datatype;
use crate::phrase::quote;
use crate::tables::{
    AttributeUse, Bounds, Builtin, ComplexType, Content, ElementDecl, ElementId, Literal, Particle,
    ParticleKind, Process, Span, Term, TypeId, ValueConstraint, Wildcard, WildcardId,
};
use crate::xml::{NoScope, XML};

impl Builder {
    /// Returns the definition of the struct `name`, and declares the globals that it refers to.
    pub(super) fn complex_type(&mut self, name: &str, body: &Body) -> ComplexType {
        self.check_names(name, body);
        let home = self.context.home;
        for element in body.children.iter().flat_map(|member| &member.elements) {
            if element.is_global(home) {
                self.declare(Kind::Element, element);
            }
        }
        for AttributeMember { attribute, .. } in &body.attributes {
            if attribute.namespace == XML {
                self.declare_xml_attributes();
            } else if attribute.is_global(home) {
                // The default of an attribute belongs to its use, and not to the declaration.
                let declared = Declared {
                    default: None,
                    ..attribute.clone()
                };
                self.declare(Kind::Attribute, &declared);
            }
        }

        let content = self.content(body);
        let attributes = self.attributes(&body.attributes);
        // Without `checks_absent`, the engine would not look for missing required attributes.
        let complex = ComplexType::new(content)
            .attributes(attributes)
            .checks_absent();
        if body.has_rest {
            complex.wildcard(self.other_namespaces())
        } else {
            complex
        }
    }

    /// Notes two fields that a document could not tell apart.
    ///
    /// The compiler finds them, unless one has a namespace that it inherits.
    fn check_names(&mut self, name: &str, body: &Body) {
        let mut earlier: Vec<(&Declared, Bounds)> = Vec::new();
        for member in &body.children {
            for element in &member.elements {
                let is_ambiguous = earlier.iter().any(|&(other, occurs)| {
                    let is_settled = body.order == Order::Fixed && occurs == Bounds::ONCE;
                    other.has_same_name(element) && !(is_settled && other.ty == element.ty)
                });
                if is_ambiguous {
                    let local = element.local;
                    let mistake = format!("`{name}` has two children called `{local}`");
                    self.mistakes.push(mistake);
                }
                earlier.push((element, member.occurs));
            }
        }
    }

    /// Returns the content type of a struct: its text, or the model of its children.
    fn content(&mut self, body: &Body) -> Content {
        if let Some(text) = body.text {
            return Content::Simple(text);
        }
        if body.children.is_empty() && !body.has_rest {
            return Content::Empty;
        }

        let particle = match body.order {
            Order::Fixed => self.particle(&in_order(body, self.context.home)),
            Order::Free => self.all_group(body),
        };
        Content::Elements(particle.compile(&mut self.tables))
    }

    fn particle(&mut self, part: &Part<'_>) -> Particle {
        let kind = match &part.node {
            Node::Element { leaf, element } => ParticleKind::Leaf {
                number: *leaf,
                terms: vec![self.term(element)],
            },
            Node::Wildcard { leaf } => ParticleKind::Leaf {
                number: *leaf,
                terms: vec![Term::Wildcard(self.other_namespaces())],
            },
            Node::Sequence(parts) => ParticleKind::Sequence(self.particles(parts)),
            Node::Choice(parts) => ParticleKind::Choice(self.particles(parts)),
            Node::All(parts) => ParticleKind::All(self.particles(parts)),
        };
        Particle {
            occurs: part.occurs,
            kind,
        }
    }

    fn particles(&mut self, parts: &[Part<'_>]) -> Vec<Particle> {
        parts.iter().map(|part| self.particle(part)).collect()
    }

    /// Returns the model of children in any order.
    ///
    /// Unlike an `xs:all` of XSD 1.0, the engine's counts any bounds. It has one counter for each
    /// leaf, so the elements of a choice share theirs.
    fn all_group(&mut self, body: &Body) -> Particle {
        let mut members = Vec::new();
        for (number, member) in (0..).zip(&body.children) {
            let terms = member.elements.iter().map(|element| self.term(element));
            members.push(Particle {
                occurs: member.occurs,
                kind: ParticleKind::Leaf {
                    number,
                    terms: terms.collect(),
                },
            });
        }
        if body.has_rest {
            members.push(self.particle(&Part::wildcard(body).occurring(Bounds::ANY)));
        }
        Particle {
            occurs: Bounds::ONCE,
            kind: ParticleKind::All(members),
        }
    }

    fn term(&mut self, element: &Declared) -> Term {
        let id = self.add_element(element);
        Term::Element(self.tables[id].name, id)
    }

    pub(super) fn add_element(&mut self, element: &Declared) -> ElementId {
        let mut decl = ElementDecl::new(self.name(element.namespace, element.local), element.ty);
        decl.value = self.value_constraint(element);
        self.tables.add(decl)
    }

    /// Adds the wildcard `namespace="##other" processContents="lax"`.
    fn other_namespaces(&mut self) -> WildcardId {
        let refused = vec![self.name("", ""), self.name(self.context.home, "")];
        self.tables.add(Wildcard {
            negated: true,
            namespaces: refused.into(),
            process: Process::Lax,
        })
    }

    fn attributes(&mut self, members: &[AttributeMember]) -> Span {
        let mut uses = Vec::new();
        for member in members {
            let attribute = &member.attribute;
            let name = self.name(attribute.namespace, attribute.local);
            let mut row = AttributeUse::new(name, attribute.ty);
            row.required = member.is_required;
            row.value = self.value_constraint(attribute);
            uses.push(row);
        }
        Span::append(&mut self.tables.attributes, uses)
    }

    fn value_constraint(&mut self, declared: &Declared) -> Option<ValueConstraint> {
        let text = declared.default.as_deref()?;
        let value = datatype::check(&self.tables, declared.ty, text, &NoScope)
            .expect("only a valid default is declared");
        let literal = Literal {
            key: datatype::key(&self.tables, &value, &NoScope)
                .into_owned()
                .into(),
            text: value.text.into_owned().into(),
            scope: "".into(),
        };
        Some(ValueConstraint::Default(self.tables.add(literal)))
    }

    /// Returns the default of the field `local` if a schema may have it, and otherwise notes the
    /// mistake.
    pub(super) fn checked_default(
        &mut self,
        local: &str,
        ty: TypeId,
        text: String,
    ) -> Option<String> {
        // An ID can have no default at all (`a-props-correct` 3).
        if ty != Builtin::Id.id() && datatype::check(&self.tables, ty, &text, &NoScope).is_ok() {
            return Some(text);
        }
        let mistake = format!("{} is not a valid default of `{local}`", quote(&text));
        self.mistakes.push(mistake);
        None
    }
}
