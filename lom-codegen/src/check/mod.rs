//! Stage 3: the constraints on a schema that need whole content models.
//!
//! | File | Constraint of XSD 1.0 | Requires |
//! |---|---|---|
//! | `consistency` | `cos-element-consistent` | A name has one type in a content model |
//! | `ambiguity` | `cos-nonambig` | Each child element matches one particle |
//! | `derivation` | `derivation-ok-restriction` | A restriction allows only what its base does |
//! | `particle` | `cos-particle-restrict` | The same, for two content models |
//!
//! `no_effect` warns of bounds that are legal, but do not do what they seem to.
//!
//! This stage only reports. It changes nothing in the schema.

mod ambiguity;
mod consistency;
mod derivation;
mod no_effect;
mod particle;
mod reduced;
mod schema;
#[cfg(test)]
pub(crate) mod tests;
mod violation;

pub(crate) use ambiguity::WildcardConflict;
pub(crate) use schema::check;
