//! IMS Meta-data 1.2, which SCORM 1.2 packages and QTI items carry.
//!
//! The types are generated from this project's schema for the namespace of version 1.2.1. [`Converter`] and
//! [`Checker`] also read its two other namespaces, and records inside other XML.
//!
//! ```
//! let ims = lom::imsmd::Lom::from_ieee(lom::Lom::new("en", "Tides")).record;
//! assert!(ims.to_xml()?.contains(r#"<langstring xml:lang="en">Tides</langstring>"#));
//! assert_eq!(ims.to_ieee().record.title("en"), Some("Tides"));
//! # Ok::<(), lom::Report>(())
//! ```
//!
//! [`Converter`]: crate::Converter
//! [`Checker`]: crate::Checker

mod export;
mod import;
mod judge;
mod tidy;
mod tokens;

mod types {
    include!(concat!(env!("OUT_DIR"), "/imsmd.rs"));
}

pub(crate) use export::from_ieee;
pub(crate) use judge::judge;
pub use tokens::SOURCE;
pub use types::*;

use crate::convert::{Converted, Notes};
use lom_runtime::xml::Version;
use lom_runtime::{Element, Limits, Node, Report, Severity};

impl Lom {
    /// The record in IEEE's binding.
    pub fn to_ieee(&self) -> Converted<crate::Lom> {
        Notes::around(|notes| import::to_ieee(self.clone(), Vec::new(), notes))
    }

    /// An IEEE record in this binding.
    pub fn from_ieee(record: crate::Lom) -> Converted<Self> {
        Notes::around(|notes| from_ieee(record, notes))
    }
}

/// Converts the tree of a record, however untidy, to IEEE's types.
pub(crate) fn read(
    mut root: Element,
    version: Version,
    limits: Limits,
    notes: &mut Notes,
) -> Result<crate::Lom, Report> {
    tidy::tidy(&mut root, notes);
    let (name, mut count) = (root.name.clone(), 0);
    let mut read = |root| {
        crate::repair::read_pruned::<Lom>(root, version, limits).map(
            |crate::repair::Pruned { record, untyped }| {
                notes.untyped(untyped, Severity::Warning);
                record
            },
        )
    };
    // IMS allows one `educational`, but records have more, and IEEE's binding has a place for them.
    let is_further = |node: &mut Node| {
        let is_educational =
            matches!(node, Node::Element(child) if child.name.is(&name.namespace, "educational"));
        count += usize::from(is_educational);
        is_educational && count > 1
    };
    let mut further = Vec::new();
    for node in root.children.extract_if(.., is_further) {
        let mut alone = Element::new(&name.namespace, "lom");
        alone.children.push(node);
        further.extend(read(alone)?.educational);
    }
    let record = read(root)?;
    Ok(import::to_ieee(record, further, notes))
}
