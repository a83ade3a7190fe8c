//! Edits of the files that `lom init` writes. The build script and the tests both use them.

/// A file of the starter, some text in it, and what is to replace that.
pub type Edit<'a> = (&'a str, &'a str, &'a str);

pub const NAMES: &str = "common/elementNames.xsd";
pub const TYPES: &str = "common/elementTypes.xsd";

/// The manual's recipe that requires a title.
pub const REQUIRE_TITLE: Edit<'_> = (
    NAMES,
    r#"<xs:unique name="generalUnique">"#,
    r#"<xs:key name="generalHasTitle" xmlns:lom="http://ltsc.ieee.org/xsd/LOM">
  <xs:selector xpath="."/>
  <xs:field xpath="lom:title/@uniqueElementName"/>
</xs:key>
<xs:unique name="generalUnique">"#,
);

/// The same recipe, for the category.
pub const REQUIRE_GENERAL: Edit<'_> = (
    "common/rootElement.xsd",
    "</xs:unique>",
    r#"</xs:unique>
       <xs:key name="lomHasGeneral" xmlns:lom="http://ltsc.ieee.org/xsd/LOM">
         <xs:selector xpath="."/>
         <xs:field xpath="lom:general/@uniqueElementName"/>
       </xs:key>"#,
);

/// The manual's recipe that forbids an element.
pub const FORBID_VERSION: Edit<'_> = (TYPES, r#"<xs:group ref="version"/>"#, "");

/// The manual's recipe that limits an element.
pub const LIMIT_KEYWORDS: Edit<'_> = (
    TYPES,
    r#"<xs:complexType name="general">
    <xs:choice minOccurs="0" maxOccurs="unbounded">
      <xs:group ref="identifier"/>
      <xs:group ref="title"/>
      <xs:group ref="language"/>
      <xs:group ref="descriptionUnbounded"/>
      <xs:group ref="keyword"/>
      <xs:group ref="coverage"/>
      <xs:group ref="structure"/>
      <xs:group ref="aggregationLevel"/>
      <xs:group ref="ex:customElements"/>
    </xs:choice>"#,
    r#"<xs:group name="generalOthers">
  <xs:choice>
    <xs:group ref="identifier"/>
    <xs:group ref="title"/>
    <xs:group ref="language"/>
    <xs:group ref="descriptionUnbounded"/>
    <xs:group ref="coverage"/>
    <xs:group ref="structure"/>
    <xs:group ref="aggregationLevel"/>
    <xs:group ref="ex:customElements"/>
  </xs:choice>
</xs:group>

<xs:complexType name="general">
  <xs:sequence>
    <xs:group ref="generalOthers" minOccurs="0" maxOccurs="unbounded"/>
    <xs:sequence minOccurs="0" maxOccurs="3">
      <xs:group ref="keyword"/>
      <xs:group ref="generalOthers" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence>
  </xs:sequence>"#,
);

pub const RECIPES: &[Edit<'_>] = &[
    REQUIRE_TITLE,
    REQUIRE_GENERAL,
    FORBID_VERSION,
    LIMIT_KEYWORDS,
];

/// Adds extensions that reuse LOM's types, and global attributes.
pub const MORE_EXTENSIONS: Edit<'_> = (
    "extensions.xsd",
    r#"<xs:element name="accessibility">"#,
    r#"<xs:import namespace="http://ltsc.ieee.org/xsd/LOM"/>
       <xs:attribute name="reviewed" type="xs:boolean"/>
       <xs:attribute name="level" default="basic">
         <xs:simpleType>
           <xs:restriction base="xs:token">
             <xs:enumeration value="basic"/><xs:enumeration value="expert"/>
           </xs:restriction>
         </xs:simpleType>
       </xs:attribute>
       <xs:element name="event" xmlns:lom="http://ltsc.ieee.org/xsd/LOM">
         <xs:complexType>
           <xs:sequence>
             <xs:element name="setting" type="lom:context"/>
             <xs:element name="when" type="lom:DateTime" minOccurs="0"/>
             <xs:element name="code" minOccurs="0">
               <xs:simpleType>
                 <xs:restriction base="xs:string"><xs:pattern value="[A-Z]+"/></xs:restriction>
               </xs:simpleType>
             </xs:element>
           </xs:sequence>
         </xs:complexType>
       </xs:element>
       <xs:element name="accessibility">"#,
);

/// Returns the path and the text of each file of the starter, after some edits.
pub fn edited(edits: &[Edit<'_>]) -> Vec<(&'static str, String)> {
    let mut files = Vec::new();
    for (path, text) in lom_schemas::starter() {
        let mut text = text.to_owned();
        for (_, old, new) in edits.iter().filter(|(edited, ..)| *edited == path) {
            assert!(text.contains(old), "{path} has no {old:?} to replace");
            text = text.replace(old, new);
        }
        files.push((path, text));
    }
    files
}
