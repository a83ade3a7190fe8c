//! The top-level definitions of all documents, by name.

use crate::diagnostics::{Reporter, code};
use crate::load::{Attr, Document, Node, Tag};
use std::collections::HashMap;
use std::ops::Index;

/// A symbol space (XSD Part 1 §2.5). Names in different spaces never clash.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Space {
    Type,
    Element,
    Attribute,
    Group,
    AttributeGroup,
    Notation,
}

impl Space {
    /// Returns the space of the names that a top-level element defines, if it defines any.
    fn of(tag: Tag) -> Option<Self> {
        match tag {
            Tag::SimpleType | Tag::ComplexType => Some(Self::Type),
            Tag::Element => Some(Self::Element),
            Tag::Attribute => Some(Self::Attribute),
            Tag::Group => Some(Self::Group),
            Tag::AttributeGroup => Some(Self::AttributeGroup),
            Tag::Notation => Some(Self::Notation),
            _ => None,
        }
    }

    /// Returns what messages call a definition in this space.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Type => "type",
            Self::Element => "element",
            Self::Attribute => "attribute",
            Self::Group => "group",
            Self::AttributeGroup => "attribute group",
            Self::Notation => "notation",
        }
    }
}

/// A qualified name in a symbol space.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Symbol<'a> {
    pub space: Space,
    pub namespace: &'a str,
    pub local: &'a str,
}

/// A position in the list of definitions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct DefinitionId(pub usize);

/// A top-level definition, as it is written.
#[derive(Clone, Copy)]
pub(super) struct Definition<'a> {
    pub space: Space,
    pub name: &'a str,
    pub node: &'a Node,
    pub document: &'a Document,
    /// The definition that this one replaces, if it is in an `xs:redefine`.
    pub original: Option<DefinitionId>,
    /// Whether this is in a placeholder whose namespace another document supplies.
    pub is_superseded: bool,
}

impl<'a> Definition<'a> {
    /// Returns the definitions among the children of an `xs:schema` or `xs:redefine`.
    pub fn all_in(parent: &'a Node, document: &'a Document) -> impl Iterator<Item = Self> {
        parent.children.iter().filter_map(move |node| {
            Some(Self {
                space: Space::of(node.tag)?,
                // The parser has reported a definition that lacks its name.
                name: node.text(Attr::Name)?,
                node,
                document,
                original: None,
                is_superseded: false,
            })
        })
    }

    /// Returns the name that this defines.
    pub fn symbol(&self) -> Symbol<'a> {
        Symbol {
            space: self.space,
            namespace: &self.document.namespace,
            local: self.name,
        }
    }
}

/// The definitions of a schema set.
#[derive(Default)]
pub(super) struct Symbols<'a> {
    /// All definitions, including those that have been redefined. Their order decides the ids in
    /// the tables, and so the generated code.
    definitions: Vec<Definition<'a>>,
    /// The definition that each name stands for.
    current: HashMap<Symbol<'a>, DefinitionId>,
}

impl<'a> Symbols<'a> {
    /// Adds a definition. Its name stands for it from now on.
    pub fn insert(&mut self, definition: Definition<'a>) {
        let id = DefinitionId(self.definitions.len());
        // A definition that is displaced keeps its id, because its replacement builds on it.
        self.current.insert(definition.symbol(), id);
        self.definitions.push(definition);
    }

    /// Returns the definition that a name stands for.
    pub fn get(&self, symbol: Symbol<'a>) -> Option<DefinitionId> {
        self.current.get(&symbol).copied()
    }

    /// Whether no redefinition has replaced this definition.
    pub fn is_current(&self, id: DefinitionId) -> bool {
        self.get(self[id].symbol()) == Some(id)
    }

    pub fn ids(&self) -> impl Iterator<Item = DefinitionId> + use<> {
        (0..self.definitions.len()).map(DefinitionId)
    }

    /// Returns the definitions in one symbol space, of any namespace.
    pub fn in_space(&self, space: Space) -> impl Iterator<Item = &Definition<'a>> {
        self.definitions
            .iter()
            .filter(move |definition| definition.space == space)
    }

    /// Reports that a definition has the name of an earlier one (`sch-props-correct` 2).
    pub fn report_duplicate(
        &self,
        definition: &Definition<'a>,
        first: DefinitionId,
        reporter: &mut Reporter,
    ) {
        let message = format!(
            "the {} `{}` is defined twice",
            definition.space.noun(),
            definition.name
        );
        reporter
            .error(definition.node.site, code::DUPLICATE, message)
            .related(self[first].node.site, "the other definition is here");
    }
}

impl<'a> Index<DefinitionId> for Symbols<'a> {
    type Output = Definition<'a>;

    fn index(&self, id: DefinitionId) -> &Definition<'a> {
        &self.definitions[id.0]
    }
}
