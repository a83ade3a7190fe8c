//! A community's schema, which takes the place of lomCustom.xsd under the standard's rules.

use crate::input::{Binding, NAMESPACE};
use crate::model::ROOT;
use lom_runtime::Tables;
use lom_runtime::tables::NameId;
use lom_runtime::xml::Reader;
use std::collections::HashSet;

/// The schema of a profile, and what the rules ask of it.
#[derive(Debug)]
pub(crate) struct ProfileSchema {
    pub(super) tables: Tables,
    /// The namespaces in which it declares an element or a global attribute.
    namespaces: HashSet<String>,
}

impl ProfileSchema {
    /// Copies some tables. Those of generated code only borrow their rows, so that costs nothing.
    pub fn new(tables: &Tables) -> Self {
        let elements = tables.elements.iter().map(|element| element.name);
        let attributes = tables.global_attributes.iter().map(|&id| tables[id].name);
        let namespace_of = |name: NameId| tables[name].namespace.to_string();
        Self {
            tables: tables.clone(),
            namespaces: elements.chain(attributes).map(namespace_of).collect(),
        }
    }

    /// Whether some tables declare the root of a record.
    pub fn is_profile(tables: &Tables) -> bool {
        tables.global_elements.iter().any(|&id| {
            let name = &tables[tables[id].name];
            Self::is_root(&name.namespace, &name.local)
        })
    }

    /// Whether this is the name of a record's root in IEEE's binding.
    pub fn is_root(namespace: &str, local: &str) -> bool {
        local == ROOT.name && Binding::of(namespace) == Some(Binding::Ieee)
    }

    pub(super) fn declares_namespace(&self, namespace: &str) -> bool {
        self.namespaces.contains(namespace)
    }

    /// Returns the namespace in which to read the record that has just started.
    ///
    /// A record in a namespace of Common Cartridge is read as if it were in LOM's, unless the
    /// profile is one for that very namespace.
    pub(super) fn choose_namespace(&self, reader: &mut Reader<'_>) -> &str {
        reader.end_alias();
        match self
            .tables
            .global_element(reader.name().namespace, ROOT.name)
        {
            Some(root) => &self.tables[self.tables[root].name].namespace,
            None => {
                reader.alias(NAMESPACE);
                NAMESPACE
            }
        }
    }
}
