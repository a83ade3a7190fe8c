//! Reads the WSDL that stands around some schemas.

use super::Parser;
use crate::diagnostics::code;
use crate::load::names::Tag;
use crate::load::node::Prefixes;
use crate::load::wsdl::{self, Reference, Wsdl};
use lom_runtime::Fault;
use lom_runtime::phrase::namespace;
use lom_runtime::xml::{self, Event, XS};
use std::rc::Rc;

impl Parser<'_, '_> {
    /// Reads the open root of a WSDL document. Its prefixes are in scope in its schemas.
    pub(super) fn wsdl(&mut self) -> Result<Wsdl, Fault> {
        let mut wsdl = Wsdl {
            site: self.name_site(),
            namespace: self
                .uri_attribute("targetNamespace")
                .map(|value| value.location)
                .unwrap_or_default(),
            schemas: Vec::new(),
            references: Vec::new(),
        };
        let outer = self.scope(&Rc::default());
        while self.next_child()? {
            let name = self.reader.name();
            if wsdl::is_element(&name, "types") {
                let scope = self.scope(&outer);
                self.wsdl_types(&scope, &mut wsdl)?;
                continue;
            }
            if wsdl::is_element(&name, "import") || wsdl::is_element(&name, "include") {
                wsdl.references.extend(self.uri_attribute("location"));
            }
            self.skip_element()?;
        }
        Ok(wsdl)
    }

    fn wsdl_types(&mut self, scope: &Rc<Prefixes>, wsdl: &mut Wsdl) -> Result<(), Fault> {
        while self.next_child()? {
            let name = self.reader.name();
            if name.is(XS, "schema") {
                wsdl.schemas
                    .push(Rc::new(self.element(Tag::Schema, None, scope)?));
                continue;
            }
            if name.is(XS, "import") {
                // WSDL 2.0 allows this outside any schema.
                wsdl.references.extend(self.uri_attribute("schemaLocation"));
            } else if !wsdl::is_element(&name, "documentation") {
                let message = format!(
                    "`{}` in {} is no XML Schema, and is not used",
                    name.local,
                    namespace(name.namespace)
                );
                let site = self.name_site();
                self.reporter.warning(site, code::SYNTAX, message);
            }
            self.skip_element()?;
        }
        Ok(())
    }

    /// Moves to the next child of the open element. Returns `false` at its end tag.
    fn next_child(&mut self) -> Result<bool, Fault> {
        loop {
            match self.reader.advance()? {
                Event::Start => return Ok(true),
                Event::End => return Ok(false),
                _ => {}
            }
        }
    }

    /// Returns an attribute of the open element that holds a URI.
    fn uri_attribute(&self, local: &str) -> Option<Reference> {
        let attribute = self
            .reader
            .attributes()
            .find(|attribute| attribute.name.is("", local))?;
        Some(Reference {
            location: xml::trim(attribute.value).into(),
            site: self.site(attribute.span),
        })
    }
}
