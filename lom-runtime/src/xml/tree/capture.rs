//! Builds an [`Element`] from a reader's events.

use super::{AnyContent, Attribute, Bindings, Element, Node, QName};
use crate::xml::{self, Event, Reader, XSI};

/// The elements that are open, outermost first.
#[derive(Default)]
pub struct Capture(Vec<Element>);

impl Capture {
    /// Gives the element once its end is reached.
    pub fn accept(&mut self, event: Event, reader: &Reader<'_>) -> Option<Element> {
        let node = match event {
            Event::Start => {
                let attributes = reader
                    .attributes()
                    .map(|attribute| attribute_of(&attribute, reader))
                    .collect();
                let mut content = AnyContent {
                    attributes,
                    ..AnyContent::default()
                };
                reader
                    .declarations()
                    .for_each(|(prefix, _)| content.bindings.keep(prefix, reader));
                if self.0.is_empty() {
                    // Any word in it may be a qualified name in the default namespace.
                    content.bindings.keep("", reader);
                }
                self.0.push(Element {
                    name: QName::read(reader.name()),
                    content,
                });
                return None;
            }
            Event::Text => {
                add_text(&mut self.0.last_mut()?.children, reader.text());
                return None;
            }
            Event::End => {
                let mut element = self.0.pop()?;
                let AnyContent {
                    children, bindings, ..
                } = &mut element.content;
                for child in children {
                    if let Node::Text(text) = child {
                        bindings.keep_used(text, reader);
                    }
                }
                if self.0.is_empty() {
                    return Some(element);
                }
                Node::Element(element)
            }
            Event::Comment => Node::Comment(reader.text().into()),
            Event::Instruction => Node::Instruction {
                target: reader.target().into(),
                data: reader.text().into(),
            },
            Event::Eof => return None,
        };
        self.0.last_mut()?.children.push(node);
        None
    }
}

pub(super) fn add_text(children: &mut Vec<Node>, text: &str) {
    match children.last_mut() {
        Some(Node::Text(last)) => last.push_str(text),
        _ if text.is_empty() => {}
        _ => children.push(Node::Text(text.into())),
    }
}

pub(crate) fn attribute_of(attribute: &xml::Attribute<'_>, reader: &Reader<'_>) -> Attribute {
    let mut bindings = Bindings::default();
    bindings.keep_used(attribute.value, reader);
    if attribute.name.is(XSI, "type") && !attribute.value.contains(':') {
        bindings.keep("", reader);
    }
    Attribute {
        name: QName::read(attribute.name),
        value: attribute.value.into(),
        bindings,
    }
}
