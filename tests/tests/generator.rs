//! Generated code compiles without a warning, and writes back what it reads.

use lom_codegen::{Composite, Config, Extend, Mapping, Unique, Vocab};
use lom_tests::batch::{self, Instance, Job};
use lom_tests::content::Detail;
use lom_tests::{files, folder, oracle, record, repository};
use std::fs;
use std::path::Path;

const EDITIONS: [&str; 2] = ["2021", "2024"];

/// Returns a job for each mapping and each schema in `cases/generator`, with the instance that
/// stands beside it.
///
/// Each schema has something that a naive generator gets wrong, and its name says what.
fn hazards() -> Vec<Job> {
    let mut jobs = Vec::new();
    for schema in files(&repository("tests/cases/generator"), "xsd") {
        for &mapping in Mapping::ALL {
            let instance = Instance {
                path: schema.with_extension("xml"),
                is_valid: true,
            };
            jobs.push(Job {
                name: format!("{} under mapping {mapping}", schema.display()),
                config: Config::new().mapping(mapping).schema(&schema),
                instances: vec![instance],
            });
        }
    }
    jobs
}

/// A record that tells the choices for one component of a composite schema apart.
struct Probe {
    content: &'static str,
    is_valid: fn(Composite) -> bool,
}

const PROBES: &[Probe] = &[
    Probe {
        content: "<general><title><string>Tides</string></title></general>",
        is_valid: |_| true,
    },
    Probe {
        content: "<rights><cost><source>Ours</source><value>donation</value></cost></rights>",
        is_valid: |composite| composite.vocab != Vocab::Strict,
    },
    Probe {
        content: "<general/><general/>",
        is_valid: |composite| composite.unique == Unique::Loose,
    },
    Probe {
        content: r#"<general ex:a="1"><ex:b>2</ex:b></general>"#,
        is_valid: |composite| composite.extend == Extend::Custom,
    },
];

fn composites() -> Vec<Composite> {
    let mut composites = Vec::new();
    for &vocab in Vocab::ALL {
        for &unique in Unique::ALL {
            for &extend in Extend::ALL {
                composites.push(Composite {
                    vocab,
                    unique,
                    extend,
                });
            }
        }
    }
    assert_eq!(composites.len(), 12);
    composites
}

#[test]
fn every_hazard_round_trips_in_both_editions() {
    for edition in EDITIONS {
        let outcome = batch::run(&format!("hazards-{edition}"), edition, &hazards());
        outcome.assert_nothing_changed(&Detail::Ordered);
    }
}

#[test]
#[ignore = "needs clippy"]
fn clippy_and_rustdoc_have_nothing_to_say() {
    for edition in EDITIONS {
        let outcome = batch::run(&format!("linted-{edition}"), edition, &hazards());
        outcome.assert_nothing_changed(&Detail::Ordered);
        outcome.scratch.expect(&["clippy", "--lib"]);
        outcome.scratch.expect(&["doc", "--lib", "--no-deps"]);

        // Indented or fenced text in a schema's documentation must not become a doctest.
        let doctests = outcome.scratch.expect(&["test", "--doc"]).stdout;
        assert!(doctests.contains("running 0 tests"), "{doctests}");
    }
}

#[test]
fn all_twelve_composites_compile_and_differ_as_their_components_say() {
    let folder = folder(&[]);
    let path = |index: usize| folder.path().join(format!("{index}.xml"));
    for (index, probe) in PROBES.iter().enumerate() {
        fs::write(path(index), record(probe.content)).unwrap();
    }

    let mut jobs = Vec::new();
    for composite in composites() {
        let instance = |(index, probe): (usize, &Probe)| Instance {
            path: path(index),
            is_valid: (probe.is_valid)(composite),
        };
        jobs.push(Job {
            name: format!("{composite:?}"),
            config: Config::new().composite(composite.vocab, composite.unique, composite.extend),
            instances: PROBES.iter().enumerate().map(instance).collect(),
        });
    }
    batch::run("composites", "2021", &jobs).assert_nothing_changed(&Detail::Ordered);
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_agrees_under_all_twelve_composites() {
    let folder = folder(lom_schemas::FILES);
    let schema = folder.path().join("composite.xsd");
    let records: Vec<String> = PROBES.iter().map(|probe| record(probe.content)).collect();

    for composite in composites() {
        fs::write(&schema, composite.text()).unwrap();
        let expected: Vec<bool> = PROBES
            .iter()
            .map(|probe| (probe.is_valid)(composite))
            .collect();
        let verdicts = oracle::xmllint(&schema, None, &records);
        assert_eq!(verdicts, expected, "{composite:?}");
    }
}

#[test]
fn the_types_of_lom_meet_no_hazard_and_need_no_box_or_wrapper() {
    for composite in composites() {
        for &mapping in Mapping::ALL {
            let config =
                Config::new().composite(composite.vocab, composite.unique, composite.extend);
            let generated = config.mapping(mapping).generate().unwrap();
            assert!(generated.warnings.is_empty(), "{:?}", generated.warnings);
            for unwanted in ["Box<", "Typed<", "pub enum Any", "pub has_"] {
                assert!(
                    !generated.code.contains(unwanted),
                    "{composite:?}: {unwanted}"
                );
            }
        }
    }
}

#[test]
fn the_bytes_depend_on_neither_the_run_nor_the_folder() {
    for &mapping in Mapping::ALL {
        let generate = |folder: &Path| {
            let config = Config::new().schema(folder.join("lomCustom.xsd"));
            config.mapping(mapping).generate().unwrap().code
        };
        let code = generate(&repository("schemas"));
        assert_eq!(code, generate(folder(lom_schemas::FILES).path()));
        assert!(code.lines().count() <= 6000);
    }
}

#[test]
fn a_profile_that_derives_from_a_type_of_lom_changes_none_of_its_fields() {
    let profile = r#"
        <schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:lom="http://ltsc.ieee.org/xsd/LOM"
                targetNamespace="urn:profile">
          <import namespace="http://ltsc.ieee.org/xsd/LOM"/>
          <complexType name="motto">
            <complexContent><extension base="lom:LanguageString"/></complexContent>
          </complexType>
        </schema>"#;
    let folder = folder(&[("profile.xsd", profile)]);
    let config = Config::new()
        .mapping(Mapping::V2)
        .composite(Vocab::Custom, Unique::Strict, Extend::Custom)
        .schema(folder.path().join("profile.xsd"));
    assert!(
        config
            .generate()
            .unwrap()
            .code
            .contains("pub keyword: Vec<LangString>")
    );
}
