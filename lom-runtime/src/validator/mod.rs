//! The validator that users hold.

use crate::diagnostic::Report;
use crate::engine::{Declaration, Engine};
use crate::extension::Extension;
use crate::limits::Limits;
use crate::tables::Tables;
use crate::typed::{
    Document, Leniency, Lenient, Settings, WriteOptions, read_document, read_lenient,
    write_document,
};
use crate::xml::document_bytes;

/// The hidden lines that start each example. A derived type stands in for a generated module, since
/// this crate is below the generator.
macro_rules! shop_module {
    () => {
        r#"# mod shop {
#     use lom_runtime::{AnyContent, Document, Extension, Validator};
#     #[derive(Extension)]
#     #[lom(namespace = "urn:shop")]
#     pub struct Order { pub quantity: u8, pub note: Option<AnyContent> }
#     pub fn validator() -> Validator<'static> { Validator::new(Order::tables()) }
# }"#
    };
}

/// Validates documents against one compiled schema, and against the extension types added to it.
///
/// Generated code returns one from its `validator()` function. It holds no state between
/// documents, so threads can share it.
///
/// # Examples
///
/// In the examples here, `shop` is a generated module. Its element `order` holds a `quantity` from
/// 0 to 255.
///
/// ```
#[doc = shop_module!()]
/// let validator = shop::validator();
///
/// let xml = r#"<order xmlns="urn:shop"><quantity>2</quantity></order>"#;
/// assert!(validator.validate(xml).is_valid());
///
/// let mut order: shop::Order = validator.read(xml)?;
/// order.quantity += 1;
/// assert!(validator.write(&order)?.contains("quantity>3<"));
/// # Ok::<(), lom_runtime::Report>(())
/// ```
#[derive(Debug, Clone)]
pub struct Validator<'t> {
    tables: &'t Tables,
    extensions: Vec<Declaration>,
    limits: Limits,
}

impl<'t> Validator<'t> {
    /// Creates a validator with the default limits and no extension types.
    pub fn new(tables: &'t Tables) -> Self {
        Self {
            tables,
            extensions: Vec::new(),
            limits: Limits::default(),
        }
    }

    /// Adds an extension type.
    ///
    /// Wherever a wildcard allows an element or attribute with its name, the validator checks the
    /// content against the type, and that the parent is one that the type allows.
    ///
    /// # Examples
    ///
    /// ```
    #[doc = shop_module!()]
    /// #[derive(lom_runtime::Extension)]
    /// #[lom(namespace = "urn:gifts")]
    /// struct Wrapped(bool);
    ///
    /// // The schema lets `note` hold any elements.
    /// let xml = r#"
    ///     <order xmlns="urn:shop">
    ///         <quantity>2</quantity>
    ///         <note><wrapped xmlns="urn:gifts">maybe</wrapped></note>
    ///     </order>"#;
    /// assert!(shop::validator().validate(xml).is_valid());
    /// assert!(!shop::validator().with::<Wrapped>().validate(xml).is_valid());
    /// ```
    #[must_use]
    pub fn with<T: Extension>(mut self) -> Self {
        self.extensions.push(T::declaration());
        self
    }

    /// Replaces the limits.
    ///
    /// # Examples
    ///
    /// ```
    #[doc = shop_module!()]
    /// let mut limits = lom_runtime::Limits::default();
    /// limits.depth = 1;
    ///
    /// let xml = r#"<order xmlns="urn:shop"><quantity>2</quantity></order>"#;
    /// let report = shop::validator().limits(limits).validate(xml);
    /// assert_eq!(report.diagnostics()[0].code, lom_runtime::Code::LIMIT);
    /// ```
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Reports every fault in a document.
    ///
    /// Bytes are decoded as the XML declaration says. A `&str` or a `String` is taken as it is,
    /// whatever encoding it declares. The same holds for [`read`](Self::read) and for `from_xml`.
    ///
    /// # Examples
    ///
    /// ```
    #[doc = shop_module!()]
    /// let xml = r#"<order xmlns="urn:shop"><quantity>two</quantity></order>"#;
    /// let report = shop::validator().validate(xml);
    ///
    /// assert!(!report.is_valid());
    /// assert_eq!(report.diagnostics()[0].path, "/order/quantity");
    /// ```
    pub fn validate(&self, xml: impl AsRef<[u8]>) -> Report {
        self.settings().validate(&document_bytes(&xml))
    }

