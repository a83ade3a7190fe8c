//! What a document holds, by a second XML parser, for comparing it with what we wrote.

use roxmltree::{Document, Node, ParsingOptions};

/// What counts in a comparison.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Every element, attribute and text, in order.
    Ordered,
    /// The same, with order only among elements of one name.
    Unordered,
    /// The names of elements and attributes, with order only among elements of one name. A value may be respelt.
    Names,
}

fn walk(node: Node<'_, '_>, path: &str, detail: Detail, lines: &mut Vec<String>) {
    let value = |text: &str| {
        if detail == Detail::Names {
            String::new()
        } else {
            text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
        }
    };
    let name = |node: &Node<'_, '_>| {
        format!(
            "{{{}}}{}",
            node.tag_name().namespace().unwrap_or(""),
            node.tag_name().name()
        )
    };
    let path = format!("{path}/{}", name(&node));
    // The marker of the once-only idiom is no data, and is never written.
    let attributes = node
        .attributes()
        .filter(|attribute| attribute.name() != "uniqueElementName");
    let mut attributes: Vec<_> = attributes
        .map(|a| {
            format!(
                "{{{}}}{}={}",
                a.namespace().unwrap_or(""),
                a.name(),
                value(a.value())
            )
        })
        .collect();
    attributes.sort();
    let text: String = node
        .children()
        .filter(Node::is_text)
        .filter_map(|text| text.text())
        .collect();
    lines.push(format!("{path} {attributes:?} {}", value(&text)));
    let mut children: Vec<_> = node.children().filter(Node::is_element).collect();
    if detail != Detail::Ordered {
        children.sort_by_key(name);
    }
    children
        .into_iter()
        .for_each(|child| walk(child, &path, detail, lines));
}

/// One line for each element, unless that parser cannot read the document.
pub fn of(xml: &[u8], detail: Detail) -> Option<Vec<String>> {
    let decoded = lom::runtime::xml::decode(xml).ok()?;
    let options = ParsingOptions {
        allow_dtd: true,
        ..Default::default()
    };
    let document = Document::parse_with_options(&decoded.text[decoded.prolog..], options).ok()?;
    let mut lines = Vec::new();
    walk(document.root_element(), "", detail, &mut lines);
    Some(lines)
}

/// The first difference between two documents. It is `None` too if that parser cannot read the first.
pub fn difference(before: &[u8], after: &[u8], detail: Detail) -> Option<String> {
    let (before, after) = (of(before, detail)?, of(after, detail).unwrap_or_default());
    let index =
        (0..before.len().max(after.len())).find(|&index| before.get(index) != after.get(index))?;
    Some(format!(
        "{:?} became {:?}",
        before.get(index),
        after.get(index)
    ))
}
