//! Tests a selector or a field against the names of the open elements.

use crate::tables::{NameTest, Step, Tables, XPath};
use crate::xml::Reader;

/// A path, and the open element that it starts from.
#[derive(Clone, Copy)]
pub(super) struct Query<'q> {
    pub tables: &'q Tables,
    pub path: &'q XPath,
    /// The depth of the element that it starts from.
    pub depth: usize,
}

/// What one alternative of a path selects in the current start tag.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Selection {
    Element,
    Attributes(NameTest),
}

impl Query<'_> {
    /// Whether the path leads to the current element, or to attributes that it could have.
    pub fn reaches(self, reader: &Reader<'_>) -> bool {
        self.selections(reader).next().is_some()
    }

    /// Whether it selects the current element itself.
    pub fn selects_element(self, reader: &Reader<'_>) -> bool {
        self.selections(reader)
            .any(|selection| selection == Selection::Element)
    }

    /// Whether it selects the current element's attribute of this name.
    pub fn selects_attribute(self, namespace: &str, local: &str, reader: &Reader<'_>) -> bool {
        self.selections(reader).any(|selection| match selection {
            Selection::Attributes(test) => self.passes(test, namespace, local),
            Selection::Element => false,
        })
    }

    fn selections(self, reader: &Reader<'_>) -> impl Iterator<Item = Selection> {
        let alternatives = self.path.steps.split(|step| *step == Step::Or);
        alternatives.filter_map(move |steps| self.selection(steps, reader))
    }

    /// What an alternative selects, if it leads to the current element.
    fn selection(self, steps: &[Step], reader: &Reader<'_>) -> Option<Selection> {
        let (descends, steps) = match steps {
            [Step::Descend, rest @ ..] => (true, rest),
            _ => (false, steps),
        };
        let (selection, children) = match steps {
            [rest @ .., Step::Attribute(test)] => (Selection::Attributes(*test), rest),
            _ => (Selection::Element, steps),
        };

        // Each child step goes down one level, and a leading `.//` goes down any number.
        let distance = reader.depth() - self.depth;
        if distance < children.len() || (distance > children.len() && !descends) {
            return None;
        }
        // So the last step is for the current element, the one before for its parent, and so on.
        for (levels_up, step) in children.iter().rev().enumerate() {
            let name = reader.name_at(reader.depth() - levels_up);
            match *step {
                Step::Child(test) if self.passes(test, name.namespace, name.local) => {}
                _ => return None,
            }
        }
        Some(selection)
    }

    fn passes(self, test: NameTest, namespace: &str, local: &str) -> bool {
        match test {
            NameTest::Any => true,
            NameTest::Namespace(name) => self.tables[name].namespace == namespace,
            NameTest::Name(name) => self.tables[name].key() == (local, namespace),
        }
    }
}
