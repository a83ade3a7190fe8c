//! The tree of one record as it was read, for rules and conversions that look at it as a whole.

use crate::input::each_event;
use lom_runtime::xml::{Event, Reader, trim};
use lom_runtime::{Capture, Element, Fault, Node};
use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

/// Builds a [`RecordTree`] from the events of one record.
#[derive(Default)]
pub(super) struct TreeBuilder {
    capture: Capture,
    /// The root element, once it has ended.
    root: Option<Element>,
    root_path: String,
}

impl TreeBuilder {
    /// Creates a builder for the record whose start tag the reader stands on. The capture must
    /// be one that records spans.
    pub fn new(capture: Capture, reader: &Reader<'_>) -> Self {
        Self {
            capture,
            root: None,
            root_path: reader.path(),
        }
    }

    pub fn accept(&mut self, event: Event, reader: &Reader<'_>) {
        self.root = self.capture.accept(event, reader);
    }

    pub fn finish(self) -> RecordTree {
        let is_complete = self.root.is_some();
        let mut root = self
            .root
            .or_else(|| self.capture.into_partial())
            .expect("the root's start tag has been accepted");
        root.name.local.make_ascii_lowercase();
        RecordTree {
            root,
            is_complete,
            root_path: self.root_path,
        }
    }
}

/// A record whose elements know their positions in the source.
pub(crate) struct RecordTree {
    /// The `lom` element. Its name is in lower case, however it was written.
    pub root: Element,
    /// Whether the record was read to its end. If not, the tree has what came before the fault.
    pub is_complete: bool,
    /// The path of the root as it was written, with any elements around the record.
    root_path: String,
}

impl RecordTree {
    /// Reads the record that has just started. The error is a fault in the XML itself.
    pub fn read(reader: &mut Reader<'_>) -> Result<Self, Fault> {
        let mut builder = TreeBuilder::new(Capture::with_spans(), reader);
        each_event(reader, |event, reader| builder.accept(event, reader))?;
        Ok(builder.finish())
    }

    /// Calls `visit` with each element and its ancestors, in document order.
    ///
    /// The ancestors start with the root, and end with the element's parent.
    pub fn walk<'t>(&'t self, mut visit: impl FnMut(&'t Element, &[&'t Element])) {
        visit(&self.root, &[]);

        // The depth is the input's to choose, so this is a loop, not recursion.
        let mut ancestors = vec![&self.root];
        let mut unvisited = vec![self.root.elements()];
        while let Some(siblings) = unvisited.last_mut() {
            if let Some(element) = siblings.next() {
                visit(element, &ancestors);
                ancestors.push(element);
                unvisited.push(element.elements());
            } else {
                ancestors.pop();
                unvisited.pop();
            }
        }
    }

    /// Gives each fault the path of its element. Each must have the [`span`] of some element.
    ///
    /// Elements do not know their parents, so one walk finds the paths of all the faults.
    pub fn set_paths(&self, faults: Vec<Fault>) -> Vec<Fault> {
        if faults.is_empty() {
            return faults;
        }

        let mut paths: HashMap<Range<usize>, String> = faults
            .iter()
            .map(|fault| (fault.span(), String::new()))
            .collect();
        self.walk(|element, ancestors| {
            if let Some(path) = paths.get_mut(&span(element)) {
                *path = self.path(element, ancestors);
            }
        });

        let with_path = |fault: Fault| {
            let path = paths[&fault.span()].clone();
            fault.path(path)
        };
        faults.into_iter().map(with_path).collect()
    }

    fn path(&self, element: &Element, ancestors: &[&Element]) -> String {
        let mut path = self.root_path.clone();
        for step in ancestors.iter().chain([&element]).skip(1) {
            path.push('/');
            path.push_str(&step.name.local);
        }
        path
    }
}

