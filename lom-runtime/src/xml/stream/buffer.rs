//! The decoded text of a stream that is still needed.

use super::window::Resume;
use crate::diagnostic::Report;
use crate::limits::Limits;
use crate::xml::decode::{IncrementalDecoder, Piece};
use crate::xml::dtd;
use crate::xml::encoding::Header;
use crate::xml::locate::Locator;
use crate::xml::source::Source;

/// Whether more text can be added to a buffer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Supply {
    Open,
    /// The text reaches the end of the document.
    Ended,
    /// The text ends before this byte, which is not in the encoding.
    InvalidByte(u8),
}

/// The text of the current window, followed by a little that is not yet part of it.
pub(super) struct Buffer {
    header: Header,
    decoder: IncrementalDecoder,
    limits: Limits,
    text: String,
    /// Where reading begins: after the DOCTYPE in the first window, and at 0 in the others.
    start: usize,
    /// The line and column in the document of each part that `text` is pieced together from.
    origins: Vec<Locator>,
    supply: Supply,
}

impl Buffer {
    /// Creates the buffer of a document that starts with `bytes`, and has more to come.
    ///
    /// Returns `None` if the document must be read whole. That is so if its DOCTYPE must be
    /// applied, or if its prolog cannot be read from these bytes, whether because it is malformed
    /// or because it is longer.
    pub fn new(bytes: &[u8], limits: Limits) -> Option<Self> {
        let header = Header::read(bytes).ok()?;
        let bytes = &bytes[header.bom_len..];
        let mut buffer = Self {
            decoder: IncrementalDecoder::new(&header),
            limits,
            text: String::new(),
            start: header.declaration_end,
            origins: vec![Locator::default()],
            supply: Supply::Open,
            header,
        };
        buffer.push(bytes, Piece::Partial);
        // An invalid byte may have ended the text inside the XML declaration.
        if !buffer.text.is_char_boundary(buffer.start) {
            return None;
        }
        buffer.normalize_line_ends();

        let version = buffer.header.version;
        if let Some(doctype) = dtd::parse(&buffer.text, buffer.start, version, &limits).ok()? {
            if doctype.has_effect() {
                return None;
            }
            buffer.start = doctype.span.end;
        }
        Some(buffer)
    }

    /// Returns the length of the text.
    pub fn len(&self) -> usize {
        self.text.len()
    }

    /// Returns whether more bytes can be pushed.
    pub fn is_open(&self) -> bool {
        self.supply == Supply::Open
    }

    /// Returns whether the window reaches the end of the document.
    pub fn is_last(&self) -> bool {
        self.supply == Supply::Ended
    }

    /// Decodes more of the input.
    pub fn push(&mut self, bytes: &[u8], piece: Piece) {
        debug_assert!(self.is_open());
        self.supply = match self.decoder.decode(bytes, &mut self.text, piece) {
            Err(byte) => Supply::InvalidByte(byte),
            Ok(()) if piece == Piece::Last => Supply::Ended,
            Ok(()) => Supply::Open,
        };
    }

    /// Replaces XML 1.1's extra line ends in the window. Call it after pushing.
    pub fn normalize_line_ends(&mut self) {
        // What follows the window must wait, since it may end in the middle of a line end.
        let window = self.window_text();
        if let Some(normalized) = self.header.version.normalize_extra_line_ends(window) {
            self.text.replace_range(..window.len(), &normalized);
        }
    }

    /// Returns the current window.
    pub fn source(&self) -> Source<'_> {
        self.source_of(self.window_text())
    }

    /// Reports the byte that has ended the text, if one has.
    ///
    /// Ask only after the window has been read, so that the faults before that byte come first.
    pub fn invalid_byte(&self) -> Option<Report> {
        let Supply::InvalidByte(byte) = self.supply else {
            return None;
        };
        let fault = self.header.invalid_byte(byte, self.text.len());
        Some(self.source_of(&self.text).report(vec![fault]))
    }

    /// Drops the text before `resume`, except for the start tags that are still open there.
    pub fn keep_from(&mut self, resume: &Resume) {
        // The unused text includes the `<` that ended this window, so the next one ends no earlier,
        // and has every tag that it must replay. A resume before the root has the offset 0, but the
        // prolog that `start` skips is not read again.
        let unused = resume.offset.max(self.start)..self.text.len();
        let source = self.source_of(&self.text);

        let mut text = String::new();
        let mut origins = Vec::new();
        let mut locator = Locator::default();
        for part in resume.open_tags.iter().chain([&unused]) {
            // The text before each part is about to go, so its line must be counted now.
            source.line(part.start, &mut locator);
            origins.push(locator.with_offset(text.len()));
            text.push_str(&self.text[part.clone()]);
        }
        self.text = text;
        self.origins = origins;
        self.start = 0;
    }

    /// Returns the text before the last `<`, or all of it if there is no more to come.
    fn window_text(&self) -> &str {
        if self.is_last() {
            return &self.text;
        }
        let last_markup = self.text.rfind('<').unwrap_or(0);
        &self.text[..last_markup.max(self.start)]
    }

    fn source_of<'t>(&self, text: &'t str) -> Source<'t> {
        let origins = self.origins.clone();
        Source::window(text, self.start, self.header.version, self.limits, origins)
    }
}
