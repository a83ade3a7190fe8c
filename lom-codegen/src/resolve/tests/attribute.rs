//! Attribute declarations and uses, and how attribute wildcards combine.

use super::fixture::{complex_called, resolving};
use crate::diagnostics::code::{DECLARATION, DUPLICATE, SYNTAX};
use crate::load::testing::Expected::{Error, Valid};
use crate::load::testing::IN_O;
use crate::model::Schema;
use lom_runtime::tables::Process;

/// Returns which of three namespaces, and of none (`-`), the attribute wildcard of `T` allows.
fn allowed_namespaces(schema: &Schema) -> String {
    let wildcard = complex_called(schema, "T").attributes.wildcard.as_ref().unwrap();
    let mut allowed = vec!["urn:t", "urn:a", "urn:b", "-"];
    allowed.retain(|namespace| wildcard.allows(namespace.trim_matches('-')));
    allowed.join(" ")
}

#[test]
fn a_declaration_has_a_legal_name_a_simple_type_and_a_value_of_that_type() {
    resolving("<complexType name='T'><attribute $1/></complexType>").assert(&[
        (["name='a' type='int' default='1' use='optional'"], Valid),
        (["name='xmlns'"], Error(DECLARATION, "no schema may declare `xmlns`")),
        (["name='a' type='t:T'"], Error(DECLARATION, "must be simple")),
        (["name='a' type='anyType'"], Error(DECLARATION, "must be simple")),
        (["name='a' type='int' default='x'"], Error(DECLARATION, "default value")),
        (["name='a' type='ID' default='a'"], Error(DECLARATION, "an ID cannot have a default")),
        (["name='a' default='1' fixed='1'"], Error(SYNTAX, "cannot stand together")),
        (["name='a' fixed='1' use='required'"], Valid),
        (["name='a' default='1' use='required'"], Error(SYNTAX, "only an optional attribute")),
        (["name='a' default='1' use='prohibited'"], Error(SYNTAX, "only an optional attribute")),
    ]);

    let mut fixture = resolving("")
        .schema("xsi.xsd", "targetNamespace='$1'", "<attribute name='a'/>");
    fixture.options.schemas.push("xsi.xsd".into());
    fixture.assert(&[
        (["urn:o"], Valid),
        (["http://www.w3.org/2001/XMLSchema-instance"], Error(DECLARATION, "the `xsi` namespace")),
    ]);
}

#[test]
fn a_reference_keeps_a_fixed_value() {
    resolving(
        "<attribute name='a' type='int' $1/>
         <complexType name='T'><attribute ref='t:a' $2/></complexType>",
    )
    .assert(&[
        (["default='1'", "fixed='2'"], Valid),
        (["fixed='1'", "use='required'"], Valid),
        (["fixed='1'", "fixed='+01'"], Valid),
        (["fixed='1'", "fixed='2'"], Error(DECLARATION, "`a` is fixed at `1`")),
        (["fixed='1'", "default='1'"], Error(DECLARATION, "`a` is fixed at `1`")),
        (["", "default='x'"], Error(DECLARATION, "default value")),
        (["", "type='int'"], Error(SYNTAX, "with `ref` cannot have `type`")),
    ]);
}

#[test]
fn a_type_has_each_name_once_and_at_most_one_id() {
    resolving(
        "<attributeGroup name='g'><attribute name='a' type='ID'/></attributeGroup>
         <complexType name='B'><attributeGroup ref='t:g'/>$1</complexType>
         <complexType name='T'>
           <complexContent><$2 base='t:B'>$3</$2></complexContent>
         </complexType>",
    )
    .assert(&[
        (["<attributeGroup ref='t:g'/>", "extension", ""], Valid),
        (["<attribute name='a' form='qualified'/>", "extension", ""], Valid),
        (["<attribute name='a'/>", "extension", ""], Error(DUPLICATE, "`a` is declared twice")),
        (["", "extension", "<attribute name='a'/>"], Error(DUPLICATE, "`a` is declared twice")),
        (["", "restriction", "<attribute name='a' type='ID'/>"], Valid),
        (["", "extension", "<attribute name='b' type='IDREF'/>"], Valid),
        (["", "extension", "<attribute name='b' type='ID'/>"], Error(DECLARATION, "a second ID")),
    ]);
}

#[test]
fn a_restriction_inherits_the_uses_that_it_does_not_mention_and_no_wildcard() {
    let schema = resolving(
        "<complexType name='B'>
           <attribute name='replaced'/><attribute name='prohibited'/><attribute name='kept'/>
           <anyAttribute/>
         </complexType>
         <complexType name='T'><complexContent><restriction base='t:B'>
           <attribute name='replaced' use='required'/>
           <attribute name='prohibited' use='prohibited'/>
         </restriction></complexContent></complexType>",
    )
    .compile(&[]);
    let attributes = &complex_called(&schema, "T").attributes;
    let uses = attributes.uses.iter().map(|a| (schema.local_name(a.name), a.required));
    assert_eq!(uses.collect::<Vec<_>>(), [("kept", false), ("replaced", true)]);
    assert_eq!(attributes.wildcard, None);
}

#[test]
fn an_extension_has_the_union_of_the_wildcards() {
    let fixture = resolving(
        "<complexType name='B'><anyAttribute namespace='$1' processContents='skip'/></complexType>
         <complexType name='T'><complexContent><extension base='t:B'>
           <anyAttribute namespace='$2' processContents='lax'/>
         </extension></complexContent></complexType>",
    );
    let cases = [
        (["urn:a", "##local"], "urn:a -"),
        (["##any", "urn:a"], "urn:t urn:a urn:b -"),
        (["##other", "urn:a"], "urn:a urn:b"),
        (["##other", "##targetNamespace"], "urn:t urn:a urn:b"),
        (["##other", "##targetNamespace ##local"], "urn:t urn:a urn:b -"),
    ];
    for (fillings, expected) in cases {
        assert_eq!(allowed_namespaces(&fixture.compile(&fillings)), expected, "{fillings:?}");
    }
    fixture.assert(&[(["##other", "##local"], Error(DECLARATION, "cannot express"))]);

    let schema = fixture.compile(&["##any", "##any"]);
    let wildcard = complex_called(&schema, "T").attributes.wildcard.as_ref();
    assert_eq!(wildcard.unwrap().process, Process::Lax);
}

#[test]
fn attribute_groups_give_the_intersection_of_the_wildcards() {
    let fixture = resolving(
        "<import namespace='urn:o' schemaLocation='other.xsd'/>
         <complexType name='T'><attributeGroup ref='o:g'/><anyAttribute namespace='$1'/>
         </complexType>",
    )
    .schema(
        "other.xsd",
        IN_O,
        "<attributeGroup name='g'><anyAttribute namespace='$2'/></attributeGroup>",
    );
    let cases = [
        (["urn:a urn:b", "urn:b ##local"], "urn:b"),
        (["urn:a", "urn:b"], ""),
        (["##other", "##any"], "urn:a urn:b"),
        (["##other", "urn:t urn:a ##local"], "urn:a"),
    ];
    for (fillings, expected) in cases {
        assert_eq!(allowed_namespaces(&fixture.compile(&fillings)), expected, "{fillings:?}");
    }
    fixture.assert(&[(["##other", "##other"], Error(DECLARATION, "cannot express"))]);
}
