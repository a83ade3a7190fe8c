//! Moves a reader from one event to the next.
//!
//! Inside the root element, the fast scans of `plain` are tried first. Whatever they do not accept
//! goes to a tokenizer, which is started afresh at that place and reads one event.

use super::state::{Reader, State};
use crate::diagnostic::Fault;
use crate::xml::chars::is_blank;
use crate::xml::event::Event;
use crate::xml::locate::Locator;
use crate::xml::plain;
use crate::xml::syntax_error::malformed;
use crate::xml::tokens::{Token, Tokens};
use crate::xml::unescape::{Context, unescape};
use crate::xml::words::is_same;

impl<'a> Reader<'a> {
    /// Moves to the next event.
    ///
    /// # Errors
    ///
    /// Fails where the text is not namespace-well-formed, or exceeds a limit. Nothing more can be
    /// read after that.
    #[inline]
    pub fn advance(&mut self) -> Result<Event, Fault> {
        self.next_event().map_err(|fault| self.with_path(fault))
    }

    /// Skips the text that comes next if it is only white space before markup. A caller that would
    /// ignore such text saves an event.
    #[inline]
    pub fn skip_blank(&mut self) {
        let bytes = self.input.as_bytes();
        let end = plain::skip_spaces(bytes, self.at);
        // What follows an empty-element tag is not its content, but its parent's.
        if self.state != State::InEmptyElement && bytes.get(end) == Some(&b'<') {
            self.at = end;
        }
    }

    #[cold]
    fn with_path(&self, fault: Fault) -> Fault {
        fault.path(self.path())
    }

    #[inline(always)]
    fn next_event(&mut self) -> Result<Event, Fault> {
        match self.state {
            State::InContent => {}
            State::AtEnd => {
                self.close_element();
                if self.state == State::AfterRoot {
                    return self.tokenize();
                }
            }
            State::InEmptyElement => {
                self.state = State::AtEnd;
                return Ok(Event::End);
            }
            State::BeforeRoot | State::AfterRoot => return self.tokenize(),
        }

        // Two bytes tell an end tag, other markup and text apart. Comments, CDATA sections and
        // processing instructions start with no name, so they go on to the tokenizer.
        let bytes = self.input.as_bytes();
        let start = self.at;
        match bytes.get(start..start + 2) {
            Some(b"</") => {
                if self.plain_end_tag(start) {
                    Ok(Event::End)
                } else {
                    self.tokenize()
                }
            }
            Some([b'<', _]) => {
                if self.plain_start_tag(start)? {
                    Ok(Event::Start)
                } else {
                    self.tokenize()
                }
            }
            Some(_) => match plain::text(bytes, start) {
                Some(text) => self.plain_text(start, text),
                None => self.tokenize(),
            },
            None => self.tokenize(),
        }
    }

    /// Forgets the element whose end was the last event.
    #[inline(always)]
    fn close_element(&mut self) {
        let element = self
            .open
            .pop()
            .expect("an end event leaves its element open");
        self.namespaces.truncate(element.outer_bindings);
        // An alias ends with the element on which it was set.
        if self.open.len() < self.alias_depth {
            self.end_alias();
        }
        self.state = if self.open.is_empty() {
            State::AfterRoot
        } else {
            State::InContent
        };
    }

    /// Reads the end tag at `start` if it is exactly `</name>`, and returns whether it was.
    ///
    /// Only one name can be right here, so it is compared and need not be scanned.
    #[inline(always)]
    fn plain_end_tag(&mut self, start: usize) -> bool {
        let element = self.open.last().expect("content is inside an element");
        let name = element.name.qname.as_bytes();
        let bytes = self.input.as_bytes();

        let name_start = start + "</".len();
        let name_end = name_start + name.len();
        if bytes.get(name_end) != Some(&b'>') || !is_same(&bytes[name_start..name_end], name) {
            return false;
        }
        self.at = name_end + 1;
        self.span = start..self.at;
        self.state = State::AtEnd;
        true
    }

