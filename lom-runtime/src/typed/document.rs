//! Whole documents: validate while reading, and validate what was written.

use super::{Read, Reader, Stop, Writer};
use crate::diagnostic::{Code, Report};
use crate::limits::Limits;
use crate::phrase;
use crate::tables::Tables;
use crate::validator::Validator;
use crate::xml::tree::{Element, Markup};
use crate::xml::{self, Source, Version};

/// A type that can be a whole document: `Root`, the type of a global element, or a derived extension.
///
/// [`Validator::read`] and [`Validator::write`] take any of them.
pub trait Document: Sized {
    /// The namespace and local name of its root element, unless it stands for several.
    #[doc(hidden)]
    const ROOT: Option<(&'static str, &'static str)>;
    #[doc(hidden)]
    fn tables() -> &'static Tables;
    /// Takes the root element as the next child.
    #[doc(hidden)]
    fn read_root(r: &mut Reader<'_>) -> Read<Self>;
    #[doc(hidden)]
    fn write_root(&self, w: &mut Writer<'_>);
    #[doc(hidden)]
    fn markup(&self) -> Option<&Markup> {
        None
    }
    #[doc(hidden)]
    fn set_markup(&mut self, _: Markup) {}
}

pub fn from_xml<T: Document>(xml: &[u8]) -> Result<T, Report> {
    read_document(&Validator::new(T::tables()), xml)
}

pub fn to_xml<T: Document>(value: &T) -> Result<String, Report> {
    write_document(&Validator::new(T::tables()), value)
}

/// Leaves and type numbers mean something only in the tables that the type was generated with.
fn for_type<'t, T: Document>(validator: &Validator<'t>) -> Validator<'t> {
    validator.with_tables(T::tables())
}

/// Moves to the root element, and stops unless it is the expected one.
fn find_root(
    reader: &mut Reader<'_>,
    expected: Option<(&str, &str)>,
    markup: &mut Markup,
) -> Read<()> {
    reader.peek()?;
    let Reader { xml, engine, .. } = reader;
    xml.declarations()
        .for_each(|(prefix, _)| markup.bindings.keep(prefix, xml));
    let Some((namespace, local)) =
        expected.filter(|&(namespace, local)| !xml.name().is(namespace, local))
    else {
        return Ok(());
    };
    let message = format!(
        "the root element is `{}`: expected `{local}` in {}",
        xml.name().qname,
        phrase::namespace(namespace)
    );
    engine.faults.element(
        xml,
        Code::UNEXPECTED_ELEMENT,
        message,
        Some("`Root::from_xml` reads any global element".into()),
    );
    Err(Stop(()))
}

pub(crate) fn read_document<T: Document>(
    validator: &Validator<'_>,
    xml: &[u8],
) -> Result<T, Report> {
    let mut value = None;
    let mut read = |reader: &mut Reader<'_>| T::read_root(reader).map(|root| value = Some(root));
    let markup = read_with(&for_type::<T>(validator), xml, T::ROOT, &mut read)?;
    let mut value = value.expect("a read that succeeds stores its value");
    value.set_markup(markup);
    Ok(value)
}

fn read_with(
    validator: &Validator<'_>,
    xml: &[u8],
    root: Option<(&str, &str)>,
    read: &mut dyn FnMut(&mut Reader<'_>) -> Read<()>,
) -> Result<Markup, Report> {
    let source = Source::new(xml, validator.current_limits())?;
    let mut reader = Reader::new(xml::Reader::new(&source), validator.binding_engine());
    let mut markup = Markup {
        version: source.version(),
        ..Markup::default()
    };
    let outcome = find_root(&mut reader, root, &mut markup).and_then(|()| read(&mut reader));
    if !reader.is_broken {
        reader.engine.run(&mut reader.xml);
    }
    if outcome.is_err() || reader.engine.faults.has_error() {
        return Err(source.report(reader.engine.faults.take()));
    }
    markup.file(&source, reader.strays, reader.texts);
    Ok(markup)
}

type Write<'v> = &'v dyn Fn(&mut Writer<'_>);

fn write_with(write: Write<'_>, markup: Option<&Markup>, limits: Limits) -> Result<String, Report> {
    let none = Markup::default();
    let mut writer = Writer::document(markup.unwrap_or(&none), limits);
    write(&mut writer);
    writer.finish()
}

/// The text of a value, for a caller that judges it by rules of its own.
pub fn to_unchecked_xml<T: Document>(value: &T, limits: Limits) -> Result<String, Report> {
    write_with(&|writer| value.write_root(writer), value.markup(), limits)
}

/// An element as a document that keeps its white space.
pub fn element_to_xml(
    element: &Element,
    version: Version,
    limits: Limits,
) -> Result<String, Report> {
    write_with(
        &|writer| writer.raw(element),
        Some(&Markup {
            version,
            ..Markup::default()
        }),
        limits,
    )
}

pub(crate) fn write_document<T: Document>(
    validator: &Validator<'_>,
    value: &T,
) -> Result<String, Report> {
    write_checked(
        &for_type::<T>(validator),
        &|writer| value.write_root(writer),
        value.markup(),
    )
}

fn write_checked(
    validator: &Validator<'_>,
    write: Write<'_>,
    markup: Option<&Markup>,
) -> Result<String, Report> {
    let attempt = |markup: Option<&Markup>| {
        let xml = write_with(write, markup, validator.current_limits())?;
        validator
            .run(validator.binding_engine(), xml.as_bytes())
            .into_result()
            .map(|()| xml)
            .map_err(Report::unlocated)
    };
    attempt(markup).or_else(|report| {
        let Some(markup) = markup.filter(|markup| !markup.attributes.is_empty()) else {
            return Err(report);
        };
        // After an edit, a kept attribute such as `xsi:type` may no longer suit its element.
        let is_faulty = |path: &str| {
            let steps = || {
                path.split('/')
                    .skip(1)
                    .map(|step| step.split('[').next().unwrap_or(step))
            };
            report.errors().any(|error| {
                error.code != Code::UNREPRESENTABLE
                    && error
                        .path
                        .split('/')
                        .skip(2)
                        .filter(|step| !step.starts_with('@'))
                        .eq(steps())
            })
        };
        let mut hints = markup.clone();
        for (_, attributes) in hints
            .attributes
            .iter_mut()
            .filter(|(path, _)| is_faulty(path))
        {
            attributes.retain(|attribute| {
                attribute.name.namespace == xml::XSI && attribute.name.local.ends_with("Location")
            });
        }
        attempt(Some(&hints))
    })
}
