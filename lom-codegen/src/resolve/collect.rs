//! Gathers the top-level definitions of all documents into one table.

use super::symbols::{Definition, Space, Symbols};
use super::{placeholder, redefine};
use crate::diagnostics::Reporter;
use crate::load::Loaded;
use lom_runtime::tables::Builtin;
use lom_runtime::xml::XS;

/// Returns the definitions of all documents, with every `xs:redefine` applied.
pub(super) fn collect<'a>(loaded: &'a Loaded, reporter: &mut Reporter) -> Symbols<'a> {
    // Each document comes after those that it includes, so that a chain of redefinitions is applied
    // from the inside out. Placeholders come last, so that their definitions give way to others.
    let mut documents = loaded.with_inclusions(loaded.documents.iter().map(|document| document.id));
    documents.sort_by_key(|document| document.is_placeholder());

    let mut symbols = Symbols::default();
    for &document in &documents {
        let is_superseded = placeholder::is_superseded(document, &documents);
        for mut definition in Definition::all_in(&document.root, document) {
            definition.is_superseded = is_superseded;
            define(&mut symbols, definition, reporter);
        }
        if document.is_placeholder() {
            placeholder::warn_of_near_misses(document, &documents, reporter);
            placeholder::warn_of_unused_namesakes(document, &documents, reporter);
        }
    }

    for &document in &documents {
        for inclusion in &document.inclusions {
            redefine::apply(&mut symbols, loaded, document, inclusion, reporter);
        }
    }
    symbols
}

fn define<'a>(symbols: &mut Symbols<'a>, definition: Definition<'a>, reporter: &mut Reporter) {
    // The schema for schemas spells out the built-in types, which the tables already have.
    let is_built_in = definition.space == Space::Type
        && definition.document.namespace == XS
        && Builtin::from_name(definition.name).is_some();
    if is_built_in {
        return;
    }

    match symbols.get(definition.symbol()) {
        None => symbols.insert(definition),
        Some(_) if definition.document.is_placeholder() => {}
        Some(first) => symbols.report_duplicate(&definition, first, reporter),
    }
}
