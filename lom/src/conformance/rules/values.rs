//! Values with a syntax of their own: languages, vCards, formats, sizes, dates and durations.
//!
//! `crate::value` knows each syntax. These rules turn its answers into diagnostics and repairs.

use super::empty;
use super::hints::refused_by_ieee_xsd;
use super::text::{ElementText, content_span};
use crate::code;
use crate::conformance::element::OpenElement;
use crate::conformance::repair::Change;
use crate::conformance::reporter::{Reporter, Site};
use crate::model::Clause;
use crate::value::vcard::RequiredProperties;
use crate::value::{Reason, language, media_type, period, timestamp, vcard};
use lom_runtime::phrase::quote;
use lom_runtime::xml::{Attribute, trim};
use lom_runtime::{Code, Fault};
use std::ops::Range;

/// The version of vCard that the standard names, that of RFC 2426.
const VCARD_VERSION: &str = "3.0";

/// Checks a language tag.
pub fn check_language(text: &ElementText<'_>, reporter: &mut Reporter<'_>) {
    if let Err(reason) = language::check(text.trimmed) {
        invalid_language(text.trimmed, reason).report_text(text, Change::Token, reporter);
    }
}

/// Checks the language of the learning object, which may be `none`, as that of a picture is.
pub fn check_object_language(text: &ElementText<'_>, reporter: &mut Reporter<'_>) {
    if !language::is_none(text.trimmed) {
        check_language(text, reporter);
    }
}

/// Checks the `language` attribute of a `string`.
pub fn check_language_attribute(
    element: &OpenElement,
    attribute: &Attribute<'_>,
    reporter: &mut Reporter<'_>,
) {
    let tag = trim(attribute.value);
    let Err(reason) = language::check(tag) else {
        return;
    };
    let site = Site {
        span: attribute.span.clone(),
        below: "/@language",
        citation: element.citation.under(Clause::LANGUAGE),
    };
    // An empty tag is a placeholder, as an empty element is, and not an error.
    if tag.is_empty() {
        empty::report_language_attribute(&site, reporter);
    } else {
        let change = |new| Change::Attribute(attribute.span.clone(), new);
        invalid_language(tag, reason).report(&site, change, reporter);
    }
}

#[cold]
fn invalid_language(tag: &str, mut reason: Reason) -> InvalidValue<'_> {
    // The general reason would only say that `none` is no code of ISO 639.
    if language::is_none(tag) {
        reason = "only the language of the object (LOM 1.3) may be `none`".into();
    }
    InvalidValue {
        text: tag,
        code: code::LANGUAGE,
        noun: "a language",
        reason,
        repaired: language::repair(tag),
    }
}

/// Checks an entity.
pub fn check_vcard(text: &ElementText<'_>, reporter: &mut Reporter<'_>) {
    match vcard::check(text.trimmed) {
        Ok(properties) => check_vcard_properties(text, &properties, reporter),
        Err(reason) => {
            let invalid = InvalidValue {
                text: text.trimmed,
                code: code::VCARD,
                noun: "a vCard",
                reason,
                repaired: vcard::repair(text.trimmed),
            };
            invalid.report_text(text, Change::Content, reporter);
        }
    }
}

/// Many real vCards lack a property or are of another version, so these are only warnings.
fn check_vcard_properties(
    text: &ElementText<'_>,
    properties: &RequiredProperties,
    reporter: &mut Reporter<'_>,
) {
    let mut missing = Vec::new();
    if !properties.has_name {
        missing.push("`N`");
    }
    if !properties.has_formatted_name {
        missing.push("`FN`");
    }
    if properties.version.is_none() {
        missing.push("`VERSION`");
    }
    if !missing.is_empty() {
        let missing = missing.join(" and ");
        let message = format!("the vCard lacks {missing}, which RFC 2426 requires");
        let fault = Fault::without_span(code::VCARD_INCOMPLETE, message);
        reporter.warning(&text.site(reporter.reader), fault);
    }

    if let Some(version) = properties.version
        && version != VCARD_VERSION
    {
        let message =
            format!("the vCard is of version {version}, and the standard names {VCARD_VERSION}");
        let fault = Fault::without_span(code::VCARD_VERSION, message);
        reporter.warning(&text.site(reporter.reader), fault);
    }
}

