use lom_codegen::{Config, Extend, Unique, Vocab};

fn main() -> lom_codegen::Result<()> {
    Config::new()
        .composite(Vocab::Custom, Unique::Strict, Extend::Custom)
        .schema("schemas/vocabularies.xsd")
        .schema("schemas/museum.xsd")
        .name("profile")
        .compile()
}
