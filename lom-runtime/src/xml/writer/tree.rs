//! Writes a tree of elements.

use super::Serializer;
use crate::diagnostic::Report;
use crate::limits::{Limit, Limits};
use crate::xml::Version;
use crate::xml::tree::{AnyContent, Element, Node};

impl Serializer {
    /// Writes an element with all that it holds. No white space is added inside it.
    pub fn element(&mut self, element: &Element, limits: &Limits) {
        // The limit also bounds this recursion, since a user can build a tree of any depth.
        if self.depth() >= limits.depth {
            self.report(limits.exceeded(Limit::Depth, 0..0));
            return;
        }
        self.open(element.name.clone());
        self.begin_content(element);
        self.children(element, limits);
        self.close();
    }

    /// Adds the attributes and bindings of `content` to the open start tag.
    ///
    /// The caller may add more of them before it calls [`children`](Self::children).
    pub fn begin_content(&mut self, content: &AnyContent) {
        self.verbatim();
        for attribute in &content.attributes {
            self.raw_attribute(attribute);
        }
        self.bind(&content.bindings);
    }

    /// Writes the children of `content` into the open element.
    pub fn children(&mut self, content: &AnyContent, limits: &Limits) {
        for child in &content.children {
            match child {
                Node::Element(element) => self.element(element, limits),
                Node::Text(text) => self.text(text),
                Node::Comment(text) => self.comment(text),
                Node::Instruction { target, data } => self.instruction(target, data),
            }
        }
    }
}

impl Element {
    /// Writes the element alone, with no XML declaration.
    ///
    /// # Errors
    ///
    /// Fails if the element cannot be written as well-formed XML 1.0 within the default limits. For
    /// example, a name may be no XML name, or a comment may hold `--`.
    pub fn to_xml(&self) -> Result<String, Report> {
        let mut serializer = Serializer::new(Version::V1_0);
        serializer.element(self, &Limits::default());
        let xml = serializer.finish()?;

        // Reading it back finds what the serializer does not check: a character that XML forbids,
        // or an attribute that appears twice.
        Self::from_xml(&xml).map_err(Report::unlocated)?;
        Ok(xml)
    }
}
