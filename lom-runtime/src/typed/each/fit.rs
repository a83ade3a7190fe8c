//! Checks that a Rust type is the one for an element.
//!
//! Generated code finds its children by number, and trusts its caller to give it an element of its
//! own type. With another, it could store a child in the wrong field. But it writes each child by
//! name. So a value is written once, and must give back all the elements that were read.

use crate::limits::Limits;
use crate::tables::{Tables, TypeId, ValueConstraint};
use crate::typed::keeper::Keeper;
use crate::typed::output::has_schema_type;
use crate::xml::tree::Attribute;
use crate::xml::{Event, Reader, Source, XSI, trim};
use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The most paths that are remembered. A wildcard lets a document have any number.
const MAX_KNOWN_PATHS: usize = 16_384;

/// Returns an attribute with data that no field has taken. An item has no markup to keep it in.
pub(super) fn lost_attribute<'k>(keeper: &'k Keeper, tables: &Tables) -> Option<&'k Attribute> {
    let is_fixed = |attribute: &Attribute| {
        tables.attributes.iter().any(|declared| {
            let name = &tables[declared.name];
            matches!(declared.value, Some(ValueConstraint::Fixed(_)))
                && attribute.name.is(&name.namespace, &name.local)
        })
    };
    keeper.elements().find_map(|element| {
        element
            .attributes
            .iter()
            .find(|attribute| match attribute.name.namespace.as_str() {
                XSI => attribute.name.local == "type" && has_schema_type(element),
                _ => !is_fixed(attribute),
            })
    })
}

/// A digest of the path of each element in one item.
#[derive(Debug, Default)]
pub(super) struct Paths {
    all: Vec<u64>,
    open: Vec<u64>,
}

impl Paths {
    /// Returns the paths of a document, if it is well-formed.
    pub fn of(xml: &str, limits: Limits) -> Option<Self> {
        let source = Source::new(xml.as_bytes(), limits).ok()?;
        let mut reader = Reader::new(&source);
        let mut paths = Self::default();
        loop {
            match reader.advance().ok()? {
                Event::Eof => return Some(paths),
                event => paths.accept(event, &reader),
            }
        }
    }

    /// Adds the reader's current event.
    pub fn accept(&mut self, event: Event, reader: &Reader<'_>) {
        match event {
            Event::Start => {
                let mut hasher = DefaultHasher::new();
                (self.open.last(), reader.name().local, is_nil(reader)).hash(&mut hasher);
                let path = hasher.finish();
                self.all.push(path);
                self.open.push(path);
            }
            Event::End => {
                self.open.pop();
            }
            _ => {}
        }
    }

    /// Returns whether the item's end tag has been added.
    pub fn is_complete(&self) -> bool {
        self.open.is_empty()
    }
}

fn is_nil(reader: &Reader<'_>) -> bool {
    reader.attributes().any(|attribute| {
        attribute.name.is(XSI, "nil") && matches!(trim(attribute.value), "true" | "1")
    })
}

/// The paths that the Rust type has been seen to keep, each with the schema type of its item.
#[derive(Debug, Default)]
pub(super) struct KnownPaths(HashSet<(TypeId, u64)>);

impl KnownPaths {
    /// Returns whether a value has kept all the elements of an item of the type `ty`.
    ///
    /// `written` gives the paths of the value as it is written. It is called only if the item has a
    /// path that no earlier one had, which soon becomes rare.
    pub fn are_kept(
        &mut self,
        ty: TypeId,
        read: &Paths,
        written: impl FnOnce() -> Option<Paths>,
    ) -> bool {
        if read.all.iter().all(|&path| self.0.contains(&(ty, path))) {
            return true;
        }
        // A value that cannot be written shows nothing, and may still be worth reading.
        let Some(written) = written() else {
            return true;
        };

        let written: HashSet<u64> = written.all.into_iter().collect();
        if !read.all.iter().all(|path| written.contains(path)) {
            return false;
        }
        if self.0.len() < MAX_KNOWN_PATHS {
            self.0.extend(read.all.iter().map(|&path| (ty, path)));
        }
        true
    }
}
