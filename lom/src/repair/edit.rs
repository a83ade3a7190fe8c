//! Turns a repair into the smallest edits of the text that keep its comments and its layout.

use lom_runtime::xml::{Source, is_blank, is_space};
use std::ops::Range;

/// What a repair does. Its spans are the reader's.
pub(crate) enum Change {
    /// Gives an element's content a new value.
    Content(Range<usize>, String),
    /// The same, but the white space around the value stays.
    Token(Range<usize>, String),
    Attribute(Range<usize>, String),
    Rename(Vec<Range<usize>>, &'static str),
    Remove(Range<usize>),
    RemoveAttribute(Range<usize>),
}

/// New text for a span of the document as it is written.
pub(super) struct Edit {
    pub span: Range<usize>,
    pub text: String,
}

/// The line end that a document uses.
pub(super) fn line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

const CDATA: (&str, &str) = ("<![CDATA[", "]]>");

/// The comments and processing instructions in well-formed content.
fn remarks(mut content: &str) -> Vec<&str> {
    let mut all = Vec::new();
    while let Some(at) = content.find('<') {
        content = &content[at..];
        let kind = [("<!--", "-->"), ("<?", "?>"), CDATA]
            .into_iter()
            .find(|(open, _)| content.starts_with(open));
        let length = kind.and_then(|(open, close)| {
            Some(content[open.len()..].find(close)? + open.len() + close.len())
        });
        all.extend(
            length
                .filter(|_| kind != Some(CDATA))
                .map(|length| &content[..length]),
        );
        content = &content[length.unwrap_or(1)..];
    }
    all
}

/// The part of a span that is left once `strip` has taken from each end.
fn narrowed(
    text: &str,
    span: Range<usize>,
    strip: impl Fn(&str) -> (usize, usize),
) -> Range<usize> {
    let (before, after) = strip(&text[span.clone()]);
    span.start + before..(span.end - after).max(span.start + before)
}

fn blanks(text: &str) -> (usize, usize) {
    (
        text.len() - text.trim_start_matches(is_space).len(),
        text.len() - text.trim_end_matches(is_space).len(),
    )
}

/// The lengths of the comments at each end of some content, with any white space before and after them.
fn padding(content: &str, keeps_blanks: bool) -> (usize, usize) {
    let (remarks, mut rest) = (remarks(content), content);
    let is_padding = |c| keeps_blanks && is_space(c);
    let mut remarks = remarks.iter().peekable();
    rest = rest.trim_start_matches(is_padding);
    while let Some(remark) = remarks.next_if(|remark| rest.starts_with(**remark)) {
        rest = rest[remark.len()..].trim_start_matches(is_padding);
    }
    let before = content.len() - rest.len();
    rest = rest.trim_end_matches(is_padding);
    for remark in remarks.rev() {
        let Some(shorter) = rest.strip_suffix(remark) else {
            break;
        };
        rest = shorter.trim_end_matches(is_padding);
    }
    (before, content.len() - before - rest.len())
}

fn value(text: &str, span: Range<usize>, value: &str, keeps_blanks: bool, line_end: &str) -> Edit {
    let span = narrowed(text, span, |content| padding(content, keeps_blanks));
    let (old, inner) = (
        &text[span.clone()],
        &text[narrowed(text, span.clone(), blanks)],
    );
    let section = inner
        .strip_prefix(CDATA.0)
        .and_then(|rest| rest.strip_suffix(CDATA.1));
    // Inside a section no reference can stand for a character that the encoding lacks.
    let fits = |section: &str| {
        !section.contains(CDATA.1)
            && !value.contains(CDATA.1)
            && value.chars().all(|c| c.is_ascii() || section.contains(c))
    };
    let new = if section.is_some_and(fits) {
        format!("{}{}{}", CDATA.0, value.replace('\n', line_end), CDATA.1)
    } else {
        let escaped = |c: char| match c {
            '&' => "&amp;".into(),
            '<' => "&lt;".into(),
            '>' => "&gt;".into(),
            '\n' => line_end.into(),
            _ if (c.is_control() && c != '\t') || c == '\u{2028}' => format!("&#{};", u32::from(c)),
            _ => c.to_string(),
        };
        value
            .chars()
            .map(escaped)
            .chain(remarks(old).into_iter().map(String::from))
            .collect()
    };
    Edit { span, text: new }
}

/// An element goes with its line, if it has one to itself.
fn removal(text: &str, span: Range<usize>) -> Edit {
    let kept = remarks(&text[span.clone()]).concat();
    let before = text[..span.start].trim_end_matches([' ', '\t']);
    let after = text[span.end..].trim_start_matches([' ', '\t']);
    let next_line = after
        .strip_prefix("\r\n")
        .or_else(|| after.strip_prefix(['\r', '\n']));
    match next_line.filter(|_| before.ends_with(['\r', '\n']) && is_blank(&kept)) {
        Some(next_line) => Edit {
            span: before.len()..text.len() - next_line.len(),
            text: kept,
        },
        None => Edit { span, text: kept },
    }
}

impl Change {
    /// `None` where the text comes from an entity or a default of the DOCTYPE, which others may use too.
    pub(super) fn edits(self, source: &Source<'_>, line_end: &str) -> Option<Vec<Edit>> {
        let text = source.text();
        let written = |span: Range<usize>| {
            let original = source.original(span.clone());
            (text.get(original.clone()) == source.body().0.get(span)).then_some(original)
        };
        Some(vec![match self {
            Self::Content(span, new) => value(text, written(span)?, &new, false, line_end),
            Self::Token(span, new) => value(text, written(span)?, &new, true, line_end),
            Self::Attribute(span, new) => {
                let quoted =
                    |attribute: &str| (attribute.find(['"', '\'']).map_or(0, |quote| quote + 1), 1);
                Edit {
                    span: narrowed(text, written(span)?, quoted),
                    text: new,
                }
            }
            Self::Rename(spans, name) => {
                return spans
                    .into_iter()
                    .map(|span| {
                        Some(Edit {
                            span: written(span)?,
                            text: name.into(),
                        })
                    })
                    .collect();
            }
            Self::Remove(span) => removal(text, written(span)?),
            Self::RemoveAttribute(span) => {
                let span = written(span)?;
                Edit {
                    span: text[..span.start].trim_end_matches(is_space).len()..span.end,
                    text: String::new(),
                }
            }
        }])
    }
}
