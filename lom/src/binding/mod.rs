//! The bindings of LOM, each with its conversions to and from IEEE's types.
//!
//! Every conversion goes by way of [`Lom`](crate::Lom), so no binding knows another. Each binding
//! is a folder, in which a file name always means the same job. A binding has only the files that
//! it needs:
//!
//! | File | Job | Entry point |
//! |---|---|---|
//! | `types.rs` | Includes the types that build.rs generates from the binding's schema | |
//! | `read.rs` | Reads a record as it is found, faults and all, into IEEE's types | `read` |
//! | `import.rs` | Maps the binding's types to IEEE's | `to_ieee` |
//! | `export.rs` | Maps IEEE's types to the binding's, and writes the document | `write` |
//! | `judge.rs` | Validates a record by the binding's own rules | `judge` |
//!
//! [`shared`] has the tools that they all use. [`profile`] converts to and from the types that a
//! user has generated for a profile of IEEE's binding.
//!
//! # Adding a binding
//!
//! 1. Put its schema in schemas/bindings, and list that in `lom_schemas::BINDINGS` and in build.rs.
//! 2. Give it a feature in Cargo.toml. List the feature in lib.rs, in shared/mod.rs and in .ci/run.
//! 3. Add its folder here, and re-export the module in lib.rs. `dc` is the smallest example, and
//!    `imsmd` has every file.
//! 4. To write it, add a variant to [`Target`](crate::Target), and an arm to `Converter::write`.
//! 5. To read it, add a variant and its namespace to [`Binding`](crate::Binding). The compiler then
//!    asks for an arm in `Converter::read` and in `Checker::visit`. It does not point to these:
//!    - input/document.rs takes only an element named `lom` for a record, and input/unrecognized.rs
//!      says so in its messages. A binding with another root must change both.
//!    - `Checker::failure` chooses between "invalid" and "nonconforming".
//!    - `LenientReader::visit` calls every binding but IEEE's "IMS Meta-data" in its message.
//! 6. Test it in tests/tests/convert.rs.

#[cfg(feature = "dc")]
pub mod dc;
pub(crate) mod ieee;
#[cfg(feature = "imsmd")]
pub mod imsmd;
#[cfg(feature = "json")]
pub(crate) mod json;
pub(crate) mod profile;
pub(crate) mod shared;
#[cfg(feature = "tw")]
pub mod tw;
