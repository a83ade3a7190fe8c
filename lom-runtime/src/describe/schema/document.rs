//! Prints the top level of the schema document of one namespace.

use super::printer::{Imports, Printer};
use super::set::Schema;
use crate::describe::body::{Declared, Kind, Origin};
use crate::describe::builder::DescriptionKind;
use crate::phrase::{alternatives, quote};
use crate::tables::TypeId;
use crate::xml::XML;
use crate::xml::tree::Bindings;

/// Returns the `schemaLocation` of an imported namespace.
pub(super) type Locate<'l> = &'l dyn Fn(&str) -> String;

/// Returns what the document of a namespace imports.
///
/// Imports come first in a document, but they are found as its types are printed. So this is a pass
/// of its own.
pub(super) fn imports<'s>(schema: &'s Schema, namespace: &'s str) -> Imports<'s> {
    let mut printer = Printer::new(schema, namespace, Imports::new());
    printer.document(&|_| unreachable!("nothing is imported at the start"));

    // Whoever validates with the first document gets the types of all namespaces.
    if namespace == schema.target_namespace() {
        for root in &schema.roots {
            if root.namespace != namespace {
                printer.import(root.namespace, Origin::Derived);
            }
        }
    }
    printer.imports
}

/// Returns the text of the document of a namespace, which has these [`imports`].
pub(super) fn print<'s>(
    schema: &'s Schema,
    namespace: &'s str,
    imports: Imports<'s>,
    locate: Locate<'_>,
) -> String {
    let mut printer = Printer::new(schema, namespace, imports);
    printer.document(locate);
    printer.out.out + "\n"
}

impl<'s> Printer<'s> {
    fn document(&mut self, locate: Locate<'_>) {
        let target = self.target;
        self.out.indent = Some("  ".into());
        self.out.declaration();
        self.open("schema");
        self.attribute("targetNamespace", target);
        // The children of a derived struct are in its namespace.
        self.attribute("elementFormDefault", "qualified");

        // These prefixes occur only inside attribute values, where the serializer cannot see them.
        let mut bindings = Bindings::default();
        bindings.insert(self.target_prefix(), target);
        for (&namespace, import) in &self.imports {
            if namespace != XML && namespace != target {
                bindings.insert(&import.prefix, namespace);
            }
        }
        self.out.bind(&bindings);

        for namespace in self.imports.clone().into_keys() {
            self.import_element(namespace, &locate(namespace));
        }
        for (kind, declared) in &self.schema.builder.globals {
            if declared.namespace == target && declared.origin() == Origin::Derived {
                self.global(*kind, declared);
            }
        }
        // A definition may refer to further types, which join the queue.
        while let Some(ty) = self.undefined.pop_front() {
            self.definition(ty);
        }
        self.out.close();
    }

    fn import_element(&mut self, namespace: &str, location: &str) {
        // Derived types may share their namespace with generated ones.
        if namespace == self.target {
            return self.leaf("include", "schemaLocation", location);
        }
        self.open("import");
        if !namespace.is_empty() {
            self.attribute("namespace", namespace);
        }
        self.attribute("schemaLocation", location);
        self.out.close();
    }

    fn global(&mut self, kind: Kind, declared: &Declared) {
        self.open_declaration(kind, declared);
        self.default_value(declared);

        // A global declaration is allowed wherever a wildcard is, so this can only be a note.
        if let Some(global) = declared.reference
            && !global.parents.is_empty()
        {
            let parents = alternatives(global.parents.iter().map(|name| quote(name)));
            let note = format!("Its parent must be {parents}, which a schema cannot enforce.");
            self.annotation(&note);
        }
        self.identity_constraints(declared.ty);
        self.out.close();
    }

    fn definition(&mut self, ty: TypeId) {
        let name = self.names[&ty].clone();
        match &self.schema.builder.descriptions[&ty].kind {
            DescriptionKind::Complex { doc, body, .. } => {
                self.open("complexType");
                self.attribute("name", &name);
                self.complex_type(doc, body);
            }
            DescriptionKind::Simple { added_facets } => {
                self.open("simpleType");
                self.attribute("name", &name);
                self.simple_type(ty, added_facets);
            }
        }
        self.out.close();
    }
}
