//! `Checker::vocabulary`.

use lom::{Checker, Vocabulary};
use lom_tests::record;

const OURS: &str = "https://example.org/ours";

#[derive(Vocabulary)]
#[lom(source = OURS, element = [lom::Role, lom::RoleMeta])]
enum Crew {
    Narrator,
    SoundEditor,
}

#[derive(Vocabulary)]
#[lom(source = OURS, element = lom::Context)]
enum Place {
    Museum,
    #[lom(other)]
    Other(String),
}

#[derive(Vocabulary)]
#[lom(source = "Anywhere")]
enum Mark {
    Good,
}

/// Returns a record with a source and a value in the element at a path.
fn term(path: &str, source: &str, value: &str) -> String {
    let mut xml = format!("<source>{source}</source><value>{value}</value>");
    for name in path.rsplit('/') {
        xml = format!("<{name}>{xml}</{name}>");
    }
    record(&xml)
}

#[test]
fn a_token_must_be_in_the_list_that_its_source_has_for_its_element() {
    let checker = Checker::new()
        .vocabulary::<Crew>()
        .vocabulary::<Place>()
        .vocabulary::<Mark>();
    let (role, status) = ("lifeCycle/contribute/role", "lifeCycle/status");

    for (path, source, value, help) in [
        (role, OURS, "narrator", None),
        ("metaMetadata/contribute/role", OURS, " soundEditor ", None),
        (role, OURS, "narator", Some("write `narrator`")),
        (
            role,
            OURS,
            "author",
            Some("write `narrator` or `soundEditor`"),
        ),
        (
            role,
            OURS,
            "museum",
            Some("that source has it for another element"),
        ),
        (
            status,
            OURS,
            "narrator",
            Some("that source has it for another element"),
        ),
        // The source may have a list for this element, which the checker does not know.
        (status, OURS, "retired", None),
        ("educational/context", OURS, "zoo", None),
        (role, "Theirs", "narator", None),
        (status, "Anywhere", "good", None),
        (status, "Anywhere", "bad", Some("write `good`")),
    ] {
        let judgement = checker.validate(term(path, source, value));
        let found = Vec::from_iter(judgement.errors().map(|error| error.help.as_deref()));
        assert_eq!(found, Vec::from_iter(help.map(Some)), "{path}: {value}");
    }
}

#[test]
fn another_spelling_of_a_token_is_repaired() {
    let xml = |value| term("lifeCycle/contribute/role", OURS, value);
    let fixed = Checker::new().vocabulary::<Crew>().fix(xml("Sound Editor"));
    assert_eq!(fixed.xml, xml("soundEditor").as_bytes());
}
