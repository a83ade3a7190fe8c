//! The public builder: it collects the options of the stages, and starts a run.

use crate::check::WildcardConflict;
use crate::diagnostics::{Error, Result, code};
use crate::limits::SchemaLimits;
use crate::load::LocationMapping;
use crate::output::{Compiled, Generated, cargo, write_if_changed};
use crate::pipeline::{self, Outcome};
use crate::preset::{self, Composite, Extend, Unique, Vocab};
use crate::shape::Mapping;
use std::borrow::Cow;
use std::fs;
use std::path::{Path, PathBuf};

/// The schemas to compile, and the options for compiling them.
///
/// Start with [`new`](Self::new), and add at least one [`schema`](Self::schema) or a
/// [`composite`](Self::composite). Then call one of these:
///
/// | Method                       | Gives                                       |
/// |------------------------------|---------------------------------------------|
/// | [`compile`](Self::compile)   | A file in `$OUT_DIR`, for a build script    |
/// | [`generate`](Self::generate) | The Rust source as a string                 |
/// | [`load`](Self::load)         | A validator in memory, and no code          |
///
/// Setting an option never fails. Those three methods report a wrong option as an error.
///
/// # Examples
///
/// A build script for a LOM profile with its own vocabularies and extension elements:
///
/// ```no_run
/// use lom_codegen::{Config, Extend, Mapping, Unique, Vocab};
///
/// Config::new()
///     .mapping(Mapping::V2)
///     .composite(Vocab::Custom, Unique::Strict, Extend::Custom)
///     .schema("schemas/vocabularies.xsd")
///     .schema("schemas/accessibility.xsd")
///     .name("profile")
///     .compile()?;
/// # Ok::<(), lom_codegen::Error>(())
/// ```
///
/// # Selectors
///
/// The options that rename, box, derive or add attributes take a *selector*:
///
/// | Selector        | Picks                              |
/// |-----------------|------------------------------------|
/// | `General`       | A type                             |
/// | `vocab::Status` | A type in a submodule              |
/// | `General.title` | A field or a variant               |
/// | `General.*`     | All fields or variants of one type |
/// | `Root`          | The enum of all documents          |
/// | `*`             | All types, fields or variants      |
///
/// Each name is the one that is generated before any rename, or else the one in the schema. A
/// selector that picks nothing is an error.
#[derive(Debug, Clone)]
#[must_use = "nothing happens until `compile`, `generate` or `load` is called"]
pub struct Config {
    options: pipeline::Options,
    /// The stem of the generated file, if the user chose it.
    name: Option<String>,
    out_dir: Option<PathBuf>,
    /// Whether to implement serde's traits, if the user has said so. Otherwise `lom_api` decides.
    serde: Option<bool>,
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}

impl Config {
    /// Creates a configuration with no schemas and the default options.
    pub fn new() -> Self {
        let mut options = pipeline::Options::default();
        options.load.essential_namespaces = vec![preset::TOKENS_NAMESPACE];
        options.shape.unordered_namespaces = vec![preset::NAMESPACES];
        options.shape.untyped_namespaces = vec![preset::NAMESPACES];
        options.shape.once_only_namespaces = vec![preset::NAMESPACES];
        Self {
            options,
            name: None,
            out_dir: None,
            serde: None,
        }
    }

    /// Chooses the version of the rules from XSD to Rust.
    ///
    /// The default is [`Mapping::V1`], so that existing programs keep compiling. New programs
    /// should use [`Mapping::V2`].
    pub fn mapping(mut self, mapping: Mapping) -> Self {
        self.options.shape.mapping = mapping;
        self
    }

    /// Starts from the bundled LOM schemas, with the given components.
    ///
    /// An import of one of their namespaces then reads no file. A second call replaces the first.
    ///
    /// # Examples
    ///
    /// ```
    /// use lom_codegen::{Config, Extend, Unique, Vocab};
    ///
    /// // Only LOM's own tokens, no repeated titles, but elements of other namespaces.
    /// let config = Config::new().composite(Vocab::Strict, Unique::Strict, Extend::Custom);
    /// assert!(config.generate()?.code.contains("pub struct General"));
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn composite(mut self, vocab: Vocab, unique: Unique, extend: Extend) -> Self {
        let composite = Composite {
            vocab,
            unique,
            extend,
        };
        self.options.load.bundle = Some(preset::bundle(composite));
        self
    }

