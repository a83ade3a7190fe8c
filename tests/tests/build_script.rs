//! A user's crate, as Cargo builds it again and again.

use lom_tests::scratch::Scratch;
use lom_tests::{repository, schema};
use std::collections::BTreeSet;

#[test]
fn an_edited_include_regenerates_and_nothing_else_does() {
    let user = Scratch::new("regenerates", "2021", &["lom-runtime"], &["lom-codegen"]);
    let colours = |tokens: &str| {
        schema(&format!(
            "<xs:simpleType name='colour'><xs:restriction base='xs:token'>{tokens}</xs:restriction></xs:simpleType>"
        ))
    };
    user.write(
        "build.rs",
        "fn main() -> lom_codegen::Result<()> { lom_codegen::compile(\"schemas/paint.xsd\") }",
    );
    user.write(
        "schemas/paint.xsd",
        &schema(
            "<xs:include schemaLocation='colours.xsd'/><xs:element name='paint' type='colour'/>",
        ),
    );
    user.write(
        "schemas/colours.xsd",
        &colours("<xs:enumeration value='red'/>"),
    );
    user.write(
        "src/main.rs",
        "include!(concat!(env!(\"OUT_DIR\"), \"/paint.rs\"));\nfn main() { print!(\"{:?}\", Colour::ALL) }",
    );
    assert_eq!(user.expect(&["run"]).0, "[Red]");

    user.write("notes.txt", "not a schema");
    assert!(!user.expect(&["build"]).1.contains("Compiling"));

    user.write(
        "schemas/colours.xsd",
        &colours("<xs:enumeration value='red'/><xs:enumeration value='sky blue'/>"),
    );
    assert_eq!(user.expect(&["run"]).0, "[Red, SkyBlue]");

    user.write("schemas/colours.xsd", &colours("<xs:enumeration/>"));
    let said = String::from_utf8(user.cargo(&["build"]).stderr).unwrap();
    assert!(
        said.contains("schemas/colours.xsd:2:") && said.contains("loaded from schemas/paint.xsd:2"),
        "{said}"
    );
}

#[test]
fn a_new_token_is_a_new_variant_and_changes_no_other_name() {
    let user = Scratch::new("new-token", "2024", &["lom-runtime"], &["lom-codegen"]);
    let example =
        |path: &str| std::fs::read_to_string(repository("examples/profile").join(path)).unwrap();
    ["build.rs", "schemas/museum.xsd"]
        .iter()
        .for_each(|path| user.write(path, &example(path)));
    user.write("src/main.rs", "include!(concat!(env!(\"OUT_DIR\"), \"/profile.rs\"));\nfn main() { print!(\"{}\", include_str!(concat!(env!(\"OUT_DIR\"), \"/profile.rs\"))) }");
    let names = |more: &str| {
        user.write(
            "schemas/vocabularies.xsd",
            &example("schemas/vocabularies.xsd").replace(
                "<xs:enumeration value=\"workshop\"/>",
                &format!("{more}<xs:enumeration value='workshop'/>"),
            ),
        );
        let code = user.expect(&["run"]).0;
        let words = code
            .split("mod binding")
            .next()
            .unwrap()
            .split(|c: char| !c.is_alphanumeric() && c != '_');
        words.map(String::from).collect::<BTreeSet<_>>()
    };
    let (before, after) = (names(""), names("<xs:enumeration value='sleepover'/>"));
    assert_eq!(
        before.symmetric_difference(&after).collect::<Vec<_>>(),
        ["Sleepover", "sleepover"]
    );
}

#[test]
fn a_derive_works_with_the_runtime_alone_and_any_schema_that_has_wildcards() {
    let user = Scratch::new("runtime-only", "2021", &["lom-runtime"], &["lom-codegen"]);
    user.write(
        "build.rs",
        "fn main() -> lom_codegen::Result<()> { lom_codegen::compile(\"box.xsd\") }",
    );
    user.write("box.xsd", &schema("<xs:element name='parcel'><xs:complexType><xs:sequence><xs:any processContents='lax' minOccurs='0'/></xs:sequence></xs:complexType></xs:element>"));
    user.write(
        "src/main.rs",
        r#"include!(concat!(env!("OUT_DIR"), "/box.rs"));
        #[derive(Debug, lom_runtime::Extension)]
        #[lom(namespace = "urn:example")]
        struct Label { weight: u8 }
        fn main() -> Result<(), lom_runtime::Report> {
            let mut parcel = Parcel::default();
            parcel.extensions.push(&Label { weight: 3 })?;
            print!("{:?}", Parcel::from_xml(parcel.to_xml()?)?.extensions.get::<Label>()?);
            Ok(())
        }"#,
    );
    assert_eq!(user.expect(&["run"]).0, "Some(Label { weight: 3 })");
}

#[test]
fn kept_attributes_never_move_to_another_value_and_extensions_may_refer_to_one_another() {
    let user = Scratch::new("edits", "2021", &["lom-runtime"], &[]);
    let typed = repository("tests/cases/generator/xsi-type-on-simple-values.xsd");
    user.write("links.xsd", &schema("<xs:element name='link'><xs:complexType><xs:attribute name='to' type='xs:IDREF'/></xs:complexType></xs:element>"));
    user.write(
        "src/code.rs",
        &lom_codegen::Config::new()
            .schema(&typed)
            .schema(user.dir.join("links.xsd"))
            .generate()
            .unwrap()
            .code,
    );
    let main = r#"include!("code.rs");
        fn main() {
            let mut r = R::from_xml(include_str!(INSTANCE)).unwrap();
            r.d.remove(0);
            let mut extensions = lom_runtime::Extensions::default();
            extensions.push(&Link { to: Some("elsewhere".into()), ..Default::default() }).unwrap();
            print!("{} {:?}", r.to_xml().unwrap_err().diagnostics()[0].code, extensions.get::<Link>().unwrap().unwrap().to);
        }"#;
    user.write(
        "src/main.rs",
        &main.replace("INSTANCE", &format!("{:?}", typed.with_extension("xml"))),
    );
    assert_eq!(
        user.expect(&["run"]).0,
        "unrepresentable Some(\"elsewhere\")"
    );
}
