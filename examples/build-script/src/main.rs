//! Reads a record, marks it as final, and writes it.

mod strict {
    include!(concat!(env!("OUT_DIR"), "/lomStrict.rs"));
}

use lom_runtime::Report;
use strict::{vocab, Lom};

fn publish(xml: &str) -> Result<String, Report> {
    let mut record = Lom::from_xml(xml)?;
    record
        .general
        .get_or_insert_default()
        .language
        .push("en".into());
    record
        .life_cycle
        .get_or_insert_default()
        .status
        .get_or_insert_default()
        .value = Some(vocab::Status::Final);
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
    assert!(published.contains("<value>final</value>") && published.contains("Tide pools"));
    assert_eq!(
        publish(&xml.replace("draft", "Draft"))
            .unwrap_err()
            .diagnostics()[0]
            .line,
        7
    );
}
