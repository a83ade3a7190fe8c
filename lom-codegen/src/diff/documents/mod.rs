//! Finds the ways in which a document that was valid may now be refused.
//!
//! Components are not paired by their names, but by what they validate. The comparison starts at
//! the root elements, and follows both schemas down at once. Each node of its `graph` is a pair of
//! components that can govern the same part of a document. So inlining, renaming and reordering
//! make no difference, and recursion ends at a pair that is already known.
//!
//! The proof is an induction on the document: if no pair refuses anything itself, the new schema
//! accepts every tree that the old one did. Identity constraints look across elements, so they
//! are judged last, on the finished graph.
//!
//! | File | Compares |
//! |---|---|
//! | `element` | Declarations: `abstract`, `nillable`, and what they lead to |
//! | `xsi_type` | The types that `xsi:type` can name |
//! | `children`, `wildcard` | Content models, and what their wildcards lead to |
//! | `attributes` | Attribute uses and wildcards |
//! | `text`, `value` | Character data; simple types with their default and fixed values |
//! | `identity` | `xs:unique`, `xs:key`, `xs:keyref` and the once-only idiom |

mod attributes;
mod children;
mod comparison;
mod element;
mod findings;
mod graph;
mod identity;
mod subject;
mod text;
mod value;
mod walk;
mod wildcard;
mod xsi_type;

pub(crate) use comparison::Options;
pub(super) use findings::Finding;
pub(super) use walk::compare;
