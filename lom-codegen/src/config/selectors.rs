//! The options that take a selector, and change what it picks.

use super::Config;
use crate::shape::{Change, Edit, Pin, Pinned};

impl Config {
    /// Boxes the fields and variants that a [selector](Self#selectors) picks.
    ///
    /// The name of a type picks every field and variant that holds that type. Mapping 2 boxes what
    /// is large, so a schema that grows can change a field's type. This and
    /// [`unboxed`](Self::unboxed) pin the choice. The later of two calls wins.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .mapping(lom_codegen::Mapping::V2)
    ///     .schema("schemas/order.xsd")
    ///     .boxed("Address")
    ///     .unboxed("Order.ship_to")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn boxed(self, selector: impl Into<String>) -> Self {
        self.pin(selector.into(), Pinned::Boxed)
    }

    /// Keeps the fields and variants that a [selector](Self#selectors) picks out of boxes.
    ///
    /// It is an error if a type would then contain itself. `*` leaves the boxes that cycles need.
    /// See [`boxed`](Self::boxed) for an example.
    pub fn unboxed(self, selector: impl Into<String>) -> Self {
        self.pin(selector.into(), Pinned::Unboxed)
    }

    /// Lets the text elements that a [selector](Self#selectors) picks hold their `xsi:type`.
    ///
    /// Their type becomes `Typed<T>`. Mapping 2 does that where the schema suggests an `xsi:type`.
    /// Elsewhere the document's `markup` keeps one, where a program cannot read or set it.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .mapping(lom_codegen::Mapping::V2)
    ///     .schema("schemas/order.xsd")
    ///     .untyped("*")
    ///     .typed("Property.value")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn typed(self, selector: impl Into<String>) -> Self {
        self.pin(selector.into(), Pinned::Typed)
    }

    /// Gives the text elements that a [selector](Self#selectors) picks a plain type, without
    /// `Typed`.
    ///
    /// See [`typed`](Self::typed) for an example.
    pub fn untyped(self, selector: impl Into<String>) -> Self {
        self.pin(selector.into(), Pinned::Untyped)
    }

    fn pin(mut self, selector: String, choice: Pinned) -> Self {
        self.options.shape.pins.push(Pin { selector, choice });
        self
    }

    /// Derives a further trait on every struct and enum that can have it.
    ///
    /// Every type has `Debug`, `Clone` and `PartialEq` already. `Eq`, `Hash`, `PartialOrd`, `Ord`,
    /// `Copy` and `Default` are left off where they would not compile, with a warning: a float
    /// rules out `Eq`, for example. The macro of another crate goes on every type, and must suit
    /// them all.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/order.xsd")
    ///     .derive("Eq")
    ///     .derive("Hash")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn derive(self, path: impl Into<String>) -> Self {
        self.type_derive("*", path)
    }

    /// Derives a further trait on the types that a [selector](Self#selectors) picks.
    ///
    /// A trait of the standard library also goes on the types that those hold. It is an error if
    /// one of them cannot have it.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/order.xsd")
    ///     .type_derive("Currency", "clap::ValueEnum")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn type_derive(self, selector: impl Into<String>, path: impl Into<String>) -> Self {
        self.edit(selector.into(), Change::Derive, path.into())
    }

    /// Adds an attribute to the types that a [selector](Self#selectors) picks.
    ///
    /// For `*`, each key of `#[serde]` goes only where serde accepts it. For a named type, a key
    /// that does not suit it is an error.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/order.xsd")
    ///     .type_attribute("*", "#[non_exhaustive]")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn type_attribute(self, selector: impl Into<String>, attribute: impl Into<String>) -> Self {
        self.edit(selector.into(), Change::TypeAttribute, attribute.into())
    }

    /// Adds an attribute to the fields or variants that a [selector](Self#selectors) picks.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/order.xsd")
    ///     .serde(true)
    ///     .field_attribute("Order.ship_to", r#"#[serde(rename = "shipTo")]"#)
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn field_attribute(
        self,
        selector: impl Into<String>,
        attribute: impl Into<String>,
    ) -> Self {
        self.edit(selector.into(), Change::FieldAttribute, attribute.into())
    }

    /// Renames the type that a [selector](Self#selectors) picks.
    ///
    /// A rename changes only the Rust name, never the XML. It is an error if the name is taken.
    ///
    /// # Examples
    ///
    /// ```
    /// use lom_codegen::{Config, Extend, Unique, Vocab};
    ///
    /// let generated = Config::new()
    ///     .composite(Vocab::Strict, Unique::Strict, Extend::Strict)
    ///     .rename_type("General", "Overview")
    ///     .rename_field("General.keyword", "keywords")
    ///     .generate()?;
    /// assert!(generated.code.contains("pub struct Overview"));
    /// assert!(generated.code.contains("pub keywords: Vec<"));
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn rename_type(self, selector: impl Into<String>, name: impl Into<String>) -> Self {
        self.edit(selector.into(), Change::RenameType, name.into())
    }

    /// Renames the fields that a [selector](Self#selectors) such as `General.keyword` picks.
    ///
    /// See [`rename_type`](Self::rename_type) for an example.
    pub fn rename_field(self, selector: impl Into<String>, name: impl Into<String>) -> Self {
        self.edit(selector.into(), Change::RenameField, name.into())
    }

    /// Renames the variants that a [selector](Self#selectors) picks.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/profile.xsd")
    ///     .rename_variant("vocab::Status.final", "Done")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn rename_variant(self, selector: impl Into<String>, name: impl Into<String>) -> Self {
        self.edit(selector.into(), Change::RenameVariant, name.into())
    }

    /// Renames a submodule, which is given by its namespace or by its generated name.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/library.xsd")
    ///     .rename_module("http://purl.org/dc/elements/1.1/", "dc")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn rename_module(self, namespace: impl Into<String>, name: impl Into<String>) -> Self {
        self.edit(namespace.into(), Change::RenameModule, name.into())
    }

    fn edit(mut self, selector: String, change: Change, text: String) -> Self {
        self.options.shape.edits.push(Edit {
            selector,
            change,
            text,
        });
        self
    }
}
