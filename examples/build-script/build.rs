use lom_codegen::{Config, Mapping};

fn main() -> lom_codegen::Result<()> {
    Config::new()
        .mapping(Mapping::V2)
        .schema("../../schemas/lomStrict.xsd")
        .compile()
}
