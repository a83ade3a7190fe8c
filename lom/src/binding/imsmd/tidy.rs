//! Puts an untidy IMS record into the shape of the schema, so that the generated types can read all of it.
//!
//! Real records have children out of order, lack required ones, and borrow names and nesting from IEEE's binding.
//! What each element should hold comes from the schema's tables.

use crate::Binding;
use crate::convert::Notes;
use crate::value::language;
use lom_runtime::tables::{Content, StateId, Term, TypeId};
use lom_runtime::xml::{XML, is_blank};
use lom_runtime::{Document, Element, Node, Tables};

/// One child that a type declares.
struct Slot {
    name: &'static str,
    ty: TypeId,
    is_required: bool,
}

/// The children of a type, in order.
fn slots(tables: &'static Tables, ty: TypeId) -> Vec<Slot> {
    let Some(Content::Elements(model)) = tables[ty].as_complex().map(|complex| complex.content)
    else {
        return Vec::new();
    };
    let mut edges: Vec<_> = tables.edges[model.edges.range()].iter().collect();
    // In a sequence, a state that cannot be passed over ends with the element that it waits for.
    let states = edges.iter().map(|edge| edge.target).chain([model.start]);
    let chains = states.flat_map(|id| {
        std::iter::successors(Some(id), |id| (!id.is_terminal()).then(|| tables[*id].next))
    });
    let waiting = chains
        .filter(|id| !id.is_terminal())
        .map(|id| &tables[id])
        .filter(|state| state.next == StateId::REJECT);
    let required: Vec<u32> = waiting
        .filter_map(|state| {
            tables.edges[state.edges.range()]
                .iter()
                .map(|edge| edge.leaf)
                .max()
        })
        .collect();
    edges.sort_by_key(|edge| edge.leaf);
    edges.dedup_by_key(|edge| edge.leaf);
    let slot = |edge: &lom_runtime::tables::Edge| match edge.term {
        Term::Element(name, element) => Some(Slot {
            name: &tables[name].local,
            ty: tables[element].ty,
            is_required: required.contains(&edge.leaf),
        }),
        Term::Wildcard(_) => None,
    };
    edges.into_iter().filter_map(slot).collect()
}

/// The names that IEEE's binding and IMS Meta-data 1.1 use, and the IMS 1.2 ones that they may mean.
const BORROWED: &[(&str, &str)] = &[
    ("string", "langstring"),
    ("entity", "centity"),
    ("entity", "person"),
    ("centity", "person"),
    ("metadataschema", "metadatascheme"),
    ("keywords", "keyword"),
    ("requirements", "requirement"),
    ("learningcontext", "context"),
    ("duration", "datetime"),
];

fn is_own(element: &Element) -> bool {
    element.name.namespace == Binding::Imsmd.namespace()
}

fn is_string(element: &Element) -> bool {
    is_own(element) && matches!(&*element.name.local, "langstring" | "string")
}

fn position(slots: &[Slot], child: &Element) -> Option<usize> {
    let find = |name: &str| slots.iter().position(|slot| slot.name == name);
    let name = Some(child.name.local.to_ascii_lowercase()).filter(|_| is_own(child))?;
    if name == "identifier" && child.elements().any(|part| !is_string(part)) {
        return find("catalogentry");
    }
    find(&name).or_else(|| {
        BORROWED
            .iter()
            .filter(|(borrowed, _)| *borrowed == name)
            .find_map(|(_, meant)| find(meant))
    })
}

/// An element that holds text: one string inside it is unwrapped, and IEEE's `language` becomes `xml:lang`.
fn leaf(element: &mut Element) {
    if element.elements().count() == 1 && element.elements().all(is_string) {
        // Its attributes have no place on the parent either, and are reported there.
        let inner = element.elements().flat_map(|string| &string.attributes);
        let telling: Vec<_> = inner
            .filter(|attribute| {
                attribute.value != "x-none"
                    && !element
                        .attributes
                        .iter()
                        .any(|own| own.name == attribute.name)
            })
            .cloned()
            .collect();
        element.attributes.extend(telling);
        element.children = vec![Node::Text(lom_runtime::xml::trim(&element.text()).into())];
    }
    let has_lang = element.attribute(XML, "lang").is_some();
    for attribute in element.attributes.iter_mut() {
        if attribute.name.is("", "language") && !has_lang {
            attribute.name = lom_runtime::QName::new(XML, "lang");
        }
        if attribute.name.is(XML, "lang") {
            attribute.value =
                language::mend(&attribute.value).unwrap_or(std::mem::take(&mut attribute.value));
        }
    }
}

fn arrange(element: &mut Element, ty: TypeId, notes: &mut Notes) {
    let slots = slots(super::Lom::tables(), ty);
    let Some(first) = slots.first() else {
        return leaf(element);
    };
    let own = |name: &str| Element::new(Binding::Imsmd.namespace(), name);
    if matches!(first.name, "langstring" | "vcard" | "datetime")
        && element
            .elements()
            .all(|child| position(&slots, child).is_none() && is_string(child))
        && !is_blank(&element.text())
    {
        let mut inner = own(first.name);
        inner.children = std::mem::take(&mut element.children);
        element.children.push(Node::Element(inner));
    }
    let rank = |node: &Node| {
        if let Node::Element(child) = node {
            position(&slots, child).unwrap_or(usize::MAX)
        } else {
            usize::MAX
        }
    };
    for (index, slot) in slots
        .iter()
        .enumerate()
        .filter(|(_, slot)| slot.is_required)
    {
        if !element.children.iter().any(|node| rank(node) == index) {
            element.children.push(Node::Element(own(slot.name)));
        }
    }
    // The elements change places with one another, and any text stays between them.
    let is_element = |node: &&mut Node| matches!(node, Node::Element(_));
    let mut sorted: Vec<Node> = element
        .children
        .iter_mut()
        .filter(is_element)
        .map(|node| std::mem::replace(node, Node::Element(own(""))))
        .collect();
    sorted.sort_by_cached_key(rank);
    element
        .children
        .iter_mut()
        .filter(is_element)
        .zip(sorted)
        .for_each(|(place, node)| *place = node);
    for node in &mut element.content.children {
        if let (Some(slot), Node::Element(child)) = (slots.get(rank(node)), node) {
            if child.name.local != slot.name {
                notes.adapted(
                    &element.name.local,
                    &child.name.local,
                    &format!("is read as `{}`", slot.name),
                );
                child.name.local = slot.name.into();
            }
            arrange(child, slot.ty, notes);
        }
    }
}

pub(super) fn tidy(root: &mut Element, notes: &mut Notes) {
    let tables = super::Lom::tables();
    tables
        .global_elements
        .iter()
        .for_each(|&lom| arrange(root, tables[lom].ty, notes));
}
