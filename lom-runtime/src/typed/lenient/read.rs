//! The loop that prunes a document until it can be read.

use super::pruner::Pruner;
use super::refusals::{self, Leniency};
use super::skipped::{Lenient, Skipped};
use crate::diagnostic::Report;
use crate::typed::document::{Document, for_type, read_source};
use crate::typed::other_schema::{self, UnknownNames};
use crate::typed::settings::Settings;
use crate::xml::Source;

/// Reads a document without the parts that `leniency` sets aside.
pub(crate) fn read_lenient<T: Document>(
    settings: Settings<'_>,
    xml: &[u8],
    leniency: Leniency,
) -> Result<Lenient<T>, Report> {
    let source = Source::new(xml, settings.limits)?;
    let other = other_schema::validate(settings, T::tables(), &source, UnknownNames::AreIgnored);
    other_schema::merge(
        read_pruned(for_type::<T>(settings), source, leniency),
        other,
    )
}

fn read_pruned<T: Document>(
    settings: Settings<'_>,
    mut source: Source<'_>,
    leniency: Leniency,
) -> Result<Lenient<T>, Report> {
    let mut skipped = Vec::new();

    // Taking a child out can leave its parent incomplete, so one round may not be enough. The loop
    // ends, because every round makes the text shorter.
    loop {
        let report = match read_source(settings, &source) {
            Ok(value) => return Ok(Lenient { value, skipped }),
            Err(report) => report,
        };
        if !prune(&mut source, settings, leniency, &mut skipped)? {
            return Err(report);
        }
    }
}

/// Moves what the schema refuses from `source` to `skipped`, and returns whether there was any.
fn prune(
    source: &mut Source<'_>,
    settings: Settings<'_>,
    leniency: Leniency,
    skipped: &mut Vec<Skipped>,
) -> Result<bool, Report> {
    let refusals = refusals::find(source, settings, leniency)?;
    let pruned = Pruner::new(refusals).run(source);
    skipped.extend(pruned.skipped);
    source.cut(&pruned.cuts);
    Ok(!pruned.cuts.is_empty())
}
