//! Simple types: their varieties, and `final`.

use super::fixture::{resolving, resolving_with};
use crate::diagnostics::code::{DECLARATION, DERIVATION, FACET, SYNTAX};
use crate::load::testing::Expected::{Error, Valid};

#[test]
fn a_simple_type_is_made_from_suitable_simple_types() {
    resolving(
        "<simpleType name='T'>$1</simpleType>
         <complexType name='Complex'/>
         <simpleType name='Atoms'><union memberTypes='int date'/></simpleType>
         <simpleType name='Lists'><union memberTypes='int NMTOKENS'/></simpleType>",
    )
    .assert(&[
        (["<restriction base='string'/>"], Valid),
        (["<restriction base='anySimpleType'/>"], Error(DERIVATION, "cannot be restricted")),
        (["<restriction base='t:Complex'/>"], Error(DERIVATION, "is a complex type")),
        (["<restriction/>"], Error(SYNTAX, "lacks `base` or an `xs:simpleType`")),
        (["<list itemType='int'/>"], Valid),
        (["<list itemType='t:Atoms'/>"], Valid),
        (["<list itemType='t:Lists'/>"], Error(DERIVATION, "must be atomic")),
        (["<list itemType='NMTOKENS'/>"], Error(DERIVATION, "must be atomic")),
        (["<list itemType='anySimpleType'/>"], Error(DERIVATION, "must be atomic")),
        (["<list><simpleType><restriction base='int'/></simpleType></list>"], Valid),
        (["<list itemType='int'><simpleType><restriction base='int'/></simpleType></list>"],
            Error(SYNTAX, "both `itemType` and a type of its own")),
        (["<union memberTypes='t:Atoms t:Lists'/>"], Valid),
        (["<union memberTypes='int t:Complex'/>"], Error(DERIVATION, "is a complex type")),
        (["<union/>"], Error(SYNTAX, "has no members")),
    ]);
}

#[test]
fn final_forbids_only_the_derivations_that_it_names() {
    const RESTRICTION: &str = "<simpleType name='T'><restriction base='t:B'/></simpleType>";
    const LIST: &str = "<simpleType name='T'><list itemType='t:B'/></simpleType>";
    const UNION: &str = "<simpleType name='T'><union memberTypes='int t:B'/></simpleType>";
    const EXTENSION: &str = "<complexType name='T'>
                               <simpleContent><extension base='t:B'/></simpleContent>
                             </complexType>";

    let content = "<simpleType name='B' $2><restriction base='int'/></simpleType>$3";
    resolving_with("$1", content).assert(&[
        (["", "final='restriction'", RESTRICTION], Error(DERIVATION, "final for restriction")),
        (["", "final='list union'", RESTRICTION], Valid),
        (["", "final='list'", LIST], Error(DERIVATION, "final for list")),
        (["", "final='restriction union'", LIST], Valid),
        (["", "final='union'", UNION], Error(DERIVATION, "final for union")),
        (["", "final='restriction list'", UNION], Valid),
        (["", "final='#all'", LIST], Error(DERIVATION, "final for list")),
        (["", "final='#all'", EXTENSION], Error(DERIVATION, "final for extension")),
        (["", "final='restriction list union'", EXTENSION], Valid),
        (["finalDefault='list'", "", LIST], Error(DERIVATION, "final for list")),
        (["finalDefault='list'", "final=''", LIST], Valid),
    ]);
}

#[test]
fn a_notation_type_lists_declared_notations() {
    resolving(
        "<notation name='png' public='image/png'/>
         <$1 name='n'><simpleType><restriction base='NOTATION'>$2</restriction></simpleType></$1>",
    )
    .assert(&[
        (["attribute", "<enumeration value='t:png'/>"], Valid),
        (["attribute", "<enumeration value='t:png'/><enumeration value='t:gif'/>"],
            Error(FACET, "`t:gif` is no notation")),
        (["attribute", "<enumeration value='t:png'/><enumeration value='o:png'/>"],
            Error(FACET, "`o:png` is no notation")),
        (["attribute", ""], Error(DECLARATION, "a restriction that lists the notations")),
        (["element", ""], Error(DECLARATION, "a restriction that lists the notations")),
    ]);
}
