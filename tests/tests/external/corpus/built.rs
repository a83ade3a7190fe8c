//! Documents of real schemas that a program builds from nothing, judged by xmllint.

use lom_codegen::{Config, Mapping};
use lom_tests::scratch::Scratch;
use lom_tests::{corpus, oracle, repository};
use std::fs;
use std::path::Path;

const UBL: &str = "urn:oasis:names:specification:ubl:schema:xsd";

/// Creates a crate with one of the programs in `cases/built`, which may spell out no empty field.
fn program(name: &str) -> Scratch {
    let source = fs::read_to_string(repository(&format!("tests/cases/built/{name}.rs"))).unwrap();
    for filler in ["None", "vec![]", "Vec::new()", ": Default::default()"] {
        assert!(!source.contains(filler), "{name}.rs has {filler}");
    }
    let user = Scratch::new(&format!("built-{name}"), "2024", &["lom-runtime"], &[]);
    user.write(&format!("src/bin/{name}.rs"), &source);
    user
}

fn generate(user: &Scratch, module: &str, config: Config) {
    let generated = config.mapping(Mapping::V2).generate().unwrap();
    assert!(generated.warnings.is_empty(), "{:?}", generated.warnings);
    user.write(&format!("src/{module}.rs"), &generated.code);
}

#[track_caller]
fn assert_valid(schema: &Path, xml: &str) {
    assert_eq!(oracle::xmllint(schema, None, &[xml]), [true], "{xml}");
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn a_payment_of_iso_20022_is_valid() {
    let unpacked = corpus::unpack("industry.tar.gz");
    let schema = unpacked
        .path()
        .join("industry/pain.001.001.09/schemas/pain.001.001.09.xsd");
    let user = program("payment");
    generate(&user, "pain", Config::new().schema(&schema));
    assert_valid(&schema, &user.expect(&["run"]).stdout);
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn an_invoice_and_an_order_of_ubl_are_valid_and_share_their_parties() {
    let unpacked = corpus::unpack("industry.tar.gz");
    let schemas = unpacked.path().join("industry/ubl-2.1-all/schemas");
    let user = program("trade");

    let common = Config::new().schema(schemas.join("common/UBL-CommonAggregateComponents-2.1.xsd"));
    generate(&user, "common", common);
    let sharing = Config::new()
        .extern_namespace(
            format!("{UBL}:CommonAggregateComponents-2"),
            "crate::common",
        )
        .extern_namespace(
            format!("{UBL}:UnqualifiedDataTypes-2"),
            "crate::common::udt",
        )
        .extern_namespace(
            "urn:un:unece:uncefact:data:specification:CoreComponentTypeSchemaModule:2",
            "crate::common::cct",
        );

    let documents = ["Invoice", "Order"];
    let schema_of = |root| schemas.join(format!("maindoc/UBL-{root}-2.1.xsd"));
    for root in documents {
        generate(
            &user,
            &root.to_lowercase(),
            sharing.clone().schema(schema_of(root)).root(root),
        );
    }
    for root in documents {
        let xml = user.expect(&["run", "--", &root.to_lowercase()]).stdout;
        assert_valid(&schema_of(root), &xml);
        assert!(
            xml.contains("<cac:Party>") && xml.contains("<cbc:ID>"),
            "{xml}"
        );
        assert_eq!(xml.matches("xmlns").count(), 3, "{xml}");
    }
}
