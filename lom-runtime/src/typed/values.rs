//! Reads and writes the simple values of an element: its attributes and its text.

use super::reader::{Read, Reader};
use super::writer::Writer;
use crate::datatype::normalize;
use crate::diagnostic::{Code, Fault};
use crate::tables::{AttributeId, Tables, TypeId};
use crate::value::{DynParse, DynPrint, Lexeme, Printer, Simple, cannot_hold, parse_into};
use crate::xml::tree::{QName, Spelling};
use crate::xml::{Nested, XSI};

impl Reader<'_> {
    /// Reads an optional attribute of the open element.
    pub fn attribute<T: Simple>(&mut self, namespace: &str, local: &str) -> Read<Option<T>> {
        let mut value = None;
        self.parse_attribute(namespace, local, &mut parse_into(&mut value))?;
        Ok(value)
    }

    pub(crate) fn parse_attribute(
        &mut self,
        namespace: &str,
        local: &str,
        parse: DynParse<'_>,
    ) -> Read<()> {
        let Some(index) = self.claim(namespace, local) else {
            return Ok(());
        };

        let raw = self.xml.attribute(index).value;
        // The engine checks an attribute's value, but does not keep its normalized form.
        let text = match self.engine.assessment().attribute_roles()[index].ty() {
            Some((tables, ty)) => normalize(tables, ty, raw, &self.xml),
            None => raw.into(),
        };
        let lexeme = Lexeme {
            text: &text,
            scope: &self.xml,
        };
        if parse(lexeme) {
            return Ok(());
        }
        let fault = cannot_hold(raw);
        Err(self.stop(fault))
    }

    /// Reads a required attribute of the open element.
    pub fn required_attribute<T: Simple>(&mut self, namespace: &str, local: &str) -> Read<T> {
        let value = self.attribute(namespace, local)?;
        self.require(value)
    }

    /// Passes over a required attribute with a fixed value. It needs no field, since the code that
    /// writes the element supplies it.
    pub fn fixed_attribute(&mut self, namespace: &str, local: &str) {
        self.claim(namespace, local);
    }

    /// Returns whether the open element has an optional attribute with a fixed value.
    pub fn has_attribute(&mut self, namespace: &str, local: &str) -> bool {
        self.claim(namespace, local).is_some()
    }

    /// Returns the type of the open element, by its row in the tables. `declared` is the type that
    /// needs no `xsi:type`.
    pub fn xsi_type(&mut self, declared: u32) -> Option<u32> {
        let ty = self.engine.assessment().ty.map(TypeId::get);
        // The variant for any other type writes the attribute itself. A needless `xsi:type` stays
        // unclaimed, so that the markup keeps it.
        if ty != Some(declared) {
            self.claim(XSI, "type");
        }
        ty
    }

    /// Like [`xsi_type`](Self::xsi_type), with rows of `own`. Those need not be the tables of the
    /// document, if its code uses the types of another module.
    pub fn xsi_type_in(&mut self, own: &Tables, declared: u32) -> Option<u32> {
        let assessment = self.engine.assessment();
        let tables = assessment.tables;
        if std::ptr::eq(tables, own) {
            return self.xsi_type(declared);
        }
        // Only the declared type can be anonymous.
        let ty = match tables[assessment.ty?].name {
            Some(name) => own
                .global_type(&tables[name].namespace, &tables[name].local)?
                .get(),
            None => declared,
        };
        if ty != declared {
            self.claim(XSI, "type");
        }
        Some(ty)
    }

    /// Reads the text of the open element, or its default value if it is empty.
    pub fn text<T: Simple>(&mut self) -> Read<T> {
        let mut value = None;
        self.parse_text(&mut parse_into(&mut value), T::HOLDS_EMPTY_TEXT)?;
        let value = self.require(value)?;

        if self.may_need_spelling() {
            self.keep_spelling(&value);
        }
        Ok(value)
    }

    pub(crate) fn parse_text(&mut self, parse: DynParse<'_>, holds_empty_text: bool) -> Read<()> {
        // This moves to the end tag, where the engine has the whole text.
        if self.peek()?.is_some() {
            return self.unrepresentable();
        }

        let assessment = self.engine.assessment();
        let stays_empty =
            holds_empty_text && self.mapping.keeps_empty_text() && assessment.text().is_empty();
        let outcome = assessment.with_value(&self.xml, |text, scope| {
            let text = if stays_empty { "" } else { text };
            if parse(Lexeme { text, scope }) {
                Ok(())
            } else {
                Err(cannot_hold(text))
            }
        });

        if self.keeper.has_rebound_prefixes() && !self.text_holds_names() {
            self.keeper
                .keep_rebound_prefixes(assessment.text(), &self.xml);
        }
        outcome.map_err(|fault| self.stop(fault))
    }

    /// Returns whether the text of the current element has a type that holds qualified names.
    fn text_holds_names(&self) -> bool {
        let assessment = self.engine.assessment();
        let text_type = assessment.ty.and_then(|ty| assessment.tables.text_type(ty));
        text_type.is_some_and(|ty| assessment.tables.holds_names(ty))
    }

    /// Returns `false` if the current element's value can surely be written in its field's own way.
    #[inline]
    fn may_need_spelling(&mut self) -> bool {
        self.engine.assessment().has_default() || self.keeper.existing_element(&self.xml).is_some()
    }

    /// Keeps the text of the current element, where writing its value would say something else.
    #[cold]
    fn keep_spelling(&mut self, value: &dyn DynPrint) {
        let holds_names = self.text_holds_names();
        let assessment = self.engine.assessment();
        let spelling = Spelling {
            value: value.to_text(),
            read: assessment.text().into(),
        };

        // An `xsi:type` that no field stands for may be narrower than the field's type. Then the
        // text as it was read is valid, but the field's own way to write the value may not be.
        let kept = self.keeper.existing_element(&self.xml);
        let mut attributes = kept.into_iter().flat_map(|kept| &mut kept.attributes);
        if let Some(xsi_type) = attributes.find(|attribute| attribute.name.is(XSI, "type")) {
            // The text may be a qualified name, so its prefixes are kept with the attribute.
            xsi_type.bindings.keep_used(&spelling.read, &self.xml);
            if holds_names {
                xsi_type.bindings.keep("", &self.xml);
            }
        } else if !assessment.has_default() || spelling.read.is_empty() == spelling.value.is_empty()
        {
            // With a default, an empty element means something else than one with white space, and
            // should stay empty. No other difference matters.
            return;
        }
        self.keeper.element(&self.xml).spelling = Some(spelling);
    }
}

