//! Writes a tree of elements.

use super::serializer::Serializer;
use crate::diagnostic::Report;
use crate::limits::Limits;
use crate::xml::tree::{AnyContent, Element, Node, Origin};
use crate::xml::version::Version;

impl Serializer {
    /// Writes an element with all that it holds. White space is added only where its origin allows.
    pub fn element(&mut self, element: &Element, limits: &Limits) {
        if !self.check_depth(limits) {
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
        if !content.may_be_indented() {
            self.verbatim();
        }
        self.set_typed(!matches!(content.origin, Origin::Plain));
        for attribute in &content.attributes {
            self.raw_attribute(attribute);
        }
        self.bind(&content.bindings);
    }

    /// Writes the comments and processing instructions before or after the root element, each on a
    /// line of its own.
    pub fn outside_root(&mut self, nodes: &[Node]) {
        for node in nodes {
            match node {
                Node::Comment(text) => self.comment(text),
                Node::Instruction { target, data } => self.instruction(target, data),
                Node::Element(_) | Node::Text(_) => {
                    self.refuse("text and elements cannot stand outside the root element".into());
                }
            }
            self.end_line();
        }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Code;

    #[test]
    fn what_was_read_is_written_the_same() {
        let cases = [
            r#"<a b="&quot;&#10;">1 &lt; 2<!-- c --><?d e?><?f?><g/></a>"#,
            r#"<a xmlns="urn:a"><b xmlns=""/></a>"#,
            r#"<p:a xmlns:p="urn:p" p:b="1" xml:lang="en"><p:c xmlns:p="urn:other"/></p:a>"#,
        ];
        for xml in cases {
            assert_eq!(Element::from_xml(xml).unwrap().to_xml().unwrap(), xml);
        }
    }

    #[test]
    fn a_child_takes_along_the_prefixes_that_its_values_use() {
        let xml = r#"<a xmlns:p="urn:p" xmlns:q="urn:q" xmlns:r="urn:r"><b c="p:x">q:y</b></a>"#;
        let root = Element::from_xml(xml).unwrap();
        assert_eq!(
            root.elements().next().unwrap().to_xml().unwrap(),
            r#"<b xmlns:p="urn:p" xmlns:q="urn:q" c="p:x">q:y</b>"#
        );
    }

    #[test]
    fn what_xml_cannot_hold_is_refused() {
        let element = || Element::new("", "a");
        let mut with_comment = element();
        with_comment.children.push(Node::Comment("a--b".into()));
        let mut too_deep = element();
        for _ in 0..Limits::default().depth {
            too_deep = element().with_child(too_deep);
        }

        let cases = [
            (Element::new("", "1"), Code::UNREPRESENTABLE),
            (
                element().with_attribute("", "xmlns", "urn:a"),
                Code::UNREPRESENTABLE,
            ),
            (with_comment, Code::UNREPRESENTABLE),
            (element().with_text("\u{0}"), Code::NOT_WELL_FORMED),
            (too_deep, Code::LIMIT),
        ];
        for (element, code) in cases {
            let diagnostics = element.to_xml().unwrap_err().into_diagnostics();
            assert_eq!(diagnostics[0].code, code);
        }
    }
}
