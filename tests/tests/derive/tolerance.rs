//! LOM's types accept blank strings and loose text, but the extension types in them do not.

use lom::{Checker, Extension, Lom};
use lom_tests::{codes, record};

#[derive(Extension)]
#[lom(namespace = "urn:example:ext", attribute, pattern = r"[A-Z]\d+")]
struct Shelf(String);

#[derive(Extension)]
#[lom(namespace = "urn:example:ext")]
struct Note {
    #[lom(length = 1..)]
    text: Option<String>,
    #[lom(rest)]
    rest: lom::Extensions,
}

const IMS: &str = "http://www.imsglobal.org/xsd/imsmd_rootv1p2p1";

const FAULTY: &[(&str, &str)] = &[
    ("<general ex:shelf=''/>", "pattern"),
    ("<general><ex:note><ex:text/></ex:note></general>", "length"),
    (
        "<general><ex:note>loose</ex:note></general>",
        "unexpected-text",
    ),
];

#[test]
fn reading_and_writing_refuse_what_validating_does() {
    let validator = lom::validator().with::<Shelf>().with::<Note>();
    for &(content, code) in FAULTY {
        let xml = record(content);
        let reports = [
            validator.validate(&xml),
            validator.read::<Lom>(&xml).unwrap_err(),
            validator.write(&Lom::from_xml(&xml).unwrap()).unwrap_err(),
        ];
        for report in reports {
            assert_eq!(codes(report.diagnostics()), [code], "{content}");
        }
    }
}

#[test]
fn a_checker_refuses_it_in_an_ims_record() {
    let checker = Checker::new().with::<Shelf>().with::<Note>();
    for &(content, code) in FAULTY {
        let xml = record(content).replace(lom::NAMESPACE, IMS);
        let judgement = checker.validate(xml);
        let found: Vec<_> = judgement.errors().map(|it| it.code.as_str()).collect();
        assert_eq!(found, [code], "{content}");
    }
}
