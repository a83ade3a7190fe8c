//! A schema document as a tree, whose elements and attributes are known to be legal.

use super::names::{Attr, Tag};
use crate::diagnostics::Site;
use crate::model::Annotation;
use lom_runtime::datatype::DecimalView;
use lom_runtime::tables::{Bounds, Derivation, DerivationSet};
use lom_runtime::xml::{NoScope, Scope};
use std::collections::HashMap;
use std::rc::Rc;

/// An element of a schema document. The parser leaves out whatever the grammar does not allow.
#[derive(Debug)]
pub(crate) struct Node {
    pub tag: Tag,
    /// The place of the name in the start tag.
    pub site: Site,
    pub values: Vec<AttrValue>,
    /// The child elements, except `xs:annotation`.
    pub children: Vec<Node>,
    pub scope: Rc<Prefixes>,
    pub annotation: Annotation,
    /// Whether a fault has been reported in the node's attributes or its list of children. What the
    /// node lacks may then have been left out by the parser, and must not be reported again.
    pub is_damaged: bool,
    /// On `xs:schema`: whether the document stands in for its namespace only until another
    /// document supplies that namespace.
    pub is_placeholder: bool,
}

impl Node {
    /// Creates a node that has no attributes or children yet.
    pub(super) fn new(tag: Tag, site: Site, scope: Rc<Prefixes>) -> Self {
        Self {
            tag,
            site,
            values: Vec::new(),
            children: Vec::new(),
            scope,
            annotation: Annotation {
                site: Some(site),
                ..Annotation::default()
            },
            is_damaged: false,
            is_placeholder: false,
        }
    }

    pub fn value(&self, attr: Attr) -> Option<&AttrValue> {
        self.values.iter().find(|value| value.attr == attr)
    }

    pub fn has(&self, attr: Attr) -> bool {
        self.value(attr).is_some()
    }

    /// Returns the normalized text of an attribute.
    pub fn text(&self, attr: Attr) -> Option<&str> {
        self.value(attr).map(|value| value.text.as_str())
    }

    /// Returns the namespace that an attribute names, or `""` for no namespace if it is absent.
    pub fn namespace(&self, attr: Attr) -> &str {
        self.text(attr).unwrap_or("")
    }

    /// Whether a boolean attribute is present and true.
    pub fn flag(&self, attr: Attr) -> bool {
        self.value(attr).is_some_and(AttrValue::is_true)
    }

    /// Returns the first child that has one of these tags.
    pub fn child(&self, tags: &[Tag]) -> Option<&Node> {
        self.children.iter().find(|child| tags.contains(&child.tag))
    }

    /// Whether this node adds the components of another document to its own namespace.
    pub(super) fn is_inclusion(&self) -> bool {
        matches!(self.tag, Tag::Include | Tag::Redefine)
    }

    /// Returns this node and all nodes below it, in document order.
    pub fn descendants(&self) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children.iter().rev());
            Some(node)
        })
    }
}

/// The value of an attribute, which has the form that the grammar requires.
#[derive(Debug)]
pub(crate) struct AttrValue {
    pub attr: Attr,
    /// The value, with its white space normalized as the attribute's type requires.
    pub text: String,
    pub site: Site,
}

impl AttrValue {
    /// Reads a number of occurrences, characters or digits.
    ///
    /// Only the word `unbounded` gives [`Bounds::UNBOUNDED`]. A number stays below that, however
    /// large it is.
    pub fn count(&self) -> u64 {
        const LARGEST: u64 = Bounds::UNBOUNDED - 1;

        let Some(number) = DecimalView::parse(&self.text) else {
            debug_assert_eq!(self.text, "unbounded");
            return Bounds::UNBOUNDED;
        };
        // The view has no leading zeros, so zero itself has no digits.
        if number.whole.is_empty() {
            return 0;
        }
        match number.whole.parse::<u64>() {
            Ok(count) => count.min(LARGEST),
            Err(_overflow) => LARGEST,
        }
    }

    /// Reads a boolean.
    pub fn is_true(&self) -> bool {
        matches!(self.text.as_str(), "true" | "1")
    }

    /// Reads the value of `block` or `final`.
    pub fn derivations(&self) -> DerivationSet {
        use Derivation::*;

        let mut set = DerivationSet::NONE;
        for word in self.text.split_ascii_whitespace() {
            let derivations: &[Derivation] = match word {
                "extension" => &[Extension],
                "restriction" => &[Restriction],
                "substitution" => &[Substitution],
                "list" => &[List],
                "union" => &[Union],
                "#all" => &[Extension, Restriction, Substitution, List, Union],
                _ => unreachable!("the grammar allows no other word"),
            };
            set = set.union(DerivationSet::of(derivations));
        }
        set
    }
}

/// The namespace prefixes that are in scope on an element.
#[derive(Debug, Default)]
pub(crate) struct Prefixes {
    /// The prefixes that one element declares, each with its namespace.
    pub(super) declared: HashMap<String, String>,
    /// The scope around that element.
    pub(super) outer: Option<Rc<Prefixes>>,
}

impl Scope for Prefixes {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        let mut next = Some(self);
        while let Some(scope) = next {
            if let Some(namespace) = scope.declared.get(prefix) {
                return Some(namespace);
            }
            next = scope.outer.as_deref();
        }
        // The prefix `xml` and the empty prefix need no declaration.
        NoScope.resolve(prefix)
    }
}