impl Writer<'_> {
    /// Adds an attribute to the open element, if there is a value.
    pub fn attribute<T: Simple>(&mut self, namespace: &str, local: &str, value: Option<&T>) {
        if let Some(value) = value {
            self.print_attribute(namespace, local, value);
        }
    }

    fn print_attribute(&mut self, namespace: &str, local: &str, value: &dyn DynPrint) {
        self.print_named_attribute(QName::new(namespace, local), value);
    }

    pub(crate) fn print_named_attribute(&mut self, name: QName, value: &dyn DynPrint) {
        let text = self.print(value);
        self.xml.attribute(name, text);
    }

    /// Adds the attribute in this row of the tables, with its fixed value, if it is to be present.
    pub fn fixed_attribute(&mut self, tables: &Tables, row: u32, is_present: bool) {
        if !is_present {
            return;
        }
        let attribute = &tables[AttributeId(row)];
        let value = attribute.value.expect("the attribute has a fixed value");
        let literal = &tables[value.literal()];
        let name = &tables[attribute.name];

        // Qualified names get whichever prefixes are free. All else is written as in the schema.
        let lexeme = Lexeme {
            text: &literal.text,
            scope: literal,
        };
        if tables.holds_names(attribute.ty)
            && let Some(names) = Vec::<QName>::parse(lexeme)
        {
            return self.print_attribute(&name.namespace, &name.local, &names);
        }
        let text = literal.text.to_string();
        self.xml
            .attribute(QName::new(&*name.namespace, &*name.local), text);
    }

    /// Gives the open element an `xsi:type` that names this type.
    pub fn xsi_type(&mut self, namespace: &str, local: &str) {
        self.xml.xsi_type(QName::new(namespace, local));
    }

    /// Writes a value as the text of the open element.
    pub fn text<T: Simple>(&mut self, value: &T) {
        self.print_text(value);
    }

    pub(crate) fn print_text(&mut self, value: &dyn DynPrint) {
        // Printing comes before the end of the start tag, since a qualified name may need a prefix.
        let mut text = self.print(value);
        self.restore_spelling(&mut text);
        self.end_attributes();
        self.xml.text(&text);
    }

    /// Replaces `text` with the spelling that reading kept, if the value has not changed since.
    fn restore_spelling(&mut self, text: &mut String) {
        if let Some(spelling) = self.own_spelling.take() {
            if spelling.value == *text {
                *text = spelling.read;
            }
            return;
        }
        let Some(kept) = self.kept() else {
            return;
        };
        let Some(spelling) = &kept.spelling else {
            return;
        };
        if spelling.value == *text {
            text.clone_from(&spelling.read);
            return;
        }

        // A changed value may be another element, which must not get the data of the one that was
        // read.
        let mut attributes = kept.attributes.iter();
        if kept.is_retyped && attributes.any(|kept| kept.name.namespace != XSI) {
            let message = format!(
                "`{}` had attributes of its `xsi:type` that no field holds, \
                 and its value has changed",
                self.xml.current()
            );
            let help = "in mapping 2, a `Typed` field holds them with the value; \
                        or set `markup` to its default to write it without them";
            let fault = Fault::without_span(Code::UNREPRESENTABLE, message).help(help.to_owned());
            self.xml.report(fault);
        }
    }

    /// Returns the text of a value, and reports it if it would not read back the same.
    fn print(&mut self, value: &dyn DynPrint) -> String {
        let (required, in_scope) = self.xml.bindings();
        // The root gets the prefixes of the markup only after its own values are printed.
        let outer = Nested {
            inner: in_scope,
            outer: &self.markup.bindings,
        };
        let mut printer = Printer::new(required);
        printer.outer = &outer;
        value.print_to(&mut printer);

        let Printer {
            text,
            refusal,
            needs_undeclared_prefix,
            ..
        } = printer;
        if needs_undeclared_prefix {
            self.xml.stop_sharing_prefixes();
        }
        if let Some(reason) = refusal {
            self.xml.refuse(reason);
        }
        text
    }
}
