//! Generated code compiles without a warning, and writes back what it reads.

use lom_codegen::{Config, Extend, Unique, Vocab};
use lom_tests::batch::{self, Job};
use lom_tests::content::Detail;
use lom_tests::{files, folder, oracle, record, repository};
use std::path::Path;

fn hazards() -> Vec<Job> {
    let job = |schema: std::path::PathBuf| Job {
        name: schema.display().to_string(),
        instances: vec![(schema.with_extension("xml"), true)],
        config: Config::new().schema(schema),
    };
    files(&repository("tests/cases/generator"), "xsd")
        .into_iter()
        .map(job)
        .collect()
}

/// Each record needs one component to be other than strict.
fn records() -> [(&'static str, String); 4] {
    [
        (
            "plain.xml",
            record("<general><title><string>Tides</string></title></general>"),
        ),
        (
            "token.xml",
            record("<rights><cost><source>Ours</source><value>donation</value></cost></rights>"),
        ),
        ("twice.xml", record("<general/><general/>")),
        (
            "extended.xml",
            record(r#"<general ex:a="1"><ex:b>2</ex:b></general>"#),
        ),
    ]
}

fn composites() -> impl Iterator<Item = (Vocab, Unique, Extend, [bool; 4])> {
    let pairs = Vocab::ALL
        .iter()
        .flat_map(|&vocab| Unique::ALL.iter().map(move |&unique| (vocab, unique)));
    let all = pairs.flat_map(|(vocab, unique)| {
        Extend::ALL
            .iter()
            .map(move |&extend| (vocab, unique, extend))
    });
    all.map(|(vocab, unique, extend)| {
        (
            vocab,
            unique,
            extend,
            [
                true,
                vocab != Vocab::Strict,
                unique == Unique::Loose,
                extend == Extend::Custom,
            ],
        )
    })
}

#[test]
fn every_hazard_round_trips_in_both_editions() {
    for edition in ["2021", "2024"] {
        batch::run(
            &format!("hazards-{edition}"),
            edition,
            &hazards(),
            Detail::Ordered,
        );
    }
}

#[test]
#[ignore = "needs clippy"]
fn clippy_and_rustdoc_have_nothing_to_say() {
    for edition in ["2021", "2024"] {
        let scratch = batch::run(
            &format!("linted-{edition}"),
            edition,
            &hazards(),
            Detail::Ordered,
        )
        .scratch;
        scratch.expect(&["clippy", "--lib"]);
        scratch.expect(&["doc", "--lib", "--no-deps"]);
        assert!(
            scratch
                .expect(&["test", "--doc"])
                .0
                .contains("running 0 tests")
        );
    }
}

#[test]
fn all_twelve_composites_compile_and_differ_as_their_components_say() {
    let records = records();
    let folder = folder(&records.each_ref().map(|(name, xml)| (*name, &**xml)));
    let job = |(vocab, unique, extend, verdicts): (_, _, _, [bool; 4])| Job {
        name: format!("{vocab:?} {unique:?} {extend:?}"),
        config: Config::new().composite(vocab, unique, extend),
        instances: records
            .iter()
            .map(|(name, _)| folder.path().join(name))
            .zip(verdicts)
            .collect(),
    };
    let jobs: Vec<Job> = composites().map(job).collect();
    assert_eq!(jobs.len(), 12);
    batch::run("composites", "2021", &jobs, Detail::Ordered);
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_agrees_under_all_twelve_composites() {
    let folder = folder(lom_schemas::FILES);
    let path = folder.path().join("composite.xsd");
    for (vocab, unique, extend, verdicts) in composites() {
        std::fs::write(
            &path,
            lom_schemas::Composite {
                vocab,
                unique,
                extend,
            }
            .text(),
        )
        .unwrap();
        assert_eq!(
            oracle::xmllint(&path, None, &records().map(|(_, xml)| xml)),
            verdicts,
            "{vocab:?} {unique:?} {extend:?}"
        );
    }
}

#[test]
fn the_bytes_depend_on_neither_the_run_nor_the_folder() {
    let generate = |folder: &Path| {
        Config::new()
            .schema(folder.join("lomCustom.xsd"))
            .generate()
            .unwrap()
            .code
    };
    let code = generate(&repository("schemas"));
    assert_eq!(code, generate(folder(lom_schemas::FILES).path()));
    assert!(code.lines().count() <= 6000);
}
