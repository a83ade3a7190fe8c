//! What the compiler says of faulty schemas, and the options of the generator.

use lom_codegen::{Composite, Config, Error, Generated, Mapping};
use lom_tests::{folder, replace, repository, schema};
use std::fs;

/// Calls `run` with the configuration for a schema that has this content.
fn with_schema<T>(content: &str, run: impl FnOnce(Config) -> T) -> T {
    let folder = folder(&[("a.xsd", &schema(content))]);
    run(Config::new().schema(folder.path().join("a.xsd")))
}

#[track_caller]
fn refusal(content: &str) -> Error {
    with_schema(content, |config| config.generate()).unwrap_err()
}

/// Returns the declaration of an element `e` whose complex type has this content.
fn element(content: &str) -> String {
    format!("<xs:element name='e'><xs:complexType>{content}</xs:complexType></xs:element>")
}

/// Returns the declaration of an element `e` that holds a sequence of these particles.
fn sequence(particles: &str) -> String {
    element(&format!("<xs:sequence>{particles}</xs:sequence>"))
}

/// Returns the definition of a simple type `s` that restricts `base` by these facets.
fn simple_type(base: &str, facets: &str) -> String {
    let restriction = format!("<xs:restriction base='{base}'>{facets}</xs:restriction>");
    format!("<xs:simpleType name='s'>{restriction}</xs:simpleType>")
}

/// Asserts that a schema's first error has this code and is on the line of the content.
#[track_caller]
fn assert_refused(content: &str, code: &str) -> Error {
    let error = refusal(content);
    let first = &error.diagnostics()[0].diagnostic;
    assert_eq!(first.code, code, "{error}");
    assert_eq!(first.line, 2, "{error}");
    error
}

#[test]
fn each_kind_of_fault_has_its_code_and_its_line() {
    assert_refused("<xs:element nam='a'/>", "schema-syntax");
    assert_refused(&element("<xs:assert test='true()'/>"), "xsd-1-1");
    assert_refused("<xs:element name='a' type='b'/>", "unresolved");
    assert_refused("<xs:include schemaLocation='gone.xsd'/>", "io");
    assert_refused(&simple_type("s", ""), "circular-definition");

    let length = simple_type("xs:int", "<xs:length value='1'/>");
    assert_refused(&length, "invalid-facet");
    let flag = simple_type("xs:string", "<xs:pattern value='(?i)a'/>");
    assert_refused(&flag, "invalid-pattern");
    let huge = simple_type("xs:string", "<xs:pattern value='((a{1000}){1000}){1000}'/>");
    assert_refused(&huge, "limit");

    let default = "<xs:element name='a' type='xs:int' default='x'/>";
    assert_refused(default, "invalid-declaration");
    let new_attribute = "\
        <xs:complexType name='b'/>\
        <xs:complexType name='d'><xs:complexContent>\
          <xs:restriction base='b'><xs:attribute name='a'/></xs:restriction>\
        </xs:complexContent></xs:complexType>";
    assert_refused(new_attribute, "invalid-restriction");
}

#[test]
fn a_conflict_shows_both_places() {
    let twice = "<xs:element name='a'/><xs:element name='a'/>";
    let ambiguous = sequence("<xs:element name='a' minOccurs='0'/><xs:element name='a'/>");
    let two_types = sequence("<xs:element name='a' type='xs:int'/><xs:element name='a'/>");
    for (content, code) in [
        (twice, "duplicate-definition"),
        (&ambiguous, "ambiguous-content"),
        (&two_types, "inconsistent-declarations"),
    ] {
        let error = assert_refused(content, code);
        assert!(!error.diagnostics()[0].related.is_empty(), "{error}");
    }
}

#[test]
fn every_fault_is_given_with_its_include_chain_and_earlier_output_stays() {
    let main = schema(r"<xs:include schemaLocation='sub\b%20c.xsd'/>");
    let included = schema(
        "<xs:element name='a' type='xs:strng'/>\n\
         <xs:element name='b' type='gone'/>",
    );
    let folder = folder(&[
        ("a.xsd", &main),
        ("sub/b c.xsd", &included),
        ("a.rs", "// from before"),
    ]);
    let error = Config::new()
        .schema(folder.path().join("a.xsd"))
        .out_dir(folder.path())
        .compile()
        .unwrap_err();

    let mut lines = Vec::new();
    for fault in error.diagnostics() {
        lines.push(fault.diagnostic.line);
        let (_, include_line) = &fault.chain[0];
        assert_eq!(*include_line, 2);
    }
    assert_eq!(lines, [2, 3]);
    assert!(error.to_string().contains("string"), "{error}");

    let output = fs::read_to_string(folder.path().join("a.rs")).unwrap();
    assert_eq!(output, "// from before");
}

#[test]
fn a_remote_location_needs_a_mapping_and_is_told_which() {
    let main = schema("<xs:include schemaLocation='http://example.org/b.xsd'/>");
    let catalog = "
        <catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>
          <uri name='http://example.org/b.xsd' uri='b.xsd'/>
        </catalog>";
    let folder = folder(&[
        ("a.xsd", &main),
        ("b.xsd", &schema("<xs:element name='b'/>")),
        ("catalog.xml", catalog),
    ]);

    let config = Config::new().schema(folder.path().join("a.xsd"));
    let error = config.load().unwrap_err().to_string();
    let entry = r#"<uri name="http://example.org/b.xsd""#;
    assert!(error.contains(entry), "{error}");

    let config = config.catalog(folder.path().join("catalog.xml"));
    assert!(config.load().unwrap().validate("<b/>").is_valid());
}

