//! The rules of IEEE 1484.12.3, one subject to a file.
//!
//! To add a rule:
//!
//! 1. Give it a code in `crate::code`, and a row in docs/codes.md. List the code in `ALLOWABLE` if
//!    it is a warning or a note.
//! 2. If it is for certain elements only, give them a `ValueKind` or an `Aggregate` of their own in
//!    `model/kind.rs` and `model/facts.rs`. A rule does not compare numbers or names of the model.
//! 3. Write it in the file for its subject, as a function that takes the `Reporter`. The syntax of
//!    a value belongs in `crate::value`, where the typed accessors share it.
//! 4. Call it from `conformance/layer.rs`. For a new kind, the compiler points to the place.
//! 5. Test an error with rows in tests/cases/conformance.tsv. Those compare only the verdict and
//!    the clause, so test a warning by its code, in tests/tests/standard.rs.

pub(super) mod empty;
pub(super) mod extensions;
mod hints;
pub(super) mod maximums;
pub(super) mod metadata_schema;
pub(super) mod mixed_content;
pub(super) mod names;
pub(super) mod requirement;
pub(super) mod text;
pub(super) mod undeclared;
pub(super) mod values;
pub(super) mod vocabulary;
