//! Validates a stream of XML events against compiled tables, in one pass and with no tree.
//!
//! [`Engine`] takes the events. A [`Layer`] adds rules that a schema cannot state, on the same
//! pass. Names such as `cvc-elt` are those of the validation rules in XML Schema Part 1.
//!
//! | Event | Files | What is checked |
//! |---|---|---|
//! | Start tag | `start` | The steps below, in order (`cvc-elt`) |
//! | | `children`, `recovery` | Whether the parent allows the element here |
//! | | `cursor`, `counters`, `edges` | The content model's automaton (`cvc-particle`) |
//! | | `xsi` | `xsi:type` and `xsi:nil` |
//! | | `attributes` | Attribute uses and wildcards (`cvc-complex-type`) |
//! | Text | `text` | Whether text may stand here |
//! | End tag | `end` | Whether the content is complete, and its value |
//! | Any value | `value`, `ids` | Its type, a fixed value, IDs and references (`cvc-id`) |
//! | Any element | `identity` | `xs:unique`, `xs:key` and `xs:keyref` |
//!
//! These steps are methods of `state::Validation`, which holds a `frame` for each open element.
//! Start reading at `driver`, which calls them.
//!
//! A *leaf* is an element or wildcard particle of a content model. The leaves of a model are
//! numbered in the order of the schema, so comparing two numbers tells which particle comes first.

mod assessment;
mod attributes;
mod children;
mod counters;
mod cursor;
mod declaration;
mod driver;
mod edges;
mod end;
mod faults;
mod frame;
mod identity;
mod ids;
mod layer;
mod position;
mod recovery;
mod start;
mod start_tag;
mod state;
#[cfg(test)]
mod testing;
mod text;
mod treatment;
mod value;
mod xsi;

pub use assessment::{Assessment, AttributeRole};
pub use declaration::Declaration;
pub use driver::Engine;
pub use faults::Faults;
pub use layer::Layer;
pub use position::Position;
pub use treatment::{Treatment, Values};
