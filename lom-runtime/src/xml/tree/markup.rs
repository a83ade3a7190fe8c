//! What a document held that its types have no field for.

use super::always_equal::always_equal;
use super::bindings::Bindings;
use super::element_path::ElementPath;
use super::node::Attribute;
use crate::xml::event::Event;
use crate::xml::reader::Reader;
use crate::xml::scope::XSI;
use crate::xml::source::Source;
use crate::xml::version::Version;
use std::collections::BTreeMap;

/// The [`ElementPath`] of the root element.
const ROOT_PATH: &str = "";

/// What a document held besides its data, kept so that writing loses nothing.
///
/// That is the root's prefixes, `xsi:schemaLocation`, and attributes that no field stands for, such
/// as one with a fixed value. Use `Markup::default()` in a new value. All markup compares equal.
#[derive(Clone, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default)
)]
pub struct Markup {
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Version::is_default"))]
    pub(crate) version: Version,
    /// The prefixes that the root element declares.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Bindings::is_empty"))]
    pub(crate) bindings: Bindings,
    /// The attributes that no field stands for, by the [`ElementPath`] of their element.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "BTreeMap::is_empty"))]
    pub(crate) attributes: BTreeMap<String, Vec<Attribute>>,
    /// The text of each element whose `xsi:type` is among those attributes, by the same path.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "BTreeMap::is_empty"))]
    pub(crate) texts: BTreeMap<String, Spelling>,
    /// The DOCTYPE, if it declares unparsed entities, which values may name.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(crate) doctype: Option<String>,
}

always_equal!(Markup);

/// The text of an element whose `xsi:type` gives it another type than its field has.
///
/// The field's type may write the value in a way that the `xsi:type` does not allow. So the
/// original text is written for as long as the value is unchanged.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Spelling {
    /// The value that was read, as the field's type writes it.
    pub value: String,
    /// The text as it stood in the document.
    pub read: String,
}

/// An attribute that no field stands for, while its document is being read.
#[derive(Debug)]
pub(crate) struct KeptAttribute {
    /// Where the name of its element starts, in the reader's offsets.
    pub element_offset: usize,
    pub attribute: Attribute,
}

impl Markup {
    /// Returns whether nothing is kept.
    pub fn is_empty(&self) -> bool {
        // There are `texts` only where there are `attributes`.
        self.version.is_default()
            && self.bindings.is_empty()
            && self.attributes.is_empty()
            && self.doctype.is_none()
    }

    /// Declares a prefix on the root element. The empty prefix sets the default namespace.
    pub fn set_prefix(&mut self, prefix: impl Into<String>, namespace: impl Into<String>) {
        self.bindings.insert(prefix, namespace);
    }

    /// Returns the root's `xsi:schemaLocation`.
    pub fn schema_location(&self) -> Option<&str> {
        let on_root = self.attributes.get(ROOT_PATH)?;
        let attribute = on_root
            .iter()
            .find(|attribute| is_schema_location(attribute))?;
        Some(&attribute.value)
    }

    /// Sets the root's `xsi:schemaLocation`: pairs of a namespace and a location, with spaces
    /// between them.
    pub fn set_schema_location(&mut self, value: impl Into<String>) {
        let on_root = self.attributes.entry(ROOT_PATH.into()).or_default();
        on_root.retain(|attribute| !is_schema_location(attribute));
        on_root.push(Attribute::new(XSI, "schemaLocation", value));
    }

    /// Returns markup with the same version of XML and nothing else, for a document that is
    /// converted to another schema.
    #[doc(hidden)]
    pub fn bare(&self) -> Self {
        Self {
            version: self.version,
            ..Self::default()
        }
    }

    /// Sets the version of XML to write.
    #[doc(hidden)]
    pub fn set_version(&mut self, version: Version) {
        self.version = version;
    }

    /// Stores what a typed read of `source` has kept: attributes, the texts that go with them (by
    /// the same offsets), and the DOCTYPE.
    ///
    /// Few documents have such attributes below the root, so the typed read tracks no paths. This
    /// reads the document again to find them, and stops at the last element that needs one.
    pub(crate) fn keep_attributes(
        &mut self,
        source: &Source<'_>,
        mut kept: Vec<KeptAttribute>,
        mut texts: BTreeMap<usize, Spelling>,
    ) {
        self.doctype = source.needed_doctype().map(String::from);

        // The sort is stable, so the attributes of one element stay in order.
        kept.sort_by_key(|kept| kept.element_offset);
        let mut kept = kept.into_iter().peekable();
        let mut reader = Reader::new(source);
        let mut element = ElementPath::default();

        while kept.peek().is_some() {
            match reader.advance().expect("the document has been read once") {
                Event::Start => element.open(reader.name().local),
                Event::End => element.close(),
                Event::Text | Event::Comment | Event::Instruction => {}
                Event::Eof => unreachable!("each kept attribute has an element"),
            }
            let offset = reader.name_span().start;
            while let Some(next) = kept.next_if(|kept| kept.element_offset == offset) {
                let attributes = self.attributes.entry(element.path.clone()).or_default();
                attributes.push(next.attribute);
                if let Some(text) = texts.remove(&offset) {
                    self.texts.insert(element.path.clone(), text);
                }
            }
        }
    }
}

fn is_schema_location(attribute: &Attribute) -> bool {
    attribute.name.is(XSI, "schemaLocation")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Limits;

    #[test]
    fn attributes_are_kept_by_the_path_of_their_element() {
        let xml = "<root><a/><b/><a><last/></a></root>";
        let source = Source::new(xml.as_bytes(), Limits::default()).unwrap();
        let on = |name| KeptAttribute {
            element_offset: xml.find(name).unwrap(),
            attribute: Attribute::new("", "of", name),
        };

        let mut markup = Markup::default();
        markup.keep_attributes(&source, vec![on("last"), on("root")], BTreeMap::new());

        assert_eq!(markup.attributes.len(), 2);
        assert_eq!(markup.attributes[ROOT_PATH][0].value, "root");
        assert_eq!(markup.attributes["/a[2]/last[1]"][0].value, "last");
    }
}
