//! Fits the options of the new version to the old one.
//!
//! Users give the options with which they generate code today. Those may rename a type, or name a
//! root, that only the edit has added.

use crate::diagnostics::Reporter;
use crate::limits::SchemaLimits;
use crate::model::Schema;
use crate::shape::{self, Options};

/// Removes the options that name nothing in a schema.
pub(crate) fn remove_unknown_names(options: &mut Options, schema: &Schema, limits: SchemaLimits) {
    let works = |options: &Options| {
        shape::shape(schema, options, limits, &mut Reporter::default()).is_some()
    };
    if works(options) {
        return;
    }

    let mut kept = Options {
        roots: Vec::new(),
        mapped_types: Vec::new(),
        unordered: Vec::new(),
        pins: Vec::new(),
        edits: Vec::new(),
        ..options.clone()
    };
    restore(&mut kept, |kept| &mut kept.roots, &options.roots, works);
    restore(
        &mut kept,
        |kept| &mut kept.mapped_types,
        &options.mapped_types,
        works,
    );
    restore(
        &mut kept,
        |kept| &mut kept.unordered,
        &options.unordered,
        works,
    );
    restore(&mut kept, |kept| &mut kept.pins, &options.pins, works);
    restore(&mut kept, |kept| &mut kept.edits, &options.edits, works);

    // No root at all would stand for every element, so that stays an error.
    if !kept.roots.is_empty() || options.roots.is_empty() {
        *options = kept;
    }
}

/// Adds each of the given values to one list of the options, unless that makes them fail.
fn restore<T: Clone>(
    options: &mut Options,
    list: impl Fn(&mut Options) -> &mut Vec<T>,
    given: &[T],
    works: impl Fn(&Options) -> bool,
) {
    for value in given {
        list(options).push(value.clone());
        if !works(options) {
            list(options).pop();
        }
    }
}