/// Checks a MIME type, or `non-digital`.
pub fn check_format(text: &ElementText<'_>, reporter: &mut Reporter<'_>) {
    match media_type::check(text.trimmed) {
        // The syntax is right in both cases. The registry grows, so an unknown type only warns.
        Ok(None) => {}
        Ok(Some(unregistered)) => {
            let top_level = quote(unregistered);
            let message = format!("{top_level} is no registered top-level MIME type");
            let fault = Fault::without_span(code::UNREGISTERED_MEDIA_TYPE, message);
            reporter.warning(&text.site(reporter.reader), fault);
        }
        Err(reason) => {
            let invalid = InvalidValue {
                text: text.trimmed,
                code: code::MEDIA_TYPE,
                noun: "a MIME type",
                reason,
                repaired: media_type::repair(text.trimmed),
            };
            invalid.report_text(text, Change::Token, reporter);
        }
    }
}

/// Checks a number of bytes.
pub fn check_size(text: &ElementText<'_>, reporter: &mut Reporter<'_>) {
    if !text.trimmed.bytes().all(|byte| byte.is_ascii_digit()) {
        let invalid = InvalidValue {
            text: text.trimmed,
            code: code::SIZE,
            noun: "a size",
            reason: "expected a number of bytes, in digits alone".into(),
            // `1 MB` could be either of two numbers.
            repaired: None,
        };
        invalid.report_text(text, Change::Token, reporter);
    }
}

/// Checks a date. It is a string with a pattern, so the white space around it counts.
pub fn check_date(text: &ElementText<'_>, reporter: &mut Reporter<'_>) {
    match timestamp::check(text.raw) {
        // The standard's text allows a zone such as `+08`, but its pattern needs minutes.
        Ok(fields) if fields.has_short_zone => {
            let site = text.site(reporter.reader);
            let help = Some("add `:00`".to_owned());
            refused_by_ieee_xsd(&site, "a time zone of hours only", help, reporter);
        }
        Ok(_) => {}
        Err(reason) => {
            let invalid = InvalidValue {
                text: text.raw,
                code: code::DATE,
                noun: "a date",
                reason,
                repaired: timestamp::repair(text.trimmed),
            };
            invalid.report_text(text, Change::Content, reporter);
        }
    }
}

/// Checks a duration. As in a date, the white space around it counts.
pub fn check_duration(text: &ElementText<'_>, reporter: &mut Reporter<'_>) {
    if let Err(reason) = period::check(text.raw) {
        let invalid = InvalidValue {
            text: text.raw,
            code: code::DURATION,
            noun: "a duration",
            reason,
            repaired: period::repair(text.trimmed),
        };
        invalid.report_text(text, Change::Content, reporter);
    }
}

/// A value that breaks its rule.
struct InvalidValue<'v> {
    text: &'v str,
    code: Code,
    /// The kind of value, as it follows "is not" in the message, such as "a date".
    noun: &'static str,
    reason: Reason,
    /// The value that was obviously intended, if there is one.
    repaired: Option<String>,
}

impl InvalidValue<'_> {
    /// Reports the text of an element. `change` says whether the white space around it may stay.
    #[cold]
    fn report_text(
        self,
        text: &ElementText<'_>,
        change: fn(Range<usize>, String) -> Change,
        reporter: &mut Reporter<'_>,
    ) {
        let reader = reporter.reader;
        let change = |new| change(content_span(reader), new);
        self.report(&text.site(reader), change, reporter);
    }

    #[cold]
    fn report(
        self,
        site: &Site<'_>,
        change: impl FnOnce(String) -> Change,
        reporter: &mut Reporter<'_>,
    ) {
        let help = self.repaired.as_ref().map(|repaired| {
            // A vCard has several lines, and is too long to quote.
            if self.code == code::VCARD {
                "`lom fix` can rewrite it as one".to_owned()
            } else {
                format!("write {}", quote(repaired))
            }
        });
        let message = format!("{} is not {}: {}", quote(self.text), self.noun, self.reason);
        let fault = Fault::without_span(self.code, message)
            .help(help)
            .about(self.text);
        reporter.error(site, fault);

        if let Some(repaired) = &self.repaired {
            reporter.replace(site, self.code, self.text, repaired, change);
        }
    }
}
