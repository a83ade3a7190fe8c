//! What a document held that its types have no field for.

use super::{Attribute, Bindings};
use crate::xml::{Event, Reader, Source, Version, XSI};
use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

/// What a document held that is not data, so that writing loses nothing: the root's prefixes,
/// `xsi:schemaLocation`, and attributes that no field stands for, such as a fixed one.
///
/// Use `Markup::default()` in a new value. All markup compares equal.
#[derive(Clone, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default)
)]
pub struct Markup {
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Version::is_default"))]
    pub(crate) version: Version,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Bindings::is_empty"))]
    pub(crate) bindings: Bindings,
    /// By the path of their element below the root, such as `/general[1]/title[1]`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "BTreeMap::is_empty"))]
    pub(crate) attributes: BTreeMap<String, Vec<Attribute>>,
    /// By path too, the text of each element whose `xsi:type` is among those attributes.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "BTreeMap::is_empty"))]
    pub(crate) texts: BTreeMap<String, Spelling>,
    /// The DOCTYPE, if it declares unparsed entities, which values may name.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(crate) doctype: Option<String>,
}

/// The text of an element that `xsi:type` gave another type than its field has.
#[derive(Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Spelling {
    /// As the field's type writes the value. While that is so, the element is the one that was read.
    pub value: String,
    pub read: String,
}

/// An attribute that no field stands for, while its document is being read.
pub(crate) struct KeptAttribute {
    /// Where the name of its element starts, in the reader's offsets.
    pub element_offset: usize,
    pub attribute: Attribute,
}

// SHIM
pub(crate) type Stray = (usize, Attribute);

impl Markup {
    /// Whether nothing is kept.
    pub fn is_empty(&self) -> bool {
        self.version.is_default()
            && self.bindings.is_empty()
            && self.attributes.is_empty()
            && self.doctype.is_none()
    }

    /// Declares a prefix on the root element. The empty prefix sets the default namespace.
    pub fn set_prefix(&mut self, prefix: impl Into<String>, namespace: impl Into<String>) {
        self.bindings.insert(prefix, namespace);
    }

    /// Only its version of XML, for a document of another kind.
    #[doc(hidden)]
    pub fn bare(&self) -> Self {
        Self {
            version: self.version,
            ..Self::default()
        }
    }

    #[doc(hidden)]
    pub fn set_version(&mut self, version: Version) {
        self.version = version;
    }

    /// The root's `xsi:schemaLocation`.
    pub fn schema_location(&self) -> Option<&str> {
        let on_root = self.attributes.get("")?;
        on_root
            .iter()
            .find(|attribute| attribute.name.is(XSI, "schemaLocation"))
            .map(|attribute| &*attribute.value)
    }

    /// Sets the root's `xsi:schemaLocation`: pairs of a namespace and a location, with spaces between.
    pub fn set_schema_location(&mut self, value: impl Into<String>) {
        let on_root = self.attributes.entry(String::new()).or_default();
        on_root.retain(|attribute| !attribute.name.is(XSI, "schemaLocation"));
        on_root.push(Attribute::new(XSI, "schemaLocation", value));
    }

    pub(crate) fn keep_attributes(
        &mut self,
        source: &Source<'_>,
        kept: Vec<KeptAttribute>,
        texts: BTreeMap<usize, Spelling>,
    ) {
        self.file(
            source,
            kept.into_iter()
                .map(|kept| (kept.element_offset, kept.attribute))
                .collect(),
            texts,
        );
    }

    /// Files attributes under their paths. Few documents have any below the root, so reading keeps no
    /// paths, and this goes over the text again as far as it must.
    pub(crate) fn file(
        &mut self,
        source: &Source<'_>,
        mut strays: Vec<Stray>,
        mut texts: BTreeMap<usize, Spelling>,
    ) {
        self.doctype = source.needed_doctype().map(String::from);
        strays.sort_by_key(|(offset, _)| *offset);
        let (mut reader, mut steps, mut strays) = (
            Reader::new(source),
            ElementPath::default(),
            strays.into_iter().peekable(),
        );
        while strays.peek().is_some() {
            match reader.advance() {
                Ok(Event::Start) => steps.open(reader.name().local),
                Ok(Event::End) => steps.close(),
                Ok(Event::Eof) | Err(_) => return,
                Ok(_) => {}
            }
            while let Some((_, attribute)) =
                strays.next_if(|(offset, _)| *offset == reader.name_span().start)
            {
                self.attributes
                    .entry(steps.path.clone())
                    .or_default()
                    .push(attribute);
                self.texts.extend(
                    texts
                        .remove(&reader.name_span().start)
                        .map(|text| (steps.path.clone(), text)),
                );
            }
        }
    }
}

/// The path of the open element. Children are counted by name, which survives a change of order.
#[derive(Default)]
pub(crate) struct ElementPath {
    pub path: String,
    /// For each open element, the length of its parent's path and its children so far.
    open: Vec<(usize, HashMap<String, usize>)>,
}

impl ElementPath {
    pub fn open(&mut self, local: &str) {
        let length = self.path.len();
        if let Some((_, siblings)) = self.open.last_mut() {
            let count = siblings
                .entry(local.into())
                .and_modify(|count| *count += 1)
                .or_insert(1);
            let _ = write!(self.path, "/{local}[{count}]");
        }
        self.open.push((length, HashMap::new()));
    }

    pub fn close(&mut self) {
        self.path
            .truncate(self.open.pop().map_or(0, |(length, _)| length));
    }
}

/// Keeps a type out of the comparisons and debug output of the values that hold it.
macro_rules! always_equal {
    ($name:ident) => {
        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str("..")
            }
        }

        impl PartialEq for $name {
            fn eq(&self, _: &Self) -> bool {
                true
            }
        }

        impl Eq for $name {}

        impl std::hash::Hash for $name {
            fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
        }
    };
}

always_equal!(Markup);
pub(super) use always_equal;
