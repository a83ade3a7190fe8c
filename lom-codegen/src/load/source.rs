//! Decodes the bytes of a schema or a catalog.

use crate::diagnostics::{FileId, Reporter, Site};
use lom_runtime::Limits;
use lom_runtime::xml::Source;

/// Decodes a file and registers it with the reporter, or reports why it cannot be decoded.
///
/// `via` is the reference that led to the file.
pub(super) fn decode<'b>(
    bytes: &'b [u8],
    name: String,
    via: Option<Site>,
    limits: Limits,
    reporter: &mut Reporter,
) -> Option<(Source<'b>, FileId)> {
    match Source::new(bytes, limits) {
        Ok(source) => {
            let file = reporter.add_file(name, source.text().into(), via);
            Some((source, file))
        }
        Err(report) => {
            let file = reporter.add_file(name, String::new(), via);
            reporter.malformed(file, report.into_diagnostics());
            None
        }
    }
}
