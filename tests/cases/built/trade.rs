//! Builds a UBL order and its invoice from nothing, with the same parties, and prints one of them.

#[path = "../common.rs"]
mod common;
#[path = "../invoice.rs"]
mod invoice;
#[path = "../order.rs"]
mod order;

use common::udt::AmountType;
use common::{
    CustomerPartyType, InvoiceLineType, ItemType, LineItemType, MonetaryTotalType, OrderLineType,
    PartyNameType, PartyType, SupplierPartyType,
};
use lom_runtime::{Date, Report};

fn party(name: &str) -> PartyType {
    PartyType {
        party_name: vec![PartyNameType::new(name)],
        ..Default::default()
    }
}

fn main() -> Result<(), Report> {
    let buyer = CustomerPartyType {
        party: Some(party("Example School").into()),
        ..Default::default()
    };
    let seller = SupplierPartyType {
        party: Some(party("Example Press").into()),
        ..Default::default()
    };
    let item = ItemType {
        name: Some("Atlas".into()),
        ..Default::default()
    };
    let price = AmountType::new(40, "EUR");

    let order = order::Order::new(
        "O-1",
        Date::new(2026, 1, 2)?,
        buyer.clone(),
        seller.clone(),
        [OrderLineType::new(LineItemType::new("1", item.clone()))],
    );
    let invoice = invoice::Invoice::new(
        "I-1",
        Date::new(2026, 1, 9)?,
        seller,
        buyer,
        MonetaryTotalType::new(price.clone()),
        [InvoiceLineType::new("1", price, item)],
    );
    assert_eq!(invoice::Invoice::from_xml(invoice.to_xml()?)?, invoice);

    match std::env::args().nth(1).as_deref() {
        Some("order") => print!("{}", order.to_xml()?),
        _ => print!("{}", invoice.to_xml()?),
    }
    Ok(())
}
