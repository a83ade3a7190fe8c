//! Builds an [`Element`] from a reader's events.

use super::bindings::Bindings;
use super::name::QName;
use super::node::{AnyContent, Attribute, Element, Node};
use super::spans::Spans;
use crate::diagnostic::Report;
use crate::limits::Limits;
use crate::xml::chars::is_blank;
use crate::xml::event::{self, Event};
use crate::xml::input::document_bytes;
use crate::xml::reader::Reader;
use crate::xml::scope::XSI;
use crate::xml::source::Source;

/// Builds the tree of one element from a reader's events.
///
/// The caller advances the reader, so the same events can go to a validator too.
#[derive(Debug, Default)]
pub struct Capture {
    /// The elements that are open, outermost first. Each joins its parent when it ends.
    open: Vec<Element>,
    detail: Detail,
}

/// What a capture keeps of each element.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Detail {
    /// All that is needed to write it again.
    #[default]
    Content,
    /// The same, and its spans.
    ContentAndSpans,
    /// Its name, children and spans, but no attributes or prefixes.
    ElementsAndText,
}

impl Capture {
    /// Creates a capture that also records the [`Spans`] of each element.
    pub fn with_spans() -> Self {
        Self {
            open: Vec::new(),
            detail: Detail::ContentAndSpans,
        }
    }

    /// Like [`with_spans`](Self::with_spans), but leaves out attributes and the prefixes that
    /// values may use. It is faster, for a tree that is only looked at and never written.
    pub fn elements_and_text() -> Self {
        Self {
            open: Vec::new(),
            detail: Detail::ElementsAndText,
        }
    }

    /// Adds the reader's current event, and returns the element once its end is reached.
    ///
    /// Events outside any element are ignored.
    pub fn accept(&mut self, event: Event, reader: &Reader<'_>) -> Option<Element> {
        match event {
            Event::Start => self.start(reader),
            Event::End => return self.end(reader),
            Event::Text => self.text(reader),
            Event::Comment => self.push(Node::Comment(reader.text().into())),
            Event::Instruction => self.push(Node::Instruction {
                target: reader.target().into(),
                data: reader.text().into(),
            }),
            Event::Eof => {}
        }
        None
    }

    /// Returns what has been read of an element whose end was never reached.
    pub fn into_partial(mut self) -> Option<Element> {
        let mut element = self.open.pop()?;
        while let Some(parent) = self.open.pop() {
            element = parent.with_child(element);
        }
        Some(element)
    }

    fn start(&mut self, reader: &Reader<'_>) {
        let mut content = AnyContent::default();
        if self.detail != Detail::ElementsAndText {
            self.add_attributes(&mut content, reader);
        }
        if self.detail != Detail::Content {
            content.spans.0 = Some(Spans {
                name: reader.name_span(),
                text: None,
            });
        }
        self.open.push(Element {
            name: QName::read(reader.name()),
            content,
        });
    }

    /// Copies the attributes and the namespace declarations of the current start tag.
    fn add_attributes(&self, content: &mut AnyContent, reader: &Reader<'_>) {
        content.attributes = reader
            .attributes()
            .map(|attribute| attribute_of(&attribute, reader))
            .collect();
        for (prefix, _) in reader.declarations() {
            content.bindings.keep(prefix, reader);
        }
        if self.open.is_empty() {
            // The element may be written under another parent, and any word in it may be a
            // qualified name in the default namespace.
            content.bindings.keep("", reader);
        }
    }

    fn text(&mut self, reader: &Reader<'_>) {
        let Some(element) = self.open.last_mut() else {
            return;
        };
        let is_value = !is_blank(reader.text());
        if is_value && element.children.is_empty() {
            // A value is nearly always the only child. A `Vec` would make room for four nodes.
            element.children.reserve_exact(1);
        }
        element.push_text(reader.text());

        if let Some(spans) = &mut element.spans.0
            && spans.text.is_none()
            && is_value
        {
            spans.text = Some(reader.trimmed(reader.span()));
        }
    }

    fn end(&mut self, reader: &Reader<'_>) -> Option<Element> {
        let mut element = self.open.pop()?;

        // Only now are the pieces of text joined, and the element's prefixes are still in scope.
        if self.detail != Detail::ElementsAndText {
            let content = &mut element.content;
            for child in &content.children {
                if let Node::Text(text) = child {
                    content.bindings.keep_used(text, reader);
                }
            }
        }

        if self.open.is_empty() {
            return Some(element);
        }
        self.push(Node::Element(element));
        None
    }

