//! The types for which a schema is wanted.

use crate::describe::body::Global;
use crate::describe::builder::Builder;
use crate::tables::TypeId;
use std::collections::HashMap;

/// Some global elements and attributes, with all the types that they use.
#[derive(Default)]
pub(in crate::describe) struct Schema {
    pub builder: Builder,
    /// The elements and attributes that the user has added.
    pub roots: Vec<Global>,
    /// The `schemaLocation` that the user gave for each of some imported namespaces.
    pub locations: HashMap<String, String>,
}

impl Schema {
    /// Adds an element or attribute, whose type `describe` adds to the builder.
    pub(in crate::describe) fn add(
        &mut self,
        global: Global,
        describe: fn(&mut Builder) -> TypeId,
    ) {
        let declared = self.builder.reference(global, describe);
        self.builder.declare(global.kind, &declared);
        self.roots.push(global);
    }

    /// Returns the namespace of the first declaration, or `""` if there is none.
    pub(in crate::describe) fn target_namespace(&self) -> &'static str {
        self.roots.first().map_or("", |first| first.namespace)
    }

    /// Returns the first prefix that the user chose for a namespace.
    pub(super) fn prefix(&self, namespace: &str) -> Option<&'static str> {
        let references = self.builder.globals.iter();
        let references = references.filter_map(|(_, declared)| declared.reference);
        let globals = self.roots.iter().copied().chain(references);
        globals
            .filter(|global| global.namespace == namespace)
            .find_map(|global| global.prefix)
    }
}