    /// Adds a schema file, with all that it includes and imports. For a WSDL file, it adds each
    /// schema in its `types`, and those of the files that it imports.
    ///
    /// The namespace of the composite, or else of the first file, is the top level of the generated
    /// code. Each other namespace gets a submodule.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/order.xsd")
    ///     .schema("schemas/shipping.xsd")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn schema(mut self, path: impl AsRef<Path>) -> Self {
        self.options.load.schemas.push(path.as_ref().into());
        self
    }

    /// Generates only the types that this element reaches, with their derived types and
    /// substitutes.
    ///
    /// Call it once for each element that can start a document. `Root` then has those alone, and
    /// only their types have `from_xml` and `markup`. Validation still knows the whole schema.
    ///
    /// The name is that of a global element: `Invoice`, `inv:Invoice` with a prefix that a schema
    /// declares, or `{urn:example}Invoice`. An abstract element stands for its substitutes.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// use lom_codegen::{Config, Mapping};
    ///
    /// Config::new()
    ///     .mapping(Mapping::V2)
    ///     .schema("schemas/trade.xsd")
    ///     .root("order")
    ///     .root("invoice")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn root(mut self, element: impl Into<String>) -> Self {
        self.options.shape.roots.push(element.into());
        self
    }

    /// Adds an OASIS XML catalog, which maps schema locations or namespaces to local files.
    ///
    /// The compiler never uses the network. So a schema with a remote location needs a catalog, or
    /// [`map_location`](Self::map_location).
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/order.xsd")
    ///     .catalog("schemas/catalog.xml")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn catalog(mut self, path: impl AsRef<Path>) -> Self {
        self.options.load.catalogs.push(path.as_ref().into());
        self
    }

    /// Maps one schema location or namespace to a local file, as a catalog would.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/order.xsd")
    ///     .map_location("http://www.w3.org/1999/xlink.xsd", "schemas/xlink.xsd")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn map_location(mut self, location: impl Into<String>, path: impl AsRef<Path>) -> Self {
        self.options.load.mappings.push(LocationMapping {
            location: location.into(),
            path: path.as_ref().into(),
        });
        self
    }

    /// Lets an element particle win over a wildcard that competes with it, as XSD 1.1 does.
    ///
    /// By default such a content model is an error, because it breaks XSD 1.0's rule of unique
    /// particle attribution.
    pub fn prefer_elements(mut self, prefer: bool) -> Self {
        self.options.wildcard_conflict = if prefer {
            WildcardConflict::PreferElements
        } else {
            WildcardConflict::Refuse
        };
        self
    }

    /// Replaces the limits on the size of the schemas.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// use lom_codegen::{Config, SchemaLimits};
    ///
    /// let mut limits = SchemaLimits::default();
    /// limits.size *= 2;
    /// Config::new().schema("schemas/large.xsd").limits(limits).compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn limits(mut self, limits: SchemaLimits) -> Self {
        self.options.load.limits = limits;
        self
    }

    /// Sets the name of the file that [`compile`](Self::compile) writes, without `.rs`.
    ///
    /// By default it is `lom` for a composite, and otherwise the stem of the first schema's name.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// Sets the folder that [`compile`](Self::compile) writes to, in place of `$OUT_DIR`.
    ///
    /// The folder is created if it does not exist.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// // This writes src/generated/orders.rs.
    /// lom_codegen::Config::new()
    ///     .schema("schemas/order-2.1.xsd")
    ///     .out_dir("src/generated")
    ///     .name("orders")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn out_dir(mut self, path: impl AsRef<Path>) -> Self {
        self.out_dir = Some(path.as_ref().into());
        self
    }

    /// Implements `Serialize` and `Deserialize` for the generated types.
    ///
    /// The generated code then needs the `serde` feature of `lom-runtime`, but no dependency on
    /// serde itself.
    pub fn serde(mut self, serde: bool) -> Self {
        self.serde = Some(serde);
        self.with_serde_decided()
    }

    /// Gives the types of a LOM profile the methods of `lom::Lom` and its parts.
    ///
    /// They get its constructors, language look-up, dates, vCards, lenient read, JSON and
    /// `validate`, and convert to and from `lom::Lom`. Reading and writing also accept the empty
    /// dates and the mixed text that conform to LOM.
    ///
    /// The generated code then needs the crate `lom`, and reaches the runtime through that. It
    /// implements serde's traits, unless [`serde`](Self::serde) turns that off.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .mapping(lom_codegen::Mapping::V2)
    ///     .schema("schemas/profile.xsd")
    ///     .lom_api(true)
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn lom_api(mut self, lom_api: bool) -> Self {
        let api = lom_api.then_some(&preset::API);
        self.options.shape.api = api;
        self.options.emit.api = api;
        self.with_serde_decided()
    }

    fn with_serde_decided(mut self) -> Self {
        let serde = self.serde.unwrap_or(self.options.shape.api.is_some());
        self.options.shape.serde = serde;
        self.options.emit.serde = serde;
        self
    }

    /// Lets `from_xml` and `to_xml` accept two things that LOM allows and its schemas do not.
    ///
    /// One is an empty placeholder where a string has a pattern. The other is text between the
    /// children of an element that takes extensions, which is then kept in `extensions`. The
    /// generated `validate` still keeps to the schema.
    pub fn tolerant(mut self, tolerant: bool) -> Self {
        self.options.emit.tolerant = tolerant;
        self
    }

    /// Sets the path by which the generated code reaches `lom-runtime`.
    ///
    /// The default is `::lom_runtime`, or `::lom::runtime` with [`lom_api`](Self::lom_api).
    ///
    /// # Examples
    ///
    /// A crate that depends on `lom` can use its re-export of the runtime:
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/profile.xsd")
    ///     .runtime_path("::lom::runtime")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn runtime_path(mut self, path: impl Into<String>) -> Self {
        self.options.emit.runtime_path = Some(path.into());
        self
    }

    /// Says that order has no meaning in the repeated choices of a namespace, or of a top-level
    /// type, element or group.
    ///
    /// A repeated choice is normally one `Vec` of an enum, which keeps the order of the children.
    /// With this option each of its elements becomes a field, and is written in the order of the
    /// schema. LOM's namespaces are always treated in this way.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// lom_codegen::Config::new()
    ///     .schema("schemas/library.xsd")
    ///     .unordered("http://purl.org/dc/elements/1.1/")
    ///     .unordered("bookType")
    ///     .compile()?;
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn unordered(mut self, namespace_or_name: impl Into<String>) -> Self {
        self.options.shape.unordered.push(namespace_or_name.into());
        self
    }

    /// Compiles the schemas to a validator in memory, and generates no code.
    ///
    /// The options for generated code have no effect. See [`Compiled`] for an example.
    ///
    /// # Errors
    ///
    /// Fails if no schema was given, if a schema or catalog cannot be read, or if the schemas are
    /// invalid or exceed a [limit](Self::limits). The error holds every fault that was found.
    pub fn load(&self) -> Result<Compiled> {
        let product = pipeline::tables(&self.options).result?;
        Ok(Compiled::new(product.value, product.warnings))
    }

    /// Returns the Rust source, and writes nothing.
    ///
    /// See [`Generated`] for an example.
    ///
    /// # Errors
    ///
    /// Fails where [`load`](Self::load) does. It also fails if an option is not valid Rust, if a
    /// selector picks nothing, or if a rename gives a name that is taken.
    pub fn generate(&self) -> Result<Generated> {
        let Outcome { result, files } = pipeline::source(&self.options);
        let product = result?;
        Ok(Generated {
            code: product.value.to_one_file(),
            source: product.value,
            warnings: product.warnings,
            files,
        })
    }

    /// Writes the Rust source to `$OUT_DIR/<name>.rs`, if it differs from what is there.
    ///
    /// In a build script, it also shows any warnings, and tells Cargo to run the script again when
    /// one of the files that were read changes, or a missing one appears.
    ///
    /// # Errors
    ///
    /// Fails where [`generate`](Self::generate) does. It also fails if neither `OUT_DIR` nor
    /// [`out_dir`](Self::out_dir) is set, or if the file cannot be written. After an error, an
    /// earlier file is left as it was.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// // build.rs
    /// fn main() -> lom_codegen::Result<()> {
    ///     lom_codegen::Config::new().schema("schemas/order.xsd").serde(true).compile()
    /// }
    /// ```
    pub fn compile(&self) -> Result<()> {
        let Outcome { result, files } = pipeline::source(&self.options);

        let cargo_out_dir = cargo::out_dir();
        if let Some(out_dir) = &cargo_out_dir {
            cargo::rerun_if_changed(&files, out_dir);
            if let Ok(product) = &result {
                cargo::warn(&product.warnings);
            }
        }
        let source = result?.value.to_one_file();

        let Some(folder) = self.out_dir.as_ref().or(cargo_out_dir.as_ref()) else {
            return Err(Error::new(
                code::OPTION,
                "`OUT_DIR` is not set: call this from a build script, or use `Config::out_dir`",
            ));
        };
        let path = folder.join(format!("{}.rs", self.file_stem()));
        fs::create_dir_all(folder)
            .and_then(|()| write_if_changed(&path, source.as_bytes()))
            .map_err(|error| {
                let message = format!("cannot write {}: {error}", path.display());
                Error::new(code::IO, message).with_source(error)
            })
    }

    /// Returns the name of the generated file, without `.rs`.
    fn file_stem(&self) -> Cow<'_, str> {
        if let Some(name) = &self.name {
            return name.into();
        }
        if self.options.load.bundle.is_none()
            && let Some(first) = self.options.load.schemas.first()
            && let Some(stem) = first.file_stem()
        {
            return stem.to_string_lossy();
        }
        preset::FILE_STEM.into()
    }
}

// These come last, so that rustdoc lists their methods after those above.
mod diff;
mod foreign;
mod selectors;
