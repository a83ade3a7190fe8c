//! Deserializes nodes in one pass.
//!
//! Serializing derives `untagged` and `flatten`, but deserializing cannot. With those, serde would
//! copy each element once for every ancestor, and would ignore a key that it does not know.

use super::bindings::Bindings;
use super::name::QName;
use super::node::{AnyContent, Attribute, Element, Node};
use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

/// The value of the key `instruction`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Instruction {
    target: String,
    data: String,
}

/// The keys of a comment, an instruction and an element together. Those that are present decide
/// which of them it is.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Object {
    comment: Option<String>,
    /// Boxed, since an `Object` is on the stack for each level of nesting.
    instruction: Option<Box<Instruction>>,
    namespace: String,
    name: Option<String>,
    prefix: Option<String>,
    attributes: Vec<Attribute>,
    children: Vec<Node>,
    bindings: Bindings,
}

impl Object {
    fn into_node<E: Error>(self) -> Result<Node, E> {
        let Self {
            comment,
            instruction,
            namespace,
            name,
            prefix,
            attributes,
            children,
            bindings,
        } = self;
        let has_no_content = attributes.is_empty() && children.is_empty();
        match (name, comment, instruction) {
            (Some(local), None, None) => Ok(Node::Element(Element {
                name: QName {
                    namespace,
                    local,
                    prefix,
                },
                content: AnyContent {
                    attributes,
                    children,
                    bindings,
                    ..AnyContent::default()
                },
            })),
            (None, Some(comment), None) if has_no_content => Ok(Node::Comment(comment)),
            (None, None, Some(instruction)) if has_no_content => Ok(Node::Instruction {
                target: instruction.target,
                data: instruction.data,
            }),
            _ => Err(E::custom(
                "a node has one of `name`, `comment` and `instruction`",
            )),
        }
    }
}

/// Reads a string as text, and a map as any other node.
struct NodeVisitor;

impl<'de> Visitor<'de> for NodeVisitor {
    type Value = Node;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("text, or an element, comment or instruction")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Node, E> {
        Ok(Node::Text(text.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Node, A::Error> {
        Object::deserialize(MapAccessDeserializer::new(map))?.into_node()
    }
}

impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NodeVisitor)
    }
}

impl<'de> Deserialize<'de> for Element {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Node::deserialize(deserializer)? {
            Node::Element(element) => Ok(element),
            _ => Err(D::Error::custom("expected an element, with a `name`")),
        }
    }
}
