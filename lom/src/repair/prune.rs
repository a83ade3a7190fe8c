//! Reads a tree into a generated type, after taking out whatever the schema refuses.

use lom_runtime::typed::{Leniency, element_to_xml};
use lom_runtime::xml::Version;
use lom_runtime::{Document, Element, Limits, Report, Validator};

pub use lom_runtime::{Piece, Skipped as Untyped};

/// A typed record, and what had to be taken out so that it could be read.
pub(crate) struct Pruned<T> {
    pub record: T,
    pub untyped: Vec<Untyped>,
}

/// Reads a tree into a generated type, without whatever the type's schema refuses in it.
///
/// # Errors
///
/// Fails if the root element itself is refused, or if the tree exceeds a limit.
pub(crate) fn read_pruned<T: Document>(
    root: &Element,
    version: Version,
    limits: Limits,
) -> Result<Pruned<T>, Report> {
    // The engine validates text, not trees. The user never sees this text, or its lines.
    let xml = element_to_xml(root, version, limits)?;
    let validator = Validator::new(T::tables()).limits(limits);
    match validator.read_without(Leniency::Refused, xml.as_bytes()) {
        Ok(read) => Ok(Pruned {
            record: read.value,
            untyped: read.skipped,
        }),
        Err(report) => Err(report.unlocated()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generated::custom::Lom;

    #[test]
    fn each_fault_is_traced_to_its_own_element() {
        let xml = r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM">
            <unknown><a/><b><c/></b></unknown>
            <general><title><string colour="red" language="en">Tides</string></title></general>
            <technical><size>big</size><location>here</location></technical>
        </lom>"#;
        let root = Element::from_xml(xml).unwrap();
        let pruned = read_pruned::<Lom>(&root, Version::V1_0, Limits::default()).unwrap();

        let paths: Vec<&str> = pruned.untyped.iter().map(|part| &*part.path).collect();
        let expected = [
            "/lom/unknown",
            "/lom/general/title/string/@colour",
            "/lom/technical/size",
        ];
        assert_eq!(paths, expected);
        assert_eq!(pruned.record.title("en"), Some("Tides"));
        assert_eq!(pruned.record.technical.unwrap().location[0].value, "here");
    }
}
