//! Matches a child to its parent's content model, and recovers when it fits nowhere.

use super::element::Governor;
use super::{Engine, Mode};
use crate::diagnostic::Code;
use crate::phrase::{alternatives, namespace, nearest, quote};
use crate::tables::{Edge, Model, ModelKind, Process, Tables, Term};
use crate::xml::{Name, Reader};

impl<'t> Engine<'t> {
    /// Finds what governs the element that has just started, and the leaf that it matches.
    #[inline]
    pub(super) fn place(&mut self, reader: &Reader<'_>) -> (Governor<'t>, Option<u32>) {
        let Some(parent) = self.frames.last_mut() else {
            return (self.by_name(self.tables, Process::Strict, reader), None);
        };
        let tables = parent.tables;
        parent.has_children = true;
        let (code, why) = match parent.mode {
            Mode::Elements(model) | Mode::Mixed(model) => {
                return match parent.cursor.step(
                    tables,
                    model,
                    &reader.name(),
                    &mut self.counters,
                    &mut self.scratch,
                ) {
                    Some(edge) => (self.governor(tables, edge, reader), Some(edge.leaf)),
                    None => (self.recover(tables, model, reader), None),
                };
            }
            Mode::Skip => return (self.by_name(tables, Process::Skip, reader), None),
            Mode::Lax => return (self.by_name(tables, Process::Lax, reader), None),
            Mode::Empty => (Code::UNEXPECTED_ELEMENT, "which must be empty"),
            Mode::Simple(_) => (Code::UNEXPECTED_ELEMENT, "which holds only text"),
            Mode::Nil { .. } => (Code::XSI_NIL, "which is nil"),
        };
        let message = format!(
            "`{}` is not allowed in `{}`, {why}",
            reader.name().qname,
            parent_name(reader)
        );
        self.faults.element(reader, code, message, None);
        (Governor::Skip(tables), None)
    }

