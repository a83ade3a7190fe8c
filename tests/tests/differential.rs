//! Records with seeded damage: our verdicts beside xmllint's, and what must hold of any record.

use lom::{Converter, Lom, Target};
use lom_tests::{damage, oracle, repository};

#[test]
#[ignore = "needs xmllint"]
fn our_schemas_give_xmllints_verdict() {
    let mutants = damage::mutants(1500);
    for schema in ["schemas/lomStrict.xsd", "schemas/lomCustom.xsd"] {
        oracle::assert_agreement(&repository(schema), &mutants);
    }
}

#[test]
fn no_damage_stops_a_lenient_read_a_repair_or_a_conversion() {
    for xml in damage::mutants(200) {
        let fixed = lom::fix(&xml);
        let errors_before = lom::validate(&xml).errors().count();
        let errors_after = fixed.records[0].outcome.errors().count();
        assert!(errors_after <= errors_before, "{xml}");
        assert!(lom::fix(&fixed.xml).repairs.is_empty(), "{xml}");

        let read = Lom::from_xml_lenient(&xml).unwrap();
        assert!(read.record.to_xml().is_ok(), "{xml}");

        for target in [Target::Imsmd, Target::Tw, Target::Dc] {
            let converted = Converter::new(target).records(&xml).remove(0).outcome;
            let report = &converted.report;
            assert!(converted.output.is_some(), "{target:?}: {report}");
        }
    }
}
