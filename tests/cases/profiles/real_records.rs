//! The part of a program that tries the types of a real profile on real records.

use std::fs;

/// Checks each record of `$valid` and `$invalid` with the types of a module. It prints
/// how many valid ones converted to `lom::Lom` and back, and why each other one did not.
macro_rules! check {
    ($module:ident, $valid:expr, $invalid:expr) => {{
        use $module::Lom as Record;
        let checker = lom::Checker::new().schema($module::validator());
        let (valid, invalid): (&[&str], &[&str]) = (&$valid, &$invalid);

        let mut converted = 0;
        for path in valid {
            let xml = fs::read(path).unwrap();
            let record = Record::from_xml(&xml).unwrap();
            let judgement = checker.validate(&xml);

            // The schema accepts the record, so each error is the standard's and cites a clause.
            assert!(judgement.errors().all(|it| it.clause.is_some()), "{path}: {judgement}");
            assert_eq!(record.validate().verdict(), judgement.verdict(), "{path}");
            assert_eq!(Record::from_json(record.to_json()).unwrap(), record, "{path}");

            let lenient = Record::from_xml_lenient(&xml).unwrap();
            assert_eq!((&lenient.record, lenient.untyped.len()), (&record, 0), "{path}");
            let general = lom::Lom::from_xml_lenient(&xml).unwrap().record;
            assert_eq!(record.title("en"), general.title("en"), "{path}");

            match lom::Lom::try_from(&record) {
                Ok(general) => {
                    assert_eq!(Record::try_from(&general).unwrap(), record, "{path}");
                    converted += 1;
                }
                Err(report) => {
                    for error in report {
                        println!("{} refused: {}", stringify!($module), error.code);
                    }
                }
            }
        }

        // Whatever a lenient read keeps of a faulty record can be written.
        for path in invalid {
            if let Ok(read) = Record::from_xml_lenient(fs::read(path).unwrap()) {
                assert!(read.record.to_xml().is_ok(), "{path}");
            }
        }
        println!("{} converted: {converted} of {}", stringify!($module), valid.len());
    }};
}

/// Builds the parts of a LOM-ES record, whose types require much.
fn build_lom_es() {
    use lom_es::{Contribute, LanguageString, voc};

    let author = Contribute::new(voc::Role::Author, lom::VCard::new("Ana")).on("2024-05");
    assert_eq!(author.vcards().count(), 1);
    assert_eq!(author.date.parse().unwrap().unwrap().as_str(), "2024-05");
    assert_eq!(author.role.token(), Some(&voc::Role::Author));
    assert_eq!(LanguageString::new("es", "Mareas").get("es-MX"), Some("Mareas"));
}

/// Builds a ScoLOMFR record from nothing.
fn build_scolomfr() {
    let record = scolomfr_3::Lom::new("fr", "Marées").with_keyword("mer");
    assert_eq!(record.title("fr-CA"), Some("Marées"));
    assert_eq!(record.validate().verdict(), lom::Verdict::Valid);
    assert!(lom::Lom::try_from(&record).unwrap().validate().is_valid());
}

/// Builds a record in a namespace of Common Cartridge, which a conversion changes to LOM's and
/// back.
fn build_cartridge() {
    let record = cartridge::Lom::new("en", "Tides").with_keyword("sea");
    assert_eq!(record.validate().verdict(), lom::Verdict::Valid);

    let general = lom::Lom::try_from(&record).unwrap();
    assert_eq!(general.title("en"), Some("Tides"));
    assert!(!general.to_xml().unwrap().contains("imscc"));
    assert_eq!(cartridge::Lom::try_from(general).unwrap(), record);
}
