//! Generated code names nothing of the runtime that `lom-runtime/src/stable.rs` does not list.

use lom_codegen::{Config, Extend, Mapping, Unique, Vocab};
use lom_tests::scratch::Scratch;
use lom_tests::{files, repository};
use proc_macro2::{TokenStream, TokenTree};
use std::collections::BTreeSet;
use std::fs;

/// What generated code names of the standard library and of serde, and the runtime itself.
const FOREIGN_NAMES: &str = "
    Cow Deserialize IpAddr Person Serialize as_deref as_ref as_slice borrow clone cloned collect core default
    find from from_ref into is_empty iter lom_runtime map map_or map_or_else net or_else push schema0
    slice std";

/// The identifiers of some source, without its comments and strings.
#[derive(Default)]
struct Words {
    /// Those that follow `::` or `.`.
    qualified: BTreeSet<String>,
    /// Those that stand alone, as every definition does.
    bare: BTreeSet<String>,
}

impl Words {
    fn of(source: &str) -> Self {
        let mut words = Self::default();
        words.add(source.parse().unwrap());
        words
    }

    fn add(&mut self, tokens: TokenStream) {
        let mut punctuation = String::new();
        for token in tokens {
            match token {
                TokenTree::Punct(punct) => {
                    punctuation.push(punct.as_char());
                    continue;
                }
                TokenTree::Ident(ident) if punctuation.ends_with("::") || punctuation == "." => {
                    self.qualified.insert(ident.to_string());
                }
                TokenTree::Ident(ident) => {
                    self.bare.insert(ident.to_string());
                }
                // Attributes name lints and tools, which are not the runtime's.
                TokenTree::Group(_) if punctuation.ends_with('#') => {}
                TokenTree::Group(group) => self.add(group.stream()),
                TokenTree::Literal(_) => {}
            }
            punctuation.clear();
        }
    }
}

/// Schemas whose code, taken together, makes every call that the generator can write.
fn configs() -> Vec<Config> {
    let case = |name: &str| {
        let schema = repository("tests/cases/generator").join(name);
        Config::new().mapping(Mapping::V2).schema(schema)
    };
    let mut configs = vec![
        case("library-people.xsd"),
        case("library.xsd").extern_namespace("urn:people", "crate::schema0"),
        case("mapped.xsd").map_type("address", "std::net::IpAddr"),
        Config::new().composite(Vocab::Custom, Unique::Strict, Extend::Custom),
        Config::new().schema(repository("tests/released/mapping-1/museum.xsd")),
    ];
    for schema in files(&repository("tests/cases/generator"), "xsd") {
        for &mapping in Mapping::ALL {
            configs.push(Config::new().mapping(mapping).schema(&schema));
        }
    }
    configs
}

/// The module `stable` has the layout of the crate's root, but only the listed paths.
#[test]
fn generated_code_compiles_against_the_listed_paths_alone() {
    let user = Scratch::new("stable-paths", "2024", &["lom-runtime"], &[]);
    let mut modules = String::new();
    for (index, config) in configs().into_iter().enumerate() {
        let config = config.runtime_path("::lom_runtime::stable");
        let code = config.generate().unwrap().code;
        user.write(&format!("src/schema{index}.rs"), &code);
        modules.push_str(&format!("pub mod schema{index};\n"));
    }
    user.write("src/lib.rs", &modules);
    user.expect(&["check"]);
}

/// A re-export cannot hide methods, so this goes by their names: each word that follows `::` or `.`
/// must be in the list, unless the generated code defines it or it belongs to another library.
#[test]
fn generated_code_calls_only_the_listed_members() {
    let list = Words::of(&fs::read_to_string(repository("lom-runtime/src/stable.rs")).unwrap());

    let mut unlisted = BTreeSet::new();
    for config in configs() {
        let code = config.serde(true).tolerant(true).generate().unwrap().code;
        let generated = Words::of(&code);
        for word in generated.qualified.difference(&generated.bare) {
            let is_known = list.qualified.contains(word)
                || list.bare.contains(word)
                || FOREIGN_NAMES.split_whitespace().any(|name| name == word);
            if !is_known {
                unlisted.insert(word.clone());
            }
        }
    }
    assert!(unlisted.is_empty(), "not in stable.rs: {unlisted:?}");
}
