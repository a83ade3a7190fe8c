//! A pull reader that adds well-formedness and namespaces to the tokens.

use crate::xml::namespaces::{BindingId, Namespaces, Scope};
use crate::xml::{Attribute, Name, Source};
use std::ops::Range;

#[derive(Clone, Copy)]
pub(super) struct RawName<'a> {
    pub(super) qname: &'a str,
    pub(super) local: &'a str,
    pub(super) binding: BindingId,
}

pub(super) struct RawAttribute<'a> {
    pub(super) name: RawName<'a>,
    /// Its value if that needed no change, or else where it is in `Reader::values`.
    pub(super) value: Result<&'a str, Range<usize>>,
    pub(super) span: Range<usize>,
}

pub(super) struct Open<'a> {
    pub(super) name: RawName<'a>,
    /// The offset of the `<`.
    pub(super) start: usize,
    /// The offset after the `>` of its start tag.
    pub(super) content: usize,
    /// Where this element's own namespace bindings start.
    pub(super) bindings: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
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
    pub(super) source: &'a Source<'a>,
    pub(super) body: &'a str,
    /// Where the next event starts.
    pub(super) at: usize,
    /// The bytes of the current event.
    pub(super) span: Range<usize>,
    pub(super) state: State,
    pub(super) open: Vec<Open<'a>>,
    pub(super) namespaces: Namespaces<'a>,
    pub(super) attributes: Vec<RawAttribute<'a>>,
    pub(super) values: String,
    /// The current text if it needed no change; otherwise it is in `buffer`.
    pub(super) verbatim: Option<&'a str>,
    pub(super) buffer: String,
    pub(super) target: &'a str,
    /// The depth of the element whose namespace has an alias, or 0.
    pub(super) aliased: usize,
}

impl<'a> Reader<'a> {
    /// A reader before the root element.
    pub fn new(source: &'a Source<'a>) -> Self {
        let (text, start) = source.body();
        Self {
            source,
            body: text,
            at: start,
            span: start..start,
            state: State::BeforeRoot,
            open: Vec::with_capacity(12),
            namespaces: Namespaces::new(),
            attributes: Vec::new(),
            values: String::new(),
            verbatim: None,
            buffer: String::new(),
            target: "",
            aliased: 0,
        }
    }

    #[inline]
    fn cook(&self, raw: RawName<'a>) -> Name<'_> {
        Name {
            namespace: self.namespaces.uri(raw.binding),
            local: raw.local,
            qname: raw.qname,
        }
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
        self.open.last().map_or(self.span(), |open| {
            open.start + 1..open.start + 1 + open.name.qname.len()
        })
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
        self.span.clone()
    }

    /// A span without the white space at its ends.
    pub fn trimmed(&self, span: Range<usize>) -> Range<usize> {
        let text = &self.body[span.clone()];
        let start = span.end - text.trim_start_matches(crate::xml::is_space).len();
        if start == span.end {
            span
        } else {
            start..start + crate::xml::trim(text).len()
        }
    }

    /// The local names of the open elements, as `/a/b/c`.
    pub fn path(&self) -> String {
        self.path_to(self.depth())
    }

    /// The path of the open element at a depth.
    pub fn path_to(&self, depth: usize) -> String {
        // There is room for the step that a caller may add.
        let mut path = String::with_capacity(
            self.open[..depth]
                .iter()
                .map(|open| open.name.local.len() + 1)
                .sum::<usize>()
                + 16,
        );
        for open in &self.open[..depth] {
            path.push('/');
            path.push_str(open.name.local);
        }
        path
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
        let value = raw
            .value
            .clone()
            .unwrap_or_else(|normal| &self.values[normal]);
        Attribute {
            name: self.cook(raw.name),
            value,
            span: raw.span.clone(),
        }
    }

    /// The prefixes that the innermost open element binds, with their namespaces.
    pub fn declarations(&self) -> impl Iterator<Item = (&'a str, &str)> {
        self.namespaces.since(
            self.open
                .last()
                .map_or(self.namespaces.len(), |open| open.bindings),
        )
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
        self.namespaces
            .find(prefix)
            .map(|binding| self.namespaces.uri(binding))
    }
}
