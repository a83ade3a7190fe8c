//! What the end-to-end tests and the benchmark share.

pub mod batch;
pub mod content;
pub mod corpus;
pub mod damage;
mod datatypes;
mod fixtures;
pub mod oracle;
mod parser;
mod paths;
pub mod random;
pub mod scratch;
pub mod w3c;

pub use fixtures::{FULL, UPLOAD, codes, folder, package, record, replace, schema};
pub use paths::{files, repository};
