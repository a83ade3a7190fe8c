//! The tokenizer: xmlparser, with our own token type and faults.
//!
//! It knows the syntax of single tokens. How they nest, namespaces and references are left to the
//! reader.

use super::syntax_error::{explain, malformed, misplaced_declaration};
use crate::diagnostic::Fault;
use std::ops::Range;
use xmlparser::{ElementEnd, StrSpan, Token as RawToken, Tokenizer};

/// A qualified name as it is written in a tag.
#[derive(Debug, Clone, Copy)]
pub(super) struct TagName<'a> {
    pub qname: &'a str,
    /// The length of the prefix without its colon. It is 0 both for `a` and for `:a`, which the
    /// tokenizer accepts and the reader refuses.
    pub prefix_len: usize,
}

impl<'a> TagName<'a> {
    #[inline(always)]
    pub fn prefix(self) -> &'a str {
        &self.qname[..self.prefix_len]
    }

    #[inline(always)]
    pub fn local(self) -> &'a str {
        if self.prefix_len == 0 {
            self.qname
        } else {
            &self.qname[self.prefix_len + 1..]
        }
    }
}

/// A piece of a tag or of element content. Its text is as written, with references unreplaced.
#[derive(Debug)]
pub(super) enum Token<'a> {
    /// `<name`
    Open(TagName<'a>),
    /// `name="value"`
    Attribute { name: TagName<'a>, value: &'a str },
    /// `>`
    TagEnd,
    /// `/>`
    EmptyTagEnd,
    /// `</name>`
    Close { qname: &'a str },
    /// Character data.
    Text(&'a str),
    /// `<![CDATA[text]]>`
    Cdata(&'a str),
    /// `<!--text-->`
    Comment(&'a str),
    /// `<?target data?>`
    Instruction { target: &'a str, data: &'a str },
    /// The end of the text.
    Eof,
}

/// Tokenizes what follows the XML declaration and the DOCTYPE.
pub(super) struct Tokens<'a> {
    text: &'a str,
    tokenizer: Tokenizer<'a>,
    /// The bytes of the latest token.
    pub span: Range<usize>,
}

impl<'a> Tokens<'a> {
    /// Starts at `from`, which must not be inside a tag. Spans count from the start of `text`.
    pub fn new(text: &'a str, from: usize) -> Self {
        Self {
            text,
            tokenizer: Tokenizer::from_fragment(text, from..text.len()),
            span: from..from,
        }
    }

    /// Reads the next token.
    #[inline(always)]
    pub fn next(&mut self) -> Result<Token<'a>, Fault> {
        match self.tokenizer.next() {
            Some(Ok(token)) => {
                self.span = token.span().range();
                self.convert(token)
            }
            Some(Err(error)) => Err(explain(self.text, self.span.end, error)),
            None => {
                self.span = self.text.len()..self.text.len();
                Ok(Token::Eof)
            }
        }
    }

    /// Returns where `value` starts, given that the latest token is the attribute which holds it.
    pub fn value_start(&self, value: &str) -> usize {
        let closing_quote = self.span.end - 1;
        closing_quote - value.len()
    }

    #[inline(always)]
    fn convert(&self, token: RawToken<'a>) -> Result<Token<'a>, Fault> {
        Ok(match token {
            RawToken::ElementStart { prefix, span, .. } => Token::Open(TagName {
                qname: &span.as_str()["<".len()..],
                prefix_len: prefix.len(),
            }),
            RawToken::Attribute {
                prefix,
                local,
                value,
                span,
            } => Token::Attribute {
                name: TagName {
                    qname: &self.text[span.start()..local.end()],
                    prefix_len: prefix.len(),
                },
                value: value.as_str(),
            },
            RawToken::ElementEnd { end, span } => match end {
                ElementEnd::Open => Token::TagEnd,
                ElementEnd::Empty => Token::EmptyTagEnd,
                ElementEnd::Close(_, local) => Token::Close {
                    qname: &self.text[span.start() + "</".len()..local.end()],
                },
            },
            RawToken::Text { text } => Token::Text(text.as_str()),
            RawToken::Cdata { text, .. } => Token::Cdata(text.as_str()),
            RawToken::Comment { text, .. } => Token::Comment(text.as_str()),
            RawToken::ProcessingInstruction {
                target, content, ..
            } => self.instruction(target, content)?,
            _ => {
                let message = "a declaration may stand only before the root element";
                return Err(malformed(self.span.clone(), message));
            }
        })
    }

    /// Makes the checks on a processing instruction that xmlparser leaves out.
    fn instruction(
        &self,
        target: StrSpan<'a>,
        data: Option<StrSpan<'a>>,
    ) -> Result<Token<'a>, Fault> {
        // XML 1.0 §2.6 reserves this target in upper and lower case alike, and requires a space
        // before the data.
        if target.eq_ignore_ascii_case("xml") {
            return Err(misplaced_declaration(self.span.start));
        }
        let lacks_space = data.is_some_and(|data| data.start() == target.end());

        // Namespaces in XML §7 forbids a colon in the target.
        if lacks_space || target.contains(':') {
            let message = "this processing instruction has no valid target";
            return Err(malformed(target.range(), message));
        }
        Ok(Token::Instruction {
            target: target.as_str(),
            data: data.map_or("", |data| data.as_str()),
        })
    }
}
