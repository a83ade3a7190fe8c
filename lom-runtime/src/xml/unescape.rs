//! Replaces references and normalizes line ends and attribute values (XML 1.0 §4.1, §2.11 and
//! §3.3.3).

use super::chars::{is_name, is_name_char, is_xml_char};
use super::syntax_error::malformed;
use super::version::Version;
use crate::diagnostic::Fault;
use crate::phrase::quote;

/// Where raw text stands, which decides what is replaced in it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    /// Character data: references and line ends.
    Content,
    /// An attribute value: references, and tabs and line ends, which become spaces.
    Attribute,
    /// A CDATA section, comment or processing instruction: line ends only.
    Literal,
}

impl Context {
    /// Returns the offset of the first byte that must be replaced.
    #[inline]
    pub fn find_replaced(self, bytes: &[u8]) -> Option<usize> {
        match self {
            Self::Content => memchr::memchr2(b'&', b'\r', bytes),
            // The only control characters that the tokenizer lets through are white space.
            Self::Attribute => bytes.iter().position(|&byte| byte == b'&' || byte < b' '),
            Self::Literal => memchr::memchr(b'\r', bytes),
        }
    }
}

/// What a reference refers to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Referent<'a> {
    /// A character by its number, as in `&#160;`.
    Char(char),
    /// One of the five entities that need no declaration (§4.6), as in `&amp;`.
    Predefined(char),
    /// The entity of this name.
    Entity(&'a str),
}

/// A character or entity reference.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Reference<'a> {
    pub referent: Referent<'a>,
    /// The length from the `&` to the `;`, with both.
    pub len: usize,
}

impl<'a> Reference<'a> {
    /// Reads the reference at the start of `text`. A fault is reported at the offset `at`.
    pub fn parse(text: &'a str, at: usize, version: Version) -> Result<Self, Fault> {
        debug_assert!(text.starts_with('&'));
        let rest = &text[1..];
        let body_len = rest.find(|c| c != '#' && !is_name_char(c));
        let (body, after) = rest.split_at(body_len.unwrap_or(rest.len()));
        if !after.starts_with(';') || !(body.starts_with('#') || is_name(body)) {
            return Err(malformed(at..at + 1, "`&` starts no reference here")
                .help("write `&amp;`".to_owned()));
        }
        let len = body.len() + "&;".len();

        let referent = if let Some(number) = body.strip_prefix('#') {
            let Some(c) = char_with_number(number, version) else {
                let message = format!("{} is no character that XML allows", quote(&text[..len]));
                return Err(malformed(at..at + len, message));
            };
            Referent::Char(c)
        } else {
            match body {
                "lt" => Referent::Predefined('<'),
                "gt" => Referent::Predefined('>'),
                "amp" => Referent::Predefined('&'),
                "apos" => Referent::Predefined('\''),
                "quot" => Referent::Predefined('"'),
                _ => Referent::Entity(body),
            }
        };
        Ok(Self { referent, len })
    }

    /// Recognizes the few references that vCards and URLs are full of, faster than
    /// [`parse`](Self::parse) does.
    #[inline]
    fn parse_common(bytes: &[u8]) -> Option<Self> {
        const LEN: usize = "&amp;".len();

        let referent = match bytes.first_chunk::<LEN>()? {
            b"&#13;" | b"&#xD;" | b"&#xd;" => Referent::Char('\r'),
            b"&#10;" | b"&#xA;" | b"&#xa;" => Referent::Char('\n'),
            b"&amp;" => Referent::Predefined('&'),
            _ => return None,
        };
        Some(Self { referent, len: LEN })
    }
}

/// Returns the character that a number such as `160` or `xA0` stands for, if XML allows it.
fn char_with_number(number: &str, version: Version) -> Option<char> {
    let code = match number.strip_prefix('x') {
        Some(hex) => u32::from_str_radix(hex, 16),
        None => number.parse(),
    };
    let c = char::from_u32(code.ok()?)?;

    // XML 1.1 §2.2 adds the control characters, but not NUL.
    let is_added_by_1_1 = version == Version::V1_1 && ('\u{1}'..' ').contains(&c);
    (is_xml_char(c) || is_added_by_1_1).then_some(c)
}

