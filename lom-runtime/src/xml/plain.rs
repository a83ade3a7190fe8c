//! The reader's fast path: scans for the plain markup that makes up nearly all of a real document.
//!
//! The tokenizer alone is slower than the rest of validation, so the reader tries these first. They
//! know ASCII names, attribute values that need no normalization, and text.
//!
//! A scan only ever accepts. `None` does not mean that the markup is wrong, only that the tokenizer
//! must look at it. So there is one rule to keep: what a scan accepts, the tokenizer accepts too,
//! with the same extent. Every syntax error is then found and worded in one place.

use super::words::{below, equal, not_equal, skip_unmarked};

// The classes of a byte, as bits.
const NAME_START: u8 = 1;
const NAME: u8 = 2;
const SPACE: u8 = 4;

/// The classes of each byte. The colon and all bytes outside ASCII have none.
static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0;
    while byte < classes.len() {
        classes[byte] = match byte as u8 {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => NAME_START | NAME,
            b'0'..=b'9' | b'-' | b'.' => NAME,
            b' ' | b'\t' | b'\n' | b'\r' => SPACE,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

/// The first byte of U+FFFE and U+FFFF in UTF-8. Apart from control characters, these two are the
/// only characters that a `str` can hold and XML forbids (§2.2).
const NONCHARACTER_LEAD: u8 = 0xEF;

/// A qualified name in ASCII.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Name {
    /// The offset after the name.
    pub end: usize,
    /// The length of the prefix without its colon, or 0.
    pub prefix_len: usize,
}

/// A run of character data.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Text {
    /// The offset of the `<` after the text.
    pub end: usize,
    /// Whether it holds a `&` or a carriage return.
    pub needs_unescaping: bool,
}

#[inline(always)]
fn has_class(bytes: &[u8], at: usize, class: u8) -> bool {
    bytes
        .get(at)
        .is_some_and(|&byte| CLASSES[usize::from(byte)] & class != 0)
}

#[inline(always)]
fn skip_class(bytes: &[u8], mut at: usize, class: u8) -> usize {
    while has_class(bytes, at, class) {
        at += 1;
    }
    at
}

/// Returns the offset after the white space that starts at `at`.
#[inline(always)]
pub(super) fn skip_spaces(bytes: &[u8], mut at: usize) -> usize {
    // The usual run is a line end and then indentation, which repeats one character. That is
    // skipped by the word, and whatever remains by the byte.
    at += usize::from(bytes.get(at) == Some(&b'\r'));
    if let Some(&[b'\n', indent @ (b' ' | b'\t')]) = bytes.get(at..at + 2) {
        at = skip_unmarked(bytes, at + 2, |word| not_equal(word, indent));
    }
    skip_class(bytes, at, SPACE)
}

/// Returns the offset after the ASCII name without a colon that starts at `at`.
#[inline(always)]
fn ncname(bytes: &[u8], at: usize) -> Option<usize> {
    if !has_class(bytes, at, NAME_START) {
        return None;
    }
    Some(skip_class(bytes, at + 1, NAME))
}

/// Scans the qualified name that starts at `start`.
///
/// It stops at any byte outside ASCII, even inside a name. The caller must check that a delimiter
/// follows.
#[inline(always)]
pub(super) fn name(bytes: &[u8], start: usize) -> Option<Name> {
    let end = ncname(bytes, start)?;
    if bytes.get(end) != Some(&b':') {
        return Some(Name { end, prefix_len: 0 });
    }
    Some(Name {
        end: ncname(bytes, end + 1)?,
        prefix_len: end - start,
    })
}

/// Marks the bytes that may end, or need care in, both text and attribute values.
#[inline(always)]
fn special(word: u64) -> u64 {
    below(word, b' ') | equal(word, b'<') | equal(word, b'&') | equal(word, NONCHARACTER_LEAD)
}

/// Scans the character data that starts at `at` and ends before a `<`.
///
/// References are checked later, when the text is unescaped.
#[inline(always)]
pub(super) fn text(bytes: &[u8], mut at: usize) -> Option<Text> {
    let mut needs_unescaping = false;
    loop {
        at = skip_unmarked(bytes, at, |word| special(word) | equal(word, b']'));
        match *bytes.get(at)? {
            b'<' => {
                return Some(Text {
                    end: at,
                    needs_unescaping,
                });
            }
            b'&' | b'\r' => needs_unescaping = true,
            b'\n' | b'\t' => {}
            // These three are errors: a control character, `]]>` (§2.4), and U+FFFE or U+FFFF.
            ..b' ' => return None,
            b']' if bytes[at..].starts_with(b"]]>") => return None,
            NONCHARACTER_LEAD if matches!(bytes[at + 1..], [0xBF, 0xBE | 0xBF, ..]) => return None,
            // A harmless `]` or lead byte, or any byte so near the end that no word was left.
            _ => {}
        }
        at += 1;
    }
}

