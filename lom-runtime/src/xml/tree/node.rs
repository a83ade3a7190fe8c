//! The types of the tree: elements, their attributes and their children.

use super::bindings::Bindings;
use super::name::QName;
use super::origin::Origin;
use super::spans::{RecordedSpans, Spans};
use std::fmt;
use std::ops::{Deref, DerefMut};

/// An attribute that no field of a generated type stands for.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Attribute {
    /// The name.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub name: QName,
    /// The value, with its references replaced.
    pub value: String,
    /// The prefixes that the value may use.
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "Bindings::is_empty")
    )]
    pub bindings: Bindings,
}

impl Attribute {
    /// Creates an attribute. Pass `""` for no namespace.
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
        /// The text after the target.
        data: String,
    },
    /// Characters, whether they were written plainly, as references or in a CDATA section.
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
    /// Where the element stands in its document. The field is here and not in [`Element`], because
    /// users construct that from its two fields.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) spans: RecordedSpans,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) origin: Origin,
}

// Written by hand, to leave out the spans and the origin.
impl fmt::Debug for AnyContent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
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
        self.spans.0.as_ref()
    }

    /// Returns the value of an attribute. Pass `""` for no namespace.
    pub fn attribute(&self, namespace: &str, local: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|attribute| attribute.name.is(namespace, local))
            .map(|attribute| attribute.value.as_str())
    }

    /// Returns the child elements, in order.
    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.children.iter().filter_map(|node| match node {
            Node::Element(element) => Some(element),
            _ => None,
        })
    }

    /// Returns the text of this element and all its descendants, joined in document order.
    pub fn text(&self) -> String {
        let mut text = String::new();
        // A stack and not recursion, since a user can build a tree of any depth.
        let mut open = vec![self.children.iter()];
        while let Some(children) = open.last_mut() {
            match children.next() {
                Some(Node::Text(part)) => text.push_str(part),
                Some(Node::Element(element)) => open.push(element.children.iter()),
                Some(Node::Comment(_) | Node::Instruction { .. }) => {}
                None => {
                    open.pop();
                }
            }
        }
        text
    }

    /// Adds text after the children so far.
    ///
    /// No text node is empty or follows another, so that the same content is always the same nodes.
    pub(super) fn push_text(&mut self, text: &str) {
        match self.children.last_mut() {
            Some(Node::Text(last)) => last.push_str(text),
            _ if text.is_empty() => {}
            _ => self.children.push(Node::Text(text.into())),
        }
    }
}

impl From<&str> for AnyContent {
    fn from(text: &str) -> Self {
        let mut content = Self::default();
        content.push_text(text);
        content
    }
}

/// An element that no Rust type stands for, such as one that a wildcard allows.
///
/// It dereferences to its [`AnyContent`]. Prefixes do not count in equality.
///
/// ```
/// use lom_runtime::Element;
///
/// let built = Element::new("urn:example", "note")
///     .with_attribute("", "kind", "sum")
///     .with_text("1 < 2");
/// let xml = r#"<x:note xmlns:x="urn:example" kind="sum">1 &lt; 2</x:note>"#;
/// assert_eq!(built, Element::from_xml(xml)?);
/// assert_eq!(built.attribute("", "kind"), Some("sum"));
/// # Ok::<(), lom_runtime::Report>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Element {
    /// The name.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub name: QName,
    /// The attributes and children.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub content: AnyContent,
}

impl Element {
    /// Creates an empty element. Pass `""` for no namespace.
    pub fn new(namespace: impl Into<String>, local: impl Into<String>) -> Self {
        Self {
            name: QName::new(namespace, local),
            content: AnyContent::default(),
        }
    }

    /// Adds an attribute. Pass `""` for no namespace.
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
        self.push_text(text);
        self
    }

    /// Adds a child after the children so far.
    #[must_use]
    pub fn with_child(mut self, child: Element) -> Self {
        self.children.push(Node::Element(child));
        self
    }
}

impl Deref for Element {
    type Target = AnyContent;

    fn deref(&self) -> &AnyContent {
        &self.content
    }
}

impl DerefMut for Element {
    fn deref_mut(&mut self) -> &mut AnyContent {
        &mut self.content
    }
}
