//! A user's crate, as Cargo builds it again and again.

use lom_codegen::Config;
use lom_tests::scratch::Scratch;
use lom_tests::{replace, repository, schema};
use std::collections::BTreeSet;
use std::fs;

/// Creates a crate whose build script compiles one schema.
fn crate_that_compiles(name: &str, schema: &str) -> Scratch {
    let user = Scratch::new(name, "2021", &["lom-runtime"], &["lom-codegen"]);
    let script =
        format!("fn main() -> lom_codegen::Result<()> {{ lom_codegen::compile({schema:?}) }}");
    user.write("build.rs", &script);
    user
}

#[test]
fn an_edited_include_regenerates_and_nothing_else_does() {
    let user = crate_that_compiles("regenerates", "schemas/paint.xsd");
    let paint =
        "<xs:include schemaLocation='colours.xsd'/><xs:element name='paint' type='colour'/>";
    user.write("schemas/paint.xsd", &schema(paint));
    user.write(
        "src/main.rs",
        r#"include!(concat!(env!("OUT_DIR"), "/paint.rs"));
        fn main() { print!("{:?}", Colour::ALL) }"#,
    );
    let write_colours = |facets: &str| {
        let restriction = format!("<xs:restriction base='xs:token'>{facets}</xs:restriction>");
        let colour = format!("<xs:simpleType name='colour'>{restriction}</xs:simpleType>");
        user.write("schemas/colours.xsd", &schema(&colour));
    };

    write_colours("<xs:enumeration value='red'/>");
    let first = user.expect(&["run"]);
    assert_eq!(first.stdout, "[Red]");
    assert!(first.stderr.contains("Compiling"), "{}", first.stderr);

    user.write("notes.txt", "not a schema");
    let second = user.expect(&["build"]);
    assert!(!second.stderr.contains("Compiling"), "{}", second.stderr);

    write_colours("<xs:enumeration value='red'/><xs:enumeration value='sky blue'/>");
    assert_eq!(user.expect(&["run"]).stdout, "[Red, SkyBlue]");

    write_colours("<xs:enumeration/>");
    let broken = user.cargo(&["build"]);
    assert!(!broken.succeeded);
    for place in ["schemas/colours.xsd:2:", "loaded from schemas/paint.xsd:2"] {
        assert!(broken.stderr.contains(place), "{}", broken.stderr);
    }
}

#[test]
#[cfg(unix)]
fn a_missing_import_regenerates_when_it_appears_and_not_before() {
    // The files stand at the top of the package, where watching the folder would take in too much.
    let user = crate_that_compiles("appears", "main.xsd");
    let import = "<xs:import namespace='urn:extra' schemaLocation='extra.xsd'/>";
    user.write(
        "main.xsd",
        &schema(&format!("{import}<xs:element name='a'/>")),
    );
    user.write(
        "src/main.rs",
        r#"include!(concat!(env!("OUT_DIR"), "/main.rs"));
        fn main() { print!("{}", validate("<b xmlns='urn:extra'/>").is_valid()) }"#,
    );
    let in_namespace = [("<xs:schema", "<xs:schema targetNamespace='urn:extra'")];
    let extra = replace(&schema("<xs:element name='b'/>"), &in_namespace);
    user.write("extra.xsd", &extra);
    assert_eq!(user.expect(&["run"]).stdout, "true");

    // A file that is moved keeps its time, which is older than the last build.
    let (present, absent) = (user.dir.join("extra.xsd"), user.dir.join("extra.old"));
    fs::rename(&present, &absent).unwrap();
    let without = user.expect(&["run"]);
    assert_eq!(without.stdout, "false");
    assert!(without.stderr.contains("cannot read extra.xsd"));

    user.write("notes.txt", "not a schema");
    let again = user.expect(&["build"]);
    assert!(!again.stderr.contains("Compiling"), "{}", again.stderr);

    fs::rename(&absent, &present).unwrap();
    let with = user.expect(&["run"]);
    assert_eq!(with.stdout, "true");
    assert!(!with.stderr.contains("cannot read"), "{}", with.stderr);
}

/// Returns every word of the part of generated code that users see.
fn public_words(code: &str) -> BTreeSet<String> {
    let (public, _) = code.split_once("mod binding").unwrap();
    public
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .map(String::from)
        .collect()
}

