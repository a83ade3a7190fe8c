//! The options that put types from elsewhere into the generated code.

use super::Config;
use crate::shape::TypeChoice;

impl Config {
    /// Chooses the Rust type for the fields of a built-in or named simple type.
    ///
    /// `name` is `xs:date`, `Sku`, `cbc:Code` with a prefix that a schema declares, or
    /// `{urn:example}Sku`. Restrictions of that type get the Rust type too, except for enumerations
    /// and for built-in types that have another, as `xs:int` has. The members of a union do not.
    ///
    /// `rust_type` is a path, as the module that includes the code would write it. The type must
    /// implement `Debug`, `Clone` and `PartialEq`, and be one of these:
    ///
    /// - A type that implements `FromStr` and `Display`.
    /// - A number, `bool`, or a value type of `lom-runtime`. `Lexical<f64>` keeps a float's text.
    /// - A type of a crate for which `lom-runtime` has a feature, such as `jiff`.
    ///
    /// Facets are still checked on reading and writing. Reading fails at a valid value that the type
    /// cannot hold, or of which it would lose a digit or the time zone. The type must be able to
    /// hold the schema's own default and fixed values: `new` and the getters panic otherwise.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/order.xsd")
    ///     .map_type("xs:date", "jiff::civil::Date")
    ///     .map_type("xs:double", "lom_runtime::Lexical<f64>")
    ///     .map_type("sku", "crate::Sku")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn map_type(mut self, name: impl Into<String>, rust_type: impl Into<String>) -> Self {
        self.options.shape.mapped_types.push(TypeChoice {
            name: name.into(),
            rust_type: rust_type.into(),
        });
        self
    }
}
