//! The options that choose among the components of the bundled LOM schemas.

use super::choices::{find, one_of};
use clap::Args;
use lom_codegen::{Composite, Extend, Unique, Vocab};

/// A composite, and the components to change in it.
#[derive(Args)]
#[command(next_help_heading = "The bundled LOM schemas")]
pub struct Components {
    /// Start from them: strict, loose, custom, or VOCAB,UNIQUE,EXTEND
    #[arg(long, value_name = "WHICH", value_parser = parse_composite)]
    composite: Option<Composite>,

    /// Which tokens vocabularies hold (otherwise as in custom)
    #[arg(long, value_name = "WHICH", value_parser = one_of(Vocab::ALL, Vocab::as_str))]
    vocab: Option<Vocab>,

    /// Whether once-only elements may repeat (otherwise as in custom)
    #[arg(long, value_name = "WHICH", value_parser = one_of(Unique::ALL, Unique::as_str))]
    unique: Option<Unique>,

    /// Whether extensions are allowed (otherwise as in custom)
    #[arg(long, value_name = "WHICH", value_parser = one_of(Extend::ALL, Extend::as_str))]
    extend: Option<Extend>,
}

impl Components {
    /// Returns the composite that was asked for, if any of these options was given.
    pub fn to_composite(&self) -> Option<Composite> {
        let has_component = self.vocab.is_some() || self.unique.is_some() || self.extend.is_some();
        let base = match self.composite {
            Some(composite) => composite,
            None if has_component => Composite::CUSTOM,
            None => return None,
        };
        Some(Composite {
            vocab: self.vocab.unwrap_or(base.vocab),
            unique: self.unique.unwrap_or(base.unique),
            extend: self.extend.unwrap_or(base.extend),
        })
    }
}

fn parse_composite(text: &str) -> Result<Composite, &'static str> {
    Composite::named(text)
        .or_else(|| parse_components(text))
        .ok_or("expected strict, loose, custom, or components such as loose,strict,custom")
}

/// Parses `VOCAB,UNIQUE,EXTEND`.
fn parse_components(text: &str) -> Option<Composite> {
    let names: Vec<&str> = text.split(',').collect();
    let [vocab, unique, extend] = names[..] else {
        return None;
    };
    Some(Composite {
        vocab: find(Vocab::ALL, Vocab::as_str, vocab)?,
        unique: find(Unique::ALL, Unique::as_str, unique)?,
        extend: find(Extend::ALL, Extend::as_str, extend)?,
    })
}