/// Creates the fault of the reference `&name;` at `at`.
pub(super) fn undeclared_entity(name: &str, at: usize) -> Fault {
    let reference = format!("&{name};");
    let message = format!(
        "the entity {} is not declared in this file",
        quote(&reference)
    );
    malformed(at..at + reference.len(), message)
        .help("write the character itself, or a numeric reference such as `&#160;`".to_owned())
}

/// Appends the characters that `raw` stands for to `out`. `raw` starts at the offset `at`.
pub(super) fn unescape(
    raw: &str,
    at: usize,
    context: Context,
    version: Version,
    out: &mut String,
) -> Result<(), Fault> {
    out.reserve(raw.len());
    let bytes = raw.as_bytes();
    let mut done = 0;

    while let Some(unchanged) = context.find_replaced(&bytes[done..]) {
        out.push_str(&raw[done..done + unchanged]);
        done += unchanged;

        if bytes[done] == b'&' {
            let reference = match Reference::parse_common(&bytes[done..]) {
                Some(common) => common,
                None => Reference::parse(&raw[done..], at + done, version)?,
            };
            match reference.referent {
                Referent::Char(c) | Referent::Predefined(c) => out.push(c),
                // Declared entities were expanded before reading began.
                Referent::Entity(name) => return Err(undeclared_entity(name, at + done)),
            }
            done += reference.len;
        } else {
            // This is a line end, or in an attribute value also a tab. CR LF is one line end.
            let replacement = match context {
                Context::Attribute => ' ',
                Context::Content | Context::Literal => '\n',
            };
            out.push(replacement);
            let is_cr_lf = bytes[done..].starts_with(b"\r\n");
            done += if is_cr_lf { 2 } else { 1 };
        }
    }
    out.push_str(&raw[done..]);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unescaped(raw: &str, context: Context, version: Version) -> Result<String, String> {
        let mut out = String::new();
        match unescape(raw, 0, context, version, &mut out) {
            Ok(()) => Ok(out),
            Err(fault) => Err(fault.unlocated().message),
        }
    }

    #[test]
    fn the_context_decides_what_is_replaced() {
        let raw = "a\r\nb\rc\td&#13;&lt;&#x4F5C;";
        let cases = [
            (Context::Content, "a\nb\nc\td\r<作"),
            (Context::Attribute, "a b c d\r<作"),
            (Context::Literal, "a\nb\nc\td&#13;&lt;&#x4F5C;"),
        ];
        for (context, expected) in cases {
            assert_eq!(unescaped(raw, context, Version::V1_0).unwrap(), expected);
        }
    }

    #[test]
    fn bad_references_are_refused() {
        let cases = [
            ("a & b", "`&` starts no reference here"),
            ("&amp", "`&` starts no reference here"),
            ("&nbsp;", "the entity `&nbsp;` is not declared in this file"),
            ("&#1;", "`&#1;` is no character that XML allows"),
            ("&#xD800;", "`&#xD800;` is no character that XML allows"),
            ("&#X41;", "`&#X41;` is no character that XML allows"),
        ];
        for (raw, message) in cases {
            let found = unescaped(raw, Context::Content, Version::V1_0);
            assert_eq!(found.unwrap_err(), message);
        }
    }

    #[test]
    fn xml_1_1_allows_references_to_control_characters_but_not_to_nul() {
        let read = |raw| unescaped(raw, Context::Content, Version::V1_1);
        assert_eq!(read("&#1;").unwrap(), "\u{1}");
        assert!(read("&#0;").is_err());
    }

    #[test]
    fn common_references_mean_what_the_general_parser_says() {
        for text in [
            "&#13;", "&#xD;", "&#xd;", "&#10;", "&#xA;", "&#xa;", "&amp;",
        ] {
            let general = Reference::parse(text, 0, Version::V1_0).unwrap();
            assert_eq!(Reference::parse_common(text.as_bytes()), Some(general));
        }
        for text in ["&#130;", "&#xAB;", "&ampere;", "&amp"] {
            assert_eq!(Reference::parse_common(text.as_bytes()), None);
        }
    }
}
