//! Any text as a date, a duration and a vCard, in LOM's forms and in XSD's.
//!
//! Where a result is dropped, any result will do, and only a panic is a finding.

#![no_main]

use lom::{Period, Timestamp, VCard, runtime};
use std::str::FromStr;

libfuzzer_sys::fuzz_target!(|text: &str| {
    read_as_date_and_duration(text);
    read_as_vcard(text);

    let (left, right) = text.split_once('|').unwrap_or((text, text));
    compare::<runtime::DateTime>(left, right);
    compare::<runtime::Duration>(left, right);

    repair_in_a_record(text);
});

fn read_as_date_and_duration(text: &str) {
    if let Ok(timestamp) = text.parse::<Timestamp>() {
        let _ = timestamp.second();
        let _ = timestamp.fraction();
        let _ = timestamp.zone();
    }
    if let Ok(period) = text.parse::<Period>() {
        let _ = period.to_std();
    }
}

/// Checks that a vCard that was repaired, or built from the text, can be read strictly.
fn read_as_vcard(text: &str) {
    if let Some(card) = VCard::lenient(text) {
        let _ = card.name();
        let _ = card.organisation();
        let _ = card.email();
        let _ = card.version();
        card.as_str().parse::<VCard>().unwrap();
    }

    let built = VCard::new(text).with_email(text);
    built.as_str().parse::<VCard>().unwrap();
}

fn compare<T: FromStr + PartialOrd>(left: &str, right: &str) {
    if let Ok(left) = left.parse::<T>()
        && let Ok(right) = right.parse::<T>()
    {
        let _ = left.partial_cmp(&right);
    }
}

/// Checks that a record with the text in each of four typed elements is repaired in one run.
fn repair_in_a_record(text: &str) {
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    let namespace = lom::NAMESPACE;
    let xml = format!(
        "<lom xmlns='{namespace}'>\
           <annotation>\
             <entity>{text}</entity><date><dateTime>{text}</dateTime></date>\
           </annotation>\
           <technical>\
             <format>{text}</format><duration><duration>{text}</duration></duration>\
           </technical>\
         </lom>"
    );
    let fixed = lom::fix(xml);
    assert!(lom::fix(&fixed.xml).repairs.is_empty());
}