    /// Validates a document and reads it, as `T::from_xml` does, but with this validator's
    /// extension types and limits.
    ///
    /// The document must be valid by the schema from which `T` was generated. If the validator has
    /// another schema that declares the same root element, such as a profile of that one, the
    /// document must be valid by both.
    ///
    /// # Errors
    ///
    /// Fails with every fault in the document. It also fails if the root element is not that of
    /// `T`, or if `T` cannot hold some valid content.
    ///
    /// # Examples
    ///
    /// ```
    #[doc = shop_module!()]
    /// let xml = r#"<order xmlns="urn:shop"><quantity>2</quantity></order>"#;
    /// let order: shop::Order = shop::validator().read(xml)?;
    /// assert_eq!(order.quantity, 2);
    /// # Ok::<(), lom_runtime::Report>(())
    /// ```
    pub fn read<T: Document>(&self, xml: impl AsRef<[u8]>) -> Result<T, Report> {
        read_document(self.settings(), &document_bytes(&xml))
    }

    /// Like [`read`](Self::read), but sets aside the elements and attributes that the schema does
    /// not know. So a program can read the documents of a newer schema that has added some.
    ///
    /// # Errors
    ///
    /// Fails with every other fault, such as a bad value or a missing element.
    ///
    /// # Examples
    ///
    /// ```
    #[doc = shop_module!()]
    /// let xml = r#"<order xmlns="urn:shop"><colour>red</colour><quantity>2</quantity></order>"#;
    /// let read = shop::validator().read_lenient::<shop::Order>(xml)?;
    ///
    /// assert_eq!(read.value.quantity, 2);
    /// assert_eq!(read.skipped[0].path, "/order/colour");
    /// assert_eq!(read.skipped[0].content.text(), "red");
    /// # Ok::<(), lom_runtime::Report>(())
    /// ```
    pub fn read_lenient<T: Document>(&self, xml: impl AsRef<[u8]>) -> Result<Lenient<T>, Report> {
        self.read_without(Leniency::Unknown, &document_bytes(&xml))
    }

    /// Writes a document and validates it, as `to_xml` does, but with this validator's extension
    /// types and limits.
    ///
    /// As with [`read`](Self::read), the document must be valid by the schema of `T`, and by the
    /// validator's own.
    ///
    /// # Errors
    ///
    /// Fails if the document would be invalid, or would not read back as the value. The diagnostics
    /// have a path, but no line or column.
    ///
    /// # Examples
    ///
    /// ```
    #[doc = shop_module!()]
    /// let order = shop::Order { quantity: 2, note: None };
    /// let xml = shop::validator().write(&order)?;
    /// assert!(xml.contains("quantity>2<"));
    /// # Ok::<(), lom_runtime::Report>(())
    /// ```
    pub fn write<T: Document>(&self, value: &T) -> Result<String, Report> {
        self.write_with(value, &WriteOptions::new())
    }

    /// Like [`write`](Self::write), with a choice of layout, prefixes and schema locations.
    ///
    /// See [`WriteOptions`] for an example.
    ///
    /// # Errors
    ///
    /// Fails where `write` does, and if an option cannot be written.
    pub fn write_with<T: Document>(
        &self,
        value: &T,
        options: &WriteOptions,
    ) -> Result<String, Report> {
        write_document(self.settings(), value, options)
    }

    fn settings(&self) -> Settings<'_> {
        Settings {
            extensions: &self.extensions,
            limits: self.limits,
            ..Settings::new(self.tables)
        }
    }
}

// The other crates of this project use these methods. They are internal, and may change.
#[doc(hidden)]
impl<'t> Validator<'t> {
    /// Returns an engine that applies the schema exactly.
    pub fn engine(&self) -> Engine<'_> {
        self.settings().engine()
    }

    /// Returns an engine for other tables, with this validator's extension types and limits.
    pub fn engine_for<'a>(&'a self, tables: &'a Tables) -> Engine<'a> {
        Engine::new(tables, &self.extensions[..], self.limits)
    }

    /// Adds the extension types of another validator.
    #[must_use]
    pub fn with_extensions_of(mut self, other: &Validator<'_>) -> Self {
        self.extensions.extend(&other.extensions);
        self
    }

    /// Returns an engine that accepts what typed reading and writing accept.
    pub fn binding_engine(&self) -> Engine<'_> {
        self.settings().binding_engine()
    }

    /// Like [`read_lenient`](Self::read_lenient), with a choice of what to set aside.
    pub fn read_without<T: Document>(
        &self,
        leniency: Leniency,
        xml: &[u8],
    ) -> Result<Lenient<T>, Report> {
        read_lenient(self.settings(), xml, leniency)
    }

    /// Returns the compiled schema.
    pub fn tables(&self) -> &'t Tables {
        self.tables
    }

    /// Returns the limits.
    pub fn current_limits(&self) -> Limits {
        self.limits
    }

    /// Returns a validator for another schema, with the same extension types and limits.
    pub fn with_tables(&self, tables: &'t Tables) -> Self {
        Self {
            tables,
            ..self.clone()
        }
    }
}

// This comes last, so that it can use `shop_module!`, and rustdoc lists its methods after those
// above.
mod io;
