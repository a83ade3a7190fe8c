//! What a DOCTYPE declares.

use std::collections::HashMap;
use std::ops::Range;

/// How deeply entities may refer to one another. It bounds the recursion of parsing and expanding.
pub(super) const MAX_ENTITY_DEPTH: usize = 40;

/// A declared entity (XML 1.0 §4.2).
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Entity {
    /// An entity with this replacement text.
    Internal(String),
    /// XML in another file.
    External,
    /// Data in another file, which a value of type `xs:ENTITY` may name.
    Unparsed,
}

/// One attribute of an `<!ATTLIST>` (§3.3).
#[derive(Debug)]
pub(crate) struct AttributeDefinition {
    pub qname: String,
    /// Whether its type is other than CDATA, so that the spaces in its value collapse.
    pub is_tokenized: bool,
    /// The default value as written, with its references unreplaced.
    pub default: Option<String>,
}

/// The declarations in the internal subset of a DOCTYPE that change what the document means.
#[derive(Debug, Default)]
pub(crate) struct Doctype {
    /// The bytes from the end of the XML declaration to the end of the DOCTYPE.
    pub span: Range<usize>,
    /// The general entities, by name.
    pub entities: HashMap<String, Entity>,
    /// The attributes of each element, by its qualified name. A DTD knows no namespaces.
    pub attributes: HashMap<String, Vec<AttributeDefinition>>,
}

impl Doctype {
    /// Returns whether the document might mean something else without this DOCTYPE.
    pub fn has_effect(&self) -> bool {
        !self.entities.is_empty() || !self.attributes.is_empty()
    }

    /// Returns the attributes that are declared for an element.
    pub fn attributes_of(&self, qname: &str) -> &[AttributeDefinition] {
        self.attributes.get(qname).map_or(&[], Vec::as_slice)
    }
}
