//! Reads a record, marks it as final, and writes it.

/// The types that `build.rs` generates from the schema.
mod strict {
    include!(concat!(env!("OUT_DIR"), "/lomStrict.rs"));
}

use lom_runtime::Report;
use strict::{vocab, Lom};

/// Adds a language to a record, and sets its status to `final`.
fn publish(xml: &str) -> Result<String, Report> {
    let mut record = Lom::from_xml(xml)?;

    let general = record.general.get_or_insert_default();
    general.language.push("en".into());

    let life_cycle = record.life_cycle.get_or_insert_default();
    let status = life_cycle.status.get_or_insert_default();
    status.value = Some(vocab::Status::Final);

    record.to_xml()
}

fn main() -> Result<(), Report> {
    print!("{}", publish(include_str!("../record.xml"))?);
    Ok(())
}

#[test]
fn the_record_is_edited_and_a_faulty_one_refused() {
    let xml = include_str!("../record.xml");
    let published = publish(xml).unwrap();
    assert!(published.contains("<value>final</value>"));
    assert!(published.contains("Tide pools"));

    let report = publish(&xml.replace("draft", "Draft")).unwrap_err();
    assert_eq!(report.diagnostics()[0].line, 7);
}
