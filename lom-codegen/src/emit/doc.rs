//! Turns a schema's documentation into doc comments.
//!
//! That documentation is plain text, and rustdoc reads Markdown. So it is escaped: nothing in it
//! may become a link, an HTML tag or a doctest in the user's crate.

use crate::shape::{Label, LabelKind};
use lom_runtime::phrase::printable;
use proc_macro2::TokenStream;
use quote::quote;

/// Lines are wrapped before they have this many characters.
const WIDTH: usize = 92;

/// Returns the doc comment of a type, field or variant.
pub(super) fn doc_comment(label: &Label) -> TokenStream {
    let mut paragraphs = match &label.annotation.doc {
        Some(text) => paragraphs(text),
        None => Vec::new(),
    };
    // The exact spelling of a token is worth showing even beside what the schema says of it.
    if label.kind == LabelKind::Token {
        paragraphs.push(code_span(&label.preferred_name));
    } else if paragraphs.is_empty() {
        return doc_attributes(&label.fallback_doc);
    }

    let mut out = TokenStream::new();
    for paragraph in &paragraphs {
        if !out.is_empty() {
            out.extend(quote!(#[doc = ""]));
        }
        out.extend(doc_attributes(paragraph));
    }
    out
}

/// Returns a `doc` attribute for each line of one paragraph of Markdown.
pub(super) fn doc_attributes(markdown: &str) -> TokenStream {
    let lines = wrap(markdown);
    quote!(#(#[doc = #lines])*)
}

/// Returns any text as inline code.
pub(super) fn code_span(text: &str) -> String {
    let text = printable(text);
    // Blank code would not be visible.
    if text.trim().is_empty() {
        return format!("`\"{text}\"`");
    }
    if !text.contains('`') {
        return format!("`{text}`");
    }

    // The delimiter must be longer than any run of backticks in the text.
    let longest_run = text.split(|c| c != '`').map(str::len).fold(0, usize::max);
    let delimiter = "`".repeat(longest_run + 1);
    format!("{delimiter} {text} {delimiter}")
}

/// Splits plain text at its blank lines, and returns each part as Markdown.
fn paragraphs(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().collect();
    lines
        .split(|line| line.trim().is_empty())
        .filter(|lines| !lines.is_empty())
        .map(|lines| paragraph(&lines.join(" ")))
        .collect()
}

/// Returns one paragraph as Markdown. Text between a pair of backticks stays code.
fn paragraph(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    let text = printable(&words.join(" "));

    // A URL becomes code too, and its backticks could run into those of the text.
    let has_paired_backticks = text.matches('`').count().is_multiple_of(2) && !text.contains("``");
    if !has_paired_backticks || text.contains("://") {
        return escape(&text);
    }

    let mut markdown = String::new();
    // The backticks are paired, so every second part lies between two of them.
    for (index, part) in text.split('`').enumerate() {
        let is_code = index % 2 == 1;
        markdown += &if is_code {
            code_span(part)
        } else {
            escape(part)
        };
    }
    markdown
}

/// Escapes all that has a meaning within a line of Markdown.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (index, word) in text.split(' ').enumerate() {
        if index > 0 {
            escaped.push(' ');
        }

        // rustdoc warns of a bare URL.
        if word.contains("://") {
            let url = word.trim_end_matches(['.', ',', ';', ')']);
            escaped += &code_span(url);
            escaped += &word[url.len()..];
            continue;
        }
        for c in word.chars() {
            if matches!(
                c,
                '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '&' | '|' | '~' | '$'
            ) {
                escaped.push('\\');
            }
            escaped.push(c);
        }
    }
    escaped
}

/// Breaks a paragraph into lines that each start with a space, as after `///`.
fn wrap(markdown: &str) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for word in markdown.split(' ') {
        let is_first = line.is_empty();
        // Later lines never start with such a word, but the first has no choice. So it is escaped.
        if is_first && let Some(marker) = block_marker(word) {
            line.extend([" ", &word[..marker], "\\", &word[marker..]]);
            continue;
        }

        if !is_first && line.chars().count() + word.chars().count() >= WIDTH && may_start_line(word)
        {
            lines.push(std::mem::take(&mut line));
        }
        line.push(' ');
        line += word;
    }
    lines.push(line);
    lines
}

/// Whether a word means the same at the start of a line as within one.
fn may_start_line(word: &str) -> bool {
    block_marker(word).is_none() && !word.starts_with(['`', '>', '*', '<', '~', '|', '_'])
}

/// Returns the offset of the character that would make a line that starts with this word a list
/// item, a heading or a similar block.
fn block_marker(word: &str) -> Option<usize> {
    let after_digits = word.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = word.len() - after_digits.len();
    let is_marker = match digits {
        0 => word.starts_with(['-', '+', '#', '=', '!', ':']),
        _ => after_digits.starts_with(['.', ')']),
    };
    is_marker.then_some(digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text() {
        for (text, expected) in [
            ("a [link]\n <b> ``` x", r"a \[link\] \<b\> \`\`\` x"),
            ("use `a<b`, not a_b", r"use `a<b`, not a\_b"),
            ("one ` alone", r"one \` alone"),
            (
                "see http://example.org/a_b.",
                "see `http://example.org/a_b`.",
            ),
        ] {
            assert_eq!(paragraph(text), expected);
        }
    }

    #[test]
    fn any_text_can_be_code() {
        for (text, expected) in [("a", "`a`"), (" ", "`\" \"`"), ("a`b", "`` a`b ``")] {
            assert_eq!(code_span(text), expected);
        }
    }

    #[test]
    fn no_line_starts_a_block() {
        assert_eq!(wrap("1. first"), [r" 1\. first"]);

        let long = "x".repeat(WIDTH);
        assert_eq!(
            wrap(&format!("{long} - y")),
            [format!(" {long} -"), " y".to_owned()]
        );
    }
}
