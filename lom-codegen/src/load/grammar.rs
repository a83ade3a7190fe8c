//! The schema for schemas, as tables: which attributes and children each XSD element may have.

use lom_runtime::tables::Builtin;

macro_rules! names {
    ($(#[$doc:meta])* $name:ident { $($variant:ident $text:literal)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub(crate) enum $name { $($variant,)* }

        impl $name {
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $text,)* }
            }
        }
    };
}

names! {
    /// An element of XSD 1.0.
    Tag {
        Schema "schema" Include "include" Import "import" Redefine "redefine"
        Annotation "annotation" Documentation "documentation" AppInfo "appinfo"
        Element "element" Attribute "attribute" Notation "notation"
        Group "group" AttributeGroup "attributeGroup" Any "any" AnyAttribute "anyAttribute"
        Sequence "sequence" Choice "choice" All "all"
        SimpleType "simpleType" ComplexType "complexType" SimpleContent "simpleContent" ComplexContent "complexContent"
        Restriction "restriction" Extension "extension" List "list" Union "union"
        Unique "unique" Key "key" KeyRef "keyref" Selector "selector" Field "field"
        Length "length" MinLength "minLength" MaxLength "maxLength" Pattern "pattern" Enumeration "enumeration"
        WhiteSpace "whiteSpace" MinInclusive "minInclusive" MinExclusive "minExclusive" MaxInclusive "maxInclusive"
        MaxExclusive "maxExclusive" TotalDigits "totalDigits" FractionDigits "fractionDigits"
    }
}

names! {
    /// An attribute of one.
    Attr {
        Id "id" Name "name" Ref "ref" Type "type" Base "base" ItemType "itemType" MemberTypes "memberTypes"
        MinOccurs "minOccurs" MaxOccurs "maxOccurs" Default "default" Fixed "fixed" Form "form" Use "use"
        Nillable "nillable" Abstract "abstract" Mixed "mixed" Block "block" Final "final"
        SubstitutionGroup "substitutionGroup" Namespace "namespace" ProcessContents "processContents"
        SchemaLocation "schemaLocation" TargetNamespace "targetNamespace" Version "version"
        ElementFormDefault "elementFormDefault" AttributeFormDefault "attributeFormDefault"
        BlockDefault "blockDefault" FinalDefault "finalDefault" Value "value" XPath "xpath" Refer "refer"
        Public "public" System "system" Source "source"
    }
}

pub(super) const ELEMENTS_OF_1_1: &[&str] = &[
    "assert",
    "assertion",
    "alternative",
    "openContent",
    "defaultOpenContent",
    "override",
    "explicitTimezone",
];

pub(super) fn is_attribute_of_1_1(tag: Tag, name: &str) -> bool {
    match name {
        "notNamespace"
        | "notQName"
        | "inheritable"
        | "defaultAttributes"
        | "defaultAttributesApply"
        | "xpathDefaultNamespace" => true,
        "targetNamespace" => matches!(tag, Tag::Element | Tag::Attribute),
        "ref" => matches!(tag, Tag::Unique | Tag::Key | Tag::KeyRef),
        _ => false,
    }
}

/// A run of children of some kinds.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub tags: &'static [Tag],
    pub is_required: bool,
    pub repeats: bool,
}

const fn optional(tags: &'static [Tag]) -> Slot {
    Slot {
        tags,
        is_required: false,
        repeats: false,
    }
}

const fn one(tags: &'static [Tag]) -> Slot {
    Slot {
        is_required: true,
        ..optional(tags)
    }
}

const fn many(tags: &'static [Tag]) -> Slot {
    Slot {
        repeats: true,
        ..optional(tags)
    }
}

pub(super) struct Rule {
    pub required: &'static [Attr],
    /// Besides `id`.
    pub optional: &'static [Attr],
    pub children: &'static [Slot],
}

