//! Any bytes as a document: judged, read, written back, repaired and converted.

#![no_main]

use lom::{Converter, Element, Lom, Target};

libfuzzer_sys::fuzz_target!(|xml: &[u8]| {
    let judgement = lom::validate(xml);
    assert_eq!(judgement.verdict().is_success(), judgement.is_valid());
    assert_eq!(
        lom::strict::validate(xml).is_valid(),
        lom::strict::Lom::from_xml(xml).is_ok()
    );
    if let Ok(record) = Lom::from_xml(xml) {
        let written = record.to_xml().unwrap();
        assert_eq!(Lom::from_xml(&written).unwrap().to_xml().unwrap(), written);
        assert_eq!(Lom::from_json(record.to_json()).unwrap(), record);
    }
    let fixed = lom::fix(xml);
    assert_eq!(lom::fix(&fixed.xml).xml, fixed.xml);
    assert!(fixed.is_valid() || !judgement.is_valid());
    assert_eq!(
        Element::from_xml(xml).is_ok(),
        Element::from_xml(&fixed.xml).is_ok()
    );
    let target = [Target::Ieee, Target::Imsmd, Target::Tw, Target::Dc][xml.len() % 4];
    for record in Converter::new(target).records(xml) {
        assert!(record.outcome.output.is_some() || !record.outcome.report.is_valid());
    }
});
