//! The start of an element (`cvc-elt`).

use super::cursor::Cursor;
use super::faults::{Location, parent_name};
use super::frame::{Declared, Frame, Mode};
use super::recovery::suggest;
use super::start_tag::{Governing, StartTag};
use super::state::Validation;
use super::treatment::Treatment;
use crate::datatype::is_any_text;
use crate::diagnostic::{Code, Fault};
use crate::phrase::{alternatives, namespace, quote};
use crate::tables::{DerivationSet, Process, Tables, Term, TypeId, TypeKind};
use crate::xml::Reader;

impl<'t> Validation<'t> {
    /// Validates a start tag, and opens its element.
    ///
    /// No fault stops it. Each step goes on with the best guess of the one before, so that a
    /// mistake does not hide the faults below it.
    #[inline]
    pub(super) fn start(&mut self, treatment: Treatment, reader: &Reader<'_>) {
        let placement = self.place_in_parent(reader);
        let tag = self.find_type(placement.governing, reader);
        self.check_not_abstract(&tag, reader);
        self.check_once_only(&tag, reader);

        self.assess(&tag, placement.leaf);
        if reader.attributes().len() > 0 || tag.checks_absent_attributes() {
            self.check_attributes(&tag, treatment.values, reader);
        }

        // Fields can select attributes, so this needs the types that those have just been given.
        if !tag.is_skipped {
            let roles = self.assessment.attribute_roles();
            self.identity.start(&tag, roles, reader, &mut self.faults);
        }
        // This comes last, because a constraint that starts here may need the text.
        self.open(&tag, treatment);
    }

    /// Finds the element's type: that of its declaration, unless `xsi:type` names another.
    #[inline]
    fn find_type(&mut self, governing: Governing<'t>, reader: &Reader<'_>) -> StartTag<'t> {
        let mut tag = as_declared(governing);
        if !tag.is_skipped && reader.attributes().len() > 0 {
            self.apply_xsi_attributes(&mut tag, reader);
        }