    fn push(&mut self, node: Node) {
        if let Some(parent) = self.open.last_mut() {
            parent.children.push(node);
        }
    }
}

/// Copies an attribute of the reader's current tag, with the prefixes that its value may use.
pub(crate) fn attribute_of(attribute: &event::Attribute<'_>, reader: &Reader<'_>) -> Attribute {
    let mut bindings = Bindings::default();
    bindings.keep_used(attribute.value, reader);
    // This value is surely a qualified name, and without a prefix it is in the default namespace.
    if attribute.name.is(XSI, "type") && !attribute.value.contains(':') {
        bindings.keep("", reader);
    }
    Attribute {
        name: QName::read(attribute.name),
        value: attribute.value.into(),
        bindings,
    }
}

impl Element {
    /// Reads the root element of a document, without checking it against a schema.
    ///
    /// # Errors
    ///
    /// Fails if the document cannot be decoded, is not well-formed, or exceeds the default
    /// [`Limits`].
    pub fn from_xml(xml: impl AsRef<[u8]>) -> Result<Self, Report> {
        Self::from_xml_within(&document_bytes(&xml), Limits::default())
    }

    /// Like [`from_xml`](Self::from_xml), with other limits.
    ///
    /// # Errors
    ///
    /// Fails if the document cannot be decoded, is not well-formed, or exceeds the limits.
    pub fn from_xml_within(xml: &[u8], limits: Limits) -> Result<Self, Report> {
        let source = Source::new(xml, limits)?;
        let mut reader = Reader::new(&source);
        let mut capture = Capture::default();
        let mut root = None;

        // Reading goes on after the root, since what follows it must be well-formed too.
        loop {
            match reader.advance() {
                Err(fault) => return Err(source.report(vec![fault])),
                Ok(Event::Eof) => return Ok(root.expect("a document without a root is refused")),
                Ok(event) if root.is_none() => root = capture.accept(event, &reader),
                Ok(_) => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::hash::{BuildHasher, RandomState};

    /// Returns the root with its spans, or as much of it as comes before a fault.
    fn with_spans(xml: &str) -> Element {
        capture(xml, Capture::with_spans())
    }

    fn capture(xml: &str, mut capture: Capture) -> Element {
        let source = Source::new(xml.as_bytes(), Limits::default()).unwrap();
        let mut reader = Reader::new(&source);
        while let Ok(event) = reader.advance() {
            if let Some(root) = capture.accept(event, &reader) {
                return root;
            }
        }
        capture.into_partial().unwrap()
    }

    #[test]
    fn spans_are_those_of_the_name_and_the_first_text() {
        let xml = "<p:a xmlns:p='urn:p'>\n<b> </b> one &amp; two <!-- --> three</p:a>";
        let root = with_spans(xml);

        let spans = root.source_spans().unwrap();
        assert_eq!(&xml[spans.name.clone()], "p:a");
        assert_eq!(&xml[spans.text.clone().unwrap()], "one &amp; two");

        let spans = root.elements().next().unwrap().source_spans().unwrap();
        assert_eq!(&xml[spans.name.clone()], "b");
        assert_eq!(spans.text, None);
    }

    #[test]
    fn spans_are_no_part_of_the_value() {
        let xml = "<a><b>text</b></a>";
        let with = with_spans(xml);
        let without = Element::from_xml(xml).unwrap();
        assert_eq!(without.source_spans(), None);

        let hasher = RandomState::new();
        assert_eq!(with, without);
        assert_eq!(hasher.hash_one(&with), hasher.hash_one(&without));
        assert_eq!(
            format!("{:?}", with_spans("<a/>").content),
            "AnyContent { attributes: [], children: [], bindings: .. }"
        );
    }

    #[test]
    fn a_tree_of_elements_and_text_lacks_only_the_attributes() {
        let xml = "<a x='1'><b y='2'>text</b></a>";
        let root = capture(xml, Capture::elements_and_text());
        assert_eq!(root, Element::from_xml("<a><b>text</b></a>").unwrap());
        assert_eq!(root.source_spans(), with_spans(xml).source_spans());
    }

    #[test]
    fn a_partial_tree_holds_what_came_before_the_fault() {
        let expected = Element::from_xml("<a><b/><c>text</c></a>").unwrap();
        assert_eq!(with_spans("<a><b/><c>text</a>"), expected);
    }

    #[test]
    fn adjacent_pieces_of_text_are_one_node() {
        let root = Element::from_xml("<a>1<![CDATA[<]]>&#50;</a>").unwrap();
        assert_eq!(root.children, [Node::Text("1<2".into())]);
    }
}
