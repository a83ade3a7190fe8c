//! What a node's meaning depends on besides the node: its document, and the definition around it.

use super::symbols::{DefinitionId, Space, Symbol};
use crate::diagnostics::Site;
use crate::load::{Attr, AttrValue, Document, Node, Tag};
use crate::model::Origin;
use lom_runtime::tables::DerivationSet;
use lom_runtime::xml::{Scope, XML, XS, XSI, split_qname};
use std::rc::Rc;

/// Where a node stands.
#[derive(Clone)]
pub(super) struct Context<'a> {
    pub document: &'a Document,
    /// The top-level definition that the node is directly part of. It is `None` inside a local
    /// declaration or an anonymous type. A redefinition needs it to recognize its own name.
    pub owner: Option<DefinitionId>,
    /// The names that lead to the node, as in [`Origin::path`].
    pub path: Rc<[Rc<str>]>,
}

/// A qualified name in the value of an attribute, with its prefix resolved.
#[derive(Clone, Copy)]
pub(super) struct Reference<'a> {
    pub namespace: &'a str,
    pub local: &'a str,
    pub site: Site,
}

impl<'a> Reference<'a> {
    pub fn symbol(self, space: Space) -> Symbol<'a> {
        Symbol {
            space,
            namespace: self.namespace,
            local: self.local,
        }
    }
}

impl<'a> Context<'a> {
    /// Returns the context inside a local element or attribute, or another named part.
    pub fn within(&self, name: &str) -> Self {
        Self {
            document: self.document,
            owner: None,
            path: self.path.iter().cloned().chain([name.into()]).collect(),
        }
    }

    /// Returns the context inside a part that has no name.
    pub fn without_owner(&self) -> Self {
        Self {
            owner: None,
            ..self.clone()
        }
    }

    /// Returns the origin of the component that a node defines.
    pub fn origin(&self, node: &Node) -> Origin {
        Origin {
            site: node.site,
            namespace: self.document.namespace.as_str().into(),
            path: Rc::clone(&self.path),
            annotation: node.annotation.clone(),
        }
    }

    /// Returns the derivations among `applicable` that a node's `final` or its default names.
    pub fn finals(&self, node: &Node, applicable: DerivationSet) -> DerivationSet {
        self.value_or_default(node, Attr::Final, Attr::FinalDefault)
            .map_or(DerivationSet::NONE, AttrValue::derivations)
            .intersection(applicable)
    }

    /// Returns the derivations among `applicable` that a node's `block` or its default names.
    pub fn blocked(&self, node: &Node, applicable: DerivationSet) -> DerivationSet {
        self.value_or_default(node, Attr::Block, Attr::BlockDefault)
            .map_or(DerivationSet::NONE, AttrValue::derivations)
            .intersection(applicable)
    }

    /// Returns the namespace of a local element or attribute. `form_default` is the attribute of
    /// `xs:schema` that applies if the node has no `form`.
    pub fn local_namespace(&self, node: &Node, form_default: Attr) -> &'a str {
        match self.value_or_default(node, Attr::Form, form_default) {
            Some(form) if form.text == "qualified" => &self.document.namespace,
            _ => "",
        }
    }

    /// Returns an attribute of a node, or else the attribute of `xs:schema` that gives its default.
    fn value_or_default<'v>(
        &'v self,
        node: &'v Node,
        attr: Attr,
        default: Attr,
    ) -> Option<&'v AttrValue> {
        node.value(attr)
            .or_else(|| self.document.root.value(default))
    }

    /// Returns the name in an attribute, if the node has that attribute.
    pub fn reference(&self, node: &'a Node, attr: Attr) -> Option<Reference<'a>> {
        self.references(node, attr).next()
    }

    /// Returns the names in an attribute that holds a list of them.
    pub fn references(
        &self,
        node: &'a Node,
        attr: Attr,
    ) -> impl Iterator<Item = Reference<'a>> + use<'a> {
        let document = self.document;
        let names = node.text(attr).unwrap_or("").split_ascii_whitespace();
        let site = node.value(attr).map_or(node.site, |value| value.site);
        names.map(move |name| {
            let (prefix, local) = split_qname(name).expect("the parser has checked the name");
            let namespace = node.scope.resolve(prefix);
            let mut namespace = namespace.expect("the parser has checked the prefix");
            // The definitions of a chameleon move into the namespace of its includer. Its author
            // wrote references to them in no namespace, so those must move too (Part 1 §4.2.1).
            if namespace.is_empty() && document.is_chameleon() {
                namespace = &document.namespace;
            }
            Reference {
                namespace,
                local,
                site,
            }
        })
    }

    /// Whether the document may refer to names in a namespace (`src-resolve` 4).
    pub fn can_refer_to(&self, namespace: &str) -> bool {
        // This is more lenient than the rule: the compiler declares the `xml:` and `xsi:`
        // attributes itself, and many schemas use `xml:lang` without an import.
        let needs_no_import = [XS, XML, XSI, &self.document.namespace].contains(&namespace);
        let imports_it =
            |node: &Node| node.tag == Tag::Import && node.namespace(Attr::Namespace) == namespace;
        needs_no_import || self.document.root.children.iter().any(imports_it)
    }
}
