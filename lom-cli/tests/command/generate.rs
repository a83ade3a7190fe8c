use crate::{read, run};
use lom_tests::{folder, oracle};

#[test]
fn init_writes_a_profile_that_works_and_overwrites_nothing() {
    let dir = folder(&[]);
    assert_eq!(
        run(
            &dir,
            "lom init p && lom validate --schema p/profile.xsd p/example.xml"
        )
        .status,
        0
    );
    assert!(
        run(&dir, "lom generate p/profile.xsd")
            .out
            .contains("LessonPlan,")
    );
    assert!(
        run(
            &dir,
            "lom generate --vocab custom p/vocabularies.xsd p/extensions.xsd"
        )
        .out
        .contains("pub struct Accessibility")
    );
    assert_eq!(
        run(
            &dir,
            "rm p/profile.xsd; echo mine > p/example.xml; lom init p"
        )
        .status,
        2
    );
    assert!(read(&dir, "p/example.xml") == "mine\n" && !dir.path().join("p/profile.xsd").exists());
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_loads_the_profile_that_init_writes() {
    let dir = folder(&[]);
    run(&dir, "lom init .");
    let example = read(&dir, "example.xml");
    let documents = [
        example.clone(),
        example.replace("video", "film"),
        example.replace("80", "101"),
    ];
    assert_eq!(
        oracle::xmllint(&dir.path().join("profile.xsd"), None, &documents),
        [true, false, false]
    );
}

#[test]
fn check_shows_what_is_stale_and_writes_nothing() {
    let dir = folder(&[]);
    assert_eq!(
        run(
            &dir,
            "lom generate strict -o a.rs && lom generate strict -o a.rs --check"
        )
        .status,
        0
    );
    let (before, stale) = (
        read(&dir, "a.rs"),
        run(&dir, "lom generate custom -o a.rs --check"),
    );
    assert!(stale.status == 1 && stale.out.contains("+        Other(String),"));
    assert_eq!(read(&dir, "a.rs"), before);
}

#[test]
fn help_has_examples_and_completions_know_the_options() {
    for command in ["", "validate", "fix", "convert", "generate", "init"] {
        assert!(
            run(".", &format!("lom {command} --help"))
                .out
                .contains("Example"),
            "{command}"
        );
    }
    assert!(
        run(".", "lom completions bash")
            .out
            .contains("--deny-warnings")
    );
}
