//! `xs:unique`, `xs:key` and `xs:keyref`, checked as the events pass (`cvc-identity-constraint`).

use super::Mode;
use super::attributes::{AttributeRole, absent};
use super::faults::Faults;
use crate::datatype::{self, Valid};
use crate::diagnostic::{Code, Fault};
use crate::phrase::quote;
use crate::tables::{
    ComplexType, Constraint, ConstraintId, ConstraintKind, NameTest, Span, Step, Tables, XPath,
};
use crate::xml::{Reader, Scope};
use std::collections::hash_map::{Entry, HashMap};

#[derive(Default)]
pub(super) struct Identity<'t> {
    runs: Vec<Run<'t>>,
    targets: Vec<Target>,
    /// Open elements that are the value of a field.
    waiting: Vec<Waiting>,
    /// Keys that have risen from descendants to the open element at a depth, for keyrefs there or above.
    risen: Vec<(usize, ConstraintId, Keys)>,
}

/// Each key, and whether only one node has it. A key that rises from two children is withdrawn.
type Keys = HashMap<String, bool>;

/// One constraint on one open element.
struct Run<'t> {
    tables: &'t Tables,
    id: ConstraintId,
    depth: usize,
    keys: Keys,
    /// Each key that a keyref needs, and the fault if it is absent.
    references: Vec<(String, Fault)>,
}

/// An open element that a selector chose.
struct Target {
    run: usize,
    depth: usize,
    fields: Vec<Field>,
}

struct Waiting {
    target: usize,
    field: usize,
    depth: usize,
}

#[derive(Clone, PartialEq)]
enum Field {
    Absent,
    /// It has a node but no value: the node is still open, nil, or already reported.
    Void,
    Value {
        key: String,
        text: String,
    },
}

impl Field {
    fn of(tables: &Tables, value: &Valid<'_>, scope: &dyn Scope) -> Self {
        Self::Value {
            key: datatype::key(tables, value, scope).into_owned(),
            text: value.text.to_string(),
        }
    }
}

impl<'t> Run<'t> {
    fn constraint(&self) -> &'t Constraint {
        &self.tables[self.id]
    }

    fn name(&self) -> &'t str {
        &self.tables[self.constraint().name].local
    }

    fn paths(&self) -> &'t [XPath] {
        &self.tables.paths[self.constraint().paths.range()]
    }

    fn field_fault(&self, field: usize, why: &str, reader: &Reader<'_>, faults: &mut Faults) {
        let message = format!(
            "the field {} of `{}` {why}",
            quote(&self.paths()[field + 1].text),
            self.name()
        );
        faults.element(reader, Code::KEY_FIELD, message, None);
    }
}

fn passes(tables: &Tables, test: NameTest, namespace: &str, local: &str) -> bool {
    match test {
        NameTest::Any => true,
        NameTest::Namespace(name) => tables[name].namespace == namespace,
        NameTest::Name(name) => tables[name].key() == (local, namespace),
    }
}

/// For each of the paths that leads from the element at `from` to the current one, its attribute step.
fn arrivals(
    tables: &Tables,
    path: &XPath,
    from: usize,
    reader: &Reader<'_>,
) -> impl Iterator<Item = Option<NameTest>> {
    path.steps.split(|step| *step == Step::Or).filter_map(move |steps| {
        let (descends, steps) = steps.strip_prefix(&[Step::Descend]).map_or((false, steps), |rest| (true, rest));
        let (attribute, steps) = match steps {
            [rest @ .., Step::Attribute(test)] => (Some(*test), rest),
            _ => (None, steps),
        };
        let distance = reader.depth() - from;
        let fits = distance == steps.len() || (descends && distance > steps.len());
        let matches = |(up, step): (usize, &Step)| {
            let name = reader.name_at(reader.depth() - up);
            matches!(*step, Step::Child(test) if passes(tables, test, name.namespace, name.local))
        };
        (fits && steps.iter().rev().enumerate().all(matches)).then_some(attribute)
    })
}

