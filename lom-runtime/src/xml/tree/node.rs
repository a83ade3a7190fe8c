//! Elements and their content.

use super::spans::{RecordedSpans, Spans};
use super::{Bindings, Capture, QName, capture};
use crate::diagnostic::Report;
use crate::limits::Limits;
use crate::xml::{Event, Reader, Source};

/// An attribute that no field stands for.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Attribute {
    /// Its name.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub name: QName,
    /// Its value, with references replaced.
    pub value: String,
    /// The prefixes that its value may use.
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "Bindings::is_empty")
    )]
    pub bindings: Bindings,
}

impl Attribute {
    /// An attribute. No namespace is `""`.
    pub fn new(
        namespace: impl Into<String>,
        local: impl Into<String>,
        value: impl Into<String>,
    ) -> Self {
        Self {
            name: QName::new(namespace, local),
            value: value.into(),
            bindings: Bindings::default(),
        }
    }
}

/// One child of an [`Element`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize),
    serde(rename_all = "lowercase")
)]
pub enum Node {
    /// A comment.
    Comment(String),
    /// A processing instruction.
    Instruction {
        /// The name after `<?`.
        target: String,
        /// The rest.
        data: String,
    },
    /// Characters, whether they were plain, references or CDATA.
    #[cfg_attr(feature = "serde", serde(untagged))]
    Text(String),
    /// An element.
    #[cfg_attr(feature = "serde", serde(untagged))]
    Element(Element),
}

/// The attributes and children of an element of type `xs:anyType`, or of an [`Element`].
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default)
)]
#[non_exhaustive]
pub struct AnyContent {
    /// The attributes, in order.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub attributes: Vec<Attribute>,
    /// The children, in order.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub children: Vec<Node>,
    /// The prefixes that the element declares, or that its text may use.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Bindings::is_empty"))]
    pub bindings: Bindings,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) spans: RecordedSpans,
}

// Written by hand, to leave the spans out.
impl std::fmt::Debug for AnyContent {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("AnyContent")
            .field("attributes", &self.attributes)
            .field("children", &self.children)
            .field("bindings", &self.bindings)
            .finish()
    }
}

impl AnyContent {
    /// Returns where the element stands in its document, if `Capture::with_spans` built it.
    #[doc(hidden)]
    pub fn source_spans(&self) -> Option<&Spans> {
        self.spans.0.as_deref()
    }

    /// The value of an attribute. No namespace is `""`.
    pub fn attribute(&self, namespace: &str, local: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|attribute| attribute.name.is(namespace, local))
            .map(|attribute| &*attribute.value)
    }

    /// The child elements.
    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.children.iter().filter_map(|node| {
            if let Node::Element(element) = node {
                Some(element)
            } else {
                None
            }
        })
    }

    /// The text of this element and all its descendants.
    pub fn text(&self) -> String {
        let (mut text, mut open) = (String::new(), vec![self.children.iter()]);
        while let Some(children) = open.last_mut() {
            match children.next() {
                Some(Node::Text(part)) => text.push_str(part),
                Some(Node::Element(element)) => open.push(element.children.iter()),
                Some(_) => {}
                None => drop(open.pop()),
            }
        }
        text
    }
}

impl From<&str> for AnyContent {
    fn from(text: &str) -> Self {
        Self {
            children: (!text.is_empty())
                .then(|| Node::Text(text.into()))
                .into_iter()
                .collect(),
            ..Self::default()
        }
    }
}

/// An element that a wildcard allows. It derefs to its [`AnyContent`]. Prefixes do not count in equality.
///
/// ```
/// use lom_runtime::Element;
///
/// let built = Element::new("urn:example", "note").with_attribute("", "kind", "sum").with_text("1 < 2");
/// assert_eq!(built, Element::from_xml(r#"<x:note xmlns:x="urn:example" kind="sum">1 &lt; 2</x:note>"#)?);
/// # Ok::<(), lom_runtime::Report>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Element {
    /// Its name.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub name: QName,
    /// Its attributes and children.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub content: AnyContent,
}

impl Element {
    /// An empty element. No namespace is `""`.
    pub fn new(namespace: impl Into<String>, local: impl Into<String>) -> Self {
        Self {
            name: QName::new(namespace, local),
            content: AnyContent::default(),
        }
    }

    /// Adds an attribute.
    #[must_use]
    pub fn with_attribute(
        mut self,
        namespace: &str,
        local: &str,
        value: impl Into<String>,
    ) -> Self {
        self.attributes
            .push(Attribute::new(namespace, local, value));
        self
    }

    /// Adds text after the children so far.
    #[must_use]
    pub fn with_text(mut self, text: &str) -> Self {
        capture::add_text(&mut self.children, text);
        self
    }

    /// Adds a child after the children so far.
    #[must_use]
    pub fn with_child(mut self, child: Element) -> Self {
        self.children.push(Node::Element(child));
        self
    }

    /// Reads the root element of a well-formed document, against no schema.
    pub fn from_xml(xml: impl AsRef<[u8]>) -> Result<Self, Report> {
        Self::from_xml_within(xml.as_ref(), Limits::default())
    }

    /// Like [`from_xml`](Self::from_xml), with other limits.
    pub fn from_xml_within(xml: &[u8], limits: Limits) -> Result<Self, Report> {
        let source = Source::new(xml, limits)?;
        let (mut reader, mut capture, mut root) = (Reader::new(&source), Capture::default(), None);
        loop {
            match (
                reader
                    .advance()
                    .map_err(|fault| source.report(vec![fault]))?,
                root,
            ) {
                (Event::Eof, Some(root)) => return Ok(root),
                (event, found) => root = found.or_else(|| capture.accept(event, &reader)),
            }
        }
    }
}

impl std::ops::Deref for Element {
    type Target = AnyContent;

    fn deref(&self) -> &AnyContent {
        &self.content
    }
}

impl std::ops::DerefMut for Element {
    fn deref_mut(&mut self) -> &mut AnyContent {
        &mut self.content
    }
}
