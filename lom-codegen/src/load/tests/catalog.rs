//! XML catalogs, and the chains between them.

use super::fixture::loading;
use crate::diagnostics::code::SYNTAX;
use crate::load::testing::Expected::{Error, Valid};
use crate::load::testing::{Fixture, IN_O};

fn catalog(entries: &str) -> String {
    format!("<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>")
}

/// Creates a fixture that imports `urn:o` from `urn:site/v1/o.xsd`, with the entries of its catalog
/// in the first hole. Each file that a catalog could lead to defines an element with its own name.
fn importing() -> Fixture<Vec<String>> {
    let mut fixture = loading("<import namespace='urn:o' schemaLocation='urn:site/v1/o.xsd'/>")
        .file("catalog.xml", &catalog("$1"))
        .schema("a.xsd", IN_O, "<element name='a'/>")
        .schema("b.xsd", IN_O, "<element name='b'/>")
        .schema("sub/a.xsd", IN_O, "<element name='subA'/>")
        .schema("sub/o.xsd", IN_O, "<element name='subO'/>")
        .schema("sub/v1/o.xsd", IN_O, "<element name='subV1'/>");
    fixture.options.catalogs.push("catalog.xml".into());
    fixture
}

/// Checks which element each catalog leads to. `""` means that it leads to no file.
#[track_caller]
fn assert_leads_to(fixture: &Fixture<Vec<String>>, cases: &[(&str, &str)]) {
    for (entries, expected) in cases {
        let found = fixture.compile(&[entries]).concat();
        assert_eq!(found.trim_start_matches("urn:o "), *expected, "{entries}");
    }
}

#[test]
fn each_kind_of_entry_maps_a_location() {
    assert_leads_to(&importing(), &[
        ("<uri name='urn:site/v1/o.xsd' uri='a.xsd'/>", "a"),
        ("<uri name='urn:site/v1/' uri='a.xsd'/>", ""),
        ("<uri name='urn:o' uri='a.xsd'/>", "a"),
        ("<uri name='urn:site/v1/o.xsd' uri='urn:still-remote'/>", ""),
        ("<system systemId='urn:site/v1/o.xsd' uri='a.xsd'/>", "a"),
        ("<rewriteURI uriStartString='urn:site/' rewritePrefix='sub/'/>", "subV1"),
        ("<rewriteURI uriStartString='urn:other/' rewritePrefix='sub/'/>", ""),
        ("<rewriteSystem systemIdStartString='urn:site/v1/' rewritePrefix='sub/'/>", "subO"),
        ("<uriSuffix uriSuffix='/o.xsd' uri='a.xsd'/>", "a"),
        ("<uriSuffix uriSuffix='/v1' uri='a.xsd'/>", ""),
        ("<systemSuffix systemIdSuffix='/o.xsd' uri='b.xsd'/>", "b"),
        ("<public publicId='urn:site/v1/o.xsd' uri='a.xsd'/>", ""),
    ]);
}

#[test]
fn the_strongest_then_the_longest_then_the_first_entry_wins() {
    assert_leads_to(&importing(), &[
        ("<rewriteURI uriStartString='urn:site/' rewritePrefix='sub/'/>
          <uri name='urn:site/v1/o.xsd' uri='a.xsd'/>", "a"),
        ("<uriSuffix uriSuffix='site/v1/o.xsd' uri='a.xsd'/>
          <rewriteURI uriStartString='urn:site/' rewritePrefix='sub/'/>", "subV1"),
        ("<rewriteURI uriStartString='urn:site/' rewritePrefix='sub/'/>
          <rewriteURI uriStartString='urn:site/v1/' rewritePrefix='sub/'/>", "subO"),
        ("<uri name='urn:site/v1/o.xsd' uri='b.xsd'/>
          <uri name='urn:site/v1/o.xsd' uri='a.xsd'/>", "b"),
        ("<uri name='urn:o' uri='b.xsd'/><uri name='urn:site/v1/o.xsd' uri='a.xsd'/>", "a"),
    ]);
}

#[test]
fn a_location_that_is_mapped_directly_outranks_the_catalogs() {
    let mut fixture = importing();
    fixture.options.mappings.push(crate::load::LocationMapping {
        location: "urn:site/v1/o.xsd".into(),
        path: "b.xsd".into(),
    });
    assert_leads_to(&fixture, &[("<uri name='urn:site/v1/o.xsd' uri='a.xsd'/>", "b")]);
}

#[test]
fn xml_base_applies_inside_its_element() {
    assert_leads_to(&importing(), &[
        ("<uri xml:base='sub/' name='urn:o' uri='a.xsd'/>", "subA"),
        ("<group xml:base='sub/file.xml'><uri name='urn:o' uri='a.xsd'/></group>", "subA"),
        ("<group xml:base='sub/'/><uri name='urn:o' uri='a.xsd'/>", "a"),
    ]);
}

#[test]
fn catalogs_lead_on_to_other_catalogs() {
    let to = |file| catalog(&format!("<uri name='urn:site/v1/o.xsd' uri='{file}'/>"));
    let fixture = importing()
        .file("sub/to-a.xml", &to("a.xsd"))
        .file("to-b.xml", &to("b.xsd"))
        .file("via.xml", &catalog("<nextCatalog catalog='sub/to-a.xml'/>"))
        .file("back.xml", &catalog("<nextCatalog catalog='catalog.xml'/>"));
    assert_leads_to(&fixture, &[
        // An entry is relative to the catalog that holds it.
        ("<nextCatalog catalog='sub/to-a.xml'/>", "subA"),
        ("<nextCatalog catalog='via.xml'/>", "subA"),
        // A catalog's own entries come first, and then each chain in turn, to its end.
        ("<nextCatalog catalog='to-b.xml'/><uri name='urn:site/v1/o.xsd' uri='a.xsd'/>", "a"),
        ("<nextCatalog catalog='to-b.xml'/><nextCatalog catalog='via.xml'/>", "b"),
        ("<nextCatalog catalog='via.xml'/><nextCatalog catalog='to-b.xml'/>", "subA"),
        ("<nextCatalog catalog='back.xml'/><nextCatalog catalog='to-b.xml'/>", "b"),
        ("<nextCatalog catalog='urn:remote'/>", ""),
        ("<delegateURI uriStartString='urn:site/' catalog='to-b.xml'/>", "b"),
        ("<delegateSystem systemIdStartString='urn:site/' catalog='to-b.xml'/>", "b"),
    ]);
}

#[test]
fn faults_in_a_catalog_are_reported() {
    importing().file("page.xml", "<html/>").assert(&[
        (["<note xmlns='urn:notes'/>"], Valid),
        (["<uri name='urn:o'/>"], Error(SYNTAX, "`uri` lacks the attribute `uri`")),
        (["<nextCatalog/>"], Error(SYNTAX, "lacks the attribute `catalog`")),
        (["<url/><url/>"], Error(SYNTAX, "`url` is not allowed here")),
        (["<nextCatalog catalog='page.xml'/>"], Error(SYNTAX, "`html` is not allowed here")),
    ]);
}