#[test]
fn a_new_token_is_a_new_variant_and_changes_no_other_name() {
    let user = Scratch::new("new-token", "2024", &["lom-runtime"], &["lom-codegen"]);
    let example = |path| fs::read_to_string(repository("examples/profile").join(path)).unwrap();
    for path in ["schemas/museum.xsd", "schemas/vocabularies.xsd"] {
        user.write(path, &example(path));
    }
    // That option adds no name to this part of the code, and would have the crate build `lom`.
    user.write(
        "build.rs",
        &replace(&example("build.rs"), &[(".lom_api(true)", "")]),
    );
    user.write(
        "src/main.rs",
        r#"include!(concat!(env!("OUT_DIR"), "/profile.rs"));
        fn main() { print!("{}", include_str!(concat!(env!("OUT_DIR"), "/profile.rs"))) }"#,
    );
    let before = public_words(&user.expect(&["run"]).stdout);

    let workshop = r#"<xs:enumeration value="workshop"/>"#;
    let both = format!("<xs:enumeration value='sleepover'/>{workshop}");
    let vocabularies = replace(&example("schemas/vocabularies.xsd"), &[(workshop, &both)]);
    user.write("schemas/vocabularies.xsd", &vocabularies);
    let after = public_words(&user.expect(&["run"]).stdout);

    let changed: Vec<_> = before.symmetric_difference(&after).collect();
    assert_eq!(changed, ["Sleepover", "sleepover"]);
}

#[test]
fn a_derive_works_with_the_runtime_alone_and_any_schema_that_has_wildcards() {
    let user = crate_that_compiles("runtime-only", "box.xsd");
    let parcel = "
        <xs:element name='parcel'><xs:complexType>
          <xs:sequence><xs:any processContents='lax' minOccurs='0'/></xs:sequence>
        </xs:complexType></xs:element>";
    user.write("box.xsd", &schema(parcel));
    user.write(
        "src/main.rs",
        r#"include!(concat!(env!("OUT_DIR"), "/box.rs"));

        #[derive(Debug, lom_runtime::Extension)]
        #[lom(namespace = "urn:example")]
        struct Label { weight: u8 }

        fn main() -> Result<(), lom_runtime::Report> {
            let mut parcel = Parcel::default();
            parcel.extensions.push(&Label { weight: 3 })?;
            let copy = Parcel::from_xml(parcel.to_xml()?)?;
            print!("{:?}", copy.extensions.get::<Label>()?);
            Ok(())
        }"#,
    );
    assert_eq!(user.expect(&["run"]).stdout, "Some(Label { weight: 3 })");
}

#[test]
fn kept_attributes_never_move_to_another_value_and_extensions_may_refer_to_one_another() {
    let user = Scratch::new("edits", "2021", &["lom-runtime"], &[]);
    let typed = repository("tests/cases/generator/xsi-type-on-simple-values.xsd");
    let instance = fs::read_to_string(typed.with_extension("xml")).unwrap();
    user.write("src/instance.xml", &instance);

    let link = "
        <xs:element name='link'>
          <xs:complexType><xs:attribute name='to' type='xs:IDREF'/></xs:complexType>
        </xs:element>";
    user.write("links.xsd", &schema(link));
    let links = user.dir.join("links.xsd");
    let generated = Config::new().schema(typed).schema(links).generate();
    user.write("src/code.rs", &generated.unwrap().code);

    user.write(
        "src/main.rs",
        r#"include!("code.rs");

        fn main() {
            // The `xsi:type` of the value that goes must not pass to the next one.
            let mut root = R::from_xml(include_str!("instance.xml")).unwrap();
            root.d.remove(0);
            println!("{}", root.to_xml().unwrap_err().diagnostics()[0].code);

            // An extension is only part of a document, so its IDREF may lead out of it.
            let mut extensions = lom_runtime::Extensions::default();
            extensions.push(&Link { to: Some("elsewhere".into()), ..Default::default() }).unwrap();
            println!("{:?}", extensions.get::<Link>().unwrap().unwrap().to);
        }"#,
    );
    let printed = user.expect(&["run"]).stdout;
    assert_eq!(printed, "unrepresentable\nSome(\"elsewhere\")\n");
}