    #[inline(always)]
    fn plain_text(&mut self, start: usize, text: plain::Text) -> Result<Event, Fault> {
        let raw = &self.input[start..text.end];
        self.span = start..text.end;
        self.at = text.end;
        if text.needs_unescaping {
            self.set_text(raw, Context::Content)?;
        } else {
            self.verbatim_text = Some(raw);
        }
        Ok(Event::Text)
    }

    /// Reads one event with the tokenizer. It is kept out of line, so that the fast path is small.
    #[inline(never)]
    fn tokenize(&mut self) -> Result<Event, Fault> {
        let mut tokens = Tokens::new(self.input, self.at);
        let is_in_content = self.state == State::InContent;
        loop {
            let token = tokens.next()?;
            self.span = tokens.span.clone();
            self.at = tokens.span.end;

            match token {
                Token::Open(name) if self.state != State::AfterRoot => {
                    self.tokenized_start_tag(&mut tokens, name)?;
                    return Ok(Event::Start);
                }
                Token::Close { qname } if self.is_innermost(qname) => {
                    self.state = State::AtEnd;
                    return Ok(Event::End);
                }
                Token::Text(raw) if is_in_content => {
                    self.set_text(raw, Context::Content)?;
                    return Ok(Event::Text);
                }
                // White space around the root element is no event.
                Token::Text(raw) if is_blank(raw) => {}
                Token::Cdata(raw) if is_in_content => {
                    self.set_text(raw, Context::Literal)?;
                    return Ok(Event::Text);
                }
                Token::Comment(raw) => {
                    self.set_text(raw, Context::Literal)?;
                    return Ok(Event::Comment);
                }
                Token::Instruction { target, data } => {
                    self.target = target;
                    self.set_text(data, Context::Literal)?;
                    return Ok(Event::Instruction);
                }
                Token::Eof if self.state == State::AfterRoot => return Ok(Event::Eof),
                token => return Err(self.unexpected(&token)),
            }
        }
    }

    fn is_innermost(&self, qname: &str) -> bool {
        self.open
            .last()
            .is_some_and(|element| element.name.qname == qname)
    }

    /// Makes `raw` the current text. It is copied only if something in it must be replaced.
    #[inline(never)]
    fn set_text(&mut self, raw: &'a str, context: Context) -> Result<(), Fault> {
        if context.find_replaced(raw.as_bytes()).is_none() {
            self.verbatim_text = Some(raw);
            return Ok(());
        }
        self.verbatim_text = None;
        self.text_buffer.clear();
        let version = self.source.version();
        unescape(
            raw,
            self.span.start,
            context,
            version,
            &mut self.text_buffer,
        )
    }

    /// Creates the fault of a token that is well-formed in itself, but cannot stand here.
    #[cold]
    fn unexpected(&self, token: &Token<'_>) -> Fault {
        let Some(element) = self.open.last() else {
            return self.unexpected_outside_root(token);
        };
        let open = element.name.qname;

        if let Token::Close { qname } = token {
            let line = self.source.line(element.tag.start, &mut Locator::default());
            let message = format!("`</{qname}>` does not match `<{open}>`, opened on line {line}");
            return malformed(self.span(), message).help(format!("close it with `</{open}>`"));
        }
        // Content may hold anything else, so this is the end of the text.
        malformed(self.name_span(), format!("`<{open}>` is never closed"))
            .help("the file may be cut short".to_owned())
            .cut_short()
    }

