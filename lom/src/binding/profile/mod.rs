//! Converts between `Lom` and the root type of a profile.
//!
//! Both stand for the same XML, so a conversion writes the one and reads the other. What differs
//! is mended in a tree on the way: the namespace, the order, and whatever the profile adds.

mod additions;
mod holder;

use crate::generated::custom::Lom;
use crate::input::NAMESPACE;
use crate::repair::{arrange, move_to_namespace};
use lom_runtime::typed::{element_to_xml, from_xml, to_unchecked_xml};
use lom_runtime::{Document, Element, Limits, Markup, Report};

/// Converts a profile's record. What it has beyond the standard's elements goes into `extensions`.
///
/// # Errors
///
/// Fails if LOM's schema refuses a value.
pub fn to_general<P: Document>(record: &P) -> Result<Lom, Report> {
    let mut taken = Vec::new();
    let mut general = convert(record, |root| {
        move_to_namespace(root, NAMESPACE);
        taken = additions::take(root);
    })?;
    additions::put_back(&mut general, taken);
    Ok(general)
}

/// Converts a record of a bundled composite, which adds nothing to LOM. There, a second of what the
/// standard allows once is a fault.
///
/// # Errors
///
/// Fails with all that LOM's schema refuses in it.
pub(crate) fn composite_to_general<C: Document>(record: &C) -> Result<Lom, Report> {
    convert(record, |_| {})
}

/// Converts a record into a profile's.
///
/// # Errors
///
/// Fails with all that the profile refuses in it.
pub fn from_general<P: Document>(record: &Lom) -> Result<P, Report> {
    convert(record, arrange::<P>)
}

/// Reads the XML of `source` as a `T`. If that fails, `adapt` changes the tree for a second try.
fn convert<S: Document, T: Document>(
    source: &S,
    adapt: impl FnOnce(&mut Element),
) -> Result<T, Report> {
    let limits = Limits::default();
    let xml = to_unchecked_xml(source, limits)?;
    if let Ok(target) = from_xml(xml.as_bytes()) {
        return Ok(target);
    }

    let mut root = Element::from_xml(&xml)?;
    adapt(&mut root);
    let empty = Markup::default();
    let source_markup = source.markup().unwrap_or(&empty);
    let xml = element_to_xml(&root, source_markup.version(), limits)?;
    let mut target: T = from_xml(xml.as_bytes()).map_err(Report::unlocated)?;

    // A tree has nothing outside its root.
    if let Some(markup) = target.markup() {
        let markup = markup.clone().with_surroundings_of(source_markup);
        target.set_markup(markup);
    }
    Ok(target)
}
