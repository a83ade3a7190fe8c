//! Simple and complex type definitions.

use super::declaration::Attributes;
use super::facet::FacetKind;
use super::origin::{Annotation, Origin};
use super::particle::{Particle, StatedBounds, Term};
use super::wildcard::Wildcard;
use lom_runtime::tables::{Bounds, DerivationSet, Process, TypeId};
use std::rc::Rc;

/// The properties of a type definition that its row in the tables does not have.
pub(crate) struct Type {
    pub origin: Origin,
    /// The value of `final`: the ways in which no type may derive from this one.
    pub finals: DerivationSet,
    pub body: Body,
}

/// The part of a type definition that depends on its kind.
pub(crate) enum Body {
    /// The type has a reported fault, or is not resolved yet. It accepts any text, and checks pass
    /// over it, so that one fault does not cause others.
    Unknown,
    Simple(Rc<Simple>),
    Complex(Rc<Complex>),
}

/// The properties of a simple type that only the compiler needs.
#[derive(Default, Clone)]
pub(crate) struct Simple {
    /// The facets that a restriction may not change, including inherited ones.
    pub fixed: Vec<FacetKind>,
    /// The type's own enumeration, in the order of the schema. It is empty if that is inherited.
    pub tokens: Vec<Token>,
    /// The number of item and member types, once nested lists and unions are expanded.
    pub size: usize,
    /// The number of levels of lists and unions.
    pub depth: usize,
}

/// One value of an enumeration.
#[derive(Clone)]
pub(crate) struct Token {
    /// The value, with its white space normalized.
    pub text: String,
    pub annotation: Annotation,
}

/// A complex type, including all that it inherits from its base.
pub(crate) struct Complex {
    pub content: Content,
    pub attributes: Attributes,
    pub is_abstract: bool,
    /// The value of `block`: a type derived in one of these ways may not stand in for this one.
    pub block: DerivationSet,
}

impl Complex {
    /// Creates `xs:anyType`, which allows any attributes, text and elements (Part 1 §3.4.7).
    pub(super) fn any_type() -> Self {
        let wildcard = Wildcard::excluding([], Process::Lax);
        let particle = Particle {
            occurs: Bounds::ANY,
            stated: StatedBounds::default(),
            term: Term::Any(Rc::new(wildcard.clone())),
            site: None,
            annotation: Annotation::default(),
        };
        Self {
            content: Content::Mixed(Rc::new(particle)),
            attributes: Attributes {
                uses: Vec::new(),
                wildcard: Some(wildcard),
            },
            is_abstract: false,
            block: DerivationSet::NONE,
        }
    }
}

/// What an element of a complex type may hold.
#[derive(Clone)]
pub(crate) enum Content {
    Empty,
    /// Text of this simple type.
    Simple(TypeId),
    /// Elements, with only white space between them.
    Elements(Rc<Particle>),
    /// Elements, with any text between them.
    Mixed(Rc<Particle>),
}

impl Content {
    /// Returns the content model, if the content has elements.
    pub fn particle(&self) -> Option<&Rc<Particle>> {
        match self {
            Self::Elements(particle) | Self::Mixed(particle) => Some(particle),
            Self::Empty | Self::Simple(_) => None,
        }
    }
}
