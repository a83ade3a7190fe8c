//! vCards (RFC 2426), which hold LOM's people and organisations.

use super::{Reason, collapse, keeps_text, refusal};
use crate::code;
use lom_runtime::ParseError;
use lom_runtime::phrase::quote;
use lom_runtime::xml::{is_blank, trim};
use std::borrow::Cow;

pub(crate) use super::vcard_repair::repair;

pub(super) fn is_quoted_printable(parameters: &str) -> bool {
    const NAME: &[u8] = b"QUOTED-PRINTABLE";
    parameters
        .as_bytes()
        .windows(NAME.len())
        .any(|window| window.eq_ignore_ascii_case(NAME))
}

/// Takes the first line off a text.
#[inline]
fn take_line<'t>(text: &mut &'t str) -> &'t str {
    let end = memchr::memchr(b'\n', text.as_bytes());
    let (line, rest) = end.map_or((*text, ""), |end| (&text[..end], &text[end + 1..]));
    *text = rest;
    line.strip_suffix('\r').unwrap_or(line)
}

/// The lines, with folded ones joined (RFC 2425 §5.8.1) and blank ones left out. Where `is_enough` holds for the
/// start of a folded line, the rest may be left out too: it can be a whole photograph.
fn lines(text: &str, is_enough: fn(&str) -> bool) -> impl Iterator<Item = Cow<'_, str>> {
    let (mut rest, is_fold) = (trim(text), |rest: &str| {
        matches!(rest.as_bytes().first(), Some(b' ' | b'\t'))
    });
    let joined = std::iter::from_fn(move || {
        let mut line = Cow::Borrowed((!rest.is_empty()).then(|| take_line(&mut rest))?);
        if is_fold(rest) && is_enough(&line) && !is_quoted_printable(&line) {
            while is_fold(rest) {
                take_line(&mut rest);
            }
        }
        // vCard 2.1 also breaks a quoted-printable value with `=`.
        let mut is_encoded = None;
        loop {
            let is_soft = line.ends_with('=')
                && *is_encoded.get_or_insert_with(|| {
                    is_quoted_printable(line.split(':').next().unwrap_or(""))
                });
            match (is_fold(rest) || is_soft && !rest.is_empty()).then(|| take_line(&mut rest)) {
                Some(next) if is_soft => {
                    line.to_mut().pop();
                    line.to_mut().push_str(next);
                }
                Some(next) => line.to_mut().push_str(&next[1..]),
                None => return Some(line),
            }
        }
    });
    joined.filter(|line| !is_blank(line))
}

/// The name without its group, the parameters and the value.
pub(super) fn split(line: &str) -> Option<(&str, &str, &str)> {
    let end = line
        .bytes()
        .position(|byte| !byte.is_ascii_alphanumeric() && !matches!(byte, b'-' | b'.' | b'_'))?;
    let (name, rest) = line.split_at(end);
    let mut is_quoted = false;
    let colon = rest.bytes().position(|byte| {
        is_quoted ^= byte == b'"';
        byte == b':' && !is_quoted
    })?;
    let name = &name[name
        .bytes()
        .rposition(|byte| byte == b'.')
        .map_or(0, |dot| dot + 1)..];
    (!name.is_empty() && rest.starts_with([':', ';']))
        .then(|| (name, &rest[..colon], &rest[colon + 1..]))
}

/// What RFC 2426 requires of a vCard, and real ones often lack.
#[derive(Default)]
pub(crate) struct RequiredProperties {
    pub version: Option<&'static str>,
    pub has_name: bool,
    pub has_formatted_name: bool,
}

pub(crate) fn check(text: &str) -> Result<RequiredProperties, Reason> {
    let has_any_value = |start: &str| {
        split(start).is_some_and(|(name, ..)| {
            !["BEGIN", "END", "VERSION"]
                .iter()
                .any(|own| name.eq_ignore_ascii_case(own))
        })
    };
    let (mut lines, mut essentials) = (lines(text, has_any_value), RequiredProperties::default());
    let is = |line: &str, wanted: &str| trim(line).eq_ignore_ascii_case(wanted);
    match lines.next() {
        Some(first) if is(&first, "BEGIN:VCARD") => {}
        Some(first)
            if first
                .get(..11)
                .is_some_and(|start| is(start, "BEGIN:VCARD")) =>
        {
            return Err("each property must start a line of its own, with no indentation".into());
        }
        _ => return Err("it does not start with `BEGIN:VCARD`".into()),
    }
    while let Some(line) = lines.next() {
        if is(&line, "END:VCARD") {
            return lines.next().map_or(Ok(essentials), |_| {
                Err("there is more after `END:VCARD`".into())
            });
        }
        let (name, _, value) =
            split(&line).ok_or_else(|| format!("the line {} is not `NAME:value`", quote(&line)))?;
        essentials.has_name |= name.eq_ignore_ascii_case("N");
        essentials.has_formatted_name |= name.eq_ignore_ascii_case("FN");
        if name.eq_ignore_ascii_case("VERSION") {
            let known = ["3.0", "2.1", "4.0"]
                .into_iter()
                .find(|known| *known == trim(value));
            essentials.version =
                Some(known.ok_or_else(|| format!("there is no version {}", quote(value)))?);
        } else if is(&line, "BEGIN:VCARD") {
            return Err("it starts a second vCard inside the first".into());
        }
    }
    Err("it does not end with `END:VCARD` on a line of its own".into())
}

