//! Tells a document that is text already from one that is still bytes.
//!
//! The encoding in an XML declaration says how to decode bytes. A Rust string has been decoded, so
//! its declaration no longer applies (XML 1.0 Appendix F.2), and obeying it would garble the text.

use super::declaration::XmlDeclaration;
use encoding_rs::{Encoding, UTF_8};
use std::any::type_name;
use std::borrow::Cow;

/// Returns the bytes to decode for what a user has passed as a document.
///
/// They are those of `input`, unless that is a string whose declaration names another encoding.
/// Then they are a copy that declares UTF-8.
pub fn document_bytes<T: AsRef<[u8]> + ?Sized>(input: &T) -> Cow<'_, [u8]> {
    bytes_of(type_name::<T>(), input.as_ref())
}

fn bytes_of<'a>(type_name: &str, bytes: &'a [u8]) -> Cow<'a, [u8]> {
    if is_string_type(type_name)
        && let Some(corrected) = declaring_utf_8(bytes)
    {
        return Cow::Owned(corrected);
    }
    Cow::Borrowed(bytes)
}

/// Returns whether this is the name of `str` or `String`, behind any number of references.
///
/// The released functions take any `AsRef<[u8]>`, so no trait of ours can tell. Nor can `TypeId`,
/// which needs a `'static` type.
fn is_string_type(mut name: &str) -> bool {
    while let Some(referent) = name.strip_prefix('&') {
        name = referent.strip_prefix("mut ").unwrap_or(referent);
    }
    name == type_name::<str>() || name == type_name::<String>()
}

/// Returns the bytes of a string with `UTF-8` as their encoding, if the declared one would misread
/// them.
fn declaring_utf_8(bytes: &[u8]) -> Option<Vec<u8>> {
    let after_bom = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    let bom_len = bytes.len() - after_bom.len();
    let head = &after_bom[..=memchr::memchr(b'>', after_bom)?];
    // A malformed declaration is left for the decoder to report.
    let label = XmlDeclaration::parse(str::from_utf8(head).ok()?)
        .ok()?
        .encoding?;

    if !head.get(label.start)?.is_ascii_alphabetic() {
        return None;
    }
    if let Some(declared) = Encoding::for_label(&head[label.clone()])
        && (declared == UTF_8 || (declared.is_ascii_compatible() && bytes.is_ascii()))
    {
        return None;
    }

    // Spaces after the closing quote make up for a longer name, so that columns stay right.
    let (before, rest) = bytes.split_at(bom_len + label.start);
    let (quote, after) = rest[label.len()..].split_at(1);
    let name = UTF_8.name().as_bytes();
    let padding = vec![b' '; label.len().saturating_sub(name.len())];
    Some([before, name, quote, &padding, after].concat())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::xml::decode;

    fn content(input: impl AsRef<[u8]>) -> String {
        let bytes = document_bytes(&input);
        let decoded = decode(&bytes).unwrap();
        decoded.text[decoded.prolog..].to_owned()
    }

    #[test]
    fn a_string_is_not_decoded_again() {
        for encoding in ["ISO-8859-1", "GBK", "UTF-16", "US-ASCII", "EBCDIC", "utf-8"] {
            for bom in ["", "\u{FEFF}"] {
                let mut xml = format!("{bom}<?xml version='1.0' encoding='{encoding}'?><é/>");
                assert_eq!(content(xml.as_str()), "<é/>");
                assert_eq!(content(&xml), "<é/>");
                assert_eq!(content(&mut xml), "<é/>");
                assert_eq!(content(xml), "<é/>");
            }
        }
    }

    #[test]
    fn bytes_are_decoded_as_they_declare() {
        let xml = "<?xml version='1.0' encoding='ISO-8859-1'?>é";
        assert_eq!(content(xml.as_bytes()), "Ã©");
    }

    #[test]
    fn a_string_that_would_be_read_right_is_not_copied() {
        for xml in [
            "<?xml version='1.0' encoding='ISO-8859-1'?><a/>",
            "<?xml version='1.0' encoding='UTF-8'?><é/>",
            "<é/>",
        ] {
            assert!(matches!(document_bytes(xml), Cow::Borrowed(_)), "{xml}");
        }
    }
}
