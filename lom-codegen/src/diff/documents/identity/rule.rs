//! An identity constraint with its names spelled out, so that those of two schemas can be compared.

use crate::model::Schema;
use lom_runtime::tables::{
    ConstraintId, ConstraintKind, ElementId, Name, NameTest, Step, Tables, XPath,
};
use std::collections::BTreeSet;

/// An `xs:unique`, an `xs:key` or an `xs:keyref`.
pub(super) struct Rule<'s> {
    /// Its row. One that has become a bit test has none.
    pub id: Option<ConstraintId>,
    pub kind: ConstraintKind,
    pub selector: Paths<'s>,
    pub fields: Vec<Paths<'s>>,
}

/// The alternatives of a selector or a field.
pub(super) type Paths<'s> = BTreeSet<Path<'s>>;

#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Path<'s> {
    /// Whether it starts with `.//`.
    pub descends: bool,
    pub children: Vec<Test<'s>>,
    /// The last step, if that leads to an attribute.
    pub attribute: Option<Test<'s>>,
}

/// The names that a step matches. A part that is `None` can be anything.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Test<'s> {
    namespace: Option<&'s str>,
    local: Option<&'s str>,
}

impl<'s> Rule<'s> {
    pub fn new(tables: &'s Tables, id: ConstraintId) -> Self {
        let constraint = &tables[id];
        let mut paths = tables.paths[constraint.paths.range()]
            .iter()
            .map(|xpath| paths(tables, xpath));
        Self {
            id: Some(id),
            kind: constraint.kind,
            selector: paths.next().expect("a constraint has a selector"),
            fields: paths.collect(),
        }
    }

    /// Returns the constraints of an element, with the one that `lower` has made a bit test.
    pub fn all_of(schema: &'s Schema, element: ElementId) -> Vec<Self> {
        let tables = &schema.tables;
        let rows = tables[element].constraints.range();
        let mut rules: Vec<Self> = rows
            .map(|row| Self::new(tables, ConstraintId::from_index(row)))
            .collect();
        if tables[element].once_only {
            let marker = tables.marker.expect("a bit test has a marker");
            let selector = Path {
                children: vec![Test::default()],
                ..Path::default()
            };
            let field = Path {
                attribute: Some(Test::new(tables, NameTest::Name(marker))),
                ..Path::default()
            };
            rules.push(Self {
                id: None,
                kind: ConstraintKind::Unique,
                selector: Paths::from([selector]),
                fields: vec![Paths::from([field])],
            });
        }
        rules
    }

    pub fn has_same_paths(&self, other: &Self) -> bool {
        self.selector == other.selector && self.fields == other.fields
    }

    /// Whether each element that satisfies this `xs:unique` or `xs:key` satisfies another.
    pub fn implies(&self, other: &Self) -> bool {
        use ConstraintKind::{Key, Unique};
        let is_as_strong = matches!(
            (self.kind, other.kind),
            (Key, Key | Unique) | (Unique, Unique)
        );
        // The order of the fields matters only to a keyref.
        let has_fields_of =
            |a: &Self, b: &Self| b.fields.iter().all(|field| a.fields.contains(field));
        // One target has nothing to differ from, so it can do with fewer fields.
        is_as_strong
            && other.selector.is_subset(&self.selector)
            && has_fields_of(self, other)
            && (other.selects_only_itself() || has_fields_of(other, self))
    }

    /// Returns the local names of the children that a key with the selector `.` requires. That is
    /// how a schema requires one member of a repeated choice.
    pub fn required_children(&self) -> Vec<&'s str> {
        if self.kind != ConstraintKind::Key || !self.selects_only_itself() {
            return Vec::new();
        }
        let first_child = |field: &Paths<'s>| match Vec::from_iter(field)[..] {
            [only] if !only.descends => only.children.first()?.local,
            _ => None,
        };
        self.fields.iter().filter_map(first_child).collect()
    }

    fn selects_only_itself(&self) -> bool {
        self.selector.iter().all(|path| *path == Path::default())
    }
}

impl<'s> Test<'s> {
    fn new(tables: &'s Tables, test: NameTest) -> Self {
        match test {
            NameTest::Any => Self::default(),
            NameTest::Namespace(name) => Self {
                namespace: Some(&tables[name].namespace),
                local: None,
            },
            NameTest::Name(name) => Self {
                namespace: Some(&tables[name].namespace),
                local: Some(&tables[name].local),
            },
        }
    }

    pub fn passes(self, name: &Name) -> bool {
        self.namespace
            .is_none_or(|namespace| namespace == name.namespace)
            && self.local.is_none_or(|local| local == name.local)
    }
}

fn paths<'s>(tables: &'s Tables, xpath: &XPath) -> Paths<'s> {
    let mut paths = Paths::new();
    let mut path = Path::default();
    for step in xpath.steps.iter() {
        match *step {
            Step::Descend => path.descends = true,
            Step::Child(test) => path.children.push(Test::new(tables, test)),
            Step::Attribute(test) => path.attribute = Some(Test::new(tables, test)),
            Step::Or => {
                paths.insert(std::mem::take(&mut path));
            }
        }
    }
    paths.insert(path);
    paths
}
