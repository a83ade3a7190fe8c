//! A validator that reads or writes the types of another schema.

use lom::{Lom, loose, strict};
use lom_tests::{codes, record};

const OWN_TOKEN: &str = "<lifeCycle><status><value>retired</value></status></lifeCycle>";

#[test]
fn reading_and_writing_check_by_the_validator_s_schema_too() {
    let xml = record(OWN_TOKEN);
    let general = Lom::from_xml(&xml).unwrap();

    // A profile's root type as an extension stands for the profile as well.
    for validator in [strict::validator(), lom::validator().with::<strict::Lom>()] {
        let report = validator.read::<Lom>(&xml).unwrap_err();
        assert_eq!(codes(report.diagnostics()), ["enumeration"]);
        assert_eq!(report.diagnostics()[0].line, 1);
        assert!(validator.read_from::<Lom>(xml.as_bytes()).is_err());
        assert!(validator.read_lenient::<Lom>(&xml).is_err());

        let report = validator.write(&general).unwrap_err();
        assert_eq!(report.diagnostics()[0].path, "/lom/lifeCycle/status/value");

        let fine = Lom::new("en", "Tides");
        let written = validator.write(&fine).unwrap();
        assert_eq!(validator.read::<Lom>(written).unwrap(), fine);
    }
}

#[test]
fn the_type_s_own_schema_still_counts() {
    let xml = record("<general><title/><title/></general>");
    for validator in [loose::validator(), lom::validator().with::<loose::Lom>()] {
        let report = validator.read::<Lom>(&xml).unwrap_err();
        assert_eq!(codes(report.diagnostics()), ["repeated-element"]);
    }
}

#[test]
fn a_fault_that_both_schemas_find_is_reported_once() {
    let xml = record(&format!("<general><colour/></general>{OWN_TOKEN}"));
    let report = strict::validator().read::<Lom>(&xml).unwrap_err();
    assert_eq!(
        codes(report.diagnostics()),
        ["unexpected-element", "enumeration"]
    );
}

#[test]
fn a_lenient_read_passes_over_what_the_validator_s_schema_does_not_know() {
    let xml = record(r#"<general><x:note xmlns:x="urn:x"/></general>"#);
    assert!(strict::validator().read::<Lom>(&xml).is_err());

    let read = strict::validator().read_lenient::<Lom>(&xml).unwrap();
    assert_eq!(read.value.general.unwrap().extensions.len(), 1);
}

#[test]
fn a_schema_that_lacks_the_root_has_no_say() {
    #[derive(Debug, PartialEq, lom::Extension)]
    #[lom(namespace = "urn:x")]
    struct Level(u8);

    let xml = lom::validator().write(&Level(3)).unwrap();
    assert_eq!(lom::validator().read::<Level>(xml).unwrap(), Level(3));
}
