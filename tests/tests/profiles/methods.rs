//! `lom_api`: a profile's types have the methods of `lom::Lom` and its parts.

use crate::generated::{loose, ordered, recipes, starter};
use crate::support::errors;
use lom::{Period, Timestamp, VCard, Verdict};
use lom_codegen::Config;
use lom_tests::{FULL, codes, folder, record, schema};

/// Builds one record with the types of a module, by the same calls whatever those are.
macro_rules! tide_pools {
    ($module:ident, $author:expr) => {
        $module::Lom::new("en", "Tide pools")
            .with_identifier("URI", "https://example.org/tides")
            .with_language("en")
            .with_description($module::LangString::new("en", "A shore").with("zh", "岩岸"))
            .with_keyword("ecology")
            .with_contribution($module::Contribute::new($author, VCard::new("Ann")).on("2024-05"))
            .with_location("text/html", "https://example.org/tides")
    };
}

#[test]
fn the_same_calls_build_the_same_record() {
    let expected = tide_pools!(lom, lom::vocab::Role::Author);

    let starter = tide_pools!(starter, starter::vocab::Role::Author);
    assert_eq!(starter.to_xml().unwrap(), expected.to_xml().unwrap());
    assert_eq!(starter.to_json(), expected.to_json());
    assert_eq!(starter.validate().verdict(), Verdict::Valid);

    let recipes = tide_pools!(recipes, recipes::vocab::Role::Author);
    assert_eq!(lom::Lom::try_from(&recipes).unwrap(), expected);

    let loose = tide_pools!(loose, loose::Role::new("LOMv1.0", "author"));
    assert_eq!(lom::Lom::try_from(&loose).unwrap(), expected);

    for (title, language) in [
        (starter.title("en-GB"), starter.language()),
        (recipes.title("fr"), recipes.language()),
        (loose.title("en"), loose.language()),
    ] {
        assert_eq!((title, language), (Some("Tide pools"), Some("en")));
    }
}

#[test]
fn the_parts_look_up_and_parse_their_values() {
    let record = tide_pools!(starter, starter::vocab::Role::Author);
    let description = &record.general.as_ref().unwrap().description[0];
    assert_eq!(description.get("zh-TW"), Some("岩岸"));
    assert_eq!(description.get("fr"), None);
    assert_eq!(description.first(), Some("A shore"));
    assert_eq!(record.text(description, "fr"), Some("A shore"));

    let contribution = &record.life_cycle.unwrap().contribute[0];
    assert_eq!(Vec::from_iter(contribution.vcards()), [VCard::new("Ann")]);
    let role = contribution.role.as_ref().unwrap();
    assert_eq!(role.token(), Some(&starter::vocab::Role::Author));

    let may: Timestamp = "2024-05".parse().unwrap();
    assert_eq!(
        contribution.date.as_ref().unwrap().parse(),
        Ok(Some(may.clone()))
    );
    assert_eq!(contribution.date, Some(may.into()));
    let hour: Period = "PT1H".parse().unwrap();
    assert_eq!(
        starter::Duration::from(hour.clone()).parse(),
        Ok(Some(hour))
    );
    assert!(starter::Duration::new("an hour").parse().is_err());
}

#[test]
fn a_token_brings_its_source_and_a_closed_list_refuses_others() {
    use starter::{LearningResourceType, vocab};

    let video = LearningResourceType::from(vocab::LearningResourceType::Video);
    assert_eq!(
        video,
        LearningResourceType::new("ExampleV1", "video").unwrap()
    );
    let exam = LearningResourceType::from(vocab::LearningResourceType::Exam);
    assert_eq!(exam, LearningResourceType::new("LOMv1.0", "exam").unwrap());

    let error = LearningResourceType::new("ExampleV1", "banana").unwrap_err();
    assert!(error.to_string().contains("`banana`"), "{error}");

    let source = |job| ordered::Part::from(job).source;
    assert_eq!(source(ordered::Job::Author).as_str(), "LOMv1.0");
    assert_eq!(source(ordered::Job::Narrator).as_str(), "Ours");
}

