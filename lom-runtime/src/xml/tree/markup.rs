//! What a document held that its types have no field for.

use super::always_equal::always_equal;
use super::bindings::Bindings;
use super::node::{Attribute, Node};
use crate::xml::scope::XSI;
use crate::xml::version::Version;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

/// The [`ElementPath`](super::ElementPath) of the root element.
const ROOT_PATH: &str = "";

const SCHEMA_LOCATION: &str = "schemaLocation";
const NO_NAMESPACE_SCHEMA_LOCATION: &str = "noNamespaceSchemaLocation";

/// What a document held besides its data, kept so that writing loses nothing.
///
/// That is its prefixes, the DOCTYPE and the processing instructions around the root,
/// `xsi:schemaLocation`, and any other attribute that no field stands for. Use `Markup::default()`
/// in a new value. All markup compares equal.
#[derive(Clone, Default)]
pub struct Markup(
    // The type of every global element has this field, and in most of its values that is empty.
    Option<Box<DocumentMarkup>>,
);

always_equal!(Markup);

/// The content of a [`Markup`].
#[derive(Debug, Clone, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default, rename = "Markup")
)]
pub(crate) struct DocumentMarkup {
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Version::is_default"))]
    pub(crate) version: Version,
    /// The prefixes to declare on the root element: its own, and those from below it.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Bindings::is_empty"))]
    pub(crate) bindings: Bindings,

    // The next four fields hold the parts of each `ElementMarkup`, by the `ElementPath` of its
    // element. They are apart because the first two are a released format.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "BTreeMap::is_empty"))]
    attributes: BTreeMap<String, Vec<Attribute>>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "BTreeMap::is_empty"))]
    texts: BTreeMap<String, Spelling>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "BTreeMap::is_empty"))]
    scopes: BTreeMap<String, Bindings>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "BTreeSet::is_empty"))]
    retyped: BTreeSet<String>,

    /// For each list of siblings that one of those paths leads through, a digest of each sibling's
    /// value as it was read. The key is their path without its last index. After an edit, the
    /// digests tell where each value has gone.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "BTreeMap::is_empty"))]
    pub(crate) digests: BTreeMap<String, Vec<String>>,

    /// The DOCTYPE as it was written, with all that stood before it.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(crate) doctype: Option<String>,
    /// The processing instructions between the DOCTYPE and the root element.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub(crate) before: Vec<Node>,
    /// The processing instructions after the root element.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub(crate) after: Vec<Node>,
}

/// What one element had that no field stands for.
#[derive(Debug, Clone, Default)]
pub(crate) struct ElementMarkup {
    pub attributes: Vec<Attribute>,
    pub spelling: Option<Spelling>,
    /// The prefixes that its values use, where the root cannot declare them because they stand for
    /// another namespace elsewhere in the document.
    pub bindings: Bindings,
    /// Whether `attributes` has an `xsi:type` that names another type than the declared one.
    pub is_retyped: bool,
}

/// The text of an element, where its field would write the value in another way that matters.
///
/// An empty element has its default as its value, and an `xsi:type` may allow only some spellings.
/// So the original text is written for as long as the value is unchanged.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Spelling {
    /// The value that was read, as the field's type writes it.
    pub value: String,
    /// The text as it stood in the document.
    pub read: String,
}

impl Markup {
    pub(crate) fn content(&self) -> &DocumentMarkup {
        self.0.as_deref().unwrap_or(DocumentMarkup::empty())
    }

    pub(crate) fn content_mut(&mut self) -> &mut DocumentMarkup {
        self.0.get_or_insert_default()
    }

