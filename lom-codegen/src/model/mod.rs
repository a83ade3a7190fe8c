//! Schema components with every reference resolved: what the later stages work from.
//!
//! Names, simple types and element declarations go straight into the runtime's tables, because checking a
//! facet or a default already needs them. This adds what validation has no use for.

use crate::diagnostics::Site;
use crate::load::Tag;
use lom_runtime::tables::{
    Bounds, Builtin, DerivationSet, ElementId, NameId, Process, Tables, TypeId, ValueConstraint,
};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

/// What a schema says of a component for people and for the generator.
#[derive(Debug, Clone, Default)]
pub(crate) struct Annotation {
    pub doc: Option<Rc<str>>,
    pub rust_name: Option<(Rc<str>, Site)>,
}

impl Annotation {
    /// With what it lacks taken from `other`.
    pub fn or(&self, other: &Self) -> Self {
        Self {
            doc: self.doc.clone().or(other.doc.clone()),
            rust_name: self.rust_name.clone().or(other.rust_name.clone()),
        }
    }
}

/// Where a component is defined, and the names that lead to it.
#[derive(Debug, Clone)]
pub(crate) struct Origin {
    pub site: Site,
    /// The target namespace of its document.
    pub namespace: Rc<str>,
    /// The name of the top-level definition, then those of the elements and attributes down to it.
    pub path: Rc<[Rc<str>]>,
    pub annotation: Annotation,
}

pub(crate) struct Schema {
    pub tables: Tables,
    pub names: HashMap<(String, String), NameId>,
    /// By row of `tables.types`.
    pub types: Vec<Type>,
    /// By row of `tables.elements`.
    pub elements: Vec<Element>,
    /// The named ones.
    pub groups: Vec<Rc<Group>>,
    /// The global ones.
    pub attributes: Vec<Rc<Attribute>>,
    /// The restrictions that `xs:redefine` makes of groups: the new, then the old.
    pub redefined_groups: Vec<(Rc<Group>, Rc<Group>)>,
    pub redefined_attributes: Vec<(Site, Attributes, Attributes)>,
    pub any_type: Rc<Complex>,
    /// That of the first schema.
    pub namespace: String,
}

pub(crate) struct Type {
    pub origin: Origin,
    pub finals: DerivationSet,
    pub body: Body,
}

pub(crate) enum Body {
    /// It has a fault, or is not resolved yet. It counts as any text.
    Unknown,
    Simple(Rc<Simple>),
    Complex(Rc<Complex>),
}

#[derive(Default, Clone)]
pub(crate) struct Simple {
    /// The facets that a restriction may not change.
    pub fixed: Vec<Tag>,
    /// The values that this very type lists, in the order of the schema.
    pub tokens: Vec<Token>,
    /// Its members, with those of nested unions.
    pub size: usize,
    pub depth: usize,
}

#[derive(Clone)]
pub(crate) struct Token {
    pub text: String,
    pub annotation: Annotation,
}

pub(crate) struct Complex {
    pub content: Content,
    pub attributes: Attributes,
    pub is_abstract: bool,
    pub block: DerivationSet,
}

#[derive(Clone)]
pub(crate) enum Content {
    Empty,
    Simple(TypeId),
    Elements(Rc<Particle>),
    Mixed(Rc<Particle>),
}

