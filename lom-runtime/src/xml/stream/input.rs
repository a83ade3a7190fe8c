//! A document of any length, as a series of windows that each look like a document to the reader.
//!
//! A window holds the start tags of the elements that are still open, then the text not yet used. It ends
//! before a `<`, so it never splits a tag. Whoever reads it stops where the text runs out, and says from where
//! to go on.

use crate::diagnostic::Report;
use crate::limits::Limits;
use crate::xml::decode::{Sniffed, sniff};
use crate::xml::source::plain_line_ends;
use crate::xml::{Locator, Resume, Source, Window, dtd};
use encoding_rs::{Decoder, DecoderResult, Encoding};
use std::io::{self, Read};
use std::ops::ControlFlow;

const CHUNK: usize = 256 << 10;

/// Decodes its input a little at a time.
pub struct Stream<R> {
    input: R,
    limits: Limits,
    bytes: Vec<u8>,
    state: State,
}

enum State {
    /// `bytes` is the document, since it is short, faulty from the start or needs its DOCTYPE applied.
    Whole,
    Windows(Box<Windows>),
}

struct Windows {
    sniffed: Sniffed,
    decoder: Decoder,
    text: String,
    start: usize,
    origins: Vec<Locator>,
    is_at_end: bool,
    /// A byte that is not in the encoding. The text ends before it.
    bad_byte: Option<u8>,
}

/// Appends what one read gives, and says whether the input has ended.
fn read_more(input: &mut impl Read, bytes: &mut Vec<u8>) -> io::Result<bool> {
    let known = bytes.len();
    bytes.resize(known + CHUNK, 0);
    let count = loop {
        match input.read(&mut bytes[known..]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => break result?,
        }
    };
    bytes.truncate(known + count);
    Ok(count == 0)
}

impl Windows {
    fn decode(&mut self, bytes: &[u8]) {
        let ascii = if self.sniffed.is_ascii_only() {
            Encoding::ascii_valid_up_to(bytes)
        } else {
            bytes.len()
        };
        self.text.reserve(bytes.len() * 3 + 16);
        let (result, read) = self.decoder.decode_to_string_without_replacement(
            &bytes[..ascii],
            &mut self.text,
            self.is_at_end,
        );
        self.bad_byte = match result {
            DecoderResult::Malformed(bad, after) => Some(
                bytes
                    .get(read.saturating_sub(usize::from(bad + after)))
                    .copied()
                    .unwrap_or_default(),
            ),
            _ => bytes.get(ascii).copied(),
        };
    }

    /// The text before the last `<`, unless there is no more to come.
    fn visible(&self) -> &str {
        let end = self.text.rfind('<').unwrap_or(0).max(self.start);
        if self.is_at_end && self.bad_byte.is_none() {
            &self.text
        } else {
            &self.text[..end]
        }
    }

    /// Line ends are all that may change, and those after the last `<` wait for what follows them.
    fn normalize(&mut self) {
        if let Some(plain) = plain_line_ends(self.visible(), self.sniffed.version) {
            self.text.replace_range(..self.visible().len(), &plain);
        }
    }

    /// `None` if this is no document to read in windows.
    fn open(bytes: &[u8], limits: &Limits) -> Option<Self> {
        let sniffed = sniff(bytes).ok()?;
        let (decoder, start, bom) = (
            sniffed.encoding.new_decoder_without_bom_handling(),
            sniffed.prolog,
            sniffed.bom,
        );
        let origins = vec![Locator::default()];
        let mut windows = Self {
            sniffed,
            decoder,
            text: String::new(),
            start,
            origins,
            is_at_end: false,
            bad_byte: None,
        };
        windows.decode(&bytes[bom..]);
        windows.text.get(start..)?;
        windows.normalize();
        match dtd::parse(&windows.text, start, windows.sniffed.version, limits).ok()? {
            Some((dtd, _)) if !dtd.is_inert() => return None,
            Some((_, end)) => windows.start = end,
            None => {}
        }
        Some(windows)
    }
}

