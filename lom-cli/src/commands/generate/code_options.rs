//! The options that change the generated code. Each is a method of `Config`.

use super::choices::one_of;
use clap::Args;
use lom_codegen::{Config, Mapping};

/// What the generated code looks like.
#[derive(Args)]
#[command(next_help_heading = "Generated code")]
pub struct CodeOptions {
    /// The version of the rules from XSD to Rust. Use 2 for a new program
    #[arg(long, value_name = "VERSION", default_value_t)]
    #[arg(value_parser = one_of(Mapping::ALL, Mapping::as_str))]
    mapping: Mapping,

    /// Generate only what this global element reaches. May be repeated
    #[arg(long, value_name = "ELEMENT")]
    root: Vec<String>,

    /// Use the types of a namespace from a module that was generated apart
    #[arg(long, value_name = "NAMESPACE=PATH", value_parser = Assignment::parse)]
    extern_namespace: Vec<Assignment>,

    /// Choose the Rust type for the fields of a simple type, as in xs:date=jiff::civil::Date
    #[arg(long, value_name = "TYPE=PATH", value_parser = Assignment::parse)]
    map_type: Vec<Assignment>,

    /// Give a LOM profile's types the methods of lom::Lom; the code then needs the crate lom
    #[arg(long)]
    lom_api: bool,

    /// Implement Serialize and Deserialize
    #[arg(long)]
    serde: bool,

    /// Let from_xml and to_xml accept mixed content and empty placeholders, as LOM does
    #[arg(long)]
    tolerant: bool,

    /// Box a field or variant, or all that hold a type
    #[arg(long, value_name = "SELECTOR")]
    boxed: Vec<String>,

    /// Do not box a field or variant, or any that holds a type
    #[arg(long, value_name = "SELECTOR")]
    unboxed: Vec<String>,

    /// Let a text element hold its xsi:type
    #[arg(long, value_name = "SELECTOR")]
    typed: Vec<String>,

    /// Give a text element a plain type, which holds no xsi:type
    #[arg(long, value_name = "SELECTOR")]
    untyped: Vec<String>,

    /// Derive a further trait on every type
    #[arg(long, value_name = "TRAIT", value_delimiter = ',')]
    derive: Vec<String>,

    /// Derive a further trait on some types
    #[arg(long, value_name = "TYPE=TRAIT", value_parser = Assignment::parse)]
    type_derive: Vec<Assignment>,

    /// Add an attribute to some types
    #[arg(long, value_name = "TYPE=#[…]", value_parser = Assignment::parse)]
    type_attribute: Vec<Assignment>,

    /// Add an attribute to some fields or variants
    #[arg(long, value_name = "TYPE.FIELD=#[…]", value_parser = Assignment::parse)]
    field_attribute: Vec<Assignment>,

    /// Rename a type
    #[arg(long, value_name = "TYPE=NAME", value_parser = Assignment::parse)]
    rename_type: Vec<Assignment>,

    /// Rename a field
    #[arg(long, value_name = "TYPE.FIELD=NAME", value_parser = Assignment::parse)]
    rename_field: Vec<Assignment>,

    /// Rename a variant
    #[arg(long, value_name = "TYPE.VARIANT=NAME", value_parser = Assignment::parse)]
    rename_variant: Vec<Assignment>,

    /// Rename the submodule of a namespace
    #[arg(long, value_name = "NAMESPACE=NAME", value_parser = Assignment::parse)]
    rename_module: Vec<Assignment>,

    /// Make fields of the repeated choices in a namespace, type, element or group
    #[arg(long, value_name = "NAME")]
    unordered: Vec<String>,

    /// The path to lom-runtime, such as ::lom::runtime
    #[arg(long, value_name = "PATH")]
    runtime_path: Option<String>,
}

impl CodeOptions {
    /// Returns the configuration with these options added.
    pub fn apply(&self, config: Config) -> Config {
        let mut config = config
            .mapping(self.mapping)
            .lom_api(self.lom_api)
            .tolerant(self.tolerant);
        if self.serde {
            config = config.serde(true);
        }
        if let Some(path) = &self.runtime_path {
            config = config.runtime_path(path);
        }
        for element in &self.root {
            config = config.root(element);
        }
        for name in &self.unordered {
            config = config.unordered(name);
        }

        config = assign_all(config, &self.extern_namespace, Config::extern_namespace);
        config = assign_all(config, &self.map_type, Config::map_type);
        config = self.pin_all(config);

        // Derives are written in the order in which they are added: those for all types first.
        for path in &self.derive {
            config = config.derive(path);
        }
        config = assign_all(config, &self.type_derive, Config::type_derive);
        config = assign_all(config, &self.type_attribute, Config::type_attribute);
        config = assign_all(config, &self.field_attribute, Config::field_attribute);
        config = assign_all(config, &self.rename_type, Config::rename_type);
        config = assign_all(config, &self.rename_field, Config::rename_field);
        config = assign_all(config, &self.rename_variant, Config::rename_variant);
        assign_all(config, &self.rename_module, Config::rename_module)
    }

    /// Adds `--boxed` and its like. The later of two wins, so the narrower selectors go last.
    fn pin_all(&self, mut config: Config) -> Config {
        type Method = fn(Config, String) -> Config;
        let options: [(&[String], Method); 4] = [
            (&self.boxed, Config::boxed),
            (&self.unboxed, Config::unboxed),
            (&self.typed, Config::typed),
            (&self.untyped, Config::untyped),
        ];
        let mut pins = Vec::new();
        for (selectors, method) in options {
            pins.extend(selectors.iter().map(|selector| (selector, method)));
        }

        pins.sort_by_key(|(selector, _)| {
            (
                *selector != "*",
                selector.contains('.'),
                !selector.ends_with('*'),
            )
        });
        for (selector, method) in pins {
            config = method(config, selector.clone());
        }
        config
    }
}

/// Calls a method of `Config` with the selector and the value of each assignment.
fn assign_all<'a>(
    mut config: Config,
    assignments: &'a [Assignment],
    method: impl Fn(Config, &'a str, &'a str) -> Config,
) -> Config {
    for assignment in assignments {
        config = method(config, &assignment.selector, &assignment.value);
    }
    config
}

/// An argument of the form `SELECTOR=VALUE`.
#[derive(Clone)]
struct Assignment {
    selector: String,
    value: String,
}

impl Assignment {
    fn parse(text: &str) -> Result<Self, &'static str> {
        // Both sides can hold a `=`: a selector in a namespace or a token, and a value if it is an
        // attribute. So the split is before an attribute, or else at the last `=`.
        let Some(split) = text.find("=#[").or_else(|| text.rfind('=')) else {
            return Err("expected SELECTOR=VALUE");
        };
        Ok(Self {
            selector: text[..split].to_owned(),
            value: text[split + 1..].to_owned(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn either_side_of_an_assignment_may_hold_an_equals_sign() {
        for (text, selector, value) in [
            ("General=Overview", "General", "Overview"),
            ("urn:x?v=1=orders", "urn:x?v=1", "orders"),
            ("*=#[doc = \"a=b\"]", "*", "#[doc = \"a=b\"]"),
        ] {
            let assignment = Assignment::parse(text).unwrap();
            assert_eq!(assignment.selector, selector);
            assert_eq!(assignment.value, value);
        }
        assert!(Assignment::parse("General").is_err());
    }
}
