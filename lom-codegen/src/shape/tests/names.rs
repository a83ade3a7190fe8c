//! The names of mapping 2.

use super::fixture::{mapping_2, outline, shaped};

/// Returns the items of a type `OwnerType` with this content. `(a|b)` is a choice of elements, and
/// `(a,b)` a sequence. A group may end with `?` or `*`.
fn items(content: &str) -> Vec<String> {
    let particle = particle(&mut content.chars().peekable());
    let definition = format!(
        r#"<xs:complexType name="OwnerType">{particle}<xs:attribute name="n"/></xs:complexType>"#
    );
    let items = outline(&definition, &mapping_2());
    items
        .iter()
        .map(|item| item.replace("(int)", "").replace(": int", ""))
        .collect()
}

fn particle(text: &mut std::iter::Peekable<std::str::Chars<'_>>) -> String {
    if text.next_if_eq(&'(').is_none() {
        let name = String::from_iter(std::iter::from_fn(|| {
            text.next_if(char::is_ascii_alphabetic)
        }));
        return format!(r#"<xs:element name="{name}" type="xs:int"/>"#);
    }

    let mut members = particle(text);
    let mut compositor = "sequence";
    while let Some(separator) = text.next().filter(|&c| c != ')') {
        if separator == '|' {
            compositor = "choice";
        }
        members += &particle(text);
    }
    let occurs = match text.next_if(|c| "?*".contains(*c)) {
        Some('?') => r#"minOccurs="0""#,
        Some(_) => r#"minOccurs="0" maxOccurs="unbounded""#,
        None => "",
    };
    format!("<xs:{compositor} {occurs}>{members}</xs:{compositor}>")
}

#[test]
fn a_nameless_group_is_named_from_its_members() {
    for (content, field) in [
        (
            "(deceasedBoolean|deceasedDateTime)",
            "deceased: OwnerDeceased",
        ),
        ("(startDate,endDate)?", "date: OwnerDate?"),
        ("(card|cash)", "card_or_cash: OwnerCardOrCash"),
        ("(width,height)*", "width_and_height: OwnerWidthAndHeight*"),
        ("(cue,pitch,length)?", "cue: OwnerCue?"),
        (
            "((grace,tie)|(cue,tie)|rest)",
            "grace_or_cue_or_rest: OwnerGraceOrCueOrRest",
        ),
        ("(a|b|c|d)*", "content: OwnerContent*"),
    ] {
        assert_eq!(items(content)[0], format!("OwnerType {{ n, {field} }}"));
    }
}

#[test]
fn groups_that_would_have_one_name_get_longer_ones() {
    assert_eq!(
        items("((a|b|c|d),(e|f|g|h))")[0],
        "OwnerType { n, a_or_other: OwnerAOrOther, e_or_other: OwnerEOrOther }"
    );
}

#[test]
fn equal_groups_in_one_type_share_an_item() {
    assert_eq!(
        items("((a|b),c,(a|b))"),
        [
            "OwnerType { n, a_or_b: OwnerAOrB, c, a_or_b_after_c: OwnerAOrB }",
            "OwnerAOrB { A, B }"
        ]
    );
}

#[test]
fn types_that_inherit_their_prose_share_its_enum() {
    let definitions = r#"
        <xs:complexType name="Inline" mixed="true">
          <xs:choice maxOccurs="unbounded"><xs:element ref="em"/></xs:choice>
        </xs:complexType>
        <xs:element name="em">
          <xs:complexType mixed="true">
            <xs:complexContent>
              <xs:extension base="Inline"><xs:attribute name="id"/></xs:extension>
            </xs:complexContent>
          </xs:complexType>
        </xs:element>"#;
    assert_eq!(
        outline(definitions, &mapping_2()),
        [
            "Inline { content }",
            "InlineContent { Text, Em(Em) }",
            "Em { id, content, markup }"
        ]
    );
}

#[test]
fn a_substitution_group_does_not_say_group_twice() {
    let definitions = r#"
        <xs:element name="FeatureGroup" abstract="true" type="xs:int"/>
        <xs:element name="Place" substitutionGroup="FeatureGroup"/>
        <xs:element name="Town" substitutionGroup="Place"/>
        <xs:complexType name="Map">
          <xs:sequence><xs:element ref="FeatureGroup"/><xs:element ref="Place"/></xs:sequence>
        </xs:complexType>"#;
    let items = outline(definitions, &mapping_2());
    assert_eq!(
        items.last().unwrap(),
        "Map { feature_group: FeatureGroup, place: PlaceGroup }"
    );
}

#[test]
fn a_module_takes_a_prefix_of_the_schemas_or_else_the_end_of_its_uri() {
    macro_rules! file {
        ($name:literal, $namespace:literal, $declarations:literal) => {
            (
                $name,
                concat!(
                    "<schema xmlns='http://www.w3.org/2001/XMLSchema' targetNamespace='",
                    $namespace,
                    "' ",
                    $declarations,
                    "><complexType name='T'/></schema>"
                ),
            )
        };
    }
    const FILES: &[(&str, &str)] = &[
        file!("0.xsd", "urn:p", "xmlns:own='urn:p'"),
        file!(
            "1.xsd",
            "urn:codes:D22A",
            "xmlns:clm='urn:codes:D22A' xmlns:x='urn:other:D22A'"
        ),
        file!("2.xsd", "urn:other:D22A", "xmlns:tns='urn:other:D22A'"),
        file!("3.xsd", "urn:Invoice-2", ""),
        file!("4.xsd", "urn:left:list", "xmlns:both='urn:left:list'"),
        file!("5.xsd", "urn:right:list", "xmlns:both='urn:right:list'"),
    ];
    let mut imports = String::new();
    for (name, text) in FILES {
        let namespace = text.split('\'').nth(3).unwrap();
        imports += &format!(r#"<xs:import namespace="{namespace}" schemaLocation="{name}"/>"#);
    }

    let shape = shaped(&imports, FILES, &mapping_2()).shape.unwrap();
    let names = Vec::from_iter(shape.modules.iter().map(|module| &*module.name));
    assert_eq!(
        names,
        ["own", "clm", "x", "invoice", "left_list", "right_list"]
    );
}