#[test]
fn a_derived_vocabulary_converts_to_an_element_that_requires_its_children() {
    #[derive(Debug, PartialEq, lom::Vocabulary)]
    #[lom(source = "Ours", element = [ordered::Part])]
    enum Crew {
        Narrator,
        Grip,
    }

    let role = ordered::Part::try_from(Crew::Narrator).unwrap();
    assert_eq!(role, ordered::Job::Narrator.into());
    assert_eq!(Crew::try_from(&role), Ok(Crew::Narrator));
    assert!(ordered::Part::try_from(Crew::Grip).is_err());
}

#[test]
fn what_a_profile_requires_and_a_call_does_not_give_starts_empty() {
    let narrator = ordered::Credit::new(ordered::Job::Narrator, VCard::new("Ann")).on("2024");
    let record = ordered::Lom::new("en", "Tides").with_contribution(narrator);
    assert_eq!(record.title("en"), Some("Tides"));
    assert_eq!(record.language(), None);
    assert_eq!(errors(&record.validate()), ["`description` lacks `string`"]);

    assert!(record.with_description("A shore").validate().is_valid());
}

#[test]
fn validate_applies_the_standard_and_the_profile() {
    let mut record = starter::Lom::new("en", "Tides").with_language("english");
    let general = record.general.get_or_insert_default();
    let misspelt = lom::Element::new("https://example.org/profile", "accesibility");
    general.extensions.push_element(misspelt);

    let judgement = record.validate();
    assert_eq!(judgement.verdict(), Verdict::Invalid);
    assert_eq!(
        codes(judgement.diagnostics()),
        ["language", "undeclared-extension"]
    );
}

#[test]
fn a_profile_reads_and_writes_what_conforms_to_it() {
    let xml = record(
        r#"<general>loose<title><string language="">T</string></title><language/></general>
           <technical><duration><duration/></duration></technical>
           <annotation><date><dateTime/></date></annotation>"#,
    );
    let read = starter::Lom::from_xml(&xml).unwrap();
    assert_eq!(read.annotation[0].date.as_ref().unwrap().parse(), Ok(None));
    let expected = lom::Lom::from_xml(&xml).unwrap().to_xml().unwrap();
    assert_eq!(read.to_xml().unwrap(), expected);

    assert!(recipes::Lom::from_xml(&xml).is_ok());
    // The schema alone is still applied exactly.
    assert!(!starter::validate(&xml).is_valid());
}

#[test]
fn json_keeps_all_and_names_an_unknown_key() {
    let record = starter::Lom::from_xml(FULL).unwrap();
    assert_eq!(starter::Lom::from_json(record.to_json()).unwrap(), record);
    assert_eq!(
        record.to_json(),
        lom::Lom::from_xml(FULL).unwrap().to_json()
    );

    let report = starter::Lom::from_json(r#"{"generall": {}}"#).unwrap_err();
    assert_eq!(codes(report.diagnostics()), ["json"]);
}

#[test]
fn a_lenient_read_sets_aside_only_what_the_types_cannot_hold() {
    let xml = record(
        "<general>
           <description><string>A shore</string></description>
           <Title><string>Tides</string></Title>
           <audience>all</audience>
         </general>",
    );
    let read = ordered::Lom::from_xml_lenient(xml).unwrap();

    assert_eq!(read.record.title("en"), Some("Tides"));
    assert_eq!(read.judgement.verdict(), Verdict::Invalid);
    let paths = Vec::from_iter(read.untyped.iter().map(|part| &*part.path));
    assert_eq!(paths, ["/lom/general/audience"]);
}

#[test]
fn the_option_needs_a_schema_of_lom() {
    let folder = folder(&[("a.xsd", &schema(r#"<xs:element name="lom"/>"#))]);
    let config = Config::new().schema(folder.path().join("a.xsd"));
    let error = config.lom_api(true).generate().unwrap_err();
    assert!(error.to_string().contains("`lom_api` needs"), "{error}");
}
