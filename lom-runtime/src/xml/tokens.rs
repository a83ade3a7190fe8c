//! The tokenizer. This is the only module that names xmlparser.

use super::{Version, is_space, malformed};
use crate::diagnostic::Fault;
use crate::phrase::quote;
use std::ops::Range;
use xmlparser::{ElementEnd, Error, StreamError, TextPos, Token as Raw, Tokenizer, XmlCharExt};

/// A piece of element content or of a tag.
pub(super) enum Token<'a> {
    /// `<name`, with the length of the prefix.
    Open {
        qname: &'a str,
        prefix: usize,
    },
    Attribute {
        qname: &'a str,
        prefix: usize,
        value: &'a str,
    },
    /// `>`
    TagEnd,
    /// `/>`
    EmptyTagEnd,
    /// `</name>`
    Close {
        qname: &'a str,
    },
    Text(&'a str),
    Cdata(&'a str),
    Comment(&'a str),
    Instruction {
        target: &'a str,
        data: &'a str,
    },
    Eof,
}

/// Tokenizes what follows the XML declaration and the DOCTYPE.
pub(super) struct Tokens<'a> {
    text: &'a str,
    inner: Tokenizer<'a>,
    /// The bytes of the last token.
    pub span: Range<usize>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, from: usize) -> Self {
        Self {
            text,
            inner: Tokenizer::from_fragment(text, from..text.len()),
            span: from..from,
        }
    }

    #[inline(always)]
    pub fn next(&mut self) -> Result<Token<'a>, Fault> {
        let token = match self.inner.next() {
            Some(Ok(token)) => token,
            Some(Err(error)) => return Err(explain(self.text, self.span.end, error)),
            None => {
                self.span = self.text.len()..self.text.len();
                return Ok(Token::Eof);
            }
        };
        self.span = token.span().range();
        Ok(match token {
            Raw::ElementStart { prefix, span, .. } => Token::Open {
                qname: &span.as_str()[1..],
                prefix: prefix.len(),
            },
            Raw::Attribute {
                prefix,
                local,
                value,
                span,
            } => Token::Attribute {
                qname: &self.text[span.start()..local.end()],
                prefix: prefix.len(),
                value: value.as_str(),
            },
            Raw::ElementEnd {
                end: ElementEnd::Open,
                ..
            } => Token::TagEnd,
            Raw::ElementEnd {
                end: ElementEnd::Empty,
                ..
            } => Token::EmptyTagEnd,
            Raw::ElementEnd {
                end: ElementEnd::Close(_, local),
                span,
            } => Token::Close {
                qname: &self.text[span.start() + 2..local.end()],
            },
            Raw::Text { text } => Token::Text(text.as_str()),
            Raw::Cdata { text, .. } => Token::Cdata(text.as_str()),
            Raw::Comment { text, .. } => Token::Comment(text.as_str()),
            Raw::ProcessingInstruction {
                target, content, ..
            } => {
                if target.eq_ignore_ascii_case("xml") {
                    return Err(misplaced_declaration(self.span.start));
                }
                if target.contains(':') || content.is_some_and(|data| data.start() == target.end())
                {
                    return Err(malformed(
                        target.range(),
                        "this processing instruction has no valid target",
                    ));
                }
                Token::Instruction {
                    target: target.as_str(),
                    data: content.map_or("", |data| data.as_str()),
                }
            }
            _ => {
                return Err(malformed(
                    self.span.clone(),
                    "a declaration may stand only before the root element",
                ));
            }
        })
    }
}

/// The XML declaration.
#[derive(Default)]
pub(super) struct Declaration {
    pub version: Version,
    pub encoding: Option<Range<usize>>,
    pub end: usize,
}

pub(super) fn declaration(head: &str) -> Result<Declaration, Fault> {
    let Some(rest) = head
        .strip_prefix("<?xml")
        .filter(|rest| rest.starts_with(is_space))
    else {
        return Ok(Declaration::default());
    };
    // xmlparser knows a declaration only by a space after `<?xml`; XML allows any white space.
    let respaced = (!rest.starts_with(' ')).then(|| format!("<?xml {}", &rest[1..]));
    let text = respaced.as_deref().unwrap_or(head);
    match Tokenizer::from(text).next() {
        Some(Ok(Raw::Declaration {
            version,
            encoding,
            span,
            ..
        })) if version.len() > 2 => Ok(Declaration {
            version: if version == "1.1" {
                Version::V1_1
            } else {
                Version::V1_0
            },
            encoding: encoding.map(|name| name.range()),
            end: span.end(),
        }),
        _ => Err(malformed(0..head.len(), "the XML declaration is malformed")
            .help("write `<?xml version=\"1.0\" encoding=\"UTF-8\"?>`".to_owned())),
    }
}

