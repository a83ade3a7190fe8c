//! From one event to the next. Plain markup is taken as it stands, and the tokenizer is started for the rest.

use super::state::{Open, RawAttribute, RawName, Reader, State};
use crate::diagnostic::Fault;
use crate::limits::Limit;
use crate::phrase::{printable, quote};
use crate::xml::namespaces::BindingId;
use crate::xml::tokens::{Token, Tokens};
use crate::xml::unescape::{Context, is_blank, unescape};
use crate::xml::{Event, Locator, malformed, plain};
use std::borrow::Cow;
use std::ops::Range;

impl<'a> Reader<'a> {
    /// Moves to the next event. After a fault, nothing more can be read.
    #[inline]
    pub fn advance(&mut self) -> Result<Event, Fault> {
        self.step().map_err(|fault| self.with_path(fault))
    }

    #[cold]
    fn with_path(&self, fault: Fault) -> Fault {
        fault.path(self.path())
    }

    /// Passes over white space that stands alone before the next markup in the content that comes next.
    #[inline]
    pub fn skip_blank(&mut self) {
        let end = plain::spaces(self.body.as_bytes(), self.at);
        if self.state != State::Empty && self.body.as_bytes().get(end) == Some(&b'<') {
            self.at = end;
        }
    }

    #[inline(always)]
    fn step(&mut self) -> Result<Event, Fault> {
        let state = self.state;
        match state {
            State::Inside => {}
            State::Closing if self.close() => {}
            State::Empty => {
                self.state = State::Closing;
                return Ok(Event::End);
            }
            _ => return self.tokenize(),
        }
        let (bytes, start) = (self.body.as_bytes(), self.at);
        match bytes.get(start..start + 2) {
            Some(b"</") => {
                let name = self
                    .open
                    .last()
                    .map_or("", |open| open.name.qname)
                    .as_bytes();
                let end = start + 2 + name.len();
                if bytes.get(end) == Some(&b'>') && plain::is_same(&bytes[start + 2..end], name) {
                    (self.span, self.at, self.state) = (start..end + 1, end + 1, State::Closing);
                    return Ok(Event::End);
                }
            }
            Some([b'<', _]) => {
                if let Some((end, prefix)) = plain::name(bytes, start + 1)
                    && self.plain_tag(start, end, prefix)?
                {
                    return Ok(Event::Start);
                }
            }
            None => {}
            Some(_) => {
                if let Some((end, is_escaped)) = plain::text(bytes, start) {
                    (self.span, self.at, self.verbatim) =
                        (start..end, end, Some(&self.body[start..end]));
                    return if is_escaped {
                        self.set_text(&self.body[start..end], Context::Content, Event::Text)
                    } else {
                        Ok(Event::Text)
                    };
                }
            }
        }
        self.tokenize()
    }

    /// Forgets the element that has ended, and says whether another is open.
    #[inline(always)]
    fn close(&mut self) -> bool {
        if let Some(closed) = self.open.pop() {
            self.namespaces.truncate(closed.bindings);
        }
        if self.open.len() < self.aliased {
            self.aliased = 0;
            self.namespaces.clear_alias();
        }
        self.state = if self.open.is_empty() {
            State::AfterRoot
        } else {
            State::Inside
        };
        !self.open.is_empty()
    }

    /// Reads a start tag whose name ends at `at`, unless the rest of it is not plain.
    #[inline(always)]
    fn plain_tag(&mut self, start: usize, mut at: usize, prefix: usize) -> Result<bool, Fault> {
        let (bytes, qname, bindings) = (
            self.body.as_bytes(),
            &self.body[start + 1..at],
            self.namespaces.len(),
        );
        self.attributes.clear();
        let (end, state) = loop {
            let attribute = match bytes.get(at..at + 2) {
                Some([b'>', _]) => break (at + 1, State::Inside),
                Some(b"/>") => break (at + 2, State::Empty),
                Some([b' ', _]) => plain::name(bytes, at + 1)
                    .and_then(|(end, prefix)| Some((end, prefix, plain::value(bytes, end)?))),
                _ => None,
            };
            let Some((end, prefix, quote)) = attribute else {
                self.namespaces.truncate(bindings);
                return Ok(false);
            };
            self.add_attribute(
                &self.body[at + 1..end],
                prefix,
                Ok(&self.body[end + 2..quote]),
                at + 1..quote + 1,
                bindings,
            )?;
            at = quote + 1;
        };
        self.state = state;
        self.open_element(qname, prefix, start..end, bindings)
            .map(|()| true)
    }

