//! `lom fix`.

use crate::shell::{FAULTY, SUCCESS, Shell, TROUBLE};
use lom_tests::{FULL, replace};
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

/// A mistake that `lom fix` repairs.
const REPAIRABLE: (&str, &str) = ("final", "Final");

/// A mistake that it leaves.
const UNREPAIRABLE: (&str, &str) = ("4200", "big");

fn faulty_files() -> Shell {
    Shell::new(&[
        ("in/a.xml", &replace(FULL, &[REPAIRABLE])),
        ("in/sub/b.xml", &replace(FULL, &[REPAIRABLE, UNREPAIRABLE])),
    ])
}

#[test]
fn one_file_is_printed_and_its_repairs_are_listed() {
    let printed = faulty_files().run("lom fix in/a.xml", SUCCESS);
    assert_eq!(printed.stdout, FULL);
    let repair = "in/a.xml:15:44: fixed[vocabulary-value]: replaced `Final` with `final`";
    assert!(printed.stderr.contains(repair), "{}", printed.stderr);
}

#[test]
fn a_folder_is_written_to_another_and_what_is_left_is_reported() {
    let shell = faulty_files();
    shell.run("lom fix in", TROUBLE);
    shell.run("lom fix in -o in", TROUBLE);

    let stderr = shell.run("lom fix in -o out", FAULTY).stderr;
    assert!(stderr.contains("error[size]"), "{stderr}");
    let summary = "2 repairs made, 1 error left\n";
    assert!(stderr.ends_with(summary), "{stderr}");
    assert_eq!(shell.read("out/a.xml"), FULL);
    assert_eq!(shell.read("out/sub/b.xml"), replace(FULL, &[UNREPAIRABLE]));
}

#[test]
fn an_output_folder_inside_the_input_is_not_read_by_the_next_run() {
    let shell = faulty_files();
    for _ in 0..2 {
        shell.run("lom fix in -o in/again", FAULTY);
        assert_eq!(shell.list("in/again"), ["a.xml", "sub"]);
    }
}

#[test]
fn a_file_that_is_repaired_in_place_keeps_its_permissions() {
    let shell = faulty_files();
    let path = shell.path("in/a.xml");
    fs::set_permissions(&path, Permissions::from_mode(0o640)).unwrap();

    shell.run("lom fix --in-place in/a.xml", SUCCESS);
    assert_eq!(shell.read("in/a.xml"), FULL);
    let mode = fs::metadata(&path).unwrap().permissions().mode();
    assert_eq!(mode & 0o777, 0o640);
    assert_eq!(shell.list("in"), ["a.xml", "sub"]);
}

#[test]
fn a_failed_write_leaves_the_old_file_whole() {
    let original = replace(FULL, &[REPAIRABLE]);
    let shell = Shell::new(&[("a.xml", &original)]);

    // With its signal ignored, the limit on the size of a file makes the write fail halfway.
    let line = "trap '' XFSZ && ulimit -f 1 && lom fix --in-place a.xml";
    let stderr = shell.run(line, TROUBLE).stderr;
    assert!(stderr.contains("cannot write a.xml"), "{stderr}");
    assert_eq!(shell.read("a.xml"), original);
    assert_eq!(shell.list("."), ["a.xml"]);
}
