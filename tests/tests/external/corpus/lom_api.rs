//! Real profiles as a whole LOM: generated with `lom_api`, and as judges of real records.

use lom::Checker;
use lom_codegen::Mapping;
use lom_tests::scratch::Scratch;
use lom_tests::{codes, corpus, files, package, replace};
use std::fs;
use std::path::PathBuf;

const PROGRAM: &str = include_str!("../../../cases/profiles/real_records.rs");

const LOM_ES: &str = "profiles/lom-es/lomCustom.xsd";
const SCOLOMFR: &str = "profiles/scolomfr-3.0/scolomfr.xsd";

/// The module of each profile, and its schema.
const PROFILES: &[(&str, &str)] = &[
    ("ieee_loose", "ieee-xsd/lomLoose.xsd"),
    ("healthcare", "profiles/healthcare-lom-v2/healthcarelom.xsd"),
    (
        "cartridge",
        "profiles/imscc-1.1/ccv1p1_lommanifest_v1p0.xsd",
    ),
    ("ims_loose", "profiles/imsmd-1.3.2/imsmd_loose_v1p3p2.xsd"),
    ("lom_es", LOM_ES),
    ("lomfr", "profiles/lomfr-1.0/lomfr.xsd"),
    ("meresco", "profiles/meresco-lomcc/lomCc.xsd"),
    ("scolomfr_1", "profiles/scolomfr-1.0/scolomfr.xsd"),
    ("scolomfr_3", SCOLOMFR),
];

/// Returns the records that a schema accepts, and the others.
fn records_under(schema: &str) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let compiled = corpus::config(schema).load().unwrap();
    let records = files(&corpus::path("records/ieee"), "xml").into_iter();
    records.partition(|path| compiled.validate(fs::read(path).unwrap()).is_valid())
}

#[test]
#[ignore = "needs the corpus and clippy"]
fn every_real_profile_has_the_methods_and_converts_its_records() {
    let scratch = Scratch::new("lom-api", "2021", &["lom"], &[]);
    let mut modules = String::new();
    let mut calls = String::new();
    for (module, schema) in PROFILES {
        let config = corpus::config(schema).mapping(Mapping::V2).lom_api(true);
        scratch.write(
            &format!("src/{module}.rs"),
            &config.generate().unwrap().code,
        );
        modules += &format!("mod {module};\n");

        let (valid, invalid) = records_under(schema);
        calls += &format!("check!({module}, {valid:?}, {invalid:?});\n");
    }
    let main =
        format!("fn main() {{ build_lom_es(); build_scolomfr(); build_cartridge(); {calls} }}");
    let program = format!("#![deny(warnings)]\n{PROGRAM}\n{modules}\n{main}");
    scratch.write("src/main.rs", &program);

    let printed = scratch.expect(&["run"]).stdout;
    for line in ["lom_es converted: 3 of 3", "scolomfr_3 converted: 14 of 14"] {
        assert!(printed.contains(line), "{printed}");
    }
    // IMS's loose schema takes any text as a date.
    let mut refusals = printed.lines().filter(|line| line.contains("refused"));
    assert!(
        refusals.all(|line| line == "ims_loose refused: pattern"),
        "{printed}"
    );
    scratch.expect(&["clippy"]);
}

#[test]
#[ignore = "needs the corpus"]
fn lom_es_and_scolomfr_judge_their_records_wherever_those_stand() {
    for schema in [LOM_ES, SCOLOMFR] {
        let compiled = corpus::config(schema).load().unwrap();
        let checker = Checker::new().schema(compiled.validator());

        for row in corpus::verdicts().iter().filter(|row| row.schema == schema) {
            let judgement = checker.validate(fs::read(&row.record).unwrap());
            // What Xerces accepts has no error of the profile's. Those of the standard cite a
            // clause.
            let is_refused = judgement.errors().any(|error| error.clause.is_none());
            assert!(!(row.is_valid && is_refused), "{row:?}: {judgement}");
        }

        let (valid, _) = records_under(schema);
        let xml = valid
            .iter()
            .find_map(|path| fs::read_to_string(path).ok())
            .unwrap();
        let alone = checker.validate(&xml);
        let packed = checker.validate(package(&[("metadata.xml", &xml)]));
        assert_eq!(codes(packed.diagnostics()), codes(alone.diagnostics()));

        // The standard alone knows nothing of LOM-ES's elements.
        let refused_by_standard = codes(lom::validate(&xml).diagnostics());
        assert!(schema != LOM_ES || refused_by_standard.contains(&"unexpected-element"));
        let changed = checker.validate(replace(&xml, &[("source>", "sourse>")]));
        assert!(changed.errors().count() > alone.errors().count());
    }
}
