//! Typed writing. What it writes is validated afterwards, so it checks only what a validator cannot see.

use super::simple::Print;
use super::{Content, Group, Printer, Simple};
use crate::diagnostic::{Code, Fault, Report};
use crate::extension::Extensions;
use crate::limits::{Limit, Limits};
use crate::value::MixedText;
use crate::xml::tree::{AnyContent, Attribute, Element, Markup, Node, QName, Steps};
use crate::xml::writer::Serializer;
use crate::xml::{Version, XSI};

#[derive(Default)]
pub struct Writer<'a> {
    pub(crate) xml: Serializer,
    limits: Limits,
    /// Absent for a fragment, which is not indented either.
    markup: Option<&'a Markup>,
    steps: Steps,
    /// For each open element, what is left of its mixed text, and its children so far.
    mixed: Vec<(MixedText, usize)>,
    /// Whether the open element has yet to get the attributes that the markup keeps for it.
    awaits_strays: bool,
}

impl<'a> Writer<'a> {
    pub(super) fn document(markup: &'a Markup, limits: Limits) -> Self {
        let mut writer = Self {
            markup: Some(markup),
            limits,
            ..Self::fragment(markup.version)
        };
        writer.xml.out = format!(
            "<?xml version=\"{}\" encoding=\"UTF-8\"?>\n",
            markup.version.as_str()
        );
        writer
            .xml
            .out
            .extend(markup.doctype.iter().flat_map(|doctype| [doctype, "\n"]));
        writer
    }

    pub(crate) fn fragment(version: Version) -> Self {
        let mut writer = Self::default();
        writer.xml.version = version;
        writer
    }

    pub(crate) fn finish(mut self) -> Result<String, Report> {
        if self.markup.is_some() {
            self.xml.out.push('\n');
        }
        if self.xml.faults.is_empty() {
            Ok(self.xml.out)
        } else {
            Err(self.xml.faults.into())
        }
    }

