//! Tables for derived types, built on first use from what each type says of itself.
//!
//! The engine validates with these tables, and [`Xsd`] prints the same description as a schema, so
//! the two always agree.

mod builder;
mod generated;
mod primitive;
mod restriction;
mod schema;
mod traits;
mod xsd;

pub use builder::{Builder, Field, Struct};
pub use restriction::FacetOption;
pub use traits::{Derived, Describe, Fractional, Measured, Numeric, Textual, tables};
pub use xsd::Xsd;
