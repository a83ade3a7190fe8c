//! Collects, while a document is read, what no field stands for.

use crate::xml::tree::{DocumentMarkup, ElementMarkup, ElementPath, Node};
use crate::xml::{Event, Reader, Source, is_name_char};
use std::collections::{BTreeMap, BTreeSet};

/// Builds the markup of a document from what the typed reader hands over.
#[derive(Debug, Default)]
pub(super) struct Keeper {
    markup: DocumentMarkup,
    /// By the offset of each element's name. Few documents keep anything below the root, so the
    /// typed read tracks no paths.
    elements: BTreeMap<usize, ElementMarkup>,
    /// The prefixes that have stood for more than one namespace so far.
    rebound: BTreeSet<String>,
}

impl Keeper {
    /// Returns what is kept for the open element, to add to it.
    pub fn element(&mut self, xml: &Reader<'_>) -> &mut ElementMarkup {
        self.elements.entry(xml.name_span().start).or_default()
    }

    /// Returns what is kept for the open element, if there is anything.
    #[inline]
    pub fn existing_element(&mut self, xml: &Reader<'_>) -> Option<&mut ElementMarkup> {
        if self.elements.is_empty() {
            return None;
        }
        self.elements.get_mut(&xml.name_span().start)
    }

    /// Takes back what is kept for the open element, for a value that can hold it itself.
    pub fn take_element(&mut self, xml: &Reader<'_>) -> Option<ElementMarkup> {
        self.elements.remove(&xml.name_span().start)
    }

    /// Returns all that is kept for single elements so far.
    pub fn elements(&self) -> impl Iterator<Item = &ElementMarkup> {
        self.elements.values()
    }

    /// Keeps the prefixes that the open element declares.
    ///
    /// Any string may use them, as an XPath does. They all go to the root, where they are in scope
    /// wherever an edit moves that string.
    pub fn keep_declarations(&mut self, xml: &Reader<'_>) {
        let is_root = xml.depth() == 1;
        for (prefix, namespace) in xml.declarations() {
            // The writer needs the default namespace for the names of elements. And XML 1.1 can
            // undeclare a prefix, which leaves nothing to keep.
            if !is_root && (prefix.is_empty() || namespace.is_empty()) {
                continue;
            }
            match self.markup.bindings.get(prefix) {
                None => self.markup.bindings.keep(prefix, xml),
                Some(first) if first == namespace => {}
                Some(_) => {
                    self.rebound.insert(prefix.into());
                }
            }
        }
    }

    /// Returns whether a value can use a prefix that the root will not declare as it is meant.
    #[inline]
    pub fn has_rebound_prefixes(&self) -> bool {
        !self.rebound.is_empty()
    }

    /// Keeps, for the open element, each such prefix that one of its values may use.
    #[cold]
    pub fn keep_rebound_prefixes(&mut self, value: &str, xml: &Reader<'_>) {
        for prefix in possible_prefixes(value) {
            if self.rebound.contains(prefix) {
                self.element(xml).bindings.keep(prefix, xml);
            }
        }
    }

    /// Adds to `used` each such prefix that the values of the current event may use.
    #[cold]
    pub fn note_rebound_prefixes(
        &self,
        event: Event,
        xml: &Reader<'_>,
        used: &mut BTreeSet<String>,
    ) {
        let values = match event {
            Event::Start => Vec::from_iter(xml.attributes().map(|attribute| attribute.value)),
            Event::Text => vec![xml.text()],
            _ => return,
        };
        for prefix in values.into_iter().flat_map(possible_prefixes) {
            used.extend(self.rebound.get(prefix).cloned());
        }
    }

    /// Keeps the current processing instruction, which is before the root element.
    pub fn keep_before_root(&mut self, xml: &Reader<'_>) {
        self.markup.before.push(instruction(xml));
    }

    /// Keeps the current processing instruction, which is after the root element.
    pub fn keep_after_root(&mut self, xml: &Reader<'_>) {
        self.markup.after.push(instruction(xml));
    }

    /// Returns the markup, once all of `source` has been read without a fault.
    ///
    /// This reads the document again to find the paths, and stops at the last element that needs
    /// one.
    pub fn finish(self, source: &Source<'_>) -> DocumentMarkup {
        let mut markup = self.markup;
        markup.version = source.version();
        markup.doctype = source.doctype_text().map(String::from);

        let mut kept = self.elements.into_iter().peekable();
        let mut reader = Reader::new(source);
        let mut open = ElementPath::default();
        while kept.peek().is_some() {
            match reader.advance().expect("the document has been read once") {
                Event::Start => open.open(reader.name().local),
                Event::End => open.close(),
                Event::Text | Event::Comment | Event::Instruction => {}
                Event::Eof => unreachable!("all that is kept has an element"),
            }
            let offset = reader.name_span().start;
            if let Some((_, element)) = kept.next_if(|(start, _)| *start == offset) {
                markup.insert(&open.path, element);
            }
        }
        markup
    }
}

/// Returns each word of a value that could be a prefix. That needs no colon in a list such as
/// `mc:Ignorable`, and a hyphen before it may be a minus.
fn possible_prefixes(value: &str) -> impl Iterator<Item = &str> {
    let words = value.split(|c| c == ':' || !is_name_char(c));
    let after_minus = words
        .clone()
        .filter_map(|word| Some(word.rsplit_once('-')?.1));
    words.chain(after_minus).filter(|word| !word.is_empty())
}

fn instruction(xml: &Reader<'_>) -> Node {
    Node::Instruction {
        target: xml.target().into(),
        data: xml.text().into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Limits;

    /// Gives a keeper the declarations and the text of every element.
    fn markup_of(xml: &str) -> DocumentMarkup {
        let source = Source::new(xml.as_bytes(), Limits::default()).unwrap();
        let mut reader = Reader::new(&source);
        let mut keeper = Keeper::default();
        loop {
            match reader.advance().unwrap() {
                Event::Start => keeper.keep_declarations(&reader),
                Event::Text => keeper.keep_rebound_prefixes(reader.text(), &reader),
                Event::Eof => return keeper.finish(&source),
                _ => {}
            }
        }
    }

    #[test]
    fn inner_prefixes_go_to_the_root() {
        let markup = markup_of("<r><a xmlns='urn:a' xmlns:p='urn:p'/><b xmlns:p='urn:p'/></r>");
        assert_eq!(Vec::from_iter(markup.bindings.iter()), [("p", "urn:p")]);
        assert!(!markup.has_inner_elements());
    }

    #[test]
    fn a_rebound_prefix_is_found_without_its_colon_and_after_a_minus() {
        let markup = markup_of(
            "<r xmlns:p='urn:1'><a xmlns:p='urn:2'><b>q p</b><c>1-p:x</c><d>up</d></a></r>",
        );
        assert_eq!(Vec::from_iter(markup.paths()), ["/a[1]/b[1]", "/a[1]/c[1]"]);
    }

    #[test]
    fn a_rebound_prefix_is_kept_by_the_path_of_the_value_that_uses_it() {
        let markup =
            markup_of("<r xmlns:p='urn:1'><a/><b/><a xmlns:p='urn:2'><c>x</c><c>p:x</c></a></r>");
        let elements = markup.elements();
        assert_eq!(Vec::from_iter(elements.keys()), ["/a[2]/c[2]"]);
        assert_eq!(elements["/a[2]/c[2]"].bindings.get("p"), Some("urn:2"));
    }
}
