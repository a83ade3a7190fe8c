//! Turns a repair into the smallest edits of the text, which keep its comments and its layout.
//!
//! In this file, "comments" include processing instructions. Neither is part of a value, and a
//! repair loses neither.

use crate::conformance::Change;
use lom_runtime::xml::{Source, Version, escape_text, is_blank, is_space};
use std::ops::Range;

/// The delimiters of markup whose inside is not parsed.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Delimiters {
    open: &'static str,
    close: &'static str,
}

const COMMENT: Delimiters = Delimiters {
    open: "<!--",
    close: "-->",
};
const INSTRUCTION: Delimiters = Delimiters {
    open: "<?",
    close: "?>",
};
const CDATA: Delimiters = Delimiters {
    open: "<![CDATA[",
    close: "]]>",
};

impl Delimiters {
    /// Returns the length of the markup of this kind at the start of `text`, if there is any.
    fn length_at_start(self, text: &str) -> Option<usize> {
        let inside = text.strip_prefix(self.open)?.find(self.close)?;
        Some(self.open.len() + inside + self.close.len())
    }
}

/// New text for a span of the document as it is written.
pub(super) struct Edit {
    pub span: Range<usize>,
    pub text: String,
}

/// What becomes of the white space around a value that is replaced.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OuterSpace {
    /// It is layout, and stays.
    Keep,
    /// It is part of the value, and goes with it.
    Replace,
}

/// Works out the edits for one document.
pub(super) struct Editor<'a> {
    source: &'a Source<'a>,
    /// The text as it is written, before any entity is expanded.
    text: &'a str,
    /// The line end that the document uses, and that new text must use too.
    line_end: &'static str,
}

impl<'a> Editor<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        let text = source.text();
        Self {
            source,
            text,
            line_end: first_line_end(text),
        }
    }

    /// Returns the edits that make a change.
    ///
    /// Returns `None` if the faulty text comes from an entity or from a default in the DOCTYPE.
    /// Other parts of the document may use those too, so they are left alone.
    pub fn edits(&self, change: Change) -> Option<Vec<Edit>> {
        let edit = match change {
            Change::Content(span, value) => {
                self.replace_content(self.written(span)?, &value, OuterSpace::Replace)
            }
            Change::Token(span, value) => {
                self.replace_content(self.written(span)?, &value, OuterSpace::Keep)
            }
            Change::Attribute(span, value) => self.replace_attribute(self.written(span)?, value),
            Change::Rename(spans, name) => return self.rename(spans, name),
            Change::Remove(span) => self.remove_element(self.written(span)?),
            Change::RemoveAttribute(span) => self.remove_attribute(self.written(span)?),
        };
        Some(vec![edit])
    }

    /// Maps one of the reader's spans to the written text, if the same characters stand there.
    fn written(&self, span: Range<usize>) -> Option<Range<usize>> {
        let expanded = self.source.expanded_text();
        let original = self.source.original(span.clone());
        (self.text.get(original.clone()) == expanded.get(span)).then_some(original)
    }

    /// Gives an element a new value. `content` is all that stands between its tags.
    fn replace_content(&self, content: Range<usize>, value: &str, space: OuterSpace) -> Edit {
        let inner = value_span(&self.text[content.clone()], space);
        let span = content.start + inner.start..content.start + inner.end;
        let old = &self.text[span.clone()];

        if can_stay_cdata(old, value) {
            let value = value.replace('\n', self.line_end);
            let text = format!("{}{value}{}", CDATA.open, CDATA.close);
            return Edit { span, text };
        }

        // XML 1.1 has the stricter rules for escaping, and the result suits XML 1.0 too.
        let mut escaped = String::new();
        escape_text(&mut escaped, value, Version::V1_1);
        let mut text = escaped.replace('\n', self.line_end);
        // Comments in the middle of the old value have no place in the new one, so they follow it.
        text.extend(comments(old));
        Edit { span, text }
    }

    /// Replaces what stands between the quotes of an attribute.
    ///
    /// The value is not escaped, because the rules only ever put a language tag there.
    fn replace_attribute(&self, attribute: Range<usize>, value: String) -> Edit {
        let after_quote = self.text[attribute.clone()]
            .find(['"', '\''])
            .expect("a written attribute has a value in quotes")
            + 1;
        Edit {
            span: attribute.start + after_quote..attribute.end - 1,
            text: value,
        }
    }

    /// Replaces the local name in each tag of an element, or in none of them.
    fn rename(&self, names: Vec<Range<usize>>, new_name: &str) -> Option<Vec<Edit>> {
        let mut edits = Vec::new();
        for name in names {
            edits.push(Edit {
                span: self.written(name)?,
                text: new_name.into(),
            });
        }
        Some(edits)
    }

    /// Removes an element but for its comments. If it has a line to itself, the line goes too.
    fn remove_element(&self, element: Range<usize>) -> Edit {
        const INDENT: [char; 2] = [' ', '\t'];
        const LINE_END: [char; 2] = ['\r', '\n'];

        let kept = comments(&self.text[element.clone()]).concat();
        let before = self.text[..element.start].trim_end_matches(INDENT);
        let after = self.text[element.end..].trim_start_matches(INDENT);
        let next_line = after
            .strip_prefix("\r\n")
            .or_else(|| after.strip_prefix(LINE_END));

        let span = match next_line {
            Some(next_line) if before.ends_with(LINE_END) && is_blank(&kept) => {
                before.len()..self.text.len() - next_line.len()
            }
            _ => element,
        };
        Edit { span, text: kept }
    }

    /// Removes an attribute, with the white space before it.
    fn remove_attribute(&self, attribute: Range<usize>) -> Edit {
        let before = self.text[..attribute.start].trim_end_matches(is_space);
        Edit {
            span: before.len()..attribute.end,
            text: String::new(),
        }
    }
}

