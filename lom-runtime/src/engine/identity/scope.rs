//! One identity constraint, while the element that declares it is open.

use super::node_table::Keys;
use super::target::{Field, FieldValue, Target};
use super::xpath::Query;
use crate::diagnostic::{Code, Fault};
use crate::engine::faults::Faults;
use crate::phrase::quote;
use crate::tables::{Constraint, ConstraintId, ConstraintKind, NameTest, Step, Tables, XPath};
use crate::xml::Reader;

/// Stands between the values of a key. XML cannot contain a NUL, so the values stay apart.
const FIELD_SEPARATOR: &str = "\0;";

/// One constraint on one open element.
#[derive(Debug)]
pub(super) struct InScope<'t> {
    pub tables: &'t Tables,
    pub id: ConstraintId,
    /// The depth of the element.
    pub depth: usize,
    /// The keys of its targets so far, if it is a unique or key constraint.
    pub keys: Keys,
    /// The keys that its targets refer to, if it is a keyref.
    pub references: Vec<Reference>,
}

/// A key that a keyref needs.
#[derive(Debug)]
pub(super) struct Reference {
    pub key: String,
    /// The fault if no node has the key. It is made at once, while the reader knows the path.
    pub fault: Fault,
}

impl<'t> InScope<'t> {
    pub fn new(tables: &'t Tables, id: ConstraintId, depth: usize) -> Self {
        Self {
            tables,
            id,
            depth,
            keys: Keys::default(),
            references: Vec::new(),
        }
    }

    pub fn definition(&self) -> &'t Constraint {
        &self.tables[self.id]
    }

    pub fn is_key(&self) -> bool {
        self.definition().kind == ConstraintKind::Key
    }

    fn name(&self) -> &'t str {
        &self.tables[self.definition().name].local
    }

    /// The selector, and then each field.
    fn paths(&self) -> &'t [XPath] {
        &self.tables.paths[self.definition().paths.range()]
    }

    pub fn selector(&self) -> Query<'t> {
        Query {
            tables: self.tables,
            path: &self.paths()[0],
            depth: self.depth,
        }
    }

    pub fn fields(&self) -> &'t [XPath] {
        &self.paths()[1..]
    }

    /// Reports a fault of one field at the current element.
    #[cold]
    pub fn report_field(&self, field: usize, why: &str, reader: &Reader<'_>, faults: &mut Faults) {
        let path = quote(&self.fields()[field].text);
        let message = format!("the field {path} of `{}` {why}", self.name());
        faults.element(reader, Code::KEY_FIELD, message, None);
    }

    /// Reports a field that a key lacks.
    ///
    /// A child's marker is there whenever the child is. So a key over one only serves to require
    /// that child, and its author thinks of it in those terms.
    #[cold]
    fn report_absent(&self, field: usize, reader: &Reader<'_>, faults: &mut Faults) {
        let Some(children) = self.children_before_marker(&self.fields()[field]) else {
            return self.report_field(field, "is absent", reader, faults);
        };
        let message = format!("`{}` lacks `{}`", reader.name().qname, children.join("/"));
        faults.element(reader, Code::KEY_FIELD, message, None);
    }

    /// Reports a field that selects a second node, unless that is the marker of a child which has
    /// just been refused as a repeat.
    #[cold]
    pub fn report_second_node(&self, field: usize, reader: &Reader<'_>, faults: &mut Faults) {
        let is_refused_repeat = faults.as_mut_slice().last().is_some_and(|last| {
            last.diagnostic().code == Code::REPEATED_ELEMENT && last.span() == reader.name_span()
        });
        if !is_refused_repeat || self.children_before_marker(&self.fields()[field]).is_none() {
            self.report_field(field, "selects more than one node", reader, faults);
        }
    }

    /// Returns the names on a path such as `general/title/@marker`.
    fn children_before_marker(&self, path: &XPath) -> Option<Vec<&'t str>> {
        let (last, children) = path.steps.split_last()?;
        if *last != Step::Attribute(NameTest::Name(self.tables.marker?)) || children.is_empty() {
            return None;
        }
        let name = |step: &Step| match *step {
            Step::Child(NameTest::Name(name)) => Some(&*self.tables[name].local),
            _ => None,
        };
        children.iter().map(name).collect()
    }

    /// Reports a field that selects an element with children.
    #[cold]
    pub fn report_complex_field(&self, field: usize, reader: &Reader<'_>, faults: &mut Faults) {
        let path = &self.fields()[field].text;
        let message = format!(
            "the field {} of `{}` selects an element that has no simple value",
            quote(path),
            self.name()
        );
        let help = self.tables.marker.filter(|_| self.is_key()).map(|marker| {
            let marker = &self.tables[marker].local;
            format!("to require the element, the schema's field must be `{path}/@{marker}`")
        });
        faults.element(reader, Code::KEY_FIELD, message, help);
    }

    /// Takes the key of a target that is ending.
    pub fn complete(&mut self, target: &Target, reader: &Reader<'_>, faults: &mut Faults) {
        let mut values = Vec::new();
        for (index, field) in target.fields.iter().enumerate() {
            match field {
                Field::Value(value) => values.push(value),
                // Only a key needs every field (`cvc-identity-constraint` 4.2.1).
                Field::Absent if self.is_key() => {
                    self.report_absent(index, reader, faults);
                }
                Field::Absent | Field::NoValue => {}
            }
        }
        // A target takes part only if all its fields have values (`cvc-identity-constraint` 4).
        if values.len() < target.fields.len() {
            return;
        }

        let parts: Vec<&str> = values.iter().map(|value| value.key.as_str()).collect();
        let key = parts.join(FIELD_SEPARATOR);
        let name = self.name();
        // A keyref may repeat its values, and is resolved when its scope ends.
        if let ConstraintKind::KeyRef(referred) = self.definition().kind {
            let message = format!(
                "{} is no value of `{}`, as the keyref `{name}` requires",
                quote_all(&values),
                self.tables[self.tables[referred].name].local
            );
            let fault = Fault::new(Code::DANGLING_REFERENCE, reader.name_span(), message)
                .path(reader.path());
            self.references.push(Reference { key, fault });
        } else if !self.keys.insert(key) {
            let message = format!(
                "{} occurs twice in `{}`, but `{name}` requires it to be unique",
                quote_all(&values),
                reader.name_at(self.depth).qname
            );
            faults.element(reader, Code::DUPLICATE_VALUE, message, None);
        }
    }
}

fn quote_all(values: &[&FieldValue]) -> String {
    let quoted: Vec<String> = values.iter().map(|value| quote(&value.text)).collect();
    quoted.join(", ")
}
