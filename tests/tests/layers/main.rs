//! Imports point one way, and docs/architecture.md shows the layers as they are.

mod modules;

use lom_tests::{folder, repository};
use modules::{Crate, Import};
use std::collections::{BTreeMap, BTreeSet};

const ARCHITECTURE: &str = include_str!("../../../docs/architecture.md");

const CRATES: [&str; 6] = [
    "lom-runtime",
    "lom-pattern",
    "lom-derive",
    "lom-codegen",
    "lom",
    "lom-cli",
];

fn read_crate(name: &str) -> Crate {
    Crate::read(&repository(name).join("src"))
}

#[test]
fn no_modules_form_a_circle() {
    let mut found = Vec::new();
    for name in CRATES {
        for import in circular_imports(&read_crate(name)) {
            found.push(format!("{name}: {import}"));
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn imports_point_down_the_tables_of_the_manual() {
    let mut found = BTreeSet::new();
    for name in CRATES {
        let source = read_crate(name);
        let rows = documented_rows(name);
        let documented: BTreeSet<&str> = rows.keys().copied().collect();
        assert_eq!(documented, source.top_modules(), "the table of {name}");

        for Import { from, to } in source.imports() {
            match (from.first(), to.first()) {
                (Some(from), Some(to)) if from != to && rows[&**from] >= rows[&**to] => {
                    found.insert(format!(
                        "{name}: {from} imports {to}, which is not below it"
                    ));
                }
                (Some(_), None) => {
                    found.insert(format!("{name}: {} imports the root", from.join("::")));
                }
                _ => {}
            }
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let ways_to_name_a = [
        ("use crate::a::A;", true),
        ("use super::{a::{self, A}, c};", true),
        ("use crate::a::*;", true),
        ("use crate::A;", true),
        ("use crate::c::C;", true),
        ("fn f() { assert!(crate::a::A.is_valid()); }", true),
        ("/// See [`crate::a::A`].\nstruct Other;", false),
        ("#[cfg(test)] mod tests { use crate::a::A; }", false),
    ];
    for (b, is_circle) in ways_to_name_a {
        let source = folder(&[
            ("lib.rs", "mod a; mod b; mod c; pub use a::A;"),
            ("a.rs", "use crate::b::B;"),
            ("b.rs", b),
            ("c/mod.rs", "mod d; pub use d::C;"),
            ("c/d.rs", "struct C(crate::a::A);"),
        ]);
        let circle = circular_imports(&Crate::read(source.path()));
        assert_eq!(!circle.is_empty(), is_circle, "{b}: {circle:?}");
    }
}

/// The row of each module in a crate's table, counted from the top.
fn documented_rows(name: &str) -> BTreeMap<&'static str, usize> {
    let Some((_, rest)) = ARCHITECTURE.split_once(&format!("\n### {name}\n")) else {
        panic!("the manual has no section on {name}");
    };
    let table = rest
        .lines()
        .take_while(|line| !line.starts_with('#'))
        .filter(|line| line.starts_with("| `"));

    let mut rows = BTreeMap::new();
    for (row, line) in table.enumerate() {
        let first_cell = line.split('|').nth(1).unwrap();
        for module in first_cell.split(',') {
            rows.insert(module.trim().trim_matches('`'), row);
        }
    }
    rows
}

/// The imports that are part of a circle.
///
/// An import counts between the two children of the nearest module that holds both its ends, so
/// two folders form a circle even if no two of their files do. The code that a parent has in its
/// own file counts as one more child.
fn circular_imports(source: &Crate) -> Vec<String> {
    let mut graph: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for Import { from, to } in source.imports() {
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        let sibling = |path: &[String]| {
            let parent = path[..shared].join("::");
            let child = path.get(shared).map_or("self", String::as_str);
            format!("{parent}::{child}")
        };
        graph
            .entry(sibling(&from))
            .or_default()
            .insert(sibling(&to));
    }

    let mut circular = Vec::new();
    for (from, imported) in &graph {
        for to in imported {
            if reaches(&graph, to, from) {
                circular.push(format!("{from} imports {to}"));
            }
        }
    }
    circular
}

fn reaches(graph: &BTreeMap<String, BTreeSet<String>>, start: &str, goal: &str) -> bool {
    let mut seen = BTreeSet::new();
    let mut pending = vec![start];
    while let Some(module) = pending.pop() {
        if module == goal {
            return true;
        }
        if seen.insert(module)
            && let Some(imported) = graph.get(module)
        {
            pending.extend(imported.iter().map(String::as_str));
        }
    }
    false
}
