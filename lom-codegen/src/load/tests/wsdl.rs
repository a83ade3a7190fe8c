//! Schemas inside WSDL documents.

use crate::diagnostics::code;
use crate::load::testing::Expected::{Error, Valid, Warning};
use crate::load::testing::Fixture;
use crate::resolve::resolve;

/// Loads and resolves `service.wsdl`, whose content is `$1`. It gives the namespace of each schema.
fn service() -> Fixture<Vec<String>> {
    let wsdl = |content: &str| {
        format!(
            "<definitions xmlns='http://schemas.xmlsoap.org/wsdl/' targetNamespace='urn:t'
                 xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:t='urn:t' xmlns:o='urn:o'>
               {content}<portType name='port'><types><xs:schema/></types></portType>
             </definitions>"
        )
    };
    let mut fixture = Fixture::new(
        |loaded, options, reporter| {
            resolve(loaded, options.limits, reporter);
            loaded
                .documents
                .iter()
                .map(|document| document.namespace.clone())
                .collect()
        },
        "targetNamespace='urn:main'",
        "",
    );
    fixture.options.schemas = vec!["service.wsdl".into()];
    fixture
        .file("service.wsdl", &wsdl("$1"))
        .file(
            "parts/other.wsdl",
            &wsdl(&format!(
                "<import location='../service.wsdl'/><types>{OTHER}</types>"
            )),
        )
        .file(
            "two.wsdl",
            "<description xmlns='http://www.w3.org/ns/wsdl'><types>
               <import xmlns='http://www.w3.org/2001/XMLSchema' schemaLocation='main.xsd'/>
             </types></description>",
        )
}

const OTHER: &str = "<xs:schema targetNamespace='urn:o'><xs:complexType name='party'/></xs:schema>";

const OWN: &str = "<xs:schema targetNamespace='urn:t'>
    <xs:import namespace='urn:o'/><xs:element name='order' type='o:party'/></xs:schema>";

#[test]
fn the_schemas_use_the_prefixes_around_them_and_each_other() {
    let second = "<xs:schema targetNamespace='urn:t'><xs:element name='reply' substitutionGroup='t:order'/></xs:schema>";
    let types = format!("<types><documentation/>{OTHER}{OWN}{second}</types>");
    assert_eq!(service().compile(&[&types]), ["urn:t", "urn:t", "urn:o"]);
}

#[test]
fn imports_are_followed_in_both_versions() {
    let content = format!(
        "<import location='parts/other.wsdl'/><import location='two.wsdl'/><types>{OWN}</types>"
    );
    assert_eq!(
        service().compile(&[&content]),
        ["urn:t", "urn:o", "urn:main"]
    );
}

#[test]
fn what_cannot_be_used_is_reported() {
    let with_types = |content: &str| format!("{content}<types>{OTHER}</types>");
    service().assert(&[
        ([&with_types("<message name='m'/>")], Valid),
        (
            ["<types/>"],
            Error(code::SYNTAX, "has no schema in `types`"),
        ),
        (
            [&with_types("<import location='none.wsdl'/>")],
            Error(code::IO, "cannot read"),
        ),
        (
            [&with_types(
                "<import location='https://example.org/a.wsdl'/>",
            )],
            Warning(code::IO, "is remote"),
        ),
        (
            [&with_types("<types><o:grammar/></types>")],
            Warning(code::SYNTAX, "`grammar` in"),
        ),
        (
            ["<types><xs:schema><xs:element/></xs:schema></types>"],
            Error(code::SYNTAX, "`name`"),
        ),
        (
            ["<types><xs:schema><xs:include schemaLocation='two.wsdl'/></xs:schema></types>"],
            Error(code::SYNTAX, "is WSDL, which a schema cannot include"),
        ),
    ]);
}