pub(crate) const FACETS: &[Tag] = {
    use Tag::*;
    &[
        Length,
        MinLength,
        MaxLength,
        Pattern,
        Enumeration,
        WhiteSpace,
        MinInclusive,
        MinExclusive,
        MaxInclusive,
        MaxExclusive,
        TotalDigits,
        FractionDigits,
    ]
};
pub(crate) const MODELS: &[Tag] = &[Tag::Group, Tag::All, Tag::Choice, Tag::Sequence];

macro_rules! rule {
    ([$($required:ident)*] [$($optional:ident)*] $(, $slot:expr)*) => {
        const { Rule { required: &[$(Attr::$required),*], optional: &[$(Attr::$optional),*], children: &[$($slot),*] } }
    };
}

/// The rule for an element in a parent.
pub(super) fn rule(tag: Tag, parent: Option<Tag>) -> Rule {
    use Tag::*;
    const NOTE: Slot = optional(&[Annotation]);
    const SIMPLE: Slot = optional(&[SimpleType]);
    const USES: Slot = many(&[Attribute, AttributeGroup]);
    const WILDCARD: Slot = optional(&[AnyAttribute]);
    const TYPE: Slot = optional(&[SimpleType, ComplexType]);
    const CONSTRAINTS: Slot = many(&[Unique, Key, KeyRef]);
    const FIELDS: Slot = Slot {
        is_required: true,
        ..many(&[Field])
    };
    const CONTENT: Slot = optional(&[SimpleContent, ComplexContent, Group, All, Choice, Sequence]);
    const PARTICLES: Slot = many(&[Element, Group, Choice, Sequence, Any]);
    const DEFINITIONS: Slot = many(&[
        SimpleType,
        ComplexType,
        Group,
        AttributeGroup,
        Element,
        Attribute,
        Notation,
        Annotation,
    ]);
    let is_top = matches!(parent, Some(Schema | Redefine));
    match tag {
        Schema => {
            rule!([] [TargetNamespace Version ElementFormDefault AttributeFormDefault BlockDefault FinalDefault], many(&[Include, Import, Redefine, Annotation]), DEFINITIONS)
        }
        Include => rule!([SchemaLocation] [], NOTE),
        Import => rule!([] [Namespace SchemaLocation], NOTE),
        Redefine => {
            rule!([SchemaLocation] [], many(&[Annotation, SimpleType, ComplexType, Group, AttributeGroup]))
        }
        Annotation => rule!([] [], many(&[Documentation, AppInfo])),
        Documentation | AppInfo => rule!([][Source]),
        Element if is_top => {
            rule!([Name] [Type Default Fixed Nillable Abstract Block Final SubstitutionGroup], NOTE, TYPE, CONSTRAINTS)
        }
        Element => {
            rule!([] [Name Ref Type Default Fixed Nillable Block Form MinOccurs MaxOccurs], NOTE, TYPE, CONSTRAINTS)
        }
        Attribute if is_top => rule!([Name] [Type Default Fixed], NOTE, SIMPLE),
        Attribute => rule!([] [Name Ref Type Default Fixed Form Use], NOTE, SIMPLE),
        Notation => rule!([Name] [Public System], NOTE),
        Group if is_top => rule!([Name] [], NOTE, one(&[All, Choice, Sequence])),
        Group => rule!([Ref] [MinOccurs MaxOccurs], NOTE),
        AttributeGroup if is_top => rule!([Name] [], NOTE, USES, WILDCARD),
        AttributeGroup => rule!([Ref] [], NOTE),
        Any => rule!([] [Namespace ProcessContents MinOccurs MaxOccurs], NOTE),
        AnyAttribute => rule!([] [Namespace ProcessContents], NOTE),
        Sequence | Choice if parent == Some(Group) => rule!([] [], NOTE, PARTICLES),
        Sequence | Choice => rule!([] [MinOccurs MaxOccurs], NOTE, PARTICLES),
        All if parent == Some(Group) => rule!([] [], NOTE, many(&[Element])),
        All => rule!([] [MinOccurs MaxOccurs], NOTE, many(&[Element])),
        SimpleType if is_top => rule!([Name][Final], NOTE, one(&[Restriction, List, Union])),
        SimpleType => rule!([] [], NOTE, one(&[Restriction, List, Union])),
        ComplexType if is_top => {
            rule!([Name] [Mixed Abstract Block Final], NOTE, CONTENT, USES, WILDCARD)
        }
        ComplexType => rule!([][Mixed], NOTE, CONTENT, USES, WILDCARD),
        SimpleContent => rule!([] [], NOTE, one(&[Restriction, Extension])),
        ComplexContent => rule!([][Mixed], NOTE, one(&[Restriction, Extension])),
        Restriction if parent == Some(SimpleType) => rule!([][Base], NOTE, SIMPLE, many(FACETS)),
        Restriction if parent == Some(SimpleContent) => {
            rule!([Base] [], NOTE, SIMPLE, many(FACETS), USES, WILDCARD)
        }
        Extension if parent == Some(SimpleContent) => rule!([Base] [], NOTE, USES, WILDCARD),
        Restriction | Extension => rule!([Base] [], NOTE, optional(MODELS), USES, WILDCARD),
        List => rule!([][ItemType], NOTE, SIMPLE),
        Union => rule!([][MemberTypes], NOTE, many(&[SimpleType])),
        Unique | Key => rule!([Name] [], NOTE, one(&[Selector]), FIELDS),
        KeyRef => rule!([Name Refer] [], NOTE, one(&[Selector]), FIELDS),
        Selector | Field => rule!([XPath] [], NOTE),
        Pattern | Enumeration => rule!([Value] [], NOTE),
        Length | MinLength | MaxLength | WhiteSpace | MinInclusive | MinExclusive
        | MaxInclusive | MaxExclusive | TotalDigits | FractionDigits => {
            rule!([Value][Fixed], NOTE)
        }
    }
}

