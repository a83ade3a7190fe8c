//! Schemas compiled in memory.

use crate::diagnostics::FileDiagnostic;
use lom_runtime::{Report, Tables, Validator};

/// Schemas compiled in memory, which validate documents without any generated code.
///
/// [`Config::load`](crate::Config::load) creates one. It gives the same verdicts and messages as
/// the code that is generated from the same schemas, and can be shared between threads.
///
/// # Examples
///
/// ```
/// use lom_codegen::{Config, Extend, Unique, Vocab};
///
/// let strict = Config::new().composite(Vocab::Strict, Unique::Strict, Extend::Strict).load()?;
/// assert!(strict.validate(r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM"/>"#).is_valid());
/// assert!(!strict.validate("<lom/>").is_valid());
/// # Ok::<(), lom_codegen::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Compiled {
    tables: Tables,
    warnings: Vec<FileDiagnostic>,
}

impl Compiled {
    pub(crate) fn new(tables: Tables, warnings: Vec<FileDiagnostic>) -> Self {
        Self { tables, warnings }
    }

    /// Validates a document with the default limits, and reports every fault in it.
    pub fn validate(&self, xml: impl AsRef<[u8]>) -> Report {
        self.validator().validate(xml)
    }

    /// Returns a validator for these schemas, which can also take other limits and extension types,
    /// or read from a stream.
    pub fn validator(&self) -> Validator<'_> {
        Validator::new(&self.tables)
    }

    /// Returns the warnings about the schemas: what is legal in them, but may be a mistake.
    pub fn warnings(&self) -> &[FileDiagnostic] {
        &self.warnings
    }
}
