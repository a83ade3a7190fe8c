//! One property of a vCard, and how its value is decoded.

use super::line::{ContentLine, is_quoted_printable};
use std::borrow::Cow;
use std::mem;

/// One line of a [`VCard`](crate::VCard), such as `EMAIL;TYPE=INTERNET:ann@example.org`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Property {
    /// The name in upper case, such as `EMAIL`.
    pub name: String,
    /// The parameters as they are written, such as `;TYPE=INTERNET`.
    pub parameters: String,
    /// The value as it is written. [`text`](Self::text) decodes it.
    pub value: String,
}

impl Property {
    /// Parses an unfolded line.
    pub(super) fn parse(line: &str) -> Option<Self> {
        let line = ContentLine::parse(line)?;
        Some(Self {
            name: line.name.to_ascii_uppercase(),
            parameters: line.parameters.into(),
            value: line.value.into(),
        })
    }

    /// Returns the parts of the value that `;` separates, with their escapes replaced.
    pub fn components(&self) -> Vec<String> {
        let value = if is_quoted_printable(&self.parameters) {
            Cow::Owned(decode_quoted_printable(&self.value))
        } else {
            Cow::Borrowed(self.value.as_str())
        };

        let mut components = Vec::new();
        let mut current = String::new();
        let mut chars = value.chars();
        while let Some(c) = chars.next() {
            match c {
                ';' => components.push(mem::take(&mut current)),
                '\\' => current.push(unescape(chars.next())),
                _ => current.push(c),
            }
        }
        components.push(current);
        components
    }

    /// Returns the whole value, with its escapes replaced.
    pub fn text(&self) -> String {
        self.components().join(";")
    }
}

/// Returns the character that a backslash and the character after it stand for.
fn unescape(after_backslash: Option<char>) -> char {
    match after_backslash {
        Some('n' | 'N') => '\n',
        Some(c) => c,
        None => '\\',
    }
}

/// Replaces each `=XX` with its byte. An `=` that starts no such escape stays.
fn decode_quoted_printable(value: &str) -> String {
    let mut bytes = Vec::with_capacity(value.len());
    let mut rest = value;
    while let Some((before, after)) = rest.split_once('=') {
        bytes.extend(before.bytes());

        if let Some((digits, after_digits)) = after.split_at_checked(2)
            && let Ok(byte) = u8::from_str_radix(digits, 16)
        {
            bytes.push(byte);
            rest = after_digits;
        } else {
            bytes.push(b'=');
            rest = after;
        }
    }
    bytes.extend(rest.bytes());

    // The `CHARSET` parameter is not read. Bytes that are not UTF-8 are taken to be Latin-1.
    match String::from_utf8(bytes) {
        Ok(text) => text,
        Err(error) => error.into_bytes().into_iter().map(char::from).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_decoded_and_split_into_components() {
        for (line, expected) in [
            (r"N:a;;b\;c", &["a", "", "b;c"][..]),
            (r"NOTE:a\nb\Nc\,\\d\", &["a\nb\nc,\\d\\"]),
            ("FN:M=FCller", &["M=FCller"]),
            ("FN;QUOTED-PRINTABLE:M=C3=BCller", &["Müller"]),
            ("FN;quoted-printable:M=FCller", &["Müller"]),
            ("FN;QUOTED-PRINTABLE:a==3D=x=", &["a===x="]),
        ] {
            assert_eq!(Property::parse(line).unwrap().components(), expected);
        }
    }
}
