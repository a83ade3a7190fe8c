//! The state of a reader, and what it tells about the current event.

use crate::xml::chars::{is_space, trim};
use crate::xml::event::{Attribute, Name};
use crate::xml::namespaces::{BindingId, Namespaces};
use crate::xml::scope::Scope;
use crate::xml::source::Source;
use std::ops::Range;

/// A name whose namespace is still a place on the stack of bindings.
#[derive(Debug, Clone, Copy)]
pub(super) struct BoundName<'a> {
    pub qname: &'a str,
    pub local: &'a str,
    pub binding: BindingId,
}

impl BoundName<'_> {
    #[inline(always)]
    pub fn has_prefix(&self) -> bool {
        self.qname.len() > self.local.len()
    }
}

/// Where the normalized value of an attribute is.
#[derive(Debug, Clone)]
pub(super) enum Value<'a> {
    /// In the document, since it needed no change.
    Verbatim(&'a str),
    /// At these bytes of [`Reader::value_buffer`].
    Buffered(Range<usize>),
}

/// An attribute of the latest start tag.
#[derive(Debug, Clone)]
pub(super) struct StoredAttribute<'a> {
    pub name: BoundName<'a>,
    pub value: Value<'a>,
    pub span: Range<usize>,
}

/// An element whose start tag has been read, and whose end has not been passed.
#[derive(Debug, Clone)]
pub(super) struct OpenElement<'a> {
    pub name: BoundName<'a>,
    /// The bytes of its start tag.
    pub tag: Range<usize>,
    /// How many namespace bindings were in scope before its own.
    pub outer_bindings: usize,
}

/// Where a reader stands in the structure of the document.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    BeforeRoot,
    InContent,
    /// After the start event of an empty-element tag. Its end event comes next.
    InEmptyElement,
    /// After an end event. The element stays open until the next event, so that the caller can
    /// still ask for its name and prefixes.
    AtEnd,
    AfterRoot,
}

/// Reads one document as events, and refuses whatever is not namespace-well-formed.
///
/// [`advance`](Self::advance) says only what kind of event has come, and the other methods give its
/// details. So an event costs no allocation, and nothing is built that the caller does not ask for.
/// All spans refer to [`Source::expanded_text`].
#[derive(Debug, Clone)]
pub struct Reader<'a> {
    pub(super) source: &'a Source<'a>,
    /// The expanded text of the source.
    pub(super) input: &'a str,
    /// Where the next event starts.
    pub(super) at: usize,
    /// The bytes of the current event.
    pub(super) span: Range<usize>,
    pub(super) state: State,
    /// The open elements, outermost first.
    pub(super) open: Vec<OpenElement<'a>>,
    pub(super) namespaces: Namespaces<'a>,
    pub(super) attributes: Vec<StoredAttribute<'a>>,
    /// Those values of the attributes that normalization has changed, one after another.
    pub(super) value_buffer: String,
    /// The current text if it needed no change. Otherwise it is in `text_buffer`.
    pub(super) verbatim_text: Option<&'a str>,
    pub(super) text_buffer: String,
    /// The target of the latest processing instruction.
    pub(super) target: &'a str,
    /// The depth of the element whose namespace has an alias, or 0.
    pub(super) alias_depth: usize,
}

impl<'a> Reader<'a> {
    /// Creates a reader that stands before the root element.
    pub fn new(source: &'a Source<'a>) -> Self {
        const USUAL_DEPTH: usize = 12;

        let start = source.start();
        Self {
            source,
            input: source.expanded_text(),
            at: start,
            span: start..start,
            state: State::BeforeRoot,
            open: Vec::with_capacity(USUAL_DEPTH),
            namespaces: Namespaces::new(),
            attributes: Vec::new(),
            value_buffer: String::new(),
            verbatim_text: None,
            text_buffer: String::new(),
            target: "",
            alias_depth: 0,
        }
    }

    /// Returns the document that is being read.
    pub fn source(&self) -> &'a Source<'a> {
        self.source
    }

