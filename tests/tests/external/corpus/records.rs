//! The whole standard, repairs and conversions on the corpus.

use lom::{Binding, Checker, Converter, Lom, Target};
use lom_tests::content::{self, Detail};
use lom_tests::{corpus, files, oracle, repository};
use std::path::PathBuf;

fn all() -> Vec<(PathBuf, Vec<u8>)> {
    let paths = [
        ("records", "xml"),
        ("packages", "zip"),
        ("packages", "imscc"),
    ]
    .into_iter()
    .flat_map(|(folder, kind)| files(&corpus::path(folder), kind));
    paths
        .map(|path| (path.clone(), std::fs::read(path).unwrap()))
        .collect()
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_gets_a_verdict_with_located_reasons() {
    for (path, bytes) in all() {
        let records = Checker::new().records(&bytes);
        assert!(!records.is_empty());
        for judgement in records.iter().map(|record| &record.outcome) {
            assert_eq!(
                judgement.verdict().is_success(),
                judgement.is_valid(),
                "{}",
                path.display()
            );
            assert!(
                judgement.diagnostics().iter().all(|fault| fault.line > 0),
                "{}",
                path.display()
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn repairs_settle_and_help_as_many_records_as_the_manual_says() {
    let mut counts = [[0; 3]; 2];
    for (path, bytes) in all()
        .into_iter()
        .filter(|(path, _)| path.extension().unwrap() == "xml")
    {
        let fixed = lom::fix(&bytes);
        assert_eq!(lom::fix(&fixed.xml).xml, fixed.xml, "{}", path.display());
        let is_alone = path.parent().unwrap().ends_with("ieee");
        for (before, after) in Checker::new()
            .records(&bytes)
            .iter()
            .zip(&fixed.records)
            .filter(|(record, _)| record.binding == Some(Binding::Ieee))
        {
            assert!(
                after.outcome.errors().count() <= before.outcome.errors().count(),
                "{}",
                path.display()
            );
            let facts = [true, before.outcome.is_valid(), after.outcome.is_valid()];
            facts
                .into_iter()
                .zip(&mut counts[usize::from(!is_alone)])
                .for_each(|(holds, count)| *count += usize::from(holds));
        }
    }
    let manual = std::fs::read_to_string(repository("docs/fix.md")).unwrap();
    assert!(
        counts.iter().all(|[all, before, after]| manual.contains(&format!("| {all} | {before} | {after} |"))),
        "{counts:?}"
    );
}

#[test]
#[ignore = "needs the corpus"]
fn every_conforming_record_is_held_by_the_types_and_by_json() {
    let conforming: Vec<_> = all()
        .into_iter()
        .filter(|(path, bytes)| {
            path.parent().unwrap().ends_with("ieee") && lom::validate(bytes).is_valid()
        })
        .collect();
    assert!(!conforming.is_empty());
    for (path, bytes) in conforming {
        let typed =
            Lom::from_xml(&bytes).unwrap_or_else(|report| panic!("{}: {report}", path.display()));
        let written = Lom::from_json(typed.to_json()).unwrap().to_xml().unwrap();
        assert_eq!(
            content::difference(&bytes, written.as_bytes(), Detail::Unordered),
            None
        );
    }
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn every_record_converts_to_what_the_targets_schema_accepts() {
    let (mut ieee, mut ims, mut dc) = (Vec::new(), Vec::new(), Vec::new());
    for (path, bytes) in all() {
        for (target, outputs) in [
            (Target::Ieee, &mut ieee),
            (Target::Imsmd, &mut ims),
            (Target::Dc, &mut dc),
        ] {
            for record in Converter::new(target)
                .records(&bytes)
                .into_iter()
                .filter(|record| record.binding.is_some())
            {
                let has = |code: &str| {
                    record
                        .outcome
                        .report
                        .diagnostics()
                        .iter()
                        .any(|fault| fault.code == code)
                };
                assert!(
                    record.outcome.output.is_some() || has("not-well-formed"),
                    "{}: {}",
                    path.display(),
                    record.outcome.report
                );
                let is_checked = match target {
                    Target::Ieee => record.binding == Some(Binding::Imsmd) && !has("unmendable"),
                    // IMS's schema refuses any extension whose own schema it is not given.
                    Target::Imsmd => record
                        .outcome
                        .record
                        .as_ref()
                        .is_some_and(|record| !record.to_json().contains("\"elements\"")),
                    _ => true,
                };
                outputs.extend(record.outcome.output.filter(|_| is_checked));
            }
        }
    }
    for (schema, outputs) in [
        ("ieee-xsd/lomLoose.xsd", ieee),
        ("profiles/imsmd-1.2.1/imsmd_rootv1p2p1.xsd", ims),
        ("profiles/oai-pmh/oai_dc.xsd", dc),
    ] {
        let verdicts = oracle::xmllint(
            &corpus::path(schema),
            Some(&corpus::path("profiles/catalog.xml")),
            &outputs,
        );
        assert!(outputs.len() > 190, "{schema}: {}", outputs.len());
        assert_eq!(
            outputs.iter().zip(verdicts).find(|(_, is_valid)| !is_valid),
            None,
            "{schema}"
        );
    }
}
