//! All that this crate knows of LOM, as values of ordinary options.
//!
//! The stages are a general XSD compiler, and only `Config` uses this module. Two more things serve
//! LOM, but are recognised by their structure and name nothing of it: the idioms for children that
//! come in any order (see [`crate::marker`]), and structs of two text children, which the runtime
//! may treat as a vocabulary's source and value.

mod api;

use crate::load::Bundle;
use crate::shape::{Api, NamespacePattern};

pub use lom_schemas::{Composite, Extend, Unique, Vocab};

/// The stem of the generated file when the first schema is a composite.
pub(crate) const FILE_STEM: &str = "lom";

/// LOM's own namespace, and those of its profiles in Common Cartridge and APIP, which are below
/// IEEE's. It does not matter whether the schemas are the bundled ones or the user's copies.
///
/// Order has no meaning in their repeated choices (IEEE 1484.12.3 §5.1). And they derive a type for
/// each element only so that a profile can replace it, not for `xsi:type` to name.
pub(crate) const NAMESPACES: NamespacePattern = NamespacePattern {
    prefix: "http://ltsc.ieee.org/xsd/",
    segment: "LOM",
};

/// The methods of `lom::Lom` and its parts, which `lom_api` gives to the types of a profile.
pub(crate) static API: Api = Api {
    option: "lom_api",
    module: "::lom::api",
    runtime_path: "::lom::runtime",
    namespaces: NAMESPACES,
    root: "lom",
    offers: api::OFFERS,
};

/// The namespace of a profile's own tokens. If its file goes missing, the placeholder in
/// `vocab/open.xsd` takes over and every token becomes valid. So that is an error.
pub(crate) const TOKENS_NAMESPACE: &str = "http://ltsc.ieee.org/xsd/LOM/custom";

/// Returns the bundled LOM schemas, with the given components.
pub(crate) fn bundle(composite: Composite) -> Bundle {
    Bundle {
        root_name: "lom.xsd",
        root_text: composite.text(),
        files: lom_schemas::FILES,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lom_and_its_profiles_are_unordered() {
        for (namespace, expected) in [
            (lom_schemas::NAMESPACE, true),
            ("http://ltsc.ieee.org/xsd/LOM/extend", true),
            ("http://ltsc.ieee.org/xsd/imsccv1p3/LOM/manifest", true),
            ("http://ltsc.ieee.org/xsd/LOMv2", false),
            ("http://example.org/xsd/LOM", false),
        ] {
            assert_eq!(NAMESPACES.matches(namespace), expected, "{namespace}");
        }
    }
}
