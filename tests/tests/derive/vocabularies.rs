//! Vocabularies that serve several elements, of LOM and of generated profiles.

use crate::profile::{v1, v2};
use lom::{Vocabulary, VocabularyElement};

#[derive(Debug, PartialEq, Vocabulary)]
#[lom(source = "https://example.org/crew")]
#[lom(element = [lom::Role, lom::RoleMeta, lom::strict::Role, v1::Role, v2::Role, v2::Task])]
enum Crew {
    Narrator,
    SoundEditor,
}

#[derive(Debug, PartialEq, Vocabulary)]
#[lom(source = "https://example.org/crew", element = [lom::Role, v2::Role])]
enum AnyCrew {
    Narrator,
    #[lom(other)]
    Other(String),
}

#[test]
fn a_vocabulary_serves_each_of_its_elements() {
    let role = lom::Role::from(Crew::SoundEditor);
    assert_eq!(role, lom::Role::new(Crew::SOURCE, "soundEditor"));
    assert_eq!(Crew::try_from(&role), Ok(Crew::SoundEditor));

    let role = lom::RoleMeta::from(Crew::Narrator);
    assert_eq!(Crew::try_from(role), Ok(Crew::Narrator));
}

#[test]
fn a_closed_element_takes_only_what_its_schema_lists() {
    let role = v1::Role::try_from(&Crew::Narrator).unwrap();
    assert_eq!(Crew::try_from(&role), Ok(Crew::Narrator));
    let role = v2::Role::try_from(Crew::Narrator).unwrap();
    assert_eq!(Crew::try_from(&role), Ok(Crew::Narrator));

    let lacks_token = v2::Role::try_from(&Crew::SoundEditor).unwrap_err();
    assert!(lacks_token.to_string().contains("`soundEditor`"));
    assert!(v1::Role::try_from(Crew::SoundEditor).is_err());
    let lacks_source = lom::strict::Role::try_from(Crew::Narrator).unwrap_err();
    assert!(lacks_source.to_string().contains(Crew::SOURCE));

    let author = v2::Role::from_pair(Crew::SOURCE, "author").unwrap();
    assert!(Crew::try_from(&author).is_err());
    assert_eq!(author.try_into(), Ok(AnyCrew::Other("author".into())));
}

#[test]
fn a_token_that_a_facet_refuses_is_kept_and_reported() {
    let task = v1::Task::from(Crew::SoundEditor);
    assert_eq!(Crew::from_element(&task), Some(Crew::SoundEditor));

    let credit = v2::Credit {
        task: Some(Crew::SoundEditor.into()),
        ..v2::Credit::default()
    };
    let report = credit.to_xml().unwrap_err();
    assert!(report.to_string().contains("`soundEditor`"), "{report}");
}

#[test]
fn an_open_vocabulary_holds_any_token_of_its_source() {
    let cook = AnyCrew::Other("cook".into());
    assert_eq!(cook.as_str(), "cook");
    assert_eq!(" narrator ".parse(), Ok(AnyCrew::Narrator));
    assert_eq!(AnyCrew::ALL, [AnyCrew::Narrator]);

    let role = lom::Role::new(AnyCrew::SOURCE, "cook");
    assert_eq!(AnyCrew::try_from(&role), Ok(cook));
    assert!(AnyCrew::try_from(lom::Role::new("LOMv1.0", "author")).is_err());
}

#[test]
fn a_checker_can_learn_all_about_a_vocabulary() {
    let facts = Crew::vocabulary_facts();
    assert_eq!(facts.source, Crew::SOURCE);
    assert_eq!(facts.tokens, ["narrator", "soundEditor"]);
    assert_eq!(facts.elements, ["Role", "RoleMeta", "Task"]);
    assert!(!facts.is_open && !(facts.accepts)("cook"));

    let facts = AnyCrew::vocabulary_facts();
    assert!(facts.is_open && (facts.accepts)("cook"));
}
