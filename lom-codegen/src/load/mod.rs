//! Stage 1: finds and parses every document of a schema set.

mod catalog;
mod grammar;
mod location;
mod node;
mod options;
mod parse;
mod versioning;

pub(crate) use grammar::{Attr, FACETS, MODELS, Tag};
pub(crate) use location::Location;
pub(crate) use node::{Node, Value};
pub(crate) use options::{Bundle, Options};

use crate::diagnostics::code;
use crate::diagnostics::{FileId, Reporter, Site};
use crate::limits::Limit;
use catalog::Catalog;
use lom_runtime::Limits;
use lom_runtime::phrase::{namespace, quote};
use lom_runtime::xml::{Scope, Source, XML, XSI, split_qname};
use std::collections::{HashMap, HashSet, VecDeque};
use std::path::PathBuf;
use std::rc::Rc;

/// A file in one target namespace. A chameleon file makes one for each namespace that includes it.
pub(crate) struct Document {
    pub root: Rc<Node>,
    pub namespace: String,
    pub location: Location,
    /// For each include or redefine that could be loaded, its index among the root's children and its document.
    pub parts: Vec<(usize, usize)>,
}

/// Why part of a namespace may be absent. That is an error only once something is needed from it.
pub(crate) struct Gap {
    pub namespace: String,
    pub site: Site,
    pub has_location: bool,
    pub reason: String,
    pub help: String,
}

#[derive(Default)]
pub(crate) struct Loaded {
    /// The first is the first schema that was given.
    pub documents: Vec<Document>,
    pub gaps: Vec<Gap>,
    /// The files whose changes matter, including those that are missing.
    pub files: Vec<PathBuf>,
    /// Whether a document is missing or unreadable, so that names cannot be resolved.
    pub is_broken: bool,
}

struct Loader<'a> {
    inputs: &'a Options,
    reporter: &'a mut Reporter,
    catalog: Catalog,
    loaded: Loaded,
    parsed: HashMap<Location, Option<Rc<Node>>>,
    /// Copies of one file that refer to no other are one document.
    by_content: HashMap<Vec<u8>, Rc<Node>>,
    by_file: HashMap<(FileId, String), usize>,
    /// Each import's document and index. They wait until the includes around them are loaded.
    imports: VecDeque<(usize, usize)>,
}

pub(crate) fn load(inputs: &Options, reporter: &mut Reporter) -> Loaded {
    let mut catalog = Catalog::default();
    inputs
        .locations
        .iter()
        .for_each(|(location, path)| catalog.map(location, path));
    inputs
        .catalogs
        .iter()
        .for_each(|path| catalog.add(path, reporter));
    let loaded = Loaded {
        files: catalog.files.clone(),
        ..Loaded::default()
    };
    let mut loader = Loader {
        inputs,
        reporter,
        catalog,
        loaded,
        parsed: HashMap::new(),
        by_content: HashMap::new(),
        by_file: HashMap::new(),
        imports: VecDeque::new(),
    };
    let composite = inputs
        .bundle
        .as_ref()
        .map(|bundle| Location::BundleRoot(bundle.root_name));
    for location in composite
        .into_iter()
        .chain(inputs.schemas.iter().cloned().map(Location::File))
    {
        if let Some(root) = loader.parse_required(&location, None) {
            loader.add(
                root.text(Attr::TargetNamespace).unwrap_or(""),
                &root,
                location,
                0,
            );
        }
    }
    while let Some((document, index)) = loader.imports.pop_front() {
        loader.import(document, index);
    }
    loader.built_in(XML, location::XML_ATTRIBUTES);
    loader.built_in(XSI, location::XSI_ATTRIBUTES);
    loader.loaded
}

