//! The top-level definitions of all documents, by name, with redefinitions applied.

use crate::diagnostics::Reporter;
use crate::diagnostics::code;
use crate::load::{Attr, Document, Loaded, Node, Tag};
use lom_runtime::phrase::nearest;
use lom_runtime::tables::Builtin;
use lom_runtime::xml::XS;
use std::collections::{HashMap, HashSet};

/// Names in different spaces never clash.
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
    fn of(tag: Tag) -> Option<Self> {
        Some(match tag {
            Tag::SimpleType | Tag::ComplexType => Self::Type,
            Tag::Element => Self::Element,
            Tag::Attribute => Self::Attribute,
            Tag::Group => Self::Group,
            Tag::AttributeGroup => Self::AttributeGroup,
            Tag::Notation => Self::Notation,
            _ => return None,
        })
    }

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

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct DefId(pub usize);

#[derive(Clone, Copy)]
pub(super) struct Definition<'a> {
    pub space: Space,
    pub name: &'a str,
    pub node: &'a Node,
    pub document: &'a Document,
    pub redefines: Option<DefId>,
    /// From a placeholder whose namespace another file supplies: a simple type then has no values.
    pub is_withdrawn: bool,
}

#[derive(Default)]
pub(super) struct Symbols<'a> {
    pub definitions: Vec<Definition<'a>>,
    pub by_name: HashMap<(Space, &'a str, &'a str), DefId>,
}

/// The documents that one includes, however indirectly, each after those that it includes.
fn closure(loaded: &Loaded, from: usize, seen: &mut HashSet<usize>, order: &mut Vec<usize>) {
    if seen.insert(from) {
        loaded.documents[from]
            .parts
            .iter()
            .for_each(|&(_, part)| closure(loaded, part, seen, order));
        order.push(from);
    }
}

/// Warns of a file that was probably meant to fill a placeholder, since a slip in a name is otherwise legal.
fn near_misses(placeholder: &Document, documents: &[&Document], reporter: &mut Reporter) {
    let names: Vec<&str> = definitions(&placeholder.root, placeholder)
        .map(|definition| definition.name)
        .collect();
    for &document in documents
        .iter()
        .filter(|document| !document.root.is_placeholder)
    {
        let is_own = document.namespace == placeholder.namespace;
        let last_step = |namespace: &'_ str| {
            namespace
                .trim_end_matches('/')
                .rsplit('/')
                .next()
                .unwrap_or("")
                .to_owned()
        };
        if !is_own
            && nearest(
                &last_step(&document.namespace),
                [&*last_step(&placeholder.namespace)],
            )
            .is_none()
        {
            continue;
        }
        for Definition { name, node, .. } in definitions(&document.root, document) {
            let (message, help) = match nearest(name, names.iter().copied()) {
                Some(meant) if is_own && meant != name => (
                    format!("`{name}` is none of the types that this namespace supplies"),
                    format!("write `{meant}`"),
                ),
                Some(meant) if !is_own && meant == name => (
                    format!(
                        "`{name}` is in `{}`, so it has no effect",
                        document.namespace
                    ),
                    format!("write the target namespace `{}`", placeholder.namespace),
                ),
                _ => continue,
            };
            reporter
                .warning(node.site, code::NAMESPACE, message)
                .help(help);
        }
    }
}

