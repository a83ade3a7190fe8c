//! Any text as a date, a duration and a vCard, in LOM's forms and in XSD's.

#![no_main]

use lom::{Period, Timestamp, VCard, runtime};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = text
        .parse::<Timestamp>()
        .map(|date| (date.second(), date.fraction().map(str::len), date.zone()));
    let _ = text.parse::<Period>().map(|period| period.to_std());
    if let Some(card) = VCard::lenient(text) {
        let _ = (
            card.name(),
            card.organisation(),
            card.email(),
            card.version(),
        );
        card.as_str().parse::<VCard>().unwrap();
    }
    VCard::new(text)
        .with_email(text)
        .as_str()
        .parse::<VCard>()
        .unwrap();
    let (a, b) = text.split_once('|').unwrap_or((text, text));
    let _ = a
        .parse::<runtime::DateTime>()
        .map(|a| b.parse().map(|b| a.partial_cmp(&b)));
    let _ = a
        .parse::<runtime::Duration>()
        .map(|a| b.parse().map(|b| a.partial_cmp(&b)));

    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    let timed = format!(
        "<annotation><entity>{text}</entity><date><dateTime>{text}</dateTime></date></annotation>"
    );
    let content = format!(
        "{timed}<technical><format>{text}</format><duration><duration>{text}</duration></duration></technical>"
    );
    let fixed = lom::fix(format!("<lom xmlns='{}'>{content}</lom>", lom::NAMESPACE));
    assert!(lom::fix(&fixed.xml).repairs.is_empty());
});
