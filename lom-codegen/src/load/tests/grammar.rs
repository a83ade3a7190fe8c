//! The schema for schemas, and the constructs of XSD 1.1.

use super::fixture::loading;
use crate::diagnostics::Reporter;
use crate::diagnostics::code::{DUPLICATE, SYNTAX, XSD_1_1};
use crate::load::document::Loaded;
use crate::load::options::Options;
use crate::load::testing::Expected::{Error, Valid};
use crate::load::testing::{Fixture, IN_T};

#[test]
fn children_come_in_the_order_of_the_grammar() {
    loading("<complexType name='T'>$1</complexType>").assert(&[
        (["<annotation/><sequence/><attribute name='a'/><anyAttribute/>"], Valid),
        (["<attribute name='a'/><attribute name='b'/>"], Valid),
        (["<sequence/><annotation/>"], Error(SYNTAX, "`annotation` is not allowed here")),
        (["<sequence/><choice/>"], Error(SYNTAX, "expected `xs:attribute`, `xs:attributeGroup`")),
        (["<anyAttribute/><anyAttribute/>"], Error(SYNTAX, "expected nothing more")),
        (["<simpleContent><extension base='int'/></simpleContent><anyAttribute/>"],
            Error(SYNTAX, "expected nothing more")),
        (["<simpleContent/>"], Error(SYNTAX, "lacks `xs:restriction` or `xs:extension`")),
        (["<sequense/>"], Error(SYNTAX, "write `sequence`")),
        (["<t:sequence/>"], Error(SYNTAX, "it is in namespace `urn:t`")),
        (["words"], Error(SYNTAX, "text is not allowed")),
        (["<annotation><appinfo>words <t:any/></appinfo></annotation>"], Valid),
    ]);
    loading("<element name='e'><key name='k'>$1</key></element>").assert(&[
        (["<selector xpath='a'/><field xpath='b'/><field xpath='c'/>"], Valid),
        (["<selector xpath='a'/>"], Error(SYNTAX, "lacks `xs:field`")),
        (["<field xpath='b'/>"], Error(SYNTAX, "expected `xs:annotation` or `xs:selector`")),
    ]);
}

#[test]
fn attributes_depend_on_the_place_of_their_element() {
    loading("$1").assert(&[
        (["<element name='e' abstract='true' t:note='x'/>"], Valid),
        (["<element/>"], Error(SYNTAX, "lacks the attribute `name`")),
        (["<element nme='e'/>"], Error(SYNTAX, "write `name`")),
        (["<element name='e' minOccurs='0'/>"], Error(SYNTAX, "`minOccurs` is not allowed")),
        (["<attribute name='a' use='required'/>"], Error(SYNTAX, "`use` is not allowed")),
        (["<group name='g'><all minOccurs='0'/></group>"], Error(SYNTAX, "is not allowed")),
        (["<group name='g'><choice minOccurs='0'/></group>"], Error(SYNTAX, "is not allowed")),
        (["<element name='e'><complexType name='T'/></element>"], Error(SYNTAX, "not allowed")),
        (["<element name='e' id='a'/><element name='f' id='b'/>"], Valid),
        (["<element name='e' id='a'/><element name='f' id='a'/>"], Error(DUPLICATE, "used twice")),
    ]);
}

