//! The components of a schema, with every reference resolved (XSD Part 1 §2.2).
//!
//! `resolve` builds a [`Schema`], and all later stages work from it. Names, simple types and
//! element declarations go straight into the runtime's tables, because checking a facet or a
//! default value already needs them there. The types of this module add what validation has no use
//! for, such as documentation and the groups that a content model was written with.

mod declaration;
mod facet;
mod origin;
mod particle;
mod schema;
mod types;
mod wildcard;

pub(crate) use declaration::{Attribute, Attributes, Element};
pub(crate) use facet::FacetKind;
pub(crate) use origin::{Annotation, NameHint, Origin};
pub(crate) use particle::{Compositor, Group, Particle, StatedBounds, Term};
pub(crate) use schema::{Prefix, Redefinition, Schema};
pub(crate) use types::{Body, Complex, Content, Simple, Token, Type};
pub(crate) use wildcard::Wildcard;
