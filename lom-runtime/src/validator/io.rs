//! The validator's methods for files, sockets and other streams.

use super::Validator;
use crate::diagnostic::{Diagnostic, Fault, Report, StreamError};
use crate::engine::Engine;
use crate::typed::{Content, Document, ReadEach, WriteOptions};
use crate::xml::{Resume, Stop, StreamEnd, Window, read_windows};
use std::io;
use std::ops::ControlFlow;

impl Validator<'_> {
    /// Like [`read`](Self::read), for all that `input` gives. It needs no `BufReader`.
    ///
    /// # Errors
    ///
    /// Fails where `read` does, or with the error of `input`.
    ///
    /// # Examples
    ///
    /// ```no_run
    #[doc = shop_module!()]
    /// let file = std::fs::File::open("order.xml")?;
    /// let order: shop::Order = shop::validator().read_from(file)?;
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn read_from<T: Document>(&self, mut input: impl io::Read) -> Result<T, StreamError> {
        let mut bytes = Vec::new();
        input.read_to_end(&mut bytes)?;
        self.read(bytes).map_err(StreamError::Invalid)
    }

    /// Like [`write_with`](Self::write_with), and sends the text to `output`, which it flushes.
    ///
    /// The whole document is validated first, so `output` gets nothing of an invalid one.
    ///
    /// # Errors
    ///
    /// Fails where `write_with` does, or with the error of `output`.
    ///
    /// # Examples
    ///
    /// ```
    #[doc = shop_module!()]
    /// let order = shop::Order { quantity: 2, note: None };
    /// shop::validator().write_to(std::io::stdout(), &order, &Default::default())?;
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn write_to<T: Document>(
        &self,
        mut output: impl io::Write,
        value: &T,
        options: &WriteOptions,
    ) -> Result<(), StreamError> {
        let xml = self.write_with(value, options)?;
        output.write_all(xml.as_bytes())?;
        Ok(output.flush()?)
    }

    /// Reports every fault in a document of any length, which it reads a little at a time.
    ///
    /// # Errors
    ///
    /// Fails only if reading from `input` fails. A fault in the document is in the report.
    ///
    /// # Examples
    ///
    /// ```
    #[doc = shop_module!()]
    /// // A `File` would do as well.
    /// let input: &[u8] = br#"<order xmlns="urn:shop"><quantity>2</quantity></order>"#;
    /// assert!(shop::validator().validate_stream(input)?.is_valid());
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn validate_stream(&self, input: impl io::Read) -> io::Result<Report> {
        let mut engine = self.engine();
        let end = read_windows(input, self.limits, |window| {
            validate_window(&mut engine, window)
        })?;

        // Each fault got its line and column while its window was still there.
        let faults = engine.take_faults();
        let mut diagnostics: Vec<Diagnostic> = faults.into_iter().map(Fault::unlocated).collect();
        if let StreamEnd::Unreadable(report) = end {
            diagnostics.extend(report.into_diagnostics());
        }

        // Some faults are found long after their place, such as an IDREF that leads nowhere.
        diagnostics.sort_by_key(|diagnostic| (diagnostic.line, diagnostic.column));
        Ok(diagnostics.into())
    }
}

impl Validator<'static> {
    /// Reads each element of one name from a document of any length, and validates the whole
    /// document as it goes.
    ///
    /// `name` is a local name such as `line`, or `{urn:shop}line`, or in mapping 2 `shop:line` with
    /// the schema's prefix. The element may be local or global. Where several elements have that
    /// name, `order/line` picks by the parent. `T` is the type of the field that holds it, without
    /// any `Vec`, `Option` or `Box`.
    ///
    /// Memory grows with the largest such element, and with the IDs and keys that the schema has
    /// the validator remember, but not with the document. A document whose DOCTYPE declares
    /// entities or attributes is read whole. The values have no `markup`.
    ///
    /// # Errors
    ///
    /// An element with a fault gives an error in place of its value, and the iterator goes on. A
    /// fault elsewhere gives an error between two values, or after the last. So the document is
    /// valid if there is no error at all. After an I/O error or ill-formed XML, the iterator ends.
    ///
    /// # Examples
    ///
    /// ```
    #[doc = shop_module!()]
    /// // A `File` would do as well.
    /// let input: &[u8] = br#"<order xmlns="urn:shop"><quantity>2</quantity></order>"#;
    /// for quantity in shop::validator().read_each::<u8>(input, "quantity") {
    ///     assert_eq!(quantity?, 2);
    /// }
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn read_each<'r, T: Content>(
        &self,
        input: impl io::Read + 'r,
        name: &str,
    ) -> ReadEach<'r, T> {
        ReadEach::new(self.settings(), self.tables, Box::new(input), name)
    }
}

/// Gives the engine the events of one window of a stream, and says where the next window starts.
fn validate_window(engine: &mut Engine<'_>, window: &mut Window<'_>) -> ControlFlow<(), Resume> {
    let stop = loop {
        if engine.is_full() {
            break Stop::Done;
        }
        match window.advance() {
            Ok(event) => engine.accept(event, &window.reader),
            Err(stop) => break stop,
        }
    };

    let next = engine.end_window(stop);

    // The window's text is about to be dropped, and the faults' offsets mean nothing without it.
    engine.locate_faults(window.reader.source());
    next
}
