//! Copies of the full record with seeded damage, on which two validators can be compared.

use crate::fixtures::FULL;
use crate::random;
use lom::{Attribute, Element, Node};
use proptest::prelude::{Strategy, any, prop};
use std::cell::RefCell;

/// Values that are right in some places of a record and wrong in others.
const TEXTS: &[&str] = &[
    "", " ", "final", " final ", "Final", "LOMv1.0", "en", "en_GB", "2001-02", "2001-2", " 2001",
    "PT1H", "P1DT", "12", "-1", "+3", "a/b",
];

/// An extension's namespace, and no namespace.
const NAMESPACES: &[&str] = &["urn:example", ""];

/// What is done to one element.
#[derive(Debug, Clone, Copy)]
enum Kind {
    Remove,
    Repeat,
    ReplaceContent,
    Rename,
    AddKnownChild,
    AddUnknownChild,
    ReplaceAttributes,
    SwapWithFirstSibling,
}

const KINDS: &[Kind] = &[
    Kind::Remove,
    Kind::Repeat,
    Kind::ReplaceContent,
    Kind::Rename,
    Kind::AddKnownChild,
    Kind::AddUnknownChild,
    Kind::ReplaceAttributes,
    Kind::SwapWithFirstSibling,
];

#[derive(Debug, Clone, Copy)]
struct Mutation {
    /// The number of the element in document order, from 0 and without the root.
    target: usize,
    kind: Kind,
    /// Picks the text, the namespace or the other element that the change needs.
    choice: usize,
}

impl Mutation {
    /// Changes the target, if the record still has so many elements.
    fn apply(self, root: &mut Element, donors: &[Element]) {
        self.apply_below(root, &mut 0, donors);
    }

    fn apply_below(self, parent: &mut Element, visited: &mut usize, donors: &[Element]) {
        for index in 0..parent.children.len() {
            let Node::Element(child) = &mut parent.children[index] else {
                continue;
            };
            let is_target = *visited == self.target;
            *visited += 1;
            if is_target {
                self.change(&mut parent.children, index, donors);
                return;
            }
            self.apply_below(child, visited, donors);
        }
    }

    fn change(self, siblings: &mut Vec<Node>, index: usize, donors: &[Element]) {
        let text = TEXTS[self.choice % TEXTS.len()];
        let namespace = NAMESPACES[self.choice % NAMESPACES.len()];
        let donor = &donors[self.choice % donors.len()];
        let Node::Element(element) = &mut siblings[index] else {
            unreachable!("only an element is a target");
        };

        match self.kind {
            Kind::Remove => {
                siblings.remove(index);
            }
            Kind::Repeat => siblings.push(siblings[index].clone()),
            Kind::ReplaceContent => element.children = vec![Node::Text(text.into())],
            Kind::Rename => element.name.local.clone_from(&donor.name.local),
            Kind::AddKnownChild => element.children.push(Node::Element(donor.clone())),
            Kind::AddUnknownChild => {
                let child = Element::new(namespace, "extra");
                element.children.push(Node::Element(child));
            }
            Kind::ReplaceAttributes => {
                element.attributes = vec![Attribute::new(namespace, "language", text)];
            }
            Kind::SwapWithFirstSibling => siblings.swap(0, index),
        }
    }
}

/// Returns a copy of each element below this one, in document order.
fn descendants(element: &Element) -> Vec<Element> {
    let mut all = Vec::new();
    for child in element.elements() {
        all.push(child.clone());
        all.extend(descendants(child));
    }
    all
}

/// Returns this many copies of the full record, each with one or two random changes.
pub fn mutants(count: u32) -> Vec<String> {
    let original = Element::from_xml(FULL).unwrap();
    let donors = descendants(&original);
    let parts = (0..donors.len(), prop::sample::select(KINDS), any::<usize>());
    let mutation = parts.prop_map(|(target, kind, choice)| Mutation {
        target,
        kind,
        choice,
    });

    let mutants = RefCell::new(Vec::new());
    random::check(count, prop::collection::vec(mutation, 1..3), |mutations| {
        let mut root = original.clone();
        for mutation in mutations {
            mutation.apply(&mut root, &donors);
        }
        mutants.borrow_mut().push(root.to_xml().unwrap());
    });
    mutants.into_inner()
}

/// Returns the full record with an extension element, or an extension attribute, at each place.
pub fn extended() -> Vec<String> {
    let original = Element::from_xml(FULL).unwrap();
    let donors = descendants(&original);
    let mut records = Vec::new();
    for target in 0..donors.len() {
        for kind in [Kind::AddUnknownChild, Kind::ReplaceAttributes] {
            let mutation = Mutation {
                target,
                kind,
                choice: 0,
            };
            let mut root = original.clone();
            mutation.apply(&mut root, &donors);
            records.push(root.to_xml().unwrap());
        }
    }
    records
}