/// What an attribute's value must be.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Builtin(Builtin),
    Word(&'static [&'static str]),
    /// `#all`, or a list of these.
    Methods(&'static [&'static str]),
    QNames,
    MaxOccurs,
    Namespaces,
}

pub(super) fn kind(tag: Tag, attr: Attr) -> Kind {
    use Attr::*;
    Kind::Builtin(match attr {
        Id | Name => Builtin::NcName,
        Ref | Type | Base | ItemType | SubstitutionGroup | Refer => Builtin::QName,
        MinOccurs => Builtin::NonNegativeInteger,
        Nillable | Abstract | Mixed => Builtin::Boolean,
        Fixed if FACETS.contains(&tag) => Builtin::Boolean,
        Value
            if matches!(
                tag,
                Tag::Length | Tag::MinLength | Tag::MaxLength | Tag::FractionDigits
            ) =>
        {
            Builtin::NonNegativeInteger
        }
        Value if tag == Tag::TotalDigits => Builtin::PositiveInteger,
        Value if tag == Tag::WhiteSpace => return Kind::Word(&["preserve", "replace", "collapse"]),
        Default | Fixed | Value => Builtin::String,
        // A location is a hint, and people write file names there that are no URI.
        Version | XPath | Public | SchemaLocation => Builtin::Token,
        Namespace if tag != Tag::Import => return Kind::Namespaces,
        Namespace | TargetNamespace | System | Source => Builtin::AnyUri,
        MemberTypes => return Kind::QNames,
        MaxOccurs => return Kind::MaxOccurs,
        Form | ElementFormDefault | AttributeFormDefault => {
            return Kind::Word(&["qualified", "unqualified"]);
        }
        Use => return Kind::Word(&["optional", "required", "prohibited"]),
        ProcessContents => return Kind::Word(&["strict", "lax", "skip"]),
        Final if tag == Tag::SimpleType => return Kind::Methods(&["restriction", "list", "union"]),
        Block | BlockDefault if tag != Tag::ComplexType => {
            return Kind::Methods(&["extension", "restriction", "substitution"]);
        }
        Block | BlockDefault | Final => return Kind::Methods(&["extension", "restriction"]),
        FinalDefault => return Kind::Methods(&["extension", "restriction", "list", "union"]),
    })
}
