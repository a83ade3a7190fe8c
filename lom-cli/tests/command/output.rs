//! What all commands print: help, text from documents, and output that nobody reads.

use crate::shell::{FAULTY, SUCCESS, Shell};
use lom_tests::record;

#[test]
fn help_has_examples_and_completions_know_the_options() {
    let shell = Shell::new(&[]);
    for command in ["", "validate", "fix", "convert", "generate", "init"] {
        let help = shell.run(&format!("lom {command} --help"), SUCCESS).stdout;
        assert!(help.contains("Example"), "{command}");
    }

    let completions = shell.run("lom completions bash", SUCCESS).stdout;
    assert!(completions.contains("--deny-warnings"));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    // Escape, the one-character form of an escape sequence, and the right-to-left override.
    const CONTROLS: [char; 3] = ['\u{1b}', '\u{9b}', '\u{202e}'];

    let content = "\
        <general><language>a&#27;[2J\u{9b}\u{202e}</language></general>\
        <annotation><entity>b&#27;\u{9b}</entity></annotation>";
    let xml = format!("<?xml version='1.1'?>{}", record(content));
    let shell = Shell::new(&[("a\u{1b}.xml", &xml), ("b.xml", "<a>\u{1b}[2J</a>")]);

    for command in [
        "validate .",
        "validate --format json .",
        "fix . -o ../$(basename $PWD)/out",
        "convert --to tw a* -o out/",
    ] {
        let printed = shell.run(&format!("lom {command}"), FAULTY).both();
        assert!(!printed.contains(CONTROLS), "{command}");
        let is_escaped = printed.contains(r"\u{1b}") || printed.contains(r"\u001b");
        assert!(is_escaped, "{command}: {printed}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    // Each command prints more than a pipe holds, so it is still writing when `head` ends.
    let list = format!("<list>{}</list>", record("").repeat(20_000));
    let shell = Shell::new(&[("a.xml", &list)]);

    for command in ["validate a.xml", "generate strict", "fix a.xml"] {
        // The status of a pipeline is that of `head`, so the command's own goes to a file.
        let line = format!("{{ lom {command}; echo $? > status; }} | head -c 1");
        let printed = shell.run(&line, SUCCESS);
        assert_eq!(printed.stdout.len(), 1, "{command}");
        assert_eq!(shell.read("status"), "0\n", "{command}");
        assert!(!printed.stderr.contains("error:"), "{}", printed.stderr);
    }
}
