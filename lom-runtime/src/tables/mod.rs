//! A compiled schema: flat tables that the engine walks.
//!
//! Each kind of schema component has one table in [`Tables`]. A row refers to another row by an
//! id, such as [`TypeId`], and to a run of rows by a [`Span`].
//!
//! # The once-only test
//!
//! XSD 1.0 cannot say "in any order, but each at most once" of a group that also has repeating
//! members. So a schema may use a repeated choice, give each once-only child an attribute with a
//! fixed value of its own, and put an `xs:unique` over that attribute on the parent. The compiler
//! replaces this idiom with a bit test: `Tables::marker` names the attribute,
//! [`ComplexType::mark`] is the bit of a child, and the parent has [`ElementDecl::once_only`].
//!
//! # Stability
//!
//! Generated code holds the tables as `static` data, which it builds with the `const` constructors
//! here, and users store that code. So no type, variant, field or constructor that it can name may
//! change, and a new property of a row gets a new builder method. That is why some types are tuple
//! structs: read those through their accessors.

mod automaton;
mod bounds;
mod builtin;
mod complex;
mod content;
mod declarations;
mod derivation;
mod facet;
mod id;
mod identity;
mod index;
mod literal;
mod mapping;
mod pattern;
mod prefix;
mod provenance;
mod query;
mod schema;
mod simple;
mod span;
mod white_space;
mod wildcard;

pub use automaton::{Particle, ParticleKind};
pub use bounds::Bounds;
pub use builtin::Builtin;
pub use complex::{ComplexType, Content};
pub use content::{Edge, Model, ModelKind, State, Term};
pub use declarations::{AttributeUse, ElementDecl, Name, ValueConstraint};
pub use derivation::{Derivation, DerivationSet};
pub use facet::Facet;
pub use id::{
    AttributeId, ConstraintId, ElementId, LiteralId, NameId, PatternId, StateId, TypeId, WildcardId,
};
pub use identity::{Constraint, ConstraintKind, NameTest, Step, XPath};
pub use index::Row;
pub use literal::Literal;
pub use mapping::Mapping;
pub use pattern::Pattern;
pub use prefix::Prefix;
pub use provenance::Provenance;
pub use schema::{ForeignType, Parts, Tables, TypeDef, TypeKind};
pub use simple::{SimpleType, Variety};
pub use span::Span;
pub use white_space::WhiteSpace;
pub use wildcard::{Process, Wildcard};
