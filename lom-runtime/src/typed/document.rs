//! Reads and writes whole documents.

use super::children::store;
use super::reader::{Read, Reader};
use super::settings::Settings;
use super::writer::Writer;
use crate::diagnostic::{Code, Fault, Report};
use crate::engine::Treatment;
use crate::limits::Limits;
use crate::phrase;
use crate::stack::{self, StackGuard};
use crate::tables::Tables;
use crate::xml::tree::{Attribute, Element, Markup};
use crate::xml::{self, Source, Version, XSI};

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

/// [`Document::write_root`] as a trait object.
type DynWriteRoot<'v> = &'v dyn Fn(&mut Writer<'_>);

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
    write_document(Settings::new(T::tables()), value)
}

/// Writes a document without validating it, for a caller that has rules of its own.
///
/// # Errors
///
/// Fails if the value cannot be written as XML, or exceeds the limits.
pub fn to_unchecked_xml<T: Document>(value: &T, limits: Limits) -> Result<String, Report> {
    write_unchecked(&|writer| value.write_root(writer), value.markup(), limits)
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
    let markup = Markup {
        version,
        ..Markup::default()
    };
    write_unchecked(&|writer| writer.raw_element(element), Some(&markup), limits)
}

/// Returns the settings with the tables of `T`.
///
/// The code of a type holds the numbers of leaves and types, which mean nothing in other tables.
fn for_type<T: Document>(settings: Settings<'_>) -> Settings<'_> {
    Settings {
        tables: T::tables(),
        ..settings
    }
}

/// Validates a document and reads it.
pub(crate) fn read_document<T: Document>(settings: Settings<'_>, xml: &[u8]) -> Result<T, Report> {
    if !StackGuard::default().has_room_for(size_of::<T>()) {
        return Err(stack::exhausted(size_of::<T>()).unlocated().into());
    }
    read_value(for_type::<T>(settings), xml)
}

/// Does the work of [`read_document`], in a frame that is not entered until it is known to fit.
#[inline(never)]
fn read_value<T: Document>(settings: Settings<'_>, xml: &[u8]) -> Result<T, Report> {
    let mut value = None;
    let markup = read_checked(settings, xml, T::ROOT, &mut |reader| {
        store(&mut value, T::read_root(reader))
    })?;
    Ok(with_markup(value, markup))
}

fn with_markup<T: Document>(value: Option<T>, markup: Markup) -> T {
    let mut value = value.expect("a read that succeeds stores its value");
    value.set_markup(markup);
    value
}

/// Makes the one pass over a document, and returns what it held besides its values.
fn read_checked(
    settings: Settings<'_>,
    xml: &[u8],
    root: Option<(&str, &str)>,
    read_root: DynReadRoot<'_>,
) -> Result<Markup, Report> {
    let source = Source::new(xml, settings.limits)?;
    let treatment = Treatment::for_reading(settings.tables);
    let engine = settings.engine().with_layer(treatment);
    let mut reader = Reader::new(xml::Reader::new(&source), engine);

    let mut markup = Markup {
        version: source.version(),
        ..Markup::default()
    };
    let outcome = find_root(&mut reader, root, &mut markup).and_then(|()| read_root(&mut reader));

    // Typed reading stops at the first fault, but the report must have them all. After a success,
    // this checks what follows the root, and the IDREFs.
    if !reader.is_broken {
        reader.engine.run(&mut reader.xml);
    }
    if outcome.is_err() || reader.engine.has_error() {
        return Err(source.report(reader.engine.take_faults()));
    }

    markup.keep_attributes(&source, reader.kept_attributes, reader.kept_spellings);
    Ok(markup)
}

/// Moves to the root element and keeps its prefixes. Stops unless it has the expected name.
fn find_root(
    reader: &mut Reader<'_>,
    expected: Option<(&str, &str)>,
    markup: &mut Markup,
) -> Read<()> {
    // Looking ahead from the start of the document stops at the root's start tag.
    reader.peek()?;
    for (prefix, _) in reader.xml.declarations() {
        markup.bindings.keep(prefix, &reader.xml);
    }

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
) -> Result<String, Report> {
    let write_root = |writer: &mut Writer<'_>| value.write_root(writer);
    write_or_retry(for_type::<T>(settings), &write_root, value.markup())
}

/// Writes a valid document: with all its markup if that is possible, and else with less.
fn write_or_retry(
    settings: Settings<'_>,
    write_root: DynWriteRoot<'_>,
    markup: Option<&Markup>,
) -> Result<String, Report> {
    let outcome = write_checked(settings, write_root, markup);

    // After an edit, a kept attribute such as `xsi:type` may no longer suit its element.
    if let Err(report) = &outcome
        && let Some(markup) = markup
        && !markup.attributes.is_empty()
    {
        let reduced = without_suspect_attributes(markup, report);
        return write_checked(settings, write_root, Some(&reduced));
    }
    outcome
}

fn write_checked(
    settings: Settings<'_>,
    write_root: DynWriteRoot<'_>,
    markup: Option<&Markup>,
) -> Result<String, Report> {
    let xml = write_unchecked(write_root, markup, settings.limits)?;
    let report = settings.validate_with(settings.binding_engine(), xml.as_bytes());

    // The caller never sees invalid text, so lines and columns in it would be of no use.
    report.into_result().map_err(Report::unlocated)?;
    Ok(xml)
}

fn write_unchecked(
    write_root: DynWriteRoot<'_>,
    markup: Option<&Markup>,
    limits: Limits,
) -> Result<String, Report> {
    let empty = Markup::default();
    let mut writer = Writer::document(markup.unwrap_or(&empty), limits);
    write_root(&mut writer);
    writer.finish()
}

/// Returns the markup without the attributes that it keeps for the elements with errors.
fn without_suspect_attributes(markup: &Markup, report: &Report) -> Markup {
    let mut markup = markup.clone();
    for (path, attributes) in &mut markup.attributes {
        // `UNREPRESENTABLE` means that data would be lost. Dropping attributes must not hide that.
        let has_error = report
            .errors()
            .any(|error| error.code != Code::UNREPRESENTABLE && is_same_element(&error.path, path));
        if has_error {
            attributes.retain(is_location_hint);
        }
    }
    markup
}

/// Returns whether the path of an error, such as `/lom/general/@a`, leads to the element with a
/// path of the markup, such as `/general[1]`. The markup's positions are ignored.
fn is_same_element(error_path: &str, markup_path: &str) -> bool {
    // Both paths start with a slash, so their first step is empty. Only that of the error names
    // the root.
    let error_steps = error_path
        .split('/')
        .skip(2)
        .filter(|step| !step.starts_with('@'));
    let markup_steps = markup_path
        .split('/')
        .skip(1)
        .map(|step| step.split_once('[').map_or(step, |(name, _)| name));
    error_steps.eq(markup_steps)
}

/// Returns whether this is `xsi:schemaLocation` or `xsi:noNamespaceSchemaLocation`, which are valid
/// on every element.
fn is_location_hint(attribute: &Attribute) -> bool {
    attribute.name.namespace == XSI && attribute.name.local.ends_with("Location")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_path_of_an_error_is_matched_with_that_of_the_markup() {
        let cases = [
            ("/lom", "", true),
            ("/lom/@xsi:type", "", true),
            ("/lom/general/title", "/general[1]/title[2]", true),
            ("/lom/general/@a", "/general[1]", true),
            ("/lom/general", "", false),
            ("/lom/general", "/general[1]/title[1]", false),
            ("/lom/rights", "/general[1]", false),
        ];
        for (error_path, markup_path, expected) in cases {
            let actual = is_same_element(error_path, markup_path);
            assert_eq!(actual, expected, "{error_path} and {markup_path}");
        }
    }
}
