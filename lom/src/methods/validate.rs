//! The methods of a record that stand for a [`Checker`] with the default options.

use crate::checker::Checker;
use crate::generated::custom::Lom;
use crate::repair::Lenient;
use crate::verdict::Judgement;
use lom_runtime::Report;

/// Judging by the whole standard, and reading a faulty record.
impl Lom {
    /// Judges this record by the whole standard. The diagnostics have paths, but no lines.
    pub fn validate(&self) -> Judgement {
        Checker::new().validate_value(self)
    }

    /// Reads the first record of a document, even if the record is faulty.
    ///
    /// # Errors
    ///
    /// Fails if the document has no record, or if its first record is not well-formed, exceeds a
    /// limit or is not in IEEE's binding. See [`Checker::read_lenient`].
    pub fn from_xml_lenient(xml: impl AsRef<[u8]>) -> Result<Lenient, Report> {
        Checker::new().read_lenient(xml)
    }
}
