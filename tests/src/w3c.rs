//! Reads and runs the XSD 1.0 tests of a checkout of w3c/xsdtests.

use lom_codegen::{Compiled, Config};
use rayon::prelude::*;
use roxmltree::{Document, Node, ParsingOptions};
use std::path::{Path, PathBuf};

const XLINK: &str = "http://www.w3.org/1999/xlink";

/// A schema test or an instance test.
#[derive(Debug, Clone)]
pub struct Case {
    /// `set/group/test`.
    pub name: String,
    /// Its schema documents, or its one instance.
    pub files: Vec<PathBuf>,
    /// Whether it is expected to be valid. `None` if it does not count.
    pub is_valid: Option<bool>,
}

/// A schema, and the instances that it judges.
#[derive(Debug, Clone)]
pub struct Group {
    /// The stem of its test set's file.
    pub set: String,
    /// Where there is none, each instance names its schemas itself.
    pub schema: Option<Case>,
    /// The instances that count.
    pub instances: Vec<Case>,
}

fn children<'a, 'i>(node: Node<'a, 'i>, name: &str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children()
        .filter(move |child| child.has_tag_name(name))
}

fn applies(node: &Node<'_, '_>) -> bool {
    node.attribute("version")
        .is_none_or(|versions| versions.split_whitespace().any(|version| version == "1.0"))
}

fn with_document<T>(path: &Path, read: impl FnOnce(Node<'_, '_>) -> T) -> T {
    let bytes = std::fs::read(path)
        .unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()));
    let text = String::from_utf8_lossy(&bytes);
    let document = Document::parse_with_options(
        &text,
        ParsingOptions {
            allow_dtd: true,
            ..Default::default()
        },
    );
    read(
        document
            .unwrap_or_else(|error| panic!("cannot parse {}: {error}", path.display()))
            .root_element(),
    )
}

fn links(node: Node<'_, '_>, from: &Path) -> Vec<PathBuf> {
    let is_link = |child: &Node<'_, '_>| {
        matches!(
            child.tag_name().name(),
            "testSetRef" | "schemaDocument" | "instanceDocument"
        )
    };
    node.children()
        .filter(is_link)
        .filter_map(|child| child.attribute((XLINK, "href")))
        .map(|href| from.with_file_name(href))
        .collect()
}

fn read_set(path: &Path) -> Vec<Group> {
    let set = path
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    let case = |test: Node<'_, '_>| {
        let status = children(test, "current").find_map(|current| current.attribute("status"));
        let expected = children(test, "expected")
            .filter(applies)
            .max_by_key(|expected| expected.has_attribute("version"));
        let validity = expected
            .and_then(|expected| expected.attribute("validity"))
            .filter(|validity| matches!(*validity, "valid" | "invalid"));
        let [group, name] = [test.parent(), Some(test)]
            .map(|node| node.and_then(|node| node.attribute("name")).unwrap_or(""));
        // A few tests have no status. Nobody has queried those, so they count.
        let counts = applies(&test) && matches!(status, None | Some("accepted" | "stable"));
        Case {
            name: format!("{set}/{group}/{name}"),
            files: links(test, path),
            is_valid: validity
                .filter(|_| counts)
                .map(|validity| validity == "valid"),
        }
    };
    with_document(path, |root| {
        let groups = children(root, "testGroup").filter(|group| applies(&root) && applies(group));
        let group = |group| Group {
            set: set.clone(),
            schema: children(group, "schemaTest").next().map(case),
            instances: children(group, "instanceTest")
                .map(case)
                .filter(|case| case.is_valid.is_some())
                .collect(),
        };
        groups.map(group).collect()
    })
}

/// Every group of the checkout, in its order.
pub fn read(checkout: &Path) -> Vec<Group> {
    let suite = checkout.join("suite.xml");
    with_document(&suite, |root| links(root, &suite))
        .par_iter()
        .flat_map(|set| read_set(set))
        .collect()
}

