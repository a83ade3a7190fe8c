//! `Checker::schema`: a profile and the standard in one pass.

use crate::edits::TYPES;
use crate::support::{OUR, checker, errors};
use lom::{Checker, Verdict, loose, strict};
use lom_codegen::Config;
use lom_tests::{FULL, codes, folder, package, record, replace};

const COVERAGE: &str = r#"<xs:group ref="coverage"/>"#;

#[test]
fn a_value_must_suit_the_profile_and_the_standard() {
    let checker = checker(&[]);
    let context = |source: &str, value: &str| {
        let term = format!("<source>{source}</source><value>{value}</value>");
        record(&format!(
            "<educational><context>{term}</context></educational>"
        ))
    };
    let date = |text: &str| {
        record(&format!(
            "<annotation><date><dateTime>{text}</dateTime></date></annotation>"
        ))
    };

    let cases: [(String, &[&str]); 9] = [
        (FULL.to_owned(), &[]),
        (context("LOMv1.0", "school"), &[]),
        (context("ExampleV1", "picnic"), &["enumeration"]),
        (context("Other", "school"), &["enumeration"]),
        (date("2023-02-30"), &["date"]),
        // Both refuse these, and the standard says why.
        (context("LOMv1.0", "School"), &["vocabulary-value"]),
        (date("spring"), &["date"]),
        (
            record(r#"<general><title><string language="en_GB">T</string></title></general>"#),
            &["language"],
        ),
        (
            record("<technical><size>1 MB</size></technical>"),
            &["size"],
        ),
    ];
    for (xml, expected) in cases {
        let judgement = checker.validate(&xml);
        assert_eq!(codes(judgement.diagnostics()), expected, "{xml}");
        let verdict = if expected.is_empty() {
            Verdict::Valid
        } else {
            Verdict::Invalid
        };
        assert_eq!(judgement.verdict(), verdict);
    }
}

#[test]
fn placeholders_and_mixed_text_conform_but_a_profile_s_own_facets_hold() {
    let checker = checker(&[(
        "common/dataTypes.xsd",
        r#"<xs:restriction base="CharacterString"/>"#,
        r#"<xs:restriction base="CharacterString"><xs:minLength value="1"/></xs:restriction>"#,
    )]);
    let conforming = record(
        r#"<general>loose<language/><title><string language="">T</string></title></general>
           <annotation><date><dateTime/></date></annotation>"#,
    );
    let judgement = checker.validate(conforming);
    assert!(judgement.is_valid(), "{judgement}");

    let empty_format = checker.validate(record("<technical><format/></technical>"));
    assert_eq!(errors(&empty_format).len(), 1, "{empty_format}");
}

#[test]
fn the_profile_decides_the_structure() {
    let own = r#"<xs:element name="audience" type="xs:positiveInteger"/>"#;
    let checker = checker(&[(TYPES, COVERAGE, own)]);
    let judge = |content: &str| checker.validate(record(&format!("<general>{content}</general>")));

    assert!(judge("<audience>12</audience>").diagnostics().is_empty());
    assert_eq!(errors(&judge("<audience>all</audience>")).len(), 1);

    // No clause of the standard is to blame for this, and the neighbour is still judged as itself.
    let dropped = judge("<coverage/><language>?</language>");
    assert_eq!(
        codes(dropped.diagnostics()),
        ["unexpected-element", "language"]
    );
    assert_eq!(dropped.diagnostics()[0].clause, None);
}

#[test]
fn an_undeclared_name_in_a_namespace_of_the_profile_gets_a_warning() {
    let checker = checker(&[]);
    let judge =
        |content: &str| checker.validate(record(&format!("<general {OUR}{content}</general>")));

    let misspelt = judge("><our:accesibility><our:feature/></our:accesibility>");
    let [warning] = misspelt.diagnostics() else {
        panic!("{misspelt}");
    };
    assert_eq!(warning.code, lom::code::UNDECLARED_EXTENSION);
    assert_eq!(warning.help.as_deref(), Some("write `accessibility`"));
    assert!(misspelt.is_valid());

    let attribute = judge(r#" our:checked="true">"#);
    assert_eq!(codes(attribute.diagnostics()), ["undeclared-extension"]);

    let known_or_foreign = judge(r#"><our:accessibility certified="1"/><ex:note ex:by="me"/>"#);
    assert_eq!(codes(known_or_foreign.diagnostics()), [""; 0]);
}

#[test]
fn each_record_of_a_harvest_or_a_package_is_judged() {
    let extended = record("<general><ex:note/></general>");
    let ims = r#"<lom xmlns="http://www.imsglobal.org/xsd/imsmd_v1p2"/>"#;
    let cartridge = r#"<lom xmlns="http://ltsc.ieee.org/xsd/imsccv1p1/LOM/manifest"/>"#;
    let harvest = format!("<list>{}{extended}{ims}{cartridge}</list>", record(""));

    let checker = Checker::new().schema(strict::validator());
    for input in [
        harvest.clone().into_bytes(),
        package(&[("m.xml", &harvest)]),
    ] {
        let verdicts = Vec::from_iter(checker.records(input).iter().map(|it| it.outcome.verdict()));
        use Verdict::{Invalid, Valid};
        assert_eq!(verdicts, [Valid, Invalid, Invalid, Valid]);
    }
}

#[test]
fn a_profile_may_be_in_a_namespace_of_common_cartridge() {
    let namespace = "http://ltsc.ieee.org/xsd/imsccv1p1/LOM/resource";
    let schema = format!(
        r#"<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{namespace}"
                   elementFormDefault="qualified">
             <element name="lom"><complexType><sequence>
               <element name="technical"><complexType><sequence>
                 <element name="format" type="string"/>
               </sequence></complexType></element>
             </sequence></complexType></element>
           </schema>"#
    );
    let folder = folder(&[("p.xsd", &schema)]);
    let compiled = Config::new()
        .schema(folder.path().join("p.xsd"))
        .load()
        .unwrap();
    let checker = Checker::new().schema(compiled.validator());

    let good = format!(
        r#"<lom xmlns="{namespace}"><technical><format>text/html</format></technical></lom>"#
    );
    assert_eq!(checker.validate(&good).verdict(), Verdict::Valid);
    let bad = checker.validate(replace(&good, &[("text/html", "page")]));
    assert_eq!(codes(bad.diagnostics()), ["media-type"]);
}

#[test]
fn the_root_type_of_a_profile_stands_for_its_schema() {
    let twice = record("<general><title/><title/><language>?</language></general>");
    let judgement = Checker::new().with::<loose::Lom>().validate(twice);
    assert_eq!(errors(&judgement).len(), 1, "{judgement}");

    let status = "<lifeCycle><status><source>Ours</source><value>old</value></status></lifeCycle>";
    let judgement = Checker::new()
        .with::<strict::Lom>()
        .validate(record(status));
    assert_eq!(judgement.verdict(), Verdict::Invalid);
}
