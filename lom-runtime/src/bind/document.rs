//! Whole documents: validate while reading, and validate what was written.

use super::{Read, Reader, Stop, Writer};
use crate::diagnostic::{Code, Report};
use crate::limits::Limits;
use crate::node::{Element, Markup};
use crate::phrase;
use crate::tables::Tables;
use crate::validator::Validator;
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
fn find_root(reader: &mut Reader<'_>, expected: Option<(&str, &str)>, markup: &mut Markup) -> Read<()> {
    reader.peek()?;
    let Reader { xml, engine, .. } = reader;
    xml.declarations().for_each(|(prefix, _)| markup.bindings.keep(prefix, xml));
    let Some((namespace, local)) = expected.filter(|&(namespace, local)| !xml.name().is(namespace, local)) else {
        return Ok(());
    };
    let message =
        format!("the root element is `{}`: expected `{local}` in {}", xml.name().qname, phrase::namespace(namespace));
    engine.faults.element(
        xml,
        Code::UNEXPECTED_ELEMENT,
        message,
        Some("`Root::from_xml` reads any global element".into()),
    );
    Err(Stop(()))
}

pub(crate) fn read_document<T: Document>(validator: &Validator<'_>, xml: &[u8]) -> Result<T, Report> {
    let validator = for_type::<T>(validator);
    let source = Source::new(xml, validator.current_limits())?;
    let mut reader = Reader::new(xml::Reader::new(&source), validator.binding_engine());
    let mut markup = Markup { version: source.version(), ..Markup::default() };
    let value = find_root(&mut reader, T::ROOT, &mut markup).and_then(|()| T::read_root(&mut reader));
    if !reader.is_broken {
        reader.engine.run(&mut reader.xml);
    }
    match value {
        Ok(mut value) if !reader.engine.faults.has_error() => {
            markup.file(&source, reader.strays, reader.texts);
            value.set_markup(markup);
            Ok(value)
        }
        _ => Err(source.report(reader.engine.faults.take())),
    }
}

fn write_with<T: Document>(value: &T, markup: &Markup, limits: Limits) -> Result<String, Report> {
    let mut writer = Writer::document(markup, limits);
    value.write_root(&mut writer);
    writer.finish()
}

/// The text of a value, for a caller that judges it by rules of its own.
pub fn to_unchecked_xml<T: Document>(value: &T, limits: Limits) -> Result<String, Report> {
    write_with(value, value.markup().unwrap_or(&Markup::default()), limits)
}

/// An element as a document that keeps its white space.
pub fn element_to_xml(element: &Element, version: Version, limits: Limits) -> Result<String, Report> {
    let markup = Markup { version, ..Markup::default() };
    let mut writer = Writer::document(&markup, limits);
    writer.raw(element);
    writer.finish()
}

pub(crate) fn write_document<T: Document>(validator: &Validator<'_>, value: &T) -> Result<String, Report> {
    let validator = for_type::<T>(validator);
    let attempt = |markup: &Markup| {
        let xml = write_with(value, markup, validator.current_limits())?;
        validator.run(validator.binding_engine(), xml.as_bytes()).into_result().map(|()| xml).map_err(Report::unlocated)
    };
    let none = Markup::default();
    let markup = value.markup().unwrap_or(&none);
    attempt(markup).or_else(|report| {
        if markup.attributes.is_empty() {
            return Err(report);
        }
        // After an edit, a kept attribute such as `xsi:type` may no longer suit its element.
        let is_faulty = |path: &str| {
            let steps = || path.split('/').skip(1).map(|step| step.split('[').next().unwrap_or(step));
            report.errors().any(|error| {
                error.code != Code::UNREPRESENTABLE
                    && error.path.split('/').skip(2).filter(|step| !step.starts_with('@')).eq(steps())
            })
        };
        let mut hints = markup.clone();
        for (_, attributes) in hints.attributes.iter_mut().filter(|(path, _)| is_faulty(path)) {
            attributes
                .retain(|attribute| attribute.name.namespace == xml::XSI && attribute.name.local.ends_with("Location"));
        }
        attempt(&hints)
    })
}
