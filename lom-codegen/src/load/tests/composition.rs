//! Includes and imports.

use super::fixture::loading;
use crate::diagnostics::code::{DUPLICATE, IO, NAMESPACE, SYNTAX};
use crate::load::options::Bundle;
use crate::load::testing::Expected::{Error, Valid, Warning};
use crate::load::testing::{IN_O, IN_T};
use lom_runtime::Code;

#[test]
fn an_included_file_has_the_same_namespace_or_none() {
    loading("<$1 schemaLocation='part.xsd'/>").schema("part.xsd", "$2", "").assert(&[
        (["include", IN_T], Valid),
        (["include", ""], Valid),
        (["include", IN_O], Error(NAMESPACE, "use `xs:import`")),
        (["redefine", IN_T], Valid),
        (["redefine", IN_O], Error(NAMESPACE, "is for namespace `urn:o`")),
    ]);
}

#[test]
fn an_included_file_must_be_a_readable_schema() {
    loading("<include schemaLocation='$1'/>")
        .schema("part.xsd", IN_T, "")
        .file("page.xml", "<html/>")
        .assert(&[
            (["part.xsd"], Valid),
            (["main.xsd"], Valid),
            (["missing.xsd"], Error(IO, "cannot read")),
            (["urn:remote"], Error(IO, "is remote, and no catalog maps it")),
            (["page.xml"], Error(SYNTAX, "its root is `html`")),
        ]);
}

#[test]
fn a_chameleon_is_a_document_of_each_namespace_that_includes_it() {
    let include = "<include schemaLocation='chameleon.xsd'/>";
    let import = "<import namespace='urn:o' schemaLocation='other.xsd'/>";
    let fixture = loading(&format!("{include}{include}{import}"))
        .schema("other.xsd", IN_O, include)
        .schema("chameleon.xsd", "", "<element name='e'/>");
    assert_eq!(fixture.compile(&[]), ["urn:t e", "urn:o e"]);
}

#[test]
fn copies_of_a_file_are_one_document() {
    let fixture = loading("<include schemaLocation='a.xsd'/><include schemaLocation='b/a.xsd'/>")
        .schema("a.xsd", IN_T, "<element name='e'/>")
        .schema("b/a.xsd", IN_T, "<element name='e'/>");
    assert_eq!(fixture.compile(&[]), ["urn:t e"]);
}

#[test]
fn includes_nest_only_to_the_depth_limit() {
    let mut fixture = loading("<include schemaLocation='$1'/>")
        .schema("outer.xsd", IN_T, "<include schemaLocation='inner.xsd'/>")
        .schema("inner.xsd", IN_T, "");
    fixture.options.limits.depth = 1;
    fixture.assert(&[
        (["inner.xsd"], Valid),
        (["outer.xsd"], Error(Code::LIMIT, "--max-schema-depth")),
    ]);
}

#[test]
fn an_import_names_another_namespace_and_its_file_has_that() {
    loading("<import $1/>")
        .schema("other.xsd", IN_O, "")
        .schema("none.xsd", "", "")
        .assert(&[
            (["namespace='urn:o' schemaLocation='other.xsd'"], Valid),
            (["schemaLocation='none.xsd'"], Valid),
            (["namespace='urn:t'"], Error(NAMESPACE, "cannot import its own namespace")),
            (["namespace=''"], Error(NAMESPACE, "cannot import an empty namespace name")),
            (["namespace='urn:x' schemaLocation='other.xsd'"], Error(NAMESPACE, "is imported for")),
            (["namespace='urn:o' schemaLocation='none.xsd'"], Error(NAMESPACE, "no namespace")),
            // The location is only a hint.
            (["namespace='urn:o' schemaLocation='missing.xsd'"], Valid),
            (["namespace='urn:o' schemaLocation='moved/other.xsd'"], Warning(IO, "is used")),
        ]);
}

#[test]
fn a_second_import_of_a_namespace_may_add_names_but_not_repeat_them() {
    loading(
        "<import namespace='urn:o' schemaLocation='first.xsd'/>
         <import namespace='urn:o' schemaLocation='second.xsd'/>",
    )
    .schema("first.xsd", IN_O, "<complexType name='a'/>")
    .schema("second.xsd", IN_O, "$1")
    .schema("part.xsd", IN_O, "<complexType name='a' mixed='true'/>")
    .assert(&[
        (["<complexType name='b'/>"], Valid),
        (["<element name='a'/>"], Valid),
        (["<include schemaLocation='first.xsd'/>"], Valid),
        (["<simpleType name='a'><list itemType='int'/></simpleType>"],
            Warning(DUPLICATE, "second.xsd is not used")),
        (["<include schemaLocation='part.xsd'/>"], Warning(DUPLICATE, "second.xsd is not used")),
    ]);
}

#[test]
fn the_xml_attributes_are_loaded_only_if_they_are_used() {
    let fixture = loading("<attributeGroup name='g'>$1</attributeGroup>");
    let lang = "http://www.w3.org/XML/1998/namespace lang".to_owned();
    assert!(fixture.compile(&["<attribute ref='xml:lang'/>"]).contains(&lang));
    assert!(!fixture.compile(&["<attribute name='lang'/>"]).contains(&lang));
}

#[test]
fn a_bundle_comes_first_and_stands_for_the_files_of_its_namespace() {
    let import = "<import namespace='urn:o' schemaLocation='o.xsd'/>";
    let mut fixture = loading(&format!("{import}<element name='e'/>"))
        .schema("o.xsd", IN_O, "<element name='fromFile'/>");
    fixture.options.bundle = Some(Bundle {
        root_name: "root.xsd",
        root_text: "<schema xmlns='http://www.w3.org/2001/XMLSchema' targetNamespace='urn:o'>
                      <include schemaLocation='parts/a.xsd'/>
                    </schema>".into(),
        files: &[(
            "parts/a.xsd",
            "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='bundled'/></schema>",
        )],
    });
    assert_eq!(fixture.compile(&[]), ["urn:o bundled", "urn:t e"]);
}
