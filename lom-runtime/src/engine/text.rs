//! Character data, and the values of elements and attributes.

use super::faults::{Faults, Place};
use super::ids::Ids;
use super::{Engine, Frame, Mode, Values};
use crate::datatype::{self, Valid};
use crate::diagnostic::{Code, Fault};
use crate::phrase::quote;
use crate::tables::{Literal, Tables, TypeId, ValueConstraint};
use crate::xml::{Reader, Scope, is_blank, trim};

impl<'t> Engine<'t> {
    #[inline]
    pub(super) fn characters(&mut self, reader: &Reader<'_>) {
        let Some(frame) = self.frames.last_mut() else {
            return;
        };
        let text = reader.text();
        let (code, why) = match frame.mode {
            Mode::Elements(_) if is_blank(text) => return,
            Mode::Elements(model)
                if self.values != Values::Checked && model.has_wildcard(frame.tables) =>
            {
                return;
            }
            Mode::Elements(_) => (Code::UNEXPECTED_TEXT, "holds only elements"),
            Mode::Empty if !text.is_empty() => (Code::UNEXPECTED_TEXT, "must be empty"),
            Mode::Nil { .. } if !text.is_empty() => (Code::XSI_NIL, "is nil"),
            _ => {
                if frame.keeps_text {
                    self.text.push_str(text);
                    let span = reader.span();
                    self.text_span = Some(
                        self.text_span
                            .as_ref()
                            .map_or(span.start, |known| known.start)
                            ..span.end,
                    );
                }
                return;
            }
        };
        if !std::mem::replace(&mut frame.text_refused, true) {
            let what = if is_blank(text) {
                "white space".into()
            } else {
                format!("the text {}", quote(trim(text)))
            };
            let fault = Fault::new(
                code,
                0..0,
                format!(
                    "{what} is not allowed in `{}`, which {why}",
                    reader.name().qname
                ),
            );
            self.faults.at(
                &Place {
                    reader,
                    attribute: None,
                    span: Some(reader.span()),
                },
                fault,
            );
        }
    }

    /// Checks the text of an element that has just ended.
    #[inline]
    pub(super) fn end_text(&mut self, frame: &Frame<'t>, reader: &Reader<'_>) {
        let constraint = frame
            .decl
            .and_then(|(home, decl)| decl.value.map(|value| (value, &home[value.literal()])));
        if let (Mode::Simple(ty), None, false) = (frame.mode, constraint, self.identity.is_active())
            && (frame.tables[ty]
                .as_simple()
                .is_some_and(datatype::is_any_text)
                || self.waives(frame.tables, ty, &self.text))
        {
            return;
        }
        let fixed = constraint.and_then(|(value, literal)| {
            matches!(value, ValueConstraint::Fixed(_)).then_some(literal)
        });
        let place = Place {
            reader,
            attribute: None,
            span: self.text_span.clone(),
        };
        let Mode::Simple(ty) = frame.mode else {
            if let Some(fixed) = fixed.filter(|fixed| {
                frame.has_children || !(self.text.is_empty() || self.text == fixed.text)
            }) {
                self.faults.at(
                    &Place {
                        span: None,
                        ..place
                    },
                    not_fixed(fixed, &format!("the content of `{}`", reader.name().qname)),
                );
            }
            return;
        };
        if frame.has_children {
            return;
        }
        let (text, scope): (&str, &dyn Scope) = match constraint {
            Some((_, default)) if self.text.is_empty() => (&default.text, default),
            _ => (&self.text, reader),
        };
        let value = Check {
            tables: frame.tables,
            ty,
            fixed,
            scope,
            place: &place,
        }
        .run(text, &mut self.ids, &mut self.faults);
        self.member = value.as_ref().map(|value| value.member);
        if let Some(value) = value.filter(|_| self.identity.is_active()) {
            self.identity
                .element_value(frame.tables, &value, scope, reader.depth());
        }
    }
}

/// The check of one value, wherever it stands.
pub(super) struct Check<'c> {
    pub tables: &'c Tables,
    pub ty: TypeId,
    pub fixed: Option<&'c Literal>,
    pub scope: &'c dyn Scope,
    pub place: &'c Place<'c>,
}

impl Check<'_> {
    #[inline]
    pub fn run<'v>(&self, text: &'v str, ids: &mut Ids, faults: &mut Faults) -> Option<Valid<'v>> {
        let value = match datatype::check(self.tables, self.ty, text, self.scope) {
            Ok(value) => value,
            Err(invalid) => {
                faults.at(
                    self.place,
                    datatype::explain(self.tables, &invalid, text, &self.place.subject()),
                );
                return None;
            }
        };
        if let Some(fixed) = self
            .fixed
            .filter(|fixed| datatype::key(self.tables, &value, self.scope) != fixed.key)
        {
            faults.at(
                self.place,
                not_fixed(
                    fixed,
                    &format!("{} in {}", quote(&value.text), self.place.subject()),
                ),
            );
        }
        ids.note(self.tables, &value, self.scope, self.place, faults);
        Some(value)
    }
}

#[cold]
fn not_fixed(fixed: &Literal, subject: &str) -> Fault {
    Fault::new(
        Code::FIXED_VALUE,
        0..0,
        format!("{subject} is not the value that the schema fixes"),
    )
    .help(format!("write {}", quote(&fixed.text)))
}
