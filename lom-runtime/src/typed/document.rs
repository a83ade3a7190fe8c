//! Reads and writes whole documents.

use super::children::store;
use super::options::WriteOptions;
use super::other_schema::{self, UnknownNames};
use super::output::{self, Root};
use super::reader::{Read, Reader};
use super::settings::Settings;
use super::writer::{Layout, Writer};
use crate::diagnostic::{Code, Fault, Report};
use crate::limits::Limits;
use crate::phrase;
use crate::stack::{self, StackGuard};
use crate::tables::Tables;
use crate::xml::tree::{DocumentMarkup, Element, Markup};
use crate::xml::{self, Source, Version};

/// A type that can be a whole document: `Root`, the type of a global element, or a derived
/// extension.
///
/// Generated and derived code implements it. [`Validator::read`](crate::Validator::read) and
/// [`Validator::write`](crate::Validator::write) take any such type.
///
/// # Examples
///
/// A function that works for every kind of document:
///
/// ```
/// use lom_runtime::{Document, Report, Validator};
///
/// fn reformat<T: Document>(validator: &Validator<'_>, xml: &str) -> Result<String, Report> {
///     let value: T = validator.read(xml)?;
///     validator.write(&value)
/// }
/// # #[derive(lom_runtime::Extension)]
/// # #[lom(namespace = "urn:shop")]
/// # struct Order { quantity: u8 }
/// # fn validator() -> Validator<'static> { Validator::new(Order::tables()) }
///
/// let xml = r#"<order xmlns="urn:shop"><quantity> 02 </quantity></order>"#;
/// assert!(reformat::<Order>(&validator(), xml)?.contains("quantity>2<"));
/// # Ok::<(), Report>(())
/// ```
pub trait Document: Sized {
    /// The namespace and local name of the root element, unless the type stands for several.
    #[doc(hidden)]
    const ROOT: Option<(&'static str, &'static str)>;

    /// Returns the tables with which the type was generated.
    #[doc(hidden)]
    fn tables() -> &'static Tables;

