//! A pull reader that adds well-formedness and namespaces to the tokens.

use super::namespaces::{BindingId, Namespaces, Scope};
use super::text::{Context, is_blank, unescape};
use super::tokens::{Token, Tokens};
use super::{Locator, Source, malformed};
use crate::diagnostic::Fault;
use crate::limits::Limit;
use crate::phrase::{printable, quote};
use std::borrow::Cow;
use std::ops::Range;

/// What the reader stands at. Its accessors give the details.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Event {
    /// A start tag, or an empty-element tag.
    Start,
    /// The end of an element, which stays open until the next event.
    End,
    /// A piece of character data. Comments and CDATA sections split it.
    Text,
    /// A comment.
    Comment,
    /// A processing instruction.
    Instruction,
    /// The end of the document.
    Eof,
}

/// The name of an element or attribute in a document.
#[derive(Debug, Clone, Copy)]
pub struct Name<'r> {
    /// The namespace, or `""`.
    pub namespace: &'r str,
    /// The local part.
    pub local: &'r str,
    /// The name as written, with its prefix.
    pub qname: &'r str,
}

impl<'r> Name<'r> {
    /// The prefix, or `""`.
    pub fn prefix(&self) -> &'r str {
        &self.qname[..(self.qname.len() - self.local.len()).saturating_sub(1)]
    }

    /// Whether this is the given name, whatever its prefix.
    #[inline]
    pub fn is(&self, namespace: &str, local: &str) -> bool {
        self.local == local && self.namespace == namespace
    }
}

/// An attribute of the current start tag. Namespace declarations are not attributes.
#[derive(Debug, Clone)]
pub struct Attribute<'r> {
    /// Its name.
    pub name: Name<'r>,
    /// Its normalised value.
    pub value: &'r str,
    /// The bytes from its name to its closing quote.
    pub span: Range<usize>,
}

#[derive(Clone, Copy)]
struct RawName<'a> {
    qname: &'a str,
    local: &'a str,
    binding: BindingId,
}

struct RawAttribute<'a> {
    name: RawName<'a>,
    value: Cow<'a, str>,
    span: Range<usize>,
}

struct Open<'a> {
    name: RawName<'a>,
    /// The offset of the `<`.
    start: usize,
    /// The offset after the `>` of its start tag.
    content: usize,
    /// Where this element's own namespace bindings start.
    bindings: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    BeforeRoot,
    Inside,
    /// After the start event of an empty-element tag.
    Empty,
    /// After an end event.
    Closing,
    AfterRoot,
}

/// Reads one document as events, refusing whatever is not namespace-well-formed.
pub struct Reader<'a> {
    source: &'a Source<'a>,
    tokens: Tokens<'a>,
    state: State,
    open: Vec<Open<'a>>,
    namespaces: Namespaces<'a>,
    attributes: Vec<RawAttribute<'a>>,
    /// The current text if it needed no change; otherwise it is in `buffer`.
    verbatim: Option<&'a str>,
    buffer: String,
    target: &'a str,
    /// The depth of the element whose namespace has an alias, or 0.
    aliased: usize,
}

impl<'a> Reader<'a> {
    /// A reader before the root element.
    pub fn new(source: &'a Source<'a>) -> Self {
        let (text, start) = source.body();
        Self {
            source,
            tokens: Tokens::new(text, start),
            state: State::BeforeRoot,
            open: Vec::with_capacity(12),
            namespaces: Namespaces::new(),
            attributes: Vec::new(),
            verbatim: None,
            buffer: String::new(),
            target: "",
            aliased: 0,
        }
    }

    /// Moves to the next event. After a fault, nothing more can be read.
    #[inline]
    pub fn advance(&mut self) -> Result<Event, Fault> {
        self.step().map_err(|fault| fault.path(self.path()))
    }

