//! Checks a document by a validator's schema, where that is not the schema of the Rust type.
//!
//! A type's code can only be driven by its own tables. So a profile's validator that reads or
//! writes a more general type takes a pass of its own.

use super::settings::Settings;
use crate::diagnostic::{Diagnostic, Report};
use crate::engine::Treatment;
use crate::tables::Tables;
use crate::xml::{Event, Reader, Source};
use std::collections::HashSet;
use std::ptr;

/// What becomes of the elements and attributes that a schema does not know.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum UnknownNames {
    AreErrors,
    /// They are passed over, as a lenient read does.
    AreIgnored,
}

/// Returns the faults that the schema of `settings` finds, unless that is the type's `own`.
pub(super) fn validate(
    settings: Settings<'_>,
    own: &Tables,
    source: &Source<'_>,
    unknown_names: UnknownNames,
) -> Report {
    if !has_other_tables(settings, own) || !declares_root(settings, own, source) {
        return Report::default();
    }

    let mut engine = settings.engine();
    if unknown_names == UnknownNames::AreIgnored {
        engine = engine.ignoring_unknown_children();
    }
    let mut engine = engine.with_layer(Treatment::for_writing(settings.tables));
    engine.run(&mut Reader::new(source));

    let mut faults = engine.take_faults();
    if unknown_names == UnknownNames::AreIgnored {
        faults.retain(|fault| !fault.is_about_unknown_name());
    }
    source.report(faults)
}

/// Like [`validate`], for text that has just been written.
pub(super) fn check_written(settings: Settings<'_>, own: &Tables, xml: &str) -> Result<(), Report> {
    if !has_other_tables(settings, own) {
        return Ok(());
    }
    let source = Source::new(xml.as_bytes(), settings.limits)?;
    let report = validate(settings, own, &source, UnknownNames::AreErrors);
    report.into_result().map_err(Report::unlocated)
}

/// Adds the faults that [`validate`] has found to the outcome of reading.
pub(super) fn merge<T>(read: Result<T, Report>, other: Report) -> Result<T, Report> {
    if other.is_valid() {
        return read;
    }
    let mut diagnostics = other.into_diagnostics();
    if let Err(own) = read {
        // Both schemas refuse most faults, and may word them differently.
        let place = |diagnostic: &Diagnostic| (diagnostic.line, diagnostic.column);
        let reported: HashSet<_> = diagnostics.iter().map(place).collect();
        diagnostics.extend(own.into_iter().filter(|it| !reported.contains(&place(it))));
        diagnostics.sort_by_key(place);
    }
    Err(diagnostics.into())
}

fn has_other_tables(settings: Settings<'_>, own: &Tables) -> bool {
    !ptr::eq(settings.tables, own) || !settings.extensions.is_empty()
}

/// Whether other tables than `own` declare the root. A schema that does not has nothing to say of
/// the document, as LOM's has nothing to say of an extension element on its own.
fn declares_root(settings: Settings<'_>, own: &Tables, source: &Source<'_>) -> bool {
    let mut reader = Reader::new(source);
    loop {
        match reader.advance() {
            Ok(Event::Start) => break,
            // Reading by the type's own schema reports this.
            Ok(Event::Eof) | Err(_) => return false,
            Ok(_) => {}
        }
    }

    let root = reader.name();
    let mut extensions = settings.extensions.iter();
    if extensions.any(|it| it.is_element(&root) && !ptr::eq(it.tables, own)) {
        return true;
    }
    let declaration = settings.tables.global_element(root.namespace, root.local);
    declaration.is_some() && !ptr::eq(settings.tables, own)
}
