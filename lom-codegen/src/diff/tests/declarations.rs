//! Element and attribute declarations, substitution groups and `xsi:type`.

use super::fixture::Expected::{Refuses, Reports, Safe, Warns};
use super::fixture::{assert_edits, filling};

#[test]
fn properties_of_an_element() {
    assert_edits(filling("<element name='r' $/>"), &[
        ("type='int'", "type='int' nillable='true'", Safe),
        ("type='int'", "type='int' default='1'", Safe),
        ("type='int' fixed='1'", "type='int' fixed='01'", Safe),
        ("type='int' fixed='1'", "type='int' default='1'", Safe),
        ("type='int' abstract='true'", "type='date'", Safe),
        ("type='int'", "", Safe),
        ("type='int' nillable='true'", "type='int'", Refuses("nillable", "<r xsi:nil='true'/>")),
        ("type='int'", "type='int' abstract='true'", Refuses("is now abstract", "<r>1</r>")),
        ("type='int' default='1'", "type='int'", Refuses("may no longer be empty", "<r/>")),
        ("type='int' default='1'", "type='int' fixed='1'", Refuses("fixed to `1`", "<r>2</r>")),
        ("type='int' fixed='1'", "type='int' fixed='2'", Refuses("fixed to `2`", "<r>1</r>")),
        ("type='int' fixed='1'", "type='string' fixed='1'", Refuses("another way", "<r>01</r>")),
        ("type='int' default='1'", "type='int' default='2'", Reports("now defaults to `2`, not")),
        ("", "fixed='a'", Refuses("fixed to `a`", "<r><a/></r>")),
        ("", "type='string'", Refuses("its wildcard", "<r><a/></r>")),
        ("type='int'", "type='int' block='#all'", Refuses("blocks", "<r xsi:type='xs:byte'>1</r>")),
    ]);
}

#[test]
fn global_elements() {
    assert_edits(filling("<element name='r' type='int'/>$"), &[
        ("", "<element name='s'/>", Safe),
        ("<element name='s' abstract='true'/>", "", Safe),
        ("<element name='s'/>", "", Refuses("`s` is no longer a global element", "<s/>")),
    ]);
    assert_edits(str::to_owned, &[
        ("<element name='r'/>", "", Refuses("where no element is declared any more", "<r/>")),
    ]);
}

#[test]
fn attributes() {
    let a = |rest: &str| format!("<attribute name='a' {rest}/>");
    assert_edits(filling("<element name='r'><complexType>$</complexType></element>"), &[
        ("", &a(""), Safe),
        ("", &a("fixed='1'"), Safe),
        (&a("use='required'"), &a(""), Safe),
        (&a("fixed='1'"), &a("type='int'"), Safe),
        ("", &a("use='required'"), Refuses("now requires the attribute `a`", "<r/>")),
        (&a(""), "", Refuses("no longer allows the attribute `a`", "<r a=''/>")),
        (&a(""), &a("form='qualified'"), Refuses("no longer allows", "<r a=''/>")),
        (&a(""), &a("fixed='1'"), Refuses("is now fixed", "<r a='2'/>")),
        (&a("default='1'"), &a(""), Reports("no longer defaults to `1`")),
    ]);
}

#[test]
fn substitution_groups() {
    let template = filling(
        "<element name='r'><complexType><sequence><element ref='t:head'/></sequence></complexType>
         </element>$",
    );
    let head = |rest: &str| format!("<element name='head' type='int' {rest}/>");
    let member = "<element name='member' substitutionGroup='t:head'/>";
    let with_member = head("") + member;
    let uses_member = "<r><member>1</member></r>";
    assert_edits(template, &[
        (&head(""), &with_member, Safe),
        (&(head("abstract='true'") + member), &with_member, Safe),
        (&with_member, &(head("") + "<element name='member' type='int'/>"),
            Refuses("no longer allows the element `member`", uses_member)),
        (&with_member, &(head("block='substitution'") + member),
            Refuses("no longer allows the element `member`", uses_member)),
    ]);
}

#[test]
fn derived_types() {
    let template = filling("<element name='r' type='t:Base'/>$");
    let base = |rest: &str| format!("<complexType name='Base' {rest}/>");
    let derived = |base: &str, ty: &str| format!(
        "<complexType name='Derived'><complexContent><extension base='t:{base}'>
           <attribute name='a' type='{ty}'/>
         </extension></complexContent></complexType><complexType name='Other'/>"
    );
    let both = base("") + &derived("Base", "int");
    let typed = "<r xsi:type='Derived' a='300'/>";
    assert_edits(template, &[
        (&base(""), &both, Safe),
        (&both, &base(""), Refuses("`Derived` is no longer defined", typed)),
        (&both, &(base("") + &derived("Other", "int")), Refuses("be the `xsi:type` of `r`", typed)),
        (&both, &(base("") + &derived("Base", "byte")), Refuses("of the type `Derived`", typed)),
        (&both, &(base("block='extension'") + &derived("Base", "int")), Refuses("blocks", typed)),
        (&both, &(base("abstract='true'") + &derived("Base", "int")), Refuses("abstract", "<r/>")),
    ]);
}

#[test]
fn the_names_of_types_matter_only_to_xsi_type() {
    let content = "<sequence><element name='a' type='int' minOccurs='0'/></sequence>";
    let inline = format!("<element name='r'><complexType>{content}</complexType></element>");
    let named = |name: &str| {
        let ty = format!("<complexType name='{name}'>{content}</complexType>");
        format!("{ty}<element name='r' type='t:{name}'/>")
    };
    let alias = "<simpleType name='N'><restriction base='int'/></simpleType>
                 <element name='r' type='t:N'/>";
    assert_edits(str::to_owned, &[
        (&inline, &named("T"), Safe),
        (&named("T"), &inline, Warns("`T` can no longer be named", "<r xsi:type='T'/>")),
        (&named("T"), &named("U"), Warns("`T` can no longer be named", "<r xsi:type='T'/>")),
        ("<element name='r' type='int'/>", alias, Warns("`xs:int`", "<r xsi:type='xs:int'>1</r>")),
    ]);
}

#[test]
fn a_library_of_types_is_compared_by_name() {
    let ty = |name: &str, base: &str| {
        format!("<simpleType name='{name}'><restriction base='{base}'/></simpleType>")
    };
    assert_edits(str::to_owned, &[
        (&ty("A", "int"), &ty("A", "long"), Safe),
        (&ty("A", "int"), &ty("A", "byte"), Refuses("the type `A`", "<r xsi:type='A'>300</r>")),
        (&ty("A", "int"), &ty("B", "int"), Refuses("no longer defined", "<r xsi:type='A'>1</r>")),
    ]);
}
