//! The pairs of components that can govern the same part of a document.

use super::subject::Subject;
use crate::model::Wildcard;
use lom_runtime::tables::{
    Builtin, DerivationSet, ElementId, LiteralId, Name, Process, TypeId, ValueConstraint,
};
use std::collections::{HashMap, VecDeque};
use std::ops::{Index, IndexMut};

/// What validates an element in one of the schemas.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Governing {
    Declaration(ElementId),
    /// A wildcard allows the element, and the schema has no declaration for it.
    Undeclared,
    Skipped,
}

/// A type, with the default or fixed value of the declaration that has it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Slot {
    pub ty: TypeId,
    pub value: Option<ValueConstraint>,
}

/// All that decides which types `xsi:type` can name on an element, and what they then allow.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Typing {
    pub declared: Slot,
    /// What the declaration or its type blocks.
    pub blocked: DerivationSet,
}

/// An old and a new component.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Pair {
    Element {
        old: Governing,
        new: Governing,
    },
    /// The types that `xsi:type` can name on an element.
    Typing {
        old: Typing,
        new: Typing,
    },
    /// One of those types.
    Named {
        old: Slot,
        new: Slot,
    },
    /// The attributes and children of a type.
    Type {
        old: TypeId,
        new: TypeId,
    },
    /// The children that two wildcards both match.
    Wildcard {
        /// The namespaces that both allow, with the `processContents` of the old one.
        old: Wildcard,
        new: Process,
        is_extension_point: bool,
    },
}

impl Pair {
    /// Whether this is an element that the new schema does not validate.
    pub fn is_skipped(&self) -> bool {
        matches!(
            self,
            Self::Element {
                new: Governing::Skipped,
                ..
            }
        )
    }
}

/// What a document must do to come to a pair.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    /// Use the schema as it was meant to be used.
    Usual,
    /// Name a type with `xsi:type` that was not made for that, or put something inside an element
    /// that is not declared. XSD allows both almost anywhere, and few documents do either.
    Unusual,
}

/// A value that the field of an identity constraint can select.
pub(super) struct FieldValue<'s> {
    /// The attribute that has the value. It is `None` for the text of the element.
    pub attribute: Option<&'s Name>,
    /// Whether a document that is valid in both schemas has the same value here in each.
    pub is_stable: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct NodeId(usize);

/// A pair, and what comparing it has shown.
pub(super) struct Node<'s> {
    pub pair: Pair,
    /// What to call the pair. If several lead to it, the first has chosen this.
    pub subject: Subject,
    /// The pairs that govern the same element, or its children.
    pub links: Vec<(NodeId, Reach)>,
    pub values: Vec<FieldValue<'s>>,
    /// How the pair is reached. It is `None` until the pair has had its turn.
    pub reach: Option<Reach>,
}

/// The pairs that have been found, and the order in which they are compared.
#[derive(Default)]
pub(super) struct Graph<'s> {
    nodes: Vec<Node<'s>>,
    ids: HashMap<Pair, NodeId>,
    /// These all come first, so a pair that can be reached in both ways counts as usual.
    usual: VecDeque<NodeId>,
    unusual: VecDeque<NodeId>,
}

impl<'s> Graph<'s> {
    /// Adds a pair at which a document can start.
    pub fn add(&mut self, pair: Pair, subject: Subject, reach: Reach) -> NodeId {
        let id = *self.ids.entry(pair).or_insert_with_key(|pair| {
            self.nodes.push(Node {
                pair: pair.clone(),
                subject,
                links: Vec::new(),
                values: Vec::new(),
                reach: None,
            });
            NodeId(self.nodes.len() - 1)
        });
        if self[id].reach.is_none() {
            match reach {
                Reach::Usual => self.usual.push_back(id),
                Reach::Unusual => self.unusual.push_back(id),
            }
        }
        id
    }

    /// Adds a pair that the node `from` leads to.
    pub fn link(&mut self, from: NodeId, pair: Pair, subject: Subject, step: Reach) {
        let to = self.add(pair, subject, self.reach(from).max(step));
        self[from].links.push((to, step));
    }

    /// Returns the next node to compare.
    pub fn next_pending(&mut self) -> Option<NodeId> {
        loop {
            let (id, reach) = match self.usual.pop_front() {
                Some(id) => (id, Reach::Usual),
                None => (self.unusual.pop_front()?, Reach::Unusual),
            };
            if self[id].reach.is_none() {
                self[id].reach = Some(reach);
                return Some(id);
            }
        }
    }

    pub fn reach(&self, id: NodeId) -> Reach {
        self[id]
            .reach
            .expect("a node is looked at only once its turn has come")
    }

    pub fn ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len()).map(NodeId)
    }
}

impl<'s> Index<NodeId> for Graph<'s> {
    type Output = Node<'s>;

    fn index(&self, id: NodeId) -> &Node<'s> {
        &self.nodes[id.0]
    }
}

impl IndexMut<NodeId> for Graph<'_> {
    fn index_mut(&mut self, id: NodeId) -> &mut Self::Output {
        &mut self.nodes[id.0]
    }
}

impl Slot {
    /// What stands for the type of a value that is not checked.
    pub const ANY_TEXT: Self = Self {
        ty: Builtin::String.id(),
        value: None,
    };

    pub fn fixed(self) -> Option<LiteralId> {
        match self.value {
            Some(ValueConstraint::Fixed(value)) => Some(value),
            _ => None,
        }
    }
}

impl Governing {
    pub fn declaration(self) -> Option<ElementId> {
        match self {
            Self::Declaration(id) => Some(id),
            Self::Undeclared | Self::Skipped => None,
        }
    }
}
