//! The public type for a vCard.

use super::check::check;
use super::property::Property;
use super::repair::repair;
use super::unfold::Lines;
use super::write::{append_property, new_card};
use crate::code;
use crate::value::reason::parse_error;
use crate::value::text::{collapse, impl_as_text};
use lom_runtime::ParseError;
use lom_runtime::xml::trim;
use std::str::FromStr;

/// A person or an organisation, as a vCard. It keeps its text.
///
/// # Errors
///
/// Parsing fails with [`code::VCARD`] unless the text is the line `BEGIN:VCARD`, lines of the form
/// `NAME:value`, and the line `END:VCARD`. A `VERSION` must be 2.1, 3.0 or 4.0, but no property is
/// required. [`lenient`](Self::lenient) reads more.
///
/// # Examples
///
/// ```
/// let card = lom::VCard::new("Example Press, Inc.").with_email("press@example.org");
///
/// let read: lom::VCard = card.as_str().parse()?;
/// assert_eq!(read.name().as_deref(), Some("Example Press, Inc."));
/// assert_eq!(read.email().as_deref(), Some("press@example.org"));
/// # Ok::<(), lom::ParseError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct VCard {
    text: String,
}

impl_as_text!(VCard);

impl FromStr for VCard {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        check(text).map_err(|reason| parse_error(code::VCARD, text, "a vCard", &reason))?;
        Ok(Self { text: text.into() })
    }
}

impl VCard {
    /// Creates a vCard 3.0 with this formatted name (`FN`).
    ///
    /// Its structured name (`N`) is empty, since no rule can split a name into its parts.
    pub fn new(name: &str) -> Self {
        Self {
            text: new_card("", name),
        }
    }

    /// Creates a vCard that also has the whole name in its `N`. That is usual for a person whose
    /// name is not written in parts.
    #[cfg(feature = "tw")]
    pub(crate) fn of_person(name: &str) -> Self {
        Self {
            text: new_card(name, name),
        }
    }

    /// Parses a vCard, and also reads what `lom fix` can repair, such as an indented vCard or a
    /// plain name.
    pub fn lenient(text: &str) -> Option<Self> {
        if let Ok(card) = text.parse() {
            return Some(card);
        }
        repair(text).map(|text| Self { text })
    }

    /// Adds an organisation (`ORG`).
    #[must_use]
    pub fn with_organisation(self, organisation: &str) -> Self {
        Self {
            text: append_property(&self.text, "ORG", organisation),
        }
    }

    /// Adds an email address (`EMAIL`).
    #[must_use]
    pub fn with_email(self, address: &str) -> Self {
        Self {
            text: append_property(&self.text, "EMAIL;TYPE=INTERNET", address),
        }
    }

    /// Iterates over the properties between `BEGIN` and `END`.
    pub fn properties(&self) -> impl Iterator<Item = Property> {
        Lines::new(&self.text)
            .filter_map(|line| Property::parse(&line))
            .filter(|property| !matches!(property.name.as_str(), "BEGIN" | "END"))
    }

    /// Returns the formatted name (`FN`), or else the parts of the structured name (`N`) in the
    /// order in which they are spoken.
    pub fn name(&self) -> Option<String> {
        self.first_text("FN", Property::text)
            .or_else(|| self.first_text("N", spoken_name))
    }

    /// Returns the first organisation (`ORG`), with a comma before each of its units.
    pub fn organisation(&self) -> Option<String> {
        self.first_text("ORG", organisation_with_units)
    }

    /// Returns the first email address (`EMAIL`).
    pub fn email(&self) -> Option<String> {
        self.first_text("EMAIL", Property::text)
    }

