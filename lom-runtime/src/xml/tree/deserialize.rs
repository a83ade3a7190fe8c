//! Reads nodes in one pass. Serde's `untagged` and `flatten` would copy each element once for every ancestor,
//! and would pass over a key that they do not know.

use super::{AnyContent, Attribute, Bindings, Element, Node, QName};
use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Instruction {
    target: String,
    data: String,
}

/// The keys of every kind of node that is an object.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Object {
    comment: Option<String>,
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
        let is_bare = attributes.is_empty() && children.is_empty();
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
            (None, Some(comment), None) if is_bare => Ok(Node::Comment(comment)),
            (None, None, Some(instruction)) if is_bare => Ok(Node::Instruction {
                target: instruction.target,
                data: instruction.data,
            }),
            _ => Err(E::custom(
                "a node has one of `name`, `comment` and `instruction`",
            )),
        }
    }
}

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
