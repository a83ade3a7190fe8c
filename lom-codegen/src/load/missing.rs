//! Reports the imports whose files are missing.
//!
//! XSD lets such an import pass as long as nothing refers to its namespace. But the schemas then
//! validate less than their author believes: a lax wildcard checks nothing of that namespace, and a
//! placeholder stays in force.

use super::document::{FailedImport, ImportFailure, Loaded};
use crate::diagnostics::{Reporter, code};
use lom_runtime::phrase::namespace;

/// Reports an error for each of these namespaces whose import has a location that gave no document.
pub(super) fn refuse_missing_imports(
    loaded: &mut Loaded,
    essential_namespaces: &[&str],
    reporter: &mut Reporter,
) {
    let mut is_broken = false;
    for import in unsupplied_imports(loaded) {
        if import.has_location() && essential_namespaces.contains(&&*import.namespace) {
            let message = format!(
                "{}, and no other file supplies {}",
                import.reason,
                namespace(&import.namespace)
            );
            reporter
                .error(import.site, code::IO, message)
                .help(import.help.clone());
            is_broken = true;
        }
    }
    loaded.is_broken |= is_broken;
}

/// Warns of each local import that could not be read, unless another file has its namespace.
///
/// Call it only if the schemas compile. Otherwise the error for an unresolved name says the same.
pub(crate) fn warn_of_missing_imports(loaded: &Loaded, reporter: &mut Reporter) {
    for import in unsupplied_imports(loaded) {
        if import.failure == ImportFailure::Unreadable {
            let message = format!(
                "{}, so nothing is declared in {}",
                import.reason,
                namespace(&import.namespace)
            );
            reporter
                .warning(import.site, code::IO, message)
                .help(import.help.clone());
        }
    }
}

/// Returns the failed imports whose namespace has no document, or only a placeholder.
fn unsupplied_imports(loaded: &Loaded) -> impl Iterator<Item = &FailedImport> {
    loaded.failed_imports.iter().filter(|import| {
        let mut documents = loaded.documents.iter();
        !documents
            .any(|document| document.namespace == import.namespace && !document.is_placeholder())
    })
}
