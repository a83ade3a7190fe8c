//! Words the faults of XML that is not well-formed, among them the errors of xmlparser.

use super::chars::is_space;
use crate::diagnostic::{Code, Fault};
use crate::phrase::quote;
use std::ops::Range;
use xmlparser::{Error, StreamError, TextPos};

/// Creates the fault of XML that is not well-formed.
#[cold]
pub(super) fn malformed(span: Range<usize>, message: impl Into<String>) -> Fault {
    Fault::new(Code::NOT_WELL_FORMED, span, message)
}

/// Creates the fault of a `<?xml` at `at`, which is not the start of the file.
pub(super) fn misplaced_declaration(at: usize) -> Fault {
    let message = "an XML declaration may stand only at the very start of the file";
    malformed(at..at + "<?xml".len(), message)
        .help("remove it, or whatever comes before it".to_owned())
}

/// Turns the error of the token that starts at `start` into a fault.
#[cold]
pub(super) fn explain(text: &str, start: usize, error: Error) -> Fault {
    let (construct, cause) = match error {
        Error::InvalidComment(cause, _) => ("comment", cause),
        Error::InvalidPI(cause, _) => ("processing instruction", cause),
        Error::InvalidElement(cause, _) | Error::InvalidAttribute(cause, _) => ("tag", cause),
        Error::InvalidCdata(cause, _) => ("CDATA section", cause),
        Error::InvalidCharData(cause, _) => ("text", cause),
        _ if text[start..].starts_with("<?xml") => return misplaced_declaration(start),
        _ => return malformed(start..start + 2, "this markup is not allowed here"),
    };
    let token = BadToken {
        text,
        start,
        construct,
    };

    match cause {
        StreamError::NonXmlChar(c, position) => {
            let at = offset_of(text, position);
            let message = format!("the character U+{:04X} is not allowed in XML", u32::from(c));
            malformed(at..at + c.len_utf8(), message)
        }
        StreamError::InvalidChar(b'<', b'"' | b'\'', position) => token
            .expected("the closing quote", position)
            .help("inside a value, write `<` as `&lt;`".to_owned()),
        StreamError::InvalidChar(_, wanted, position) => {
            token.expected(&format!("`{}`", char::from(wanted)), position)
        }
        StreamError::InvalidQuote(_, position) => token.expected("a quoted value", position),
        StreamError::InvalidSpace(_, position) => token.expected("a space or `>`", position),
        StreamError::InvalidString(wanted, position) => {
            token.expected(&format!("`{wanted}`"), position)
        }
        StreamError::UnexpectedEndOfStream => {
            token.unfinished(format!("the file ends inside this {construct}"))
        }
        StreamError::InvalidCommentData | StreamError::InvalidCommentEnd => {
            let span = token.find("--", "<!--".len());
            malformed(span, "`--` is not allowed inside a comment")
        }
        StreamError::InvalidCharacterData => {
            malformed(token.find("]]>", 0), "`]]>` is not allowed in text")
                .help("write `]]&gt;`".to_owned())
        }
        // A `<` that no name follows was most likely meant as text.
        _ if matches!(error, Error::InvalidElement(..)) => token
            .expected_name()
            .help("in text, write `<` as `&lt;`".to_owned()),
        _ => token.expected_name(),
    }
}

/// A token that xmlparser has refused.
struct BadToken<'a> {
    /// The whole text.
    text: &'a str,
    /// Where the token before it ended.
    start: usize,
    /// What messages call it.
    construct: &'static str,
}

impl BadToken<'_> {
    fn expected(&self, what: &str, position: TextPos) -> Fault {
        let construct = self.construct;
        let at = offset_of(self.text, position);
        let Some(found) = self.text[at..].chars().next() else {
            return self.unfinished(format!("this {construct} is never closed"));
        };
        let quoted = quote(&found.to_string());
        let message = format!("expected {what} in this {construct}, found {quoted}");
        malformed(at..at + found.len_utf8(), message)
    }

    fn expected_name(&self) -> Fault {
        // xmlparser gives no position here. An attribute's token starts with the space before it.
        let rest = self.text[self.start..].trim_start_matches(is_space);
        let at = self.text.len() - rest.len();
        malformed(
            at..at + 1,
            format!("expected a name in this {}", self.construct),
        )
    }

    /// Creates the fault of a token that the text ends in. A stream reads more and tries again.
    fn unfinished(&self, message: String) -> Fault {
        malformed(self.start..self.start + 1, message).cut_short()
    }

    /// Returns the span of the first `needle` after the token's first `skip` bytes.
    fn find(&self, needle: &str, skip: usize) -> Range<usize> {
        let from = self.start + skip;
        let at = match self.text[from..].find(needle) {
            Some(distance) => from + distance,
            None => self.start,
        };
        at..at + needle.len()
    }
}

/// Returns the offset of a position of xmlparser, which counts line feeds and characters from 1.
fn offset_of(text: &str, position: TextPos) -> usize {
    let earlier_lines = text.split_inclusive('\n').take(position.row as usize - 1);
    let line_start: usize = earlier_lines.map(str::len).sum();

    let mut chars = text[line_start..].char_indices();
    match chars.nth(position.col as usize - 1) {
        Some((at, _)) => line_start + at,
        None => text.len(),
    }
}