/// Returns where a diagnostic about an element of a [`RecordTree`] points: at its text, or else at
/// its name. No two elements have the same span.
pub(crate) fn span(element: &Element) -> Range<usize> {
    let spans = element
        .source_spans()
        .expect("a record's tree is built with spans");
    spans.text.as_ref().unwrap_or(&spans.name).clone()
}

/// Returns the trimmed text that stands directly in an element, without that of its children.
pub(crate) fn direct_text(element: &Element) -> Cow<'_, str> {
    // Nearly every element with a value has just one child.
    if let [Node::Text(text)] = &element.children[..] {
        return trim(text).into();
    }

    let mut joined = String::new();
    for node in &element.children {
        if let Node::Text(text) = node {
            joined.push_str(text);
        }
    }
    trim(&joined).to_owned().into()
}

/// Returns whether an element has text of its own, other than white space.
pub(crate) fn has_text(element: &Element) -> bool {
    !direct_text(element).is_empty()
}

/// Returns the children that are in the same namespace as their parent, and so are no extensions.
pub(crate) fn children(parent: &Element) -> impl Iterator<Item = &Element> {
    parent
        .elements()
        .filter(|child| child.name.namespace == parent.name.namespace)
}

/// Returns the elements at a path below an element, such as `title/string`.
pub(crate) fn select<'t>(from: &'t Element, path: &str) -> Vec<&'t Element> {
    let mut selected = Vec::new();
    add_selected(from, path, &mut selected);
    selected
}

/// Follows the first step of a path, and then the rest. The path bounds the recursion.
fn add_selected<'t>(parent: &'t Element, path: &str, selected: &mut Vec<&'t Element>) {
    let (name, rest) = path.split_once('/').unwrap_or((path, ""));
    for child in parent.elements() {
        // The local name is compared first, since it is short and usually differs.
        if child.name.local != name || child.name.namespace != parent.name.namespace {
            continue;
        }
        if rest.is_empty() {
            selected.push(child);
        } else {
            add_selected(child, rest, selected);
        }
    }
}

/// Returns those of the elements at a path that have text.
pub(crate) fn select_with_text<'t>(from: &'t Element, path: &str) -> Vec<&'t Element> {
    let mut selected = select(from, path);
    selected.retain(|element| has_text(element));
    selected
}

#[cfg(test)]
impl RecordTree {
    /// Reads a document that starts with the root's start tag, as far as it is well-formed.
    pub fn parse(xml: &str) -> Self {
        let source = lom_runtime::xml::Source::new(xml.as_bytes(), Default::default()).unwrap();
        let mut reader = Reader::new(&source);
        reader.advance().unwrap();

        let mut builder = TreeBuilder::new(Capture::with_spans(), &reader);
        let _ = each_event(&mut reader, |event, reader| builder.accept(event, reader));
        builder.finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use lom_runtime::Code;

    #[test]
    fn a_path_selects_neither_extensions_nor_their_text() {
        let xml = r#"<lom><a><b> 1<!---->2 <c>3</c></b><b/><b xmlns="urn:x">4</b></a></lom>"#;
        let tree = RecordTree::parse(xml);

        assert_eq!(select(&tree.root, "a/b").len(), 2);
        let with_text = select_with_text(&tree.root, "a/b");
        let texts: Vec<_> = with_text.into_iter().map(direct_text).collect();
        assert_eq!(texts, ["12"]);
    }

    #[test]
    fn a_fault_gets_the_path_as_written_even_in_a_record_that_is_cut_short() {
        let xml = "<LOM><a/><b><c> text </c>";
        let tree = RecordTree::parse(xml);
        assert!(!tree.is_complete);

        let span = span(select(&tree.root, "b/c")[0]);
        assert_eq!(&xml[span.clone()], "text");

        let faults = tree.set_paths(vec![Fault::new(Code::INVALID_VALUE, span, "")]);
        assert_eq!(faults[0].diagnostic().path, "/LOM/b/c");
    }
}