#[test]
fn attribute_values_have_their_forms() {
    loading("<group name='g'><choice>$1</choice></group>").assert(&[
        (["<element name=' e ' maxOccurs='unbounded' block='#all'/>"], Valid),
        (["<element name='t:e'/>"], Error(SYNTAX, "`name`")),
        (["<element name='e' type='unbound:T'/>"], Error(SYNTAX, "`type`")),
        (["<element name='e' nillable='yes'/>"], Error(SYNTAX, "`nillable`")),
        (["<element name='e' minOccurs='-1'/>"], Error(SYNTAX, "`minOccurs`")),
        (["<element name='e' maxOccurs='unbound'/>"], Error(SYNTAX, "write `unbounded`")),
        (["<element name='e' block='substitution extension'/>"], Valid),
        (["<element name='e' block='#all extension'/>"], Error(SYNTAX, "`#all` alone")),
        (["<element name='e' block='list'/>"], Error(SYNTAX, "not a valid `block`")),
        (["<any namespace='##local urn:a ##targetNamespace'/>"], Valid),
        (["<any namespace='##other urn:a'/>"], Error(SYNTAX, "`##other` alone")),
        (["<any processContents='none'/>"], Error(SYNTAX, "`strict`, `lax` or `skip`")),
    ]);
    loading("<complexType name='T' $1/>").assert(&[
        (["block='extension' final='restriction'"], Valid),
        (["block='substitution'"], Error(SYNTAX, "not a valid `block`")),
        (["final='list'"], Error(SYNTAX, "not a valid `final`")),
    ]);
}

#[test]
fn hints_to_the_generator_are_checked() {
    loading("<element name='e' xmlns:g='urn:lom-rs:codegen' $1/>").assert(&[
        (["g:name='Entry'"], Valid),
        (["g:name='two words'"], Error(SYNTAX, "`g:name`")),
        (["g:rename='Entry'"], Error(SYNTAX, "is no hint to the generator")),
    ]);
}

#[test]
fn constructs_of_xsd_1_1_are_named() {
    loading("<complexType name='T'>$1</complexType>").assert(&[
        (["<assert test='true()'/>"], Error(XSD_1_1, "`xs:assert` is XSD 1.1")),
        (["<all><any/></all>"], Error(XSD_1_1, "`xs:any` in `xs:all`")),
        (["<anyAttribute notNamespace='urn:a'/>"], Error(XSD_1_1, "`notNamespace`")),
        (["<attribute name='a' targetNamespace='urn:t'/>"], Error(XSD_1_1, "`targetNamespace`")),
    ]);
}

#[test]
fn conditional_inclusion_hides_what_is_not_for_xsd_1_0() {
    let fixture =
        loading("<element name='e' xmlns:vc='http://www.w3.org/2007/XMLSchema-versioning' $1/>");
    let cases = [
        ("vc:minVersion='1.0'", true),
        ("vc:minVersion='1.1'", false),
        ("vc:maxVersion='1.1'", true),
        ("vc:maxVersion='1'", false),
        ("vc:typeAvailable='int date'", true),
        ("vc:typeAvailable='int dateTimeStamp'", false),
        ("vc:typeAvailable='t:int'", false),
        ("vc:typeUnavailable='int dateTimeStamp'", true),
        ("vc:typeUnavailable='int'", false),
        ("vc:facetAvailable='pattern'", true),
        ("vc:facetAvailable='assertion'", false),
        ("vc:facetUnavailable='assertion'", true),
        ("vc:facetUnavailable='pattern'", false),
    ];
    for (condition, is_kept) in cases {
        assert_eq!(!fixture.compile(&[condition]).is_empty(), is_kept, "{condition}");
    }
}

#[test]
fn structured_documentation_gives_only_its_definition() {
    let first_doc = |loaded: &Loaded, _: &Options, _: &mut Reporter| {
        let element = &loaded.documents[0].root.children[0];
        element.annotation.doc.as_deref().map(String::from)
    };
    let content =
        "<element name='e'><annotation><documentation>$1</documentation></annotation></element>";
    let fixture = Fixture::new(first_doc, IN_T, content);
    for (documentation, expected) in [
        ("A <b>bold</b> word.", "A bold word."),
        ("<c><Kind>ABIE</Kind><Definition>A <b>bill</b>.</Definition></c>", "A bill."),
        ("<c><Kind>ABIE</Kind><Definition/></c>", "ABIE"),
    ] {
        assert_eq!(fixture.compile(&[documentation]).as_deref(), Some(expected));
    }
}
