//! The fixture that only loads.

use crate::diagnostics::Reporter;
use crate::load::document::Loaded;
use crate::load::names::Attr;
use crate::load::options::Options;
use crate::load::testing::{Fixture, IN_T};

/// Creates a fixture for a schema with this content. It gives the names of all top-level
/// definitions, each as `namespace local`, in the order in which their documents were loaded.
pub(super) fn loading(content: &str) -> Fixture<Vec<String>> {
    Fixture::new(defined_names, IN_T, content)
}

fn defined_names(loaded: &Loaded, _: &Options, _: &mut Reporter) -> Vec<String> {
    let mut names = Vec::new();
    for document in &loaded.documents {
        for node in &document.root.children {
            if let Some(local) = node.text(Attr::Name) {
                names.push(format!("{} {local}", document.namespace));
            }
        }
    }
    names
}
