//! References, line ends and attribute-value normalisation (XML 1.0 §2.11, §3.3.3 and §4.1).

use super::{Version, is_name, is_name_char, is_xml_char, malformed};
use crate::diagnostic::Fault;
use crate::phrase::quote;

/// Whether a character is white space to XML.
#[inline]
pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// Whether the text is white space alone.
#[inline]
pub fn is_blank(text: &str) -> bool {
    text.bytes().all(|byte| is_space(char::from(byte)))
}

/// The text without white space at either end.
#[inline]
pub fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}

/// Where raw text stands, which decides what is normalised in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    Content,
    Attribute,
    /// CDATA, comments and processing instructions: line ends only.
    Literal,
}

pub(super) enum Reference<'a> {
    Char(char),
    Predefined(char),
    Entity(&'a str),
}

/// Reads the reference at the start of `text`, which stands at `at`. Gives its length too.
pub(super) fn reference(
    text: &str,
    at: usize,
    version: Version,
) -> Result<(Reference<'_>, usize), Fault> {
    let body = &text[1..];
    let body = &body[..body
        .find(|c| c != '#' && !is_name_char(c))
        .unwrap_or(body.len())];
    let length = body.len() + 2;
    if !text[length - 1..].starts_with(';') || !(body.starts_with('#') || is_name(body)) {
        return Err(
            malformed(at..at + 1, "`&` starts no reference here").help("write `&amp;`".to_owned())
        );
    }
    let reference = match body {
        "lt" => Reference::Predefined('<'),
        "gt" => Reference::Predefined('>'),
        "amp" => Reference::Predefined('&'),
        "apos" => Reference::Predefined('\''),
        "quot" => Reference::Predefined('"'),
        _ => match body.strip_prefix('#') {
            None => Reference::Entity(body),
            Some(number) => {
                let code = number
                    .strip_prefix('x')
                    .map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16));
                let allowed = |&c: &char| {
                    is_xml_char(c) || (version == Version::V1_1 && ('\u{1}'..' ').contains(&c))
                };
                let c = code
                    .ok()
                    .and_then(char::from_u32)
                    .filter(allowed)
                    .ok_or_else(|| {
                        malformed(
                            at..at + length,
                            format!("{} is no character that XML allows", quote(&text[..length])),
                        )
                    })?;
                Reference::Char(c)
            }
        },
    };
    Ok((reference, length))
}

/// The references that vCards and addresses are full of.
#[inline]
fn common_reference(bytes: &[u8]) -> Option<(char, usize)> {
    match bytes {
        [b'&', b'#', b'1', b'3', b';', ..] | [b'&', b'#', b'x', b'D' | b'd', b';', ..] => {
            Some(('\r', 5))
        }
        [b'&', b'#', b'1', b'0', b';', ..] | [b'&', b'#', b'x', b'A' | b'a', b';', ..] => {
            Some(('\n', 5))
        }
        [b'&', b'a', b'm', b'p', b';', ..] => Some(('&', 5)),
        _ => None,
    }
}

pub(super) fn undeclared_entity(name: &str, at: usize) -> Fault {
    malformed(
        at..at + name.len() + 2,
        format!(
            "the entity {} is not declared in this file",
            quote(&format!("&{name};"))
        ),
    )
    .help("write the character itself, or a numeric reference such as `&#160;`".to_owned())
}

/// Appends the characters that `raw`, which stands at `at`, means.
pub(super) fn unescape(
    raw: &str,
    at: usize,
    context: Context,
    version: Version,
    out: &mut String,
) -> Result<(), Fault> {
    out.reserve(raw.len());
    let mut done = 0;
    loop {
        let rest = &raw.as_bytes()[done..];
        let found = match context {
            Context::Content => memchr::memchr2(b'&', b'\r', rest),
            Context::Attribute => rest.iter().position(|&byte| byte == b'&' || byte < b' '),
            Context::Literal => memchr::memchr(b'\r', rest),
        };
        let Some(skip) = found else {
            out.push_str(&raw[done..]);
            return Ok(());
        };
        out.push_str(&raw[done..done + skip]);
        done += skip;
        if let Some((c, length)) = common_reference(&rest[skip..]) {
            out.push(c);
            done += length;
        } else if rest[skip] == b'&' {
            let (reference, length) = reference(&raw[done..], at + done, version)?;
            match reference {
                Reference::Char(c) | Reference::Predefined(c) => out.push(c),
                Reference::Entity(name) => return Err(undeclared_entity(name, at + done)),
            }
            done += length;
        } else {
            out.push(if context == Context::Attribute {
                ' '
            } else {
                '\n'
            });
            done += if raw[done..].starts_with("\r\n") {
                2
            } else {
                1
            };
        }
    }
}