    /// Returns the `VERSION`, which is `3.0`, `2.1` or `4.0`.
    pub fn version(&self) -> Option<&'static str> {
        // The check can fail, since `with_email` and its like break a card whose `END` is folded.
        check(&self.text).ok()?.version
    }

    /// Applies `to_text` to each property of this name, and returns the first non-blank result.
    fn first_text(&self, name: &str, to_text: fn(&Property) -> String) -> Option<String> {
        self.properties()
            .filter(|property| property.name == name)
            .map(|property| trim(&to_text(&property)).to_owned())
            .find(|text| !text.is_empty())
    }

    /// Returns the names of the properties that a conversion loses if it keeps only these texts.
    #[cfg(any(feature = "dc", feature = "tw"))]
    pub(crate) fn lost_properties(&self, kept: &[&str]) -> Vec<String> {
        let is_kept = |component: &String| {
            let component = trim(component);
            component.is_empty() || kept.iter().any(|text| text.contains(component))
        };

        self.properties()
            .filter(|property| property.name != "VERSION")
            .filter(|property| !property.components().iter().all(is_kept))
            .map(|property| property.name)
            .collect()
    }
}

/// Joins the components of an `N` property in the order in which they are spoken.
fn spoken_name(property: &Property) -> String {
    // This is the order in which they are written (RFC 2426 §3.1.2). Any may be left out.
    let mut components = property.components().into_iter();
    let family = components.next().unwrap_or_default();
    let given = components.next().unwrap_or_default();
    let additional = components.next().unwrap_or_default();
    let prefixes = components.next().unwrap_or_default();
    let suffixes = components.next().unwrap_or_default();

    collapse(&format!(
        "{prefixes} {given} {additional} {family} {suffixes}"
    ))
    .into_owned()
}

/// Joins the components of an `ORG` property, which are the organisation and then its units.
fn organisation_with_units(property: &Property) -> String {
    let components = property.components();
    let names: Vec<&str> = components
        .iter()
        .map(|name| trim(name))
        .filter(|name| !name.is_empty())
        .collect();
    names.join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folds_groups_escapes_and_quoted_printable_are_read() {
        let text = "begin:vCard\r\n\
                    VERSION:2.1\r\n\
                    N;ENCODING=QUOTED-PRINTABLE:M=C3=BC=\r\nller;A\r\n\
                    \r\n\
                    ORG:Ex\r\n ample\\, Inc.;Press\r\n\
                    item1.email;TYPE=\"a:b\":a@example.org\r\n\
                    END:VCARD\r\n";
        let card: VCard = text.parse().unwrap();

        assert_eq!(card.name().unwrap(), "A Müller");
        assert_eq!(card.organisation().unwrap(), "Example, Inc., Press");
        assert_eq!(card.email().unwrap(), "a@example.org");
        assert_eq!(card.version(), Some("2.1"));
        assert_eq!(card.as_str(), text);
    }

    #[test]
    fn a_blank_formatted_name_gives_way_to_the_structured_name() {
        let text = "BEGIN:VCARD\nFN: \nN:Public;John;Quinlan;Mr.;Esq.\nEND:VCARD";
        let card: VCard = text.parse().unwrap();
        assert_eq!(card.name().unwrap(), "Mr. John Quinlan Public Esq.");
    }

    #[test]
    fn a_line_may_be_folded_anywhere() {
        let text = "BEGIN:VCARD\nVERSION:3.0\nPHOTO;ENCODING=b:YWJjZA==\nN:a\nFN:a b\nEND:VCARD";
        let whole: Vec<_> = text.parse::<VCard>().unwrap().properties().collect();

        for at in (1..text.len()).filter(|&at| !text[..at].ends_with('\n')) {
            let (before, after) = text.split_at(at);
            let card: VCard = format!("{before}\n {after}").parse().unwrap();

            let required = check(card.as_str()).unwrap();
            assert!(required.has_name && required.has_formatted_name, "{card}");
            assert_eq!(required.version, Some("3.0"), "{card}");
            assert_eq!(card.properties().collect::<Vec<_>>(), whole);
        }
    }

    #[test]
    fn text_cannot_break_out_of_its_property() {
        let name = "a;b,c\\n\nEND:VCARD";
        let written = VCard::new(name).with_organisation(name);

        let card: VCard = written.as_str().parse().unwrap();
        assert_eq!(card.name().unwrap(), name);
        assert_eq!(card.organisation().unwrap(), name);
    }
}