    /// Returns whether nothing is kept.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.as_deref().is_none_or(DocumentMarkup::is_empty)
    }

    /// Declares a prefix on the root element. The empty prefix sets the default namespace.
    pub fn set_prefix(&mut self, prefix: impl Into<String>, namespace: impl Into<String>) {
        self.content_mut().bindings.insert(prefix, namespace);
    }

    /// Returns the root's `xsi:schemaLocation`.
    pub fn schema_location(&self) -> Option<&str> {
        self.content().hint(SCHEMA_LOCATION)
    }

    /// Sets the root's `xsi:schemaLocation`: pairs of a namespace and a location, with spaces
    /// between them.
    pub fn set_schema_location(&mut self, value: impl Into<String>) {
        self.content_mut().set_hint(SCHEMA_LOCATION, value.into());
    }

    /// Returns markup with the same version of XML and nothing else, for a document that is
    /// converted to another schema.
    #[doc(hidden)]
    pub fn bare(&self) -> Self {
        let mut bare = Self::default();
        bare.set_version(self.content().version);
        bare
    }

    /// Sets the version of XML to write.
    #[doc(hidden)]
    pub fn set_version(&mut self, version: Version) {
        self.content_mut().version = version;
    }

    /// Returns the version of XML.
    #[doc(hidden)]
    pub fn version(&self) -> Version {
        self.content().version
    }

    /// Takes the DOCTYPE, and the instructions around the root, from another document.
    #[doc(hidden)]
    #[must_use]
    pub fn with_surroundings_of(self, other: &Self) -> Self {
        let other = other.content();
        let markup = DocumentMarkup {
            doctype: other.doctype.clone(),
            before: other.before.clone(),
            after: other.after.clone(),
            ..self.content().clone()
        };
        markup.into_markup()
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Markup {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.content().serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Markup {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        DocumentMarkup::deserialize(deserializer).map(DocumentMarkup::into_markup)
    }
}

impl DocumentMarkup {
    /// Returns the markup of a value that has none.
    pub(crate) fn empty() -> &'static Self {
        static EMPTY: LazyLock<DocumentMarkup> = LazyLock::new(DocumentMarkup::default);
        &EMPTY
    }

    pub(crate) fn into_markup(self) -> Markup {
        Markup((!self.is_empty()).then(|| Box::new(self)))
    }

    fn is_empty(&self) -> bool {
        self.version.is_default()
            && self.bindings.is_empty()
            && self.paths().next().is_none()
            && self.doctype.is_none()
            && self.before.is_empty()
            && self.after.is_empty()
    }

    /// Returns the value of the root's `xsi` attribute with this local name.
    fn hint(&self, local: &str) -> Option<&str> {
        let mut on_root = self.attributes.get(ROOT_PATH)?.iter();
        let attribute = on_root.find(|attribute| attribute.name.is(XSI, local))?;
        Some(&attribute.value)
    }

    fn set_hint(&mut self, local: &str, value: String) {
        let on_root = self.attributes.entry(ROOT_PATH.into()).or_default();
        on_root.retain(|attribute| !attribute.name.is(XSI, local));
        on_root.push(Attribute::new(XSI, local, value));
    }

    /// Sets the location of one namespace's schema on the root, and keeps those of the others.
    pub(crate) fn set_location_of(&mut self, namespace: &str, location: &str) {
        if namespace.is_empty() {
            self.set_hint(NO_NAMESPACE_SCHEMA_LOCATION, location.into());
            return;
        }
        let old = self.hint(SCHEMA_LOCATION).unwrap_or("");
        let words = Vec::from_iter(old.split_ascii_whitespace());
        let mut pairs = Vec::from_iter(words.chunks(2).map(<[&str]>::to_vec));

        let pair = vec![namespace, location];
        match pairs.iter_mut().find(|old| old[0] == namespace) {
            Some(old) => *old = pair,
            // Real documents have locations without a namespace. Such a last word stays the last.
            None => pairs.insert(words.len() / 2, pair),
        }
        let value = pairs.concat().join(" ");
        self.set_hint(SCHEMA_LOCATION, value);
    }

    /// Returns the path of each element for which something is kept. A path may come more than
    /// once.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &str> {
        let paths = self.attributes.keys().chain(self.texts.keys());
        paths.chain(self.scopes.keys()).map(String::as_str)
    }

    /// Returns whether something is kept for an element below the root.
    pub(crate) fn has_inner_elements(&self) -> bool {
        self.paths().any(|path| path != ROOT_PATH)
    }

    /// Returns a copy of what is kept for each element, by its path.
    pub(crate) fn elements(&self) -> BTreeMap<String, ElementMarkup> {
        let element = |path: &str| ElementMarkup {
            attributes: self.attributes.get(path).cloned().unwrap_or_default(),
            spelling: self.texts.get(path).cloned(),
            bindings: self.scopes.get(path).cloned().unwrap_or_default(),
            is_retyped: self.retyped.contains(path),
        };
        self.paths()
            .map(|path| (path.to_owned(), element(path)))
            .collect()
    }

    /// Keeps something for the element with this path.
    pub(crate) fn insert(&mut self, path: &str, element: ElementMarkup) {
        if !element.attributes.is_empty() {
            self.attributes.insert(path.into(), element.attributes);
        }
        if let Some(spelling) = element.spelling {
            self.texts.insert(path.into(), spelling);
        }
        if !element.bindings.is_empty() {
            self.scopes.insert(path.into(), element.bindings);
        }
        if element.is_retyped {
            self.retyped.insert(path.into());
        }
    }
}
