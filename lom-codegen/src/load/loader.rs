//! Loads the given schemas, and follows their includes and redefines (XSD Part 1 §4.2.1, §4.2.2).

use super::catalog::Catalog;
use super::document::{Document, DocumentId, FailedImport, ImportFailure, Inclusion, Loaded};
use super::files::{Files, ReadError};
use super::location::{self, Location};
use super::missing::refuse_missing_imports;
use super::names::{Attr, Tag};
use super::node::{AttrValue, Node};
use super::options::Options;
use super::parse::Parsed;
use super::wsdl::Wsdl;
use crate::diagnostics::{FileId, Reporter, SchemaFault, Site, code};
use crate::limits::{Limit, SchemaLimits};
use lom_runtime::Code;
use lom_runtime::phrase::{namespace, quote};
use std::collections::{HashMap, HashSet, VecDeque};
use std::rc::Rc;

/// Loads the schemas that the options name, and every document that they refer to.
pub(crate) fn load(options: &Options, reporter: &mut Reporter) -> Loaded {
    // The direct mappings are added first, because the earliest of two equal entries wins.
    let mut catalog = Catalog::default();
    for mapping in &options.mappings {
        catalog.map(&mapping.location, &mapping.path);
    }
    for path in &options.catalogs {
        catalog.add_file(path, reporter);
    }

    let mut loader = Loader {
        limits: options.limits,
        reporter,
        catalog,
        files: Files::new(options),
        documents: Vec::new(),
        ids: HashMap::new(),
        seen_wsdl: HashSet::new(),
        pending_imports: VecDeque::new(),
        failed_imports: Vec::new(),
        is_broken: false,
    };
    if let Some(bundle) = &options.bundle {
        loader.add_root(Location::BundleRoot(bundle.root_name));
    }
    for path in &options.schemas {
        loader.add_root(Location::File(path.clone()));
    }
    while let Some(import) = loader.pending_imports.pop_front() {
        loader.import(import);
    }
    loader.import_built_in_namespaces();

    let mut loaded = Loaded {
        is_broken: loader.is_broken || loader.files.has_invalid_file(),
        documents: loader.documents,
        failed_imports: loader.failed_imports,
        files: [loader.catalog.files, loader.files.paths].concat(),
    };
    refuse_missing_imports(&mut loaded, &options.essential_namespaces, reporter);
    loaded
}

/// The state of loading one schema set.
pub(super) struct Loader<'a> {
    limits: SchemaLimits,
    pub reporter: &'a mut Reporter,
    pub catalog: Catalog,
    pub files: Files<'a>,
    pub documents: Vec<Document>,
    /// The documents by the place of their root and by target namespace.
    ids: HashMap<(Site, String), DocumentId>,
    /// The WSDL documents that have been followed. They may import each other in a circle.
    seen_wsdl: HashSet<FileId>,
    /// Imports wait until all the given schemas and their includes are loaded, so that those take
    /// precedence over a file that an import merely suggests.
    pending_imports: VecDeque<PendingImport>,
    pub failed_imports: Vec<FailedImport>,
    is_broken: bool,
}

/// An `xs:import` that has not been followed yet.
pub(super) struct PendingImport {
    pub document: DocumentId,
    /// The position of the element among the children of the root.
    pub child: usize,
}

