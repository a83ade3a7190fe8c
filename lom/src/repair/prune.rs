//! Reads a tree into a generated type, after taking out whatever the schema refuses.
//!
//! The engine validates text, not trees. So the tree is written and validated, and each fault is
//! traced back to its element by the element's index in document order.

use lom_runtime::typed::element_to_xml;
use lom_runtime::xml::{Event, Reader, Source, Version, is_blank};
use lom_runtime::{Attribute, Code, Document, Element, Fault, Limits, Node, Report, Validator};
use std::collections::HashMap;
use std::mem;

/// A part of a record that its types cannot hold.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Untyped {
    /// The path of the part in the record, such as `/lom/lifeCycle/contribute/date/dateTime`.
    pub path: String,
    /// Why the schema refuses the part.
    pub reason: String,
    /// The original content.
    pub content: Piece,
}

/// An element, an attribute or text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece {
    /// An element, with all that is in it.
    Element(Element),
    /// An attribute.
    Attribute(Attribute),
    /// Text where the schema allows none.
    Text(String),
}

impl Piece {
    /// Returns the text. For an element that includes the text of its descendants, and for an
    /// attribute it is the value.
    pub fn text(&self) -> String {
        match self {
            Self::Element(element) => element.text(),
            Self::Attribute(attribute) => attribute.value.clone(),
            Self::Text(text) => text.clone(),
        }
    }
}

/// A typed record, and what had to be taken out so that it could be read.
pub(crate) struct Pruned<T> {
    pub record: T,
    pub untyped: Vec<Untyped>,
}

/// Reads a tree into a generated type, without whatever the type's schema refuses in it.
///
/// # Errors
///
/// Fails if the root element itself is refused, or if the tree exceeds a limit.
pub(crate) fn read_pruned<T: Document>(
    mut root: Element,
    version: Version,
    limits: Limits,
) -> Result<Pruned<T>, Report> {
    let validator = Validator::new(T::tables()).limits(limits);
    let mut untyped = Vec::new();

    // Taking a child out can leave its parent incomplete, so one round may not be enough. The loop
    // ends, because every round makes the tree smaller.
    loop {
        let xml = element_to_xml(&root, version, limits)?;
        let report = match validator.read(&xml) {
            Ok(record) => return Ok(Pruned { record, untyped }),
            Err(report) => report,
        };

        let mut pruner = Pruner {
            refusals: find_refusals(&xml, &validator)?,
            next_index: 0,
            untyped: Vec::new(),
        };
        pruner.prune(&mut root, "");
        if pruner.untyped.is_empty() {
            return Err(report.unlocated());
        }
        untyped.extend(pruner.untyped);
    }
}

/// What the schema refuses in one element. Each string is the engine's reason.
#[derive(Default)]
struct Refusal {
    /// The element as a whole.
    element: Option<String>,
    /// The text between its children.
    text: Option<String>,
    /// Some of its attributes, by their index in the start tag.
    attributes: HashMap<usize, String>,
}

/// The refusals in a tree, by the index of their element in document order.
type Refusals = HashMap<usize, Refusal>;

/// Validates a document, and says for each fault what must go to be rid of it.
fn find_refusals(xml: &str, validator: &Validator<'_>) -> Result<Refusals, Report> {
    let source = Source::new(xml.as_bytes(), validator.current_limits())?;
    let mut reader = Reader::new(&source);
    let mut engine = validator.binding_engine();

    let mut refusals = Refusals::new();
    let mut open = Vec::new();
    let mut next_index = 0;
    loop {
        let event = reader
            .advance()
            .map_err(|fault| source.report(vec![fault]))?;
        if event == Event::Eof {
            return Ok(refusals);
        }
        if event == Event::Start {
            open.push(next_index);
            next_index += 1;
        }

        engine.accept(event, &reader);
        if !open.is_empty() {
            for fault in engine.take_faults() {
                refuse(&mut refusals, fault, event, &reader, &open);
            }
        }

        if event == Event::End {
            open.pop();
        }
    }
}

