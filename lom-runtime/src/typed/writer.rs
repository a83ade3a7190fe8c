//! The typed writer, and how it opens and closes elements.
//!
//! What it writes is validated afterwards. So it checks only what a validator cannot see: that the
//! text would read back as the same value.
//!
//! The methods that write values are in `values`, and those that write children are in `children`.

use super::options::WriteOptions;
use crate::diagnostic::Report;
use crate::limits::Limits;
use crate::tables::Tables;
use crate::value::MixedText;
use crate::xml::tree::{
    AnyContent, Attribute, Bindings, DocumentMarkup, Element, ElementMarkup, ElementPath, Markup,
    QName, Spelling,
};
use crate::xml::writer::Serializer;
use crate::xml::writer::prefixes::Suggestion;
use crate::xml::{Version, XSI};
use std::collections::BTreeMap;
use std::{fmt, mem};

/// The state of an element whose end tag has not been written.
#[derive(Default)]
struct OpenElement {
    /// The part of its mixed text that has not been written.
    text: MixedText,
    /// The number of its children that have been started.
    children: usize,
}

/// What the children of a derived type get if they name no namespace themselves.
#[derive(Default)]
pub(crate) struct Inherited {
    pub namespace: &'static str,
    pub prefix: Option<&'static str>,
}

/// What the text is written for.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Layout<'o> {
    /// A document, with all that stood around its root.
    Document(&'o WriteOptions),
    /// One element that will be part of another document. No white space is added.
    Fragment,
    /// Like a fragment, but only to see where each value is.
    Survey,
}

/// Writes typed values as XML.
pub struct Writer<'a> {
    pub(crate) xml: Serializer,
    pub(crate) inherited: Inherited,
    layout: Layout<'a>,
    limits: Limits,
    /// What the document held besides its values. That of single elements is in `placed`.
    pub(super) markup: &'a DocumentMarkup,
    /// What to put back on single elements, by their paths.
    placed: &'a BTreeMap<String, ElementMarkup>,
    /// The markup of the values below the root that have any. Only a survey knows their paths.
    nested: Vec<(String, DocumentMarkup)>,
    /// The path of the open element, if `tracks_path`.
    path: ElementPath,
    /// Whether paths are needed. Most documents keep nothing below the root, and save that work.
    tracks_path: bool,
    open: Vec<OpenElement>,
    /// The spelling that the open element's value has brought, until its text is written.
    pub(super) own_spelling: Option<Spelling>,
    /// Whether the open start tag has yet to get what the markup keeps for it.
    awaits_markup: bool,
    /// Whether the root element declares the prefixes that typed values need.
    shares_prefixes: bool,
}

impl<'a> Writer<'a> {
    /// Creates a writer, and writes all that comes before the root element.
    pub(super) fn new(
        layout: Layout<'a>,
        markup: &'a DocumentMarkup,
        placed: &'a BTreeMap<String, ElementMarkup>,
        limits: Limits,
    ) -> Self {
        let mut xml;
        if let Layout::Document(options) = layout {
            xml = Serializer::new(markup.version);
            xml.indent.clone_from(&options.indent);
            xml.choose_prefixes(&options.prefixes);
            if options.has_declaration {
                xml.declaration();
            }
            if let Some(doctype) = &markup.doctype {
                xml.out.push_str(doctype);
                xml.end_line();
            }
            xml.outside_root(&markup.before);
        } else {
            // XML 1.1 allows the most characters. Whether they can be written in the end depends on
            // the version of the whole document, which is not known here.
            xml = Serializer::new(Version::V1_1);
            xml.declaration();
            xml.styles = matches!(layout, Layout::Fragment).then(Vec::new);
        }

        let has_inner_elements = placed.keys().any(|path| !path.is_empty());
        Self {
            xml,
            inherited: Inherited::default(),
            layout,
            limits,
            markup,
            placed,
            nested: Vec::new(),
            path: ElementPath::default(),
            tracks_path: has_inner_elements || matches!(layout, Layout::Survey),
            open: Vec::new(),
            own_spelling: None,
            awaits_markup: false,
            shares_prefixes: false,
        }
    }

    /// Creates a writer for the values alone, without any markup.
    pub(super) fn for_survey(limits: Limits) -> Self {
        static NOTHING_PLACED: BTreeMap<String, ElementMarkup> = BTreeMap::new();
        Self::new(
            Layout::Survey,
            DocumentMarkup::empty(),
            &NOTHING_PLACED,
            limits,
        )
    }

    /// Chooses and declares prefixes as the code with these tables does. Call it before the root.
    pub(super) fn use_prefixes_of(&mut self, tables: &'static Tables) {
        let suggestions = tables.prefixes.iter().map(|prefix| Suggestion {
            prefix: &prefix.name,
            namespace: &prefix.namespace,
        });
        self.xml.suggest_prefixes(suggestions.collect());
        self.shares_prefixes = tables.mapping.declares_prefixes_on_root();
    }

    /// Returns the text, or a report of all that could not be written.
    pub(super) fn finish(mut self) -> Result<String, Report> {
        if let Layout::Document(_) = self.layout {
            self.xml.end_line();
            self.xml.outside_root(&self.markup.after);
        }
        self.xml.finish()
    }

    /// Hands over the markup of the open element's value. Below the root it has any only if it was
    /// read as a document of its own, and then put there.
    #[inline]
    pub fn markup(&mut self, markup: &Markup) {
        if self.xml.depth() > 1 && !markup.is_empty() {
            self.nested
                .push((self.path.path.clone(), markup.content().clone()));
        }
    }

    pub(super) fn has_nested_markup(&self) -> bool {
        !self.nested.is_empty()
    }

    pub(super) fn take_nested_markup(&mut self) -> Vec<(String, DocumentMarkup)> {
        mem::take(&mut self.nested)
    }

    /// Writes a child of the open element. `write` gives it its attributes and content.
    pub(crate) fn child(&mut self, name: QName, write: &dyn Fn(&mut Self)) {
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

        if self.tracks_path {
            self.path.open(&name.local);
        }
        self.xml.open(name);
        if self.shares_prefixes {
            self.xml.share_prefixes();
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
        if self.tracks_path {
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

    /// Returns what the markup keeps for the open element.
    pub(super) fn kept(&self) -> Option<&'a ElementMarkup> {
        // Without tracking, the path stays that of the root.
        if !self.tracks_path && self.xml.depth() > 1 {
            return None;
        }
        self.placed.get(&self.path.path)
    }

    /// Adds what the markup keeps to the open start tag. Call it before any content is written.
    pub(super) fn end_attributes(&mut self) {
        if !self.awaits_markup {
            return;
        }
        self.awaits_markup = false;

        // The value's own attributes win over those that were kept.
        if let Some(kept) = self.kept() {
            for attribute in &kept.attributes {
                if !self.xml.has_attribute(&attribute.name) {
                    self.xml.raw_attribute(attribute);
                }
            }
            self.prefer(&kept.bindings);
        }
        if self.xml.depth() == 1 {
            self.prefer(&self.markup.bindings);
        }
    }

    /// Declares prefixes on the open element, except those that one of its values has taken.
    pub(super) fn prefer(&mut self, bindings: &Bindings) {
        for (prefix, namespace) in bindings.iter() {
            self.xml.required.require(prefix, namespace);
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
