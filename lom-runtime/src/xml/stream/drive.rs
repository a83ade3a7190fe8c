//! The loop that reads input, and hands each window to the caller.

use super::buffer::Buffer;
use super::window::{Resume, Window};
use crate::diagnostic::Report;
use crate::limits::Limits;
use crate::xml::decode::Piece;
use crate::xml::source::Source;
use std::io::{self, Read};
use std::ops::ControlFlow;

/// The most bytes that are asked of the input at once.
const CHUNK_LEN: usize = 256 << 10;

/// How many bytes are read before the first window. They should hold the whole prolog.
const HEAD_LEN: usize = 16 << 10;

const NO_MORE: &str = "no window follows the last one";

/// How [`read_windows`] ended.
#[derive(Debug)]
pub enum StreamEnd<B> {
    /// The caller asked for no more windows, and gave this value.
    Finished(B),
    /// The input cannot be decoded, or its prolog is at fault. The windows before the fault have
    /// been read.
    Unreadable(Report),
}

/// Reads a document of any length, and calls `read` with each window of it.
///
/// `read` takes events from the window until it stops, and returns where the next window is to go
/// on. That is usually the place in [`Stop::Resume`](super::Stop::Resume). It may be an earlier
/// one, to have a whole element in one window. Spans are valid only within their window, so `read`
/// must locate its faults before it returns.
///
/// A document that is short, or whose DOCTYPE declares entities or attributes, is one window.
///
/// # Errors
///
/// Fails if `input` does.
///
/// # Panics
///
/// Panics if `read` asks to go on after the [last](Window::is_last) window.
pub fn read_windows<B>(
    input: impl Read,
    limits: Limits,
    mut read: impl FnMut(&mut Window<'_>) -> ControlFlow<B, Resume>,
) -> io::Result<StreamEnd<B>> {
    let mut windows = Windows::new(input, limits);
    loop {
        if let Some(end) = windows.read_next(&mut read)? {
            return Ok(end);
        }
    }
}

/// The windows of a document, for a caller that takes one at a time. See [`read_windows`].
pub(crate) struct Windows<R> {
    input: R,
    limits: Limits,
    /// Scratch space for what one read gives.
    bytes: Vec<u8>,
    /// The text of the latest window, and where the next one goes on. It is `None` at first.
    latest: Option<(Buffer, Resume)>,
}

impl<R: Read> Windows<R> {
    /// Creates the windows of `input`, and reads nothing yet.
    pub fn new(input: R, limits: Limits) -> Self {
        Self {
            input,
            limits,
            bytes: Vec::new(),
            latest: None,
        }
    }

    /// Calls `read` with the next window. Returns `None` if another follows, and must be called
    /// again only then.
    pub fn read_next<B>(
        &mut self,
        read: impl FnOnce(&mut Window<'_>) -> ControlFlow<B, Resume>,
    ) -> io::Result<Option<StreamEnd<B>>> {
        let (buffer, replayed) = match self.latest.take() {
            Some((mut buffer, resume)) => {
                buffer.keep_from(&resume);
                refill(&mut buffer, &mut self.input, &mut self.bytes)?;
                (buffer, resume.replayed)
            }
            None => match open(&mut self.input, &mut self.bytes, self.limits)? {
                Some(buffer) => (buffer, 0),
                None => return Ok(Some(read_whole(&self.bytes, self.limits, read))),
            },
        };

        let resume = match read(&mut Window::new(
            &buffer.source(),
            replayed,
            buffer.is_last(),
        )) {
            ControlFlow::Continue(resume) => resume,
            ControlFlow::Break(value) => return Ok(Some(StreamEnd::Finished(value))),
        };
        assert!(!buffer.is_last(), "{NO_MORE}");

        if let Some(report) = buffer.invalid_byte() {
            return Ok(Some(StreamEnd::Unreadable(report)));
        }
        self.latest = Some((buffer, resume));
        Ok(None)
    }
}

/// Calls `read` with a whole document as its only window.
fn read_whole<B>(
    bytes: &[u8],
    limits: Limits,
    read: impl FnOnce(&mut Window<'_>) -> ControlFlow<B, Resume>,
) -> StreamEnd<B> {
    match Source::new(bytes, limits) {
        Ok(source) => {
            let end = read(&mut Window::whole(&source));
            StreamEnd::Finished(end.break_value().expect(NO_MORE))
        }
        Err(report) => StreamEnd::Unreadable(report),
    }
}

/// Reads the start of the input, and returns the buffer of its first window.
///
/// Returns `None` if the document is not to be read in windows. `bytes` then holds all of it.
fn open(input: &mut impl Read, bytes: &mut Vec<u8>, limits: Limits) -> io::Result<Option<Buffer>> {
    while bytes.len() < HEAD_LEN {
        if read_chunk(input, bytes)? == Piece::Last {
            return Ok(None);
        }
    }
    let buffer = Buffer::new(bytes, limits);
    if buffer.is_none() {
        input.read_to_end(bytes)?;
    }
    Ok(buffer)
}

/// Adds input to the buffer for the next window. `bytes` is scratch space.
fn refill(buffer: &mut Buffer, input: &mut impl Read, bytes: &mut Vec<u8>) -> io::Result<()> {
    // The text that was kept will be read again. If there is little of it, any new text will do, so
    // that a slow pipe is not waited for. If there is much, it must at least double, or one very
    // long element would take quadratic time.
    let kept = buffer.len();
    let wanted = if kept < CHUNK_LEN / 4 {
        kept + 1
    } else {
        kept * 2
    };

    while buffer.len() < wanted && buffer.is_open() {
        bytes.clear();
        let piece = read_chunk(input, bytes)?;
        buffer.push(bytes, piece);
    }
    buffer.normalize_line_ends();
    Ok(())
}

/// Appends what one read gives. The last piece is the empty one that tells the end of the input.
fn read_chunk(input: &mut impl Read, bytes: &mut Vec<u8>) -> io::Result<Piece> {
    let old_len = bytes.len();
    bytes.resize(old_len + CHUNK_LEN, 0);
    let count = loop {
        match input.read(&mut bytes[old_len..]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => break result?,
        }
    };
    bytes.truncate(old_len + count);
    Ok(if count == 0 {
        Piece::Last
    } else {
        Piece::Partial
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::xml::event::Event;
    use crate::xml::locate::Locator;
    use crate::xml::stream::window::Stop;

    /// Gives the head of a document at once, and the rest a few bytes at a time.
    struct Trickle<'a> {
        rest: &'a [u8],
        next_len: usize,
        step: usize,
    }

    impl Read for Trickle<'_> {
        fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
            let len = self.next_len.min(out.len());
            self.next_len = self.step;
            self.rest.read(&mut out[..len])
        }
    }

    /// Describes each event of a window, and the fault that ends it, with their lines.
    fn trace_window(window: &mut Window<'_>, trace: &mut Vec<String>) -> ControlFlow<(), Resume> {
        let source = window.reader.source();
        let mut locator = Locator::default();
        loop {
            let details = match window.advance() {
                Ok(Event::Start) => format!("{:?}", window.reader.name()),
                Ok(Event::End) => format!("end of {:?}", window.reader.name()),
                Ok(event) => format!("{event:?} {:?}", window.reader.text()),
                Err(Stop::Resume(resume)) => return ControlFlow::Continue(resume),
                Err(Stop::Done) => return ControlFlow::Break(()),
                Err(Stop::Fault(fault)) => {
                    let fault = source.locate_one(fault, &mut locator);
                    trace.push(format!("{}:{} {}", fault.line, fault.column, fault.message));
                    return ControlFlow::Break(());
                }
            };
            let line = source.line(window.reader.span().start, &mut locator);
            trace.push(format!("{line} {details}"));
        }
    }

    fn trickle(bytes: &[u8], step: usize) -> Trickle<'_> {
        Trickle {
            rest: bytes,
            next_len: HEAD_LEN,
            step,
        }
    }

    #[test]
    fn windows_give_the_events_and_lines_of_the_whole_document() {
        // The long attribute uses up the head, so that all the rest arrives in small windows.
        let root = format!("<r xmlns:p='urn:p' pad='{}'", "x".repeat(HEAD_LEN));
        let endings = [
            ">\r\n<p:a>é\r\u{85}<b/>&amp;<!-- < --><![CDATA[<\n]]></p:a>\n<?pi <?></r>\n",
            "/>\n",
            "></r>\n\n<second/>",
            ">\n<a>\n<b/>\n</c></r>",
            ">\n  <a>\n<b/>",
        ];
        for prolog in ["", "<?xml version='1.1'?>\n<!DOCTYPE r>\n"] {
            for ending in endings {
                let xml = format!("{prolog}{root}{ending}");
                let source = Source::new(xml.as_bytes(), Limits::default()).unwrap();
                let mut expected = Vec::new();
                assert!(trace_window(&mut Window::whole(&source), &mut expected).is_break());

                for step in [1, 2, 7] {
                    let mut trace = Vec::new();
                    let mut windows = 0;
                    read_windows(trickle(xml.as_bytes(), step), Limits::default(), |window| {
                        windows += 1;
                        trace_window(window, &mut trace)
                    })
                    .unwrap();
                    assert!(windows > 1);
                    assert_eq!(trace, expected, "{ending:?} by {step}");
                }
            }
        }
    }

    #[test]
    fn an_invalid_byte_is_reported_after_the_events_before_it() {
        let mut xml = format!("<r pad='{}'>\n<a/>\n<b>", "x".repeat(HEAD_LEN)).into_bytes();
        xml.extend(b"\xFF</b></r>");

        let mut trace = Vec::new();
        let read = |window: &mut Window<'_>| trace_window(window, &mut trace);
        let end = read_windows(trickle(&xml, 3), Limits::default(), read).unwrap();
        let StreamEnd::Unreadable(report) = end else {
            panic!("the byte was accepted");
        };
        let diagnostic = &report.into_diagnostics()[0];
        assert_eq!((diagnostic.line, diagnostic.column), (3, 4));
        assert!(trace.iter().any(|event| event.contains("local: \"a\"")));
    }
}
