//! A schema document as a tree whose elements and attributes are known to be legal.

use super::grammar::{Attr, Tag};
use crate::diagnostics::Site;
use crate::model::Annotation;
use lom_runtime::datatype::DecimalView;
use lom_runtime::tables::{Bounds, Derivation, DerivationSet};
use lom_runtime::xml::{NoScope, Scope};
use std::collections::HashMap;
use std::rc::Rc;

/// The namespace bindings of an element, with those of its ancestors.
#[derive(Debug, Default)]
pub(crate) struct Prefixes {
    pub own: HashMap<String, String>,
    pub outer: Option<Rc<Prefixes>>,
}

impl Scope for Prefixes {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        let mut scopes = std::iter::successors(Some(self), |scope| scope.outer.as_deref());
        scopes
            .find_map(|scope| scope.own.get(prefix))
            .map(String::as_str)
            .or_else(|| NoScope.resolve(prefix))
    }
}

/// An attribute, with its white space normalised.
#[derive(Debug)]
pub(crate) struct Value {
    pub attr: Attr,
    pub text: String,
    pub site: Site,
}

impl Value {
    /// A count, which stops just short of [`Bounds::UNBOUNDED`] however large it is.
    pub fn count(&self) -> u64 {
        match DecimalView::parse(&self.text) {
            Some(DecimalView { whole: "", .. }) => 0,
            Some(number) => number
                .whole
                .parse()
                .unwrap_or(u64::MAX)
                .min(Bounds::UNBOUNDED - 1),
            None => Bounds::UNBOUNDED,
        }
    }

    pub fn is_true(&self) -> bool {
        matches!(&*self.text, "true" | "1")
    }

    pub fn methods(&self) -> DerivationSet {
        use Derivation::{Extension, List, Restriction, Substitution, Union};
        let set = |word| {
            DerivationSet::of(match word {
                "extension" => &[Extension],
                "restriction" => &[Restriction],
                "substitution" => &[Substitution],
                "list" => &[List],
                "union" => &[Union],
                _ => &[Extension, Restriction, Substitution, List, Union],
            })
        };
        self.text
            .split_ascii_whitespace()
            .map(set)
            .fold(DerivationSet::NONE, DerivationSet::union)
    }
}

#[derive(Debug)]
pub(crate) struct Node {
    pub tag: Tag,
    /// The name in its start tag.
    pub site: Site,
    pub values: Vec<Value>,
    /// Without annotations.
    pub children: Vec<Node>,
    pub scope: Rc<Prefixes>,
    pub annotation: Annotation,
    /// Whether a fault was found in its attributes or children, so that what it now lacks is no new fault.
    pub is_damaged: bool,
    /// On a schema: it stands in for its namespace only until another file supplies that.
    pub is_placeholder: bool,
}

impl Node {
    pub fn value(&self, attr: Attr) -> Option<&Value> {
        self.values.iter().find(|value| value.attr == attr)
    }

    pub fn text(&self, attr: Attr) -> Option<&str> {
        self.value(attr).map(|value| &*value.text)
    }

    pub fn flag(&self, attr: Attr) -> bool {
        self.value(attr).is_some_and(Value::is_true)
    }

    pub fn child(&self, tags: &[Tag]) -> Option<&Node> {
        self.children.iter().find(|child| tags.contains(&child.tag))
    }

    /// This node and all below it.
    pub fn descendants(&self) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending
                .pop()
                .inspect(|node| pending.extend(node.children.iter().rev()))
        })
    }
}
