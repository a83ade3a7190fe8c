//! The whole standard, repairs and conversions, on real records and packages.

use lom::{Binding, Checker, Conversion, Converter, Lom, Record, Target};
use lom_tests::content::{self, Detail};
use lom_tests::{codes, corpus, files, oracle, repository};
use std::fs;
use std::path::PathBuf;

/// A file of the corpus.
struct File {
    path: PathBuf,
    bytes: Vec<u8>,
}

impl File {
    /// Returns whether the file is a single record in IEEE's binding, with nothing around it.
    fn is_standalone_ieee(&self) -> bool {
        self.path.parent().unwrap().ends_with("ieee")
    }
}

fn read_all(folder: &str, extension: &str) -> Vec<File> {
    let read = |path: PathBuf| File {
        bytes: fs::read(&path).unwrap(),
        path,
    };
    let paths = files(&corpus::path(folder), extension);
    paths.into_iter().map(read).collect()
}

fn documents_and_packages() -> Vec<File> {
    let mut all = read_all("records", "xml");
    all.extend(read_all("packages", "zip"));
    all.extend(read_all("packages", "imscc"));
    all
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_gets_a_verdict_with_located_reasons() {
    for file in documents_and_packages() {
        let path = file.path.display();
        let records = Checker::new().records(&file.bytes);
        assert!(!records.is_empty(), "{path}");
        for record in &records {
            let judgement = &record.outcome;
            let is_success = judgement.verdict().is_success();
            assert_eq!(is_success, judgement.is_valid(), "{path}");
            for diagnostic in judgement.diagnostics() {
                assert!(diagnostic.line > 0, "{path}: {diagnostic}");
            }
        }
    }
}

/// One row of the table in `docs/fix.md`.
#[derive(Debug, Default)]
struct Tally {
    records: usize,
    valid_before: usize,
    valid_after: usize,
}

#[test]
#[ignore = "needs the corpus"]
fn repairs_are_idempotent_and_help_as_many_records_as_the_manual_says() {
    let mut standalone = Tally::default();
    let mut embedded = Tally::default();
    for file in read_all("records", "xml") {
        let path = file.path.display();
        let fixed = lom::fix(&file.bytes);
        assert_eq!(lom::fix(&fixed.xml).xml, fixed.xml, "{path}");

        let tally = if file.is_standalone_ieee() {
            &mut standalone
        } else {
            &mut embedded
        };
        let originals = Checker::new().records(&file.bytes);
        for (original, repaired) in originals.iter().zip(&fixed.records) {
            if original.binding != Some(Binding::Ieee) {
                continue;
            }
            let before = &original.outcome;
            let after = &repaired.outcome;
            assert!(after.errors().count() <= before.errors().count(), "{path}");
            tally.records += 1;
            tally.valid_before += usize::from(before.is_valid());
            tally.valid_after += usize::from(after.is_valid());
        }
    }

    let manual = fs::read_to_string(repository("docs/fix.md")).unwrap();
    for tally in [standalone, embedded] {
        let row = format!(
            "| {} | {} | {} |",
            tally.records, tally.valid_before, tally.valid_after
        );
        assert!(manual.contains(&row), "docs/fix.md lacks {row}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_conforming_record_is_held_by_the_types_and_by_json() {
    let mut conforming = documents_and_packages();
    conforming.retain(|file| file.is_standalone_ieee() && lom::validate(&file.bytes).is_valid());
    assert!(!conforming.is_empty());

    for file in conforming {
        let typed = Lom::from_xml(&file.bytes)
            .unwrap_or_else(|report| panic!("{}: {report}", file.path.display()));
        let written = Lom::from_json(typed.to_json()).unwrap().to_xml().unwrap();
        content::assert_same(&file.bytes, written, &Detail::Unordered);
    }
}

fn reports(record: &Record<Conversion>, code: &str) -> bool {
    codes(record.outcome.report.diagnostics()).contains(&code)
}

/// Converts every record, and asserts that xmllint accepts each output that `must_be_valid` picks.
fn assert_converts(target: Target, schema: &str, must_be_valid: fn(&Record<Conversion>) -> bool) {
    let mut outputs = Vec::new();
    for file in documents_and_packages() {
        for record in Converter::new(target).records(&file.bytes) {
            if record.binding.is_none() {
                continue;
            }
            match &record.outcome.output {
                Some(output) if must_be_valid(&record) => outputs.push(output.clone()),
                Some(_) => {}
                None => assert!(
                    reports(&record, "not-well-formed"),
                    "{}: {}",
                    file.path.display(),
                    record.outcome.report
                ),
            }
        }
    }
    assert!(outputs.len() > 190, "only {} outputs", outputs.len());

    let verdicts = oracle::xmllint(&corpus::path(schema), Some(&corpus::catalog()), &outputs);
    for (output, is_valid) in outputs.iter().zip(verdicts) {
        assert!(is_valid, "{schema} refuses {output}");
    }
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn ims_records_convert_to_what_ieees_schema_accepts() {
    assert_converts(Target::Ieee, "ieee-xsd/lomLoose.xsd", |record| {
        record.binding == Some(Binding::Imsmd) && !reports(record, "unmendable")
    });
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn records_convert_to_what_the_ims_schema_accepts() {
    // IMS's schema refuses any extension whose own schema it is not given.
    let schema = "profiles/imsmd-1.2.1/imsmd_rootv1p2p1.xsd";
    assert_converts(Target::Imsmd, schema, |record| {
        let typed = record.outcome.record.as_ref();
        typed.is_some_and(|typed| !typed.to_json().contains("\"elements\""))
    });
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn records_convert_to_what_the_dublin_core_schema_accepts() {
    assert_converts(Target::Dc, "profiles/oai-pmh/oai_dc.xsd", |_| true);
}
