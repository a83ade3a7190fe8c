//! What the text of a typed value does not show, and a tree of that text must still know.

use crate::xml::tree::{Element, Node, Origin};

/// How one element was written.
#[derive(Debug, Clone)]
pub(crate) struct Style {
    pub(super) origin: Origin,
    /// The default namespace, if any of its values relies on that.
    pub(super) default_namespace: Option<String>,
}

impl Element {
    /// Gives the elements of a tree their styles, in document order. The tree can then be written
    /// inside another document as if its typed values stood there.
    pub(crate) fn apply_styles(&mut self, styles: Vec<Style>) {
        let mut pending = vec![self];
        for style in styles {
            let element = pending.pop().expect("each element has one style");
            element.origin = style.origin;

            // Plain XML keeps the default namespace, since nothing tells whether its text needs it.
            if !matches!(style.origin, Origin::Plain) {
                element.name.prefix.take_if(|prefix| prefix.is_empty());
                element.bindings.remove("");
            }
            if let Some(namespace) = style.default_namespace {
                element.bindings.insert("", namespace);
            }

            for node in element.children.iter_mut().rev() {
                if let Node::Element(child) = node {
                    pending.push(child);
                }
            }
        }
    }
}
