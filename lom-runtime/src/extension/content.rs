//! Reads and writes the `extensions` field of a generated type.

use super::extensions::Extensions;
use super::place::Place;
use crate::typed::{Read, Reader, Writer};

impl Reader<'_> {
    /// Returns the open element's extensions, with the attributes that its wildcard allows.
    ///
    /// Call it after the declared attributes are read, and before any child.
    #[inline]
    pub fn extensions(&mut self, place: &'static Place) -> Extensions {
        // This runs for nearly every element, and nearly none has an attribute.
        if self.may_have_wildcard_attributes() {
            self.extensions_with_attributes(place)
        } else {
            Extensions::at(place)
        }
    }

    fn extensions_with_attributes(&mut self, place: &'static Place) -> Extensions {
        let mut extensions = Extensions::at(place);
        let attributes = self.take_wildcard_attributes();
        // An empty field allocates nothing until it is edited.
        if !attributes.is_empty() {
            *extensions.attributes_mut() = attributes;
        }
        extensions
    }

    /// Adds the next child to the extensions.
    ///
    /// # Errors
    ///
    /// Stops at the first fault in the document.
    pub fn take_extension(&mut self, extensions: &mut Extensions) -> Read<()> {
        // An `Element` takes the next child whichever leaf it is, so any leaf number will do.
        extensions.push_element(self.group(0)?);
        Ok(())
    }

    /// Adds children to the extensions while they match the wildcard with this leaf number.
    ///
    /// # Errors
    ///
    /// Stops at the first fault in the document.
    pub fn wildcard(&mut self, leaf: u32, mut extensions: Extensions) -> Read<Extensions> {
        while self.next_in(leaf, 1)?.is_some() {
            self.take_extension(&mut extensions)?;
        }
        Ok(extensions)
    }

    /// Adds the text between the children to the extensions, if the tables are tolerant of it.
    ///
    /// Call it after the children are read.
    ///
    /// # Errors
    ///
    /// Stops at the first fault in the document.
    pub fn loose_text(&mut self, extensions: &mut Extensions) -> Read<()> {
        if let Some(text) = self.take_tolerated_text()? {
            *extensions.text_mut() = text;
        }
        Ok(())
    }
}

impl Writer<'_> {
    /// Writes the attributes of the extensions, and sets their text to go between the children.
    ///
    /// Call it before any child or text is written.
    pub fn extension_attributes(&mut self, extensions: &Extensions) {
        for attribute in extensions.attributes() {
            self.xml.raw_attribute(attribute);
        }
        if !extensions.text().is_empty() {
            self.mixed_text(extensions.text());
        }
    }

    /// Writes the elements of the extensions, and reports any extension that may not occur here.
    pub fn extension_elements(&mut self, extensions: &Extensions) {
        for fault in extensions.misplaced_in(self.xml.current()) {
            self.xml.report(fault);
        }
        self.groups(extensions.elements());
    }
}
