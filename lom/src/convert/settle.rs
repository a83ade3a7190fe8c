//! Brings the values of another binding into IEEE's forms, and says what could not be.

use super::Notes;
use crate::model::SOURCE;
use crate::value::{Why, language, media_type, period, timestamp, vcard};
use crate::*;
use lom_runtime::bind::to_unchecked_xml;
use lom_runtime::phrase::quote;
use lom_runtime::xml::{Version, is_blank, trim};

pub(crate) fn text(value: String) -> Option<Text<String>> {
    (!is_blank(&value)).then(|| value.into())
}

/// `None` if there is no text in any language.
pub(crate) fn strings(
    strings: impl IntoIterator<Item = (String, Option<String>)>,
    notes: &mut Notes,
) -> Option<LangString> {
    let localized = |(value, tag): (String, Option<String>)| LocalizedString {
        language: tag.and_then(|tag| tag_of(&tag, notes)),
        ..value.into()
    };
    let string: Vec<_> = strings
        .into_iter()
        .filter(|(value, _)| !is_blank(value))
        .map(localized)
        .collect();
    (!string.is_empty()).then(|| LangString {
        string,
        ..LangString::default()
    })
}

/// The value, mended if it must and can be.
fn mended<T>(
    element: &str,
    value: &str,
    check: fn(&str) -> Result<T, Why>,
    mend: fn(&str) -> Option<String>,
    notes: &mut Notes,
) -> Option<String> {
    if check(value).is_ok() {
        return Some(value.into());
    }
    mend(value).inspect(|new| notes.adapted(element, value, &format!("is now {}", quote(new))))
}

/// A faulty tag stays, for the last check to report.
pub(crate) fn tag_of(tag: &str, notes: &mut Notes) -> Option<String> {
    let tag = Some(trim(tag)).filter(|tag| !tag.is_empty())?;
    fn mend(tag: &str) -> Option<String> {
        if language::is_none(tag) {
            Some("x-none".into())
        } else {
            language::mend(tag)
        }
    }
    Some(mended("language", tag, language::check, mend, notes).unwrap_or(tag.into()))
}

pub(crate) fn languages(tags: Vec<String>, notes: &mut Notes) -> Vec<Text<String>> {
    tags.iter()
        .filter_map(|tag| tag_of(tag, notes))
        .map(Text::from)
        .collect()
}

pub(crate) fn format(value: String, notes: &mut Notes) -> Option<Text<String>> {
    text(
        mended(
            "format",
            trim(&value),
            |text| media_type::check(text).map(drop),
            media_type::mend,
            notes,
        )
        .unwrap_or(value),
    )
}

pub(crate) fn entity(value: String, notes: &mut Notes) -> Option<Text<String>> {
    text(mended("vcard", &value, vcard::check, vcard::mend, notes).unwrap_or(value))
}

/// §5.4.3.3 wants `LOMv1.0` among any that are listed.
pub(crate) fn schemas(mut names: Vec<String>, notes: &mut Notes) -> Vec<Text<String>> {
    names.retain(|name| !is_blank(name));
    if let Some(first) = names
        .first()
        .filter(|_| !names.iter().any(|name| trim(name) == SOURCE))
    {
        notes.adapted(
            "metadataSchema",
            first,
            "now has `LOMv1.0` beside it, as IEEE's binding requires",
        );
        names.push(SOURCE.into());
    }
    names.into_iter().map(Text::from).collect()
}

type Parts = (Option<Text<String>>, Option<LangString>);

/// Words that are no date or duration belong in the description (§5.5.2.1, note 2).
fn timed(
    element: &str,
    value: Option<String>,
    mut words: Option<LangString>,
    mend: impl FnOnce(&str, &mut Notes) -> Option<String>,
    notes: &mut Notes,
) -> Option<Parts> {
    let value = value.as_deref().map(trim).filter(|value| !value.is_empty());
    let parsed = value.and_then(|value| mend(value, notes));
    if let (Some(value), None) = (value, &parsed) {
        notes.unmendable(element, value, "it is now a description");
        words.get_or_insert_default().string.push(value.into());
    }
    (parsed.is_some() || words.is_some()).then(|| (parsed.map(Text::from), words))
}

pub(crate) fn date(
    value: Option<String>,
    words: Option<LangString>,
    notes: &mut Notes,
) -> Option<DateTime> {
    let mend = |value: &str, notes: &mut Notes| {
        let date = mended("date", value, timestamp::check, timestamp::mend, notes)?;
        // IEEE's XSDs want the minutes of a zone.
        Some(
            if timestamp::check(&date).is_ok_and(|fields| fields.has_short_zone) {
                date + ":00"
            } else {
                date
            },
        )
    };
    timed("date", value, words, mend, notes).map(|(date_time, description)| DateTime {
        date_time,
        description,
        ..DateTime::default()
    })
}

pub(crate) fn duration(
    value: Option<String>,
    words: Option<LangString>,
    notes: &mut Notes,
) -> Option<Duration> {
    let mend = |value: &str, notes: &mut Notes| {
        mended("duration", value, period::check, period::mend, notes)
    };
    timed("duration", value, words, mend, notes).map(|(duration, description)| Duration {
        duration,
        description,
        ..Duration::default()
    })
}

/// Leaves out what the schema refuses, so that the record can be written.
pub(crate) fn writable(record: Lom, severity: Severity, notes: &mut Notes) -> Lom {
    if record.to_xml().is_ok() {
        return record;
    }
    let tree = to_unchecked_xml(&record, Limits::default()).and_then(Element::from_xml);
    let pruned =
        tree.and_then(|tree| crate::repair::read_pruned(tree, Version::V1_0, Limits::default()));
    pruned.map_or(record, |crate::repair::Pruned { record, untyped }| {
        notes.untyped(untyped, severity);
        record
    })
}

/// The same, and reports what still keeps the record from conforming.
pub(crate) fn finish(record: Lom, notes: &mut Notes) -> Lom {
    let record = writable(record, Severity::Warning, notes);
    for fault in record
        .validate()
        .diagnostics()
        .iter()
        .filter(|fault| fault.severity == Severity::Error || fault.code == code::IEEE_XSD)
    {
        notes.remaining(
            fault,
            Severity::Warning,
            code::UNMENDABLE,
            "this cannot be mended, and stays: ",
        );
    }
    record
}
