//! Reads the suite's own description of its tests: `suite.xml`, and the test sets that it lists.

use crate::parser;
use rayon::prelude::{IntoParallelRefIterator, ParallelIterator};
use roxmltree::Node;
use std::fs;
use std::path::{Path, PathBuf};

const XLINK: &str = "http://www.w3.org/1999/xlink";

/// A schema test or an instance test.
#[derive(Debug, Clone)]
pub struct Case {
    /// The name of the test, as `set/group/test`.
    pub name: String,
    /// The schema documents, or the one instance.
    pub files: Vec<PathBuf>,
    /// Whether it is expected to be valid. This is `None` for a test that does not count: one that
    /// is disputed, is not for XSD 1.0, or has no definite result.
    pub is_valid: Option<bool>,
}

/// A schema, and the instances to validate against it.
#[derive(Debug, Clone)]
pub struct Group {
    /// The stem of the file of its test set.
    pub set: String,
    /// The schema. Where there is none, each instance names its schemas itself.
    pub schema: Option<Case>,
    /// The instances that count.
    pub instances: Vec<Case>,
}

/// Reads every XSD 1.0 group of a checkout, in the order of the suite.
///
/// # Panics
///
/// Panics if `suite.xml` or a test set cannot be read.
pub fn read(checkout: &Path) -> Vec<Group> {
    let suite = checkout.join("suite.xml");
    let sets = with_root(&suite, |root| links(root, &suite));
    sets.par_iter().flat_map(|set| read_set(set)).collect()
}

fn read_set(path: &Path) -> Vec<Group> {
    let set = path.file_stem().unwrap().to_string_lossy();
    with_root(path, |root| {
        if !is_for_xsd_1_0(&root) {
            return Vec::new();
        }
        children(root, "testGroup")
            .filter(is_for_xsd_1_0)
            .map(|group| read_group(group, &set, path))
            .collect()
    })
}

fn read_group(group: Node<'_, '_>, set: &str, path: &Path) -> Group {
    let group_name = group.attribute("name").unwrap_or("");
    let read_case = |test: Node<'_, '_>| Case {
        name: format!(
            "{set}/{group_name}/{}",
            test.attribute("name").unwrap_or("")
        ),
        files: links(test, path),
        is_valid: expected_validity(test),
    };
    Group {
        set: set.to_owned(),
        schema: children(group, "schemaTest").next().map(read_case),
        instances: children(group, "instanceTest")
            .map(read_case)
            .filter(|case| case.is_valid.is_some())
            .collect(),
    }
}

fn expected_validity(test: Node<'_, '_>) -> Option<bool> {
    // A few tests have no status. Nobody has queried those, so they count.
    let status = children(test, "current").find_map(|current| current.attribute("status"));
    if !is_for_xsd_1_0(&test) || !matches!(status, None | Some("accepted" | "stable")) {
        return None;
    }

    // A result for this version overrides one for all versions.
    let expected = children(test, "expected")
        .filter(is_for_xsd_1_0)
        .max_by_key(|expected| expected.has_attribute("version"))?;
    match expected.attribute("validity")? {
        "valid" => Some(true),
        "invalid" => Some(false),
        _ => None,
    }
}

fn is_for_xsd_1_0(node: &Node<'_, '_>) -> bool {
    node.attribute("version")
        .is_none_or(|versions| versions.split_whitespace().any(|version| version == "1.0"))
}

/// Returns the files that the children of a node link to. `from` is the file that holds the node.
fn links(node: Node<'_, '_>, from: &Path) -> Vec<PathBuf> {
    const LINKS: [&str; 3] = ["testSetRef", "schemaDocument", "instanceDocument"];
    node.children()
        .filter(|child| LINKS.contains(&child.tag_name().name()))
        .filter_map(|child| child.attribute((XLINK, "href")))
        .map(|href| from.with_file_name(href))
        .collect()
}

fn children<'a, 'input>(
    node: Node<'a, 'input>,
    name: &str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children()
        .filter(move |child| child.has_tag_name(name))
}

/// Parses a file, and calls `read` with its root element.
fn with_root<T>(path: &Path, read: impl FnOnce(Node<'_, '_>) -> T) -> T {
    let shown = path.display();
    let bytes = fs::read(path).unwrap_or_else(|error| panic!("cannot read {shown}: {error}"));
    let text = parser::decode(&bytes);
    match parser::parse(&text) {
        Ok(document) => read(document.root_element()),
        Err(error) => panic!("cannot parse {shown}: {error}"),
    }
}