        // With `xsi:type`, even a strict wildcard does without a declaration (`cvc-assess-elt`).
        if let Some(ty) = tag.ty {
            tag.complex = tag.tables[ty].as_complex();
        } else if let Governing::Undeclared(tables, Process::Strict) = governing {
            self.report_undeclared(tables, reader);
        }
        tag
    }

    /// Neither the declaration nor the type may be abstract (`cvc-elt` 2, `cvc-type` 2).
    #[inline]
    fn check_not_abstract(&mut self, tag: &StartTag<'t>, reader: &Reader<'_>) {
        if let Some(declared) = tag.declared
            && declared.decl.is_abstract
        {
            self.report_abstract_element(reader);
        } else if let Some(ty) = tag.ty
            && tag.complex.is_some_and(|complex| complex.is_abstract)
        {
            self.report_abstract_type(tag.tables, ty, reader);
        }
    }

    /// Checks the once-only idiom: an `xs:unique` over an attribute that each child's type fixes.
    ///
    /// The compiler numbers the fixed values as marks, so a bit test does the work of a key table.
    #[inline]
    fn check_once_only(&mut self, tag: &StartTag<'t>, reader: &Reader<'_>) {
        let Some(mark) = tag.complex.and_then(|complex| complex.mark) else {
            return;
        };
        let Some(parent) = self.frames.last_mut() else {
            return;
        };
        // Each schema numbers its own marks, so those of an extension mean nothing to its parent.
        if let Some(marks) = &mut parent.marks
            && std::ptr::eq(parent.tables, tag.tables)
        {
            // The compiler gives out no more marks than `marks` has bits.
            let bit = 1 << mark;
            let is_repeated = *marks & bit != 0;
            *marks |= bit;
            if is_repeated {
                self.report_repeated(reader);
            }
        }
    }

    /// Makes this element the one that the layer and the typed reader are told about.
    #[inline]
    fn assess(&mut self, tag: &StartTag<'t>, leaf: Option<u32>) {
        let assessment = &mut self.assessment;
        assessment.clear();
        assessment.tables = tag.tables;
        assessment.leaf = leaf;
        assessment.ty = tag.ty;
        assessment.is_retyped = tag.ty != tag.declared.map(|declared| declared.decl.ty);
        assessment.nil = tag.is_nil;
        assessment.default = tag.declared.and_then(Declared::default);
    }

    /// Pushes the frame that the element's content is checked against.
    #[inline]
    fn open(&mut self, tag: &StartTag<'t>, treatment: Treatment) {
        let mut mode = tag.content();
        if tag.is_nil {
            mode = Mode::Nil {
                is_simple: mode.is_simple(),
            };
        }

        // Most text is of a type that accepts anything, and then it is not even copied.
        let is_fixed = tag.declared.and_then(Declared::fixed).is_some();
        let keeps_text = match mode {
            Mode::Elements(_) => false,
            Mode::Simple(ty) => {
                is_fixed
                    || treatment.keeps_text
                    || self.identity.is_active()
                    || !tag.tables[ty].as_simple().is_some_and(is_any_text)
            }
            // Other content has no value, but is compared with a fixed one.
            _ => is_fixed,
        };

        let cursor = Cursor::new(tag.tables, mode.model(), &mut self.counters);
        self.frames.push(Frame {
            tables: tag.tables,
            declared: tag.declared,
            mode,
            cursor,
            marks: tag.once_only.then_some(0),
            values: treatment.values,
            keeps_text,
            has_children: false,
            has_refused_text: false,
        });
    }

    #[cold]
    fn report_undeclared(&mut self, tables: &Tables, reader: &Reader<'_>) {
        let name = reader.name();
        let mut message = format!(
            "the schema declares no element `{}` in {}",
            name.local,
            namespace(name.namespace)
        );
        let globals = tables.global_elements.iter();
        let is_root = self.frames.is_empty();
        if is_root && !tables.global_elements.is_empty() {
            let roots = globals
                .clone()
                .map(|&element| quote(&tables[tables[element].name].local));
            message += &format!(": expected {}", alternatives(roots));
        }

        let terms = globals.map(|&element| Term::Element(tables[element].name, element));
        let help = suggest(tables, terms, &name).map(|suggestion| suggestion.help);
        let fault = Fault::without_span(Code::UNDECLARED_ELEMENT, message).help(help);
        self.faults
            .at(&Location::of_element(reader), fault.about_unknown_name());
    }

    #[cold]
    fn report_abstract_element(&mut self, reader: &Reader<'_>) {
        let message = format!("the element `{}` is abstract", reader.name().qname);
        let help = "use an element of its substitution group".to_owned();
        self.faults
            .element(reader, Code::ABSTRACT, message, Some(help));
    }

    #[cold]
    fn report_abstract_type(&mut self, tables: &Tables, ty: TypeId, reader: &Reader<'_>) {
        let mut names = Vec::new();
        for &other in tables.global_types.iter() {
            if let Some(complex) = tables[other].as_complex()
                && !complex.is_abstract
                && tables.derives(other, ty, DerivationSet::NONE)
                && let Some(name) = tables.type_name(other)
            {
                names.push(quote(&name));
            }
        }

        let message = format!("the type of `{}` is abstract", reader.name().qname);
        let help = (!names.is_empty()).then(|| {
            let names = alternatives(names);
            format!("name a derived type with `xsi:type`: {names}")
        });
        self.faults.element(reader, Code::ABSTRACT, message, help);
    }

    #[cold]
    fn report_repeated(&mut self, reader: &Reader<'_>) {
        let message = format!(
            "`{}` may appear only once in `{}`",
            reader.name().qname,
            parent_name(reader)
        );
        let help = "merge it with the first, or remove it".to_owned();
        self.faults
            .element(reader, Code::REPEATED_ELEMENT, message, Some(help));
    }
}

/// An element as its declaration describes it, before its attributes are read.
#[inline]
fn as_declared(governing: Governing<'_>) -> StartTag<'_> {
    let (Governing::Declaration(tables, _)
    | Governing::Undeclared(tables, _)
    | Governing::Skipped(tables)) = governing;
    let mut tag = StartTag {
        declared: None,
        tables,
        ty: None,
        complex: None,
        once_only: false,
        is_skipped: matches!(governing, Governing::Skipped(_)),
        is_nil: false,
    };

    if let Governing::Declaration(_, element) = governing {
        let decl = &tables[element];
        tag.declared = Some(Declared { tables, decl });
        tag.ty = Some(decl.ty);
        tag.once_only = decl.once_only;

        // A derived extension can use a generated type, which lives in tables of its own.
        if let TypeKind::Foreign(foreign) = &tables[decl.ty].kind {
            tag.tables = foreign.tables;
            tag.ty = Some(foreign.ty);
            tag.once_only = foreign.once_only;
        }
    }
    tag
}
