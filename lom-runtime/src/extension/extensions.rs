//! The field that holds whatever a schema's wildcards allow, as plain XML.
//!
//! The methods that convert from and to Rust types are in `access`.

use super::place::Place;
use crate::diagnostic::Fault;
use crate::engine::Declaration;
use crate::value::MixedText;
use crate::xml::tree::{Attribute, Element, QName};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::mem::ManuallyDrop;

/// The elements and attributes that a schema's wildcards allow, whole and in order.
///
/// [`get`](Self::get), [`get_all`](Self::get_all), [`push`](Self::push), [`set`](Self::set) and
/// [`remove`](Self::remove) work with types that implement [`Extension`](trait@crate::Extension).
/// They match by namespace and local name, never by prefix. The other methods work with plain XML.
///
/// # Examples
///
/// ```
/// use lom_runtime::{Element, Extension, Extensions};
///
/// #[derive(Debug, PartialEq, Extension)]
/// #[lom(namespace = "urn:example")]
/// struct Rating(u8);
///
/// let mut extensions = Extensions::default();
/// extensions.push_element(Element::new("urn:other", "note").with_text("Checked"));
/// extensions.push(&Rating(4))?;
///
/// assert_eq!(extensions.get::<Rating>()?, Some(Rating(4)));
/// assert_eq!(extensions.elements()[0].text(), "Checked");
/// # Ok::<(), lom_runtime::Report>(())
/// ```
#[derive(Clone)]
pub struct Extensions {
    pub(super) place: &'static Place,
    /// This is boxed because nearly every element has such a field, and few use it.
    contents: Option<ManuallyDrop<Box<Contents>>>,
}

// With `ManuallyDrop` and this impl, the code that drops a tree of elements is compiled once. The
// compiler's own drop glue would be compiled into the crate of every generated type.
impl Drop for Extensions {
    #[inline]
    fn drop(&mut self) {
        #[inline(never)]
        fn release(contents: Box<Contents>) {
            drop(contents);
        }

        if let Some(contents) = self.contents.take() {
            release(ManuallyDrop::into_inner(contents));
        }
    }
}

/// What an [`Extensions`] holds. It is also the stored form.
#[derive(Clone, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    // `Held` is the released name: some formats store it, and serde's messages quote it.
    serde(rename = "Held", expecting = "struct Held"),
    serde(default, deny_unknown_fields)
)]
struct Contents {
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    attributes: Vec<Attribute>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    elements: Vec<Element>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "MixedText::is_empty"))]
    text: MixedText,
    /// The types that were pushed, so that writing can check them against the real parent.
    #[cfg_attr(feature = "serde", serde(skip))]
    pushed: Vec<Declaration>,
}

impl Extensions {
    /// Creates an empty field for the element that `place` describes.
    #[doc(hidden)]
    pub const fn at(place: &'static Place) -> Self {
        Self {
            place,
            contents: None,
        }
    }

    fn contents_mut(&mut self) -> &mut Contents {
        self.contents.get_or_insert_default()
    }

    /// Returns whether there is no element, attribute or text.
    pub fn is_empty(&self) -> bool {
        self.len() == 0 && self.text().is_empty()
    }

    /// Returns the number of elements and attributes.
    pub fn len(&self) -> usize {
        self.elements().len() + self.attributes().len()
    }

    /// Returns every element, whether or not a Rust type stands for it.
    pub fn elements(&self) -> &[Element] {
        match &self.contents {
            Some(contents) => &contents.elements,
            None => &[],
        }
    }

    /// Returns every attribute, whether or not a Rust type stands for it.
    pub fn attributes(&self) -> &[Attribute] {
        match &self.contents {
            Some(contents) => &contents.attributes,
            None => &[],
        }
    }

    /// Returns the text between the children of the element that holds these extensions.
    ///
    /// Only types that were generated with `Config::tolerant` have any.
    pub fn text(&self) -> &MixedText {
        static EMPTY: MixedText = MixedText::new();
        match &self.contents {
            Some(contents) => &contents.text,
            None => &EMPTY,
        }
    }

