//! What Clauses 4 and 5 of IEEE 1484.12.3 ask beyond a schema, checked on the engine's own pass.
//!
//! The engine checks which elements and attributes stand where, and any extension types. This layer
//! checks the values, gives every diagnostic its clause, and proposes repairs. Under a `profile`,
//! the engine has that schema in place of LOM's own, and checks the values too.
//!
//! The rules are in `rules`, one subject to a file, and that module says how to add one. `layer`
//! follows the record through the data model and calls them. They report through `reporter`.

mod element;
mod layer;
mod own_vocabulary;
mod pass;
mod policy;
mod profile;
mod repair;
mod reporter;
mod rulebook;
mod rules;

pub(crate) use own_vocabulary::OwnVocabulary;
pub(crate) use pass::Rules;
pub(crate) use policy::Policy;
pub(crate) use profile::ProfileSchema;
pub(crate) use repair::{Change, Repair};
pub(crate) use rulebook::Rulebook;
