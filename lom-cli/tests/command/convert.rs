//! `lom convert`.

use crate::shell::{FAULTY, SUCCESS, Shell, TROUBLE};
use lom_tests::{FULL, UPLOAD, package, record};

fn two_records() -> String {
    format!("<list>{}</list>", record("").repeat(2))
}

#[test]
fn one_record_goes_to_a_file_or_to_standard_output() {
    let shell = Shell::new(&[("a.xml", FULL), ("tw.xml", UPLOAD)]);
    shell.run("lom convert --to json a.xml -o a.json", SUCCESS);

    for arguments in ["--to imsmd a.json", "--from tw --to ieee tw.xml"] {
        shell.run(&format!("lom convert {arguments} > out.xml"), SUCCESS);
        shell.run("lom validate - < out.xml", SUCCESS);
    }
}

#[test]
fn several_records_go_to_a_folder_under_names_that_neither_clash_nor_leave_it() {
    let shell = Shell::new(&[
        ("in/a.xml", FULL),
        ("in/a.json", "{}"),
        ("in/list.xml", &two_records()),
    ]);
    shell.write("in/p.zip", package(&[("../../up.xml", FULL)]));

    shell.run("lom convert --to dc in -o out", SUCCESS);
    let expected = [
        "a.xml",
        "a~2.xml",
        "list-1.xml",
        "list-2.xml",
        "p-------up.xml",
    ];
    assert_eq!(shell.list("out"), expected);

    shell.run("lom convert --to json in/list.xml -o two", SUCCESS);
    assert_eq!(shell.list("two"), ["list-1.json", "list-2.json"]);
}

#[test]
fn several_records_are_not_printed() {
    let shell = Shell::new(&[("list.xml", &two_records())]);
    let printed = shell.run("lom convert --to dc list.xml", TROUBLE);
    assert_eq!(printed.stdout, "");
    assert!(printed.stderr.contains("-o"), "{}", printed.stderr);
}

#[test]
fn the_input_is_never_overwritten() {
    let shell = Shell::new(&[("a.xml", FULL)]);
    shell.run("lom convert --to dc a.xml -o a.xml", TROUBLE);
    assert_eq!(shell.read("a.xml"), FULL);
}

#[test]
fn convert_fails_for_what_the_target_requires_and_for_denied_losses() {
    let shell = Shell::new(&[("a.xml", FULL)]);
    let printed = shell.run("lom convert --to tw a.xml", FAULTY);
    assert!(printed.stderr.contains("error[tw-required]"));
    assert!(printed.stdout.contains("<InteractivityType>"));

    shell.run("lom convert --to dc a.xml", SUCCESS);
    shell.run("lom convert --to dc --deny-warnings a.xml", FAULTY);
}