fn misplaced_declaration(at: usize) -> Fault {
    malformed(
        at..at + 5,
        "an XML declaration may stand only at the very start of the file",
    )
    .help("remove it, or whatever comes before it".to_owned())
}

#[cold]
fn explain(text: &str, start: usize, error: Error) -> Fault {
    let (construct, cause) = match error {
        Error::InvalidComment(cause, _) => ("comment", cause),
        Error::InvalidPI(cause, _) => ("processing instruction", cause),
        Error::InvalidElement(cause, _) | Error::InvalidAttribute(cause, _) => ("tag", cause),
        Error::InvalidCdata(cause, _) => ("CDATA section", cause),
        Error::InvalidCharData(cause, _) => ("text", cause),
        _ if text[start..].starts_with("<?xml") => return misplaced_declaration(start),
        _ => return malformed(start..start + 2, "this markup is not allowed here"),
    };
    let expected = |what: &str, position| {
        let at = offset(text, position);
        match text[at..].chars().next() {
            Some(c) => malformed(
                at..at + c.len_utf8(),
                format!(
                    "expected {what} in this {construct}, found {}",
                    quote(&c.to_string())
                ),
            ),
            None => malformed(
                start..start + 1,
                format!("this {construct} is never closed"),
            )
            .cut_short(),
        }
    };
    let find = |needle: &str, skip: usize| {
        let at = text[start + skip..]
            .find(needle)
            .map_or(start, |at| start + skip + at);
        at..at + needle.len()
    };
    let here = text.len() - text[start..].trim_start_matches(is_space).len();
    match cause {
        StreamError::NonXmlChar(c, position) => {
            let at = offset(text, position);
            malformed(
                at..at + c.len_utf8(),
                format!("the character U+{:04X} is not allowed in XML", u32::from(c)),
            )
        }
        StreamError::InvalidChar(b'<', b'"' | b'\'', position) => {
            expected("the closing quote", position)
                .help("inside a value, write `<` as `&lt;`".to_owned())
        }
        StreamError::InvalidChar(_, wanted, position) => {
            expected(&format!("`{}`", char::from(wanted)), position)
        }
        StreamError::InvalidQuote(_, position) => expected("a quoted value", position),
        StreamError::InvalidSpace(_, position) => expected("a space or `>`", position),
        StreamError::InvalidString(wanted, position) => expected(&format!("`{wanted}`"), position),
        StreamError::UnexpectedEndOfStream => malformed(
            start..start + 1,
            format!("the file ends inside this {construct}"),
        )
        .cut_short(),
        StreamError::InvalidCommentData | StreamError::InvalidCommentEnd => {
            malformed(find("--", 4), "`--` is not allowed inside a comment")
        }
        StreamError::InvalidCharacterData => {
            malformed(find("]]>", 0), "`]]>` is not allowed in text")
                .help("write `]]&gt;`".to_owned())
        }
        _ => malformed(
            here..here + 1,
            format!("expected a name in this {construct}"),
        )
        .help(
            matches!(error, Error::InvalidElement(..))
                .then(|| "in text, write `<` as `&lt;`".to_owned()),
        ),
    }
}

/// The byte offset of one of xmlparser's positions, which count line feeds and characters.
fn offset(text: &str, position: TextPos) -> usize {
    let line: usize = text
        .split_inclusive('\n')
        .take(position.row as usize - 1)
        .map(str::len)
        .sum();
    text[line..]
        .char_indices()
        .nth(position.col as usize - 1)
        .map_or(text.len(), |(at, _)| line + at)
}

/// Whether XML 1.0 allows a character.
pub fn is_xml_char(c: char) -> bool {
    c.is_xml_char()
}

/// Whether a character may continue a name.
pub fn is_name_char(c: char) -> bool {
    c.is_xml_name()
}

/// Whether the text is an XML name.
pub fn is_name(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(|c| c.is_xml_name_start()) && chars.all(is_name_char)
}

/// Whether the text is an XML name without a colon.
pub fn is_ncname(text: &str) -> bool {
    is_name(text) && !text.contains(':')
}