    fn unexpected_outside_root(&self, token: &Token<'_>) -> Fault {
        let span = self.span();
        match token {
            Token::Close { qname } => malformed(span, format!("`</{qname}>` closes no element")),
            Token::Open(_) => malformed(span, "a document has only one root element"),
            Token::Eof => malformed(span, "the file holds no XML element").cut_short(),
            _ => malformed(
                self.trimmed(span),
                "text is not allowed outside the root element",
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Limits;
    use crate::xml::source::Source;

    /// Advances as `next_event` does, but never takes the fast path.
    fn next_tokenized(reader: &mut Reader<'_>) -> Result<Event, Fault> {
        match reader.state {
            State::InEmptyElement => return reader.next_event(),
            State::AtEnd => reader.close_element(),
            _ => {}
        }
        reader.tokenize()
    }

    /// Describes all that a reader tells about each event, up to the end or the first fault.
    fn trace(xml: &str, next: fn(&mut Reader<'_>) -> Result<Event, Fault>) -> Vec<String> {
        let source = Source::new(xml.as_bytes(), Limits::default()).unwrap();
        let mut reader = Reader::new(&source);
        let mut trace = Vec::new();
        loop {
            let details = match next(&mut reader) {
                Ok(Event::Eof) => return trace,
                Ok(Event::Start) => {
                    let attributes: Vec<_> = reader.attributes().collect();
                    let declarations: Vec<_> = reader.declarations().collect();
                    format!("{:?} {attributes:?} {declarations:?}", reader.name())
                }
                Ok(Event::End) => format!("end of {:?}", reader.name()),
                Ok(event) => format!("{event:?} {:?}", reader.text()),
                Err(fault) => {
                    trace.push(format!("{fault:?}"));
                    return trace;
                }
            };
            trace.push(format!("{details} at {:?}", reader.span()));
        }
    }

    #[test]
    fn the_fast_path_reads_what_the_tokenizer_reads() {
        let xml = "<r xmlns='urn:r'>\r\n  <p:a xmlns:p=\"urn:p\" p:b='1' b='2'>x &amp; y]</p:a>\
                   <c xmlns:q='urn:q' d='&lt;'/><!-- e --><f.1/></r>";
        let insertions = [
            "", " ", "\n", "<", ">", "/", ":", "=", "'", "&", "]>", "é", "\u{1}", "\u{FFFF}",
            " b='3'",
        ];

        // Most of these edits make the document malformed, and then the faults must agree too.
        for at in 1..xml.len() {
            let (before, after) = xml.split_at(at);
            for inserted in insertions {
                for rest in [after, &after[1..], ""] {
                    let edited = format!("{before}{inserted}{rest}");
                    let fast = trace(&edited, |reader| reader.next_event());
                    assert_eq!(fast, trace(&edited, next_tokenized), "{edited:?}");
                }
            }
        }
    }

    #[test]
    fn what_is_not_well_formed_is_refused_at_its_place() {
        let cases = [
            (
                "<a></b>",
                "</b>",
                "`</b>` does not match `<a>`, opened on line 1",
            ),
            ("<a><b>", "b", "`<b>` is never closed"),
            ("<a/></a>", "</a>", "`</a>` closes no element"),
            ("<a/><b/>", "<b", "a document has only one root element"),
            (
                "<a/> text ",
                "text",
                "text is not allowed outside the root element",
            ),
            (
                "<p:a/>",
                "p:a",
                "the prefix `p` is not bound to a namespace",
            ),
            ("<a :b=''/>", ":b=''", "the name `:b` starts with a colon"),
            (
                "<a p:b='' q:b='' xmlns:p='u' xmlns:q='u'/>",
                "q:b=''",
                "the attribute `q:b` appears twice",
            ),
            (
                "<a xmlns='u' xmlns='v'/>",
                "xmlns='v'",
                "this element declares the same namespace prefix twice",
            ),
            (
                "<a xmlns:p=''/>",
                "xmlns:p=''",
                "the prefix `p` is bound to an empty namespace",
            ),
            ("<a>]]></a>", "]]>", "`]]>` is not allowed in text"),
            (
                "<a><!-- -- --></a>",
                "--",
                "`--` is not allowed inside a comment",
            ),
            (
                "<a b=c/>",
                "c",
                "expected a quoted value in this tag, found `c`",
            ),
            (
                "<a><?p:q?></a>",
                "p:q",
                "this processing instruction has no valid target",
            ),
        ];
        for (xml, place, message) in cases {
            let source = Source::new(xml.as_bytes(), Limits::default()).unwrap();
            let mut reader = Reader::new(&source);
            let fault = loop {
                match reader.advance() {
                    Ok(event) => assert_ne!(event, Event::Eof, "{xml}"),
                    Err(fault) => break fault,
                }
            };
            assert_eq!(fault.diagnostic().message, message);
            assert_eq!(&xml[fault.span()], place, "{xml}");
        }
    }
}
