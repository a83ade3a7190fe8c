//! Checks that a text is one vCard.

use super::line::{BEGIN, ContentLine, END, starts_with_begin};
use super::unfold::Lines;
use crate::value::reason::Reason;
use lom_runtime::phrase::quote;
use lom_runtime::xml::trim;

const VERSIONS: [&str; 3] = ["3.0", "2.1", "4.0"];

/// Which of the properties that RFC 2426 requires a vCard has.
///
/// Real vCards often lack them, so [`check`] leaves it to its caller to judge that.
#[derive(Debug, Default)]
pub(crate) struct RequiredProperties {
    /// The value of `VERSION`.
    pub version: Option<&'static str>,
    /// Whether there is an `N`.
    pub has_name: bool,
    /// Whether there is an `FN`.
    pub has_formatted_name: bool,
}

/// Checks that a text is `BEGIN:VCARD`, any number of properties, and `END:VCARD`.
pub(crate) fn check(text: &str) -> Result<RequiredProperties, Reason> {
    let mut lines = Lines::abridged(text, has_unchecked_value);
    check_first_line(lines.next().as_deref())?;

    let mut required = RequiredProperties::default();
    while let Some(line) = lines.next() {
        if !is_line(&line, END) {
            check_property(&line, &mut required)?;
        } else if lines.next().is_some() {
            return Err("there is more after `END:VCARD`".into());
        } else {
            return Ok(required);
        }
    }
    Err("it does not end with `END:VCARD` on a line of its own".into())
}

/// Returns whether a line starts a property whose value [`check`] does not look at.
fn has_unchecked_value(start: &str) -> bool {
    ContentLine::parse(start).is_some_and(|property| {
        !property.is_named("BEGIN") && !property.is_named("END") && !property.is_named("VERSION")
    })
}

fn is_line(line: &str, wanted: &str) -> bool {
    trim(line).eq_ignore_ascii_case(wanted)
}

fn check_first_line(first: Option<&str>) -> Result<(), Reason> {
    match first {
        Some(line) if is_line(line, BEGIN) => Ok(()),
        // The card is all on one line, or is indented, which unfolding turns into one line.
        Some(line) if starts_with_begin(line) => {
            Err("each property must start a line of its own, with no indentation".into())
        }
        _ => Err("it does not start with `BEGIN:VCARD`".into()),
    }
}

/// Checks one line between the first and the last, and notes it if it is a required property.
fn check_property(line: &str, required: &mut RequiredProperties) -> Result<(), Reason> {
    let Some(property) = ContentLine::parse(line) else {
        return Err(format!("the line {} is not `NAME:value`", quote(line)).into());
    };

    if property.is_named("N") {
        required.has_name = true;
    } else if property.is_named("FN") {
        required.has_formatted_name = true;
    } else if property.is_named("VERSION") {
        required.version = Some(known_version(property.value)?);
    } else if is_line(line, BEGIN) {
        return Err("it starts a second vCard inside the first".into());
    }
    Ok(())
}

fn known_version(value: &str) -> Result<&'static str, Reason> {
    VERSIONS
        .into_iter()
        .find(|&version| version == trim(value))
        .ok_or_else(|| format!("there is no version {}", quote(value)).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_line_the_last_and_every_property_are_checked() {
        for (body, reason) in [
            (" FN:a\nEND:VCARD", "each property must start a line"),
            ("FN:a", "it does not end with"),
            ("FN:a\n END:VCARD", "it does not end with"),
            ("FN a\nEND:VCARD", "the line `FN a` is not"),
            ("VERSION:5\nEND:VCARD", "there is no version `5`"),
            ("END:VCARD\nFN:a", "there is more after"),
            ("BEGIN:VCARD\nEND:VCARD", "it starts a second vCard"),
        ] {
            let found = check(&format!("BEGIN:VCARD\n{body}")).unwrap_err();
            assert!(found.starts_with(reason), "{body}: {found}");
        }
    }
}