    /// Returns the text, for editing.
    pub fn text_mut(&mut self) -> &mut MixedText {
        &mut self.contents_mut().text
    }

    /// Returns the elements, for editing.
    pub fn elements_mut(&mut self) -> &mut Vec<Element> {
        &mut self.contents_mut().elements
    }

    /// Returns the attributes, for editing.
    pub fn attributes_mut(&mut self) -> &mut Vec<Attribute> {
        &mut self.contents_mut().attributes
    }

    /// Adds an element after the others. It is not checked until the document is written.
    pub fn push_element(&mut self, element: Element) {
        self.elements_mut().push(element);
    }

    /// Adds an attribute, or replaces the one that has its name.
    ///
    /// # Examples
    ///
    /// ```
    /// use lom_runtime::{Attribute, Extensions};
    ///
    /// let mut extensions = Extensions::default();
    /// extensions.set_attribute(Attribute::new("urn:example", "state", "draft"));
    /// extensions.set_attribute(Attribute::new("urn:example", "state", "final"));
    ///
    /// assert_eq!(extensions.attributes(), [Attribute::new("urn:example", "state", "final")]);
    /// ```
    pub fn set_attribute(&mut self, attribute: Attribute) {
        let attributes = self.attributes_mut();
        match attributes.iter_mut().find(|old| old.name == attribute.name) {
            Some(old) => *old = attribute,
            None => attributes.push(attribute),
        }
    }

    /// Notes that a value with this declaration has been added.
    pub(super) fn note_pushed(&mut self, declaration: Declaration) {
        let pushed = &mut self.contents_mut().pushed;
        if !pushed.iter().any(|known| known.is_same(&declaration)) {
            pushed.push(declaration);
        }
    }

    /// Returns a fault for each pushed type that is still here, and may not occur in this parent.
    ///
    /// The [`Place`] cannot decide this alone: one type may serve several elements, and a user can
    /// move the whole field to another.
    pub(super) fn misplaced_in(&self, parent: &str) -> Vec<Fault> {
        let Some(contents) = &self.contents else {
            return Vec::new();
        };
        contents
            .pushed
            .iter()
            .filter(|declaration| self.contains_name(declaration))
            .filter_map(|declaration| declaration.misplaced_in(&[parent]))
            .collect()
    }

    fn contains_name(&self, declaration: &Declaration) -> bool {
        let elements = self.elements().iter().map(|element| &element.name);
        let attributes = self.attributes().iter().map(|attribute| &attribute.name);
        let mut names = elements.chain(attributes);
        names.any(|name| has_name(declaration, name))
    }
}

/// Returns whether an extension is declared with this name.
pub(super) fn has_name(declaration: &Declaration, name: &QName) -> bool {
    let declared = declaration.name();
    name.is(&declared.namespace, &declared.local)
}

impl Default for Extensions {
    fn default() -> Self {
        Self::at(&Place::ANY)
    }
}

impl fmt::Debug for Extensions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(self.attributes())
            .entries(self.elements())
            .entries(self.text().iter())
            .finish()
    }
}

/// Only the XML counts, and not its indentation. So a pushed value equals what is read back.
impl PartialEq for Extensions {
    fn eq(&self, other: &Self) -> bool {
        let mut pairs = self.elements().iter().zip(other.elements());
        self.attributes() == other.attributes()
            && self.text() == other.text()
            && self.elements().len() == other.elements().len()
            && pairs.all(|(left, right)| left.eq_but_for_indentation(right))
    }
}

impl Eq for Extensions {}

impl Hash for Extensions {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.attributes().hash(state);
        // The children are left out, since equal elements may differ in their indentation.
        for element in self.elements() {
            element.name.hash(state);
            element.attributes.hash(state);
        }
        self.text().hash(state);
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Extensions {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.contents {
            Some(contents) => contents.serialize(serializer),
            None => Contents::default().serialize(serializer),
        }
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Extensions {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut extensions = Self::default();
        *extensions.contents_mut() = Contents::deserialize(deserializer)?;
        Ok(extensions)
    }
}
