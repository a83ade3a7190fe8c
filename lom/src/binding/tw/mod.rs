//! TW LOM, the e-book import format of Taiwan's Education Market (教育大市集): its types, its code tables, and the
//! Chinese names of LOM's elements and tokens.
//!
//! [`Profile::Tw`](crate::Profile::Tw) checks an upload, and [`Converter`](crate::Converter) converts files.
//!
//! ```
//! assert_eq!(lom::tw::licence(20), Some("著作權所有"));
//! assert_eq!(lom::tw::element_name("2.3.1"), Some("角色"));
//! assert_eq!(lom::tw::token("2.3.1", "作者"), Some("author"));
//! assert_eq!(lom::tw::grades("05B-07B").unwrap(), ["05B", "06B", "07B"]);
//! ```

mod codes;
mod export;
mod import;
mod labels;
mod profile;

mod types {
    include!(concat!(env!("OUT_DIR"), "/tw.rs"));
}

pub use codes::{GRADES, LANGUAGES, LICENCES, ROLES, SOURCE, SUBJECTS, grades, licence};
pub(crate) use export::from_ieee;
pub use labels::{element_name, label, token};
pub(crate) use profile::judge;
pub use types::*;

use crate::convert::{Converted, Notes};
use lom_runtime::xml::Version;
use lom_runtime::{Element, Limits, Node, Report, Severity};

impl Lom {
    /// The record in IEEE's binding.
    pub fn to_ieee(&self) -> Converted<crate::Lom> {
        Notes::around(|notes| import::to_ieee(self.clone(), notes))
    }

    /// An IEEE record as an upload. Each rule of the format that it breaks is an error in the report.
    pub fn from_ieee(record: crate::Lom) -> Converted<Self> {
        Notes::around(|notes| from_ieee(record, notes))
    }
}

/// Whether a record has elements that only TW LOM has, which is then noted.
pub(crate) fn is_recognised(root: &Element, notes: &mut Notes) -> bool {
    fn telltale(element: &Element) -> Option<&str> {
        element
            .elements()
            .filter(|child| child.name.namespace == crate::NAMESPACE)
            .find_map(|child| match (&*element.name.local, &*child.name.local) {
                ("entity", "name" | "org" | "email") => Some(&*child.name.local),
                (_, "InteractivityType")
                    if child.elements().next().is_none() && !child.text().is_ascii() =>
                {
                    Some(&*child.name.local)
                }
                _ => telltale(child),
            })
    }
    telltale(root)
        .map(|name| {
            notes.adapted(
                "lom",
                name,
                "is TW LOM's, so the record is read as with `--from tw`",
            )
        })
        .is_some()
}

/// Takes an entity that is only text for a name.
fn name_entities(element: &mut Element) {
    if element.name.is(crate::NAMESPACE, "entity") && element.elements().next().is_none() {
        element.children = vec![Node::Element(
            Element::new(crate::NAMESPACE, "name").with_text(&element.text()),
        )];
    }
    for node in &mut element.children {
        if let Node::Element(child) = node {
            name_entities(child);
        }
    }
}

/// Converts the tree of an upload to IEEE's types.
pub(crate) fn read(
    mut root: Element,
    version: Version,
    limits: Limits,
    notes: &mut Notes,
) -> Result<crate::Lom, Report> {
    name_entities(&mut root);
    let crate::repair::Pruned { record, untyped } =
        crate::repair::read_pruned(root, version, limits)?;
    notes.untyped(untyped, Severity::Error);
    Ok(import::to_ieee(record, notes))
}
