//! The names of the elements and attributes that schema documents are written with.

use crate::model::FacetKind;

/// Defines an enum of names, and a method that spells each one. A variant that has a field takes
/// its spelling from that field.
macro_rules! names {
    (
        $(#[$doc:meta])*
        $name:ident { $($variant:ident = $text:literal,)* $(..$nested:ident($inner:ty),)? }
    ) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub(crate) enum $name {
            $($variant,)*
            $($nested($inner),)?
        }

        impl $name {
            /// Returns the local name, as a schema document spells it.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                    $(Self::$nested(inner) => inner.name(),)?
                }
            }
        }
    };
}

names! {
    /// An element of XSD 1.0.
    Tag {
        Schema = "schema",
        Include = "include",
        Import = "import",
        Redefine = "redefine",
        Annotation = "annotation",
        Documentation = "documentation",
        AppInfo = "appinfo",
        Element = "element",
        Attribute = "attribute",
        Notation = "notation",
        Group = "group",
        AttributeGroup = "attributeGroup",
        Any = "any",
        AnyAttribute = "anyAttribute",
        Sequence = "sequence",
        Choice = "choice",
        All = "all",
        SimpleType = "simpleType",
        ComplexType = "complexType",
        SimpleContent = "simpleContent",
        ComplexContent = "complexContent",
        Restriction = "restriction",
        Extension = "extension",
        List = "list",
        Union = "union",
        Unique = "unique",
        Key = "key",
        KeyRef = "keyref",
        Selector = "selector",
        Field = "field",
        ..Facet(FacetKind),
    }
}

names! {
    /// An attribute of an element of XSD 1.0.
    Attr {
        Id = "id",
        Name = "name",
        Ref = "ref",
        Type = "type",
        Base = "base",
        ItemType = "itemType",
        MemberTypes = "memberTypes",
        MinOccurs = "minOccurs",
        MaxOccurs = "maxOccurs",
        Default = "default",
        Fixed = "fixed",
        Form = "form",
        Use = "use",
        Nillable = "nillable",
        Abstract = "abstract",
        Mixed = "mixed",
        Block = "block",
        Final = "final",
        SubstitutionGroup = "substitutionGroup",
        Namespace = "namespace",
        ProcessContents = "processContents",
        SchemaLocation = "schemaLocation",
        TargetNamespace = "targetNamespace",
        Version = "version",
        ElementFormDefault = "elementFormDefault",
        AttributeFormDefault = "attributeFormDefault",
        BlockDefault = "blockDefault",
        FinalDefault = "finalDefault",
        Value = "value",
        XPath = "xpath",
        Refer = "refer",
        Public = "public",
        System = "system",
        Source = "source",
    }
}

/// The elements that restrict a simple type, in the order in which messages list them.
pub(crate) const FACETS: &[Tag] = &[
    Tag::Facet(FacetKind::Length),
    Tag::Facet(FacetKind::MinLength),
    Tag::Facet(FacetKind::MaxLength),
    Tag::Facet(FacetKind::Pattern),
    Tag::Facet(FacetKind::Enumeration),
    Tag::Facet(FacetKind::WhiteSpace),
    Tag::Facet(FacetKind::MinInclusive),
    Tag::Facet(FacetKind::MinExclusive),
    Tag::Facet(FacetKind::MaxInclusive),
    Tag::Facet(FacetKind::MaxExclusive),
    Tag::Facet(FacetKind::TotalDigits),
    Tag::Facet(FacetKind::FractionDigits),
];

/// The elements that can be the content model of a complex type.
pub(crate) const CONTENT_MODELS: &[Tag] = &[Tag::Group, Tag::All, Tag::Choice, Tag::Sequence];
