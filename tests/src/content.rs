//! Compares what two documents hold, to show that writing lost and changed nothing.
//!
//! Prefixes, comments, processing instructions and the order of attributes never count.

pub use crate::datatypes::Datatypes;

use crate::datatypes::{Value, expanded_name};
use crate::parser;
use roxmltree::Node;
use std::collections::BTreeMap;

const XSI_TYPE: &str = "{http://www.w3.org/2001/XMLSchema-instance}type";
const XSI_NIL: &str = "{http://www.w3.org/2001/XMLSchema-instance}nil";

/// The attribute of IEEE's once-only idiom. It is no data, and is never written.
const MARKER: &str = "uniqueElementName";

/// How closely two documents must agree. Every element, attribute and text always counts.
#[derive(Debug, Clone)]
pub enum Detail {
    /// All children keep their order. Values are compared as text, with white space collapsed.
    Ordered,
    /// Only children of one name keep their order. Values are compared as for `Ordered`.
    Unordered,
    /// Only children of one name keep their order. A value keeps its exact text, or else is the
    /// same value of one of these datatypes.
    Typed(Datatypes),
}

/// Returns whether the second parser finds a document well-formed.
pub fn is_well_formed(xml: impl AsRef<[u8]>) -> bool {
    parser::parse(&parser::decode(xml.as_ref())).is_ok()
}

/// Describes the first difference between two documents.
///
/// A document that the second parser cannot read is a difference too, since nothing was compared.
pub fn difference(
    before: impl AsRef<[u8]>,
    after: impl AsRef<[u8]>,
    detail: &Detail,
) -> Option<String> {
    let before = parser::decode(before.as_ref());
    let after = parser::decode(after.as_ref());
    match (parser::parse(&before), parser::parse(&after)) {
        (Err(error), _) => Some(format!("the original cannot be parsed: {error}")),
        (_, Err(error)) => Some(format!("the copy cannot be parsed: {error}")),
        (Ok(before), Ok(after)) => {
            compare(before.root_element(), after.root_element(), detail).err()
        }
    }
}

/// Panics with the first [`difference`] between two documents.
#[track_caller]
pub fn assert_same(before: impl AsRef<[u8]>, after: impl AsRef<[u8]>, detail: &Detail) {
    if let Some(difference) = difference(before, &after, detail) {
        panic!("{difference}\n{}", String::from_utf8_lossy(after.as_ref()));
    }
}

fn compare(before: Node<'_, '_>, after: Node<'_, '_>, detail: &Detail) -> Result<(), String> {
    if name(&before) != name(&after) {
        return Err(changed(before, "name", name(&before), name(&after)));
    }
    compare_attributes(before, after, detail)?;

    let old_children = children(before, detail);
    let new_children = children(after, detail);
    if old_children.len() != new_children.len() {
        let old: Vec<String> = old_children.iter().map(name).collect();
        let new: Vec<String> = new_children.iter().map(name).collect();
        return Err(changed(before, "children", old, new));
    }
    compare_text(before, after, detail)?;

    for (old, new) in old_children.into_iter().zip(new_children) {
        compare(old, new, detail)?;
    }
    Ok(())
}

fn compare_attributes(
    before: Node<'_, '_>,
    after: Node<'_, '_>,
    detail: &Detail,
) -> Result<(), String> {
    let old_attributes = attributes(before);
    let new_attributes = attributes(after);
    if !old_attributes.keys().eq(new_attributes.keys()) {
        let old = old_attributes.keys();
        let new = new_attributes.keys();
        return Err(changed(before, "attributes", old, new));
    }

    for (name, &old) in &old_attributes {
        let new = new_attributes[name];
        let is_same = match name.as_str() {
            XSI_TYPE => {
                expanded_name(old.text.trim(), before) == expanded_name(new.text.trim(), after)
            }
            XSI_NIL => is_true(old.text) == is_true(new.text),
            _ => are_equal(old, new, detail),
        };
        if !is_same {
            return Err(changed(before, name, old.text, new.text));
        }
    }
    Ok(())
}

fn compare_text(before: Node<'_, '_>, after: Node<'_, '_>, detail: &Detail) -> Result<(), String> {
    let mut old_texts = texts(before);
    let mut new_texts = texts(after);
    if let Detail::Unordered = detail {
        // The children may have moved, so the text has no place among them to keep.
        old_texts = vec![old_texts.concat()];
        new_texts = vec![new_texts.concat()];
    }

    // White space alone is layout, which the writer chooses, if it stands between children or puts
    // the end tag on a line of its own.
    let is_blank = |texts: &[String]| texts.iter().all(|text| text.trim().is_empty());
    let may_be_layout = before.first_element_child().is_some() || old_texts[0].contains('\n');
    if may_be_layout && is_blank(&old_texts) && is_blank(&new_texts) {
        return Ok(());
    }

    for (old, new) in old_texts.iter().zip(&new_texts) {
        let old_value = Value {
            text: old,
            scope: before,
        };
        let new_value = Value {
            text: new,
            scope: after,
        };
        if !are_equal(old_value, new_value, detail) {
            return Err(changed(before, "text", old, new));
        }
    }
    Ok(())
}

fn are_equal(before: Value<'_, '_>, after: Value<'_, '_>, detail: &Detail) -> bool {
    match detail {
        Detail::Typed(datatypes) => datatypes.are_equal(before, after),
        Detail::Ordered | Detail::Unordered => {
            let words = before.text.split_ascii_whitespace();
            words.eq(after.text.split_ascii_whitespace())
        }
    }
}

fn is_true(text: &str) -> bool {
    matches!(text.trim(), "true" | "1")
}

