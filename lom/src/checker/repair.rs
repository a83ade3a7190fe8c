//! The checker's methods that repair a record, or read it in spite of its faults.

use super::builder::Checker;
use crate::input::{Input, Record};
use crate::repair::{Fixed, Lenient, LenientReader, repair_document};
use lom_runtime::xml::document_bytes;
use lom_runtime::{Document, Report};
use std::io;
use std::marker::PhantomData;
use std::ops::ControlFlow;

/// Repairs the faults that have one obvious repair, in every IEEE record of a document.
///
/// Every other byte stays as it is, and a second run changes nothing. The function does not fail:
/// a document that is not well-formed comes back unchanged, with its errors in [`Fixed::records`].
///
/// # Examples
///
/// ```
/// let xml = r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM">
///   <General><language>zh_TW</language></General>
/// </lom>"#;
/// let fixed = lom::fix(xml);
///
/// let expected = xml.replace("General", "general").replace("zh_TW", "zh-TW");
/// assert_eq!(fixed.xml, expected.as_bytes());
/// assert_eq!(fixed.repairs.len(), 2);
/// assert!(fixed.is_valid());
/// ```
pub fn fix(xml: impl AsRef<[u8]>) -> Fixed {
    Checker::new().fix(xml)
}

impl Checker {
    /// Repairs a document as [`fix`] does, with this checker's limits.
    ///
    /// Warnings that the checker [allows](Self::allow) are not repaired.
    pub fn fix(&self, xml: impl AsRef<[u8]>) -> Fixed {
        let repaired = repair_document(&document_bytes(&xml), self.rulebook());
        let records = self.records(&repaired.xml);
        Fixed::new(repaired, records)
    }

    /// Reads the first record of a document, and sets aside what the types cannot hold.
    ///
    /// # Errors
    ///
    /// Fails if the document has no record, or if its first record is not well-formed, exceeds a
    /// limit or is not in IEEE's binding. The record's other faults are in [`Lenient::judgement`].
    ///
    /// # Examples
    ///
    /// ```
    /// let xml = r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    ///   <general><title><string>Tides</string></title></general>
    ///   <annotation><date><dateTime>last spring</dateTime></date></annotation>
    /// </lom>"#;
    /// let read = lom::Checker::new().read_lenient(xml)?;
    ///
    /// assert_eq!(read.record.title("en"), Some("Tides"));
    /// assert_eq!(read.judgement.diagnostics()[0].code, "date");
    /// assert_eq!(read.untyped[0].content.text(), "last spring");
    /// # Ok::<(), lom::Report>(())
    /// ```
    pub fn read_lenient(&self, xml: impl AsRef<[u8]>) -> Result<Lenient, Report> {
        self.read_lenient_as(xml)
    }

    /// Like [`read_lenient`](Self::read_lenient), into the root type of a generated profile.
    ///
    /// The judgement is still this checker's, so give it the profile's [`schema`](Self::schema).
    ///
    /// # Errors
    ///
    /// Fails where `read_lenient` does, and if the record lacks a category that `T` requires.
    pub fn read_lenient_as<T: Document>(
        &self,
        xml: impl AsRef<[u8]>,
    ) -> Result<Lenient<T>, Report> {
        self.lenient_reader().read_first(&document_bytes(&xml))
    }

    /// Reads each record of a harvest or package as [`read_lenient`](Self::read_lenient) does, and
    /// hands it over at once, until `take` breaks.
    ///
    /// # Errors
    ///
    /// Fails only if the input cannot be read. A record that cannot be read is an `Err` in its own
    /// [`Record::outcome`].
    pub fn read_each<'a>(
        &self,
        input: impl Into<Input<'a>>,
        take: impl FnMut(Record<Result<Lenient, Report>>) -> ControlFlow<()>,
    ) -> io::Result<ControlFlow<()>> {
        self.read_each_as(input, take)
    }

    /// Like [`read_each`](Self::read_each), into the root type of a generated profile.
    ///
    /// # Errors
    ///
    /// Fails only if the input cannot be read.
    pub fn read_each_as<'a, T: Document>(
        &self,
        input: impl Into<Input<'a>>,
        take: impl FnMut(Record<Result<Lenient<T>, Report>>) -> ControlFlow<()>,
    ) -> io::Result<ControlFlow<()>> {
        self.lenient_reader().read_each(input.into(), take)
    }

    fn lenient_reader<T>(&self) -> LenientReader<'_, T> {
        LenientReader {
            rulebook: self.rulebook(),
            failure: self.failure(None),
            record: PhantomData,
        }
    }
}
