//! The options that say which schemas to compile.

use crate::status::Failure;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use lom_codegen::{Composite, Config, Extend, SchemaLimits, Unique, Vocab};
use std::path::PathBuf;

#[derive(Args)]
#[command(next_help_heading = "Schemas")]
pub struct SchemaOptions {
    /// An OASIS XML catalog that maps remote schema locations to local files
    #[arg(long, value_name = "FILE")]
    catalog: Vec<PathBuf>,
    /// Let an element win over a wildcard that competes with it, as XSD 1.1 does
    #[arg(long)]
    prefer_elements: bool,
    /// Parts of a schema once its groups are expanded
    #[arg(long, value_name = "N", default_value_t = SchemaLimits::default().size)]
    max_schema_size: usize,
    /// Levels of includes, groups or derivations
    #[arg(long, value_name = "N", default_value_t = SchemaLimits::default().depth)]
    max_schema_depth: usize,
    /// Automaton states of one pattern
    #[arg(long, value_name = "N", default_value_t = SchemaLimits::default().pattern_size)]
    max_pattern_size: usize,
}

impl SchemaOptions {
    /// A file called `strict` is still reachable, as `./strict`.
    pub fn config<'p>(
        &self,
        mut composite: Option<Composite>,
        schemas: impl IntoIterator<Item = &'p PathBuf>,
    ) -> Result<Config, Failure> {
        let mut limits = SchemaLimits::default();
        (limits.size, limits.depth, limits.pattern_size) = (
            self.max_schema_size,
            self.max_schema_depth,
            self.max_pattern_size,
        );
        let mut config = self
            .catalog
            .iter()
            .fold(Config::new(), Config::catalog)
            .prefer_elements(self.prefer_elements)
            .limits(limits);
        for path in schemas {
            match path.to_str().and_then(Composite::named) {
                Some(named) if composite.replace(named).is_some_and(|other| other != named) => {
                    return Err(Failure::Message(
                        "only one of the bundled LOM schemas can be used at once".into(),
                    ));
                }
                Some(_) => {}
                None => config = config.schema(path),
            }
        }
        Ok(match composite {
            Some(Composite {
                vocab,
                unique,
                extend,
            }) => config.composite(vocab, unique, extend),
            None => config,
        })
    }
}

fn find<T: Copy>(all: &[T], name: fn(T) -> &'static str, text: &str) -> Option<T> {
    all.iter().copied().find(|&choice| name(choice) == text)
}

fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name))
        .try_map(move |text| find(all, name, &text).ok_or("unknown"))
}

fn composite(text: &str) -> Result<Composite, &'static str> {
    let spelt_out = || {
        let [vocab, unique, extend] = text.split(',').collect::<Vec<_>>()[..] else {
            return None;
        };
        let (vocab, unique) = (
            find(Vocab::ALL, Vocab::as_str, vocab)?,
            find(Unique::ALL, Unique::as_str, unique)?,
        );
        Some(Composite {
            vocab,
            unique,
            extend: find(Extend::ALL, Extend::as_str, extend)?,
        })
    };
    Composite::named(text)
        .or_else(spelt_out)
        .ok_or("expected strict, loose, custom, or components such as loose,strict,custom")
}

#[derive(Args)]
#[command(next_help_heading = "The bundled LOM schemas")]
pub struct Components {
    /// Start from them: strict, loose, custom, or VOCAB,UNIQUE,EXTEND
    #[arg(long, value_name = "WHICH", value_parser = composite)]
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
    pub fn get(&self) -> Option<Composite> {
        let is_given = self.vocab.is_some() || self.unique.is_some() || self.extend.is_some();
        let base = self.composite.or(is_given.then_some(Composite::CUSTOM))?;
        Some(Composite {
            vocab: self.vocab.unwrap_or(base.vocab),
            unique: self.unique.unwrap_or(base.unique),
            extend: self.extend.unwrap_or(base.extend),
        })
    }
}
