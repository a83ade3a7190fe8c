//! Real schema sets and real records.

use lom_codegen::{Composite, Config};
use lom_tests::batch::{self, Job};
use lom_tests::content::{self, Detail};
use lom_tests::{corpus, files, oracle, repository};
use std::fs;

/// The schema that each set is used through.
const SETS: &[&str] = &[
    "ieee-xsd/lom.xsd",
    "ieee-xsd/lomStrict.xsd",
    "ieee-xsd/lomLoose.xsd",
    "profiles/healthcare-lom-v2/healthcarelom.xsd",
    "profiles/hs-oer-lom/hs-oer-lom.xsd",
    "profiles/ieee-variant-draft-2004/lom.xsd",
    "profiles/imscc-1.1/ccv1p1_imscp_v1p2_v1p0.xsd",
    "profiles/imsmd-1.2.1/imsmd_rootv1p2p1.xsd",
    "profiles/imsmd-1.2.4/imsmd_v1p2p4.xsd",
    "profiles/imsmd-1.3.2/imsmd_loose_v1p3p2.xsd",
    "profiles/lom-es/lomCustom.xsd",
    "profiles/lomcustom-driver/lomCustom.xsd",
    "profiles/lomfr-1.0/lomfr.xsd",
    "profiles/meresco-lomcc/lomCc.xsd",
    "profiles/oai-pmh/OAI-PMH.xsd",
    "profiles/oai-pmh/oai_dc.xsd",
    "profiles/scolomfr-1.0/scolomfr.xsd",
    "profiles/scolomfr-3.0/scolomfr.xsd",
    "profiles/scorm-1.2/adlcp_rootv1p2.xsd",
    "profiles/scorm-2004/imscp_v1p1.xsd",
    "profiles/scorm-2004/imsss_v1p0.xsd",
];

#[test]
#[ignore = "needs the corpus"]
fn every_verdict_holds() {
    let rows = corpus::verdicts();
    for rows in rows.chunk_by(|a, b| a.schema == b.schema) {
        let compiled = corpus::config(&rows[0].schema).load().unwrap();
        for row in rows {
            let report = compiled.validate(fs::read(&row.record).unwrap());
            assert_eq!(
                report.is_valid(),
                row.is_valid,
                "{} under {}: {report}",
                row.record.display(),
                row.schema
            );
        }
    }
    assert_eq!(rows.len(), 308);
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn every_set_generates_clean_code_that_loses_nothing() {
    for folder in fs::read_dir(corpus::path("profiles"))
        .unwrap()
        .map(Result::unwrap)
        .filter(|entry| entry.path().is_dir())
    {
        let prefix = format!("profiles/{}/", folder.file_name().display());
        assert!(
            SETS.iter().any(|set| set.starts_with(&prefix)),
            "{prefix} is not tested"
        );
    }
    let (rows, records) = (corpus::verdicts(), files(&corpus::path("records"), "xml"));
    let job = |schema: &&str| {
        let config = corpus::config(schema);
        let compiled = config.load().unwrap();
        let verdict = |record: &std::path::PathBuf| match rows
            .iter()
            .find(|row| row.schema == *schema && row.record == *record)
        {
            Some(row) => row.is_valid,
            None => compiled.validate(fs::read(record).unwrap()).is_valid(),
        };
        Job {
            name: (*schema).into(),
            instances: records
                .iter()
                .map(|record| (record.clone(), verdict(record)))
                .collect(),
            config,
        }
    };
    let outcome = batch::run(
        "profiles",
        "2024",
        &SETS.iter().map(job).collect::<Vec<_>>(),
        Detail::Unordered,
    );
    outcome.scratch.expect(&["clippy", "--lib"]);
    outcome.scratch.expect(&["doc", "--lib", "--no-deps"]);
    // libxml2 misjudges LOM-ES records.
    for (schema, written) in SETS
        .iter()
        .zip(outcome.written)
        .filter(|(schema, written)| {
            !written.is_empty() && !schema.contains("lom-es") && !schema.contains("imscc")
        })
    {
        let verdicts = oracle::xmllint(
            &corpus::path(schema),
            Some(&corpus::path("profiles/catalog.xml")),
            &written,
        );
        assert!(!verdicts.contains(&false), "{schema}: {verdicts:?}");
    }
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn our_schemas_agree_with_xmllint_and_our_types_lose_nothing() {
    let records: Vec<_> = files(&corpus::path("records"), "xml")
        .iter()
        .map(|path| fs::read(path).unwrap())
        .collect();
    macro_rules! check {
        ($module:ident, $file:literal) => {
            let (schema, mut written) = (repository($file), Vec::new());
            for (xml, is_valid) in records.iter().zip(oracle::xmllint(&schema, None, &records)) {
                let record = lom::$module::Lom::from_xml(xml);
                assert_eq!(record.is_ok(), is_valid, "{:?}", record.err());
                if let Ok(record) = record {
                    written.push(record.to_xml().unwrap());
                    assert_eq!(
                        content::difference(
                            xml,
                            written.last().unwrap().as_bytes(),
                            Detail::Unordered
                        ),
                        None
                    );
                }
            }
            assert!(
                written.len() >= 6 && !oracle::xmllint(&schema, None, &written).contains(&false)
            );
        };
    }
    check!(strict, "schemas/lomStrict.xsd");
    check!(loose, "schemas/lomLoose.xsd");
    check!(custom, "schemas/lomCustom.xsd");
}

#[test]
#[ignore = "needs the corpus"]
fn our_schemas_give_the_verdicts_of_ieees() {
    for (
        schema,
        Composite {
            vocab,
            unique,
            extend,
        },
    ) in [
        ("ieee-xsd/lomStrict.xsd", Composite::STRICT),
        ("ieee-xsd/lomLoose.xsd", Composite::LOOSE),
    ] {
        let ours = Config::new()
            .composite(vocab, unique, extend)
            .load()
            .unwrap();
        for row in corpus::verdicts().iter().filter(|row| row.schema == schema) {
            let xml = fs::read(&row.record).unwrap();
            // Against the text of the standard, IEEE's lomLoose.xsd checks uniqueness, and both let two elements repeat.
            let may_repeat = |error: &lom::Diagnostic| {
                error.code == lom::Code::REPEATED_ELEMENT
                    && ["/metaMetadata/language", "/otherPlatformRequirements"]
                        .iter()
                        .any(|end| error.path.ends_with(end))
            };
            let repeats = lom::custom::validate(&xml)
                .errors()
                .any(|error| error.code == lom::Code::REPEATED_ELEMENT && !may_repeat(error));
            assert_eq!(
                ours.validate(&xml).errors().all(may_repeat) && !repeats,
                row.is_valid,
                "{} under {schema}",
                row.record.display()
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn ieees_files_give_once_only_fields_and_say_what_they_lack() {
    let code = corpus::config("ieee-xsd/lomStrict.xsd")
        .generate()
        .unwrap()
        .code;
    assert!(code.contains("pub title: Option<") && code.contains("pub keyword: Vec<"));
    let error = corpus::config("ieee-xsd/lomCustom.xsd")
        .load()
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("`http://ltsc.ieee.org/xsd/LOM/custom` is missing")
            && error.contains("Config::schema"),
        "{error}"
    );
}
