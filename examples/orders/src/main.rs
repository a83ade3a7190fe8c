//! Builds an order, reads it back in several ways, and answers it with a receipt.

mod common {
    include!(concat!(env!("OUT_DIR"), "/common.rs"));
}
mod order {
    include!(concat!(env!("OUT_DIR"), "/order.rs"));
}
mod receipt {
    include!(concat!(env!("OUT_DIR"), "/receipt.rs"));
}
mod sku;

use common::{Amount, Party};
use jiff::civil::date;
use lom_runtime::{DateTime, StreamError, WriteOptions};
use order::{Line, Order, Pickup};
use receipt::Receipt;
use rust_decimal::Decimal;
use sku::Sku;
use std::error::Error;
use std::io;

/// `new` takes the required fields. The version and the terms come from the schema.
fn build_order() -> Order {
    let lines = [
        Line::new(Sku::new("TEA", 7), 2, Decimal::new(450, 2)),
        Line::new(Sku::new("CUP", 12), 1, Decimal::new(1200, 2)),
    ];
    Order {
        delivery: Some(Pickup::new(date(2026, 1, 9)).into()),
        note: Some("Rush".into()),
        ..Order::new("A-1", date(2026, 1, 2), Party::new("Ann"), lines)
    }
}

/// Adds up the lines of an order of any length. A bad line is reported as JSON, and left out.
fn total(input: impl io::Read) -> Result<Decimal, Box<dyn Error>> {
    let mut total = Decimal::ZERO;
    for line in order::validator().read_each::<Line>(input, "line") {
        match line {
            Ok(line) => total += line.price.value * Decimal::from(line.quantity),
            Err(StreamError::Invalid(report)) => eprintln!("{}", serde_json::to_string(&report)?),
            Err(StreamError::Io(error)) => return Err(error.into()),
        }
    }
    Ok(total)
}

fn main() -> Result<(), Box<dyn Error>> {
    let validator = order::validator();

    // A `File` or a socket would do as well as these bytes.
    let mut bytes = Vec::new();
    let options = WriteOptions::new().schema_location("urn:example:order", "order.xsd");
    validator.write_to(&mut bytes, &build_order(), &options)?;
    let order: Order = validator.read_from(&bytes[..])?;
    print!("{}", order.to_xml()?);

    // Every kind of delivery has the fields of their base, and every amount has a currency.
    if let Some(delivery) = &order.delivery {
        println!(
            "Due on {}, in {}",
            delivery.due(),
            order.line[0].price.currency_or_default()
        );
    }

    // A partner's newer schema has added an element.
    let newer = order
        .to_xml()?
        .replace("<note>", "<giftWrap>red</giftWrap><note>");
    for skipped in validator.read_lenient::<Order>(newer)?.skipped {
        println!("Skipped {}: {}", skipped.path, skipped.content.text());
    }

    let receipt = Receipt::new(
        order.buyer,
        Amount::new(total(&bytes[..])?),
        DateTime::now(),
    );
    receipt::validator().write_to(io::stdout(), &receipt, &WriteOptions::compact())?;
    println!();
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn the_program_runs() -> Result<(), Box<dyn Error>> {
        main()
    }

    #[test]
    fn a_bad_line_is_left_out_of_the_total() {
        let xml = build_order().to_xml().unwrap();
        assert_eq!(total(xml.as_bytes()).unwrap().to_string(), "21.00");

        let xml = xml.replace("TEA-7", "tea");
        assert_eq!(total(xml.as_bytes()).unwrap().to_string(), "12.00");
    }

    #[test]
    fn the_facets_of_a_mapped_type_are_checked() {
        let mut order = build_order();
        order.line[0].sku.number = 10_000;
        assert_eq!(order.to_xml().unwrap_err().diagnostics()[0].code, "pattern");
    }

    #[test]
    fn json_has_the_shape_that_the_manual_shows() {
        let mut order = build_order();
        order.line.truncate(1);
        let expected = json!({
            "id": "A-1",
            "placed": "2026-01-02",
            "buyer": {"name": "Ann"},
            "terms": "net 30",
            "delivery": {"Pickup": {"due": "2026-01-09"}},
            "line": [{"sku": "TEA-7", "quantity": 2, "price": {"value": "4.50"}}],
            "note": "Rush"
        });
        assert_eq!(json!(order), expected);
        assert_eq!(serde_json::from_value::<Order>(expected).unwrap(), order);
    }
}
