//! Builds a record with the profile's own token and element.

/// The types that `build.rs` generates from LOM's schemas and the two in `schemas/`.
pub mod profile {
    include!(concat!(env!("OUT_DIR"), "/profile.rs"));
}

use lom_runtime::Report;
use profile::museum::Visit;
use profile::{Context, Educational, Lom, vocab};

/// Builds a record whose context is a guided tour, with the details of the visit as an extension.
fn record() -> Result<Lom, Report> {
    let context = Context {
        source: Some(vocab::Source::Museums.into()),
        value: Some(vocab::Context::GuidedTour.into()),
        ..Context::default()
    };
    let mut educational = Educational {
        context: vec![context],
        ..Educational::default()
    };
    educational.extensions.push(&Visit {
        group_size: Some(25),
        ..Visit::new(["Oceans".to_owned()])
    })?;

    Ok(Lom {
        educational: vec![educational],
        ..Lom::default()
    })
}

fn main() -> Result<(), Report> {
    print!("{}", record()?.to_xml()?);
    Ok(())
}

#[test]
fn the_profile_reads_its_own_and_refuses_the_rest() -> Result<(), Report> {
    let xml = record()?.to_xml()?;
    let visit: Option<Visit> = Lom::from_xml(&xml)?.educational[0].extensions.get()?;
    assert_eq!(visit.unwrap().group_size, Some(25));

    // The profile adds to LOM's tokens, and checks the values in its own element.
    assert!(profile::validate(xml.replace("guided tour", "school")).is_valid());
    assert!(!profile::validate(xml.replace("guided tour", "picnic")).is_valid());
    assert!(!profile::validate(xml.replace(">25<", ">many<")).is_valid());
    Ok(())
}
