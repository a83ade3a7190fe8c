//! Values that are built from nothing, in mapping 2.

use crate::v2::invoice::{Amount, Invoice, InvoiceProfile, Line, Payment, Split};
use lom_runtime::WriteOptions;

fn invoice() -> Invoice {
    let line = Line::new(2, Amount::new(5, "EUR"));
    Invoice::new(
        "A-1",
        InvoiceProfile::new("UN"),
        Payment::Iban("DE02".into()),
        [line],
    )
}

fn written(invoice: &Invoice) -> String {
    let options = WriteOptions::compact().declaration(false);
    crate::v2::invoice::validator()
        .write_with(invoice, &options)
        .unwrap()
}

#[test]
fn new_takes_only_what_the_schema_requires_and_gives_no_value() {
    assert_eq!(
        written(&invoice()),
        "<invoice kind=\"sale\" id=\"A-1\"><version>2.1</version><terms>net 30</terms>\
         <profile agency=\"UN\">basic</profile><payment><iban>DE02</iban></payment>\
         <line><quantity>2</quantity><price currency=\"EUR\">5</price></line></invoice>"
    );

    let draft = Invoice {
        draft: Some(true),
        ..invoice()
    };
    assert!(written(&draft).contains(r#"draft="true""#));
}

#[test]
fn new_adds_the_boxes() {
    let iban = || Payment::Iban("DE02".into());
    let split = Split::new(iban(), iban());
    assert_eq!(split.first, Box::new(iban()));
    assert_eq!(split.rest.value(), Some(&Box::new(iban())));
}

/// Returns whether a type implements `Default`. The inherent constant wins where it applies.
macro_rules! has_default {
    ($ty:ty) => {{
        struct Probe<T>(std::marker::PhantomData<T>);
        #[allow(dead_code)]
        trait Fallback {
            const HAS_DEFAULT: bool = false;
        }
        impl<T> Fallback for Probe<T> {}
        #[allow(dead_code)]
        impl<T: Default> Probe<T> {
            const HAS_DEFAULT: bool = true;
        }
        Probe::<$ty>::HAS_DEFAULT
    }};
}

#[test]
fn a_struct_with_anything_required_has_no_default() {
    use crate::{v1, v2};

    let in_mapping_2 = [
        has_default!(Amount),
        has_default!(Line),
        has_default!(v2::invoice::Label),
        // Its only field is a `Vec` that may not be empty.
        has_default!(v2::library::LibraryWanted),
    ];
    assert_eq!(in_mapping_2, [false; 4]);

    let with_default = [
        has_default!(v2::library::BookBlurb),
        has_default!(v1::invoice::Amount),
    ];
    assert_eq!(with_default, [true; 2]);
}

#[test]
fn a_variant_converts_from_content_that_no_other_has() {
    use crate::v2::invoice::{AnyCompany, Company, Party, PartyType};

    assert_eq!(Payment::from("DE02"), Payment::Iban("DE02".into()));
    let split = Split::new("DE02", Payment::from("DE03"));
    assert_eq!(
        Payment::from(split.clone()),
        Payment::Split(Box::new(split))
    );

    assert!(matches!(PartyType::new("Ann").into(), Party::Buyer(_)));
    assert!(matches!(
        Company::new("Shop").into(),
        Party::Seller(AnyCompany::Company(_))
    ));
}
