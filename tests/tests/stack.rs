//! Large, wide and long types compile, and no document makes them overflow the stack.

use lom_codegen::{Config, Generated, Mapping};
use lom_tests::batch::{self, Instance, Job};
use lom_tests::content::Detail;
use lom_tests::scratch::Scratch;
use lom_tests::{folder, schema};

const OPTIONAL: &str = "minOccurs='0'";

fn element(name: &str, ty: &str, occurs: &str) -> String {
    format!("<xs:element name='{name}' type='{ty}' {occurs}/>")
}

/// Returns this many elements of one type, named `e0`, `e1` and so on.
fn elements(count: usize, ty: &str, occurs: &str) -> String {
    let one = |index| element(&format!("e{index}"), ty, occurs);
    (0..count).map(one).collect()
}

fn complex(name: &str, compositor: &str, content: &str) -> String {
    format!(
        "<xs:complexType name='{name}'><xs:{compositor}>{content}</xs:{compositor}></xs:complexType>"
    )
}

/// Returns types `T0` and on, each with six optional children of the next. Unboxed, `T0` has 7 MB.
fn tree() -> String {
    let level = |index: usize| {
        let children = elements(6, &format!("T{}", index + 1), OPTIONAL);
        complex(&format!("T{index}"), "sequence", &children)
    };
    let leaves = complex("T6", "sequence", &elements(6, "xs:string", OPTIONAL));
    (0..6).map(level).collect::<String>() + &leaves
}

/// Returns types `T0` and on, each of which may hold the next, and the last the first.
fn ring(length: usize) -> String {
    let link = |index: usize| {
        let next = element("r", &format!("T{}", (index + 1) % length), OPTIONAL);
        complex(&format!("T{index}"), "sequence", &next)
    };
    (0..length).map(link).collect()
}

/// Returns a document of elements `r`, each inside the one before it.
fn nested(depth: usize) -> String {
    "<r>".repeat(depth) + &"</r>".repeat(depth)
}

/// Generates code for some definitions, and a root element `r` of the type `T0`.
fn generate(definitions: &str, mapping: Mapping) -> Generated {
    let text = schema(&(element("r", "T0", "") + definitions));
    let folder = folder(&[("s.xsd", &text)]);
    let config = Config::new().schema(folder.path().join("s.xsd"));
    config.mapping(mapping).generate().unwrap()
}

#[test]
fn mapping_2_round_trips_large_types_and_long_cycles_on_a_small_thread() {
    let root = element("r", "T0", "");
    let many_roots = elements(300, "T4", "");
    let files = [
        ("tree.xsd", schema(&[&*root, &tree()].concat())),
        ("tree.xml", "<r><e5><e0/></e5></r>".to_owned()),
        ("roots.xsd", schema(&[many_roots, tree()].concat())),
        ("roots.xml", "<e299><e1/></e299>".to_owned()),
        ("ring.xsd", schema(&[&*root, &ring(63)].concat())),
        ("ring.xml", nested(130)),
    ];
    let folder = folder(&files.each_ref().map(|(name, text)| (*name, text.as_str())));

    let job = |name: &str| {
        let path = folder.path().join(name);
        Job {
            name: name.to_owned(),
            config: Config::new()
                .mapping(Mapping::V2)
                .schema(path.with_extension("xsd")),
            instances: vec![Instance {
                path: path.with_extension("xml"),
                is_valid: true,
            }],
        }
    };
    batch::run("large", "2024", &["tree", "roots", "ring"].map(job))
        .assert_nothing_changed(&Detail::Ordered);
}

/// Goes ever deeper on a small thread. Whatever it can read there, it can also use there.
const DESCENT: &str = r#"
use lom_runtime::{Code, Document, Validator};

