//! The four attributes that XML itself defines, such as `xml:lang`.

use super::body::{Declared, Kind};
use super::builder::Builder;
use crate::tables::{Builtin, TypeId};
use crate::xml::XML;

/// The name of the file that holds [`SCHEMA`].
pub(super) const FILE: &str = "xml.xsd";

/// A schema that declares the attributes with the same types as [`Builder::xml_attribute_type`].
pub(super) const SCHEMA: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"
           targetNamespace="http://www.w3.org/XML/1998/namespace">
  <xs:attribute name="base" type="xs:anyURI"/>
  <xs:attribute name="id" type="xs:ID"/>
  <xs:attribute name="lang">
    <xs:simpleType>
      <xs:union memberTypes="xs:language">
        <xs:simpleType>
          <xs:restriction base="xs:token">
            <xs:maxLength value="0"/>
          </xs:restriction>
        </xs:simpleType>
      </xs:union>
    </xs:simpleType>
  </xs:attribute>
  <xs:attribute name="space">
    <xs:simpleType>
      <xs:restriction base="xs:token">
        <xs:enumeration value="default"/>
        <xs:enumeration value="preserve"/>
      </xs:restriction>
    </xs:simpleType>
  </xs:attribute>
</xs:schema>
"#;

impl Builder {
    /// Returns the type of the attribute with this local name. The derives allow no other names.
    pub(super) fn xml_attribute_type(&mut self, local: &str) -> TypeId {
        match local {
            "base" => Builtin::AnyUri.id(),
            "id" => Builtin::Id.id(),
            // The empty string says that the language is unknown (XML 1.0 §2.12).
            "lang" => self.or_empty(Builtin::Language.id(), "lang"),
            "space" => self.tokens("space", &["default", "preserve"]),
            _ => unreachable!("XML defines no attribute `{local}`"),
        }
    }

    /// Declares all four, as a schema does that imports [`SCHEMA`]. Wildcards then check them.
    pub(super) fn declare_xml_attributes(&mut self) {
        for local in ["base", "id", "lang", "space"] {
            let declared = Declared {
                namespace: XML,
                local,
                doc: "",
                ty: self.xml_attribute_type(local),
                default: None,
                reference: None,
            };
            self.declare(Kind::Attribute, &declared);
        }
    }
}
