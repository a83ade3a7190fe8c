//! Collects the `adlcp:location` elements of a SCORM manifest. Each names the file of a record.

use crate::code;
use lom_runtime::xml::{Locator, Name, Reader, XML, trim};
use lom_runtime::{Diagnostic, Fault};

/// Returns whether an element is `adlcp:location`, in any version of SCORM.
pub(super) fn is_link(name: Name<'_>) -> bool {
    name.local == "location"
        && name
            .namespace
            .starts_with("http://www.adlnet.org/xsd/adlcp")
}

/// One `adlcp:location`.
#[cfg_attr(not(feature = "zip"), allow(dead_code))]
pub(super) struct Link {
    /// The `xml:base` of the element and each ancestor that has one, outermost first.
    pub bases: Vec<String>,
    /// The element's text.
    pub location: String,
    /// A diagnostic at the element, with no message yet. It is made in advance, because the
    /// document is gone by the time that the link turns out to be broken.
    pub diagnostic: Diagnostic,
}

/// The `xml:base` of an open element.
struct Base {
    depth: usize,
    uri: String,
}

/// Collects the links from the events of one document.
#[derive(Default)]
pub(super) struct LinkCollector {
    pub links: Vec<Link>,
    /// Outermost first.
    bases: Vec<Base>,
    /// The depth of the last link's element, while that is open.
    open_link: Option<usize>,
}

impl LinkCollector {
    pub fn start(&mut self, reader: &Reader<'_>, locator: &mut Locator) {
        let depth = reader.depth();
        let mut attributes = reader.attributes();
        if let Some(base) = attributes.find(|attribute| attribute.name.is(XML, "base")) {
            self.bases.push(Base {
                depth,
                uri: trim(base.value).to_owned(),
            });
        }

        if is_link(reader.name()) {
            let fault = Fault::new(code::MISSING_FILE, reader.name_span(), "").path(reader.path());
            self.links.push(Link {
                bases: self.bases.iter().map(|base| base.uri.clone()).collect(),
                location: String::new(),
                diagnostic: reader.source().locate_one(fault, locator),
            });
            self.open_link = Some(depth);
        }
    }

    pub fn text(&mut self, reader: &Reader<'_>) {
        if self.open_link == Some(reader.depth()) {
            let link = self.links.last_mut().expect("an open link has been added");
            link.location.push_str(reader.text());
        }
    }

    pub fn end(&mut self, depth: usize) {
        if self.open_link == Some(depth) {
            self.open_link = None;
        }
        self.bases.pop_if(|base| base.depth == depth);
    }
}
