//! Generates the types of the three composites.

use lom_codegen::{Composite, Config};

fn main() -> lom_codegen::Result<()> {
    let serde = std::env::var_os("CARGO_FEATURE_SERDE").is_some();
    for (name, composite) in [("strict", Composite::STRICT), ("loose", Composite::LOOSE), ("custom", Composite::CUSTOM)]
    {
        Config::new()
            .composite(composite.vocab, composite.unique, composite.extend)
            .serde(serde)
            .name(name)
            .compile()?;
    }
    Ok(())
}
