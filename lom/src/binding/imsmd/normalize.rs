//! Brings the tree of an IMS record into the shape of the schema, so that the generated types can
//! read all of it.
//!
//! Real records have children out of order, lack required ones, and borrow names and nesting from
//! IEEE's binding. What each element should hold comes from the schema's tables.

use super::types as ims;
use crate::binding::shared::notes::Notes;
use crate::input::Binding;
use crate::value::language;
use lom_runtime::tables::{Content, Edge, StateId, Term, TypeId};
use lom_runtime::xml::{XML, is_blank, trim};
use lom_runtime::{Document, Element, Node, QName, Tables};
use std::mem;

/// Names from IEEE's binding and from IMS Meta-data 1.1, each with an IMS 1.2 name that it may
/// stand for. Where a name has two, the parent decides.
const ALIASES: &[(&str, &str)] = &[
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

/// The elements whose only job is to hold the value of their parent. Records often leave them out.
const VALUE_HOLDERS: [&str; 3] = ["langstring", "vcard", "datetime"];

/// Normalizes a whole record.
pub(super) fn normalize_record(root: &mut Element, notes: &mut Notes) {
    let tables = ims::Lom::tables();
    let [lom] = tables.global_elements[..] else {
        unreachable!("`lom` is the only global element of the schema");
    };
    normalize_element(root, tables[lom].ty, notes);
}

/// Normalizes an element that the schema gives this type, and all the declared elements below it.
fn normalize_element(element: &mut Element, ty: TypeId, notes: &mut Notes) {
    let sequence = Sequence::of(ims::Lom::tables(), ty);
    if sequence.particles.is_empty() {
        unwrap_string(element);
        normalize_language(element);
        return;
    }

    wrap_bare_value(element, &sequence);
    add_required_children(element, &sequence);
    sort_children(element, &sequence);

    for node in &mut element.content.children {
        if let Node::Element(child) = node
            && let Some(index) = sequence.position(child)
        {
            let particle = &sequence.particles[index];
            if child.name.local != particle.name {
                let outcome = format!("is read as `{}`", particle.name);
                notes.adapted(&element.name.local, &child.name.local, &outcome);
                child.name.local = particle.name.into();
            }
            normalize_element(child, particle.ty, notes);
        }
    }
}

/// Puts text that stands directly in an element into the child that should hold it.
///
/// `<title>Tides</title>` becomes `<title><langstring>Tides</langstring></title>`.
fn wrap_bare_value(element: &mut Element, sequence: &Sequence) {
    let holder = sequence.particles[0].name;
    // A string where the schema expects none counts as text. It is unwrapped in the holder.
    let is_text = |child: &Element| is_string(child) && sequence.position(child).is_none();

    if VALUE_HOLDERS.contains(&holder)
        && element.elements().all(is_text)
        && !is_blank(&element.text())
    {
        let mut holder = ims_element(holder);
        holder.children = mem::take(&mut element.children);
        element.children.push(Node::Element(holder));
    }
}

/// Adds an empty element for each required child that is missing.
fn add_required_children(element: &mut Element, sequence: &Sequence) {
    for (index, particle) in sequence.particles.iter().enumerate() {
        let matches = |child| sequence.position(child) == Some(index);
        if particle.is_required && !element.elements().any(matches) {
            let child = ims_element(particle.name);
            element.children.push(Node::Element(child));
        }
    }
}

/// Puts the child elements in the schema's order, with those that it does not declare last.
///
/// The elements only change places with one another, so any text stays between them.
fn sort_children(element: &mut Element, sequence: &Sequence) {
    let mut places = Vec::new();
    let mut children = Vec::new();
    for node in &mut element.children {
        if let Node::Element(place) = node {
            children.push(mem::replace(place, Element::new("", "")));
            places.push(place);
        }
    }

    children.sort_by_cached_key(|child| sequence.position(child).unwrap_or(usize::MAX));
    for (place, child) in places.into_iter().zip(children) {
        *place = child;
    }
}

/// Replaces a lone string with its text, in an element that should hold plain text.
fn unwrap_string(element: &mut Element) {
    let children: Vec<&Element> = element.elements().collect();
    let [string] = children[..] else {
        return;
    };
    if !is_string(string) {
        return;
    }

    // The string's attributes move up, so that they are reported if the parent has no place for
    // them. `x-none` says only that the text is plain, so nothing is lost with it.
    let mut moved = string.attributes.clone();
    moved.retain(|attribute| {
        let name = &attribute.name;
        attribute.value != "x-none" && element.attribute(&name.namespace, &name.local).is_none()
    });
    element.attributes.extend(moved);
    element.children = vec![Node::Text(trim(&element.text()).into())];
}

/// Turns IEEE's `language` attribute into `xml:lang`, and repairs its tag.
fn normalize_language(element: &mut Element) {
    let has_lang = element.attribute(XML, "lang").is_some();
    for attribute in &mut element.attributes {
        if attribute.name.is("", "language") && !has_lang {
            attribute.name = QName::new(XML, "lang");
        }
        if attribute.name.is(XML, "lang")
            && let Some(repaired) = language::repair(&attribute.value)
        {
            attribute.value = repaired;
        }
    }
}

fn ims_element(name: &str) -> Element {
    Element::new(Binding::Imsmd.namespace(), name)
}

fn is_ims(element: &Element) -> bool {
    element.name.namespace == Binding::Imsmd.namespace()
}

/// Returns whether an element is one string of a LangString, under IMS's name or IEEE's.
fn is_string(element: &Element) -> bool {
    is_ims(element) && matches!(&*element.name.local, "langstring" | "string")
}

/// A child element that a type declares.
struct Particle {
    name: &'static str,
    ty: TypeId,
    is_required: bool,
}

/// The content model of a type. In this schema, every model is one sequence.
struct Sequence {
    /// The element particles, in order. A type with simple content has none.
    particles: Vec<Particle>,
}

impl Sequence {
    /// Recovers the sequence of a type from the automaton that it was compiled to.
    fn of(tables: &'static Tables, ty: TypeId) -> Self {
        let mut particles = Vec::new();
        let content = tables[ty].as_complex().map(|complex| complex.content);
        let Some(Content::Elements(model)) = content else {
            return Self { particles };
        };

        let edges = &tables.edges[model.edges.range()];
        let required = required_leaves(tables, model.start, edges);

        // Several edges can stand for one particle, and `leaf` is that particle's number.
        let mut edges: Vec<&Edge> = edges.iter().collect();
        edges.sort_by_key(|edge| edge.leaf);
        edges.dedup_by_key(|edge| edge.leaf);
        for edge in edges {
            if let Term::Element(name, element) = edge.term {
                particles.push(Particle {
                    name: &tables[name].local,
                    ty: tables[element].ty,
                    is_required: required.contains(&edge.leaf),
                });
            }
        }
        Self { particles }
    }

    /// Returns the index of the particle that a child stands for.
    fn position(&self, child: &Element) -> Option<usize> {
        if !is_ims(child) {
            return None;
        }
        let name = child.name.local.to_ascii_lowercase();

        // IMS's `identifier` is plain text. One with parts is IEEE's, and `catalogentry` in IMS.
        if name == "identifier" && !child.elements().all(is_string) {
            return self.position_of_name("catalogentry");
        }
        self.position_of_name(&name).or_else(|| {
            ALIASES
                .iter()
                .filter(|(alias, _)| *alias == name)
                .find_map(|(_, ims_name)| self.position_of_name(ims_name))
        })
    }

    fn position_of_name(&self, name: &str) -> Option<usize> {
        self.particles
            .iter()
            .position(|particle| particle.name == name)
    }
}

/// Returns the numbers of the particles that a sequence requires. Some may be listed twice.
///
/// A state offers the optional particles that come next, and then the first required one. If it has
/// a required one, it cannot be passed over, so it falls back on `REJECT`.
fn required_leaves(tables: &Tables, start: StateId, edges: &[Edge]) -> Vec<u32> {
    let mut required = Vec::new();
    for mut id in edges.iter().map(|edge| edge.target).chain([start]) {
        while !id.is_terminal() {
            let state = &tables[id];
            if state.next == StateId::REJECT {
                let offered = tables.edges[state.edges.range()].iter();
                if let Some(last) = offered.map(|edge| edge.leaf).max() {
                    required.push(last);
                }
            }
            id = state.next;
        }
    }
    required
}

#[cfg(test)]
mod tests {
    use super::*;

    fn general(content: &str) -> Element {
        let namespace = Binding::Imsmd.namespace();
        let xml = format!(r#"<lom xmlns="{namespace}"><general>{content}</general></lom>"#);
        Element::from_xml(xml).unwrap()
    }

    #[test]
    fn a_record_takes_the_shape_of_the_schema() {
        let cases = [
            (
                "<title>Tides</title>",
                "<title><langstring>Tides</langstring></title>",
            ),
            (
                "<language>en</language>text<identifier>1</identifier>",
                "<identifier>1</identifier>text<language>en</language>",
            ),
            (
                r#"<Keywords><string language="zh_TW">a</string></Keywords>"#,
                r#"<keyword><langstring xml:lang="zh-TW">a</langstring></keyword>"#,
            ),
            (
                r#"<language><langstring xml:lang="x-none"> en </langstring></language>"#,
                "<language>en</language>",
            ),
            (
                "<identifier><entry>1</entry></identifier>",
                "<catalogentry><catalog/><entry><langstring>1</langstring></entry></catalogentry>",
            ),
        ];
        for (found, expected) in cases {
            let mut root = general(found);
            normalize_record(&mut root, &mut Notes::default());
            assert_eq!(root, general(expected), "{found}");
        }
    }
}