/// Returns the first line end in a text, or `\n` if it has only one line.
fn first_line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// Returns the comments in well-formed content, in order.
fn comments(content: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let mut rest = content;
    while let Some(at) = rest.find('<') {
        rest = &rest[at..];
        let comment = COMMENT
            .length_at_start(rest)
            .or_else(|| INSTRUCTION.length_at_start(rest));

        let skipped = if let Some(length) = comment {
            found.push(&rest[..length]);
            length
        } else {
            // What looks like a comment inside a CDATA section is only text.
            CDATA.length_at_start(rest).unwrap_or('<'.len_utf8())
        };
        rest = &rest[skipped..];
    }
    found
}

/// Returns the span of the value in an element's content, which excludes the comments at its ends.
fn value_span(content: &str, space: OuterSpace) -> Range<usize> {
    let is_layout = |c| space == OuterSpace::Keep && is_space(c);
    let mut comments = comments(content).into_iter().peekable();

    let mut rest = content.trim_start_matches(is_layout);
    while let Some(comment) = comments.next_if(|comment| rest.starts_with(comment)) {
        rest = rest[comment.len()..].trim_start_matches(is_layout);
    }
    let start = content.len() - rest.len();

    rest = rest.trim_end_matches(is_layout);
    for comment in comments.rev() {
        let Some(shorter) = rest.strip_suffix(comment) else {
            break;
        };
        rest = shorter.trim_end_matches(is_layout);
    }
    start..start + rest.len()
}

/// Returns whether the old value is one CDATA section, and the new value can be one too.
fn can_stay_cdata(old: &str, value: &str) -> bool {
    let section = old
        .trim_matches(is_space)
        .strip_prefix(CDATA.open)
        .and_then(|rest| rest.strip_suffix(CDATA.close));
    let Some(section) = section else {
        return false;
    };

    let is_one_section = !section.contains(CDATA.close);
    // A section cannot hold character references. So each character must be one that the
    // document's encoding is known to have.
    let is_encodable = value.chars().all(|c| c.is_ascii() || section.contains(c));
    is_one_section && is_encodable && !value.contains(CDATA.close)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_are_found_outside_cdata_only() {
        let content = "a<!-- b --><![CDATA[<!-- c -->]]><e/><?f g?>";
        assert_eq!(comments(content), ["<!-- b -->", "<?f g?>"]);
    }

    #[test]
    fn a_value_excludes_the_comments_at_its_ends() {
        let cases = [
            (" a ", OuterSpace::Keep, "a"),
            (" a ", OuterSpace::Replace, " a "),
            (" <!--1--> a <?p?> ", OuterSpace::Keep, "a"),
            ("<!--1--> a <?p?>", OuterSpace::Replace, " a "),
            ("a<!--1-->b<!--2-->", OuterSpace::Keep, "a<!--1-->b"),
            (" <!--1--> ", OuterSpace::Keep, ""),
        ];
        for (content, space, value) in cases {
            assert_eq!(&content[value_span(content, space)], value, "{content}");
        }
    }

    #[test]
    fn cdata_stays_only_where_it_can_hold_the_value() {
        let cases = [
            (" <![CDATA[é]]> ", "café", true),
            ("<![CDATA[e]]>", "café", false),
            ("<![CDATA[a]]>", "a]]>b", false),
            ("<![CDATA[a]]><![CDATA[b]]>", "ab", false),
            ("a", "a", false),
        ];
        for (old, value, expected) in cases {
            assert_eq!(can_stay_cdata(old, value), expected, "{old} to {value}");
        }
    }
}