    #[inline(never)]
    fn tokenize(&mut self) -> Result<Event, Fault> {
        let (mut tokens, inside) = (Tokens::new(self.body, self.at), self.state == State::Inside);
        loop {
            let token = tokens.next()?;
            (self.span, self.at) = (tokens.span.clone(), tokens.span.end);
            return match token {
                Token::Open { qname, prefix } if self.state != State::AfterRoot => {
                    self.start_tag(&mut tokens, qname, prefix)
                }
                Token::Close { qname }
                    if self
                        .open
                        .last()
                        .is_some_and(|open| open.name.qname == qname) =>
                {
                    self.state = State::Closing;
                    Ok(Event::End)
                }
                Token::Text(raw) if inside => self.set_text(raw, Context::Content, Event::Text),
                Token::Text(raw) if is_blank(raw) => continue,
                Token::Cdata(raw) if inside => self.set_text(raw, Context::Literal, Event::Text),
                Token::Comment(raw) => self.set_text(raw, Context::Literal, Event::Comment),
                Token::Instruction { target, data } => {
                    self.target = target;
                    self.set_text(data, Context::Literal, Event::Instruction)
                }
                Token::Eof if self.state == State::AfterRoot => Ok(Event::Eof),
                token => Err(self.out_of_place(&token)),
            };
        }
    }

    #[inline(never)]
    fn set_text(&mut self, raw: &'a str, context: Context, event: Event) -> Result<Event, Fault> {
        self.verbatim = Some(raw);
        if memchr::memchr2(b'&', b'\r', raw.as_bytes()).is_some() {
            self.verbatim = None;
            self.buffer.clear();
            unescape(
                raw,
                self.span.start,
                context,
                self.source.version(),
                &mut self.buffer,
            )?;
        }
        Ok(event)
    }

    fn start_tag(
        &mut self,
        tokens: &mut Tokens<'a>,
        qname: &'a str,
        prefix: usize,
    ) -> Result<Event, Fault> {
        let (start, bindings) = (tokens.span.start, self.namespaces.len());
        self.attributes.clear();
        self.values.clear();
        self.state = loop {
            match tokens.next()? {
                Token::TagEnd => break State::Inside,
                Token::EmptyTagEnd => break State::Empty,
                Token::Attribute {
                    qname,
                    prefix,
                    value: raw,
                } => {
                    let (span, from) = (tokens.span.clone(), self.values.len());
                    let mut value = Ok(raw);
                    if raw.bytes().any(|byte| byte == b'&' || byte < b' ') {
                        unescape(
                            raw,
                            span.end - 1 - raw.len(),
                            Context::Attribute,
                            self.source.version(),
                            &mut self.values,
                        )?;
                        value = Err(from..self.values.len());
                    }
                    self.add_attribute(qname, prefix, value, span, bindings)?;
                }
                _ => {
                    return Err(malformed(
                        start + 1..start + 1 + qname.len(),
                        "the file ends inside this tag",
                    )
                    .cut_short());
                }
            }
        };
        self.open_element(qname, prefix, start..tokens.span.end, bindings)
            .map(|()| Event::Start)
    }

    #[inline(always)]
    fn open_element(
        &mut self,
        qname: &'a str,
        prefix: usize,
        tag: Range<usize>,
        bindings: usize,
    ) -> Result<(), Fault> {
        let name_span = tag.start + 1..tag.start + 1 + qname.len();
        if self.open.len() >= self.source.limits().depth {
            return Err(self.source.limits().exceeded(Limit::Depth, name_span));
        }
        let binding = self.bind(qname, prefix, name_span)?;
        let local = if prefix == 0 {
            qname
        } else {
            &qname[prefix + 1..]
        };
        self.open.push(Open {
            name: RawName {
                qname,
                local,
                binding,
            },
            start: tag.start,
            content: tag.end,
            bindings,
        });
        (self.at, self.span) = (tag.end, tag);
        match &self.attributes[..] {
            [] => Ok(()),
            [only] if only.name.local.len() == only.name.qname.len() => Ok(()),
            _ => self.bind_attributes(),
        }
    }

