//! What a WSDL document has for a schema compiler: the schemas in its `types`, and its imports.
//!
//! Both versions are read. Their messages, operations and bindings play no part.

use super::names::Attr;
use super::node::Node;
use crate::diagnostics::Site;
use lom_runtime::xml::Name;
use std::rc::Rc;

const WSDL_1: &str = "http://schemas.xmlsoap.org/wsdl/";
const WSDL_2: &str = "http://www.w3.org/ns/wsdl";

/// The parts of a WSDL document that lead to schemas.
pub(super) struct Wsdl {
    /// The place of the root's name.
    pub site: Site,
    pub namespace: String,
    pub schemas: Vec<Rc<Node>>,
    /// The further WSDL documents and schemas that it names.
    pub references: Vec<Reference>,
}

/// The location of another document.
pub(super) struct Reference {
    pub location: String,
    pub site: Site,
}

impl Wsdl {
    /// Returns the schemas, with the one first whose types belong at the top level of the code.
    pub fn schemas_by_rank(&self) -> Vec<&Rc<Node>> {
        let mut schemas = Vec::from_iter(&self.schemas);
        // Tools often put a schema first that has nothing but imports.
        schemas.sort_by_key(|schema| {
            let defines_nothing = schema
                .children
                .iter()
                .all(|child| !child.has(Attr::Name) && !child.is_inclusion());
            (
                defines_nothing,
                schema.namespace(Attr::TargetNamespace) != self.namespace,
            )
        });
        schemas
    }
}

pub(super) fn is_root(name: &Name<'_>) -> bool {
    name.is(WSDL_1, "definitions") || name.is(WSDL_2, "description")
}

/// Whether this is the element of WSDL with a local name, in either version.
pub(super) fn is_element(name: &Name<'_>, local: &str) -> bool {
    name.is(WSDL_1, local) || name.is(WSDL_2, local)
}
