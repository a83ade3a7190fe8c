//! The fixture that loads and resolves, and ways to look into its result.

use crate::diagnostics::Reporter;
use crate::load::testing::{Fixture, IN_T};
use crate::load::{Loaded, Options};
use crate::model::{Complex, Schema, Term};
use crate::resolve::definition::resolve;
use lom_runtime::tables::TypeId;

/// Creates a fixture for a schema in `urn:t` with this content.
pub(super) fn resolving(content: &str) -> Fixture<Schema> {
    resolving_with("", content)
}

/// Creates a fixture for a schema in `urn:t` with further attributes.
pub(super) fn resolving_with(attributes: &str, content: &str) -> Fixture<Schema> {
    Fixture::new(stages, &format!("{IN_T} {attributes}"), content)
}

fn stages(loaded: &Loaded, options: &Options, reporter: &mut Reporter) -> Schema {
    resolve(loaded, options.limits, reporter)
}

/// Returns the type with this local name.
pub(super) fn type_called(schema: &Schema, local: &str) -> TypeId {
    let has_name = |ty: &TypeId| {
        let name = schema.tables[*ty].name;
        name.is_some_and(|name| schema.local_name(name) == local)
    };
    schema.type_ids().find(has_name).unwrap()
}

/// Returns the complex type with this local name.
pub(super) fn complex_called<'s>(schema: &'s Schema, local: &str) -> &'s Complex {
    schema.complex(type_called(schema, local)).unwrap()
}

/// Returns the local names of the elements in the content model of a complex type.
pub(super) fn child_names<'s>(schema: &'s Schema, local: &str) -> Vec<&'s str> {
    let mut names = Vec::new();
    let model = complex_called(schema, local).content.particle().unwrap();
    model.for_each_leaf(&mut |leaf| {
        if let Term::Element(id) = leaf.term {
            names.push(schema.local_name(schema.tables[id].name));
        }
    });
    names
}
