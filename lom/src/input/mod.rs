//! Finds the records in a document, a stream or a package, and hands each to a visitor.
//!
//! This layer knows where records are, and nothing of what is in them. Checking, repairing and
//! converting each implement [`RecordVisitor`], which reads a record on the pass that finds it.
//!
//! `read` has the entry points, and tells XML from a zip. `document` walks the XML around the
//! records. `package` chooses the entries of a zip, and follows the `links` between them.

mod binding;
mod document;
mod kinds;
mod links;
#[cfg(feature = "zip")]
mod package;
#[cfg(feature = "zip")]
mod package_path;
mod read;
mod record;
mod unrecognized;
mod visitor;

pub use binding::{Binding, NAMESPACE};
pub(crate) use document::read_source;
pub use kinds::Input;
pub(crate) use read::{collect_records, read_bytes, read_records};
pub use record::Record;
#[cfg(not(feature = "imsmd"))]
pub(crate) use visitor::ENABLE_IMSMD;
pub(crate) use visitor::{RecordVisitor, each_event, skip_imsmd_record};
