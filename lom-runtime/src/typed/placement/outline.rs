//! The elements of a written value, each with a digest of all that it holds.

use crate::limits::Limits;
use crate::xml::{Event, Reader, Source};
use std::collections::HashMap;
use std::hash::Hasher;

/// The position of an element in an [`Outline`], in document order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct NodeId(usize);

/// A tree of digests.
#[derive(Debug)]
pub(super) struct Outline(Vec<Node>);

#[derive(Debug, Default)]
struct Node {
    digest: u64,
    /// By their local names, as in a path.
    children: HashMap<String, Vec<NodeId>>,
}

impl Outline {
    pub const ROOT: NodeId = NodeId(0);

    /// Reads XML that has no indentation. Returns `None` if it is not well-formed.
    pub fn of(xml: &str, limits: Limits) -> Option<Self> {
        let source = Source::new(xml.as_bytes(), limits).ok()?;
        let mut reader = Reader::new(&source);
        let mut nodes: Vec<Node> = Vec::new();
        let mut open: Vec<(NodeId, Digest)> = Vec::new();
        loop {
            match reader.advance().ok()? {
                Event::Start => {
                    let id = NodeId(nodes.len());
                    let local = reader.name().local;
                    nodes.push(Node::default());
                    if let Some((parent, _)) = open.last() {
                        let children = &mut nodes[parent.0].children;
                        children.entry(local.into()).or_default().push(id);
                    }
                    open.push((id, Digest::of_start_tag(&reader)));
                }
                Event::End => {
                    let (id, digest) = open.pop()?;
                    nodes[id.0].digest = digest.finish();
                    if let Some((_, parent)) = open.last_mut() {
                        parent.write(&digest.finish().to_le_bytes());
                    }
                }
                Event::Text => open.last_mut()?.1.write(reader.text().as_bytes()),
                Event::Comment | Event::Instruction => {}
                Event::Eof => return Some(Self(nodes)),
            }
        }
    }

    /// Returns the children of an element that have this local name.
    pub fn children(&self, parent: NodeId, local: &str) -> &[NodeId] {
        self.0[parent.0]
            .children
            .get(local)
            .map_or(&[], Vec::as_slice)
    }

    /// Returns the digests of some elements, as a `Markup` stores them. They are text because
    /// JavaScript would round a number of this size.
    pub fn digests(&self, elements: &[NodeId]) -> Vec<String> {
        let text = |id: &NodeId| format!("{:016x}", self.0[id.0].digest);
        elements.iter().map(text).collect()
    }
}

/// The hash function FNV-1a. Digests are stored, so they need one that never changes, which the
/// standard library does not promise.
struct Digest(u64);

impl Digest {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;

    fn of_start_tag(reader: &Reader<'_>) -> Self {
        let mut digest = Self(Self::OFFSET_BASIS);
        digest.write_part(reader.name().local);
        for attribute in reader.attributes() {
            digest.write_part(attribute.name.local);
            digest.write_part(attribute.value);
        }
        digest
    }

    /// Adds text, and a byte that no text has, so that it cannot run into the next.
    fn write_part(&mut self, text: &str) {
        self.write(text.as_bytes());
        self.write(&[0xFF]);
    }
}

impl Hasher for Digest {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(Self::PRIME);
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_digest_covers_attributes_text_and_descendants_but_no_prefix() {
        let xml = "<r><a>1</a><p:a xmlns:p='urn:p'>1</p:a>\
                   <a>2</a><a b='1'/><a><b>1</b></a><a><b>2</b></a></r>";
        let outline = Outline::of(xml, Limits::default()).unwrap();
        let mut digests = outline.digests(outline.children(Outline::ROOT, "a"));

        // Stored digests must still match in later releases.
        assert_eq!(digests[0], "e57df01903deba88");
        assert_eq!(digests[0], digests[1]);
        digests.sort();
        digests.dedup();
        assert_eq!(digests.len(), 5);
    }
}
