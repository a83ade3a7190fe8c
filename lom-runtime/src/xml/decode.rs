//! Decodes bytes to text, all at once or a piece at a time.

use super::encoding::Header;
use super::locate::Locator;
use super::version::Version;
use crate::diagnostic::Diagnostic;
use encoding_rs::{Decoder, DecoderResult, Encoding};
use std::borrow::Cow;

/// A document as text.
#[derive(Debug)]
pub struct Decoded<'a> {
    /// The characters, without the byte-order mark.
    pub text: Cow<'a, str>,
    /// The encoding of the bytes.
    pub encoding: &'static Encoding,
    /// The length of the byte-order mark.
    pub bom: usize,
    /// The declared version.
    pub version: Version,
    /// Where the XML declaration ends in `text`.
    pub prolog: usize,
}

/// Decodes a document. Text in UTF-8 is borrowed.
///
/// # Errors
///
/// Fails if the XML declaration is malformed, if the encoding is not supported, or if a byte is
/// not in the encoding.
pub fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Box<Diagnostic>> {
    let header = Header::read(bytes)?;
    let encoding = header.encoding;
    let bytes = &bytes[header.bom_len..];

    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) if !header.is_ascii_only() || text.is_ascii() => Ok(Decoded {
            text,
            encoding,
            bom: header.bom_len,
            version: header.version,
            prolog: header.declaration_end,
        }),
        _ => Err(report_invalid_byte(bytes, &header)),
    }
}

/// Decodes the bytes again, to find the first that is not in the encoding.
#[cold]
fn report_invalid_byte(bytes: &[u8], header: &Header) -> Box<Diagnostic> {
    let encoding = header.encoding;
    let mut valid_text = String::new();
    let byte = IncrementalDecoder::new(header)
        .decode(bytes, &mut valid_text, Piece::Last)
        .expect_err("decoding these bytes has failed once");

    let mut fault = header.invalid_byte(byte, valid_text.len());
    if str::from_utf8(bytes).is_ok() && encoding.is_ascii_compatible() {
        fault = fault.help("the bytes are valid UTF-8: declare `encoding=\"UTF-8\"`".to_owned());
    }
    let (lossy_text, _) = encoding.decode_without_bom_handling(bytes);
    Box::new(Locator::default().locate(&lossy_text, fault))
}

/// Whether more bytes follow a piece of the input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    /// More may follow, so the piece may end inside a character.
    Partial,
    Last,
}

/// Decodes the bytes after the byte-order mark, a piece at a time.
pub(super) struct IncrementalDecoder {
    decoder: Decoder,
    is_ascii_only: bool,
}

impl IncrementalDecoder {
    pub fn new(header: &Header) -> Self {
        Self {
            decoder: header.encoding.new_decoder_without_bom_handling(),
            is_ascii_only: header.is_ascii_only(),
        }
    }

    /// Appends the characters of `bytes` to `text`.
    ///
    /// The error is the first byte that is not in the encoding. `text` then ends before it.
    pub fn decode(&mut self, bytes: &[u8], text: &mut String, piece: Piece) -> Result<(), u8> {
        // The decoder stops when `text` is full, so it needs room for the worst case: three bytes
        // of UTF-8 for each byte, and a character that the last piece left unfinished.
        const MAX_GROWTH: usize = 3;
        const MAX_CARRIED_OVER: usize = 16;
        text.reserve(bytes.len().saturating_mul(MAX_GROWTH) + MAX_CARRIED_OVER);

        let allowed_len = if self.is_ascii_only {
            Encoding::ascii_valid_up_to(bytes)
        } else {
            bytes.len()
        };
        let (result, read) = self.decoder.decode_to_string_without_replacement(
            &bytes[..allowed_len],
            text,
            piece == Piece::Last,
        );

        if let DecoderResult::Malformed(bad_len, read_after) = result {
            // The decoder has read the bad sequence, and `read_after` more bytes to be sure of it.
            // That sequence may have started in an earlier piece, whose bytes are gone. Then the
            // first byte of this piece stands in for it, or 0 if this piece is empty.
            let at = read.saturating_sub(usize::from(bad_len + read_after));
            return Err(bytes.get(at).copied().unwrap_or(0));
        }
        match bytes.get(allowed_len) {
            Some(&not_ascii) => Err(not_ascii),
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn utf_8_is_borrowed_without_its_byte_order_mark() {
        let decoded = decode("\u{FEFF}<a>é</a>".as_bytes()).unwrap();
        assert!(matches!(decoded.text, Cow::Borrowed("<a>é</a>")));
        assert_eq!(decoded.bom, 3);
    }

    #[test]
    fn the_first_invalid_byte_is_named_and_located() {
        let cases: [(&[u8], &str); 3] = [
            (
                b"<a>\n\xC3\xA9\xE9</a>",
                "byte 0xE9 is not UTF-8, and the file declares no other encoding",
            ),
            (
                b"<a>\nx\xC3",
                "byte 0xC3 is not UTF-8, and the file declares no other encoding",
            ),
            (
                b"<?xml version='1.0' encoding='US-ASCII'?><a>\nx\xE9</a>",
                "byte 0xE9 contradicts the declared encoding `US-ASCII`",
            ),
        ];
        for (bytes, message) in cases {
            let diagnostic = decode(bytes).unwrap_err();
            assert_eq!(diagnostic.message, message);
            assert_eq!((diagnostic.line, diagnostic.column), (2, 2));
        }
    }
}