impl<R: Read> Stream<R> {
    /// Reads far enough to know the encoding and the DOCTYPE.
    pub fn new(mut input: R, limits: Limits) -> io::Result<Self> {
        const HEAD: usize = 16 << 10;
        let (mut bytes, mut is_at_end) = (Vec::new(), false);
        while bytes.len() < HEAD && !is_at_end {
            is_at_end = read_more(&mut input, &mut bytes)?;
        }
        let state = match Windows::open(&bytes, &limits).filter(|_| !is_at_end) {
            Some(windows) => State::Windows(Box::new(windows)),
            None if is_at_end => State::Whole,
            None => input.read_to_end(&mut bytes).map(|_| State::Whole)?,
        };
        Ok(Self {
            input,
            limits,
            bytes,
            state,
        })
    }

    /// The current window.
    pub fn source(&self) -> Result<Source<'_>, Report> {
        match &self.state {
            State::Whole => Source::new(&self.bytes, self.limits),
            State::Windows(windows) => {
                let Windows {
                    start,
                    sniffed,
                    origins,
                    ..
                } = &**windows;
                Ok(Source::window(
                    windows.visible(),
                    *start,
                    sniffed.version,
                    self.limits,
                    origins.clone(),
                ))
            }
        }
    }

    /// Whether the window reaches the end of the document.
    pub fn is_complete(&self) -> bool {
        !matches!(&self.state, State::Windows(windows) if !windows.is_at_end || windows.bad_byte.is_some())
    }

    /// Drops the text before `resume`, and reads more. The inner error is a byte that is not in the encoding.
    pub fn advance(&mut self, resume: &Resume) -> io::Result<Result<(), Report>> {
        let State::Windows(windows) = &mut self.state else {
            return Ok(Ok(()));
        };
        let whole = Source::window(
            &windows.text,
            0,
            windows.sniffed.version,
            self.limits,
            windows.origins.clone(),
        );
        if let Some(byte) = windows.bad_byte {
            let fault = windows.sniffed.contradicted(byte, windows.text.len());
            return Ok(Err(whole.report(vec![fault])));
        }
        let rest = resume.offset.max(windows.start)..windows.text.len();
        let (mut text, mut origins, mut locator) = (String::new(), Vec::new(), Locator::default());
        for piece in resume.tags.iter().chain([&rest]) {
            origins.push(
                whole
                    .locator_at(piece.start, &mut locator)
                    .moved_to(text.len()),
            );
            text.push_str(&windows.text[piece.clone()]);
        }
        // What is kept is read again, so a long stretch must at least double for the cost to stay linear.
        let wanted = if text.len() < CHUNK / 4 {
            text.len() + 1
        } else {
            text.len() * 2
        };
        (windows.text, windows.origins, windows.start) = (text, origins, 0);
        while windows.text.len() < wanted && !windows.is_at_end && windows.bad_byte.is_none() {
            self.bytes.clear();
            windows.is_at_end = read_more(&mut self.input, &mut self.bytes)?;
            windows.decode(&self.bytes);
        }
        windows.normalize();
        Ok(Ok(()))
    }
}

/// How [`read_windows`] ended.
#[derive(Debug)]
pub enum StreamEnd<B> {
    /// The caller asked for no more windows, and gave this value.
    Finished(B),
    /// The input cannot be decoded, or its prolog is at fault. Earlier windows may have been read.
    Unreadable(Report),
}

/// Reads a document of any length, and calls `read` with each window of it.
pub fn read_windows<B>(
    input: impl Read,
    limits: Limits,
    mut read: impl FnMut(&mut Window<'_>) -> ControlFlow<B, Resume>,
) -> io::Result<StreamEnd<B>> {
    let mut stream = Stream::new(input, limits)?;
    let mut replayed = 0;
    loop {
        let source = match stream.source() {
            Ok(source) => source,
            Err(report) => return Ok(StreamEnd::Unreadable(report)),
        };
        let resume = match read(&mut Window::new(&source, replayed, stream.is_complete())) {
            ControlFlow::Continue(resume) => resume,
            ControlFlow::Break(value) => return Ok(StreamEnd::Finished(value)),
        };
        if let Err(report) = stream.advance(&resume)? {
            return Ok(StreamEnd::Unreadable(report));
        }
        replayed = resume.events();
    }
}
