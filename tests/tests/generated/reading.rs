//! The methods that look into values, in mapping 2.

use crate::instance;
use crate::v2::invoice::Invoice;

fn invoice() -> Invoice {
    Invoice::from_xml(instance("invoice")).unwrap()
}

#[test]
fn a_getter_applies_the_default_and_leaves_the_field_as_it_is() {
    let mut invoice = invoice();
    assert_eq!(invoice.terms, "");
    assert_eq!(invoice.terms_or_default(), "net 30");
    assert_eq!(invoice.language_or_default(), "en");
    assert_eq!(invoice.tag_or_default(), ["general", "urgent"]);
    assert_eq!(invoice.copies_or_default(), None);
    assert!(!invoice.draft_or_default());

    invoice.terms = "cash".into();
    invoice.language = Some("fr".into());
    invoice.copies = None;
    assert_eq!(invoice.terms_or_default(), "cash");
    assert_eq!(invoice.language_or_default(), "fr");
    assert_eq!(invoice.copies_or_default(), Some(1));
}
