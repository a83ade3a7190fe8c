//! Scripts written against an earlier release still work: its flags, exit codes and JSON.
//!
//! `tests/released/README.md`, in the repository, says where each stored file comes from.

use lom_tests::repository;
use serde_json::Value;
use std::process::{Command, Output};

/// Runs the command in the folder of the stored files.
fn lom(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_lom"))
        .args(arguments)
        .current_dir(repository("tests/released/command"))
        .output()
        .unwrap()
}

fn stored(name: &str) -> String {
    std::fs::read_to_string(repository("tests/released/command").join(name)).unwrap()
}

#[test]
fn every_released_flag_is_still_offered() {
    for line in stored("flags.txt").lines() {
        let (command, flag) = line.split_once(' ').unwrap();
        let help = String::from_utf8(lom(&[command, "--help"]).stdout).unwrap();
        let mut offered = help
            .lines()
            .map(str::trim_start)
            .filter(|line| line.starts_with('-'))
            .flat_map(|line| line.split([' ', ',']).take(3));
        assert!(offered.any(|word| word == flag), "lom {line} is gone");
    }
}

#[test]
fn the_exit_codes_keep_their_meanings() {
    let cases: [(&[&str], i32); 7] = [
        (&["validate", "../json-1/full.xml"], 0),
        (&["convert", "--to", "ieee", "../json-1/full.json"], 0),
        (&["fix", "harvest.xml"], 0),
        (&["validate", "harvest.xml"], 1),
        (&["generate", "strict", "-o", "flags.txt", "--check"], 1),
        (&["validate", "absent.xml"], 2),
        (&["generate", "harvest.xml"], 2),
    ];
    for (arguments, code) in cases {
        assert_eq!(lom(arguments).status.code(), Some(code), "{arguments:?}");
    }
}

#[test]
fn the_json_results_keep_their_keys_and_values() {
    let output = lom(&["validate", "--format", "json", "harvest.xml"]);
    let current = json_lines(&String::from_utf8(output.stdout).unwrap());
    assert_keeps(&current, &json_lines(&stored("harvest.jsonl")));
}

fn json_lines(text: &str) -> Value {
    text.lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap())
        .collect()
}

/// Asserts that `current` has all that `released` has. It may add keys, and reword its sentences.
fn assert_keeps(current: &Value, released: &Value) {
    match (current, released) {
        (Value::Object(current), Value::Object(released)) => {
            for (key, released) in released {
                let Some(current) = current.get(key) else {
                    panic!("the key `{key}` is gone");
                };
                if released.is_string() && matches!(key.as_str(), "message" | "help") {
                    assert!(current.is_string(), "`{key}` is {current}");
                } else {
                    assert_keeps(current, released);
                }
            }
        }
        (Value::Array(current), Value::Array(released)) => {
            assert_eq!(current.len(), released.len());
            for (current, released) in current.iter().zip(released) {
                assert_keeps(current, released);
            }
        }
        _ => assert_eq!(current, released),
    }
}