fn escaped(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\\', "\\\\");
    text.replace(',', "\\,")
        .replace(';', "\\;")
        .replace(['\n', '\r'], "\\n")
}

/// One line of a [`VCard`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Property {
    /// Its name in upper case, such as `EMAIL`.
    pub name: String,
    /// Its parameters as they are written, such as `;TYPE=INTERNET`.
    pub parameters: String,
    /// Its value as it is written.
    pub value: String,
}

impl Property {
    /// The value, decoded if it is quoted-printable: as UTF-8, or else as Latin-1.
    fn decoded(&self) -> Cow<'_, str> {
        if !is_quoted_printable(&self.parameters) {
            return self.value.as_str().into();
        }
        let mut pieces = self.value.split('=');
        let mut bytes = pieces.next().unwrap_or("").as_bytes().to_vec();
        for piece in pieces {
            let byte = piece
                .get(..2)
                .and_then(|hex| u8::from_str_radix(hex, 16).ok());
            bytes.push(byte.unwrap_or(b'='));
            bytes.extend(&piece.as_bytes()[if byte.is_some() { 2 } else { 0 }..]);
        }
        String::from_utf8(bytes)
            .unwrap_or_else(|error| error.into_bytes().into_iter().map(char::from).collect())
            .into()
    }

    /// The parts of the value that `;` separates, with escapes replaced.
    pub fn components(&self) -> Vec<String> {
        let (mut all, mut current, value) = (Vec::new(), String::new(), self.decoded());
        let mut chars = value.chars();
        while let Some(c) = chars.next() {
            match c {
                ';' => all.push(std::mem::take(&mut current)),
                '\\' => current.push(
                    chars
                        .next()
                        .map_or('\\', |c| if matches!(c, 'n' | 'N') { '\n' } else { c }),
                ),
                _ => current.push(c),
            }
        }
        all.push(current);
        all
    }

    /// The value, with escapes replaced.
    pub fn text(&self) -> String {
        self.components().join(";")
    }
}

/// A person or an organisation. It keeps its text.
///
/// ```
/// let card = lom::VCard::new("Example Press, Inc.").with_email("press@example.org");
/// let read: lom::VCard = card.as_str().parse()?;
/// assert_eq!(read.name().as_deref(), Some("Example Press, Inc."));
/// assert_eq!(read.email().as_deref(), Some("press@example.org"));
/// # Ok::<(), lom::ParseError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct VCard {
    text: String,
}

keeps_text!(VCard);

impl std::str::FromStr for VCard {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        check(text).map_err(|why| refusal(code::VCARD, text, "a vCard", &why))?;
        Ok(Self { text: text.into() })
    }
}

impl VCard {
    /// A vCard 3.0 with this formatted name. Its `N` is empty, since a name cannot be split by rule.
    pub fn new(name: &str) -> Self {
        Self {
            text: format!(
                "BEGIN:VCARD\nVERSION:3.0\nN:;;;;\nFN:{}\nEND:VCARD",
                escaped(name)
            ),
        }
    }

    /// The same with the whole name as the `N` too, as is usual for a name that is not written in parts.
    #[cfg(feature = "tw")]
    pub(crate) fn of_person(name: &str) -> Self {
        Self {
            text: Self::new(name)
                .text
                .replacen("\nN:", &format!("\nN:{}", escaped(name)), 1),
        }
    }

    /// Like `parse`, but also reads what `lom fix` can repair, such as an indented vCard or a plain name.
    pub fn lenient(text: &str) -> Option<Self> {
        text.parse()
            .ok()
            .or_else(|| repair(text).map(|text| Self { text }))
    }

    fn with(self, name: &str, value: &str) -> Self {
        let lines = trim(&self.text)
            .rsplit_once('\n')
            .map_or("", |(before, _)| before);
        Self {
            text: format!("{}\n{name}:{}\nEND:VCARD", trim(lines), escaped(value)),
        }
    }

    /// Adds an `ORG`.
    #[must_use]
    pub fn with_organisation(self, organisation: &str) -> Self {
        self.with("ORG", organisation)
    }

    /// Adds an `EMAIL`.
    #[must_use]
    pub fn with_email(self, address: &str) -> Self {
        self.with("EMAIL;TYPE=INTERNET", address)
    }