/// Decodes a file, registers it for diagnostics, and calls `read` with it.
fn with_source<T>(
    bytes: &[u8],
    name: String,
    via: Option<Site>,
    limits: Limits,
    reporter: &mut Reporter,
    read: impl FnOnce(&Source<'_>, FileId, &mut Reporter) -> Option<T>,
) -> Option<T> {
    let source = Source::new(bytes, limits);
    let file = reporter.add_file(name, source.as_ref().map_or("", Source::text).into(), via);
    match source {
        Ok(source) => read(&source, file, reporter),
        Err(report) => {
            reporter.malformed(file, report.into_diagnostics());
            None
        }
    }
}

fn is_part(node: &Node) -> bool {
    matches!(node.tag, Tag::Include | Tag::Redefine)
}

impl Loader<'_> {
    /// `Ok(None)` is a fault that has been reported.
    fn parse(
        &mut self,
        location: &Location,
        via: Option<Site>,
    ) -> std::io::Result<Option<Rc<Node>>> {
        let identity = location.identity();
        if let Some(known) = self.parsed.get(&identity) {
            return Ok(known.clone());
        }
        if let Location::File(path) = location {
            self.loaded.files.push(path.clone());
        }
        let bytes = location.read(self.inputs.bundle.as_ref())?;
        let mut limits = Limits::default();
        limits.depth = limits.depth.max(self.inputs.limits.depth);
        let root = self.by_content.get(&*bytes).cloned();
        let root = root.or_else(|| {
            with_source(
                &bytes,
                location.to_string(),
                via,
                limits,
                self.reporter,
                parse::parse,
            )
            .map(Rc::new)
        });
        match &root {
            Some(root) if !root.children.iter().any(is_part) => {
                drop(self.by_content.insert(bytes.into_owned(), root.clone()))
            }
            Some(_) => {}
            None => self.loaded.is_broken = true,
        }
        self.parsed.insert(identity, root.clone());
        Ok(root)
    }

    fn parse_required(&mut self, location: &Location, via: Option<Site>) -> Option<Rc<Node>> {
        self.parse(location, via).unwrap_or_else(|error| {
            self.reporter
                .error(via, code::IO, format!("cannot read {location}: {error}"))
                .help(other_case(location));
            self.reporter.caused_by(error);
            self.loaded.is_broken = true;
            None
        })
    }

    /// Where a location leads, unless it is remote and no catalog maps it.
    fn locate(&self, from: &Location, reference: &str) -> Option<Location> {
        self.catalog
            .resolve(reference)
            .map(Location::File)
            .or_else(|| (!location::is_remote(reference)).then(|| from.join(reference)))
    }

    fn unmapped(&mut self, namespace: &str, reference: &Value) {
        let (url, file) = (
            &reference.text,
            reference.text.rsplit('/').next().unwrap_or("local.xsd"),
        );
        let help = format!(
            "save a copy, add `<uri name=\"{url}\" uri=\"{file}\"/>` to an XML catalog, and pass that with `--catalog` or `Config::catalog`"
        );
        self.loaded.gaps.push(Gap {
            namespace: namespace.into(),
            site: reference.site,
            has_location: true,
            reason: format!("{} is remote, and no catalog maps it", quote(url)),
            help,
        });
    }

    /// Adds a document with all that it includes, and gives its index.
    fn add(&mut self, target: &str, root: &Rc<Node>, location: Location, depth: usize) -> usize {
        let index = self.loaded.documents.len();
        let known = *self
            .by_file
            .entry((root.site.file, target.into()))
            .or_insert(index);
        if known != index {
            return known;
        }
        if let Some(empty) = root
            .value(Attr::TargetNamespace)
            .filter(|value| value.text.is_empty())
        {
            self.reporter
                .error(empty.site, code::NAMESPACE, "`targetNamespace` is empty")
                .help("for no namespace, leave it out".to_owned());
        }
        self.loaded.documents.push(Document {
            root: root.clone(),
            namespace: target.into(),
            location: location.clone(),
            parts: Vec::new(),
        });
        for (position, child) in root.children.iter().enumerate() {
            if child.tag == Tag::Import {
                self.imports.push_back((index, position));
            } else if let Some(reference) = child.value(Attr::SchemaLocation) {
                let part = self.include(target, reference, &location, depth);
                self.loaded.documents[index]
                    .parts
                    .extend(part.map(|part| (position, part)));
            }
        }
        index
    }

    fn include(
        &mut self,
        target: &str,
        reference: &Value,
        from: &Location,
        depth: usize,
    ) -> Option<usize> {
        if depth >= self.inputs.limits.depth {
            self.inputs
                .limits
                .report_exceeded(Limit::Depth, reference.site, self.reporter);
            self.loaded.is_broken = true;
            return None;
        }
        let Some(location) = self.locate(from, &reference.text) else {
            self.unmapped(target, reference);
            let Gap {
                site, reason, help, ..
            } = self.loaded.gaps.pop()?;
            self.reporter.error(site, code::IO, reason).help(help);
            self.loaded.is_broken = true;
            return None;
        };
        let root = self.parse_required(&location, Some(reference.site))?;
        if let Some(other) = root
            .value(Attr::TargetNamespace)
            .filter(|other| other.text != target)
        {
            let message = format!(
                "{location} is for {}, but the schema that includes it is for {}",
                namespace(&other.text),
                namespace(target)
            );
            self.reporter
                .error(reference.site, code::NAMESPACE, message)
                .help("use `xs:import` for another namespace".to_owned());
            self.loaded.is_broken = true;
            return None;
        }
        Some(self.add(target, &root, location, depth + 1))
    }

    fn import(&mut self, document: usize, position: usize) {
        let Document {
            root,
            location: from,
            ..
        } = &self.loaded.documents[document];
        let (root, from) = (root.clone(), from.clone());
        let node = &root.children[position];
        let wanted = node.text(Attr::Namespace).unwrap_or("");
        if wanted == root.text(Attr::TargetNamespace).unwrap_or("")
            || node.text(Attr::Namespace) == Some("")
        {
            let message = format!(
                "this schema cannot import {}",
                if node.text(Attr::Namespace) == Some("") {
                    "an empty namespace name"
                } else {
                    "its own namespace"
                }
            );
            self.reporter
                .error(node.site, code::NAMESPACE, message)
                .help("use `xs:include` for another file of the same namespace".to_owned());
            return;
        }
        let is_bundled = |document: &Document| {
            !matches!(document.location, Location::File(_)) && !document.root.is_placeholder
        };
        // A schema that other tools load too must name LOM's files, which the bundled ones stand for here.
        if wanted == XML || wanted == XSI || self.in_namespace(wanted).any(is_bundled) {
            return;
        }
        let reference = node.value(Attr::SchemaLocation);
        let location = reference.and_then(|reference| self.locate(&from, &reference.text));
        let Some(location) = location.or_else(|| self.catalog.resolve(wanted).map(Location::File))
        else {
            let Some(reference) = reference else {
                let help = "give the file that defines it as a further schema (`--schema` or `Config::schema`), or add a `schemaLocation` here".into();
                return self.loaded.gaps.push(Gap {
                    namespace: wanted.into(),
                    site: node.site,
                    has_location: false,
                    reason: "this import has no location".into(),
                    help,
                });
            };
            return self.unmapped(wanted, reference);
        };
        let site = reference.map_or(node.site, |reference| reference.site);
        let location = self.nearby(location, &from, site);
        match self.parse(&location, Some(site)) {
            Ok(Some(imported)) if imported.text(Attr::TargetNamespace).unwrap_or("") != wanted => {
                let found = namespace(imported.text(Attr::TargetNamespace).unwrap_or(""));
                self.reporter.error(
                    site,
                    code::NAMESPACE,
                    format!(
                        "{location} is for {found}, but is imported for {}",
                        namespace(wanted)
                    ),
                );
                self.loaded.is_broken = true;
            }
            Ok(Some(imported)) => match self.rival(wanted, &imported, &location) {
                Some(first) => {
                    let message = format!(
                        "{location} is not used: it defines names that another file has already given {}",
                        namespace(wanted)
                    );
                    self.reporter
                        .warning(site, code::DUPLICATE, message)
                        .related(first, "this definition is used");
                }
                None => drop(self.add(wanted, &imported, location, 0)),
            },
            Ok(None) => {}
            Err(error) => {
                let help = other_case(&location)
                    .unwrap_or("correct the location, or map it in a catalog".into());
                self.loaded.gaps.push(Gap {
                    namespace: wanted.into(),
                    site,
                    has_location: true,
                    reason: format!("cannot read {location}: {error}"),
                    help,
                });
            }
        }
    }

    /// Sets get copied into one folder with their locations unchanged. A file of the same name beside the importing
    /// one then stands for the missing file.
    fn nearby(&mut self, location: Location, from: &Location, site: Site) -> Location {
        let (Location::File(missing), Location::File(from)) = (&location, from) else {
            return location;
        };
        let beside = from.with_file_name(missing.file_name().unwrap_or_default());
        if missing.exists() || !beside.is_file() || beside == *from {
            return location;
        }
        self.reporter.warning(
            site,
            code::IO,
            format!("{location} does not exist, so {} is used", beside.display()),
        );
        Location::File(beside)
    }

    fn in_namespace(&self, namespace: &str) -> impl Iterator<Item = &Document> {
        self.loaded
            .documents
            .iter()
            .filter(move |document| document.namespace == namespace)
    }

    /// A definition already loaded that a second import of its namespace would repeat. XSD lets a processor
    /// pass over such an import, and schema sets rely on that to replace a component.
    fn rival(&mut self, target: &str, root: &Rc<Node>, location: &Location) -> Option<Site> {
        let name = |node: &Node| {
            Some((
                if node.tag == Tag::SimpleType {
                    Tag::ComplexType
                } else {
                    node.tag
                },
                node.text(Attr::Name)?.to_owned(),
            ))
        };
        if root.is_placeholder || self.by_file.contains_key(&(root.site.file, target.into())) {
            return None;
        }
        let loaded = self
            .in_namespace(target)
            .filter(|document| !document.root.is_placeholder)
            .flat_map(|document| &document.root.children);
        let known: HashMap<_, _> = loaded
            .filter_map(|node| Some((name(node)?, node.site)))
            .collect();
        let (mut pending, mut seen) = (vec![(root.clone(), location.clone())], HashSet::new());
        while let Some((root, location)) = pending.pop().filter(|_| !known.is_empty()) {
            if self.by_file.contains_key(&(root.site.file, target.into()))
                || !seen.insert(root.site.file)
            {
                continue;
            }
            if let Some(first) = root
                .children
                .iter()
                .find_map(|node| known.get(&name(node)?))
            {
                return Some(*first);
            }
            for reference in root
                .children
                .iter()
                .filter(|node| is_part(node))
                .filter_map(|node| node.value(Attr::SchemaLocation))
            {
                let Some(location) = self.locate(&location, &reference.text) else {
                    continue;
                };
                pending.extend(
                    self.parse(&location, Some(reference.site))
                        .ok()
                        .flatten()
                        .map(|root| (root, location)),
                );
            }
        }
        None
    }

    /// Adds the attributes of a built-in namespace, if a document imports it or refers to one of them.
    fn built_in(&mut self, target: &str, location: Location) {
        let uses = |node: &Node| match node.tag {
            Tag::Import => node.text(Attr::Namespace) == Some(target),
            _ => node
                .text(Attr::Ref)
                .and_then(split_qname)
                .is_some_and(|(prefix, _)| node.scope.resolve(prefix) == Some(target)),
        };
        if self.in_namespace(target).next().is_none()
            && self
                .loaded
                .documents
                .iter()
                .any(|document| document.root.descendants().any(uses))
            && let Some(root) = self.parse_required(&location, None)
        {
            self.add(target, &root, location, 0);
        }
    }
}

/// Help for a missing file whose name differs only in case, as happens with sets made on Windows.
fn other_case(location: &Location) -> Option<String> {
    let Location::File(path) = location else {
        return None;
    };
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(".".as_ref());
    let mut names = folder
        .read_dir()
        .ok()?
        .flatten()
        .map(|entry| entry.file_name());
    let name = names.find(|name| {
        path.file_name()
            .is_some_and(|wanted| name.eq_ignore_ascii_case(wanted) && name != wanted)
    })?;
    Some(format!(
        "the file is called {}",
        quote(&name.to_string_lossy())
    ))
}
