//! The manual's recipes to require, forbid and limit an element, and the attempts that do not work.

use crate::edits::{Edit, LIMIT_KEYWORDS, NAMES, RECIPES, REQUIRE_TITLE, TYPES};
use crate::generated::recipes::{General, LangString, Lom, validate};
use crate::support::{config, starter};
use lom_codegen::Mapping;
use lom_tests::{oracle, record};

const TITLE: &str = "<title><string>Tides</string></title>";
const KEYWORD: &str = "<keyword><string>sea</string></keyword>";
const LANGUAGE: &str = "<language>en</language>";

/// Records, each with the start of its only message under the recipes, if it is invalid.
fn cases() -> Vec<(String, Option<&'static str>)> {
    let general = |children: &[&str]| format!("<general>{}</general>", children.concat());
    let cases = [
        (general(&[TITLE]), None),
        (
            general(&[KEYWORD, LANGUAGE, KEYWORD, "<ex:a/>", TITLE, KEYWORD]),
            None,
        ),
        (general(&[LANGUAGE]), Some("`general` lacks `title`")),
        (String::new(), Some("`lom` lacks `general`")),
        (
            general(&[TITLE, TITLE]),
            Some("`title` may appear only once"),
        ),
        (
            general(&[TITLE, &KEYWORD.repeat(4)]),
            Some("one `keyword` too many"),
        ),
        (
            general(&[&KEYWORD.repeat(3), TITLE, KEYWORD]),
            Some("one `keyword` too many"),
        ),
        (
            general(&[TITLE]) + "<lifeCycle><version/></lifeCycle>",
            Some("`version` is not allowed"),
        ),
    ];
    cases
        .map(|(content, message)| (record(&content), message))
        .into()
}

#[test]
fn each_recipe_gives_one_plain_message() {
    for (xml, expected) in cases() {
        let read = Lom::from_xml(&xml);
        let Some(expected) = expected else {
            assert_eq!(
                Lom::from_xml(read.as_ref().unwrap().to_xml().unwrap()),
                read
            );
            continue;
        };
        let report = read.unwrap_err();
        assert_eq!(report, validate(&xml));
        let is_expected = |only: &lom::Diagnostic| only.message.starts_with(expected);
        assert!(
            matches!(report.diagnostics(), [only] if is_expected(only)),
            "{report}"
        );
    }
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_agrees_on_the_recipes() {
    let folder = starter(RECIPES);
    let (documents, messages): (Vec<_>, Vec<_>) = cases().into_iter().unzip();
    let verdicts = oracle::xmllint(&folder.path().join("profile.xsd"), None, &documents);
    assert_eq!(
        verdicts,
        Vec::from_iter(messages.iter().map(Option::is_none))
    );
}

#[test]
fn a_required_title_is_no_option_and_each_element_has_one_field() {
    let xml = record(&format!(
        "<general>{KEYWORD}{LANGUAGE}{TITLE}{KEYWORD}{LANGUAGE}</general>"
    ));
    let General {
        title,
        keyword,
        language,
        ..
    } = Lom::from_xml(xml).unwrap().general;
    assert_eq!(title, LangString::from("Tides"));
    assert_eq!((keyword.len(), language.len()), (2, 2));

    assert_eq!(General::new("Tides").title, title);
}

#[test]
fn the_manual_has_the_recipes_as_they_are_tested() {
    let manual = include_str!("../../../docs/profiles.md");
    for (_, _, new) in [REQUIRE_TITLE, LIMIT_KEYWORDS] {
        assert!(manual.contains(new), "{new}");
    }
}

/// Returns the fields of `General` after an edit.
fn fields_after(edit: Edit<'_>) -> Vec<String> {
    let code = config(&starter(&[edit]))
        .mapping(Mapping::V2)
        .generate()
        .unwrap()
        .code;
    let (_, rest) = code.split_once("pub struct General {").unwrap();
    let lines = rest.lines().take_while(|line| *line != "}");
    let fields = lines.filter_map(|line| line.trim().strip_prefix("pub "));
    fields.map(str::to_owned).collect()
}

#[test]
fn other_forms_of_the_limit_give_one_field_too() {
    let (file, old, limit) = LIMIT_KEYWORDS;
    let bounds = r#"<xs:sequence minOccurs="0" maxOccurs="3">"#;
    let unedited = fields_after((file, old, old)).len();

    for (sequence, expected) in [
        ("<xs:sequence>", "keyword: LangString,"),
        (
            r#"<xs:sequence minOccurs="0">"#,
            "keyword: Option<LangString>,",
        ),
        (
            r#"<xs:sequence maxOccurs="unbounded">"#,
            "keyword: Vec<LangString>,",
        ),
    ] {
        let fields = fields_after((file, old, &limit.replace(bounds, sequence)));
        assert!(fields.iter().any(|field| field == expected), "{fields:?}");
        assert_eq!(fields.len(), unedited, "{fields:?}");
    }
}

#[test]
fn an_attempt_that_does_nothing_gets_a_warning() {
    let title = r#"<xs:element name="title" type="title""#;
    let coverage = r#"<xs:group ref="coverage""#;
    let (_, unique, key) = REQUIRE_TITLE;
    let cases: [(Edit<'_>, &str); 6] = [
        (
            (NAMES, unique, &key.replace("lom:title", "lom:keyword")),
            "`keyword` may repeat",
        ),
        (
            (NAMES, unique, &key.replace("lom:title", "lom:titel")),
            "there is no child `titel`",
        ),
        (
            (NAMES, title, &format!(r#"{title} minOccurs="1""#)),
            "does not require `title`",
        ),
        (
            (TYPES, coverage, &format!(r#"{coverage} minOccurs="1""#)),
            "does not require `coverage`",
        ),
        (
            (TYPES, coverage, &format!(r#"{coverage} maxOccurs="3""#)),
            "does not limit `coverage`",
        ),
        (
            (NAMES, unique, &key.replace("lom:title", "title")),
            "`title` in no namespace",
        ),
    ];
    for (edit, expected) in cases {
        let compiled = config(&starter(&[edit])).load().unwrap();
        let warnings = Vec::from_iter(compiled.warnings().iter().map(ToString::to_string));
        assert!(
            matches!(&warnings[..], [only] if only.contains(expected)),
            "{warnings:?}"
        );
    }
    assert!(
        config(&starter(RECIPES))
            .load()
            .unwrap()
            .warnings()
            .is_empty()
    );
}

#[test]
fn a_key_over_the_element_itself_says_what_to_write() {
    let (file, unique, key) = REQUIRE_TITLE;
    let folder = starter(&[(file, unique, &key.replace("/@uniqueElementName", ""))]);
    let compiled = config(&folder).load().unwrap();
    let report = compiled.validate(record(&format!("<general>{TITLE}</general>")));
    let help = report.diagnostics()[0].help.as_deref().unwrap();
    assert!(help.ends_with("`lom:title/@uniqueElementName`"), "{help}");
}

#[test]
fn an_extension_reuses_a_type_whose_child_is_required() {
    let summary = r#"<xs:import namespace="http://ltsc.ieee.org/xsd/LOM"/>
        <xs:element name="summary" type="lom:general" xmlns:lom="http://ltsc.ieee.org/xsd/LOM"/>
        <xs:element name="accessibility">"#;
    let reuse = (
        "extensions.xsd",
        r#"<xs:element name="accessibility">"#,
        summary,
    );
    let folder = starter(&[REQUIRE_TITLE, reuse]);
    let code = config(&folder)
        .mapping(Mapping::V2)
        .generate()
        .unwrap()
        .code;
    assert_eq!(code.matches("pub struct General").count(), 1);
}
