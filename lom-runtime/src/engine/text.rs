//! Character data: whether it may stand where it does (`cvc-complex-type` 2).

use super::faults::Location;
use super::frame::Mode;
use super::state::Validation;
use crate::diagnostic::{Code, Fault};
use crate::phrase::quote;
use crate::xml::{Reader, is_blank, trim};

impl Validation<'_> {
    /// Validates one piece of text. A value is checked only when its element ends.
    #[inline]
    pub(super) fn text(&mut self, reader: &Reader<'_>) {
        let frame = self
            .frames
            .last_mut()
            .expect("the reader gives no text outside the root element");
        let text = reader.text();
        let (code, why) = match frame.mode {
            Mode::Elements(model) => {
                if is_blank(text) {
                    return;
                }
                let namespace = reader.name().namespace;
                if frame.values.waives_text_in(frame.tables, model, namespace) {
                    return;
                }
                (Code::UNEXPECTED_TEXT, "holds only elements")
            }
            // White space counts in these two, but an empty CDATA section does not.
            Mode::Empty if !text.is_empty() => (Code::UNEXPECTED_TEXT, "must be empty"),
            Mode::Nil { .. } if !text.is_empty() => (Code::XSI_NIL, "is nil"),
            _ => {
                if frame.keeps_text {
                    self.assessment.push_text(text, reader.span());
                }
                return;
            }
        };

        if !frame.has_refused_text {
            frame.has_refused_text = true;
            self.report_text(code, why, reader);
        }
    }

    #[cold]
    fn report_text(&mut self, code: Code, why: &str, reader: &Reader<'_>) {
        let text = trim(reader.text());
        let what = if text.is_empty() {
            "white space".to_owned()
        } else {
            format!("the text {}", quote(text))
        };
        let element = reader.name().qname;
        let message = format!("{what} is not allowed in `{element}`, which {why}");
        self.faults.at(
            &Location::of_text(reader, Some(reader.span())),
            Fault::without_span(code, message).about(text),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::testing::Schema;
    use crate::tables::{Builtin, ComplexType, Content, ValueConstraint};

    #[test]
    fn text_must_suit_the_content_of_its_element() {
        let mut schema = Schema::with_model("a*");
        let empty = schema.complex(ComplexType::new(Content::Empty));
        schema.element("empty", empty, |decl| decl);
        schema.element("int", Builtin::Int.id(), |decl| decl.nillable());
        let fixed = ValueConstraint::Fixed(schema.string("ab"));
        schema.element("fixed", Builtin::String.id(), |decl| decl.value(fixed));
        let model = schema.model("a*");
        let mixed = schema.complex(ComplexType::new(Content::Mixed(model)));
        schema.element("mixed", mixed, |decl| decl.value(fixed));

        let not_fixed = "the content of `mixed` is not the value that the schema fixes";
        let nil = r#"xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true""#;
        let cases: [(&str, &[&str]); 14] = [
            ("<r> <a/> </r>", &[]),
            (
                "<r> x <a/> y </r>",
                &["the text `x` is not allowed in `r`, which holds only elements"],
            ),
            ("<empty><![CDATA[]]></empty>", &[]),
            (
                "<empty> </empty>",
                &["white space is not allowed in `empty`, which must be empty"],
            ),
            ("<int> 1<!-- -->2<![CDATA[3]]> </int>", &[]),
            (
                "<int>x<a/></int>",
                &["`a` is not allowed in `int`, which holds only text"],
            ),
            (&format!("<int {nil}/>"), &[]),
            (
                &format!("<int {nil}>1</int>"),
                &["the text `1` is not allowed in `int`, which is nil"],
            ),
            ("<fixed/>", &[]),
            (
                "<fixed>a</fixed>",
                &["`a` in `fixed` is not the value that the schema fixes"],
            ),
            ("<mixed/>", &[]),
            ("<mixed>a<!-- -->b</mixed>", &[]),
            ("<mixed>a</mixed>", &[not_fixed]),
            ("<mixed><a/></mixed>", &[not_fixed]),
        ];
        for (xml, expected) in cases {
            assert_eq!(schema.messages(xml), expected, "{xml}");
        }
    }
}
