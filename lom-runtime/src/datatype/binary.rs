//! `xs:hexBinary` and `xs:base64Binary` (Part 2 §3.2.15 and §3.2.16).

use crate::xml::is_space;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;

/// Returns whether a text is an `xs:hexBinary`, without decoding it.
pub(super) fn is_hex(text: &str) -> bool {
    text.len().is_multiple_of(2) && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Decodes an `xs:hexBinary`.
pub fn hex_bytes(text: &str) -> Option<Vec<u8>> {
    let (pairs, odd_digit) = text.as_bytes().as_chunks();
    if !odd_digit.is_empty() {
        return None;
    }

    let mut bytes = Vec::with_capacity(pairs.len());
    for &[high, low] in pairs {
        bytes.push(hex_digit(high)? * 16 + hex_digit(low)?);
    }
    Some(bytes)
}

fn hex_digit(byte: u8) -> Option<u8> {
    char::from(byte).to_digit(16).map(|digit| digit as u8)
}

/// Decodes an `xs:base64Binary`, which may have white space anywhere.
pub fn base64_bytes(text: &str) -> Option<Vec<u8>> {
    // Like XSD's grammar, this engine requires the padding, and that unused bits are zero.
    STANDARD.decode(text.replace(is_space, "")).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_hexadecimal_digits_make_a_byte() {
        assert_eq!(hex_bytes(""), Some(vec![]));
        assert_eq!(hex_bytes("0FB7ff"), Some(vec![0x0F, 0xB7, 0xFF]));
        for text in ["F", "0FB", "0G", "G0", "+1", "é"] {
            assert_eq!(hex_bytes(text), None, "{text}");
        }
    }

    #[test]
    fn base64_is_decoded_across_white_space() {
        for (text, bytes) in [
            ("", &b""[..]),
            ("Zg==", b"f"),
            ("Zm8=", b"fo"),
            ("Zm9v\r\n Y g = =", b"foob"),
        ] {
            assert_eq!(base64_bytes(text).as_deref(), Some(bytes), "{text}");
        }
    }
}
