//! Builds an [`Element`] from a reader's events.

use super::{AnyContent, Attribute, Bindings, Element, Node, QName, Spans};
use crate::xml::{self, Event, Reader, XSI, is_blank};

/// Builds the tree of one element from a reader's events.
#[derive(Debug, Default)]
pub struct Capture {
    /// The elements that are open, outermost first.
    open: Vec<Element>,
    records_spans: bool,
}

impl Capture {
    /// Creates a capture that also records the [`Spans`] of each element.
    pub fn with_spans() -> Self {
        Self {
            open: Vec::new(),
            records_spans: true,
        }
    }

    /// Returns what has been read of an element whose end was never reached.
    pub fn into_partial(mut self) -> Option<Element> {
        let mut element = self.open.pop()?;
        while let Some(parent) = self.open.pop() {
            element = parent.with_child(element);
        }
        Some(element)
    }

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
                if self.open.is_empty() {
                    // Any word in it may be a qualified name in the default namespace.
                    content.bindings.keep("", reader);
                }
                if self.records_spans {
                    content.spans.0 = Some(Box::new(Spans {
                        name: reader.name_span(),
                        text: None,
                    }));
                }
                self.open.push(Element {
                    name: QName::read(reader.name()),
                    content,
                });
                return None;
            }
            Event::Text => {
                let content = &mut self.open.last_mut()?.content;
                add_text(&mut content.children, reader.text());
                if let Some(spans) = &mut content.spans.0
                    && spans.text.is_none()
                    && !is_blank(reader.text())
                {
                    spans.text = Some(reader.trimmed(reader.span()));
                }
                return None;
            }
            Event::End => {
                let mut element = self.open.pop()?;
                let AnyContent {
                    children, bindings, ..
                } = &mut element.content;
                for child in children {
                    if let Node::Text(text) = child {
                        bindings.keep_used(text, reader);
                    }
                }
                if self.open.is_empty() {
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
        self.open.last_mut()?.children.push(node);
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
