//! The options of the compiler.

use crate::check::WildcardConflict;
use crate::limits::SchemaLimits;
use lom_schemas::{Composite, Extend, Unique, Vocab};
use std::path::{Path, PathBuf};

/// What decides the tables.
#[derive(Debug, Clone, Default)]
pub(crate) struct Inputs {
    pub composite: Option<Composite>,
    pub schemas: Vec<PathBuf>,
    pub catalogs: Vec<PathBuf>,
    pub locations: Vec<(String, PathBuf)>,
    pub wildcard_conflict: WildcardConflict,
    pub limits: SchemaLimits,
}

/// A change to what a selector picks.
#[derive(Debug, Clone)]
pub(crate) enum Edit {
    RenameType(String),
    RenameField(String),
    RenameVariant(String),
    RenameModule(String),
    Derive(String),
    TypeAttribute(String),
    FieldAttribute(String),
}

/// What decides the Rust around them.
#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    pub serde: bool,
    pub tolerant: bool,
    pub runtime: Option<String>,
    pub unordered: Vec<String>,
    pub edits: Vec<(String, Edit)>,
}

/// The schemas to compile, and how.
///
/// ```no_run
/// use lom_codegen::{Config, Extend, Unique, Vocab};
///
/// Config::new()
///     .composite(Vocab::Custom, Unique::Strict, Extend::Custom)
///     .schema("schemas/vocabularies.xsd")
///     .schema("schemas/accessibility.xsd")
///     .name("profile")
///     .compile()?;
/// # Ok::<(), lom_codegen::Error>(())
/// ```
///
/// Several options take a *selector*. `General` picks a type by its generated name or its name in the
/// schema, `vocab::Status` picks one in a submodule, `General.title` picks a field or variant, and `*` picks
/// them all. A selector that picks nothing is an error.
#[derive(Debug, Clone, Default)]
#[must_use = "nothing happens until `compile`, `generate` or `load` is called"]
pub struct Config {
    pub(crate) inputs: Inputs,
    pub(crate) options: Options,
    pub(crate) name: Option<String>,
    pub(crate) out_dir: Option<PathBuf>,
}

impl Config {
    /// No schemas, and the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts from the bundled LOM schemas, with these components. An import of one of their namespaces
    /// then reads no file.
    pub fn composite(mut self, vocab: Vocab, unique: Unique, extend: Extend) -> Self {
        self.inputs.composite = Some(Composite {
            vocab,
            unique,
            extend,
        });
        self
    }

    /// Adds a schema file. The namespace of the composite, or else of the first file, is the top level of
    /// the generated code.
    pub fn schema(mut self, path: impl AsRef<Path>) -> Self {
        self.inputs.schemas.push(path.as_ref().into());
        self
    }

    /// Adds an OASIS XML catalog, which maps schema locations or namespaces to local files.
    pub fn catalog(mut self, path: impl AsRef<Path>) -> Self {
        self.inputs.catalogs.push(path.as_ref().into());
        self
    }

    /// Maps one schema location or namespace to a local file, as a catalog would.
    pub fn map_location(mut self, location: impl Into<String>, path: impl AsRef<Path>) -> Self {
        self.inputs
            .locations
            .push((location.into(), path.as_ref().into()));
        self
    }

    /// Lets an element win over a wildcard that competes with it, as XSD 1.1 does. Otherwise that is an error.
    pub fn prefer_elements(mut self, prefer: bool) -> Self {
        self.inputs.wildcard_conflict = if prefer {
            WildcardConflict::PreferElements
        } else {
            WildcardConflict::Refuse
        };
        self
    }

    /// Replaces the limits on the size of the schemas.
    pub fn limits(mut self, limits: SchemaLimits) -> Self {
        self.inputs.limits = limits;
        self
    }

    /// The stem of the generated file. By default it is `lom` for a composite, or else that of the first schema.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// The folder of the generated file, in place of `$OUT_DIR`.
    pub fn out_dir(mut self, path: impl AsRef<Path>) -> Self {
        self.out_dir = Some(path.as_ref().into());
        self
    }

    /// Implements `Serialize` and `Deserialize`. The generated code then needs the `serde` feature of `lom-runtime`.
    pub fn serde(mut self, serde: bool) -> Self {
        self.options.serde = serde;
        self
    }

    /// Lets `from_xml` and `to_xml` accept what LOM allows and its XSDs do not: an empty placeholder where a
    /// string has a pattern, and text between the children of an element that takes extensions. That text is
    /// kept in `extensions`. `validate` still keeps to the schema.
    pub fn tolerant(mut self, tolerant: bool) -> Self {
        self.options.tolerant = tolerant;
        self
    }

    /// The path by which the generated code reaches `lom-runtime`, such as `::lom::runtime`.
    pub fn runtime_path(mut self, path: impl Into<String>) -> Self {
        self.options.runtime = Some(path.into());
        self
    }

    /// Says that order means nothing in the repeated choices of a namespace, or of a top-level type, element
    /// or group, so that their elements become fields. LOM's namespaces are always so.
    pub fn unordered(mut self, namespace_or_name: impl Into<String>) -> Self {
        self.options.unordered.push(namespace_or_name.into());
        self
    }

    fn edit(mut self, selector: impl Into<String>, edit: Edit) -> Self {
        self.options.edits.push((selector.into(), edit));
        self
    }

    /// Derives a further trait on every struct and enum, such as `Eq` or `Hash`.
    pub fn derive(self, path: impl Into<String>) -> Self {
        self.type_derive("*", path)
    }

    /// Derives a further trait on the selected types.
    pub fn type_derive(self, selector: impl Into<String>, path: impl Into<String>) -> Self {
        self.edit(selector, Edit::Derive(path.into()))
    }

    /// Adds an attribute, such as `#[non_exhaustive]`, to the selected types.
    pub fn type_attribute(self, selector: impl Into<String>, attribute: impl Into<String>) -> Self {
        self.edit(selector, Edit::TypeAttribute(attribute.into()))
    }

    /// Adds an attribute to the selected fields or variants.
    pub fn field_attribute(
        self,
        selector: impl Into<String>,
        attribute: impl Into<String>,
    ) -> Self {
        self.edit(selector, Edit::FieldAttribute(attribute.into()))
    }

    /// Renames a type: `rename_type("General", "Overview")`.
    pub fn rename_type(self, selector: impl Into<String>, name: impl Into<String>) -> Self {
        self.edit(selector, Edit::RenameType(name.into()))
    }

    /// Renames a field: `rename_field("General.keyword", "keywords")`.
    pub fn rename_field(self, selector: impl Into<String>, name: impl Into<String>) -> Self {
        self.edit(selector, Edit::RenameField(name.into()))
    }

    /// Renames a variant: `rename_variant("vocab::Status.final", "Done")`.
    pub fn rename_variant(self, selector: impl Into<String>, name: impl Into<String>) -> Self {
        self.edit(selector, Edit::RenameVariant(name.into()))
    }

    /// Renames the submodule of a namespace: `rename_module("http://purl.org/dc/elements/1.1/", "dc")`.
    pub fn rename_module(self, namespace: impl Into<String>, name: impl Into<String>) -> Self {
        self.edit(namespace, Edit::RenameModule(name.into()))
    }
}
