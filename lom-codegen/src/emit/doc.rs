//! A schema's documentation as rustdoc. It is text, never Markdown: nothing in it becomes a link, a tag or a test.

use crate::shape::Label;
use lom_runtime::phrase::printable;
use proc_macro2::TokenStream;
use quote::quote;

const WIDTH: usize = 92;

/// The text as inline code.
pub(crate) fn code_span(text: &str) -> String {
    let text = printable(text);
    match text.split(|c| c != '`').map(str::len).max().unwrap_or(0) {
        _ if text.trim().is_empty() => format!("`\"{text}\"`"),
        0 => format!("`{text}`"),
        run => format!("{0} {text} {0}", "`".repeat(run + 1)),
    }
}

fn escape(text: &str) -> String {
    let mut out = String::new();
    for (index, word) in text.split(' ').enumerate() {
        out.push_str(if index == 0 { "" } else { " " });
        if word.contains("://") {
            let url = word.trim_end_matches(['.', ',', ';', ')']);
            out.extend([&code_span(url), &word[url.len()..]]);
            continue;
        }
        word.chars().for_each(|c| {
            out.extend(
                "\\`*_[]<>&|~$"
                    .contains(c)
                    .then_some('\\')
                    .into_iter()
                    .chain([c]),
            )
        });
    }
    out
}

/// One paragraph as Markdown. Short runs between backticks stay code.
fn paragraph(text: &str) -> String {
    let text = printable(&text.split_whitespace().collect::<Vec<_>>().join(" "));
    let parts: Vec<&str> = text.split('`').collect();
    if parts.len().is_multiple_of(2) || text.contains("``") || text.contains("://") {
        return escape(&text);
    }
    parts
        .iter()
        .enumerate()
        .map(|(index, part)| {
            if index % 2 == 0 {
                escape(part)
            } else {
                code_span(part)
            }
        })
        .collect()
}

/// Whether a line that starts with this word would be a list item, a heading or the like.
fn starts_block(word: &str) -> bool {
    word.starts_with(['-', '+', '#', '=', '!', ':'])
        || (word.starts_with(|c: char| c.is_ascii_digit())
            && word
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .starts_with(['.', ')']))
}

fn lines(markdown: &str) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in markdown.split(' ') {
        let line = lines.last().map_or(0, |line| line.chars().count());
        if line > 0
            && line + word.chars().count() >= WIDTH
            && !starts_block(word)
            && !word.starts_with(['`', '>', '*', '<', '~', '|', '_'])
        {
            lines.push(String::new());
        }
        let Some(last) = lines.last_mut() else { break };
        last.push(' ');
        match word
            .find(|c: char| !c.is_ascii_digit())
            .filter(|_| line == 0 && starts_block(word))
        {
            Some(mark) => last.extend([&word[..mark], "\\", &word[mark..]]),
            None => last.push_str(word),
        }
    }
    lines
}

pub(super) fn markdown(text: &str) -> TokenStream {
    let lines = lines(text);
    quote!(#(#[doc = #lines])*)
}

/// The doc comment of a type, field or variant, its own attributes, and those that options add to it.
pub(super) fn preamble(label: &Label, own: impl quote::ToTokens) -> TokenStream {
    let text = label.annotation.doc.as_deref().unwrap_or("");
    let rows: Vec<&str> = text.lines().collect();
    let paragraphs = rows
        .split(|row| row.trim().is_empty())
        .filter(|rows| !rows.is_empty())
        .map(|rows| paragraph(&rows.join(" ")));
    let mut paragraphs: Vec<TokenStream> = paragraphs.map(|text| markdown(&text)).collect();
    // A token's own spelling is worth showing beside what the schema says of it.
    if paragraphs.is_empty() || label.suffix == crate::shape::Suffix::Token {
        paragraphs.push(markdown(&label.fallback));
    }
    let (first, rest) = (&paragraphs[0], &paragraphs[1..]);
    let attributes = label
        .attributes
        .iter()
        .filter_map(|text| text.parse::<TokenStream>().ok());
    quote!(#first #(#[doc = ""] #rest)* #own #(#attributes)*)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text() {
        assert_eq!(
            paragraph("a [link]\n <b> ``` x"),
            r"a \[link\] \<b\> \`\`\` x"
        );
        assert_eq!(paragraph("use `a<b`, not a_b"), r"use `a<b`, not a\_b");
        assert_eq!(
            paragraph("see http://example.org/a_b."),
            "see `http://example.org/a_b`."
        );
        assert_eq!(lines("1. first"), [r" 1\. first"]);
        assert_eq!(code_span("a`b"), "`` a`b ``");
    }
}
