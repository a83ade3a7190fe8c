//! How a document is laid out, and which prefixes it gets.

use crate::{in_both_mappings, instance, v1, v2};
use lom_runtime::WriteOptions;

const XSI: &str = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance""#;

fn bare() -> WriteOptions {
    WriteOptions::compact().declaration(false)
}

/// Reads a document and writes it again, and checks that this changes no value.
fn rewrite(xml: &str, options: &WriteOptions) -> Result<String, lom_runtime::Report> {
    let validator = v2::library::validator();
    let value: v2::library::Root = validator.read(xml).unwrap();
    let written = validator.write_with(&value, options)?;
    assert_eq!(v2::library::Root::from_xml(&written).unwrap(), value);
    Ok(written)
}

#[test]
fn the_indent_is_chosen_and_mixed_content_gets_none() {
    let xml = instance("library");
    let compact = xml.lines().map(str::trim).collect::<String>();
    in_both_mappings!(library, {
        let value = library::Library::from_xml(&xml).unwrap();
        let write = |options| library::validator().write_with(&value, &options).unwrap();

        assert_eq!(write(WriteOptions::new()), xml);
        assert_eq!(write(WriteOptions::compact()), compact);
        assert_eq!(
            write(WriteOptions::new().indent("\t")),
            xml.replace("  ", "\t")
        );
        let (_, without_first_line) = xml.split_once('\n').unwrap();
        assert_eq!(
            write(WriteOptions::new().declaration(false)),
            without_first_line
        );
    });
}

#[test]
fn a_chosen_prefix_takes_the_place_of_those_that_were_read() {
    let xml = "<library xmlns='urn:library' xmlns:p='urn:people'><name/>\
               <book><title/><p:author><p:name/></p:author></book></library>";
    let options = bare().prefix("lib", "urn:library").prefix("", "urn:people");
    let written = rewrite(xml, &options);
    assert_eq!(
        written.unwrap(),
        "<lib:library xmlns=\"urn:people\" xmlns:lib=\"urn:library\" xmlns:p=\"urn:people\">\
         <lib:name/><lib:book><lib:title/><author><name/></author></lib:book></lib:library>"
    );
}

#[test]
fn a_schema_location_replaces_only_that_of_its_namespace() {
    let with_hints =
        |hints: &str| format!(r#"<library xmlns="urn:library" {XSI} {hints}><name/></library>"#);
    let read = with_hints(r#"xsi:schemaLocation="urn:library old.xsd urn:a a.xsd""#);
    let options = bare()
        .schema_location("urn:library", "my schemas/new.xsd")
        .schema_location("urn:b", "b.xsd")
        .no_namespace_schema_location("plain.xsd");

    let expected = with_hints(
        "xsi:schemaLocation=\"urn:library my%20schemas/new.xsd urn:a a.xsd urn:b b.xsd\" \
         xsi:noNamespaceSchemaLocation=\"plain.xsd\"",
    );
    assert_eq!(rewrite(&read, &options).unwrap(), expected);
}

#[test]
fn an_option_that_would_break_the_document_is_refused() {
    for (options, message) in [
        (bare().indent("--"), "the indent `--` is not spaces or tabs"),
        (
            bare().prefix("1", "urn:a"),
            "the prefix `1` cannot be declared",
        ),
        (bare().prefix("a", ""), "the prefix `a` cannot be declared"),
        (
            bare().prefix("p", "urn:a"),
            "the document has the prefix `p` for",
        ),
        (
            bare().schema_location("urn:a", ""),
            "cannot be written as the schema location",
        ),
    ] {
        let report = rewrite(&instance("library"), &options).unwrap_err();
        assert!(report.to_string().contains(message), "{report}");
    }
}

#[test]
fn without_a_declaration_only_the_characters_of_xml_1_0_are_written() {
    let xml = "<?xml version='1.1'?><library xmlns='urn:library'><name>&#1;</name></library>";
    assert!(rewrite(xml, &WriteOptions::compact()).is_ok());
    assert!(rewrite(xml, &bare()).is_err());
    assert!(rewrite(&xml.replace("&#1;", "&#x85;"), &bare()).is_ok());
}

#[test]
fn mapping_2_declares_the_prefixes_of_the_schema_once() {
    let book = "<book><title/><author xmlns='urn:people'><name/></author></book>";
    let xml = format!("<library xmlns='urn:library'><name/>{book}{book}</library>");

    let book = "<book><title/><who:author><who:name/></who:author></book>";
    let root = r#"<library xmlns="urn:library" xmlns:who="urn:people">"#;
    let expected = format!("{root}<name/>{book}{book}</library>");
    assert_eq!(rewrite(&xml, &bare()).unwrap(), expected);

    let old = v1::library::Root::from_xml(&xml).unwrap();
    let written = v1::library::validator().write_with(&old, &bare());
    assert_eq!(written.unwrap(), xml.replace('\'', "\""));
}

#[test]
fn a_built_root_with_unqualified_children_gets_a_prefix() {
    let mut note = v2::unqualified::Note::from_xml(instance("unqualified")).unwrap();
    note.markup = Default::default();
    assert_eq!(
        v2::unqualified::validator()
            .write_with(&note, &bare())
            .unwrap(),
        r#"<ns1:note xmlns:ns1="urn:notes"><to>Ann</to></ns1:note>"#
    );
}
