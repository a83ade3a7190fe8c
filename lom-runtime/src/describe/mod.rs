//! Derived types: their tables, which are built on first use, their fields and their XSD.
//!
//! Each type describes itself to a [`Builder`]. The engine validates with the tables that result,
//! and [`Xsd`] prints the same description as a schema, so the two agree.

mod body;
mod builder;
mod complex;
mod constant;
mod content;
mod ecosystem;
mod extent;
mod facet;
mod fields;
mod folder;
mod generated;
mod name;
mod primitive;
mod restriction;
mod schema;
mod served;
mod traits;
mod xml_attributes;
mod xsd;

pub use body::{Body, Declared, Global, Kind, Order, Origin};
pub use builder::Builder;
pub use extent::{Extent, ValueKind};
pub use facet::FacetOption;
pub use fields::{
    Attribute, AttributeReference, Child, ChildContent, ChildType, ContentCodec, Count,
    DefaultValue, ElementReference, SkippedType, StringType, TextCodec, TextType, Value,
    next_alternative, print_other, write_root,
};
pub use name::{FieldName, Names, namespace_refusal, source_refusal};
pub use served::{Conversions, NoElement, Openness, OwnedToken, Probe, ServedElement};
pub use traits::{Choice, Derived, Describe, Referable, Textual, declaration, tables};
pub use xsd::Xsd;
