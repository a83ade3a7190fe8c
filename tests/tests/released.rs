//! Generated code and JSON that users stored with an earlier release still compile and open.
//!
//! `tests/released/README.md` says where each stored file comes from.

use lom_codegen::{Composite, Config};
use lom_tests::repository;
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::visit_mut::VisitMut;

mod museum {
    include!("../released/mapping-1/museum.rs");
}

mod custom {
    include!("../released/mapping-1/custom.rs");
}

const MUSEUM_XML: &str = include_str!("../released/mapping-1/museum.xml");
const MUSEUM_JSON: &str = include_str!("../released/mapping-1/museum.json");

/// A record, and the JSON that was written for it.
struct StoredRecord {
    xml: &'static str,
    json: &'static str,
}

const RECORDS: [StoredRecord; 2] = [
    StoredRecord {
        xml: include_str!("../released/json-1/full.xml"),
        json: include_str!("../released/json-1/full.json"),
    },
    StoredRecord {
        xml: include_str!("../released/json-1/extended.xml"),
        json: include_str!("../released/json-1/extended.json"),
    },
];

#[test]
fn stored_code_reads_the_values_of_a_document() {
    let museum = museum::Museum::from_xml(MUSEUM_XML).unwrap();

    assert_eq!(museum.name, "Coast & Sea");
    assert_eq!(museum.state_or_default(), museum::State::Open);
    assert_eq!(museum.room[0].doors, Some(vec![2, 3]));
    assert_eq!(museum.room[0].annex.as_ref().unwrap().number, 3);
    assert!(matches!(museum.exhibit[1], museum::ExhibitGroup::Statue(_)));
    assert!(matches!(museum.keeper[0], museum::AnyPerson::Curator(_)));
    assert_eq!(museum.extensions.elements()[0].text(), "Checked");
}

#[test]
fn stored_code_reads_back_what_it_writes() {
    let document = museum::Root::from_xml(MUSEUM_XML).unwrap();
    let written = document.to_xml().unwrap();
    assert_eq!(museum::Root::from_xml(written).unwrap(), document);

    for stored in RECORDS {
        let record = custom::Lom::from_xml(stored.xml).unwrap();
        let written = record.to_xml().unwrap();
        assert_eq!(custom::Lom::from_xml(written).unwrap(), record);
    }
}

