//! Names and the references to them, chameleons, placeholders, and the limits on expansion.

use super::fixture::{complex_called, resolving, type_called};
use crate::diagnostics::code::{CIRCULAR, DUPLICATE, NAMESPACE, SYNTAX, UNRESOLVED, XSD_1_1};
use crate::load::testing::Expected::{Error, Valid, Warning};
use crate::load::testing::IN_O;
use lom_runtime::Code;

#[test]
fn a_name_is_defined_once_in_each_symbol_space() {
    resolving("<complexType name='n'/><element name='n'/><attributeGroup name='n'/>$1").assert(&[
        (["<attribute name='n'/><group name='n'><all/></group>"], Valid),
        (["<notation name='n' public='p'/>"], Valid),
        (["<notation name='n'/>"], Error(SYNTAX, "lacks `public` or `system`")),
        (["<element name='n'/>"], Error(DUPLICATE, "the element `n` is defined twice")),
        (["<attributeGroup name='n'/>"], Error(DUPLICATE, "the attribute group `n`")),
        (["<simpleType name='n'><list itemType='int'/></simpleType>"],
            Error(DUPLICATE, "the type `n`")),
    ]);
}

#[test]
fn a_reference_needs_a_definition() {
    resolving("<element name='e' type='$1'/><complexType name='Person'/>").assert(&[
        (["t:Person"], Valid),
        (["t:Persno"], Error(UNRESOLVED, "write `Person`")),
        (["t:e"], Error(UNRESOLVED, "there is no type `e` in namespace `urn:t`")),
        (["Person"], Error(UNRESOLVED, "there is one in namespace `urn:t`")),
        (["t:string"], Error(UNRESOLVED, "check the prefix")),
        (["strnig"], Error(UNRESOLVED, "write `string`")),
        (["dateTimeStamp"], Error(XSD_1_1, "`xs:dateTimeStamp` is XSD 1.1")),
    ]);
}

#[test]
fn a_reference_to_another_namespace_needs_an_import_that_succeeds() {
    resolving("$1<element name='e' type='o:T'/>")
        .schema("other.xsd", IN_O, "<complexType name='T'/>")
        .assert(&[
            (["<import namespace='urn:o' schemaLocation='other.xsd'/>"], Valid),
            ([""], Error(UNRESOLVED, "which this file does not import")),
            (["<import namespace='urn:x'/>"], Error(UNRESOLVED, "does not import")),
            (["<import namespace='urn:o'/>"], Error(UNRESOLVED, "this import has no location")),
            (["<import namespace='urn:o'/><import namespace='urn:o' schemaLocation='gone.xsd'/>"],
                Error(UNRESOLVED, "is missing: cannot read")),
        ]);
}

#[test]
fn only_the_type_of_an_element_can_close_a_cycle() {
    resolving("$1").assert(&[
        (["<complexType name='T'><all><element name='e' type='t:T'/></all></complexType>"], Valid),
        (["<group name='g'><choice>
             <element name='e'><complexType><group ref='t:g'/></complexType></element>
           </choice></group>"], Valid),
        (["<group name='g'><choice><group ref='t:g'/></choice></group>"],
            Error(CIRCULAR, "the group `g`")),
        (["<attributeGroup name='g'><attributeGroup ref='t:g'/></attributeGroup>"],
            Error(CIRCULAR, "the attribute group `g`")),
        (["<simpleType name='T'><union memberTypes='int t:T'/></simpleType>"],
            Error(CIRCULAR, "the type `T`")),
        (["<complexType name='T'><complexContent><extension base='t:T'/></complexContent>
           </complexType>"], Error(CIRCULAR, "the type `T`")),
        (["<element name='a' substitutionGroup='t:b'/><element name='b' substitutionGroup='t:a'/>"],
            Error(CIRCULAR, "the element `a`")),
    ]);
}

#[test]
fn the_references_and_wildcards_of_a_chameleon_move_with_it() {
    let fixture = resolving("<include schemaLocation='part.xsd'/>").file(
        "part.xsd",
        "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' $1>
           <xs:simpleType name='Code'><xs:restriction base='xs:int'/></xs:simpleType>
           <xs:complexType name='T'>
             <xs:attribute name='a' type='Code'/>
             <xs:anyAttribute namespace='##targetNamespace'/>
           </xs:complexType>
         </xs:schema>",
    );
    let schema = fixture.compile(&[""]);
    let attributes = &complex_called(&schema, "T").attributes;
    assert_eq!(attributes.uses[0].ty, type_called(&schema, "Code"));
    assert!(attributes.wildcard.as_ref().unwrap().allows("urn:t"));

    // A file with a target namespace of its own is no chameleon.
    fixture.assert(&[(["targetNamespace='urn:t'"], Error(UNRESOLVED, "is in no namespace"))]);
}

#[test]
fn a_placeholder_gives_way_to_the_file_that_supplies_its_namespace() {
    let mut fixture = resolving("<import namespace='urn:x/custom' schemaLocation='open.xsd'/>")
        .schema(
            "open.xsd",
            "targetNamespace='urn:x/custom' xmlns:g='urn:lom-rs:codegen' g:placeholder='true'",
            "<simpleType name='colour'><restriction base='token'/></simpleType>
             <simpleType name='shape'><restriction base='token'/></simpleType>",
        )
        .schema(
            "mine.xsd",
            "targetNamespace='$1'",
            "<simpleType name='$2'><restriction base='token'>
               <enumeration value='red'/>
             </restriction></simpleType>",
        );
    fixture.options.schemas.push("mine.xsd".into());

    let value_count = |namespace, ty| {
        let schema = fixture.run(&[namespace, "colour"]).0.unwrap();
        let simple = schema.tables[type_called(&schema, ty)].as_simple().unwrap();
        simple.enumeration().map(|values| values.len())
    };
    assert_eq!(value_count("urn:x/custom", "colour"), Some(1));
    assert_eq!(value_count("urn:x/custom", "shape"), Some(0));
    assert_eq!(value_count("urn:x/unrelated", "shape"), None);

    fixture.assert(&[
        (["urn:x/custom", "helper"], Valid),
        (["urn:x/custom", "color"], Warning(NAMESPACE, "write `colour`")),
        (["urn:x/unrelated", "helper"], Valid),
        (["urn:x/unrelated", "colour"], Warning(NAMESPACE, "belong in the target namespace")),
        (["urn:x/costum", "colour"], Warning(NAMESPACE, "so it has no effect")),
        (["urn:x/costum", "color"], Valid),
    ]);
}

#[test]
fn groups_expand_only_within_the_limits() {
    // The groups have 2, 6 and 14 particles, and nest 1, 2 and 3 deep.
    let mut fixture = resolving(
        "<group name='a'><choice><element name='x'/><element name='y'/></choice></group>
         <group name='b'><choice><group ref='t:a'/><group ref='t:a'/></choice></group>
         <group name='c'><choice><group ref='t:b'/><group ref='t:b'/></choice></group>",
    );
    let cases = [
        (22, 3, Valid),
        (21, 3, Error(Code::LIMIT, "larger than the limit of 21 parts")),
        (5, 3, Error(Code::LIMIT, "larger than the limit of 5 parts")),
        (22, 2, Error(Code::LIMIT, "deeper than the limit of 2 levels")),
    ];
    for (size, depth, expected) in cases {
        fixture.options.limits.size = size;
        fixture.options.limits.depth = depth;
        fixture.assert(&[([], expected)]);
    }
}
