//! The options that say how to compile schemas.

use crate::status::Failure;
use clap::Args;
use lom_codegen::{Composite, Config, SchemaLimits};
use std::path::PathBuf;

/// How to find and check schemas.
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
    /// Returns the configuration that compiles some schemas with these options.
    ///
    /// Among the schemas, `strict`, `loose` and `custom` name a composite of the bundled ones. A
    /// file with such a name can still be given, as `./strict`. `composite` is the one that other
    /// options have chosen, if any.
    ///
    /// # Errors
    ///
    /// Fails if two different composites are asked for.
    pub fn config<'a>(
        &self,
        mut composite: Option<Composite>,
        schemas: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Result<Config, Failure> {
        let mut config = Config::new()
            .prefer_elements(self.prefer_elements)
            .limits(self.limits());
        for catalog in &self.catalog {
            config = config.catalog(catalog);
        }

        for path in schemas {
            let Some(named) = path.to_str().and_then(Composite::named) else {
                config = config.schema(path);
                continue;
            };
            if composite.is_some_and(|earlier| earlier != named) {
                return Err(Failure::new(
                    "only one of the bundled LOM schemas can be used at once",
                ));
            }
            composite = Some(named);
        }

        if let Some(composite) = composite {
            config = config.composite(composite.vocab, composite.unique, composite.extend);
        }
        Ok(config)
    }

    fn limits(&self) -> SchemaLimits {
        let mut limits = SchemaLimits::default();
        limits.size = self.max_schema_size;
        limits.depth = self.max_schema_depth;
        limits.pattern_size = self.max_pattern_size;
        limits
    }
}
