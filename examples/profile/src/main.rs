//! Builds a record with the profile's own token and element, and judges it.

/// The types that `build.rs` generates from LOM's schemas and the two in `schemas/`.
pub mod profile {
    include!(concat!(env!("OUT_DIR"), "/profile.rs"));
}

use lom::{Report, VCard};
use profile::museum::Visit;
use profile::{Contribute, Educational, Lom, vocab};

/// Builds a record whose context is a guided tour, with the details of the visit as an extension.
fn record() -> Result<Lom, Report> {
    let author = Contribute::new(vocab::Role::Author, VCard::new("Harbour Museum")).on("2024-05");
    let mut record = Lom::new("en", "Life in the oceans")
        .with_keyword("ecology")
        .with_contribution(author);

    // The token brings the profile's source with it.
    let mut educational = Educational {
        context: vec![vocab::Context::GuidedTour.into()],
        ..Educational::default()
    };
    educational.extensions.push(&Visit {
        group_size: Some(25),
        ..Visit::new(["Oceans".to_owned()])
    })?;
    record.educational.push(educational);
    Ok(record)
}

fn main() -> Result<(), Report> {
    let record = record()?;
    // This applies the profile and the whole standard.
    record.validate().into_result()?;
    print!("{}", record.to_xml()?);
    Ok(())
}

#[test]
fn the_profile_reads_its_own_and_refuses_the_rest() -> Result<(), Report> {
    let xml = record()?.to_xml()?;
    let read = Lom::from_xml(&xml)?;
    assert_eq!(read.title("en-GB"), Some("Life in the oceans"));
    let visit: Option<Visit> = read.educational[0].extensions.get()?;
    assert_eq!(visit.unwrap().group_size, Some(25));

    // The checker also takes harvests and packages.
    let checker = lom::Checker::new().schema(profile::validator());
    assert!(
        checker
            .validate(xml.replace("guided tour", "workshop"))
            .is_valid()
    );
    assert!(
        !checker
            .validate(xml.replace("guided tour", "picnic"))
            .is_valid()
    );
    assert!(!checker.validate(xml.replace(">25<", ">many<")).is_valid());
    assert!(
        !checker
            .validate(xml.replace("2024-05", "2024-02-30"))
            .is_valid()
    );
    Ok(())
}

#[test]
fn a_record_converts_to_the_general_type_and_back() -> Result<(), Report> {
    let general = lom::Lom::try_from(&record()?)?;
    assert_eq!(Lom::try_from(&general)?, record()?);
    Ok(())
}
