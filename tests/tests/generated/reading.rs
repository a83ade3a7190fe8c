//! The methods that look into values, in mapping 2.

use crate::instance;
use crate::v2::invoice::{Invoice, Party};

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

#[test]
fn an_enum_of_substitutes_gives_the_fields_of_their_base() {
    let invoice = invoice();
    let [buyer, bank, guest, nil] = &invoice.party[..] else {
        panic!("the instance has four parties");
    };
    let parties = [buyer, bank, guest, nil];

    assert_eq!(
        parties.map(|party| party.id()),
        [Some("ann"), Some("bank"), None, None]
    );
    assert_eq!(
        parties.map(|party| party.name()),
        [Some("Ann"), Some("Bank"), Some("Guest"), None]
    );
    assert_eq!(
        parties.map(|party| party.phone().join("+")),
        ["1+2", "", "3", ""]
    );
    assert_eq!(
        parties.map(|party| party.rank()),
        [Some(1), None, None, None]
    );
    assert_eq!(
        parties.map(|party| party.rank_or_default()),
        [Some(1), Some(3), Some(3), None]
    );
    assert_eq!(bank.credit().unwrap().currency, "EUR");
    // `from` would hide `From::from`.
    assert_eq!(buyer.from_().unwrap().year(), 2020);
}

#[test]
fn an_enum_of_derived_types_gives_the_fields_of_the_declared_one() {
    let Party::Seller(seller) = invoice().party.remove(1) else {
        panic!("the second party is the seller");
    };
    assert_eq!((seller.name(), seller.vat()), ("Bank", Some("DE1")));
}
