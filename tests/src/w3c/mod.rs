//! Reads and runs the XSD 1.0 tests in a checkout of <https://github.com/w3c/xsdtests>.

mod checkout;
mod runner;
mod suite;

pub use checkout::Checkout;
pub use runner::{Failure, Score, config, run};
pub use suite::{Case, Group, read};