/// Records what must go because of a fault that the engine found at the reader's current event.
///
/// `open` has the index of each open element, outermost first.
fn refuse(
    refusals: &mut Refusals,
    fault: Fault,
    event: Event,
    reader: &Reader<'_>,
    open: &[usize],
) {
    let (&current, ancestors) = open.split_last().expect("an element is open");
    let offset = fault.span().start;
    let attribute = reader
        .attributes()
        .position(|attribute| attribute.span.contains(&offset));
    let diagnostic = fault.unlocated();
    let reason = diagnostic.message;

    match (event, attribute) {
        (Event::Start, Some(index)) => {
            let refusal = refusals.entry(current).or_default();
            refusal.attributes.entry(index).or_insert(reason);
        }
        // This element shows that an earlier sibling is missing, which is the parent's fault.
        (Event::Start, None) if diagnostic.code == Code::MISSING_ELEMENT => {
            let &parent = ancestors.last().expect("the root has no siblings");
            refusals.entry(parent).or_default().element = Some(reason);
        }
        (Event::Text, _) => refusals.entry(current).or_default().text = Some(reason),
        _ => {
            let refusal = refusals.entry(current).or_default();
            refusal.element.get_or_insert(reason);
        }
    }
}

/// Walks a tree in document order, and takes out what was refused.
struct Pruner {
    refusals: Refusals,
    /// The index of the next element. It must count exactly as `find_refusals` does.
    next_index: usize,
    untyped: Vec<Untyped>,
}

impl Pruner {
    /// Prunes the attributes and the content of an element that stays.
    fn prune(&mut self, element: &mut Element, parent_path: &str) {
        let path = format!("{parent_path}/{}", element.name.local);
        let refusal = self.refusals.remove(&self.next_index).unwrap_or_default();
        self.next_index += 1;

        // `refusal.element` is the parent's to act on. So the root is never taken out.
        self.prune_attributes(element, &path, &refusal);
        for node in mem::take(&mut element.children) {
            match (node, &refusal.text) {
                (Node::Element(mut child), _) => {
                    if let Some(reason) = self.reason_to_remove_next() {
                        self.remove_element(child, &path, &reason);
                    } else {
                        self.prune(&mut child, &path);
                        element.children.push(Node::Element(child));
                    }
                }
                // Where text is refused, white space goes too, but is not worth a report.
                (Node::Text(text), Some(_)) if is_blank(&text) => {}
                (Node::Text(text), Some(reason)) => {
                    self.set_aside(path.clone(), reason, Piece::Text(text));
                }
                (node, _) => element.children.push(node),
            }
        }
    }

    fn prune_attributes(&mut self, element: &mut Element, path: &str, refusal: &Refusal) {
        let attributes = mem::take(&mut element.attributes);
        for (index, attribute) in attributes.into_iter().enumerate() {
            if let Some(reason) = refusal.attributes.get(&index) {
                let path = format!("{path}/@{}", attribute.name.local);
                self.set_aside(path, reason, Piece::Attribute(attribute));
            } else {
                element.attributes.push(attribute);
            }
        }
    }

    /// Returns why the next element is refused as a whole, if it is.
    fn reason_to_remove_next(&self) -> Option<String> {
        self.refusals.get(&self.next_index)?.element.clone()
    }

    fn remove_element(&mut self, element: Element, parent_path: &str, reason: &str) {
        self.next_index += count_elements(&element);
        let path = format!("{parent_path}/{}", element.name.local);
        self.set_aside(path, reason, Piece::Element(element));
    }

    fn set_aside(&mut self, path: String, reason: &str, content: Piece) {
        self.untyped.push(Untyped {
            path,
            reason: reason.into(),
            content,
        });
    }
}

/// Counts an element and all its descendants.
fn count_elements(element: &Element) -> usize {
    let mut count = 1;
    for child in element.elements() {
        count += count_elements(child);
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generated::custom::Lom;

    #[test]
    fn each_fault_is_traced_to_its_own_element() {
        let xml = r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM">
            <unknown><a/><b><c/></b></unknown>
            <general><title><string colour="red" language="en">Tides</string></title></general>
            <technical><size>big</size><location>here</location></technical>
        </lom>"#;
        let root = Element::from_xml(xml).unwrap();
        let pruned = read_pruned::<Lom>(root, Version::V1_0, Limits::default()).unwrap();

        let paths: Vec<&str> = pruned.untyped.iter().map(|part| &*part.path).collect();
        let expected = [
            "/lom/unknown",
            "/lom/general/title/string/@colour",
            "/lom/technical/size",
        ];
        assert_eq!(paths, expected);
        assert_eq!(pruned.record.title("en"), Some("Tides"));
        assert_eq!(pruned.record.technical.unwrap().location[0].value, "here");
    }
}
