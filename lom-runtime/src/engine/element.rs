//! The start and the end of an element (`cvc-elt`).

use super::children::{parent_name, suggest};
use super::cursor::Cursor;
use super::faults::Place;
use super::{Assessment, Engine, Frame, Mode};
use crate::datatype::is_any_text;
use crate::diagnostic::{Code, Fault};
use crate::phrase::{alternatives, namespace, nearest, quote};
use crate::tables::{
    Builtin, ComplexType, Content, ElementDecl, ElementId, Process, Tables, Term, TypeId, TypeKind,
    ValueConstraint,
};
use crate::xml::{Attribute, Reader, Scope, XSI, split_qname, trim};

/// What an element is validated by.
#[derive(Clone, Copy)]
pub(super) enum Governor<'t> {
    Declared(&'t Tables, ElementId),
    /// Only `xsi:type` can give it a type.
    Undeclared(&'t Tables, Process),
    Skip(&'t Tables),
}

fn xsi<'r>(reader: &'r Reader<'_>, local: &str) -> Option<Attribute<'r>> {
    reader
        .attributes()
        .find(|attribute| attribute.name.is(XSI, local))
}

impl<'t> Engine<'t> {
    #[inline]
    pub(super) fn start(&mut self, reader: &Reader<'_>) {
        let (governor, leaf) = self.place(reader);
        let (Governor::Declared(home, _) | Governor::Undeclared(home, _) | Governor::Skip(home)) =
            governor;
        let decl = if let Governor::Declared(_, element) = governor {
            Some(&home[element])
        } else {
            None
        };
        let (mut tables, mut ty, mut once_only) = (
            home,
            decl.map(|decl| decl.ty),
            decl.is_some_and(|decl| decl.once_only),
        );
        if let Some(TypeKind::Foreign(foreign)) = ty.map(|ty| &home[ty].kind) {
            (tables, ty, once_only) = (foreign.tables, Some(foreign.ty), foreign.once_only);
        }
        let is_skipped = matches!(governor, Governor::Skip(_));
        let mut nil = false;
        if !is_skipped && reader.attributes().len() > 0 {
            ty = xsi(reader, "type")
                .and_then(|attribute| self.xsi_type(tables, ty, decl, &attribute, reader))
                .or(ty);
            nil =
                xsi(reader, "nil").is_some_and(|attribute| self.xsi_nil(decl, &attribute, reader));
        }
        if let (Governor::Undeclared(_, Process::Strict), None) = (governor, ty) {
            self.undeclared(tables, reader);
        }

        let complex = ty.and_then(|ty| tables[ty].as_complex());
        if decl.is_some_and(|decl| decl.is_abstract)
            || complex.is_some_and(|complex| complex.is_abstract)
        {
            self.used_abstract(
                tables,
                ty.filter(|_| !decl.is_some_and(|decl| decl.is_abstract)),
                reader,
            );
        }
        let open = match (ty, complex) {
            _ if is_skipped => Mode::Skip,
            (None, _) => Mode::Lax,
            (Some(ty), None) => Mode::Simple(ty),
            (_, Some(complex)) => match &complex.content {
                Content::Empty => Mode::Empty,
                Content::Simple(ty) => Mode::Simple(*ty),
                Content::Elements(model) => Mode::Elements(model),
                Content::Mixed(model) => Mode::Mixed(model),
                Content::Any => Mode::Lax,
            },
        };
        if let Some(&ComplexType {
            mark: Some(mark), ..
        }) = complex
        {
            self.mark(tables, mark, reader);
        }
        let default = decl
            .and_then(|decl| decl.value)
            .map(|value| &home[value.literal()]);
        self.assessment = Assessment {
            tables,
            leaf,
            default,
            ty,
            nil,
        };
        self.roles.clear();
        if reader.attributes().len() > 0 || complex.is_some_and(|complex| complex.checks_absent) {
            self.attributes(tables, complex, open, reader);
        }
        let constraints = decl.map(|decl| decl.constraints).unwrap_or_default();
        if !is_skipped && (self.identity.is_active() || !constraints.is_empty()) {
            self.identity.start(
                (home, constraints),
                (tables, complex),
                &self.roles,
                reader,
                &mut self.faults,
            );
        }

        let mode = if nil {
            Mode::Nil {
                is_simple: matches!(open, Mode::Simple(_)),
            }
        } else {
            open
        };
        let is_fixed = matches!(
            decl,
            Some(ElementDecl {
                value: Some(ValueConstraint::Fixed(_)),
                ..
            })
        );
        let (model, keeps_text) = match mode {
            Mode::Elements(model) => (Some(model), false),
            Mode::Mixed(model) => (Some(model), is_fixed),
            Mode::Simple(ty) => (
                None,
                is_fixed
                    || self.keeps_text
                    || self.identity.is_active()
                    || !tables[ty].as_simple().is_some_and(is_any_text),
            ),
            _ => (None, is_fixed),
        };
        self.text.clear();
        (self.text_span, self.member) = (None, None);
        let cursor = Cursor::new(model, tables, &mut self.counters);
        let (decl, marks) = (decl.map(|decl| (home, decl)), once_only.then_some(0));
        self.frames.push(Frame {
            tables,
            decl,
            mode,
            cursor,
            marks,
            keeps_text,
            has_children: false,
            text_refused: false,
        });
    }

    #[inline]
    pub(super) fn end(&mut self, reader: &Reader<'_>) {
        let Some(frame) = self.frames.pop() else {
            return;
        };
        if let Mode::Elements(model) | Mode::Mixed(model) = frame.mode {
            if !frame.cursor.may_end(frame.tables, model, &self.counters) {
                self.incomplete(&frame, model, reader);
            }
            self.counters.truncate(frame.cursor.base);
        }
        if frame.keeps_text {
            self.end_text(&frame, reader);
        }
        if self.identity.is_active() {
            self.identity.end(
                frame.mode,
                frame.decl.is_some_and(|(_, decl)| decl.nillable),
                reader,
                &mut self.faults,
            );
        }
    }

    /// The once-only idiom: `xs:unique` over a fixed attribute, as a bit test.
    #[inline]
    fn mark(&mut self, tables: &Tables, mark: u8, reader: &Reader<'_>) {
        let Some(Frame {
            marks: Some(marks),
            tables: own,
            ..
        }) = self.frames.last_mut()
        else {
            return;
        };
        if !std::ptr::eq(*own, tables) {
            return;
        }
        if *marks >> mark & 1 == 1 {
            let message = format!(
                "`{}` may appear only once in `{}`",
                reader.name().qname,
                parent_name(reader)
            );
            self.faults.element(
                reader,
                Code::REPEATED_ELEMENT,
                message,
                Some("merge it with the first, or remove it".into()),
            );
        }
        *marks |= 1 << mark;
    }

    fn xsi_type(
        &mut self,
        tables: &Tables,
        declared: Option<TypeId>,
        decl: Option<&ElementDecl>,
        attribute: &Attribute<'_>,
        reader: &Reader<'_>,
    ) -> Option<TypeId> {
        let declared = declared.unwrap_or(Builtin::AnyType.id());
        let blocked = decl.map(|decl| decl.block).unwrap_or_default();
        let blocked = tables[declared]
            .as_complex()
            .map_or(blocked, |complex| complex.block.union(blocked));
        let text = trim(attribute.value);
        let name =
            split_qname(text).and_then(|(prefix, local)| Some((reader.resolve(prefix)?, local)));
        let why = match name.map(|(namespace, local)| tables.global_type(namespace, local)) {
            Some(Some(ty)) if tables.derives(ty, declared, blocked) => return Some(ty),
            Some(Some(ty)) if tables.derives(ty, declared, Default::default()) => {
                "is blocked from standing in for the declared type".into()
            }
            Some(Some(_)) => format!("does not derive from the type of `{}`", reader.name().qname),
            Some(None) => format!(
                "is not defined in {}",
                namespace(name.unwrap_or_default().0)
            ),
            None => "is not a qualified name with a bound prefix".into(),
        };
        let allowed = tables
            .global_types
            .iter()
            .filter(|&&ty| tables.derives(ty, declared, blocked));
        let meant = nearest(
            name.unwrap_or_default().1,
            allowed.filter_map(|&ty| Some(&*tables[tables[ty].name?].local)),
        );
        let help = meant
            .filter(|&meant| Some(meant) != name.map(|name| name.1))
            .map(|meant| format!("write `{meant}`"));
        let fault = Fault::new(
            Code::XSI_TYPE,
            0..0,
            format!("the type {} {why}", quote(text)),
        )
        .help(help);
        self.faults.at(
            &Place {
                reader,
                attribute: Some("type"),
                span: Some(attribute.span.clone()),
            },
            fault,
        );
        None
    }

    fn xsi_nil(
        &mut self,
        decl: Option<&ElementDecl>,
        attribute: &Attribute<'_>,
        reader: &Reader<'_>,
    ) -> bool {
        let (name, text) = (reader.name().qname, trim(attribute.value));
        let message = match (decl, text) {
            (
                Some(ElementDecl {
                    nillable: false, ..
                }),
                _,
            ) => format!("`{name}` is not nillable"),
            (_, "false" | "0") | (None, "true" | "1") => return false,
            (
                Some(ElementDecl {
                    value: Some(ValueConstraint::Fixed(_)),
                    ..
                }),
                "true" | "1",
            ) => {
                format!("`{name}` has a fixed value, so it cannot be nil")
            }
            (_, "true" | "1") => return true,
            _ => format!("`xsi:nil` is {}: expected `true` or `false`", quote(text)),
        };
        let place = Place {
            reader,
            attribute: Some("nil"),
            span: Some(attribute.span.clone()),
        };
        self.faults
            .at(&place, Fault::new(Code::XSI_NIL, 0..0, message));
        false
    }

    #[cold]
    fn undeclared(&mut self, tables: &Tables, reader: &Reader<'_>) {
        let name = reader.name();
        let globals = tables
            .global_elements
            .iter()
            .map(|&element| Term::Element(tables[element].name, element));
        let help = suggest(tables, globals, &name).map(|(_, help)| help);
        let mut message = format!(
            "the schema declares no element `{}` in {}",
            name.local,
            namespace(name.namespace)
        );
        if self.frames.is_empty() && !tables.global_elements.is_empty() {
            let roots = tables
                .global_elements
                .iter()
                .map(|&element| quote(&tables[tables[element].name].local));
            message += &format!(": expected {}", alternatives(roots));
        }
        self.faults
            .element(reader, Code::UNDECLARED_ELEMENT, message, help);
    }

    #[cold]
    fn used_abstract(&mut self, tables: &Tables, ty: Option<TypeId>, reader: &Reader<'_>) {
        let name = reader.name().qname;
        let Some(ty) = ty else {
            let help = "use an element of its substitution group".into();
            return self.faults.element(
                reader,
                Code::ABSTRACT,
                format!("the element `{name}` is abstract"),
                Some(help),
            );
        };
        let concrete = |&&other: &&TypeId| {
            tables[other]
                .as_complex()
                .is_some_and(|complex| !complex.is_abstract)
                && tables.derives(other, ty, Default::default())
        };
        let names = alternatives(
            tables
                .global_types
                .iter()
                .filter(concrete)
                .filter_map(|&other| Some(quote(&tables.type_name(other)?))),
        );
        let help =
            (!names.is_empty()).then(|| format!("name a derived type with `xsi:type`: {names}"));
        self.faults.element(
            reader,
            Code::ABSTRACT,
            format!("the type of `{name}` is abstract"),
            help,
        );
    }
}
