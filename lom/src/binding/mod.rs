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
//! [`shared`] has the tools that they all use.
//!
//! # Adding a binding
//!
//! 1. Put its schema in schemas/bindings. List it in `lom_schemas::BINDINGS` and in build.rs, and
//!    give it a feature in Cargo.toml.
//! 2. Add its folder here. `dc` is the smallest example, and `imsmd` has every file.
//! 3. To write it, add a variant to [`Target`](crate::Target), and an arm to `Converter::write`.
//! 4. To read it, add its namespace to [`Binding`](crate::Binding), and an arm to
//!    `Converter::read`. If it has a judge, the checker needs an arm too.
//! 5. Re-export its module in lib.rs.

#[cfg(feature = "dc")]
pub mod dc;
pub(crate) mod ieee;
#[cfg(feature = "imsmd")]
pub mod imsmd;
#[cfg(feature = "json")]
pub(crate) mod json;
pub(crate) mod shared;
#[cfg(feature = "tw")]
pub mod tw;