    /// The markup, if it has attributes to put back.
    fn strays(&self) -> Option<&'a Markup> {
        self.markup.filter(|markup| !markup.attributes.is_empty())
    }

    fn end_attributes(&mut self) {
        if !std::mem::take(&mut self.awaits_strays) {
            return;
        }
        for attribute in self
            .strays()
            .and_then(|markup| markup.attributes.get(&self.steps.path))
            .into_iter()
            .flatten()
        {
            if !self.xml.has_attribute(&attribute.name) {
                self.xml.raw_attribute(attribute);
            }
        }
        // These come last because they are only preferences.
        for (prefix, namespace) in self
            .markup
            .filter(|_| self.xml.depth() == 1)
            .into_iter()
            .flat_map(|markup| markup.bindings.iter())
        {
            self.xml.required.require(prefix, namespace);
        }
    }

    /// Writes the mixed text that comes before the child with this index.
    fn text_before(&mut self, index: usize) {
        self.end_attributes();
        while let Some(text) = self
            .mixed
            .last_mut()
            .and_then(|(text, _)| text.take_up_to(index))
        {
            self.xml.text(&text);
        }
    }

    fn child(&mut self, name: QName, write: &dyn Fn(&mut Self)) {
        if self.xml.depth() >= self.limits.depth {
            return self.xml.report(self.limits.exceeded(Limit::Depth, 0..0));
        }
        if let Some((_, children)) = self.mixed.last_mut() {
            *children += 1;
            let index = *children - 1;
            self.text_before(index);
        }
        if self.strays().is_some() {
            self.steps.open(&name.local);
        }
        self.xml.open(name);
        if self.markup.is_none() {
            self.xml.verbatim();
        }
        self.mixed.push(Default::default());
        self.awaits_strays = true;
        write(self);
        self.text_before(usize::MAX);
        self.mixed.pop();
        self.xml.close();
        self.steps.close();
    }

    fn print(&mut self, value: &dyn Print) -> String {
        let mut printer = Printer {
            text: String::new(),
            required: &mut self.xml.required,
            fault: None,
        };
        value.print_to(&mut printer);
        let Printer { text, fault, .. } = printer;
        fault.into_iter().for_each(|why| self.xml.refuse(why));
        text
    }

    pub fn element<T: Content>(&mut self, namespace: &str, local: &str, value: &T) {
        self.prefixed_element(None, namespace, local, value);
    }

    /// Writes an element, with this prefix if it is free.
    pub fn prefixed_element<T: Content>(
        &mut self,
        prefix: Option<&str>,
        namespace: &str,
        local: &str,
        value: &T,
    ) {
        self.named(prefix, namespace, local, &|w| value.write(w));
    }

    fn named(
        &mut self,
        prefix: Option<&str>,
        namespace: &str,
        local: &str,
        write: &dyn Fn(&mut Self),
    ) {
        self.child(
            QName {
                prefix: prefix.map(String::from),
                ..QName::new(namespace, local)
            },
            write,
        );
    }

    pub fn elements<'v, T: Content + 'v>(
        &mut self,
        namespace: &str,
        local: &str,
        values: impl IntoIterator<Item = &'v T>,
    ) {
        for value in values {
            self.element(namespace, local, value);
        }
    }

    pub fn group<G: Group>(&mut self, group: &G) {
        group.write(self);
    }

    pub fn groups<'v, G: Group + 'v>(&mut self, groups: impl IntoIterator<Item = &'v G>) {
        for group in groups {
            group.write(self);
        }
    }

    pub fn attribute<T: Simple>(&mut self, namespace: &str, local: &str, value: Option<&T>) {
        self.printed_attribute(namespace, local, value.map(|value| value as &dyn Print));
    }

    fn printed_attribute(&mut self, namespace: &str, local: &str, value: Option<&dyn Print>) {
        if let Some(value) = value {
            let text = self.print(value);
            self.xml.attribute(QName::new(namespace, local), text);
        }
    }

    pub fn text<T: Simple>(&mut self, value: &T) {
        self.printed_text(value);
    }

    fn printed_text(&mut self, value: &dyn Print) {
        let mut text = self.print(value);
        match self.strays().and_then(|markup| {
            Some((
                markup.texts.get(&self.steps.path)?,
                markup.attributes.get(&self.steps.path)?,
            ))
        }) {
            Some((spelling, _)) if spelling.value == text => text.clone_from(&spelling.read),
            // They are kept by position, so they might now land on another element than their own.
            Some((_, kept)) if kept.iter().any(|attribute| attribute.name.namespace != XSI) => {
                let message = format!(
                    "`{}` had attributes of its `xsi:type` that no field holds, and its value has changed",
                    self.xml.current()
                );
                self.xml.report(
                    Fault::new(Code::UNREPRESENTABLE, 0..0, message)
                        .help("set `markup` to its default to write it without them".to_owned()),
                );
            }
            _ => {}
        }
        self.end_attributes();
        self.xml.text(&text);
    }

    pub fn xsi_type(&mut self, namespace: &str, local: &str) {
        self.xml.xsi_type(QName::new(namespace, local));
    }

    pub(crate) fn nil(&mut self, attributes: &[Attribute]) {
        self.xml.attribute(QName::new(XSI, "nil"), "true".into());
        attributes
            .iter()
            .for_each(|attribute| self.xml.raw_attribute(attribute));
    }

    /// Marks the open element as mixed, so that no white space is added to it.
    pub fn mixed(&mut self) {
        self.xml.verbatim();
    }

    /// Gives the text to put between the children that follow.
    pub fn mixed_text(&mut self, text: &MixedText) {
        self.mixed();
        if let Some((left, _)) = self.mixed.last_mut() {
            left.clone_from(text);
        }
    }

    /// Call it before any child or text is written.
    pub fn extension_attributes(&mut self, extensions: &Extensions) {
        extensions
            .attributes()
            .iter()
            .for_each(|attribute| self.xml.raw_attribute(attribute));
        if !extensions.text().is_empty() {
            self.mixed_text(extensions.text());
        }
    }

    pub fn extension_elements(&mut self, extensions: &Extensions) {
        for fault in extensions.misplaced_in(self.xml.current()) {
            self.xml.report(fault);
        }
        self.groups(extensions.elements());
    }

    pub(crate) fn raw(&mut self, element: &Element) {
        self.child(element.name.clone(), &|w| w.raw_content(element));
    }

    pub(super) fn raw_content(&mut self, content: &AnyContent) {
        self.xml.verbatim();
        content
            .attributes
            .iter()
            .for_each(|attribute| self.xml.raw_attribute(attribute));
        self.xml.bind(&content.bindings);
        self.end_attributes();
        for child in &content.children {
            match child {
                Node::Element(element) => self.raw(element),
                Node::Text(text) => self.xml.text(text),
                Node::Comment(text) => self.xml.comment(text),
                Node::Instruction { target, data } => self.xml.instruction(target, data),
            }
        }
    }
}
