//! Any bytes as a document, which is judged, read, written back, repaired and converted.

#![no_main]

use lom::{Converter, Element, Lom, Target};

libfuzzer_sys::fuzz_target!(|xml: &[u8]| {
    verdicts_agree(xml);
    what_is_read_survives_writing(xml);
    repairs_do_no_harm(xml);
    a_conversion_gives_output_or_an_error(xml);
});

fn verdicts_agree(xml: &[u8]) {
    let judgement = lom::validate(xml);
    assert_eq!(judgement.verdict().is_success(), judgement.is_valid());

    let is_valid = lom::strict::validate(xml).is_valid();
    assert_eq!(lom::strict::Lom::from_xml(xml).is_ok(), is_valid);
}

fn what_is_read_survives_writing(xml: &[u8]) {
    let Ok(record) = Lom::from_xml(xml) else {
        return;
    };
    let written = record.to_xml().unwrap();
    assert_eq!(Lom::from_xml(&written).unwrap().to_xml().unwrap(), written);
    assert_eq!(Lom::from_json(record.to_json()).unwrap(), record);
}

fn repairs_do_no_harm(xml: &[u8]) {
    let fixed = lom::fix(xml);
    assert_eq!(lom::fix(&fixed.xml).xml, fixed.xml);
    if !fixed.is_valid() {
        assert!(!lom::validate(xml).is_valid());
    }

    let was_well_formed = Element::from_xml(xml).is_ok();
    assert_eq!(Element::from_xml(&fixed.xml).is_ok(), was_well_formed);
}

fn a_conversion_gives_output_or_an_error(xml: &[u8]) {
    const TARGETS: [Target; 4] = [Target::Ieee, Target::Imsmd, Target::Tw, Target::Dc];

    // One target for each input keeps a run short.
    let target = TARGETS[xml.len() % TARGETS.len()];
    for record in Converter::new(target).records(xml) {
        assert!(record.outcome.output.is_some() || !record.outcome.report.is_valid());
    }
}
