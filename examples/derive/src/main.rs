//! The three kinds of extension, and a schema for partners who validate with other tools.
//!
//! Give it a folder, and it writes the schema there with all that the schema imports.

use jiff::civil::{Date, date};
use lom::{Checker, Educational, Lom, Report, Xsd};
use std::error::Error;

const A11Y: &str = "https://example.org/a11y";

/// How accessible a learning object is.
#[derive(Debug, PartialEq, lom::Extension)]
#[lom(namespace = A11Y, prefix = "a11y", parent = "general")]
struct Accessibility {
    #[lom(attribute)]
    certified: bool,
    feature: Vec<String>,
    #[lom(min = 0, max = 100)]
    reading_score: Option<u8>,
    assessed: Date,
    assessor: Assessor,
}

/// Who made an assessment. It is a choice of `<a11y:person>` and `<a11y:tool>`.
#[derive(Debug, PartialEq, lom::Extension)]
enum Assessor {
    Person(String),
    Tool {
        #[lom(attribute)]
        version: String,
        #[lom(text)]
        name: String,
    },
}

/// Whether a person has checked a value.
#[derive(Debug, PartialEq, lom::Extension)]
#[lom(namespace = A11Y, prefix = "a11y", attribute)]
struct Reviewed(bool);

/// Kinds of resource that LOM's own vocabulary lacks.
#[derive(Debug, PartialEq, lom::Vocabulary)]
#[lom(source = "https://example.org/media", element = lom::LearningResourceType)]
enum Medium {
    Video,
    #[lom(rename = "audio description")]
    AudioDescription,
}

/// Builds a record that has the element, the attribute and the vocabulary above.
fn record() -> Result<Lom, Report> {
    let mut record = Lom::new("en", "Tide pools");

    let general = record.general.get_or_insert_default();
    general.extensions.push(&Accessibility {
        certified: true,
        feature: vec!["captions".into()],
        reading_score: Some(80),
        assessed: date(2026, 3, 1),
        assessor: Assessor::Person("Ann Lee".into()),
    })?;

    let title = general.title.get_or_insert_default();
    title.extensions.set(&Reviewed(true))?;

    record.educational.push(Educational {
        learning_resource_type: vec![Medium::Video.into(), Medium::AudioDescription.into()],
        ..Educational::default()
    });
    Ok(record)
}

/// Creates a checker that validates our extensions as well as the standard.
fn checker() -> Checker {
    Checker::new().with::<Accessibility>().with::<Reviewed>()
}

fn main() -> Result<(), Box<dyn Error>> {
    let xml = record()?.to_xml()?;
    println!("{xml}\n{}\n", checker().validate(&xml));

    let schema = Xsd::new().with::<Accessibility>().with::<Reviewed>();
    match std::env::args_os().nth(1) {
        Some(folder) => println!("wrote {}", schema.write_to(folder)?.display()),
        None => print!("{}", schema.to_xml()?),
    }
    Ok(())
}

#[test]
fn the_extensions_are_read_back_and_checked() -> Result<(), Report> {
    let xml = record()?.to_xml()?;
    assert_eq!(checker().validate(&xml).verdict(), lom::Verdict::Conforming);

    let read = Lom::from_xml(&xml)?;
    let accessibility: Accessibility = read.general.unwrap().extensions.get()?.unwrap();
    assert_eq!(accessibility.assessed, date(2026, 3, 1));
    assert_eq!(accessibility.assessor, Assessor::Person("Ann Lee".into()));
    let medium = Medium::try_from(&read.educational[0].learning_resource_type[1])?;
    assert_eq!(medium, Medium::AudioDescription);

    let judgement = checker().validate(xml.replace(">80<", ">101<"));
    assert_eq!(judgement.errors().next().unwrap().code, "range");
    Ok(())
}