    #[inline]
    fn step(&mut self) -> Result<Event, Fault> {
        if self.state == State::Empty {
            self.state = State::Closing;
            return Ok(Event::End);
        }
        if self.state == State::Closing {
            if let Some(closed) = self.open.pop() {
                self.namespaces.truncate(closed.bindings);
            }
            if self.open.len() < self.aliased {
                self.aliased = 0;
                self.namespaces.clear_alias();
            }
            self.state = if self.open.is_empty() { State::AfterRoot } else { State::Inside };
        }
        loop {
            let inside = self.state == State::Inside;
            return match self.tokens.next()? {
                Token::Open { qname, prefix } if self.state != State::AfterRoot => self.start_tag(qname, prefix),
                Token::Close { qname } if self.open.last().is_some_and(|open| open.name.qname == qname) => {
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

    #[inline]
    fn set_text(&mut self, raw: &'a str, context: Context, event: Event) -> Result<Event, Fault> {
        self.verbatim = Some(raw);
        if memchr::memchr2(b'&', b'\r', raw.as_bytes()).is_some() {
            self.verbatim = None;
            self.buffer.clear();
            unescape(raw, self.tokens.span.start, context, self.source.version(), &mut self.buffer)?;
        }
        Ok(event)
    }

    #[inline]
    fn start_tag(&mut self, qname: &'a str, prefix: usize) -> Result<Event, Fault> {
        let (start, bindings) = (self.tokens.span.start, self.namespaces.len());
        let name_span = start + 1..start + 1 + qname.len();
        if self.open.len() >= self.source.limits().depth {
            return Err(self.source.limits().exceeded(Limit::Depth, name_span));
        }
        self.attributes.clear();
        self.state = loop {
            match self.tokens.next()? {
                Token::TagEnd => break State::Inside,
                Token::EmptyTagEnd => break State::Empty,
                Token::Attribute { qname, prefix, value } => self.add_attribute(qname, prefix, value, bindings)?,
                _ => return Err(malformed(name_span, "the file ends inside this tag").cut_short()),
            }
        };
        let binding = self.bind(qname, prefix, name_span)?;
        let local = if prefix == 0 { qname } else { &qname[prefix + 1..] };
        self.open.push(Open {
            name: RawName { qname, local, binding },
            start,
            content: self.tokens.span.end,
            bindings,
        });
        if !self.attributes.is_empty() {
            self.bind_attributes()?;
        }
        self.tokens.span.start = start;
        Ok(Event::Start)
    }

    #[inline]
    fn bind(&self, qname: &str, prefix: usize, span: Range<usize>) -> Result<BindingId, Fault> {
        match self.namespaces.find(&qname[..prefix]) {
            Some(binding) if !qname.starts_with(':') => Ok(binding),
            _ => Err(unbound(qname, prefix, span)),
        }
    }

    fn add_attribute(&mut self, qname: &'a str, prefix: usize, raw: &'a str, bindings: usize) -> Result<(), Fault> {
        let (span, version) = (self.tokens.span.clone(), self.source.version());
        if self.attributes.len() + self.namespaces.len() - bindings >= self.source.limits().attributes {
            return Err(self.source.limits().exceeded(Limit::Attributes, span));
        }
        let mut value = Cow::Borrowed(raw);
        if raw.bytes().any(|byte| byte == b'&' || byte < b' ') {
            let mut normal = String::with_capacity(raw.len());
            unescape(raw, span.end - 1 - raw.len(), Context::Attribute, version, &mut normal)?;
            value = normal.into();
        }
        let local = if prefix == 0 { qname } else { &qname[prefix + 1..] };
        match (&qname[..prefix], local) {
            ("", "xmlns") => self.namespaces.declare("", value, bindings, version, span),
            ("xmlns", _) => self.namespaces.declare(local, value, bindings, version, span),
            ("", _) if qname.starts_with(':') => Err(unbound(qname, prefix, span)),
            _ => {
                self.attributes.push(RawAttribute {
                    name: RawName { qname, local, binding: BindingId::NONE },
                    value,
                    span,
                });
                Ok(())
            }
        }
    }

    fn bind_attributes(&mut self) -> Result<(), Fault> {
        for index in 0..self.attributes.len() {
            let RawAttribute { name: RawName { qname, local, .. }, ref span, .. } = self.attributes[index];
            if qname.len() > local.len() {
                self.attributes[index].name.binding = self.bind(qname, qname.len() - local.len() - 1, span.clone())?;
            }
            let this = self.attribute(index);
            let same = |other: &RawAttribute<'_>| {
                other.name.local == local && self.namespaces.uri(other.name.binding) == this.name.namespace
            };
            if self.attributes[..index].iter().any(same) {
                return Err(malformed(this.span, format!("the attribute {} appears twice", quote(qname))));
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
                malformed(span, format!("`</{qname}>` does not match `<{}>`, opened on line {line}", open.name.qname))
                    .help(format!("close it with `</{}>`", open.name.qname))
            }
            (_, Some(open)) => malformed(self.name_span(), format!("`<{}>` is never closed", open.name.qname))
                .help("the file may be cut short".to_owned())
                .cut_short(),
            (Token::Close { qname }, None) => malformed(span, format!("`</{qname}>` closes no element")),
            (Token::Open { .. }, None) => malformed(span, "a document has only one root element"),
            (Token::Eof, None) => malformed(span, "the file holds no XML element").cut_short(),
            (_, None) => malformed(self.trimmed(span), "text is not allowed outside the root element"),
        }
    }

    #[inline]
    fn cook(&self, raw: RawName<'a>) -> Name<'_> {
        Name { namespace: self.namespaces.uri(raw.binding), local: raw.local, qname: raw.qname }
    }

    /// The document being read.
    pub fn source(&self) -> &'a Source<'a> {
        self.source
    }

    /// How many elements are open.
    #[inline]
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// The name of the innermost open element. Panics outside the root element.
    #[inline]
    pub fn name(&self) -> Name<'_> {
        self.name_at(self.depth())
    }

    /// The name of the open element at a depth, where the root is at 1. Panics if there is none.
    #[inline]
    pub fn name_at(&self, depth: usize) -> Name<'_> {
        self.cook(self.open[depth - 1].name)
    }

    /// The bytes of the innermost open element's name in its start tag.
    pub fn name_span(&self) -> Range<usize> {
        self.open.last().map_or(self.span(), |open| open.start + 1..open.start + 1 + open.name.qname.len())
    }

    /// The bytes of the start tag of the open element at a depth.
    #[inline]
    pub fn tag_at(&self, depth: usize) -> Range<usize> {
        let open = &self.open[depth - 1];
        open.start..open.content
    }

    /// Until the innermost open element ends, reads its namespace as another one.
    pub fn alias(&mut self, namespace: &'static str) {
        let (own, depth) = (self.name().namespace.to_owned(), self.depth());
        if own != namespace {
            self.namespaces.set_alias(own, namespace);
            self.aliased = depth;
        }
    }

    /// The bytes of the current event.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.tokens.span.clone()
    }

    /// A span without the white space at its ends.
    pub fn trimmed(&self, span: Range<usize>) -> Range<usize> {
        let text = &self.source.body().0[span.clone()];
        let start = span.end - text.trim_start_matches(super::is_space).len();
        if start == span.end { span } else { start..start + super::trim(text).len() }
    }

    /// The local names of the open elements, as `/a/b/c`.
    pub fn path(&self) -> String {
        self.path_to(self.depth())
    }

    /// The path of the open element at a depth.
    pub fn path_to(&self, depth: usize) -> String {
        self.open[..depth].iter().flat_map(|open| ["/", open.name.local]).collect()
    }

    /// The attributes of the latest start tag, until the next one is read.
    #[inline]
    pub fn attributes(&self) -> impl ExactSizeIterator<Item = Attribute<'_>> {
        (0..self.attributes.len()).map(|index| self.attribute(index))
    }