/// The stored tables must keep their meaning, and not only compile.
#[test]
fn stored_tables_find_what_the_schema_forbids() {
    let schema = museum_config().load().unwrap();
    let edits = [
        ("<name>", "<title/><name>", "unexpected-element"),
        (">NO<", ">SE<", "fixed-value"),
        (r#" version="1""#, "", "missing-attribute"),
        (r#"code="007""#, r#"code="7""#, "pattern"),
        (r#"light="50""#, r#"light="51""#, "enumeration"),
        ("120.50", "120.505", "range"),
        ("120.50", "500", "range"),
        (r#"doors="2 3""#, r#"doors="1 2 3 4 5""#, "length"),
        ("<floors>2", "<floors>two", "invalid-value"),
        ("<floors>", r#"<floors xsi:nil="true">"#, "xsi-nil"),
        (r#" xsi:type="curator""#, "", "abstract"),
        ("<till/>", "<till/><till/>", "repeated-element"),
        (">Low tide<", ">Seal<", "duplicate-value"),
        (
            r#"<statue room="2""#,
            r#"<statue room="9""#,
            "dangling-reference",
        ),
        (r#"keeper="k1""#, r#"keeper="k2""#, "dangling-reference"),
    ];
    for (old, new, code) in edits {
        let xml = MUSEUM_XML.replacen(old, new, 1);
        let report = museum::validate(&xml);
        let codes = lom_tests::codes(report.diagnostics());
        assert!(codes.contains(&code), "{old} to {new} gave {codes:?}");
        assert_eq!(report, schema.validate(&xml), "{old} to {new}");
    }
}

#[test]
fn the_stored_serde_form_opens_whole() {
    let from_json: museum::Root = serde_json::from_str(MUSEUM_JSON).unwrap();
    let from_xml = museum::Root::from_xml(MUSEUM_XML).unwrap();
    assert_eq!(from_json, from_xml);
    // Equality passes over prefixes and schema hints, which the written XML shows.
    assert_eq!(from_json.to_xml().unwrap(), from_xml.to_xml().unwrap());
}

#[test]
fn stored_lom_json_opens_whole() {
    for stored in RECORDS {
        let from_json = lom::Lom::from_json(stored.json).unwrap();
        let from_xml = lom::Lom::from_xml(stored.xml).unwrap();
        assert_eq!(from_json, from_xml);
        assert_eq!(from_json.to_xml().unwrap(), from_xml.to_xml().unwrap());

        let in_stored_types: custom::Lom = serde_json::from_str(stored.json).unwrap();
        assert_eq!(in_stored_types, custom::Lom::from_xml(stored.xml).unwrap());
    }
}

/// A program that names generated types still compiles after its build script has run again.
#[test]
fn generating_again_gives_the_released_names_and_types() {
    let Composite {
        vocab,
        unique,
        extend,
    } = Composite::CUSTOM;
    let custom_config = Config::new()
        .composite(vocab, unique, extend)
        .serde(true)
        .tolerant(true);

    for (file, config) in [("museum.rs", museum_config()), ("custom.rs", custom_config)] {
        let path = repository("tests/released/mapping-1").join(file);
        let released = interface(&std::fs::read_to_string(path).unwrap());
        let current = interface(&config.generate().unwrap().code);

        assert!(!released.is_empty(), "{file} declares nothing");
        let changed: Vec<_> = released.symmetric_difference(&current).collect();
        assert!(changed.is_empty(), "{file}: {changed:#?}");
    }
}

fn museum_config() -> Config {
    Config::new()
        .schema(repository("tests/released/mapping-1/museum.xsd"))
        .serde(true)
}

/// The declarations in generated code that a program can name, without their docs and bodies.
fn interface(code: &str) -> BTreeSet<String> {
    let lines: Vec<&str> = code
        .lines()
        .filter(|line| !line.trim_start().starts_with("///"))
        .collect();
    let mut file = syn::parse_file(&lines.join("\n")).unwrap();
    WithoutFloatsKey.visit_file_mut(&mut file);

    let mut declarations = BTreeSet::new();
    add_declarations("", &file.items, &mut declarations);
    declarations
}

/// Removes serde's key `with`, which only gives infinities and NaN a form other than `null`.
struct WithoutFloatsKey;

impl VisitMut for WithoutFloatsKey {
    fn visit_meta_list_mut(&mut self, list: &mut syn::MetaList) {
        let keys = list.tokens.to_string();
        let keys = keys.trim_end_matches(r#" , with = "::lom_runtime::bind::floats""#);
        list.tokens = keys.parse().unwrap();
    }
}

fn add_declarations(scope: &str, items: &[syn::Item], declarations: &mut BTreeSet<String>) {
    let declaration = |scope: &str, code: &dyn ToTokens| {
        let tokens = code.to_token_stream();
        format!("{scope}: {tokens}")
    };
    for item in items {
        match item {
            // The one private module binds the types to the runtime, and is free to change.
            syn::Item::Mod(module) if matches!(module.vis, syn::Visibility::Inherited) => {}
            syn::Item::Mod(module) => {
                let (_, items) = module.content.as_ref().expect("modules are inline");
                add_declarations(&format!("{scope}::{}", module.ident), items, declarations);
            }
            syn::Item::Impl(block) => {
                let scope = format!("{scope}::{}", block.self_ty.to_token_stream());
                for member in &block.items {
                    declarations.insert(match member {
                        syn::ImplItem::Fn(method) => declaration(&scope, &method.sig),
                        other => declaration(&scope, other),
                    });
                }
            }
            syn::Item::Fn(function) => {
                declarations.insert(declaration(scope, &function.sig));
            }
            other => {
                declarations.insert(declaration(scope, other));
            }
        }
    }
}
