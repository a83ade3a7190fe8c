//! Applies edits of a document's text to its bytes.
//!
//! What is not edited is copied, and never encoded again, because some encodings have two ways to
//! write one character.

use super::edit::Edit;
use encoding_rs::{Encoding, ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE};
use lom_runtime::xml::{decode, push_char_reference};
use std::collections::HashSet;

/// The line ends that XML 1.1 adds in its §2.11. The reader sees each of them as `\n`.
const XML_1_1_LINE_ENDS: [&str; 3] = ["\r\u{85}", "\u{85}", "\u{2028}"];

/// The escape sequence with which ISO-2022-JP shifts back to ASCII.
const SHIFT_TO_ASCII: &[u8] = b"\x1b(B";

/// Returns the bytes of a document after some edits.
///
/// `text` is `xml` as the reader saw it, and the spans of the edits refer to it. An edit that
/// overlaps an earlier one is skipped, so its repair waits for the next round.
pub(super) fn apply(xml: &[u8], text: &str, mut edits: Vec<Edit>) -> Vec<u8> {
    let decoded = decode(xml).expect("`text` was decoded from the same bytes");
    let (bom, bytes) = xml.split_at(decoded.bom);

    edits.sort_by_key(|edit| edit.span.start);
    edits.dedup_by(|later, earlier| later.span.start < earlier.span.end);

    // The offsets now ascend, so one pass can move all of them from the text to the bytes.
    if text.len() != decoded.text.len() {
        restore_line_ends(text, &decoded.text, offsets(&mut edits));
    }
    if decoded.encoding != UTF_8 {
        to_byte_offsets(bytes, decoded.encoding, offsets(&mut edits));
    }

    let encoder = Encoder::new(decoded.encoding, &decoded.text);
    let mut out = bom.to_vec();
    let mut copied = 0;
    for edit in &edits {
        out.extend_from_slice(&bytes[copied..edit.span.start]);
        encoder.encode(&edit.text, &mut out);
        copied = edit.span.end;
    }
    out.extend_from_slice(&bytes[copied..]);
    out
}

/// Returns the start and the end of each edit, in order.
fn offsets(edits: &mut [Edit]) -> impl Iterator<Item = &mut usize> {
    edits
        .iter_mut()
        .flat_map(|edit| [&mut edit.span.start, &mut edit.span.end])
}

/// Moves ascending offsets in `read`, where the line ends of XML 1.1 have become `\n`, to the same
/// places in `written`.
fn restore_line_ends<'a>(read: &str, written: &str, offsets: impl Iterator<Item = &'a mut usize>) {
    let mut chars = read.char_indices().peekable();
    let mut position = 0;
    for offset in offsets {
        while let Some((_, c)) = chars.next_if(|(index, _)| index < offset) {
            let rest = &written[position..];
            let line_end = XML_1_1_LINE_ENDS.iter().find(|end| rest.starts_with(**end));
            position += match line_end {
                Some(line_end) if c == '\n' => line_end.len(),
                _ => c.len_utf8(),
            };
        }
        *offset = position;
    }
}

/// Moves ascending offsets in the decoded text to the same places in the encoded bytes.
fn to_byte_offsets<'a>(
    bytes: &[u8],
    encoding: &'static Encoding,
    offsets: impl Iterator<Item = &'a mut usize>,
) {
    /// More than the UTF-8 that a decoder can give for one byte.
    const SCRATCH_LENGTH: usize = 32;

    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut decode = |bytes: &[u8]| {
        let (_, _, written, _) = decoder.decode_to_utf8(bytes, &mut [0; SCRATCH_LENGTH], false);
        written
    };

    let mut byte_offset = 0;
    let mut text_offset = 0;
    for offset in offsets {
        // The decoder gets one byte at a time, so that it stops exactly after a character.
        while text_offset < *offset && byte_offset < bytes.len() {
            text_offset += decode(&bytes[byte_offset..=byte_offset]);
            byte_offset += 1;
        }
        // The shift after a run of Japanese characters belongs with that run.
        if encoding == ISO_2022_JP && bytes[byte_offset..].starts_with(SHIFT_TO_ASCII) {
            decode(SHIFT_TO_ASCII);
            byte_offset += SHIFT_TO_ASCII.len();
        }
        *offset = byte_offset;
    }
}

/// Writes new text in the encoding of a document.
struct Encoder {
    encoding: &'static Encoding,
    /// The characters beyond ASCII that the document holds.
    known: HashSet<char>,
}

impl Encoder {
    fn new(encoding: &'static Encoding, document: &str) -> Self {
        let known = document.chars().filter(|c| !c.is_ascii()).collect();
        Self { encoding, known }
    }

    fn encode(&self, text: &str, out: &mut Vec<u8>) {
        // encoding_rs reads UTF-16, but does not write it.
        if self.encoding == UTF_16LE {
            out.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
        } else if self.encoding == UTF_16BE {
            out.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
        } else if self.encoding == UTF_8 {
            out.extend_from_slice(text.as_bytes());
        } else {
            let text = self.with_references(text);
            let (bytes, _, _) = self.encoding.encode(&text);
            out.extend_from_slice(&bytes);
        }
    }

    /// Replaces each character that the document's encoding may lack with a reference.
    ///
    /// The declared encoding can be narrower than the encoder's: ISO-8859-1 is handled as
    /// windows-1252, for example. So only the characters that the document holds are certain.
    fn with_references(&self, text: &str) -> String {
        let mut out = String::with_capacity(text.len());
        for c in text.chars() {
            if c.is_ascii() || self.known.contains(&c) {
                out.push(c);
            } else {
                push_char_reference(&mut out, c);
            }
        }
        out
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::ops::Range;

    fn edit(span: Range<usize>, text: &str) -> Edit {
        let text = text.into();
        Edit { span, text }
    }

    #[test]
    fn an_edit_that_overlaps_an_earlier_one_is_skipped() {
        let xml = "<a>1234</a>";
        let edits = vec![edit(6..7, "z"), edit(3..5, "x"), edit(4..6, "y")];
        assert_eq!(apply(xml.as_bytes(), xml, edits), b"<a>x3z</a>");
    }

    #[test]
    fn a_character_that_the_document_lacks_becomes_a_reference() {
        let encoder = Encoder::new(encoding_rs::WINDOWS_1252, "café");
        let mut out = Vec::new();
        encoder.encode("é€", &mut out);
        assert_eq!(out, b"\xE9&#8364;");
    }

    #[test]
    fn offsets_move_past_the_line_ends_of_xml_1_1() {
        let mut offsets = [1, 2, 4];
        restore_line_ends("a\nb\nc", "a\r\u{85}b\u{2028}c", offsets.iter_mut());
        assert_eq!(offsets, [1, 4, 8]);
    }
}