    /// Every line between `BEGIN` and `END`.
    pub fn properties(&self) -> impl Iterator<Item = Property> {
        let property = |line: Cow<'_, str>| {
            split(&line).map(|(name, parameters, value)| Property {
                name: name.to_ascii_uppercase(),
                parameters: parameters.into(),
                value: value.into(),
            })
        };
        lines(&self.text, |_| false)
            .filter_map(property)
            .filter(|property| !matches!(&*property.name, "BEGIN" | "END"))
    }

    /// What `join` makes of the first property of this name that is not blank.
    fn first(&self, name: &str, join: fn(Vec<String>) -> String) -> Option<String> {
        let named = self.properties().filter(|property| property.name == name);
        named
            .map(|property| trim(&join(property.components())).to_owned())
            .find(|text| !text.is_empty())
    }

    /// The `FN`, or else the parts of the `N` in the order in which they are spoken.
    pub fn name(&self) -> Option<String> {
        let spoken = |parts: Vec<String>| {
            collapse(
                &[3, 1, 2, 0, 4]
                    .map(|index| parts.get(index).map_or("", String::as_str))
                    .join(" "),
            )
            .into_owned()
        };
        self.first("FN", |parts| parts.join(";"))
            .or_else(|| self.first("N", spoken))
    }

    /// The first `ORG`, with its units after commas.
    pub fn organisation(&self) -> Option<String> {
        self.first("ORG", |units| {
            units
                .iter()
                .map(|unit| trim(unit))
                .filter(|unit| !unit.is_empty())
                .collect::<Vec<_>>()
                .join(", ")
        })
    }

    /// The first `EMAIL`.
    pub fn email(&self) -> Option<String> {
        self.first("EMAIL", |parts| parts.join(";"))
    }

    /// The names of the properties that say more than these texts do.
    #[cfg(any(feature = "dc", feature = "tw"))]
    pub(crate) fn beyond(&self, kept: &[&Option<String>]) -> Vec<String> {
        let is_kept = |part: &String| {
            trim(part).is_empty()
                || kept
                    .iter()
                    .copied()
                    .flatten()
                    .any(|kept| kept.contains(trim(part)))
        };
        let is_lost = |property: &Property| {
            property.name != "VERSION" && !property.components().iter().all(is_kept)
        };
        self.properties()
            .filter(is_lost)
            .map(|property| property.name)
            .collect()
    }

    #[cfg(any(feature = "dc", feature = "tw"))]
    #[allow(dead_code)] // SHIM
    pub(crate) fn lost_properties(&self, kept: &[&str]) -> Vec<String> {
        let kept: Vec<_> = kept.iter().map(|text| Some(text.to_string())).collect();
        self.beyond(&kept.iter().collect::<Vec<_>>())
    }

    /// The `VERSION`: `3.0`, `2.1` or `4.0`.
    pub fn version(&self) -> Option<&'static str> {
        check(&self.text).ok()?.version
    }
}

#[allow(unused_imports)] // SHIM
pub(crate) use self::repair as mend;

#[allow(unused_imports)] // SHIM
pub(crate) use self::RequiredProperties as Essentials;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folds_groups_escapes_and_quoted_printable_are_read() {
        let text = "begin:vCard\r\nVERSION:2.1\r\nN;ENCODING=QUOTED-PRINTABLE:M=C3=BC=\r\nller;A\r\n\r\n\
                    ORG:Ex\r\n ample\\, Inc.;Press\r\nitem1.email;TYPE=\"a:b\":a@example.org\r\nEND:VCARD\r\n";
        let card: VCard = text.parse().unwrap();
        let found = [card.name(), card.organisation(), card.email()].map(Option::unwrap);
        assert_eq!(found, ["A Müller", "Example, Inc., Press", "a@example.org"]);
        assert_eq!((card.version(), card.as_str()), (Some("2.1"), text));
    }

    #[test]
    fn a_line_may_be_folded_anywhere() {
        let text = "BEGIN:VCARD\nVERSION:3.0\nPHOTO;ENCODING=b:YWJjZA==\nN:a\nFN:a b\nEND:VCARD";
        let whole: Vec<_> = text.parse::<VCard>().unwrap().properties().collect();
        for at in (1..text.len()).filter(|&at| !text[..at].ends_with('\n')) {
            let card: VCard = format!("{}\n {}", &text[..at], &text[at..])
                .parse()
                .unwrap();
            let found = check(card.as_str()).unwrap();
            assert!(
                found.has_name && found.has_formatted_name && found.version == Some("3.0"),
                "{card}"
            );
            assert_eq!(card.properties().collect::<Vec<_>>(), whole);
        }
    }

    #[test]
    fn text_cannot_break_out_of_its_property() {
        let name = "a;b,c\\n\nEND:VCARD";
        let card: VCard = VCard::new(name)
            .with_organisation(name)
            .as_str()
            .parse()
            .unwrap();
        assert_eq!(
            [card.name().unwrap(), card.organisation().unwrap()],
            [name; 2]
        );
    }

    #[test]
    fn the_frame_and_every_line_are_checked() {
        for body in [
            "FN:a",
            "FN a\nEND:VCARD",
            "VERSION:5\nEND:VCARD",
            "END:VCARD\nFN:a",
            "FN:a\n END:VCARD",
            "BEGIN:VCARD\nEND:VCARD",
        ] {
            assert!(check(&format!("BEGIN:VCARD\n{body}")).is_err(), "{body}");
        }
    }
}
