//! The values of elements and of the `language` attribute.

use super::findings::At;
use super::repair::Change;
use super::{Frame, Held, Rules, Substance};
use crate::code;
use crate::model::{Leaf, SOURCE};
use crate::value::{Why, collapsed, is_alike, language, media_type, period, timestamp, vcard};
use lom_runtime::Code;
use lom_runtime::phrase::quote;
use lom_runtime::xml::{Attribute, Reader, trim};
use std::ops::Range;

/// The `metadataSchema` elements so far.
#[derive(Default)]
pub(super) struct Schemas {
    first_other: Option<Range<usize>>,
    has_base: bool,
}

/// A value that breaks its rule.
struct Flaw {
    code: Code,
    noun: &'static str,
    why: Why,
    mended: Option<String>,
}

/// What is odd in a value that conforms.
enum Remark {
    None,
    ShortZone,
    Unregistered(String),
    Card(vcard::Essentials),
}

fn check_language(tag: &str) -> Result<Remark, Flaw> {
    language::check(tag).map(|()| Remark::None).map_err(|why| {
        let why = if language::is_none(tag) {
            "only the language of the object (LOM 1.3) may be `none`".into()
        } else {
            why
        };
        Flaw {
            code: code::LANGUAGE,
            noun: "a language",
            why,
            mended: language::mend(tag),
        }
    })
}

/// Dates and durations are strings, whose white space counts. `text` is `raw` without that at its ends.
#[inline]
fn check(leaf: Leaf, raw: &str, text: &str) -> Result<Remark, Flaw> {
    let flaw = |code, noun, mend: fn(&str) -> Option<String>| {
        move |why| Flaw {
            code,
            noun,
            why,
            mended: mend(text),
        }
    };
    match leaf {
        Leaf::Any | Leaf::Source | Leaf::Value | Leaf::MetadataSchema => Ok(Remark::None),
        Leaf::ObjectLanguage if language::is_none(text) => Ok(Remark::None),
        Leaf::Language | Leaf::ObjectLanguage | Leaf::MetadataLanguage => check_language(text),
        Leaf::VCard => {
            vcard::check(text)
                .map(Remark::Card)
                .map_err(flaw(code::VCARD, "a vCard", vcard::mend))
        }
        Leaf::Format => media_type::check(text)
            .map(|top| top.map_or(Remark::None, |top| Remark::Unregistered(top.into())))
            .map_err(flaw(code::MEDIA_TYPE, "a MIME type", media_type::mend)),
        Leaf::Size if text.bytes().all(|byte| byte.is_ascii_digit()) => Ok(Remark::None),
        Leaf::Size => Err(flaw(code::SIZE, "a size", |_| None)(
            "expected a number of bytes, in digits alone".into(),
        )),
        Leaf::Date => timestamp::check(raw)
            .map(|fields| {
                if fields.has_short_zone {
                    Remark::ShortZone
                } else {
                    Remark::None
                }
            })
            .map_err(flaw(code::DATE, "a date", timestamp::mend)),
        Leaf::Duration => period::check(raw).map(|()| Remark::None).map_err(flaw(
            code::DURATION,
            "a duration",
            period::mend,
        )),
    }
}

/// The bytes between the tags of the element that has just ended.
fn content(reader: &Reader<'_>) -> Range<usize> {
    reader.tag_at(reader.depth()).end..reader.span().start
}

pub(super) fn replaced(old: &str, new: &str) -> String {
    format!("replaced {} with {}", quote(old), quote(new))
}

