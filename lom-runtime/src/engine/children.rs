//! Matches a child to the content of its parent, and so finds what governs it.

use super::faults::{Location, parent_name};
use super::frame::Mode;
use super::recovery::{Recovered, recover};
use super::start_tag::Governing;
use super::state::Validation;
use crate::diagnostic::{Code, Fault};
use crate::tables::{Process, Tables, Term};
use crate::xml::Reader;

/// The place of an element in its parent.
#[derive(Debug, Clone, Copy)]
pub(super) struct Placement<'t> {
    pub governing: Governing<'t>,
    /// The particle that it matched. There is none if it is misplaced, or the parent has no model.
    pub leaf: Option<u32>,
}

impl<'t> Placement<'t> {
    fn unmatched(governing: Governing<'t>) -> Self {
        Self {
            governing,
            leaf: None,
        }
    }
}

impl<'t> Validation<'t> {
    /// Moves the parent's cursor past the element that has just started.
    #[inline]
    pub(super) fn place_in_parent(&mut self, reader: &Reader<'_>) -> Placement<'t> {
        let Some(parent) = self.frames.last_mut() else {
            return Placement::unmatched(self.govern_root(reader));
        };
        parent.has_children = true;
        let tables = parent.tables;

        let Some(model) = parent.mode.model() else {
            let mode = parent.mode;
            return Placement::unmatched(self.govern_without_model(tables, mode, reader));
        };
        let cursor = &mut parent.cursor;
        if let Some(edge) = cursor.step(tables, model, &reader.name(), &mut self.counters) {
            return Placement {
                governing: self.govern_by_term(tables, edge.term, reader),
                leaf: Some(edge.leaf),
            };
        }

        // A refused child has no leaf, so that the typed reader never stores it in a field.
        let Recovered { fault, term } = recover(
            tables,
            model,
            cursor,
            &mut self.counters,
            self.unknown_children,
            reader,
        );
        self.faults.at(&Location::of_element(reader), fault);
        Placement::unmatched(match term {
            Some(term) => self.govern_by_term(tables, term, reader),
            None => Governing::Skipped(tables),
        })
    }

    /// What governs the root, which must have a global declaration, or else an `xsi:type`.
    fn govern_root(&mut self, reader: &Reader<'_>) -> Governing<'t> {
        let name = reader.name();
        if self.prefers_own_root
            && let Some(element) = self.tables.global_element(name.namespace, name.local)
        {
            return Governing::Declaration(self.tables, element);
        }
        self.govern_by_name(self.tables, Process::Strict, reader)
    }

    /// What governs an element that has matched a term of a content model.
    #[inline]
    fn govern_by_term(
        &mut self,
        tables: &'t Tables,
        term: Term,
        reader: &Reader<'_>,
    ) -> Governing<'t> {
        match term {
            Term::Element(_, element) => Governing::Declaration(tables, element),
            Term::Wildcard(wildcard) => {
                self.govern_by_name(tables, tables[wildcard].process, reader)
            }
        }
    }

    /// What governs an element whose parent allows either any children or none.
    fn govern_without_model(
        &mut self,
        tables: &'t Tables,
        parent: Mode<'_>,
        reader: &Reader<'_>,
    ) -> Governing<'t> {
        let (code, why) = match parent {
            // Even skipped content is searched, because an extension may stand in it.
            Mode::Skip => return self.govern_by_name(tables, Process::Skip, reader),
            Mode::Lax => return self.govern_by_name(tables, Process::Lax, reader),
            Mode::Empty => (Code::UNEXPECTED_ELEMENT, "must be empty"),
            Mode::Simple(_) => (Code::UNEXPECTED_ELEMENT, "holds only text"),
            Mode::Nil { .. } => (Code::XSI_NIL, "is nil"),
            Mode::Elements(_) | Mode::Mixed(_) => unreachable!("the parent has no model"),
        };
        // The parent has no declaration to offer for the child, so the child's content is skipped.
        let message = format!(
            "`{}` is not allowed in `{}`, which {why}",
            reader.name().qname,
            parent_name(reader)
        );
        let mut fault = Fault::without_span(code, message);
        // The type of a nil element may well have this child. And the text that is left around a
        // child is not the value that its author meant.
        if matches!(parent, Mode::Empty) {
            fault = fault.about_unknown_name();
        }
        self.faults.at(&Location::of_element(reader), fault);
        Governing::Skipped(tables)
    }

    /// What governs a root element, or one that a wildcard allows.
    fn govern_by_name(
        &mut self,
        tables: &'t Tables,
        process: Process,
        reader: &Reader<'_>,
    ) -> Governing<'t> {
        let name = reader.name();

        // The caller has asked for its extension types to be checked, so they come before the
        // schema's own declarations, and even before `processContents="skip"`.
        let mut extensions = self.extensions.iter();
        if let Some(extension) = extensions.find(|extension| extension.is_element(&name)) {
            if let Some(parent) = self.frames.last() {
                let parent_name = reader.name_at(reader.depth() - 1);
                let misplaced = match parent.declared {
                    Some(_) => extension.misplaced_in(&[parent_name.local]),
                    None => extension.misplaced_in_undeclared(&parent_name),
                };
                if let Some(fault) = misplaced {
                    self.faults.at(&Location::of_element(reader), fault);
                }
            }
            return Governing::Declaration(extension.tables, extension.element);
        }

        if process == Process::Skip {
            return Governing::Skipped(tables);
        }
        match tables.global_element(name.namespace, name.local) {
            Some(element) => Governing::Declaration(tables, element),
            None => Governing::Undeclared(tables, process),
        }
    }
}
