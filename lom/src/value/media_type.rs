//! MIME types (IEEE 1484.12.3 §5.4.4.1), in the syntax of RFC 2045 §5.1.

use super::reason::Reason;
use crate::model::is_alike;
use lom_runtime::xml::trim;

/// The one value of LOM 4.1 that is not a MIME type.
const NON_DIGITAL: &str = "non-digital";

/// The top-level types that IANA has registered.
const REGISTERED_TYPES: &[&str] = &[
    "text",
    "application",
    "image",
    "video",
    "audio",
    "message",
    "multipart",
    "model",
    "font",
    "haptics",
    "example",
];

/// Checks the syntax of a MIME type.
///
/// If its top-level type is neither registered nor marked as private, that type is returned, so
/// that the caller can warn of it.
pub fn check(text: &str) -> Result<Option<&str>, Reason> {
    match top_level_type(text) {
        Some(top_level) if is_known(top_level) => Ok(None),
        Some(unknown) => Ok(Some(unknown)),
        None if text == NON_DIGITAL => Ok(None),
        None => Err("expected `type/subtype`, such as `application/pdf`, or `non-digital`".into()),
    }
}

/// Repairs a misspelt `non-digital`. The type that a word such as `pdf` means is not guessed.
pub fn repair(text: &str) -> Option<String> {
    is_alike(text, NON_DIGITAL).then(|| NON_DIGITAL.into())
}

fn is_known(top_level: &str) -> bool {
    let is_registered = REGISTERED_TYPES
        .iter()
        .any(|registered| registered.eq_ignore_ascii_case(top_level));
    is_registered || top_level.starts_with("x-") || top_level.starts_with("X-")
}

/// Parses `type/subtype` and any parameters after it, and returns the `type`.
fn top_level_type(text: &str) -> Option<&str> {
    let (top_level, rest) = split_token(text)?;
    let (_subtype, mut rest) = split_token(rest.strip_prefix('/')?)?;
    while !rest.is_empty() {
        rest = skip_parameter(rest)?;
    }
    Some(top_level)
}

/// Returns what follows `; name=value`, where the value is a token or a quoted string.
fn skip_parameter(text: &str) -> Option<&str> {
    let parameter = trim(trim(text).strip_prefix(';')?);
    let (_name, rest) = split_token(parameter)?;
    let value = rest.strip_prefix('=')?;

    match split_token(value) {
        Some((_, rest)) => Some(rest),
        None => skip_quoted_string(value),
    }
}

/// Splits a text after the token with which it starts. Returns `None` if it starts with none.
fn split_token(text: &str) -> Option<(&str, &str)> {
    match text.bytes().take_while(|&byte| is_token_byte(byte)).count() {
        0 => None,
        length => Some(text.split_at(length)),
    }
}

fn is_token_byte(byte: u8) -> bool {
    // These are the `tspecials` of the RFC: `()<>@,;:\"/[]?=`.
    let is_special = matches!(byte, b'(' | b')' | b',' | b'/' | b':'..=b'@' | b'['..=b']' | b'"');
    byte.is_ascii_graphic() && !is_special
}

/// Returns what follows a string in double quotes.
fn skip_quoted_string(text: &str) -> Option<&str> {
    let mut chars = text.strip_prefix('"')?.chars();
    loop {
        match chars.next()? {
            '"' => return Some(chars.as_str()),
            '\\' => {
                // The character after a backslash does not end the string, even if it is a quote.
                chars.next();
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parameters_are_allowed_and_lists_are_not() {
        for text in [
            "Text/HTML",
            "image/svg+xml",
            "text/html; charset=utf-8",
            r#"text/x; a="b;\"c" ;d=e"#,
            "x-world/x-vrml",
        ] {
            assert_eq!(check(text), Ok(None), "{text}");
        }
        for text in [
            "pdf",
            "text/",
            "/html",
            "text/ html",
            "text/html, image/png",
            "text/html;",
            "a/b/c",
            "http://a/b",
        ] {
            assert!(check(text).is_err(), "{text}");
        }
        assert_eq!(check("pdf/application"), Ok(Some("pdf")));
    }
}
