//! The validator's methods for files, sockets and other streams.

use super::Validator;
use crate::diagnostic::{Diagnostic, Fault, Report};
use crate::engine::Engine;
use crate::xml::{Resume, Stop, StreamEnd, Window, read_windows};
use std::io;
use std::ops::ControlFlow;

impl Validator<'_> {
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

    let next = match stop {
        Stop::Done => {
            engine.finish();
            ControlFlow::Break(())
        }
        Stop::Fault(fault) => {
            engine.report(fault);
            ControlFlow::Break(())
        }
        Stop::Resume(resume) => ControlFlow::Continue(resume),
    };

    // The window's text is about to be dropped, and the faults' offsets mean nothing without it.
    engine.locate_faults(window.reader.source());
    next
}