impl Rules<'_> {
    #[inline]
    pub(super) fn text(&mut self, leaf: Leaf, frame: &Frame, reader: &Reader<'_>) -> Substance {
        let raw = self.found.engine.value();
        let text = trim(raw);
        if text.is_empty() {
            return self.empty(frame, reader);
        }
        let span = |rules: &Self| rules.found.engine.value_span(reader);
        let at = |rules: &Self| At {
            span: span(rules),
            ..At::element(reader, frame.part.clause, frame.number)
        };
        let most = frame
            .part
            .most_chars
            .or_else(|| self.frames.last()?.part.most_chars)
            .map_or(usize::MAX, usize::from);
        let excess = (text.len() > most)
            .then(|| text.chars().count())
            .filter(|&length| length > most);
        match (leaf, check(leaf, raw, text)) {
            (Leaf::Source | Leaf::Value, _) => {
                let span = span(self);
                let held = if leaf == Leaf::Source {
                    &mut self.source
                } else {
                    &mut self.value
                };
                held.text.clear();
                held.text.push_str(&collapsed(text));
                (held.span, held.content) = (span, content(reader));
            }
            (Leaf::MetadataSchema, _) if text == SOURCE => self.schemas.has_base = true,
            (Leaf::MetadataSchema, _) => {
                let name = text.to_owned();
                self.other_schema(&at(self), &name);
            }
            (_, Ok(Remark::None)) => {}
            (_, Ok(remark)) => self.remark(&at(self), remark),
            (_, Err(flaw)) => {
                let shown = if matches!(leaf, Leaf::Date | Leaf::Duration) {
                    raw
                } else {
                    text
                }
                .to_owned();
                let change = if matches!(leaf, Leaf::Date | Leaf::Duration | Leaf::VCard) {
                    Change::Content
                } else {
                    Change::Token
                };
                self.flawed(&at(self), &shown, flaw, |mended| {
                    change(content(reader), mended)
                });
            }
        }
        if let Some(length) = excess {
            let message = format!(
                "the text has {length} characters, and applications may ignore all after {most}"
            );
            self.found
                .warning(&at(self).clause("5.1.1"), code::SPM, message, None);
        }
        // A source says nothing without a value.
        if leaf == Leaf::Source {
            Substance::Nothing
        } else {
            Substance::Data
        }
    }

    #[cold]
    fn flawed(
        &mut self,
        at: &At<'_>,
        text: &str,
        Flaw {
            code,
            noun,
            why,
            mended,
        }: Flaw,
        change: impl FnOnce(String) -> Change,
    ) {
        let help = mended.as_ref().map(|mended| {
            if code == code::VCARD {
                "`lom fix` can rewrite it as one".into()
            } else {
                format!("write {}", quote(mended))
            }
        });
        self.found.error(
            at,
            code,
            format!("{} is not {noun}: {why}", quote(text)),
            help,
        );
        if let Some(mended) = mended {
            self.found
                .repair(at, code, || (replaced(text, &mended), change(mended)));
        }
    }

    fn remark(&mut self, at: &At<'_>, remark: Remark) {
        match remark {
            Remark::None => {}
            Remark::ShortZone => {
                self.refused_by_ieee(at, "a time zone of hours only", Some("add `:00`".into()))
            }
            Remark::Unregistered(top) => {
                self.found.warning(
                    at,
                    code::UNREGISTERED_MEDIA_TYPE,
                    format!("{} is no registered top-level MIME type", quote(&top)),
                    None,
                );
            }
            Remark::Card(card) => {
                if !(card.has_name && card.has_formatted_name && card.version.is_some()) {
                    let all = [
                        ("`N`", card.has_name),
                        ("`FN`", card.has_formatted_name),
                        ("`VERSION`", card.version.is_some()),
                    ];
                    let lacking: Vec<&str> = all
                        .iter()
                        .filter(|(_, has)| !has)
                        .map(|(name, _)| *name)
                        .collect();
                    self.found.warning(
                        at,
                        code::VCARD_INCOMPLETE,
                        format!(
                            "the vCard lacks {}, which RFC 2426 requires",
                            lacking.join(" and ")
                        ),
                        None,
                    );
                }
                if let Some(version) = card.version.filter(|version| *version != "3.0") {
                    self.found.warning(
                        at,
                        code::VCARD_VERSION,
                        format!("the vCard is of version {version}, and the standard names 3.0"),
                        None,
                    );
                }
            }
        }
    }

    #[cold]
    pub(super) fn empty(&mut self, frame: &Frame, reader: &Reader<'_>) -> Substance {
        let at = At::element(reader, frame.part.clause, frame.number);
        let message = format!(
            "`{}` {}",
            frame.part.name,
            if frame.has_text {
                "has no value"
            } else {
                "is empty"
            }
        );
        self.found.warning(
            &at,
            code::EMPTY_VALUE,
            message,
            Some("give it a value, or remove it".into()),
        );
        Substance::Placeholders
    }

    pub(super) fn language_attribute(
        &mut self,
        attribute: &Attribute<'_>,
        number: &'static str,
        reader: &Reader<'_>,
    ) {
        let tag = trim(attribute.value);
        let Err(flaw) = check_language(tag) else {
            return;
        };
        let at = At {
            span: attribute.span.clone(),
            below: "/@language",
            ..At::element(reader, "5.5.4.1", number)
        };
        if tag.is_empty() {
            self.found.warning(
                &at,
                code::EMPTY_VALUE,
                "`language` is empty".into(),
                Some("give it a value, or remove it".into()),
            );
            self.found.repair(&at, code::EMPTY_VALUE, || {
                (
                    "removed the empty `language`".into(),
                    Change::RemoveAttribute(at.span.clone()),
                )
            });
        } else {
            self.flawed(&at, tag, flaw, |mended| {
                Change::Attribute(attribute.span.clone(), mended)
            });
        }
    }

    fn other_schema(&mut self, at: &At<'_>, text: &str) {
        self.schemas.first_other.get_or_insert(at.span.clone());
        if is_alike(text, SOURCE) {
            self.found.repair(at, code::METADATA_SCHEMA, || {
                (
                    replaced(text, SOURCE),
                    Change::Token(content(at.reader), SOURCE.into()),
                )
            });
        }
        self.found.extension(at, code::EXTENSION_SCHEMA, text, || {
            format!("{} is a metadata schema other than `{SOURCE}`", quote(text))
        });
    }

    pub(super) fn listed_schemas(&mut self, reader: &Reader<'_>) {
        if let Schemas {
            first_other: Some(span),
            has_base: false,
        } = std::mem::take(&mut self.schemas)
        {
            let at = At {
                span,
                below: "/metadataSchema",
                ..At::element(reader, "5.4.3.3", "3.3")
            };
            let help = format!("add `<metadataSchema>{SOURCE}</metadataSchema>`");
            self.found.error(
                &at,
                code::METADATA_SCHEMA,
                format!("no `metadataSchema` is `{SOURCE}`"),
                Some(help),
            );
        }
    }
}

impl Held {
    /// The place of this value, at a path below the open element.
    pub(super) fn at<'r>(&self, below: &'r str, parent: &At<'r>) -> At<'r> {
        At {
            span: self.span.clone(),
            below,
            ..parent.clone()
        }
    }
}
