//! Follows imports (XSD Part 1 §4.2.3).
//!
//! The location of an import is only a hint, which a processor may pass over. Real schema sets rely
//! on that, so an import that fails is recorded, and is no error until something is needed from it.

use super::document::{Document, FailedImport, ImportFailure};
use super::files::ReadError;
use super::loader::{Loader, PendingImport, unmapped_location};
use super::location::Location;
use super::names::{Attr, Tag};
use super::node::Node;
use crate::diagnostics::{Site, code};
use lom_runtime::phrase::namespace;
use lom_runtime::xml::{Scope, XML, XSI, split_qname};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// The namespaces whose attributes the compiler declares itself, each with its schema.
const BUILT_IN: [(&str, &str); 2] = [
    (XML, include_str!("xml.xsd")),
    (XSI, include_str!("xsi.xsd")),
];

impl Loader<'_> {
    /// Loads the document that an import leads to, if there is one and it is needed.
    pub(super) fn import(&mut self, import: PendingImport) {
        let importer = &self.documents[import.document.0];
        let root = Rc::clone(&importer.root);
        let from = importer.location.clone();
        let node = &root.children[import.child];
        let target = node.namespace(Attr::Namespace);
        if !self.check_imported_namespace(node, &root) || self.is_embedded(target) {
            return;
        }

        // A catalog may map the namespace itself, which is tried if the location leads nowhere.
        let reference = node.value(Attr::SchemaLocation);
        let location = reference
            .and_then(|reference| self.locate(&from, &reference.text))
            .or_else(|| self.catalog.resolve(target).map(Location::File));
        let Some(location) = location else {
            self.failed_imports.push(match reference {
                Some(reference) => unmapped_location(target, &reference.text, reference.site),
                None => missing_location(target, node.site),
            });
            return;
        };

        let site = reference.map_or(node.site, |reference| reference.site);
        let location = self.fall_back_on_sibling(location, &from, site);
        match self.files.read_schema(&location, site, self.reporter) {
            Ok(imported) => self.add_import(target, &imported, &location, site),
            Err(ReadError::Invalid) => {}
            Err(ReadError::Io(error)) => self.failed_imports.push(FailedImport {
                namespace: target.into(),
                site,
                failure: ImportFailure::Unreadable,
                reason: format!("cannot read {location}: {error}"),
                help: location
                    .case_help()
                    .unwrap_or_else(|| "correct the location, or map it in a catalog".into()),
            }),
        }
    }

    /// Adds the schema of each built-in namespace that a document uses and none defines.
    pub(super) fn import_built_in_namespaces(&mut self) {
        for (target, text) in BUILT_IN {
            let is_defined = self.documents_in(target).next().is_some();
            let is_used_by = |document: &Document| {
                let mut nodes = document.root.descendants();
                nodes.any(|node| uses_namespace(node, target))
            };
            if !is_defined && self.documents.iter().any(is_used_by) {
                self.add_root(Location::BuiltIn(text));
            }
        }
    }

    /// Checks that an import names a namespace other than that of its schema (`src-import` 1).
    fn check_imported_namespace(&mut self, import: &Node, root: &Node) -> bool {
        let what = if import.text(Attr::Namespace) == Some("") {
            "an empty namespace name"
        } else if import.namespace(Attr::Namespace) == root.namespace(Attr::TargetNamespace) {
            "its own namespace"
        } else {
            return true;
        };
        let message = format!("this schema cannot import {what}");
        self.reporter
            .error(import.site, code::NAMESPACE, message)
            .help("use `xs:include` for another file of the same namespace".to_owned());
        false
    }

    /// Whether the compiler or the bundle supplies a namespace. A schema that other tools load too
    /// must name files for it, but those are not read.
    fn is_embedded(&self, target: &str) -> bool {
        let is_bundled = |document: &Document| {
            !matches!(document.location, Location::File(_)) && !document.is_placeholder()
        };
        BUILT_IN.iter().any(|&(namespace, _)| namespace == target)
            || self.documents_in(target).any(is_bundled)
    }

    fn documents_in(&self, target: &str) -> impl Iterator<Item = &Document> {
        self.documents
            .iter()
            .filter(move |document| document.namespace == target)
    }

    /// Replaces a missing file with one of the same name beside the importing file, if there is
    /// one. People often copy a schema set into one folder and leave its locations unchanged.
    fn fall_back_on_sibling(
        &mut self,
        location: Location,
        from: &Location,
        site: Site,
    ) -> Location {
        let (Location::File(path), Location::File(importer)) = (&location, from) else {
            return location;
        };
        let sibling = importer.with_file_name(path.file_name().unwrap_or_default());
        if path.exists() || sibling == *importer || sibling == *path {
            return location;
        }
        // The result changes when either file appears, so the one that is not read is listed too.
        if !sibling.is_file() {
            self.files.paths.push(sibling);
            return location;
        }
        self.files.paths.push(path.clone());

        let message = format!(
            "{location} does not exist, so {} is used",
            sibling.display()
        );
        self.reporter.warning(site, code::IO, message);
        Location::File(sibling)
    }

    /// Adds the file that the import at `site` led to.
    fn add_import(&mut self, target: &str, root: &Rc<Node>, location: &Location, site: Site) {
        // `src-import` 3: the file is for the namespace that the import names.
        let declared = root.namespace(Attr::TargetNamespace);
        if declared != target {
            let message = format!(
                "{location} is for {}, but is imported for {}",
                namespace(declared),
                namespace(target)
            );
            self.fatal(site, code::NAMESPACE, message);
            return;
        }

        if let Some(first) = self.find_clashing_definition(target, root, location) {
            let message = format!(
                "{location} is not used: it defines names that another file has already given {}",
                namespace(target)
            );
            self.reporter
                .warning(site, code::DUPLICATE, message)
                .related(first, "this definition is used");
            return;
        }
        self.add_document(target, root, location, 0);
    }

    /// Finds a loaded definition that this file, or a file that it includes, would repeat.
    ///
    /// Such an import is passed over. Schema sets rely on that to replace a component: they import
    /// their own version of a namespace first.
    fn find_clashing_definition(
        &mut self,
        target: &str,
        root: &Rc<Node>,
        location: &Location,
    ) -> Option<Site> {
        // The definitions of a placeholder give way to others, so they clash with nothing.
        if root.is_placeholder || self.is_loaded(root, target) {
            return None;
        }
        let known: HashMap<_, _> = self
            .documents_in(target)
            .filter(|document| !document.is_placeholder())
            .flat_map(|document| &document.root.children)
            .filter_map(|node| Some((definition_key(node)?, node.site)))
            .collect();
        // This is the usual case: the first import of a namespace.
        if known.is_empty() {
            return None;
        }

        let mut pending = vec![(Rc::clone(root), location.clone())];
        let mut seen = HashSet::new();
        while let Some((root, location)) = pending.pop() {
            // A file that both versions include is loaded only once, and repeats nothing.
            if self.is_loaded(&root, target) || !seen.insert(root.site.file) {
                continue;
            }
            let mut keys = root.children.iter().filter_map(definition_key);
            if let Some(&first) = keys.find_map(|key| known.get(&key)) {
                return Some(first);
            }

            // An include that cannot be followed is reported later, if the file is used.
            for node in root.children.iter().filter(|node| node.is_inclusion()) {
                if let Some(reference) = node.value(Attr::SchemaLocation)
                    && let Some(next) = self.locate(&location, &reference.text)
                    && let Ok(root) = self.files.read_schema(&next, reference.site, self.reporter)
                {
                    pending.push((root, next));
                }
            }
        }
        None
    }
}

/// Returns the kind and name of a top-level definition. Two with the same key clash.
fn definition_key(node: &Node) -> Option<(Tag, String)> {
    let kind = match node.tag {
        // Simple and complex types share one symbol space.
        Tag::SimpleType => Tag::ComplexType,
        tag => tag,
    };
    Some((kind, node.text(Attr::Name)?.to_owned()))
}

/// Whether a node imports a namespace, or has a `ref` to a name in it.
fn uses_namespace(node: &Node, target: &str) -> bool {
    if node.tag == Tag::Import {
        return node.text(Attr::Namespace) == Some(target);
    }
    let Some((prefix, _)) = node.text(Attr::Ref).and_then(split_qname) else {
        return false;
    };
    node.scope.resolve(prefix) == Some(target)
}

/// Explains that an import has no schema location, and how to supply its namespace.
fn missing_location(namespace: &str, site: Site) -> FailedImport {
    FailedImport {
        namespace: namespace.into(),
        site,
        failure: ImportFailure::NoLocation,
        reason: "this import has no location".into(),
        help: "give the file that defines it as a further schema (`--schema` or \
               `Config::schema`), or add a `schemaLocation` here"
            .into(),
    }
}