    #[inline]
    fn governor(&mut self, tables: &'t Tables, edge: &Edge, reader: &Reader<'_>) -> Governor<'t> {
        match edge.term {
            Term::Element(_, element) => Governor::Declared(tables, element),
            Term::Wildcard(wildcard) => self.by_name(tables, tables[wildcard].process, reader),
        }
    }

    /// What governs a root element, or one that a wildcard allows.
    fn by_name(
        &mut self,
        tables: &'t Tables,
        process: Process,
        reader: &Reader<'_>,
    ) -> Governor<'t> {
        let name = reader.name();
        if let Some(extension) = self
            .extensions
            .iter()
            .find(|extension| extension.is_element(&name))
        {
            if let Some(parent) = self.frames.last()
                && let Some(fault) = extension
                    .misplaced_at(&reader.name_at(reader.depth() - 1), parent.decl.is_some())
            {
                self.faults.at(
                    &super::faults::Place {
                        reader,
                        attribute: None,
                        span: None,
                    },
                    fault,
                );
            }
            return Governor::Declared(extension.tables, extension.element);
        }
        if process == Process::Skip {
            return Governor::Skip(tables);
        }
        match tables.global_element(name.namespace, name.local) {
            Some(element) => Governor::Declared(tables, element),
            None => Governor::Undeclared(tables, process),
        }
    }

    /// Reports a child that cannot come next. Its own content is still checked where it is clear
    /// which declaration was meant.
    #[cold]
    fn recover(&mut self, tables: &'t Tables, model: &Model, reader: &Reader<'_>) -> Governor<'t> {
        let (name, parent) = (reader.name(), parent_name(reader));
        let Some(cursor) = self.frames.last_mut().map(|frame| &mut frame.cursor) else {
            return Governor::Skip(tables);
        };
        let expected = cursor.expected(tables, model, &self.counters);
        let may_end = cursor.may_end(tables, model, &self.counters);
        let end = may_end.then(|| format!("the end of `{parent}`"));
        let expectation = describe(tables, &expected, end);
        let edges = &tables.edges[model.edges.range()];
        let same = edges
            .iter()
            .filter(|edge| matches!(edge.term, Term::Element(declared, _) if tables[declared].matches(&name)));

        let Some(edge) = same.min_by_key(|edge| (Some(edge.leaf) < cursor.leaf, edge.leaf)) else {
            let (meant, help) = suggest(tables, edges.iter().map(|edge| edge.term), &name).unzip();
            let message = format!(
                "`{}` is not allowed in `{parent}`: expected {expectation}",
                name.qname
            );
            self.faults
                .element(reader, Code::UNEXPECTED_ELEMENT, message, help);
            let Some(Term::Element(declared, element)) = meant else {
                return Governor::Skip(tables);
            };
            let meant = Name {
                namespace: &tables[declared].namespace,
                local: &tables[declared].local,
                qname: name.qname,
            };
            cursor.step(tables, model, &meant, &mut self.counters, &mut self.scratch);
            return if meant.namespace == name.namespace {
                Governor::Declared(tables, element)
            } else {
                Governor::Skip(tables)
            };
        };

        let required = if may_end {
            Vec::new()
        } else {
            cursor.required(tables, model, &self.counters).concat()
        };
        let (code, message) = if cursor.leaf == Some(edge.leaf)
            || matches!(model.kind, ModelKind::All { .. })
        {
            (
                Code::REPEATED_ELEMENT,
                format!(
                    "one `{}` too many in `{parent}`: expected {expectation}",
                    name.qname
                ),
            )
        } else if !required.is_empty() && required.iter().all(|missing| missing.leaf < edge.leaf) {
            (cursor.state, cursor.leaf, cursor.width) = (edge.target, Some(edge.leaf), None);
            (
                Code::MISSING_ELEMENT,
                format!(
                    "`{parent}` lacks {} before `{}`",
                    describe(tables, &required, None),
                    name.qname
                ),
            )
        } else {
            (
                Code::UNEXPECTED_ELEMENT,
                format!(
                    "`{}` is not allowed at this place in `{parent}`: expected {expectation}",
                    name.qname
                ),
            )
        };
        let is_late = code == Code::UNEXPECTED_ELEMENT && Some(edge.leaf) < cursor.leaf;
        self.faults.element(
            reader,
            code,
            message,
            is_late.then(|| {
                format!("in `{parent}`, it comes before the element that now precedes it")
            }),
        );
        self.governor(tables, edge, reader)
    }

    /// Reports what an element that has just ended still lacks.
    #[cold]
    pub(super) fn incomplete(
        &mut self,
        frame: &super::Frame<'t>,
        model: &Model,
        reader: &Reader<'_>,
    ) {
        let mut groups = frame.cursor.required(frame.tables, model, &self.counters);
        groups.resize(groups.len().max(1), Vec::new());
        for group in groups {
            let lacks = if group.is_empty() {
                "content, but its model can match none".into()
            } else {
                describe(frame.tables, &group, None)
            };
            self.faults.element(
                reader,
                Code::MISSING_ELEMENT,
                format!("`{}` lacks {lacks}", reader.name().qname),
                None,
            );
        }
    }
}

pub(super) fn parent_name<'r>(reader: &'r Reader<'_>) -> &'r str {
    reader.name_at(reader.depth() - 1).qname
}

fn describe(tables: &Tables, edges: &[&Edge], end: Option<String>) -> String {
    let each = edges.iter().map(|edge| match edge.term {
        Term::Element(name, _) => quote(&tables[name].local),
        Term::Wildcard(wildcard) => format!("an element {}", tables[wildcard].describe(tables)),
    });
    Some(alternatives(each.chain(end)))
        .filter(|text| !text.is_empty())
        .unwrap_or("nothing".into())
}

/// The declared element that a name was probably meant to be, and how to mend it.
pub(super) fn suggest(
    tables: &Tables,
    terms: impl Iterator<Item = Term> + Clone,
    found: &Name<'_>,
) -> Option<(Term, String)> {
    let mut named = terms.filter_map(|term| match term {
        Term::Element(name, _) => Some((term, &tables[name])),
        Term::Wildcard(_) => None,
    });
    let exact = named
        .clone()
        .map(|(_, name)| &*name.local)
        .find(|&local| local == found.local);
    let local =
        exact.or_else(|| nearest(found.local, named.clone().map(|(_, name)| &*name.local)))?;
    let (term, name) = named.find(|(_, name)| name.local == local)?;
    let help = if name.namespace == found.namespace {
        format!("write `{local}`")
    } else {
        format!(
            "it is in {}; write `{local}` in {}",
            namespace(found.namespace),
            namespace(&name.namespace)
        )
    };
    Some((term, help))
}