impl<'t> Identity<'t> {
    #[inline]
    pub fn is_active(&self) -> bool {
        !self.runs.is_empty()
    }

    pub fn start(
        &mut self,
        (home, own): (&'t Tables, Span),
        (tables, complex): (&Tables, Option<&ComplexType>),
        roles: &[AttributeRole<'_>],
        reader: &Reader<'_>,
        faults: &mut Faults,
    ) {
        let depth = reader.depth();
        self.runs.extend(own.range().map(|id| Run {
            tables: home,
            id: ConstraintId(id as u32),
            depth,
            keys: Keys::new(),
            references: Vec::new(),
        }));
        for (index, run) in self.runs.iter().enumerate() {
            if arrivals(run.tables, &run.paths()[0], run.depth, reader)
                .next()
                .is_some()
            {
                self.targets.push(Target {
                    run: index,
                    depth,
                    fields: vec![Field::Absent; run.paths().len() - 1],
                });
            }
        }
        for (index, target) in self.targets.iter_mut().enumerate() {
            let run = &self.runs[target.run];
            for (field, path) in run.paths()[1..].iter().enumerate() {
                let arrived = || arrivals(run.tables, path, target.depth, reader);
                if arrived().next().is_none() {
                    continue;
                }
                let chosen = |namespace: &str, local: &str| {
                    arrived()
                        .flatten()
                        .any(|test| passes(run.tables, test, namespace, local))
                };
                let written = reader.attributes().zip(roles).filter(|(attribute, _)| {
                    chosen(attribute.name.namespace, attribute.name.local)
                });
                let written = written.map(|(attribute, role)| {
                    // An attribute that nothing validated has no type, and so no value.
                    let Some((tables, ty)) = role.ty() else {
                        return Field::Absent;
                    };
                    datatype::check(tables, ty, attribute.value, reader)
                        .map_or(Field::Void, |value| Field::of(tables, &value, reader))
                });
                let defaulted = absent(tables, complex, reader).filter(|declared| {
                    chosen(
                        &tables[declared.name].namespace,
                        &tables[declared.name].local,
                    )
                });
                let defaulted =
                    defaulted.filter_map(|declared| Some(&tables[declared.value?.literal()]));
                let defaulted = defaulted.map(|default| Field::Value {
                    key: default.key.to_string(),
                    text: default.text.to_string(),
                });
                let is_element = arrived().any(|attribute| attribute.is_none());
                if is_element {
                    self.waiting.push(Waiting {
                        target: index,
                        field,
                        depth,
                    });
                }
                for node in written
                    .chain(defaulted)
                    .chain(is_element.then_some(Field::Void))
                {
                    if std::mem::replace(&mut target.fields[field], node) != Field::Absent {
                        run.field_fault(field, "selects more than one node", reader, faults);
                    }
                }
            }
        }
    }

    /// The faults that stand ready for keyrefs.
    pub fn pending(&mut self) -> impl Iterator<Item = &mut Fault> {
        self.runs
            .iter_mut()
            .flat_map(|run| &mut run.references)
            .map(|(_, fault)| fault)
    }

    /// Notes the value of the element that is ending.
    pub fn element_value(
        &mut self,
        tables: &Tables,
        value: &Valid<'_>,
        scope: &dyn Scope,
        depth: usize,
    ) {
        for waiting in self
            .waiting
            .iter()
            .rev()
            .take_while(|waiting| waiting.depth == depth)
        {
            self.targets[waiting.target].fields[waiting.field] = Field::of(tables, value, scope);
        }
    }

    pub fn end(
        &mut self,
        mode: Mode<'_>,
        nillable: bool,
        reader: &Reader<'_>,
        faults: &mut Faults,
    ) {
        let depth = reader.depth();
        while let Some(waiting) = self.waiting.pop_if(|waiting| waiting.depth == depth) {
            let run = &self.runs[self.targets[waiting.target].run];
            if !matches!(mode, Mode::Simple(_) | Mode::Nil { is_simple: true }) {
                run.field_fault(
                    waiting.field,
                    "selects an element that has no simple value",
                    reader,
                    faults,
                );
            } else if nillable && run.constraint().kind == ConstraintKind::Key {
                run.field_fault(
                    waiting.field,
                    "selects a nillable element, which a key may not",
                    reader,
                    faults,
                );
            }
        }
        while let Some(target) = self.targets.pop_if(|target| target.depth == depth) {
            self.complete(&target, reader, faults);
        }
        let ended = self
            .runs
            .split_off(self.runs.partition_point(|run| run.depth < depth));
        let mut tables = self
            .risen
            .split_off(self.risen.partition_point(|(at, ..)| *at < depth));
        tables
            .iter_mut()
            .for_each(|(.., keys)| keys.retain(|_, single| *single));
        let mut references = Vec::new();
        for run in ended {
            match (
                run.constraint().kind,
                tables.iter_mut().find(|(_, id, _)| *id == run.id),
            ) {
                (ConstraintKind::KeyRef(key), _) => references.push((key, run.references)),
                (_, Some((.., keys))) => keys.extend(run.keys),
                (_, None) if run.constraint().referenced => tables.push((depth, run.id, run.keys)),
                (_, None) => {}
            }
        }
        for (key, wanted) in references {
            let keys = tables
                .iter()
                .find(|(_, id, _)| *id == key)
                .map(|(.., keys)| keys);
            wanted
                .into_iter()
                .filter(|(key, _)| !keys.is_some_and(|keys| keys.contains_key(key)))
                .for_each(|(_, fault)| faults.push(fault));
        }
        for (_, id, keys) in tables {
            self.raise(depth - 1, id, keys);
        }
    }

    /// Hands an element's keys to its parent, if a keyref above may still need them.
    fn raise(&mut self, depth: usize, id: ConstraintId, keys: Keys) {
        if !self
            .runs
            .iter()
            .any(|run| run.constraint().kind == ConstraintKind::KeyRef(id))
        {
            return;
        }
        match self
            .risen
            .iter_mut()
            .rev()
            .take_while(|(at, ..)| *at == depth)
            .find(|(_, other, _)| *other == id)
        {
            Some((.., known)) => keys.into_keys().for_each(|key| {
                known
                    .entry(key)
                    .and_modify(|single| *single = false)
                    .or_insert(true);
            }),
            None => self.risen.push((depth, id, keys)),
        }
    }

    fn complete(&mut self, target: &Target, reader: &Reader<'_>, faults: &mut Faults) {
        let run = &mut self.runs[target.run];
        let (mut keys, mut texts) = (Vec::new(), Vec::new());
        for (index, field) in target.fields.iter().enumerate() {
            match field {
                Field::Value { key, text } => {
                    keys.push(key.as_str());
                    texts.push(text.as_str());
                }
                Field::Absent if run.constraint().kind == ConstraintKind::Key => {
                    run.field_fault(index, "is absent", reader, faults)
                }
                Field::Absent | Field::Void => {}
            }
        }
        if keys.len() < target.fields.len() {
            return;
        }
        let (key, name) = (keys.join("\0;"), run.name());
        let shown = || {
            texts
                .iter()
                .map(|text| quote(text))
                .collect::<Vec<_>>()
                .join(", ")
        };
        if let ConstraintKind::KeyRef(referred) = run.constraint().kind {
            let referred = &run.tables[run.tables[referred].name].local;
            let message = format!(
                "{} is no value of `{referred}`, as the keyref `{name}` requires",
                shown()
            );
            run.references.push((
                key,
                Fault::new(Code::DANGLING_REFERENCE, reader.name_span(), message)
                    .path(reader.path()),
            ));
        } else if let Entry::Vacant(entry) = run.keys.entry(key) {
            entry.insert(true);
        } else {
            let message = format!(
                "{} occurs twice in `{}`, but `{name}` requires it to be unique",
                shown(),
                reader.name_at(run.depth).qname
            );
            faults.element(reader, Code::DUPLICATE_VALUE, message, None);
        }
    }
}