fn descend<T: Document + Clone + PartialEq + std::fmt::Debug>(validator: Validator<'static>) {
    let descent = move || {
        for depth in (1..=256).step_by(5) {
            let xml = "<r>".repeat(depth) + &"</r>".repeat(depth);
            match validator.read::<T>(xml) {
                Ok(value) => {
                    assert_eq!(value.clone(), value);
                    assert!(!format!("{value:?}").is_empty());
                    if let Err(report) = validator.write(&value) {
                        assert!(report.errors().all(|error| error.code == Code::LIMIT));
                    }
                }
                Err(report) => {
                    assert!(report.errors().all(|error| error.code == Code::LIMIT));
                    return println!("{}", depth - 1);
                }
            }
        }
        println!("256");
    };
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    thread.spawn(descent).unwrap().join().unwrap();
}
"#;

#[test]
fn a_deep_document_of_wide_types_is_read_or_else_exceeds_a_limit() {
    let wide = complex("Wide", "sequence", &elements(40, "xs:string", OPTIONAL));
    let recursion = element("r", "T0", OPTIONAL);
    let many = element("r", "T0", "minOccurs='0' maxOccurs='9'");
    let schemas = [
        complex("T0", "sequence", &recursion),
        complex(
            "T0",
            "sequence",
            &(elements(150, "xs:string", OPTIONAL) + &recursion),
        ),
        complex("T0", "sequence", &(elements(20, "Wide", OPTIONAL) + &many)),
        complex("T0", "choice", &(elements(100, "Wide", "") + &recursion)),
        complex("T0", "choice", &(elements(300, "xs:string", "") + &many)),
        complex("T0", "all", &(elements(20, "Wide", OPTIONAL) + &recursion)),
    ];

    let user = Scratch::new("descent", "2024", &["lom-runtime"], &[]);
    let mut modules = String::new();
    let mut calls = String::new();
    for (index, definitions) in schemas.iter().enumerate() {
        for &mapping in Mapping::ALL {
            let name = format!("schema{index}_mapping{mapping}");
            let code = generate(&[&**definitions, &wide].concat(), mapping).code;
            user.write(&format!("src/{name}.rs"), &code);
            modules += &format!("mod {name};\n");
            calls += &format!("descend::<{name}::Root>({name}::validator());\n");
        }
    }
    user.write(
        "src/main.rs",
        &format!("{modules}{DESCENT}fn main() {{\n{calls}}}\n"),
    );

    let output = user.expect(&["run"]).stdout;
    let depths: Vec<usize> = output.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(depths.len(), 2 * schemas.len());
    assert_eq!(
        depths[..2],
        [256, 256],
        "a narrow type reaches the limit on depth"
    );
    assert!(
        depths.iter().any(|&depth| depth < 256),
        "some type is too wide for that"
    );
    assert!(
        depths.iter().skip(1).step_by(2).all(|&depth| depth >= 20),
        "{depths:?}"
    );
}

#[test]
fn a_cycle_compiles_and_is_thread_safe_with_no_more_than_what_its_warning_asks_for() {
    for (length, mapping, needs_attribute) in [
        (40, Mapping::V1, false),
        (63, Mapping::V1, true),
        (150, Mapping::V2, true),
    ] {
        let Generated { code, warnings, .. } = generate(&ring(length), mapping);
        assert_eq!(warnings.len(), usize::from(needs_attribute));
        let mut attribute = "";
        if let Some(warning) = warnings.first() {
            let help = warning.diagnostic.help.as_deref().unwrap();
            attribute = help.split('`').nth(1).unwrap();
        }

        let user = Scratch::new(&format!("ring-{length}"), "2024", &["lom-runtime"], &[]);
        user.write("src/ring.rs", &code);
        let main = format!(
            r#"{attribute}
            #![forbid(unsafe_code)]
            mod ring;
            fn main() {{
                let value = std::sync::Arc::new(ring::Root::from_xml("<r><r/></r>").unwrap());
                std::thread::spawn(move || println!("{{value:?}}")).join().unwrap();
            }}"#
        );
        user.write("src/main.rs", &main);
        assert!(user.expect(&["run"]).stdout.contains("T1 {"));
    }
}