/// Scans the `="value"` that starts at `at`, and returns the offset of its closing quote.
///
/// It accepts only a value that needs no normalization (§3.3.3).
#[inline(always)]
pub(super) fn attribute_value(bytes: &[u8], at: usize) -> Option<usize> {
    let [b'=', quote @ (b'"' | b'\''), ..] = *bytes.get(at..)? else {
        return None;
    };
    // Any other reason to stop is rare in a value, so there is no loop to go on after it.
    let end = skip_unmarked(bytes, at + 2, |word| special(word) | equal(word, quote));
    (*bytes.get(end)? == quote).then_some(end)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::xml::chars::is_space;
    use crate::xml::tokens::{Token, Tokens};

    /// Returns every string of three pieces, at every alignment within a word.
    fn samples(pieces: &[&str], padding: &str) -> Vec<String> {
        let mut samples = Vec::new();
        for first in pieces {
            for second in pieces {
                for third in pieces {
                    for count in 0..9 {
                        samples.push(format!("{first}{}{second}{third}", padding.repeat(count)));
                    }
                }
            }
        }
        samples
    }

    const PIECES: [&str; 15] = [
        "a", "é", "&", "\r", "\n", "\t", "\u{1}", "]", "]]", ">", "\"", "'", "\u{FFFD}",
        "\u{FFFE}", "\u{FFFF}",
    ];

    #[test]
    fn text_is_accepted_exactly_when_the_tokenizer_accepts_it() {
        for sample in samples(&PIECES, "x") {
            // The short tail leaves less than a word to scan.
            for tail in ["<", "</element>"] {
                let xml = format!("{sample}{tail}");
                let expected = match Tokens::new(&xml, 0).next() {
                    Ok(Token::Text(raw)) => Some(Text {
                        end: raw.len(),
                        needs_unescaping: raw.contains(['&', '\r']),
                    }),
                    _ => None,
                };
                assert_eq!(text(xml.as_bytes(), 0), expected, "{xml:?}");
            }
        }
    }

    #[test]
    fn an_accepted_value_is_what_the_tokenizer_finds_and_is_normalized() {
        let mut accepted = 0;
        for sample in samples(&PIECES, "x") {
            let xml = format!("<e a=\"{sample}\"></e>   ");
            let Some(quote) = attribute_value(xml.as_bytes(), "<e a".len()) else {
                continue;
            };
            accepted += 1;

            let mut tokens = Tokens::new(&xml, 0);
            tokens.next().unwrap();
            let Ok(Token::Attribute { value, .. }) = tokens.next() else {
                panic!("the tokenizer refuses {xml:?}");
            };
            assert_eq!(&xml["<e a=\"".len()..quote], value);
            assert!(!value.contains(['&', '\t', '\n', '\r']), "{xml:?}");
        }
        assert!(accepted > 1000);
    }

    #[test]
    fn an_accepted_name_is_what_the_tokenizer_finds() {
        let mut accepted = 0;
        for sample in samples(&["a", "Z", "_", "1", "-", ".", ":", "é"], "x") {
            let xml = format!("<{sample}>");
            let Some(found) = name(xml.as_bytes(), 1) else {
                continue;
            };
            if &xml[found.end..] != ">" {
                continue;
            }
            accepted += 1;

            let Ok(Token::Open(expected)) = Tokens::new(&xml, 0).next() else {
                panic!("the tokenizer refuses {xml:?}");
            };
            assert_eq!(expected.qname, sample);
            assert_eq!(expected.prefix_len, found.prefix_len);
        }
        assert!(accepted > 1000);
    }

    #[test]
    fn white_space_is_skipped_as_by_trimming() {
        for padding in [" ", "\t", "   "] {
            for sample in samples(&["\r\n", "\n", "\r", " ", "\t", "!", "\u{A0}"], padding) {
                let xml = format!("{sample}<element/>");
                let expected = xml.len() - xml.trim_start_matches(is_space).len();
                assert_eq!(skip_spaces(xml.as_bytes(), 0), expected, "{xml:?}");
            }
        }
    }
}