/// Returns the name of an element as `{namespace}local`.
fn name(element: &Node<'_, '_>) -> String {
    let name = element.tag_name();
    format!("{{{}}}{}", name.namespace().unwrap_or(""), name.name())
}

/// Returns the attributes of an element by their names, as `{namespace}local`.
fn attributes<'a, 'input>(element: Node<'a, 'input>) -> BTreeMap<String, Value<'a, 'input>> {
    let mut attributes = BTreeMap::new();
    for attribute in element.attributes() {
        if attribute.name() != MARKER {
            let namespace = attribute.namespace().unwrap_or("");
            let value = Value {
                text: attribute.value(),
                scope: element,
            };
            attributes.insert(format!("{{{namespace}}}{}", attribute.name()), value);
        }
    }
    attributes
}

/// Returns the child elements in the order in which they are compared.
fn children<'a, 'input>(element: Node<'a, 'input>, detail: &Detail) -> Vec<Node<'a, 'input>> {
    let mut children: Vec<_> = element.children().filter(Node::is_element).collect();
    if !matches!(detail, Detail::Ordered) {
        // The sort is stable, so the children of one name keep their order.
        children.sort_by_key(name);
    }
    children
}

/// Returns the text before each child element, and the text after the last.
fn texts(element: Node<'_, '_>) -> Vec<String> {
    let mut texts = Vec::new();
    let mut current = String::new();
    for child in element.children() {
        if child.is_element() {
            texts.push(std::mem::take(&mut current));
        } else if child.is_text() {
            current.extend(child.text());
        }
    }
    texts.push(current);
    texts
}

fn changed<T: std::fmt::Debug>(element: Node<'_, '_>, what: &str, old: T, new: T) -> String {
    let mut path = String::new();
    for ancestor in element.ancestors().filter(Node::is_element) {
        path.insert_str(0, &format!("/{}", ancestor.tag_name().name()));
    }
    format!("in {path}, the {what} {old:?} became {new:?}")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(builtin: &str) -> Detail {
        let schema = crate::fixtures::schema(&format!("<xs:element type='xs:{builtin}'/>"));
        let mut datatypes = Datatypes::default();
        datatypes.add_named_in(schema.as_bytes());
        Detail::Typed(datatypes)
    }

    #[test]
    fn every_kind_of_change_is_a_difference() {
        let changes = [
            ("<a>", "<a>"),
            ("<a>", "<a/>"),
            ("<a/>", "<a>"),
            ("<a/>", "<b/>"),
            ("<a/>", "<a xmlns='urn:a'/>"),
            ("<a b='1'/>", "<a/>"),
            ("<a/>", "<a b='1'/>"),
            ("<a b='1'/>", "<a b='2'/>"),
            ("<a>1</a>", "<a>2</a>"),
            ("<a/>", "<a>1</a>"),
            ("<a><b/></a>", "<a/>"),
            ("<a>1<b/></a>", "<a><b/></a>"),
            ("<a><b>1</b><b>2</b></a>", "<a><b>2</b><b>1</b></a>"),
        ];
        for detail in [Detail::Ordered, Detail::Unordered, typed("int")] {
            for (before, after) in changes {
                let found = difference(before, after, &detail);
                assert!(found.is_some(), "{before} and {after} under {detail:?}");
            }
        }
    }

    #[test]
    fn order_counts_only_where_it_is_asked_for() {
        for (before, after) in [
            ("<a><b/><c/></a>", "<a><c/><b/></a>"),
            ("<a>text<b/></a>", "<a><b/>text</a>"),
        ] {
            assert!(difference(before, after, &Detail::Ordered).is_some());
            assert_same(before, after, &Detail::Unordered);
        }
    }

    #[test]
    fn a_value_may_be_respelt_only_as_its_datatype_allows() {
        for (builtin, before, after, is_same) in [
            ("string", " a", "a", false),
            ("string", " ", "", false),
            ("string", "\n", "", true),
            ("string", "01", "1", false),
            ("token", " a  b", "a b", true),
            ("token", "1", "true", false),
            ("boolean", "1", "true", true),
            ("boolean", "0", "true", false),
            ("int", "+01 -0", "1 0", true),
            ("int", "10", "1", false),
            ("decimal", "-1.0", "1", false),
            ("decimal", "0.10000000000000000001", "0.1", false),
            ("float", "1.23456789", "1.2345679", true),
            ("double", "1.23456789", "1.2345679", false),
            ("double", "1E2", "100", true),
            ("hexBinary", "0a", "0A", true),
            ("base64Binary", "YW Jj", "YWJj", true),
            ("base64Binary", "YWJj", "ywjj", false),
            ("QName", "p:a", "q:a", true),
            ("QName", "p:a", "p:a", false),
        ] {
            let before = format!("<a xmlns:p='urn:a'>{before}</a>");
            let after = format!("<a xmlns:q='urn:a'>{after}</a>");
            let found = difference(&before, &after, &typed(builtin));
            assert_eq!(found.is_none(), is_same, "{builtin}: {before} {after}");
        }
    }

    #[test]
    fn the_control_characters_of_xml_1_1_are_compared() {
        let document = |text: &str| format!("<?xml version='1.1'?><a>{text}</a>");
        assert_same(document("&#x7;"), document("&#7;"), &Detail::Ordered);
        assert!(difference(document("&#7;"), document("&#8;"), &Detail::Ordered).is_some());
    }

    #[test]
    fn the_declared_encoding_is_used() {
        let latin = b"<?xml version='1.0' encoding='ISO-8859-1'?><a>\xE9</a>";
        assert_same(latin, "\u{FEFF}<a>é</a>", &Detail::Ordered);
    }
}
