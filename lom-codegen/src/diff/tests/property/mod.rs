//! Edits random schemas, and has the validator confirm that no edit called safe refuses a document.

mod documents;
mod genes;
mod schemas;
mod simple_types;

use super::fixture::{compile, findings, has_error, is_valid};
use crate::diagnostics::code;
use documents::Writer;
use fastrand::Rng;
use genes::Genes;
use schemas::Grammar;
use std::env;

const EDITS_PER_SCHEMA: usize = 20;
const DOCUMENTS_PER_SCHEMA: usize = 150;

fn number_from_env(variable: &str, default: u64) -> u64 {
    env::var(variable).map_or(default, |text| text.parse().expect("it is a number"))
}

/// How the edits have come out.
#[derive(Debug, Default)]
struct Tally {
    edits: u64,
    called_safe: u64,
    /// The edits called safe that accept more, and so are not merely without effect.
    called_safe_and_wider: u64,
    called_unsafe: u64,
    /// The edits called unsafe that do refuse one of the documents.
    shown_unsafe: u64,
    valid_documents: usize,
}

#[test]
fn no_edit_that_is_called_safe_refuses_a_document() {
    let mut rng = Rng::with_seed(number_from_env("LOM_SEED", 1));
    let edits = number_from_env("LOM_EDITS", 300);
    let mut tally = Tally::default();
    while tally.edits < edits {
        edit_one_schema(&mut rng, &mut tally);
    }

    // A comparison that called everything unsafe would pass too, as would documents that touch
    // nothing.
    println!("{tally:?}");
    assert!(tally.called_safe * 3 > tally.edits, "{tally:?}");
    assert!(tally.called_safe_and_wider * 12 > tally.edits, "{tally:?}");
    assert!(tally.called_unsafe * 5 > tally.edits, "{tally:?}");
    assert!(tally.shown_unsafe * 2 > tally.called_unsafe, "{tally:?}");
}

fn edit_one_schema(rng: &mut Rng, tally: &mut Tally) {
    let genes = Genes::new(rng.u64(..));
    let grammar = Grammar::new(&genes);
    let Some(old) = compile(&grammar.xsd, grammar.conflict) else {
        return;
    };
    assert!(findings(&old, &old).is_empty(), "{}", grammar.xsd);

    let mut writer = Writer::new(&old, rng.fork());
    let mut documents: Vec<_> = (0..DOCUMENTS_PER_SCHEMA)
        .map(|_| writer.document())
        .collect();
    documents.retain(|document| is_valid(&old, &document.xml));
    tally.valid_documents += documents.len();

    for _ in 0..EDITS_PER_SCHEMA {
        let edited = Grammar::new(&genes.mutated(rng));
        if edited.xsd == grammar.xsd {
            continue;
        }
        let Some(new) = compile(&edited.xsd, edited.conflict) else {
            continue;
        };
        tally.edits += 1;

        let mut found = findings(&old, &new);
        found.retain(|finding| finding.code != code::CHANGED_DEFAULT);
        let mut refused = documents
            .iter()
            .filter(|document| !is_valid(&new, &document.xml));
        if has_error(&found) {
            tally.called_unsafe += 1;
            tally.shown_unsafe += u64::from(refused.next().is_some());
            continue;
        }

        tally.called_safe += 1;
        tally.called_safe_and_wider += u64::from(has_error(&findings(&new, &old)));
        // A warning excuses only the kinds of document that warnings are about.
        if let Some(document) = refused.find(|document| found.is_empty() || !document.is_unusual) {
            let (before, after, xml) = (&grammar.xsd, &edited.xsd, &document.xml);
            panic!("this edit was called safe:\n{before}\n\n{after}\n\nIt refuses:\n{xml}");
        }
    }
}
