//! The types that do not depend on the mapping, under the names of mapping 1.

use super::fixture::outline;
use crate::shape::options::{Change, Edit, Options};

#[track_caller]
fn check_items(definitions: &str, expected: &[&str]) {
    assert_eq!(outline(definitions, &Options::default()), expected);
}

const REPEATED_CHOICE: &str = r#"
    <xs:complexType name="book">
      <xs:choice maxOccurs="unbounded">
        <xs:element name="title" type="xs:string"/>
        <xs:element name="year" type="xs:int"/>
      </xs:choice>
    </xs:complexType>"#;

#[test]
fn only_elements_on_a_cycle_are_boxed() {
    check_items(
        r#"<xs:complexType name="node">
             <xs:sequence>
               <xs:element name="next" type="node" minOccurs="0" nillable="true"/>
               <xs:element name="child" type="node" minOccurs="0" maxOccurs="9"/>
               <xs:element name="tag" type="tag"/>
             </xs:sequence>
           </xs:complexType>
           <xs:complexType name="tag"><xs:attribute name="id"/></xs:complexType>"#,
        &[
            "Node { next: Nillable<Box<Node>>?, child: Node*, tag: Tag }",
            "Tag { id }",
        ],
    );
}

#[test]
fn groups_of_one_member_and_plain_sequences_need_no_type() {
    check_items(
        r#"<xs:complexType name="row">
             <xs:sequence>
               <xs:choice minOccurs="0"><xs:element name="a" type="xs:int"/></xs:choice>
               <xs:sequence>
                 <xs:element name="b" type="xs:int"/><xs:element name="c" type="xs:int"/>
               </xs:sequence>
               <xs:sequence minOccurs="0">
                 <xs:element name="d" type="xs:int"/><xs:element name="e" type="xs:int"/>
               </xs:sequence>
             </xs:sequence>
           </xs:complexType>"#,
        &[
            "Row { a: int?, b: int, c: int, sequence: RowSequence? }",
            "RowSequence { d: int, e: int }",
        ],
    );
}

#[test]
fn a_repeated_choice_keeps_its_order_unless_it_is_unordered() {
    check_items(
        REPEATED_CHOICE,
        &[
            "Book { choice: BookChoice* }",
            "BookChoice { Title(string), Year(int) }",
        ],
    );

    let options = Options {
        unordered: vec!["book".to_owned()],
        ..Options::default()
    };
    assert_eq!(
        outline(REPEATED_CHOICE, &options),
        ["Book { title: string*, year: int* }"]
    );
}

#[test]
fn a_type_that_is_used_with_and_without_the_once_only_idiom_gets_two_structs() {
    check_items(
        r#"<xs:complexType name="title">
             <xs:simpleContent>
               <xs:extension base="xs:string"><xs:attribute name="m" fixed="t"/></xs:extension>
             </xs:simpleContent>
           </xs:complexType>
           <xs:complexType name="book">
             <xs:sequence><xs:element name="title" type="title" maxOccurs="9"/></xs:sequence>
           </xs:complexType>
           <xs:element name="loose" type="book"/>
           <xs:element name="strict" type="book">
             <xs:unique name="once"><xs:selector xpath="*"/><xs:field xpath="@m"/></xs:unique>
           </xs:element>"#,
        &[
            "Title = string",
            "Book { title: string?, markup }",
            "BookRepeated { title: string*, markup }",
            "Loose = BookRepeated",
            "Strict = Book",
        ],
    );
}

#[test]
fn a_derived_type_that_adds_nothing_shares_the_struct_of_its_base() {
    check_items(
        r#"<xs:element name="shape" type="base"/>
           <xs:complexType name="base"><xs:attribute name="a"/></xs:complexType>
           <xs:complexType name="same">
             <xs:complexContent><xs:extension base="base"/></xs:complexContent>
           </xs:complexType>
           <xs:complexType name="more">
             <xs:complexContent>
               <xs:extension base="base"><xs:attribute name="b"/></xs:extension>
             </xs:complexContent>
           </xs:complexType>"#,
        &[
            "Shape { value, markup }",
            "Base { a }",
            "AnyBase { Base(Base), Same(Base), More(More) }",
            "Same = Base",
            "More { a, b }",
        ],
    );
}

#[test]
fn a_union_is_one_flat_enum_whose_later_members_keep_their_spelling() {
    check_items(
        r#"<xs:simpleType name="size">
             <xs:union memberTypes="named xs:int xs:double xs:token"/>
           </xs:simpleType>
           <xs:simpleType name="named">
             <xs:restriction base="xs:token"><xs:enumeration value="other"/></xs:restriction>
           </xs:simpleType>"#,
        &["Size { OtherToken, Int(int), Double(Lexical<double>), Other(string) }"],
    );
}

#[test]
fn prose_is_a_list_of_text_and_elements() {
    check_items(
        &REPEATED_CHOICE.replace(r#"name="book""#, r#"name="book" mixed="true""#),
        &[
            "Book { content }",
            "BookContent { Text, Title(string), Year(int) }",
        ],
    );
}

#[test]
fn selectors_refer_to_the_names_as_generated() {
    let edited = |edits: &[(&str, Change, &str)]| {
        let mut options = Options::default();
        for &(selector, change, text) in edits {
            options.edits.push(Edit {
                selector: selector.into(),
                change,
                text: text.into(),
            });
        }
        outline(REPEATED_CHOICE, &options)
    };

    assert_eq!(
        edited(&[
            ("Book", Change::RenameType, "Volume"),
            ("Book.choice", Change::RenameField, "type"),
            ("BookChoice.year", Change::RenameVariant, "Date"),
        ]),
        [
            "Volume { r#type: BookChoice* }",
            "BookChoice { Title(string), Date(int) }"
        ]
    );
    assert_eq!(
        edited(&[("Book", Change::RenameType, "BookChoice")]),
        ["a rename gives `BookChoice`, which is taken"]
    );
    assert_eq!(
        edited(&[("BookChoice.year", Change::RenameField, "date")]),
        ["the selector `BookChoice.year` picks nothing in the generated code"]
    );
}