#[test]
fn an_element_wins_over_a_wildcard_only_when_asked() {
    let content = sequence(
        "<xs:element name='a' type='xs:int' minOccurs='0'/>
         <xs:any processContents='skip' minOccurs='0'/>",
    );
    assert!(refusal(&content).to_string().contains("--prefer-elements"));

    let compiled = with_schema(&content, |config| config.prefer_elements(true).load()).unwrap();
    assert!(compiled.validate("<e><b>x</b></e>").is_valid());
    assert!(!compiled.validate("<e><a>x</a></e>").is_valid());
}

#[test]
fn an_empty_choice_in_a_sequence_is_absent() {
    let content = sequence("<xs:element name='a'/><xs:choice/>");
    let compiled = with_schema(&content, |config| config.load()).unwrap();
    assert!(compiled.validate("<e><a/></e>").is_valid());
    assert!(!compiled.validate("<e/>").is_valid());
}

#[test]
fn large_counts_are_counted_and_not_copied() {
    let content = element(
        "<xs:sequence minOccurs='2' maxOccurs='4000000000'>
           <xs:element name='a' minOccurs='3' maxOccurs='4000000000'/>
         </xs:sequence>",
    );
    let generated = with_schema(&content, |config| config.generate()).unwrap();
    assert!(generated.code.lines().count() < 400);

    let compiled = with_schema(&content, |config| config.load()).unwrap();
    for (count, is_valid) in [(5, false), (6, true), (5000, true)] {
        let report = compiled.validate(format!("<e>{}</e>", "<a/>".repeat(count)));
        assert_eq!(report.is_valid(), is_valid, "{count} children");
    }
}

#[test]
fn options_rename_and_decorate_and_a_selector_must_match() {
    let content = element("<xs:attribute name='a' type='s'/>")
        + &simple_type("xs:token", "<xs:enumeration value='x'/>");

    let generated = with_schema(&content, |config| {
        config
            .rename_type("E", "Top")
            .rename_field("E.a", "first")
            .rename_variant("S.x", "Ex")
            .type_derive("E", "Hash")
            .field_attribute("E.a", "#[deprecated]")
            .serde(true)
            .generate()
    });
    let code = generated.unwrap().code;
    for part in [
        "pub struct Top",
        "pub first: Option<S>",
        "Ex,",
        "Hash)]",
        "#[deprecated]",
        "Serialize",
    ] {
        assert!(code.contains(part), "{part} is not in {code}");
    }

    let unmatched = with_schema(&content, |config| {
        config.rename_type("Missing", "Other").generate()
    });
    let error = unmatched.unwrap_err();
    assert_eq!(error.diagnostics()[0].diagnostic.code, "invalid-option");
}

#[test]
fn each_construct_has_the_rust_that_the_manual_shows() {
    let schema = repository("tests/cases/generator/every-construct.xsd");
    for &mapping in Mapping::ALL {
        let config = Config::new().mapping(mapping).schema(&schema);
        let code = config.generate().unwrap().code;
        let types = code.split("mod binding").next().unwrap();
        insta::assert_snapshot!(format!("mapping_{mapping}"), types);
    }
}

/// Generates code for LOM's custom composite, with one more list of tokens.
fn profile_with_list(namespace: &str, name: &str) -> Generated {
    let list = replace(
        &schema(&simple_type("xs:token", "<xs:enumeration value='tour'/>")),
        &[
            ("name='s'", &format!("name='{name}'")),
            (
                "xmlns:xs",
                &format!("targetNamespace='{namespace}' xmlns:xs"),
            ),
        ],
    );
    let folder = folder(&[("v.xsd", &list)]);
    let custom = Composite::CUSTOM;
    Config::new()
        .composite(custom.vocab, custom.unique, custom.extend)
        .schema(folder.path().join("v.xsd"))
        .generate()
        .unwrap()
}

#[test]
fn a_misspelt_list_or_namespace_in_a_profile_gives_a_warning() {
    const CUSTOM: &str = "http://ltsc.ieee.org/xsd/LOM/custom";
    let helps = |namespace, name| -> Vec<String> {
        let warnings = profile_with_list(namespace, name).warnings.into_iter();
        warnings.filter_map(|found| found.diagnostic.help).collect()
    };
    assert!(helps(CUSTOM, "contextValues").is_empty());
    assert_eq!(helps(CUSTOM, "contextValue"), ["write `contextValues`"]);
    assert_eq!(
        helps("http://ltsc.ieee.org/xsd/LOM/Custom", "contextValues"),
        [format!("write the target namespace `{CUSTOM}`")]
    );
}

#[test]
fn a_profiles_namespace_does_not_take_the_name_of_loms_module() {
    let code = profile_with_list("urn:example:vocab", "tours").code;
    assert!(code.contains("<vocab::Context>"));
}