impl<'a> Symbols<'a> {
    pub fn collect(loaded: &'a Loaded, reporter: &mut Reporter) -> Self {
        let (mut symbols, mut seen, mut order) = (Self::default(), HashSet::new(), Vec::new());
        (0..loaded.documents.len()).for_each(|index| closure(loaded, index, &mut seen, &mut order));
        let mut documents: Vec<&Document> = order
            .iter()
            .map(|&index| &loaded.documents[index])
            .collect();
        documents.sort_by_key(|document| document.root.is_placeholder);
        for &document in &documents {
            let is_withdrawn = document.root.is_placeholder
                && documents.iter().any(|other| {
                    other.namespace == document.namespace && !other.root.is_placeholder
                });
            for definition in definitions(&document.root, document) {
                symbols.define(
                    Definition {
                        is_withdrawn,
                        ..definition
                    },
                    reporter,
                );
            }
        }
        documents
            .iter()
            .filter(|document| document.root.is_placeholder)
            .for_each(|placeholder| near_misses(placeholder, &documents, reporter));
        for document in documents {
            document.parts.iter().for_each(|&(position, part)| {
                symbols.redefine(
                    loaded,
                    &document.root.children[position],
                    document,
                    part,
                    reporter,
                )
            });
        }
        symbols
    }

    fn key(definition: &Definition<'a>) -> (Space, &'a str, &'a str) {
        (
            definition.space,
            &definition.document.namespace,
            definition.name,
        )
    }

    fn push(&mut self, definition: Definition<'a>) {
        self.by_name
            .insert(Self::key(&definition), DefId(self.definitions.len()));
        self.definitions.push(definition);
    }

    fn duplicate(&self, definition: &Definition<'a>, first: DefId, reporter: &mut Reporter) {
        let message = format!(
            "the {} `{}` is defined twice",
            definition.space.noun(),
            definition.name
        );
        reporter
            .error(definition.node.site, code::DUPLICATE, message)
            .related(self[first].node.site, "the other definition is here");
    }

    fn define(&mut self, definition: Definition<'a>, reporter: &mut Reporter) {
        // The schema for schemas spells out the built-in types.
        if definition.space == Space::Type
            && definition.document.namespace == XS
            && Builtin::from_name(definition.name).is_some()
        {
            return;
        }
        match self.by_name.get(&Self::key(&definition)) {
            Some(_) if definition.document.root.is_placeholder => {}
            Some(&first) => self.duplicate(&definition, first, reporter),
            None => self.push(definition),
        }
    }

    fn redefine(
        &mut self,
        loaded: &'a Loaded,
        redefine: &'a Node,
        document: &'a Document,
        part: usize,
        reporter: &mut Reporter,
    ) {
        let mut sources = Vec::new();
        if !redefine.children.is_empty() {
            closure(loaded, part, &mut HashSet::new(), &mut sources);
        }
        let is_source = |candidate: &Document| {
            !std::ptr::eq(candidate, document)
                && sources
                    .iter()
                    .any(|&index| std::ptr::eq(&loaded.documents[index], candidate))
        };
        for definition in definitions(redefine, document) {
            match self.by_name.get(&Self::key(&definition)).copied() {
                Some(old)
                    if is_source(self[old].document)
                        && self[old].node.tag == definition.node.tag =>
                {
                    self.push(Definition {
                        redefines: Some(old),
                        ..definition
                    })
                }
                Some(old) if self[old].redefines.is_some() => {
                    self.duplicate(&definition, old, reporter)
                }
                _ => {
                    let message = format!(
                        "the redefined schema has no `xs:{}` called `{}`",
                        definition.node.tag.name(),
                        definition.name
                    );
                    reporter.error(definition.node.site, code::UNRESOLVED, message);
                }
            }
        }
    }

    /// Whether its name still refers to it.
    pub fn is_current(&self, id: DefId) -> bool {
        self.by_name.get(&Self::key(&self[id])) == Some(&id)
    }
}

impl<'a> std::ops::Index<DefId> for Symbols<'a> {
    type Output = Definition<'a>;

    fn index(&self, id: DefId) -> &Definition<'a> {
        &self.definitions[id.0]
    }
}

fn definitions<'a>(
    parent: &'a Node,
    document: &'a Document,
) -> impl Iterator<Item = Definition<'a>> {
    parent.children.iter().filter_map(move |node| {
        Some(Definition {
            space: Space::of(node.tag)?,
            name: node.text(Attr::Name)?,
            node,
            document,
            redefines: None,
            is_withdrawn: false,
        })
    })
}
