//! Brings the values of another binding into the forms that IEEE's binding requires.
//!
//! A blank value gives `None`. A faulty value is repaired if it has an obvious repair, and that is
//! noted. Otherwise it stays, for [`finish_import`](super::check::finish_import) to report.

use super::notes::Notes;
use super::take::TaggedText;
use crate::generated::custom::{DateTime, Duration, LangString, LocalizedString};
use crate::model::SOURCE;
use crate::value::{language, media_type, period, timestamp, vcard};
use lom_runtime::Text;
use lom_runtime::phrase::quote;
use lom_runtime::xml::{is_blank, trim};

/// How to check and repair one kind of value.
struct Syntax {
    /// The element that a note about such a value names.
    element: &'static str,
    is_valid: fn(&str) -> bool,
    repair: fn(&str) -> Option<String>,
}

const LANGUAGE: Syntax = Syntax {
    element: "language",
    is_valid: |tag| language::check(tag).is_ok(),
    repair: |tag| {
        // Only the language of the object (LOM 1.3) may be `none`. Others need a private tag.
        if language::is_none(tag) {
            Some("x-none".into())
        } else {
            language::repair(tag)
        }
    },
};

const FORMAT: Syntax = Syntax {
    element: "format",
    is_valid: |format| media_type::check(format).is_ok(),
    repair: media_type::repair,
};

const VCARD: Syntax = Syntax {
    element: "vcard",
    is_valid: |card| vcard::check(card).is_ok(),
    repair: vcard::repair,
};

const DATE: Syntax = Syntax {
    element: "date",
    is_valid: |date| timestamp::check(date).is_ok(),
    repair: timestamp::repair,
};

const DURATION: Syntax = Syntax {
    element: "duration",
    is_valid: |duration| period::check(duration).is_ok(),
    repair: period::repair,
};

impl Syntax {
    /// Returns the value if it is valid, or else its repair if it has one.
    fn valid_or_repaired(&self, value: &str, notes: &mut Notes) -> Option<String> {
        if (self.is_valid)(value) {
            return Some(value.into());
        }
        let repaired = (self.repair)(value)?;
        notes.adapted(self.element, value, &format!("is now {}", quote(&repaired)));
        Some(repaired)
    }

    /// Returns the valid form of a date or duration.
    ///
    /// Text that has none is added to the description, which is the place for a time that can be
    /// given only in words (§5.5.2.1, note 2).
    fn valid_or_described(
        &self,
        value: Option<String>,
        description: &mut Option<LangString>,
        notes: &mut Notes,
    ) -> Option<String> {
        let value = trim(value.as_deref()?);
        if value.is_empty() {
            return None;
        }

        let valid = self.valid_or_repaired(value, notes);
        if valid.is_none() {
            notes.unrepairable(self.element, value, "it is now a description");
            description
                .get_or_insert_default()
                .string
                .push(value.into());
        }
        valid
    }
}

/// Normalizes free text.
pub(crate) fn text(value: String) -> Option<Text<String>> {
    (!is_blank(&value)).then(|| value.into())
}

/// Builds a LangString from those of the strings that are not blank.
pub(crate) fn lang_string(
    strings: impl IntoIterator<Item = TaggedText>,
    notes: &mut Notes,
) -> Option<LangString> {
    let mut normalized = LangString::default();
    for TaggedText { value, language } in strings {
        if !is_blank(&value) {
            normalized.string.push(LocalizedString {
                language: language.and_then(|tag| language_tag(&tag, notes)),
                ..value.into()
            });
        }
    }
    (!normalized.string.is_empty()).then_some(normalized)
}

/// Normalizes the text of a `language` element.
pub(crate) fn language(tag: &str, notes: &mut Notes) -> Option<Text<String>> {
    language_tag(tag, notes).map(Text::from)
}

fn language_tag(tag: &str, notes: &mut Notes) -> Option<String> {
    let tag = trim(tag);
    if tag.is_empty() {
        return None;
    }
    let valid = LANGUAGE.valid_or_repaired(tag, notes);
    Some(valid.unwrap_or_else(|| tag.into()))
}

/// Normalizes a MIME type (LOM 4.1).
pub(crate) fn format(value: String, notes: &mut Notes) -> Option<Text<String>> {
    let valid = FORMAT.valid_or_repaired(trim(&value), notes);
    text(valid.unwrap_or(value))
}

/// Normalizes a vCard.
pub(crate) fn entity(value: String, notes: &mut Notes) -> Option<Text<String>> {
    let valid = VCARD.valid_or_repaired(&value, notes);
    text(valid.unwrap_or(value))
}

/// Normalizes the list of metadata schemas. If it has any, one must be `LOMv1.0` (§5.4.3.3).
pub(crate) fn metadata_schemas(mut names: Vec<String>, notes: &mut Notes) -> Vec<Text<String>> {
    names.retain(|name| !is_blank(name));

    let has_standard = names.iter().any(|name| trim(name) == SOURCE);
    if !has_standard && let Some(first) = names.first() {
        let outcome = "now has `LOMv1.0` beside it, as IEEE's binding requires";
        notes.adapted("metadataSchema", first, outcome);
        names.push(SOURCE.into());
    }
    names.into_iter().map(Text::from).collect()
}

/// Builds a date from its value and its description.
pub(crate) fn date(
    value: Option<String>,
    mut description: Option<LangString>,
    notes: &mut Notes,
) -> Option<DateTime> {
    let mut value = DATE.valid_or_described(value, &mut description, notes);
    if value.is_none() && description.is_none() {
        return None;
    }

    // A time zone of hours only conforms, but IEEE's published XSDs refuse it.
    if let Some(value) = &mut value
        && timestamp::check(value).is_ok_and(|fields| fields.has_short_zone)
    {
        value.push_str(":00");
    }
    Some(DateTime {
        date_time: value.map(Text::from),
        description,
        ..DateTime::default()
    })
}

/// Builds a duration from its value and its description.
pub(crate) fn duration(
    value: Option<String>,
    mut description: Option<LangString>,
    notes: &mut Notes,
) -> Option<Duration> {
    let value = DURATION.valid_or_described(value, &mut description, notes);
    if value.is_none() && description.is_none() {
        return None;
    }

    Some(Duration {
        duration: value.map(Text::from),
        description,
        ..Duration::default()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_is_kept_completed_or_described() {
        let cases = [
            (" 2024-05 ", Some("2024-05"), None),
            (
                "2024-05-01T10:00:00.0+02",
                Some("2024-05-01T10:00:00.0+02:00"),
                None,
            ),
            ("last spring", None, Some("last spring")),
        ];
        for (text, value, words) in cases {
            let date = date(Some(text.into()), None, &mut Notes::default()).unwrap();
            assert_eq!(date.date_time.as_ref().map(|date| date.as_str()), value);
            assert_eq!(date.description.as_ref().and_then(LangString::first), words);
        }
        assert_eq!(date(Some(" ".into()), None, &mut Notes::default()), None);
    }

    #[test]
    fn a_language_tag_is_repaired_if_it_can_be() {
        let cases = [
            (" en ", Some("en")),
            ("zh_TW", Some("zh-TW")),
            ("none", Some("x-none")),
            ("?", Some("?")),
            (" ", None),
        ];
        for (tag, expected) in cases {
            let normalized = language_tag(tag, &mut Notes::default());
            assert_eq!(normalized.as_deref(), expected, "{tag}");
        }
    }
}
