//! Gets and sets extensions as Rust types.
//!
//! [`Extensions`] holds only plain XML. To convert, a value or an element is written as text and
//! read again, so that both ways pass through the validator.

use super::extensions::{Extensions, has_name};
use crate::diagnostic::Report;
use crate::engine::Declaration;
use crate::limits::Limits;
use crate::typed::{
    self, Document, Group, Layout, Output, Root, Settings, read_document, with_root,
};
use crate::xml::tree::{AnyContent, Attribute, Bindings, Element};

/// A type that stands for an element or attribute in its own namespace, for use with
/// [`Extensions`].
///
/// Derive it, or generate it: the type of each global element in a schema implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an extension",
    note = "add `#[derive(Extension)]` with `#[lom(namespace = \"…\")]`, \
            or use the type of a global element"
)]
pub trait Extension: Document {
    /// Returns the extension's name and type, and where it may occur.
    #[doc(hidden)]
    fn declaration() -> Declaration;
}

impl Extensions {
    /// Returns the first extension of this type, if there is one.
    ///
    /// # Errors
    ///
    /// Fails if that extension is invalid, or may not occur here.
    ///
    /// # Examples
    ///
    /// ```
    /// use lom_runtime::{Element, Extension, Extensions};
    ///
    /// #[derive(Debug, PartialEq, Extension)]
    /// #[lom(namespace = "urn:example", max = 5)]
    /// struct Rating(u8);
    ///
    /// let mut extensions = Extensions::default();
    /// assert_eq!(extensions.get::<Rating>()?, None);
    ///
    /// extensions.push_element(Element::new("urn:example", "rating").with_text("9"));
    /// assert!(extensions.get::<Rating>().is_err());
    /// # Ok::<(), lom_runtime::Report>(())
    /// ```
    pub fn get<T: Extension>(&self) -> Result<Option<T>, Report> {
        match self.sources(T::declaration()).next() {
            Some(xml) => read(&xml?).map(Some),
            None => Ok(None),
        }
    }

    /// Returns every extension of this type, in order.
    ///
    /// # Errors
    ///
    /// Fails at the first one that is invalid, or may not occur here.
    ///
    /// # Examples
    ///
    /// ```
    /// # use lom_runtime::{Extension, Extensions};
    /// #[derive(Debug, PartialEq, Extension)]
    /// #[lom(namespace = "urn:example")]
    /// struct Rating(u8);
    ///
    /// let mut extensions = Extensions::default();
    /// extensions.push(&Rating(4))?;
    /// extensions.push(&Rating(2))?;
    /// assert_eq!(extensions.get_all::<Rating>()?, [Rating(4), Rating(2)]);
    /// # Ok::<(), lom_runtime::Report>(())
    /// ```
    pub fn get_all<T: Extension>(&self) -> Result<Vec<T>, Report> {
        let mut values = Vec::new();
        for xml in self.sources(T::declaration()) {
            values.push(read(&xml?)?);
        }
        Ok(values)
    }

    /// Adds an element after the others, or sets an attribute.
    ///
    /// # Errors
    ///
    /// Fails, and changes nothing, if the value is invalid or may not occur here.
    ///
    /// # Examples
    ///
    /// ```
    /// # use lom_runtime::{Extension, Extensions};
    /// #[derive(Extension)]
    /// #[lom(namespace = "urn:example", max = 5)]
    /// struct Rating(u8);
    ///
    /// let mut extensions = Extensions::default();
    /// extensions.push(&Rating(4))?;
    /// assert!(extensions.push(&Rating(9)).is_err());
    /// assert_eq!(extensions.len(), 1);
    /// # Ok::<(), lom_runtime::Report>(())
    /// ```
    pub fn push<T: Extension>(&mut self, value: &T) -> Result<(), Report> {
        match with_root(value, |root| self.admit(T::declaration(), root))? {
            Item::Element(element) => self.push_element(element),
            Item::Attribute(attribute) => self.set_attribute(attribute),
        }
        Ok(())
    }

    /// Replaces every extension of this type with one value, at the position of the first.
    ///
    /// If there is none, it adds the value as [`push`](Self::push) does.
    ///
    /// # Errors
    ///
    /// Fails, and changes nothing, if the value is invalid or may not occur here.
    ///
    /// # Examples
    ///
    /// ```
    /// # use lom_runtime::{Extension, Extensions};
    /// #[derive(Debug, PartialEq, Extension)]
    /// #[lom(namespace = "urn:example")]
    /// struct Rating(u8);
    ///
    /// let mut extensions = Extensions::default();
    /// extensions.push(&Rating(4))?;
    /// extensions.push(&Rating(2))?;
    /// extensions.set(&Rating(5))?;
    /// assert_eq!(extensions.get_all::<Rating>()?, [Rating(5)]);
    /// # Ok::<(), lom_runtime::Report>(())
    /// ```
    pub fn set<T: Extension>(&mut self, value: &T) -> Result<(), Report> {
        match with_root(value, |root| self.admit(T::declaration(), root))? {
            Item::Element(element) => {
                let elements = self.elements();
                let first = elements.iter().position(|old| old.name == element.name);
                let index = first.unwrap_or(elements.len());

                // Nothing before the first is removed, so the index stays right.
                self.remove::<T>();
                self.elements_mut().insert(index, element);
            }
            Item::Attribute(attribute) => self.set_attribute(attribute),
        }
        Ok(())
    }