    /// One of [`attributes`](Self::attributes). Panics if there is none at that index.
    #[inline]
    pub fn attribute(&self, index: usize) -> Attribute<'_> {
        let raw = &self.attributes[index];
        Attribute { name: self.cook(raw.name), value: &raw.value, span: raw.span.clone() }
    }

    /// The prefixes that the innermost open element binds, with their namespaces.
    pub fn declarations(&self) -> impl Iterator<Item = (&'a str, &str)> {
        self.namespaces.since(self.open.last().map_or(self.namespaces.len(), |open| open.bindings))
    }

    /// The characters of the current text, comment or processing instruction.
    #[inline]
    pub fn text(&self) -> &str {
        self.verbatim.unwrap_or(&self.buffer)
    }

    /// The target of the current processing instruction.
    pub fn target(&self) -> &'a str {
        self.target
    }
}

impl Scope for Reader<'_> {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        self.namespaces.find(prefix).map(|binding| self.namespaces.uri(binding))
    }
}

#[cold]
fn unbound(qname: &str, prefix: usize, span: Range<usize>) -> Fault {
    if prefix == 0 {
        return malformed(span, format!("the name {} starts with a colon", quote(qname)));
    }
    let prefix = printable(&qname[..prefix]);
    malformed(span, format!("the prefix `{prefix}` is not bound to a namespace"))
        .help(format!("declare it on this element or an ancestor: `xmlns:{prefix}=\"…\"`"))
}
