//! The result of loading: the documents of a schema set.

use super::location::Location;
use super::names::Attr;
use super::node::Node;
use crate::diagnostics::Site;
use crate::model::Prefix;
use lom_runtime::xml::Scope;
use std::collections::HashSet;
use std::ops::Index;
use std::path::PathBuf;
use std::rc::Rc;

/// The documents of a schema set, and what could not be loaded.
pub(crate) struct Loaded {
    /// The documents. The first is the first schema that was given.
    pub documents: Vec<Document>,
    pub failed_imports: Vec<FailedImport>,
    /// The files whose changes matter, including those that are missing.
    pub files: Vec<PathBuf>,
    /// Whether a needed document is missing or unreadable. An error has then been reported, and
    /// resolving names would only report its consequences.
    pub is_broken: bool,
}

/// A position in [`Loaded::documents`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct DocumentId(pub(super) usize);

/// A schema file, in one target namespace.
///
/// A file with no `targetNamespace` takes on that of the document that includes it, and is then
/// called a *chameleon* (XSD Part 1 §4.2.1). If several namespaces include it, it defines separate
/// components in each. So it is one document for each of them, and these share one tree.
pub(crate) struct Document {
    pub id: DocumentId,
    pub root: Rc<Node>,
    /// The namespace of the document's components, or `""` for none.
    pub namespace: String,
    pub(super) location: Location,
    /// The includes and redefines that could be loaded.
    pub inclusions: Vec<Inclusion>,
}

/// An `xs:include` or `xs:redefine`, and the document that it leads to.
pub(crate) struct Inclusion {
    /// The position of the element among the children of the root.
    pub child: usize,
    pub document: DocumentId,
}

/// An import that led to no document.
///
/// That alone is no error, since a schema location is only a hint (XSD Part 1 §4.2.3). It becomes
/// the explanation if a name in the namespace cannot be resolved.
pub(crate) struct FailedImport {
    pub namespace: String,
    pub site: Site,
    pub failure: ImportFailure,
    pub reason: String,
    pub help: String,
}

/// Why an import led to no document.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ImportFailure {
    NoLocation,
    /// The location is remote, and no catalog maps it.
    Remote,
    /// The location is a local file, which cannot be read.
    Unreadable,
}

impl FailedImport {
    /// Whether there was a location to try.
    pub fn has_location(&self) -> bool {
        self.failure != ImportFailure::NoLocation
    }
}

impl Document {
    /// Whether the file has no `targetNamespace`, so that it takes on the includer's.
    pub fn is_chameleon(&self) -> bool {
        !self.root.has(Attr::TargetNamespace)
    }

    /// Returns the prefixes that are in scope on its `xs:schema` element, in no order.
    pub fn prefixes(&self) -> impl Iterator<Item = Prefix> {
        let innermost = &*self.root.scope;
        std::iter::successors(Some(innermost), |scope| scope.outer.as_deref())
            .flat_map(|scope| &scope.declared)
            .filter(|(name, namespace)| innermost.resolve(name) == Some(namespace))
            .map(|(name, namespace)| Prefix {
                name: name.clone(),
                namespace: namespace.clone(),
                is_own: *namespace == self.namespace,
            })
    }

    /// Whether the document stands in for its namespace only until another one supplies that.
    pub fn is_placeholder(&self) -> bool {
        self.root.is_placeholder
    }

    /// Whether this is the compiler's own declaration of the `xml:` or `xsi:` attributes.
    pub fn is_built_in(&self) -> bool {
        matches!(self.location, Location::BuiltIn(_))
    }
}

impl Loaded {
    /// Whether any document has this target namespace.
    pub fn has_namespace(&self, namespace: &str) -> bool {
        self.documents
            .iter()
            .any(|document| document.namespace == namespace)
    }

    /// Returns a failed import of a namespace. One with a location is preferred, as it says more.
    pub fn failed_import(&self, namespace: &str) -> Option<&FailedImport> {
        let imports = || {
            self.failed_imports
                .iter()
                .filter(|import| import.namespace == namespace)
        };
        imports()
            .find(|import| import.has_location())
            .or_else(|| imports().next())
    }

    /// Returns these documents and all that they include or redefine, however indirectly. Each
    /// comes once, after those that it includes.
    pub fn with_inclusions(&self, roots: impl IntoIterator<Item = DocumentId>) -> Vec<&Document> {
        let mut seen = HashSet::new();
        let mut order = Vec::new();
        for root in roots {
            self.visit_inclusions(root, &mut seen, &mut order);
        }
        order
    }

    fn visit_inclusions<'a>(
        &'a self,
        id: DocumentId,
        seen: &mut HashSet<DocumentId>,
        order: &mut Vec<&'a Document>,
    ) {
        // Documents may include each other in a circle.
        if !seen.insert(id) {
            return;
        }
        for inclusion in &self[id].inclusions {
            self.visit_inclusions(inclusion.document, seen, order);
        }
        order.push(&self[id]);
    }
}

impl Index<DocumentId> for Loaded {
    type Output = Document;

    fn index(&self, id: DocumentId) -> &Document {
        &self.documents[id.0]
    }
}
