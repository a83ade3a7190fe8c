//! What the compiler says of faulty schemas, and the options of the generator.

use lom_codegen::{Config, Error};
use lom_tests::{folder, schema};

/// Compiles the first of some files.
fn with<T>(files: &[(&str, &str)], run: impl FnOnce(Config) -> T) -> T {
    run(Config::new().schema(folder(files).path().join(files[0].0)))
}

fn refusal(content: &str) -> Error {
    with(&[("a.xsd", &schema(content))], |config| {
        config.generate().unwrap_err()
    })
}

fn element(model: &str) -> String {
    format!("<xs:element name='e'><xs:complexType>{model}</xs:complexType></xs:element>")
}

fn simple(base: &str, facets: &str) -> String {
    format!(
        "<xs:simpleType name='s'><xs:restriction base='{base}'>{facets}</xs:restriction></xs:simpleType>"
    )
}

#[test]
fn each_kind_of_fault_has_its_code_and_its_line() {
    let restricted = "<xs:complexType name='b'/><xs:complexType name='d'><xs:complexContent><xs:restriction base='b'>\
                      <xs:attribute name='a'/></xs:restriction></xs:complexContent></xs:complexType>";
    for (content, code, places) in [
        ("<xs:element nam='a'/>".into(), "schema-syntax", 1),
        (element("<xs:assert test='true()'/>"), "xsd-1-1", 1),
        ("<xs:element name='a' type='b'/>".into(), "unresolved", 1),
        (
            "<xs:element name='a'/><xs:element name='a'/>".into(),
            "duplicate-definition",
            2,
        ),
        (simple("s", ""), "circular-definition", 1),
        (
            simple("xs:int", "<xs:length value='1'/>"),
            "invalid-facet",
            1,
        ),
        (
            simple("xs:string", "<xs:pattern value='(?i)a'/>"),
            "invalid-pattern",
            1,
        ),
        (
            "<xs:element name='a' type='xs:int' default='x'/>".into(),
            "invalid-declaration",
            1,
        ),
        (restricted.into(), "invalid-restriction", 1),
        (
            element(
                "<xs:sequence><xs:element name='a' minOccurs='0'/><xs:element name='a'/></xs:sequence>",
            ),
            "ambiguous-content",
            2,
        ),
        (
            element(
                "<xs:sequence><xs:element name='a' type='xs:int'/><xs:element name='a'/></xs:sequence>",
            ),
            "inconsistent-declarations",
            2,
        ),
        ("<xs:include schemaLocation='gone.xsd'/>".into(), "io", 1),
        (
            simple("xs:string", "<xs:pattern value='((a{1000}){1000}){1000}'/>"),
            "limit",
            1,
        ),
    ] {
        let error = refusal(&content);
        let first = &error.diagnostics()[0];
        assert!(
            first.diagnostic.code == code
                && first.diagnostic.line == 2
                && first.related.len() + 1 >= places,
            "{code}: {error}"
        );
    }
}

#[test]
fn every_fault_is_given_with_its_include_chain_and_earlier_output_stays() {
    let files = folder(&[
        (
            "a.xsd",
            &schema("<xs:include schemaLocation='sub\\b%20c.xsd'/>"),
        ),
        (
            "sub/b c.xsd",
            &schema("<xs:element name='a' type='xs:strng'/>\n<xs:element name='b' type='gone'/>"),
        ),
        ("a.rs", "// from before"),
    ]);
    let error = Config::new()
        .schema(files.path().join("a.xsd"))
        .out_dir(files.path())
        .compile()
        .unwrap_err();
    let places: Vec<_> = error
        .diagnostics()
        .iter()
        .map(|fault| (fault.diagnostic.line, fault.chain[0].1))
        .collect();
    assert_eq!(places, [(2, 2), (3, 2)]);
    assert!(error.to_string().contains("string"), "{error}");
    assert_eq!(
        std::fs::read_to_string(files.path().join("a.rs")).unwrap(),
        "// from before"
    );
}

#[test]
fn a_remote_location_needs_a_mapping_and_is_told_which() {
    let (own, theirs) = (
        schema("<xs:include schemaLocation='http://example.org/b.xsd'/>"),
        schema("<xs:element name='b'/>"),
    );
    let catalog = "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'><uri name='http://example.org/b.xsd' uri='b.xsd'/></catalog>";
    let files = folder(&[
        ("a.xsd", &own),
        ("b.xsd", &theirs),
        ("catalog.xml", catalog),
    ]);
    let config = Config::new().schema(files.path().join("a.xsd"));
    assert!(
        config
            .load()
            .unwrap_err()
            .to_string()
            .contains("<uri name=\"http://example.org/b.xsd\"")
    );
    assert!(
        config
            .catalog(files.path().join("catalog.xml"))
            .load()
            .unwrap()
            .validate("<b/>")
            .is_valid()
    );
}

