//! The metadata schemas that a record lists: if there are any, one must be `LOMv1.0` (§5.4.3.3).

use super::text::{ElementText, content_span};
use crate::code;
use crate::conformance::repair::Change;
use crate::conformance::reporter::{Reporter, Site};
use crate::model::{SOURCE, is_alike};
use lom_runtime::Fault;
use lom_runtime::phrase::quote;

/// The `metadataSchema` elements of the open `metaMetadata` so far.
#[derive(Debug, Default)]
pub struct ListedSchemas {
    /// The first that is not `LOMv1.0`, where the error is reported if none is.
    first_other: Option<Site<'static>>,
    has_base: bool,
}

impl ListedSchemas {
    /// Takes a `metadataSchema` that has ended.
    pub fn add(&mut self, text: &ElementText<'_>, reporter: &mut Reporter<'_>) {
        let name = text.trimmed;
        if name == SOURCE {
            self.has_base = true;
            return;
        }

        let site = text.site(reporter.reader);
        // As written, a misspelling is another schema, so it gets the note below as well.
        if is_alike(name, SOURCE) {
            let content = content_span(reporter.reader);
            reporter.replace(&site, code::METADATA_SCHEMA, name, SOURCE, |new| {
                Change::Token(content, new)
            });
        }
        reporter.extension(&site, code::EXTENSION_SCHEMA, name, || {
            format!("{} is a metadata schema other than `{SOURCE}`", quote(name))
        });
        self.first_other.get_or_insert(site);
    }

    /// Checks the list when `metaMetadata` has ended, and clears it.
    pub fn check(&mut self, reporter: &mut Reporter<'_>) {
        let listed = std::mem::take(self);
        if let Some(first_other) = listed.first_other
            && !listed.has_base
        {
            let site = Site {
                below: "/metadataSchema",
                ..first_other
            };
            let message = format!("no `metadataSchema` is `{SOURCE}`");
            let help = format!("add `<metadataSchema>{SOURCE}</metadataSchema>`");
            let fault = Fault::without_span(code::METADATA_SCHEMA, message).help(help);
            reporter.error(&site, fault);
        }
    }
}
