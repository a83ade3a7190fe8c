//! The two ways to deal with a faulty IEEE record.
//!
//! **Repair** corrects the faults that have one obvious correction, and leaves every other byte as
//! it is. The conformance rules decide what to change, and this module carries it out:
//!
//! | Module | Job |
//! |---|---|
//! | `document` | Asks the rules for repairs and applies them, round after round |
//! | `edit` | Turns one repair into edits of the decoded text |
//! | `splice` | Applies those edits to the bytes, in the document's own encoding |
//!
//! **The lenient read** changes nothing. It sets aside what the generated types cannot hold:
//!
//! | Module | Job |
//! |---|---|
//! | `lenient` | Judges each record and reads it, in one pass |
//! | `arrange` | Puts a tree into the namespace and the order of a profile |
//! | `prune` | Takes out of a tree whatever a schema refuses |

mod arrange;
mod document;
mod edit;
mod lenient;
mod prune;
mod splice;

pub(crate) use arrange::{arrange, move_to_namespace};
pub use document::Fixed;
pub(crate) use document::repair_document;
pub use lenient::Lenient;
pub(crate) use lenient::{LenientReader, read_pruned_ieee};
pub use prune::{Piece, Untyped};
pub(crate) use prune::{Pruned, read_pruned};
