//! Identity constraints, and their paths.

use super::fixture::resolving;
use crate::diagnostics::code::{DECLARATION, DUPLICATE, UNRESOLVED};
use crate::load::testing::Expected::{Error, Valid};
use crate::load::testing::Fixture;
use crate::model::Schema;
use lom_runtime::tables::{ConstraintId, ConstraintKind, NameTest, Step};

/// Creates a fixture whose holes are the paths of a selector and a field.
fn with_paths() -> Fixture<Schema> {
    resolving(
        "<element name='e'>
           <key name='k'><selector xpath='$1'/><field xpath='$2'/></key>
         </element>",
    )
}

#[test]
fn paths_keep_to_the_subset_of_xpath() {
    with_paths().assert(&[
        (["a/b | .//t:c/*", "."], Valid),
        (["./child::a", "t:*/attribute::b | @*"], Valid),
        (["@a", "."], Error(DECLARATION, "not a valid selector: only the last step of a field")),
        (["a", "@a/b"], Error(DECLARATION, "not a valid field: only the last step of a field")),
        (["a//b", "."], Error(DECLARATION, "found the empty string")),
        (["/a", "."], Error(DECLARATION, "found the empty string")),
        (["a |", "."], Error(DECLARATION, "found the empty string")),
        (["..", "."], Error(DECLARATION, "found `..`")),
        (["a[1]", "."], Error(DECLARATION, "found `a[1]`")),
        (["parent::a", "."], Error(DECLARATION, "found `parent::a`")),
        (["x:a", "."], Error(DECLARATION, "the prefix `x` is not bound")),
    ]);
}

#[test]
fn a_path_becomes_steps_and_ignores_the_default_namespace() {
    let mut schema = with_paths().compile(&[". // a / ./ t:* | *", "child :: t:b/@c"]);
    let selector = [
        Step::Descend,
        Step::Child(NameTest::Name(schema.intern("", "a"))),
        Step::Child(NameTest::Namespace(schema.intern("urn:t", ""))),
        Step::Or,
        Step::Child(NameTest::Any),
    ];
    let field = [
        Step::Child(NameTest::Name(schema.intern("urn:t", "b"))),
        Step::Attribute(NameTest::Name(schema.intern("", "c"))),
    ];
    assert_eq!(*schema.tables.paths[0].steps, selector);
    assert_eq!(*schema.tables.paths[1].steps, field);
}

#[test]
fn a_keyref_refers_to_a_key_with_as_many_fields() {
    let fixture = resolving(
        "<element name='e'>
           <keyref name='ref' refer='$1'><selector xpath='a'/><field xpath='b'/></keyref>
           <key name='key'><selector xpath='a'/><field xpath='b'/></key>
           <key name='pair'><selector xpath='a'/><field xpath='b'/><field xpath='c'/></key>
         </element>
         <element name='f'>
           <unique name='$2'><selector xpath='a'/><field xpath='b'/></unique>
         </element>",
    );
    fixture.assert(&[
        (["t:key", "unique"], Valid),
        (["t:unique", "unique"], Valid),
        (["t:pair", "unique"], Error(DECLARATION, "different numbers of fields")),
        (["t:ref", "unique"], Error(UNRESOLVED, "no `xs:key` or `xs:unique` called `ref`")),
        (["t:none", "unique"], Error(UNRESOLVED, "no `xs:key` or `xs:unique` called `none`")),
        (["o:key", "unique"], Error(UNRESOLVED, "does not import")),
        (["t:key", "pair"], Error(DUPLICATE, "the identity constraint `pair` is defined twice")),
    ]);

    let tables = fixture.compile(&["t:unique", "unique"]).tables;
    let rows: Vec<_> = tables.constraints.iter().map(|row| (row.kind, row.referenced)).collect();
    assert_eq!(rows, [
        (ConstraintKind::KeyRef(ConstraintId::from_index(3)), false),
        (ConstraintKind::Key, false),
        (ConstraintKind::Key, false),
        (ConstraintKind::Unique, true),
    ]);
}
