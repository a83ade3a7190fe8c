//! Applies edits of a document's text to its bytes. What is not edited is copied, never encoded again, since
//! some encodings have two ways to write one character.

use super::edit::Edit;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use lom_runtime::xml::decode;
use std::collections::HashSet;

fn encode(text: &str, encoding: &'static Encoding, literal: &HashSet<char>, out: &mut Vec<u8>) {
    if encoding == UTF_16LE || encoding == UTF_16BE {
        return out.extend(text.encode_utf16().flat_map(if encoding == UTF_16LE {
            u16::to_le_bytes
        } else {
            u16::to_be_bytes
        }));
    }
    // The declared encoding may be narrower than the encoder's, so only the document's own characters are sure.
    let referred = |c: char| {
        if c.is_ascii() || encoding == UTF_8 || literal.contains(&c) {
            c.to_string()
        } else {
            format!("&#{};", u32::from(c))
        }
    };
    out.extend_from_slice(
        &encoding
            .encode(&text.chars().map(referred).collect::<String>())
            .0,
    );
}

/// Moves offsets in `read`, where XML 1.1's line ends are `\n`, to the same places in `written`.
fn realign(read: &str, written: &str, offsets: &mut [usize]) {
    let (mut chars, mut at) = (read.char_indices().peekable(), 0);
    for offset in offsets {
        while let Some((_, c)) = chars.next_if(|(index, _)| index < offset) {
            let ends = ["\r\u{85}", "\u{85}", "\u{2028}"].into_iter();
            at += ends
                .filter(|_| c == '\n')
                .find(|end| written[at..].starts_with(end))
                .map_or(c.len_utf8(), str::len);
        }
        *offset = at;
    }
}

/// Moves the starts and ends of edits, which alternate, from the text to the bytes.
fn to_bytes(bytes: &[u8], encoding: &'static Encoding, offsets: &mut [usize]) {
    let (mut decoder, mut buffer) = (encoding.new_decoder_without_bom_handling(), [0; 32]);
    let (mut used, mut decoded) = (0, 0);
    for offset in offsets {
        while decoded < *offset && used < bytes.len() {
            decoded += decoder
                .decode_to_utf8(&bytes[used..=used], &mut buffer, false)
                .2;
            used += 1;
        }
        // ISO-2022-JP shifts back to ASCII after the last character of a run, and that belongs with the run.
        if encoding == encoding_rs::ISO_2022_JP && bytes[used..].starts_with(b"\x1b(B") {
            let _ = decoder.decode_to_utf8(&bytes[used..used + 3], &mut buffer, false);
            used += 3;
        }
        *offset = used;
    }
}

/// `text` is the document as it was read. Edits that overlap an earlier one wait for the next round.
pub(super) fn apply(xml: &[u8], text: &str, mut edits: Vec<Edit>) -> Option<Vec<u8>> {
    let decoded = decode(xml).ok()?;
    edits.sort_by_key(|edit| edit.span.start);
    edits.dedup_by(|later, first| later.span.start < first.span.end);
    let mut offsets: Vec<usize> = edits
        .iter()
        .flat_map(|edit| [edit.span.start, edit.span.end])
        .collect();
    if text.len() != decoded.text.len() {
        realign(text, &decoded.text, &mut offsets);
    }
    let (bom, bytes) = xml.split_at(decoded.bom);
    if decoded.encoding != UTF_8 {
        to_bytes(bytes, decoded.encoding, &mut offsets);
    }
    let (mut out, mut done) = (bom.to_vec(), 0);
    let literal = decoded.text.chars().filter(|c| !c.is_ascii()).collect();
    for (edit, span) in edits.iter().zip(offsets.chunks_exact(2)) {
        out.extend_from_slice(&bytes[done..span[0]]);
        encode(&edit.text, decoded.encoding, &literal, &mut out);
        done = span[1];
    }
    out.extend_from_slice(&bytes[done..]);
    Some(out)
}