impl Loader<'_> {
    /// Reports an error after which names cannot be resolved.
    pub fn fatal(
        &mut self,
        site: impl Into<Option<Site>>,
        code: Code,
        message: String,
    ) -> &mut SchemaFault {
        self.is_broken = true;
        self.reporter.error(site, code, message)
    }

    /// Returns where a schema location leads, unless it is remote and no catalog maps it.
    pub fn locate(&self, from: &Location, reference: &str) -> Option<Location> {
        // A catalog can redirect a local reference too, so it is asked first.
        if let Some(path) = self.catalog.resolve(reference) {
            Some(Location::File(path))
        } else if location::is_remote(reference) {
            None
        } else {
            Some(from.join(reference))
        }
    }

    /// Whether a file is already a document of this target namespace.
    pub fn is_loaded(&self, root: &Node, target: &str) -> bool {
        self.ids.contains_key(&(root.site, target.into()))
    }

    /// Loads a schema that no other one refers to, or all the schemas of a WSDL document.
    pub fn add_root(&mut self, location: Location) {
        let mut pending = VecDeque::from([(location, None)]);
        let mut first_wsdl = None;
        while let Some((location, via)) = pending.pop_front() {
            let read = self.files.read(&location, via, self.reporter);
            let schemas = match self.required(read, &location, via) {
                None => return,
                Some(Parsed::Schema(root)) => vec![root],
                Some(Parsed::Wsdl(wsdl)) => {
                    if self.seen_wsdl.insert(wsdl.site.file) {
                        first_wsdl.get_or_insert(wsdl.site);
                        pending.extend(self.references_of(&wsdl, &location));
                    }
                    wsdl.schemas_by_rank().into_iter().cloned().collect()
                }
            };
            for root in schemas {
                self.add_document(root.namespace(Attr::TargetNamespace), &root, &location, 0);
            }
        }

        if self.documents.is_empty() && first_wsdl.is_some() {
            let message =
                "this WSDL document has no schema in `types`, and imports none".to_owned();
            self.fatal(first_wsdl, code::SYNTAX, message);
        }
    }

    /// Returns the documents that a WSDL document names, each with the place that names it.
    fn references_of(&mut self, wsdl: &Wsdl, from: &Location) -> Vec<(Location, Option<Site>)> {
        let mut found = Vec::new();
        for reference in &wsdl.references {
            match self.locate(from, &reference.location) {
                Some(location) => found.push((location, Some(reference.site))),
                // It may have only operations, so its absence need not matter.
                None => {
                    let failed = unmapped_location("", &reference.location, reference.site);
                    self.reporter
                        .warning(failed.site, code::IO, failed.reason)
                        .help(failed.help);
                }
            }
        }
        found
    }

    /// Makes a file a document of the namespace `target`, and loads all that it includes.
    ///
    /// `depth` is the number of includes that led here.
    pub fn add_document(
        &mut self,
        target: &str,
        root: &Rc<Node>,
        location: &Location,
        depth: usize,
    ) -> DocumentId {
        let key = (root.site, target.to_owned());
        if let Some(&known) = self.ids.get(&key) {
            return known;
        }
        // The document is registered before its includes are followed, which ends any circle.
        let id = DocumentId(self.documents.len());
        self.ids.insert(key, id);
        self.documents.push(Document {
            id,
            root: Rc::clone(root),
            namespace: target.into(),
            location: location.clone(),
            inclusions: Vec::new(),
        });

        if let Some(value) = root.value(Attr::TargetNamespace)
            && value.text.is_empty()
        {
            self.reporter
                .error(value.site, code::NAMESPACE, "`targetNamespace` is empty")
                .help("for no namespace, leave it out".to_owned());
        }

        for (child, node) in root.children.iter().enumerate() {
            if node.tag == Tag::Import {
                let document = id;
                self.pending_imports
                    .push_back(PendingImport { document, child });
            } else if let Some(reference) = node.value(Attr::SchemaLocation)
                && let Some(document) = self.include(target, reference, location, depth)
            {
                let inclusion = Inclusion { child, document };
                self.documents[id.0].inclusions.push(inclusion);
            }
        }
        id
    }

    /// Follows an include or a redefine in a document of the namespace `target`.
    fn include(
        &mut self,
        target: &str,
        reference: &AttrValue,
        from: &Location,
        depth: usize,
    ) -> Option<DocumentId> {
        let site = reference.site;
        if depth >= self.limits.depth {
            self.limits
                .report_exceeded(Limit::Depth, site, self.reporter);
            self.is_broken = true;
            return None;
        }
        let Some(location) = self.locate(from, &reference.text) else {
            let FailedImport { reason, help, .. } =
                unmapped_location(target, &reference.text, site);
            self.fatal(site, code::IO, reason).help(help);
            return None;
        };
        let read = self.files.read_schema(&location, site, self.reporter);
        let root = self.required(read, &location, Some(site))?;

        // `src-include` 2 and `src-redefine` 3: the file has the same target namespace, or none. In
        // the second case it is a chameleon, and becomes a document of `target` all the same.
        if let Some(declared) = root.text(Attr::TargetNamespace)
            && declared != target
        {
            let message = format!(
                "{location} is for {}, but the schema that includes it is for {}",
                namespace(declared),
                namespace(target)
            );
            self.fatal(site, code::NAMESPACE, message)
                .help("use `xs:import` for another namespace".to_owned());
            return None;
        }
        Some(self.add_document(target, &root, &location, depth + 1))
    }

    /// Returns what was read from a file that the schema set cannot do without, or reports why not.
    fn required<T>(
        &mut self,
        read: Result<T, ReadError>,
        location: &Location,
        via: Option<Site>,
    ) -> Option<T> {
        match read {
            Ok(root) => Some(root),
            Err(ReadError::Invalid) => None,
            Err(ReadError::Io(error)) => {
                self.fatal(via, code::IO, format!("cannot read {location}: {error}"))
                    .help(location.case_help());
                self.reporter.caused_by(error);
                None
            }
        }
    }
}

/// Explains that a schema location is remote, and how to map it to a file.
pub(super) fn unmapped_location(namespace: &str, url: &str, site: Site) -> FailedImport {
    let file = url.rsplit_once('/').map_or(url, |(_, file)| file);
    FailedImport {
        namespace: namespace.into(),
        site,
        failure: ImportFailure::Remote,
        reason: format!("{} is remote, and no catalog maps it", quote(url)),
        help: format!(
            "save a copy, add `<uri name=\"{url}\" uri=\"{file}\"/>` to an XML catalog, \
             and pass that with `--catalog` or `Config::catalog`"
        ),
    }
}