    /// Removes every extension of this type, valid or not, and returns how many there were.
    ///
    /// # Examples
    ///
    /// ```
    /// # use lom_runtime::{Extension, Extensions};
    /// #[derive(Extension)]
    /// #[lom(namespace = "urn:example")]
    /// struct Rating(u8);
    ///
    /// let mut extensions = Extensions::default();
    /// extensions.push(&Rating(4))?;
    /// assert_eq!(extensions.remove::<Rating>(), 1);
    /// assert!(extensions.is_empty());
    /// # Ok::<(), lom_runtime::Report>(())
    /// ```
    pub fn remove<T: Extension>(&mut self) -> usize {
        let declaration = T::declaration();
        let before = self.len();
        if declaration.declares_attribute() {
            self.attributes_mut()
                .retain(|attribute| !has_name(&declaration, &attribute.name));
        } else {
            self.elements_mut()
                .retain(|element| !has_name(&declaration, &element.name));
        }
        before - self.len()
    }

    /// Returns the text of each extension with this declaration, as a document of its own.
    ///
    /// An extension that may not occur here, or that cannot be written, gives an error instead.
    fn sources(&self, declaration: Declaration) -> impl Iterator<Item = Result<String, Report>> {
        let is_attribute = declaration.declares_attribute();
        let source = move |element: &Element| {
            self.place.check(&declaration)?;
            let root = Root {
                write: &|writer| element.write(writer),
                markup: None,
                tables: None,
            };
            Ok(fragment(root)?.xml)
        };

        // A declaration is of one kind, so one of these two is empty. Both are lazy, so that `get`
        // does not fail for an extension after the first.
        let attributes = self
            .attributes()
            .iter()
            .filter(move |attribute| is_attribute && has_name(&declaration, &attribute.name))
            .map(move |attribute| source(&attribute_as_element(attribute)));
        let elements = self
            .elements()
            .iter()
            .filter(move |element| !is_attribute && has_name(&declaration, &element.name))
            .map(source);
        attributes.chain(elements)
    }

    /// Checks a value that is about to be added, and returns it as plain XML.
    fn admit(&mut self, declaration: Declaration, root: Root<'_>) -> Result<Item, Report> {
        self.place.check(&declaration)?;
        let fragment = fragment(root)?;
        let report = Settings::for_part(declaration.tables).validate(fragment.xml.as_bytes());
        report.into_result().map_err(Report::unlocated)?;

        let mut element = Element::from_xml(&fragment.xml)?;
        element.apply_styles(fragment.styles);

        // Nothing can fail from here on, so a refused value leaves no trace.
        self.note_pushed(declaration);
        if declaration.declares_attribute() {
            Ok(Item::Attribute(element_as_attribute(element)))
        } else {
            Ok(Item::Element(element))
        }
    }
}

/// The value of an extension as plain XML.
enum Item {
    Element(Element),
    Attribute(Attribute),
}

/// Writes one extension as a document of its own.
fn fragment(root: Root<'_>) -> Result<Output, Report> {
    typed::write(root, Layout::Fragment, Limits::default())
}

/// Reads an extension from its [`fragment`].
fn read<T: Extension>(xml: &str) -> Result<T, Report> {
    // The user never sees the fragment, so lines and columns in it would mislead.
    read_document(Settings::for_part(T::tables()), xml.as_bytes()).map_err(Report::unlocated)
}

/// Returns an attribute as an element with its name and value, which is how it is declared.
fn attribute_as_element(attribute: &Attribute) -> Element {
    let mut content = AnyContent::from(attribute.value.as_str());
    content.bindings = attribute.bindings.clone();
    Element {
        name: attribute.name.clone(),
        content,
    }
}

/// The inverse of [`attribute_as_element`].
fn element_as_attribute(element: Element) -> Attribute {
    let value = element.text();
    // The value may be a qualified name, whose prefix must stay bound where it is written.
    let mut bindings = Bindings::default();
    bindings.keep_used(&value, &element.content.bindings);
    Attribute {
        name: element.name,
        value,
        bindings,
    }
}
