//! The options that put types from elsewhere into the generated code.

use super::Config;
use crate::shape::{ExternNamespace, TypeChoice};

impl Config {
    /// Uses the types of a namespace from a module that was generated apart, in this crate or in
    /// another. So the documents of several schemas can share them.
    ///
    /// `path` is the module that has those types: the one that includes the other code, or its
    /// submodule for the namespace. Both must use [`Mapping::V2`](crate::Mapping::V2), and the same
    /// options for serde, derives, renames and [`map_type`](Self::map_type).
    ///
    /// The code does not compile if the other module was generated from a different schema, and the
    /// error names the type that differs.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// use lom_codegen::{Config, Mapping};
    ///
    /// let config = Config::new().mapping(Mapping::V2);
    /// config.clone().schema("schemas/common.xsd").compile()?;
    ///
    /// let config = config.extern_namespace("urn:example:common", "crate::common");
    /// config.clone().schema("schemas/order.xsd").compile()?;
    /// config.schema("schemas/invoice.xsd").compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn extern_namespace(
        mut self,
        namespace: impl Into<String>,
        path: impl Into<String>,
    ) -> Self {
        self.options.shape.extern_namespaces.push(ExternNamespace {
            namespace: namespace.into(),
            path: path.into(),
        });
        self
    }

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
    /// Facets are still checked on reading and writing. Reading fails at a valid value that the
    /// type cannot hold, or of which it would lose a digit or the time zone. The type must be able
    /// to hold the schema's own default and fixed values: `new` and the getters panic otherwise.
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
