use lom_codegen::{Config, Extend, Mapping, Unique, Vocab};

fn main() -> lom_codegen::Result<()> {
    Config::new()
        .mapping(Mapping::V2)
        .composite(Vocab::Custom, Unique::Strict, Extend::Custom)
        .schema("schemas/vocabularies.xsd")
        .schema("schemas/museum.xsd")
        .lom_api(true)
        .name("profile")
        .compile()
}
