//! How complex types derive from their bases.

use super::fixture::{child_names, complex_called, resolving, resolving_with};
use crate::diagnostics::code::{DERIVATION, FACET};
use crate::load::testing::Expected::{Error, Valid};
use crate::model::Content;

/// A type with each kind of content.
const BASES: &str = "
    <complexType name='Empty'/>
    <complexType name='Int'><simpleContent><extension base='int'/></simpleContent></complexType>
    <complexType name='Elements'><sequence><element name='a'/></sequence></complexType>
    <complexType name='All'><all><element name='a'/></all></complexType>
    <complexType name='Mixed' mixed='true'><sequence><element name='a'/></sequence></complexType>
    <complexType name='MixedAll' mixed='true'><all><element name='a'/></all></complexType>
    <complexType name='Text' mixed='true'/>";

#[test]
fn final_forbids_only_the_derivations_that_it_names() {
    resolving_with(
        "$1",
        "<complexType name='B' $2/>
         <complexType name='T'><complexContent><$3 base='t:B'/></complexContent></complexType>",
    )
    .assert(&[
        (["", "final='extension'", "extension"], Error(DERIVATION, "`B` is final for extension")),
        (["", "final='extension'", "restriction"], Valid),
        (["", "final='restriction'", "restriction"], Error(DERIVATION, "final for restriction")),
        (["", "final='restriction'", "extension"], Valid),
        (["", "final='#all'", "extension"], Error(DERIVATION, "final for extension")),
        (["", "block='#all'", "extension"], Valid),
        (["finalDefault='#all'", "", "restriction"], Error(DERIVATION, "final for restriction")),
        (["finalDefault='#all'", "final='extension'", "restriction"], Valid),
    ]);
}

#[test]
fn simple_content_needs_a_base_that_has_text() {
    const INT: &str = "<simpleType><restriction base='int'/></simpleType>";

    resolving(&format!(
        "<complexType name='T'><simpleContent><$1 base='$2'>$3</$1></simpleContent></complexType>
         {BASES}"
    ))
    .assert(&[
        (["extension", "int", ""], Valid),
        (["restriction", "int", ""], Error(DERIVATION, "can only extend it")),
        (["extension", "t:Int", ""], Valid),
        (["restriction", "t:Int", "<maxInclusive value='5'/>"], Valid),
        (["restriction", "t:Int", "<length value='5'/>"], Error(FACET, "does not apply")),
        (["extension", "t:Empty", ""], Error(DERIVATION, "does not have simple content")),
        (["restriction", "t:Text", INT], Valid),
        (["restriction", "t:Text", ""], Error(DERIVATION, "must say what the text is")),
        (["extension", "t:Text", ""], Error(DERIVATION, "does not have simple content")),
        (["restriction", "t:Mixed", INT], Error(DERIVATION, "does not have simple content")),
    ]);
}

#[test]
fn an_extension_adds_content_of_the_same_kind() {
    const MIXED: &str = "mixed='true'";
    const SEQUENCE: &str = "<sequence><element name='b'/></sequence>";
    const ALL: &str = "<all><element name='b'/></all>";

    let fixture = resolving(&format!(
        "<complexType name='T' $2>
           <complexContent><extension base='$1'>$3</extension></complexContent>
         </complexType>
         {BASES}"
    ));
    fixture.assert(&[
        (["int", "", ""], Error(DERIVATION, "needs `xs:simpleContent`")),
        (["t:Int", "", ""], Valid),
        (["t:Int", "", SEQUENCE], Error(DERIVATION, "cannot add elements")),
        (["t:Empty", MIXED, SEQUENCE], Valid),
        (["t:Elements", MIXED, SEQUENCE], Error(DERIVATION, "both be mixed, or neither")),
        (["t:Mixed", MIXED, SEQUENCE], Valid),
        (["t:Mixed", "", SEQUENCE], Error(DERIVATION, "both be mixed, or neither")),
        (["t:Mixed", "", ""], Valid),
        (["t:Empty", "", ALL], Valid),
        (["t:Elements", "", ALL], Error(DERIVATION, "`xs:all` must be the whole content")),
        (["t:All", "", SEQUENCE], Error(DERIVATION, "`xs:all` must be the whole content")),
        (["t:All", "", "<sequence/>"], Valid),
        (["t:All", "", "<choice minOccurs='0'/>"], Valid),
        (["t:All", "", "<choice/>"], Error(DERIVATION, "`xs:all` must be the whole content")),
        // By the letter this appends an empty sequence to the `xs:all`. It is allowed all the same.
        (["t:MixedAll", MIXED, ""], Valid),
        (["t:MixedAll", MIXED, SEQUENCE], Error(DERIVATION, "must be the whole content")),
    ]);
    assert_eq!(child_names(&fixture.compile(&["t:Elements", "", SEQUENCE]), "T"), ["a", "b"]);
}

#[test]
fn mixed_on_the_complex_content_outranks_that_on_the_type() {
    let fixture = resolving(
        "<complexType name='T' $1><complexContent $2><restriction base='anyType'/></complexContent>
         </complexType>",
    );
    let cases = [
        (["", ""], false),
        (["mixed='1'", ""], true),
        (["mixed='true'", "mixed='false'"], false),
        (["mixed='false'", "mixed='true'"], true),
    ];
    for (fillings, expected) in cases {
        let schema = fixture.compile(&fillings);
        let is_mixed = matches!(complex_called(&schema, "T").content, Content::Mixed(_));
        assert_eq!(is_mixed, expected, "{fillings:?}");
    }
}