    /// Reads the root element, which is the reader's next child.
    #[doc(hidden)]
    fn read_root(r: &mut Reader<'_>) -> Read<Self>;

    /// Writes the root element.
    #[doc(hidden)]
    fn write_root(&self, w: &mut Writer<'_>);

    /// Returns what the document held besides its values, if the type has a field for that.
    #[doc(hidden)]
    fn markup(&self) -> Option<&Markup> {
        None
    }

    /// Stores what the document held besides its values, if the type has a field for that.
    #[doc(hidden)]
    fn set_markup(&mut self, _markup: Markup) {}
}

/// [`Document::read_root`] as a trait object. It stores the value that it reads.
type DynReadRoot<'v> = &'v mut dyn FnMut(&mut Reader<'_>) -> Read<()>;

/// Validates a document and reads it, with the default limits.
///
/// # Errors
///
/// Fails with every fault in the document, or if `T` cannot hold it.
pub fn from_xml<T: Document>(xml: &[u8]) -> Result<T, Report> {
    read_document(Settings::new(T::tables()), xml)
}

/// Writes a document and validates it, with the default limits.
///
/// # Errors
///
/// Fails if the document would be invalid, or would not read back as the value.
pub fn to_xml<T: Document>(value: &T) -> Result<String, Report> {
    write_document(Settings::new(T::tables()), value, &WriteOptions::new())
}

/// Writes a document without validating it, for a caller that has rules of its own.
///
/// # Errors
///
/// Fails if the value cannot be written as XML, or exceeds the limits.
pub fn to_unchecked_xml<T: Document>(value: &T, limits: Limits) -> Result<String, Report> {
    let layout = Layout::Document(&WriteOptions::new());
    let output = with_root(value, |root| output::write(root, layout, limits))?;
    Ok(output.xml)
}

/// Writes an element as a document, and adds no white space inside it.
///
/// # Errors
///
/// Fails if the element cannot be written as XML, or exceeds the limits.
pub fn element_to_xml(
    element: &Element,
    version: Version,
    limits: Limits,
) -> Result<String, Report> {
    let mut markup = Markup::default();
    markup.set_version(version);
    let root = Root {
        write: &|writer| writer.raw_element(element),
        markup: Some(markup.content()),
        tables: None,
    };
    let layout = Layout::Document(&WriteOptions::new());
    Ok(output::write(root, layout, limits)?.xml)
}

/// Returns the settings with the tables of `T`.
///
/// The code of a type holds the numbers of leaves and types, which mean nothing in other tables.
pub(super) fn for_type<T: Document>(settings: Settings<'_>) -> Settings<'_> {
    Settings {
        tables: T::tables(),
        prefers_own_root: true,
        ..settings
    }
}

/// Validates a document and reads it.
pub(crate) fn read_document<T: Document>(settings: Settings<'_>, xml: &[u8]) -> Result<T, Report> {
    let source = Source::new(xml, settings.limits)?;
    let other = other_schema::validate(settings, T::tables(), &source, UnknownNames::AreErrors);
    other_schema::merge(read_source(settings, &source), other)
}

/// Like [`read_document`], for a document that has been decoded.
pub(super) fn read_source<T: Document>(
    settings: Settings<'_>,
    source: &Source<'_>,
) -> Result<T, Report> {
    if !StackGuard::default().has_room_for(size_of::<T>()) {
        return Err(stack::exhausted(size_of::<T>()).unlocated().into());
    }
    read_value(settings, source)
}

/// Does the work of [`read_source`], in a frame that is not entered until it is known to fit.
#[inline(never)]
fn read_value<T: Document>(settings: Settings<'_>, source: &Source<'_>) -> Result<T, Report> {
    let mut value = None;
    let markup = read_checked(settings, T::tables(), source, T::ROOT, &mut |reader| {
        store(&mut value, T::read_root(reader))
    })?;
    Ok(with_markup(value, markup, settings.limits))
}

fn with_markup<T: Document>(value: Option<T>, mut markup: DocumentMarkup, limits: Limits) -> T {
    let mut value = value.expect("a read that succeeds stores its value");
    if value.markup().is_some() {
        output::record_digests(&|writer| value.write_root(writer), &mut markup, limits);
        value.set_markup(markup.into_markup());
    }
    value
}

/// Makes the one pass over a document, and returns what it held besides its values.
fn read_checked(
    settings: Settings<'_>,
    tables: &'static Tables,
    source: &Source<'_>,
    root: Option<(&str, &str)>,
    read_root: DynReadRoot<'_>,
) -> Result<DocumentMarkup, Report> {
    let engine = settings.reading_engine(tables);
    let mut reader = Reader::new(xml::Reader::new(source), engine, tables.mapping);

    let outcome = find_root(&mut reader, root)
        .and_then(|()| read_root(&mut reader))
        .and_then(|()| reader.read_epilog());

    // Typed reading stops at the first fault, but the report must have them all. After a success,
    // this checks the IDREFs.
    if !reader.is_broken {
        reader.engine.run(&mut reader.xml);
    }
    if outcome.is_err() || reader.engine.has_error() {
        return Err(source.report(reader.engine.take_faults()));
    }
    Ok(reader.keeper.finish(source))
}

/// Moves to the root element. Stops unless it has the expected name.
fn find_root(reader: &mut Reader<'_>, expected: Option<(&str, &str)>) -> Read<()> {
    reader.read_prolog()?;

    // The engine accepts any global element as the root, but the type may stand for only one.
    if let Some((namespace, local)) = expected
        && !reader.xml.name().is(namespace, local)
    {
        let message = format!(
            "the root element is `{}`: expected `{local}` in {}",
            reader.xml.name().qname,
            phrase::namespace(namespace)
        );
        let help = "`Root::from_xml` reads any global element";
        let fault = Fault::without_span(Code::UNEXPECTED_ELEMENT, message).help(help.to_owned());
        return Err(reader.stop(fault));
    }
    Ok(())
}

/// Writes a document and validates it.
pub(crate) fn write_document<T: Document>(
    settings: Settings<'_>,
    value: &T,
    options: &WriteOptions,
) -> Result<String, Report> {
    let xml = with_root(value, |root| {
        output::write_valid(root, for_type::<T>(settings), options)
    })?;
    other_schema::check_written(settings, T::tables(), &xml)?;
    Ok(xml)
}

/// Calls `write` with a document whose type is erased.
pub(crate) fn with_root<T: Document, R>(value: &T, write: impl FnOnce(Root<'_>) -> R) -> R {
    write(Root {
        write: &|writer| value.write_root(writer),
        markup: value.markup().map(Markup::content),
        tables: Some(T::tables()),
    })
}