impl Content {
    pub fn particle(&self) -> Option<&Rc<Particle>> {
        match self {
            Self::Elements(particle) | Self::Mixed(particle) => Some(particle),
            Self::Empty | Self::Simple(_) => None,
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Attributes {
    pub uses: Vec<Rc<Attribute>>,
    pub wildcard: Option<Wildcard>,
}

#[derive(Clone)]
pub(crate) struct Attribute {
    pub name: NameId,
    pub ty: TypeId,
    pub value: Option<ValueConstraint>,
    pub required: bool,
    pub site: Site,
    pub annotation: Annotation,
}

pub(crate) struct Element {
    pub origin: Origin,
    pub is_global: bool,
    pub finals: DerivationSet,
    pub head: Option<ElementId>,
    /// The other elements that may stand for it, in the order of the schema.
    pub substitutes: Vec<ElementId>,
}

#[derive(Clone)]
pub(crate) struct Particle {
    pub occurs: Bounds,
    pub term: Term,
    /// Only `xs:anyType` has none.
    pub site: Option<Site>,
    pub annotation: Annotation,
}

#[derive(Clone)]
pub(crate) enum Term {
    Element(ElementId),
    Any(Rc<Wildcard>),
    Group(Rc<Group>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Compositor {
    Sequence,
    Choice,
    All,
}

pub(crate) struct Group {
    pub compositor: Compositor,
    pub members: Vec<Particle>,
    pub origin: Origin,
    pub is_named: bool,
    /// Its element and wildcard particles once groups are expanded, and all its particles.
    pub leaves: usize,
    pub size: usize,
    pub depth: usize,
    pub is_emptiable: bool,
}

impl Particle {
    pub fn group(&self) -> Option<&Rc<Group>> {
        if let Term::Group(group) = &self.term {
            Some(group)
        } else {
            None
        }
    }

    pub fn leaf_count(&self) -> usize {
        self.group().map_or(1, |group| group.leaves)
    }

    /// `cos-group-emptiable`.
    pub fn is_emptiable(&self) -> bool {
        self.occurs.0 == 0 || self.group().is_some_and(|group| group.is_emptiable)
    }

    /// Calls `visit` with each element and wildcard particle, in the order in which leaves are numbered.
    pub fn for_each_leaf<'p>(&'p self, visit: &mut dyn FnMut(&'p Particle)) {
        match self.group() {
            Some(group) => group
                .members
                .iter()
                .for_each(|member| member.for_each_leaf(visit)),
            None => visit(self),
        }
    }
}

/// Some namespaces, or all but those. No namespace is `""`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Wildcard {
    pub negated: bool,
    pub namespaces: BTreeSet<String>,
    pub process: Process,
}

impl Wildcard {
    pub fn allows(&self, namespace: &str) -> bool {
        self.namespaces.contains(namespace) != self.negated
    }

    /// The wildcard that allows a namespace where `both` says so of what these two allow.
    fn combine(&self, other: &Self, both: fn(bool, bool) -> bool) -> Self {
        let negated = both(self.negated, other.negated);
        let listed = self
            .namespaces
            .union(&other.namespaces)
            .filter(|namespace| both(self.allows(namespace), other.allows(namespace)) != negated);
        Self {
            negated,
            namespaces: listed.cloned().collect(),
            process: self.process,
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a || b)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a && b)
    }

    pub fn is_empty(&self) -> bool {
        !self.negated && self.namespaces.is_empty()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.combine(other, |a, b| a && !b).is_empty()
    }

    /// Whether XSD 1.0 can say it: a negation leaves out unqualified names, and at most one namespace.
    pub fn is_expressible(&self) -> bool {
        !self.negated
            || self.namespaces.is_empty()
            || (self.namespaces.contains("") && self.namespaces.len() <= 2)
    }
}

impl Schema {
    pub fn new(namespace: &str) -> Self {
        let any = Wildcard {
            negated: true,
            namespaces: BTreeSet::new(),
            process: Process::Lax,
        };
        let particle = Particle {
            occurs: Bounds(0, Bounds::UNBOUNDED),
            term: Term::Any(any.clone().into()),
            site: None,
            annotation: Annotation::default(),
        };
        let attributes = Attributes {
            uses: Vec::new(),
            wildcard: Some(any),
        };
        Self {
            tables: Tables::default(),
            names: HashMap::new(),
            types: Vec::new(),
            elements: Vec::new(),
            groups: Vec::new(),
            attributes: Vec::new(),
            redefined_groups: Vec::new(),
            redefined_attributes: Vec::new(),
            any_type: Rc::new(Complex {
                content: Content::Mixed(particle.into()),
                attributes,
                is_abstract: false,
                block: DerivationSet::NONE,
            }),
            namespace: namespace.into(),
        }
    }

    pub fn intern(&mut self, namespace: &str, local: &str) -> NameId {
        *self
            .names
            .entry((namespace.into(), local.into()))
            .or_insert_with(|| {
                self.tables.add(lom_runtime::tables::Name {
                    namespace: namespace.to_owned().into(),
                    local: local.to_owned().into(),
                })
            })
    }

    pub fn type_ids(&self) -> impl Iterator<Item = TypeId> + use<> {
        (0..self.types.len() as u32).map(|row| TypeId(row + TypeId::FIRST_DEFINED))
    }

    pub fn element_ids(&self) -> impl Iterator<Item = ElementId> + use<> {
        (0..self.elements.len() as u32).map(ElementId)
    }

    /// What the schema says of a type that is not built in.
    pub fn type_definition(&self, ty: TypeId) -> Option<&Type> {
        ty.row().map(|row| &self.types[row])
    }

    pub fn is_unknown(&self, ty: TypeId) -> bool {
        matches!(
            self.type_definition(ty),
            Some(Type {
                body: Body::Unknown,
                ..
            })
        )
    }

    pub fn complex(&self, ty: TypeId) -> Option<&Rc<Complex>> {
        match self.type_definition(ty) {
            Some(Type {
                body: Body::Complex(complex),
                ..
            }) => Some(complex),
            _ => (ty == Builtin::AnyType.id()).then_some(&self.any_type),
        }
    }

    pub fn simple(&self, ty: TypeId) -> Option<&Rc<Simple>> {
        if let Body::Simple(simple) = &self.type_definition(ty)?.body {
            Some(simple)
        } else {
            None
        }
    }

    pub fn element(&self, id: ElementId) -> &Element {
        &self.elements[id.0 as usize]
    }

    pub fn local_name(&self, name: NameId) -> &str {
        &self.tables[name].local
    }

    /// A type, for messages.
    pub fn describe_type(&self, ty: TypeId) -> String {
        match (self.tables.type_name(ty), self.type_definition(ty)) {
            (Some(name), _) => format!("`{name}`"),
            (None, defined) => format!(
                "the type of `{}`",
                defined
                    .and_then(|defined| defined.origin.path.last())
                    .map_or("", |name| name)
            ),
        }
    }

    /// The element, then those that may stand for it.
    pub fn with_substitutes(&self, id: ElementId) -> impl Iterator<Item = ElementId> {
        std::iter::once(id).chain(self.element(id).substitutes.iter().copied())
    }
}
