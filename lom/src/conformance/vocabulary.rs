//! Tokens by their source, and a requirement's type and name as a pair.

use super::findings::At;
use super::repair::Change;
use super::text::replaced;
use super::{Frame, Held, Rules, Substance};
use crate::code;
use crate::model::{Part, SOURCE};
use crate::value::is_alike;
use lom_runtime::phrase::{alternatives, nearest, quote};
use lom_runtime::xml::Reader;
use std::ops::Range;

/// The names that §5.4.4.3.1.2 gives to operating systems. The others are browsers'.
const SYSTEMS: [&str; 6] = ["pc-dos", "ms-windows", "macos", "unix", "multi-os", "none"];

/// The tokens of the open `orComposite`.
#[derive(Default)]
pub(super) struct Pair {
    kind: Option<&'static str>,
    /// A name from another source need not agree with its type.
    name: Option<(&'static str, Range<usize>)>,
}

impl Rules<'_> {
    pub(super) fn vocabulary(&mut self, frame: &Frame, reader: &Reader<'_>) -> Substance {
        let (part, at) = (
            frame.part,
            At::element(reader, frame.part.clause, frame.number),
        );
        let (source, value) = (
            std::mem::take(&mut self.source),
            std::mem::take(&mut self.value),
        );
        let token = part.tokens().find(|token| *token == value.text);
        match (&*source.text, token) {
            (SOURCE, Some(_)) => {}
            (SOURCE | "", _) if value.text.is_empty() => {}
            (SOURCE, None) => self.foreign_token(&value.at("/value", &at), part, &value),
            ("", _) => self.no_source(&at, &value, token),
            _ => self.other_source(&at, part, &source, &value),
        }
        match part.number {
            "4.4.1.1" => self.pair.kind = token,
            "4.4.1.2" => {
                self.pair.name = token
                    .filter(|_| matches!(&*source.text, SOURCE | ""))
                    .map(|token| (token, value.span.clone()))
            }
            _ => {}
        }
        (self.source, self.value) = (source, value);
        let has_value =
            frame.counts[1] > 0 || frame.substance == Substance::Data && !frame.has_text;
        if has_value {
            Substance::Nothing
        } else {
            self.empty(frame, reader)
        }
    }

    #[cold]
    fn foreign_token(&mut self, at: &At<'_>, part: &Part, value: &Held) {
        let (text, mended) = (&*value.text, part.token_like(&value.text));
        let help = match mended.or_else(|| nearest(text, part.tokens())) {
            Some(meant) => format!("write `{meant}`"),
            None => format!(
                "write {}, or name the source that it is from",
                alternatives(part.tokens().map(quote))
            ),
        };
        self.found.error(
            at,
            code::VOCABULARY_VALUE,
            format!("{} is not a {SOURCE} {}", quote(text), part.name),
            Some(help),
        );
        if let Some(mended) = mended {
            self.respell(at, value, mended);
        } else if matches!(
            text,
            "作者" | "提供者" | "教育部委辦計畫/單位" | "教育確認者" | "學習者" | "教材"
        ) {
            self.suggest_tw(at);
        }
    }

    fn respell(&mut self, at: &At<'_>, value: &Held, token: &str) {
        self.found.repair(at, code::VOCABULARY_VALUE, || {
            (
                replaced(&value.text, token),
                Change::Token(value.content.clone(), token.into()),
            )
        });
    }

    #[cold]
    fn no_source(&mut self, at: &At<'_>, value: &Held, token: Option<&str>) {
        let help = format!(
            "add `<source>{}</source>`",
            if token.is_some() { SOURCE } else { "…" }
        );
        self.found.warning(
            &at.clause("5.1.3"),
            code::VOCABULARY_SOURCE,
            format!("{} has no source", quote(&value.text)),
            Some(help),
        );
        if token.is_none() {
            let message = || format!("{} is not a token of {SOURCE}", quote(&value.text));
            self.found.extension(
                &value.at("/value", at).clause("5.1.3"),
                code::EXTENSION_VOCABULARY,
                "",
                message,
            );
        }
    }

    fn other_source(&mut self, parent: &At<'_>, part: &Part, source: &Held, value: &Held) {
        let (text, at) = (&*source.text, &source.at("/source", parent).clause("5.1.3"));
        self.found
            .extension(at, code::EXTENSION_VOCABULARY, text, || {
                format!("the source {} extends the vocabularies", quote(text))
            });
        if text.len() < 2 * SOURCE.len() && is_alike(text, SOURCE) {
            let message = format!("{} counts as a source of its own", quote(text));
            self.found.warning(
                at,
                code::VOCABULARY_SOURCE,
                message,
                Some(format!("write `{SOURCE}` if that is meant")),
            );
            if let Some(token) = part.token_like(&value.text) {
                if token != value.text {
                    self.respell(&value.at("/value", parent), value, token);
                }
                self.found.repair(at, code::VOCABULARY_SOURCE, || {
                    (
                        replaced(text, SOURCE),
                        Change::Token(source.content.clone(), SOURCE.into()),
                    )
                });
            }
        }
    }

    pub(super) fn type_and_name(&mut self, frame: &Frame, reader: &Reader<'_>) {
        let (at, pair) = (
            At::element(reader, "5.4.4.3.1.1", frame.number),
            std::mem::take(&mut self.pair),
        );
        match (frame.counts[0] > 0, frame.counts[1] > 0, pair) {
            (true, false, _) => self.found.error(
                &at,
                code::TYPE_NAME_PAIR,
                "there is a `type` but no `name`".into(),
                Some("give both, or neither".into()),
            ),
            (false, true, _) => self.found.error(
                &at,
                code::TYPE_NAME_PAIR,
                "there is a `name` but no `type`".into(),
                Some("give both, or neither".into()),
            ),
            (
                ..,
                Pair {
                    kind: Some(kind),
                    name: Some((name, span)),
                },
            ) if SYSTEMS.contains(&name) == (kind == "browser") => {
                let suited = frame.part.children()[1]
                    .tokens()
                    .filter(|token| SYSTEMS.contains(token) != (kind == "browser"));
                let at = At {
                    span,
                    below: "/name/value",
                    clause: "5.4.4.3.1.2",
                    number: "4.4.1.2",
                    reader,
                };
                let help = format!(
                    "change the type, or write {}",
                    alternatives(suited.map(quote))
                );
                self.found.error(
                    &at,
                    code::TYPE_NAME_PAIR,
                    format!("`{name}` is no name for the type `{kind}`"),
                    Some(help),
                );
            }
            _ => {}
        }
    }
}
