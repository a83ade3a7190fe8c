//! IEEE's own XSDs, beside the schemas and the rules that we wrote from the text of the standard.

use lom::{Code, Diagnostic, Report, Severity};
use lom_codegen::{Composite, Config};
use lom_tests::content::{self, Detail};
use lom_tests::{corpus, damage, files, oracle, repository};
use std::fs;

const STRICT: &str = "ieee-xsd/lomStrict.xsd";
const LOOSE: &str = "ieee-xsd/lomLoose.xsd";

/// Asserts that generated types read just the real records that xmllint accepts under their schema,
/// and write them back whole and valid.
fn assert_types_agree_with_xmllint<T>(
    schema: &str,
    read: impl Fn(&[u8]) -> Result<T, Report>,
    write: impl Fn(&T) -> Result<String, Report>,
) {
    let schema = repository(schema);
    let records: Vec<_> = files(&corpus::path("records"), "xml")
        .iter()
        .map(|path| fs::read(path).unwrap())
        .collect();

    let mut written = Vec::new();
    for (xml, is_valid) in records.iter().zip(oracle::xmllint(&schema, None, &records)) {
        let record = read(xml);
        assert_eq!(record.is_ok(), is_valid, "{:?}", record.err());
        if let Ok(record) = record {
            let copy = write(&record).unwrap();
            content::assert_same(xml, &copy, &Detail::Unordered);
            written.push(copy);
        }
    }
    assert!(written.len() >= 6);
    assert!(!oracle::xmllint(&schema, None, &written).contains(&false));
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn our_schemas_agree_with_xmllint_and_our_types_lose_nothing() {
    assert_types_agree_with_xmllint(
        "schemas/lomStrict.xsd",
        |xml| lom::strict::Lom::from_xml(xml),
        lom::strict::Lom::to_xml,
    );
    assert_types_agree_with_xmllint(
        "schemas/lomLoose.xsd",
        |xml| lom::loose::Lom::from_xml(xml),
        lom::loose::Lom::to_xml,
    );
    assert_types_agree_with_xmllint(
        "schemas/lomCustom.xsd",
        |xml| lom::custom::Lom::from_xml(xml),
        lom::custom::Lom::to_xml,
    );
}

/// Returns whether an error is about one of the two elements that IEEE's schemas let repeat,
/// against the text of the standard.
fn is_allowed_by_ieee(error: &Diagnostic) -> bool {
    const REPEATABLE: [&str; 2] = ["/metaMetadata/language", "/otherPlatformRequirements"];
    error.code == Code::REPEATED_ELEMENT && REPEATABLE.iter().any(|end| error.path.ends_with(end))
}

#[test]
#[ignore = "needs the corpus"]
fn our_schemas_give_the_verdicts_of_ieees() {
    for (schema, composite) in [(STRICT, Composite::STRICT), (LOOSE, Composite::LOOSE)] {
        let ours = Config::new()
            .composite(composite.vocab, composite.unique, composite.extend)
            .load()
            .unwrap();
        let mut rows = corpus::verdicts();
        rows.retain(|row| row.schema == schema);
        assert!(!rows.is_empty());

        for row in rows {
            let xml = fs::read(&row.record).unwrap();
            // IEEE's lomLoose.xsd checks uniqueness, also against the text. Ours does not.
            let is_unique = lom::custom::validate(&xml)
                .errors()
                .all(|error| error.code != Code::REPEATED_ELEMENT || is_allowed_by_ieee(error));
            let is_valid = is_unique && ours.validate(&xml).errors().all(is_allowed_by_ieee);
            let record = row.record.display();
            assert_eq!(is_valid, row.is_valid, "{record} under {schema}");
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn ieees_files_give_once_only_fields_and_say_what_they_lack() {
    let code = corpus::config(STRICT).generate().unwrap().code;
    assert!(code.contains("pub title: Option<"));
    assert!(code.contains("pub keyword: Vec<"));

    let custom = corpus::config("ieee-xsd/lomCustom.xsd");
    let error = custom.load().unwrap_err().to_string();
    let missing = "`http://ltsc.ieee.org/xsd/LOM/custom` is missing";
    assert!(error.contains(missing), "{error}");
    assert!(error.contains("Config::schema"), "{error}");
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn ieees_schema_gives_xmllints_verdict_on_damaged_records() {
    oracle::assert_agreement(&corpus::path(LOOSE), &damage::mutants(1500));
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn whatever_conforms_and_ieees_schema_refuses_has_a_warning() {
    let mut records = damage::mutants(2000);
    records.extend(damage::extended());
    let verdicts = oracle::xmllint(&corpus::path(LOOSE), None, &records);

    let mut refused = 0;
    for (xml, is_valid_for_ieee) in records.iter().zip(verdicts) {
        let judgement = lom::validate(xml);
        let warns = |code: &str| {
            let mut diagnostics = judgement.diagnostics().iter();
            diagnostics.any(|found| found.code == code && found.severity == Severity::Warning)
        };
        if is_valid_for_ieee {
            assert!(!warns("ieee-xsd"), "{judgement}");
        } else if judgement.is_valid() {
            assert!(warns("ieee-xsd") || warns("empty-value"), "{xml}");
            refused += 1;
        }
    }
    assert!(refused > 0, "no record conforms and is refused");
}