/// The files that an instance's `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation` name. The product never
/// follows those, so the runner does.
fn hints(instance: &Path) -> Vec<PathBuf> {
    fn gather(element: &lom::Element, locations: &mut Vec<String>) {
        let words = |name| {
            element
                .attribute(lom::runtime::xml::XSI, name)
                .unwrap_or("")
                .split_whitespace()
                .map(String::from)
        };
        locations.extend(
            words("schemaLocation")
                .skip(1)
                .step_by(2)
                .chain(words("noNamespaceSchemaLocation")),
        );
        element
            .elements()
            .for_each(|child| gather(child, locations));
    }
    let mut locations = Vec::new();
    lom::Element::from_xml(std::fs::read(instance).unwrap_or_default())
        .iter()
        .for_each(|root| gather(root, &mut locations));
    locations
        .into_iter()
        .map(|location| instance.with_file_name(location))
        .filter(|path| path.is_file())
        .collect()
}

/// The configuration for some schema documents.
pub fn config(files: &[PathBuf]) -> Config {
    files.iter().fold(Config::new(), Config::schema)
}

/// A case with the wrong result.
#[derive(Debug)]
pub struct Failure {
    /// Its name.
    pub name: String,
    /// Its first file.
    pub file: PathBuf,
    /// What we made of it.
    pub found: String,
}

impl Case {
    fn judge(&self, result: Result<(), String>) -> Option<Failure> {
        (self.is_valid? != result.is_ok()).then(|| Failure {
            name: self.name.clone(),
            file: self.files.first().cloned().unwrap_or_default(),
            found: result.err().unwrap_or("valid".into()),
        })
    }
}

impl Group {
    /// How many of its cases count.
    pub fn cases(&self) -> usize {
        self.instances.len()
            + self
                .schema
                .iter()
                .filter(|schema| schema.is_valid.is_some())
                .count()
    }

    /// Runs its cases.
    pub fn failures(&self) -> Vec<Failure> {
        let load = |files: &[PathBuf]| {
            config(files)
                .load()
                .map_err(|error| error.diagnostics()[0].diagnostic.to_string())
        };
        let compiled = self.schema.as_ref().map(|schema| load(&schema.files));
        let validate = |compiled: &Result<Compiled, String>, path: &Path| {
            let xml = std::fs::read(path)
                .map_err(|error| format!("cannot read the instance: {error}"))?;
            let report = compiled
                .as_ref()
                .map_err(|error| format!("the schema is refused: {error}"))?
                .validate(xml);
            report
                .errors()
                .next()
                .map_or(Ok(()), |first| Err(first.to_string()))
        };
        let instance = |case: &Case| {
            let path = case.files.first()?;
            let canonical = |files: &[PathBuf]| {
                files
                    .iter()
                    .filter_map(|file| file.canonicalize().ok())
                    .collect::<Vec<_>>()
            };
            let given = self
                .schema
                .as_ref()
                .map_or(Vec::new(), |schema| canonical(&schema.files));
            let further: Vec<_> = canonical(&hints(path))
                .into_iter()
                .filter(|hint| !given.contains(hint))
                .collect();
            let extended = (!further.is_empty() || compiled.is_none())
                .then(|| load(&[given, further].concat()));
            case.judge(validate(
                extended
                    .as_ref()
                    .filter(|extended| extended.is_ok())
                    .or(compiled.as_ref())
                    .or(extended.as_ref())?,
                path,
            ))
        };
        let own = self
            .schema
            .iter()
            .zip(&compiled)
            .filter_map(|(schema, compiled)| {
                schema.judge(compiled.as_ref().map(drop).map_err(Clone::clone))
            });
        own.chain(self.instances.iter().filter_map(instance))
            .collect()
    }
}

/// Runs every case. Gives their number, and the failures.
pub fn run(groups: &[Group]) -> (usize, Vec<Failure>) {
    (
        groups.iter().map(Group::cases).sum(),
        groups.par_iter().flat_map(Group::failures).collect(),
    )
}