#[test]
fn an_element_wins_over_a_wildcard_only_when_asked() {
    let content = element(
        "<xs:sequence><xs:element name='a' type='xs:int' minOccurs='0'/><xs:any processContents='skip' minOccurs='0'/></xs:sequence>",
    );
    assert!(refusal(&content).to_string().contains("--prefer-elements"));
    let compiled = with(&[("a.xsd", &schema(&content))], |config| {
        config.prefer_elements(true).load().unwrap()
    });
    assert!(
        compiled.validate("<e><b>x</b></e>").is_valid()
            && !compiled.validate("<e><a>x</a></e>").is_valid()
    );
}

#[test]
fn an_empty_choice_in_a_sequence_is_absent() {
    let content = element("<xs:sequence><xs:element name='a'/><xs:choice/></xs:sequence>");
    let compiled = with(&[("a.xsd", &schema(&content))], |config| {
        config.load().unwrap()
    });
    assert!(compiled.validate("<e><a/></e>").is_valid() && !compiled.validate("<e/>").is_valid());
}

#[test]
fn large_counts_are_counted_and_not_copied() {
    let content = element(
        "<xs:sequence minOccurs='2' maxOccurs='4000000000'><xs:element name='a' minOccurs='3' maxOccurs='4000000000'/></xs:sequence>",
    );
    with(&[("a.xsd", &schema(&content))], |config| {
        assert!(config.generate().unwrap().code.lines().count() < 400);
        let compiled = config.load().unwrap();
        assert_eq!(
            [5, 6, 5000].map(|count| compiled
                .validate(format!("<e>{}</e>", "<a/>".repeat(count)))
                .is_valid()),
            [false, true, true]
        );
    });
}

#[test]
fn options_rename_and_decorate_and_a_selector_must_match() {
    let content = element("<xs:attribute name='a' type='s'/>")
        + &simple("xs:token", "<xs:enumeration value='x'/>");
    with(&[("a.xsd", &schema(&content))], |config| {
        let edited = config
            .clone()
            .rename_type("E", "Top")
            .rename_field("E.a", "first")
            .rename_variant("S.x", "Ex");
        let code = edited
            .type_derive("E", "Hash")
            .field_attribute("E.a", "#[deprecated]")
            .serde(true)
            .generate()
            .unwrap()
            .code;
        assert!(
            [
                "pub struct Top",
                "pub first: Option<S>",
                "Ex,",
                "Hash)]",
                "#[deprecated]",
                "Serialize"
            ]
            .iter()
            .all(|part| code.contains(part)),
            "{code}"
        );
        assert_eq!(
            config
                .rename_type("Missing", "Other")
                .generate()
                .unwrap_err()
                .diagnostics()[0]
                .diagnostic
                .code,
            "invalid-option"
        );
    });
}

#[test]
fn each_construct_has_the_rust_that_the_manual_shows() {
    let code = Config::new()
        .schema(lom_tests::repository(
            "tests/cases/generator/every-construct.xsd",
        ))
        .generate()
        .unwrap()
        .code;
    insta::assert_snapshot!(code.split("mod binding").next().unwrap());
}

#[test]
fn a_profiles_files_are_warned_of_slips_and_take_no_names_of_loms() {
    let list = |namespace: &str, name: &str| {
        let text = schema(&simple("xs:token", "<xs:enumeration value='tour'/>"))
            .replace("'s'", &format!("'{name}'"));
        let files = folder(&[(
            "v.xsd",
            &text.replacen('>', &format!(" targetNamespace='{namespace}'>"), 1),
        )]);
        let lom_codegen::Composite {
            vocab,
            unique,
            extend,
        } = lom_codegen::Composite::CUSTOM;
        Config::new()
            .composite(vocab, unique, extend)
            .schema(files.path().join("v.xsd"))
            .generate()
            .unwrap()
    };
    let helps = |namespace, name| {
        list(namespace, name)
            .warnings
            .into_iter()
            .filter_map(|warning| warning.diagnostic.help)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        helps("http://ltsc.ieee.org/xsd/LOM/custom", "contextValues"),
        [""; 0]
    );
    assert_eq!(
        helps("http://ltsc.ieee.org/xsd/LOM/custom", "contextValue"),
        ["write `contextValues`"]
    );
    assert_eq!(
        helps("http://ltsc.ieee.org/xsd/LOM/Custom", "contextValues"),
        ["write the target namespace `http://ltsc.ieee.org/xsd/LOM/custom`"]
    );
    assert!(
        list("urn:example:vocab", "tours")
            .code
            .contains("<vocab::Context>")
    );
}
