//! The data model of IEEE 1484.12.1: each element's number, clause and smallest permitted maximums.
//!
//! ```
//! let status = lom::model::at("/lom/lifeCycle/status").unwrap();
//! assert_eq!((status.number, status.clause), ("2.2", "5.4.2.1"));
//! assert_eq!(status.tokens().collect::<Vec<_>>(), ["draft", "final", "revised", "unavailable"]);
//! ```

// The structure of the model (names, nesting, data types and tokens) is stated in the XSDs alone.
// `facts` adds what an XSD cannot say, and `join` matches the two by name.

mod clause;
mod facts;
mod join;
mod kind;
mod part;
mod root;
mod vocabulary;

pub use part::Part;
pub use root::{ROOT, at, numbered};
pub use vocabulary::SOURCE;

pub(crate) use clause::{Citation, Clause};
pub(crate) use kind::{Aggregate, Kind, ValueKind};
pub(crate) use vocabulary::{Vocabulary, is_alike};