    /// Returns how many elements are open.
    #[inline]
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Returns the name of the innermost open element.
    ///
    /// # Panics
    ///
    /// Panics outside the root element.
    #[inline]
    pub fn name(&self) -> Name<'_> {
        self.name_at(self.depth())
    }

    /// Returns the name of the open element at a depth, where the root is at 1.
    ///
    /// # Panics
    ///
    /// Panics if no element is open at that depth.
    #[inline]
    pub fn name_at(&self, depth: usize) -> Name<'_> {
        self.resolve_name(self.open[depth - 1].name)
    }

    /// Returns the bytes of the name in the innermost open element's start tag. Outside the root
    /// element, it returns those of the current event.
    pub fn name_span(&self) -> Range<usize> {
        match self.open.last() {
            Some(element) => name_span(element.tag.start, element.name.qname),
            None => self.span(),
        }
    }

    /// Returns the bytes of the start tag of the open element at a depth.
    ///
    /// # Panics
    ///
    /// Panics if no element is open at that depth.
    #[inline]
    pub fn tag_at(&self, depth: usize) -> Range<usize> {
        self.open[depth - 1].tag.clone()
    }

    /// Reads the namespace of the innermost open element as another one, until that element ends.
    ///
    /// One schema can then serve a vocabulary that is published under several namespaces. Only one
    /// alias can be in force at a time.
    pub fn alias(&mut self, namespace: &'static str) {
        let written = self.name().namespace;
        if written != namespace {
            self.namespaces.set_alias(written.to_owned(), namespace);
            self.alias_depth = self.depth();
        }
    }

    /// Undoes [`alias`](Self::alias), so that the namespace is read as it is written.
    pub fn end_alias(&mut self) {
        self.alias_depth = 0;
        self.namespaces.clear_alias();
    }

    /// Returns the bytes of the current event.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Returns a span without the white space at its ends. A blank span stays as it is.
    pub fn trimmed(&self, span: Range<usize>) -> Range<usize> {
        let rest = self.input[span.clone()].trim_start_matches(is_space);
        if rest.is_empty() {
            return span;
        }
        let start = span.end - rest.len();
        start..start + trim(rest).len()
    }

    /// Returns the local names of the open elements, as `/a/b/c`.
    pub fn path(&self) -> String {
        /// Room for one more step, since callers often add a child or an attribute.
        const SPARE: usize = 16;

        let steps = self.open.iter().map(|element| element.name.local);
        let len: usize = steps.clone().map(|step| "/".len() + step.len()).sum();
        let mut path = String::with_capacity(len + SPARE);
        for step in steps {
            path.push('/');
            path.push_str(step);
        }
        path
    }

    /// Returns the attributes of the latest start tag. They stay until the next one is read.
    #[inline]
    pub fn attributes(&self) -> impl ExactSizeIterator<Item = Attribute<'_>> {
        (0..self.attributes.len()).map(|index| self.attribute(index))
    }

    /// Returns one of the [`attributes`](Self::attributes).
    ///
    /// # Panics
    ///
    /// Panics if there is none at that index.
    #[inline]
    pub fn attribute(&self, index: usize) -> Attribute<'_> {
        let stored = &self.attributes[index];
        let value = match &stored.value {
            Value::Verbatim(value) => value,
            Value::Buffered(bytes) => &self.value_buffer[bytes.clone()],
        };
        Attribute {
            name: self.resolve_name(stored.name),
            value,
            span: stored.span.clone(),
        }
    }

    /// Returns whether the innermost open element declares any prefix.
    #[inline]
    pub(crate) fn has_declarations(&self) -> bool {
        let innermost = self.open.last();
        innermost.is_some_and(|element| element.outer_bindings < self.namespaces.len())
    }

    /// Returns the prefixes that the innermost open element declares, each with its namespace.
    pub fn declarations(&self) -> impl Iterator<Item = (&'a str, &str)> {
        let outer_bindings = match self.open.last() {
            Some(element) => element.outer_bindings,
            None => self.namespaces.len(),
        };
        self.namespaces.since(outer_bindings)
    }

    /// Returns the characters of the current text, comment or processing instruction.
    #[inline]
    pub fn text(&self) -> &str {
        self.verbatim_text.unwrap_or(&self.text_buffer)
    }

    /// Returns the target of the current processing instruction.
    pub fn target(&self) -> &'a str {
        self.target
    }

    #[inline]
    fn resolve_name(&self, name: BoundName<'a>) -> Name<'_> {
        Name {
            namespace: self.namespaces.uri(name.binding),
            local: name.local,
            qname: name.qname,
        }
    }
}

impl Scope for Reader<'_> {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        let binding = self.namespaces.find(prefix)?;
        Some(self.namespaces.uri(binding))
    }
}

/// Returns the bytes of the name in a start tag whose `<` is at `tag_start`.
#[inline(always)]
pub(super) fn name_span(tag_start: usize, qname: &str) -> Range<usize> {
    let start = tag_start + 1;
    start..start + qname.len()
}
