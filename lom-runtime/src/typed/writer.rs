//! The typed writer, and how it opens and closes elements.
//!
//! What it writes is validated afterwards. So it checks only what a validator cannot see: that the
//! text would read back as the same value.
//!
//! The methods that write values are in `values`, and those that write children are in `children`.

use crate::diagnostic::Report;
use crate::limits::Limits;
use crate::value::MixedText;
use crate::xml::tree::{AnyContent, Attribute, Element, ElementPath, Markup, QName, Spelling};
use crate::xml::writer::Serializer;
use crate::xml::{Version, XSI};
use std::fmt;

/// The state of an element whose end tag has not been written.
#[derive(Default)]
struct OpenElement {
    /// The part of its mixed text that has not been written.
    text: MixedText,
    /// The number of its children that have been started.
    children: usize,
}

/// Writes typed values as XML.
pub struct Writer<'a> {
    pub(crate) xml: Serializer,
    limits: Limits,
    /// What the document held besides its values. A fragment has none, and is not indented.
    markup: Option<&'a Markup>,
    /// The path of the open element. It is tracked only if the markup has attributes to put back.
    path: ElementPath,
    open: Vec<OpenElement>,
    /// Whether the open start tag has yet to get what the markup keeps for it.
    awaits_markup: bool,
}

impl<'a> Writer<'a> {
    /// Creates a writer for one element, with no prolog and no added white space.
    pub(crate) fn fragment(version: Version) -> Self {
        Self {
            xml: Serializer::new(version),
            limits: Limits::default(),
            markup: None,
            path: ElementPath::default(),
            open: Vec::new(),
            awaits_markup: false,
        }
    }

    /// Creates a writer for an indented document, and writes its prolog.
    pub(super) fn document(markup: &'a Markup, limits: Limits) -> Self {
        let mut writer = Self {
            markup: Some(markup),
            limits,
            ..Self::fragment(markup.version)
        };
        writer.xml.prolog(markup.doctype.as_deref());
        writer
    }

    fn is_fragment(&self) -> bool {
        self.markup.is_none()
    }

    /// Returns the text, or a report of all that could not be written.
    pub(crate) fn finish(self) -> Result<String, Report> {
        let is_fragment = self.is_fragment();
        let mut text = self.xml.finish()?;
        if !is_fragment {
            text.push('\n');
        }
        Ok(text)
    }

    /// Writes a child of the open element. `write` gives it its attributes and content.
    pub(super) fn child(&mut self, name: QName, write: &dyn Fn(&mut Self)) {
        if !self.xml.check_depth(&self.limits) {
            return;
        }
        self.open_element(name);
        write(self);
        self.close_element();
    }

    fn open_element(&mut self, name: QName) {
        if let Some(parent) = self.open.last_mut() {
            // This also ends the parent's start tag, while `path` is still the parent's.
            let index = parent.children;
            parent.children += 1;
            self.write_text_before(index);
        }

        if self.tracks_path() {
            self.path.open(&name.local);
        }
        self.xml.open(name);
        if self.is_fragment() {
            self.xml.verbatim();
        }
        self.open.push(OpenElement::default());
        self.awaits_markup = true;
    }

    fn close_element(&mut self) {
        // This writes the text after the last child, and any that stood before a child which has
        // since been removed.
        self.write_text_before(usize::MAX);

        self.open.pop();
        self.xml.close();
        if self.tracks_path() {
            self.path.close();
        }
    }

    /// Writes the mixed text that comes before the child with this index.
    fn write_text_before(&mut self, index: usize) {
        self.end_attributes();
        let element = self.open.last_mut().expect("text is inside an element");
        while let Some(text) = element.text.take_up_to(index) {
            self.xml.text(&text);
        }
    }

    /// Returns whether paths are needed. Most documents keep no attributes, and save that work.
    fn tracks_path(&self) -> bool {
        self.markup
            .is_some_and(|markup| !markup.attributes.is_empty())
    }

    /// Returns the attributes that the markup keeps for the open element.
    pub(super) fn kept_attributes(&self) -> Option<&'a Vec<Attribute>> {
        self.markup?.attributes.get(&self.path.path)
    }

    /// Returns the text that the markup keeps for the open element.
    pub(super) fn kept_spelling(&self) -> Option<&'a Spelling> {
        self.markup?.texts.get(&self.path.path)
    }

    /// Adds what the markup keeps to the open start tag. Call it before any content is written.
    pub(super) fn end_attributes(&mut self) {
        if !self.awaits_markup {
            return;
        }
        self.awaits_markup = false;

        // The value's own attributes win over those that were kept.
        if let Some(attributes) = self.kept_attributes() {
            for attribute in attributes {
                if !self.xml.has_attribute(&attribute.name) {
                    self.xml.raw_attribute(attribute);
                }
            }
        }

        // The root's prefixes come last. They are only preferences, so one that is taken gives way.
        let is_root = self.xml.depth() == 1;
        if is_root && let Some(markup) = self.markup {
            for (prefix, namespace) in markup.bindings.iter() {
                self.xml.required.require(prefix, namespace);
            }
        }
    }

    /// Marks the open element as nil, and gives it these other attributes.
    pub(super) fn nil(&mut self, attributes: &[Attribute]) {
        self.xml.attribute(QName::new(XSI, "nil"), "true".into());
        for attribute in attributes {
            self.xml.raw_attribute(attribute);
        }
    }

    /// Marks the content of the open element as mixed, so that no white space is added to it.
    pub fn mixed(&mut self) {
        self.xml.verbatim();
    }

    /// Sets the text to write between the children of the open element. Call it before those.
    pub fn mixed_text(&mut self, text: &MixedText) {
        self.mixed();
        let element = self.open.last_mut().expect("text is inside an element");
        element.text.clone_from(text);
    }

    /// Writes a child for which there is no Rust type.
    pub(super) fn raw_element(&mut self, element: &Element) {
        self.child(element.name.clone(), &|writer| writer.raw_content(element));
    }

    /// Writes the attributes and children of a tree into the open element.
    pub(super) fn raw_content(&mut self, content: &AnyContent) {
        self.xml.begin_content(content);
        self.end_attributes();
        self.xml.children(content, &self.limits);
    }
}

impl fmt::Debug for Writer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer")
            .field("element", &self.xml.current())
            .finish_non_exhaustive()
    }
}
