//! MIME types (1484.12.3 §5.4.4.1), in the syntax of RFC 2045 §5.1.

use super::{Reason, matches_loosely};
use lom_runtime::xml::trim;

const NON_DIGITAL: &str = "non-digital";
const TOP_LEVEL: &[&str] = &[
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

fn token(text: &str) -> Option<(&str, &str)> {
    let is_special = |byte: u8| {
        !byte.is_ascii_graphic()
            || matches!(byte, b'(' | b')' | b',' | b'/' | b':'..=b'@' | b'['..=b']' | b'"')
    };
    Some(text.split_at(text.bytes().position(is_special).unwrap_or(text.len())))
        .filter(|(token, _)| !token.is_empty())
}

fn after_quoted(text: &str) -> Option<&str> {
    let mut chars = text.strip_prefix('"')?.chars();
    loop {
        match chars.next()? {
            '"' => return Some(chars.as_str()),
            '\\' => drop(chars.next()),
            _ => {}
        }
    }
}

/// The top-level type.
fn parse(text: &str) -> Option<&str> {
    let (top, rest) = token(text)?;
    let mut rest = token(rest.strip_prefix('/')?)?.1;
    while !rest.is_empty() {
        let value = token(trim(trim(rest).strip_prefix(';')?))?
            .1
            .strip_prefix('=')?;
        rest = token(value)
            .map(|(_, rest)| rest)
            .or_else(|| after_quoted(value))?;
    }
    Some(top)
}

/// Gives the top-level type if it is neither registered nor marked as private.
pub fn check(text: &str) -> Result<Option<&str>, Reason> {
    let is_known = |top: &str| {
        TOP_LEVEL
            .iter()
            .any(|known| known.eq_ignore_ascii_case(top))
            || top.starts_with("x-")
            || top.starts_with("X-")
    };
    match parse(text) {
        Some(top) => Ok((!is_known(top)).then_some(top)),
        None if text == NON_DIGITAL => Ok(None),
        None => Err("expected `type/subtype`, such as `application/pdf`, or `non-digital`".into()),
    }
}

pub fn repair(text: &str) -> Option<String> {
    matches_loosely(text, NON_DIGITAL).then(|| NON_DIGITAL.into())
}

#[allow(unused_imports)] // SHIM
pub(crate) use self::repair as mend;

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
