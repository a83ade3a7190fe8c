use lom_codegen::{Config, Mapping};

fn main() -> lom_codegen::Result<()> {
    let config = Config::new()
        .mapping(Mapping::V2)
        .serde(true)
        .map_type("xs:date", "jiff::civil::Date")
        .map_type("xs:decimal", "rust_decimal::Decimal");
    config.clone().schema("schemas/common.xsd").compile()?;

    // Both documents use the types of `common`, so they have one `Party`.
    let config = config.extern_namespace("urn:example:common", "crate::common");
    config.clone().schema("schemas/receipt.wsdl").compile()?;
    config
        .schema("schemas/order.xsd")
        .map_type("Sku", "crate::sku::Sku")
        .compile()
}
