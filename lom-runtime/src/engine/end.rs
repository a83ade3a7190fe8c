//! The end of an element: whether its content is complete, and its value (`cvc-elt` 5).

use super::assessment::text_or_default;
use super::faults::Location;
use super::frame::{Declared, Frame, Mode};
use super::recovery::describe;
use super::state::Validation;
use super::treatment::{Holder, Values};
use super::value::{ValueCheck, not_the_fixed_value};
use crate::datatype::is_any_text;
use crate::diagnostic::Code;
use crate::tables::{Model, TypeId};
use crate::xml::Reader;

impl<'t> Validation<'t> {
    /// Validates the content of the innermost element as a whole, and closes it.
    #[inline]
    pub(super) fn end(&mut self, reader: &Reader<'_>) {
        let frame = self
            .frames
            .pop()
            .expect("the reader gives an end tag only after its start tag");

        if let Some(model) = frame.mode.model() {
            if !frame.cursor.may_end(frame.tables, model, &self.counters) {
                self.report_incomplete(&frame, model, reader);
            }
            // Only elements with a model can have counters.
            frame.cursor.release(&mut self.counters);
        }
        if frame.keeps_text {
            match frame.mode {
                Mode::Simple(ty) => self.check_simple_content(&frame, ty, reader),
                _ => self.check_fixed_content(&frame, reader),
            }
        }
        // After the value, which may complete the key of a target that ends here too.
        if self.identity.is_active() {
            self.identity.end(&frame, reader, &mut self.faults);
        }
    }

    /// Checks the text against its type, and hands its value to the fields that wait for it.
    #[inline]
    fn check_simple_content(&mut self, frame: &Frame<'t>, ty: TypeId, reader: &Reader<'_>) {
        let tables = frame.tables;
        let text = self.assessment.text.as_str();
        let default = frame.declared.and_then(Declared::default);

        // The text may have been kept only for the layer. Then there is nothing to check, unless a
        // fixed value, a default or an identity constraint needs its typed value.
        // A placeholder has no value to give, so a key around it does not make it an error.
        let may_be_key = self.identity.is_active() && frame.values != Values::Conforming;
        let holder = || Holder {
            element: reader.name(),
            attribute: None,
        };
        let is_any_text = tables[ty].as_simple().is_some_and(is_any_text);
        let is_unchecked = if is_any_text {
            !self.identity.is_active()
        } else {
            !may_be_key && frame.values.waives(tables, ty, text, holder)
        };
        if default.is_none() && is_unchecked {
            return;
        }
        // Any child has been reported already, and the assessment holds its text, not this one's.
        if frame.has_children {
            return;
        }

        let (text, scope) = text_or_default(text, default, reader);
        let check = ValueCheck {
            tables,
            ty,
            fixed: frame.declared.and_then(Declared::fixed),
            scope,
            location: &Location::of_text(reader, self.assessment.text_span.clone()),
        };
        let Some(value) = check.run(text, &mut self.ids, &mut self.faults) else {
            return;
        };

        self.assessment.member = Some(value.member);
        if self.identity.is_active() {
            self.identity
                .set_element_value(tables, &value, scope, reader.depth());
        }
    }

    /// Mixed content with a fixed value must be that very text, or nothing (`cvc-elt` 5.2.2).
    fn check_fixed_content(&mut self, frame: &Frame<'t>, reader: &Reader<'_>) {
        let fixed = frame
            .declared
            .and_then(Declared::fixed)
            .expect("content that is not simple is kept only for a fixed value");
        let text = self.assessment.text();
        if frame.has_children || !(text.is_empty() || text == fixed.text) {
            let subject = format!("the content of `{}`", reader.name().qname);
            self.faults.at(
                &Location::of_element(reader),
                not_the_fixed_value(fixed, &subject),
            );
        }
    }

    /// Reports each thing that the element still lacks.
    #[cold]
    fn report_incomplete(&mut self, frame: &Frame<'t>, model: &Model, reader: &Reader<'_>) {
        let mut groups = frame.cursor.required(frame.tables, model, &self.counters);
        // An `xs:all` has no group for a required member that no element can match.
        if groups.is_empty() {
            groups.push(Vec::new());
        }
        for group in groups {
            // An empty `xs:choice` requires content, and offers no edge to supply it.
            let missing = if group.is_empty() {
                "content, but its model can match none".to_owned()
            } else {
                describe(frame.tables, &group, None)
            };
            let message = format!("`{}` lacks {missing}", reader.name().qname);
            self.faults
                .element(reader, Code::MISSING_ELEMENT, message, None);
        }
    }
}