    #[inline(always)]
    fn bind(&self, qname: &str, prefix: usize, span: Range<usize>) -> Result<BindingId, Fault> {
        match self.namespaces.find(&qname[..prefix]) {
            Some(binding) if !qname.starts_with(':') => Ok(binding),
            _ => Err(unbound(qname, prefix, span)),
        }
    }

    #[inline]
    fn add_attribute(
        &mut self,
        qname: &'a str,
        prefix: usize,
        value: Result<&'a str, Range<usize>>,
        span: Range<usize>,
        bindings: usize,
    ) -> Result<(), Fault> {
        if self.attributes.len() + self.namespaces.len() - bindings
            >= self.source.limits().attributes
        {
            return Err(self.source.limits().exceeded(Limit::Attributes, span));
        }
        let local = if prefix == 0 {
            qname
        } else {
            &qname[prefix + 1..]
        };
        let declared = match (&qname[..prefix], local) {
            ("", "xmlns") => "",
            ("xmlns", _) => local,
            ("", _) if qname.starts_with(':') => return Err(unbound(qname, prefix, span)),
            _ => {
                self.attributes.push(RawAttribute {
                    name: RawName {
                        qname,
                        local,
                        binding: BindingId::NONE,
                    },
                    value,
                    span,
                });
                return Ok(());
            }
        };
        let uri = value.map_or_else(
            |normal| Cow::Owned(self.values[normal].into()),
            Cow::Borrowed,
        );
        self.namespaces
            .declare(declared, uri, bindings, self.source.version(), span)
    }

    fn bind_attributes(&mut self) -> Result<(), Fault> {
        for index in 0..self.attributes.len() {
            let RawAttribute {
                name: RawName { qname, local, .. },
                ref span,
                ..
            } = self.attributes[index];
            if qname.len() > local.len() {
                self.attributes[index].name.binding =
                    self.bind(qname, qname.len() - local.len() - 1, span.clone())?;
            }
            let this = self.attribute(index);
            let same = |other: &RawAttribute<'_>| {
                other.name.local == local
                    && self.namespaces.uri(other.name.binding) == this.name.namespace
            };
            if self.attributes[..index].iter().any(same) {
                return Err(malformed(
                    this.span,
                    format!("the attribute {} appears twice", quote(qname)),
                ));
            }
        }
        Ok(())
    }

    #[cold]
    fn out_of_place(&self, token: &Token<'_>) -> Fault {
        let span = self.span();
        match (token, self.open.last()) {
            (Token::Close { qname }, Some(open)) => {
                let line = self.source.line(open.start, &mut Locator::default());
                malformed(
                    span,
                    format!(
                        "`</{qname}>` does not match `<{}>`, opened on line {line}",
                        open.name.qname
                    ),
                )
                .help(format!("close it with `</{}>`", open.name.qname))
            }
            (_, Some(open)) => malformed(
                self.name_span(),
                format!("`<{}>` is never closed", open.name.qname),
            )
            .help("the file may be cut short".to_owned())
            .cut_short(),
            (Token::Close { qname }, None) => {
                malformed(span, format!("`</{qname}>` closes no element"))
            }
            (Token::Open { .. }, None) => malformed(span, "a document has only one root element"),
            (Token::Eof, None) => malformed(span, "the file holds no XML element").cut_short(),
            (_, None) => malformed(
                self.trimmed(span),
                "text is not allowed outside the root element",
            ),
        }
    }
}

#[cold]
fn unbound(qname: &str, prefix: usize, span: Range<usize>) -> Fault {
    if prefix == 0 {
        return malformed(
            span,
            format!("the name {} starts with a colon", quote(qname)),
        );
    }
    let prefix = printable(&qname[..prefix]);
    malformed(
        span,
        format!("the prefix `{prefix}` is not bound to a namespace"),
    )
    .help(format!(
        "declare it on this element or an ancestor: `xmlns:{prefix}=\"…\"`"
    ))
}
