//! The white space that writing may add to a tree.

use super::node::{AnyContent, Element, Node};
use super::origin::Origin;
use crate::xml::chars::is_blank;

impl AnyContent {
    /// Returns whether white space may be added between the children.
    pub(crate) fn may_be_indented(&self) -> bool {
        // The user may have added text since the value was written.
        let is_element = |node: &Node| matches!(node, Node::Element(_));
        matches!(self.origin, Origin::TypedElements) && self.children.iter().all(is_element)
    }

    /// Returns the children without their indentation, if each is an element on a line of its own.
    fn unindented_children(&self) -> impl Iterator<Item = &Node> {
        let is_in_place = |(index, node): (usize, &Node)| match node {
            Node::Text(text) => index % 2 == 0 && text.starts_with('\n') && is_blank(text),
            Node::Element(_) => index % 2 == 1,
            Node::Comment(_) | Node::Instruction { .. } => false,
        };
        let count = self.children.len();
        let is_indented =
            count > 1 && count % 2 == 1 && self.children.iter().enumerate().all(is_in_place);
        let children = self.children.iter();
        children.filter(move |node| !is_indented || matches!(node, Node::Element(_)))
    }
}

impl Element {
    /// Returns whether two elements are equal, apart from indentation such as writing adds.
    pub(crate) fn eq_but_for_indentation(&self, other: &Self) -> bool {
        // A stack and not recursion, since a user can build a tree of any depth.
        let mut pending = vec![(self, other)];
        while let Some((left, right)) = pending.pop() {
            if left.name != right.name || left.attributes != right.attributes {
                return false;
            }
            let mut right_children = right.unindented_children();
            for child in left.unindented_children() {
                match (child, right_children.next()) {
                    (Node::Element(left), Some(Node::Element(right))) => {
                        pending.push((left, right))
                    }
                    (left, Some(right)) if left == right => {}
                    _ => return false,
                }
            }
            if right_children.next().is_some() {
                return false;
            }
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_line_for_every_child_counts_as_indentation() {
        let compact = Element::from_xml("<a><b><c/></b><d>x</d></a>").unwrap();
        for (xml, expected) in [
            ("<a>\n <b>\n\t<c/>\n</b>\n <d>x</d>\n</a>", true),
            ("<a><b><c/></b>\n<d>x</d></a>", false),
            ("<a> <b><c/></b> <d>x</d> </a>", false),
            ("<a><b><c>\n</c></b><d>x</d></a>", false),
            ("<a><b><c/></b><d>y</d></a>", false),
            ("<a><b><c/></b></a>", false),
        ] {
            let other = Element::from_xml(xml).unwrap();
            assert_eq!(compact.eq_but_for_indentation(&other), expected, "{xml}");
            assert_eq!(other.eq_but_for_indentation(&compact), expected, "{xml}");
        }
    }
}
