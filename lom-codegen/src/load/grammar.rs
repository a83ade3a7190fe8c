//! The schema for schemas (XSD Part 1, Appendix A), as tables: the attributes and children that
//! each element of XSD may have, and the values that each attribute may take.

use super::names::{Attr, CONTENT_MODELS, FACETS, Tag};
use crate::model::FacetKind;
use lom_runtime::tables::Builtin;

/// A place in a list of children, which some kinds of element may fill.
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

const fn exactly_one(tags: &'static [Tag]) -> Slot {
    Slot {
        is_required: true,
        ..optional(tags)
    }
}

const fn any_number(tags: &'static [Tag]) -> Slot {
    Slot {
        repeats: true,
        ..optional(tags)
    }
}

const fn at_least_one(tags: &'static [Tag]) -> Slot {
    Slot {
        is_required: true,
        ..any_number(tags)
    }
}

const ANNOTATION: Slot = optional(&[Tag::Annotation]);
const ANNOTATION_PARTS: Slot = any_number(&[Tag::Documentation, Tag::AppInfo]);
const COMPOSITION: Slot = any_number(&[Tag::Include, Tag::Import, Tag::Redefine, Tag::Annotation]);
const DEFINITIONS: Slot = any_number(&[
    Tag::SimpleType,
    Tag::ComplexType,
    Tag::Group,
    Tag::AttributeGroup,
    Tag::Element,
    Tag::Attribute,
    Tag::Notation,
    Tag::Annotation,
]);
const REDEFINITIONS: Slot = any_number(&[
    Tag::Annotation,
    Tag::SimpleType,
    Tag::ComplexType,
    Tag::Group,
    Tag::AttributeGroup,
]);
const TYPE: Slot = optional(&[Tag::SimpleType, Tag::ComplexType]);
const SIMPLE_TYPE: Slot = optional(&[Tag::SimpleType]);
const VARIETY: Slot = exactly_one(&[Tag::Restriction, Tag::List, Tag::Union]);
const CONTENT: Slot = optional(&[
    Tag::SimpleContent,
    Tag::ComplexContent,
    Tag::Group,
    Tag::All,
    Tag::Choice,
    Tag::Sequence,
]);
const DERIVATION: Slot = exactly_one(&[Tag::Restriction, Tag::Extension]);
const MODEL_GROUP: Slot = exactly_one(&[Tag::All, Tag::Choice, Tag::Sequence]);
const PARTICLES: Slot = any_number(&[
    Tag::Element,
    Tag::Group,
    Tag::Choice,
    Tag::Sequence,
    Tag::Any,
]);
const ELEMENTS: Slot = any_number(&[Tag::Element]);
const ATTRIBUTES: Slot = any_number(&[Tag::Attribute, Tag::AttributeGroup]);
const ANY_ATTRIBUTE: Slot = optional(&[Tag::AnyAttribute]);
const IDENTITY_CONSTRAINTS: Slot = any_number(&[Tag::Unique, Tag::Key, Tag::KeyRef]);
const SELECTOR: Slot = exactly_one(&[Tag::Selector]);
const FIELDS: Slot = at_least_one(&[Tag::Field]);

/// The attributes and children that an element may have. Messages list them in this order.
pub(super) struct Rule {
    pub required: &'static [Attr],
    pub optional: &'static [Attr],
    pub children: &'static [Slot],
}

impl Rule {
    /// Returns every attribute that the element may have.
    pub fn attributes(&self) -> impl Iterator<Item = Attr> {
        self.required.iter().chain(self.optional).copied()
    }
}

/// Builds a [`Rule`] from its fields. A field that is left out is empty.
macro_rules! rule {
    (
        $(required: [$($required:ident),*],)?
        optional: [$($optional:ident),*]
        $(, children: [$($slot:expr),*] $(,)?)?
    ) => {
        const {
            Rule {
                required: &[$($(Attr::$required),*)?],
                optional: &[$(Attr::$optional),*],
                children: &[$($($slot),*)?],
            }
        }
    };
}

/// Returns the rule for an element. Many elements have several rules, and the parent selects one.
pub(super) fn rule(tag: Tag, parent: Option<Tag>) -> Rule {
    use Tag::*;

    let is_top_level = matches!(parent, Some(Schema | Redefine));
    match tag {
        // Documents and their composition.
        Schema => rule! {
            optional: [
                TargetNamespace, Version, ElementFormDefault, AttributeFormDefault, BlockDefault,
                FinalDefault, Id
            ],
            children: [COMPOSITION, DEFINITIONS],
        },
        Include => rule! { required: [SchemaLocation], optional: [Id], children: [ANNOTATION] },
        Import => rule! { optional: [Namespace, SchemaLocation, Id], children: [ANNOTATION] },
        Redefine => rule! {
            required: [SchemaLocation],
            optional: [Id],
            children: [REDEFINITIONS],
        },
        Annotation => rule! { optional: [Id], children: [ANNOTATION_PARTS] },
        Documentation | AppInfo => rule! { optional: [Source] },

        // Declarations.
        Element if is_top_level => rule! {
            required: [Name],
            optional: [
                Type, Default, Fixed, Nillable, Abstract, Block, Final, SubstitutionGroup, Id
            ],
            children: [ANNOTATION, TYPE, IDENTITY_CONSTRAINTS],
        },
        Element => rule! {
            optional: [
                Name, Ref, Type, Default, Fixed, Nillable, Block, Form, MinOccurs, MaxOccurs, Id
            ],
            children: [ANNOTATION, TYPE, IDENTITY_CONSTRAINTS],
        },
        Attribute if is_top_level => rule! {
            required: [Name],
            optional: [Type, Default, Fixed, Id],
            children: [ANNOTATION, SIMPLE_TYPE],
        },
        Attribute => rule! {
            optional: [Name, Ref, Type, Default, Fixed, Form, Use, Id],
            children: [ANNOTATION, SIMPLE_TYPE],
        },
        Notation => rule! {
            required: [Name],
            optional: [Public, System, Id],
            children: [ANNOTATION],
        },

        // Groups and wildcards.
        Group if is_top_level => rule! {
            required: [Name],
            optional: [Id],
            children: [ANNOTATION, MODEL_GROUP],
        },
        Group => rule! {
            required: [Ref],
            optional: [MinOccurs, MaxOccurs, Id],
            children: [ANNOTATION],
        },
        AttributeGroup if is_top_level => rule! {
            required: [Name],
            optional: [Id],
            children: [ANNOTATION, ATTRIBUTES, ANY_ATTRIBUTE],
        },
        AttributeGroup => rule! { required: [Ref], optional: [Id], children: [ANNOTATION] },
        Any => rule! {
            optional: [Namespace, ProcessContents, MinOccurs, MaxOccurs, Id],
            children: [ANNOTATION],
        },
        AnyAttribute => rule! {
            optional: [Namespace, ProcessContents, Id],
            children: [ANNOTATION],
        },
        // In a named group, it is each reference that says how often the group occurs.
        Sequence | Choice if parent == Some(Group) => rule! {
            optional: [Id],
            children: [ANNOTATION, PARTICLES],
        },
        Sequence | Choice => rule! {
            optional: [MinOccurs, MaxOccurs, Id],
            children: [ANNOTATION, PARTICLES],
        },
        All if parent == Some(Group) => rule! { optional: [Id], children: [ANNOTATION, ELEMENTS] },
        All => rule! { optional: [MinOccurs, MaxOccurs, Id], children: [ANNOTATION, ELEMENTS] },

        // Simple types.
        SimpleType if is_top_level => rule! {
            required: [Name],
            optional: [Final, Id],
            children: [ANNOTATION, VARIETY],
        },
        SimpleType => rule! { optional: [Id], children: [ANNOTATION, VARIETY] },
        Restriction if parent == Some(SimpleType) => rule! {
            optional: [Base, Id],
            children: [ANNOTATION, SIMPLE_TYPE, any_number(FACETS)],
        },
        List => rule! { optional: [ItemType, Id], children: [ANNOTATION, SIMPLE_TYPE] },
        Union => rule! {
            optional: [MemberTypes, Id],
            children: [ANNOTATION, any_number(&[SimpleType])],
        },
        Facet(FacetKind::Pattern | FacetKind::Enumeration) => rule! {
            required: [Value],
            optional: [Id],
            children: [ANNOTATION],
        },
        Facet(_) => rule! { required: [Value], optional: [Fixed, Id], children: [ANNOTATION] },

        // Complex types.
        ComplexType if is_top_level => rule! {
            required: [Name],
            optional: [Mixed, Abstract, Block, Final, Id],
            children: [ANNOTATION, CONTENT, ATTRIBUTES, ANY_ATTRIBUTE],
        },
        ComplexType => rule! {
            optional: [Mixed, Id],
            children: [ANNOTATION, CONTENT, ATTRIBUTES, ANY_ATTRIBUTE],
        },
        SimpleContent => rule! { optional: [Id], children: [ANNOTATION, DERIVATION] },
        ComplexContent => rule! { optional: [Mixed, Id], children: [ANNOTATION, DERIVATION] },
        Restriction if parent == Some(SimpleContent) => rule! {
            required: [Base],
            optional: [Id],
            children: [ANNOTATION, SIMPLE_TYPE, any_number(FACETS), ATTRIBUTES, ANY_ATTRIBUTE],
        },
        Extension if parent == Some(SimpleContent) => rule! {
            required: [Base],
            optional: [Id],
            children: [ANNOTATION, ATTRIBUTES, ANY_ATTRIBUTE],
        },
        Restriction | Extension => rule! {
            required: [Base],
            optional: [Id],
            children: [ANNOTATION, optional(CONTENT_MODELS), ATTRIBUTES, ANY_ATTRIBUTE],
        },

        // Identity constraints.
        Unique | Key => rule! {
            required: [Name],
            optional: [Id],
            children: [ANNOTATION, SELECTOR, FIELDS],
        },
        KeyRef => rule! {
            required: [Name, Refer],
            optional: [Id],
            children: [ANNOTATION, SELECTOR, FIELDS],
        },
        Selector | Field => rule! { required: [XPath], optional: [Id], children: [ANNOTATION] },
    }
}

/// What the value of an attribute must be.
#[derive(Clone, Copy)]
pub(super) enum ValueKind {
    Builtin(Builtin),
    /// One of these words.
    Keyword(&'static [&'static str]),
    /// `#all`, or a list of these ways to derive a type.
    Derivations(&'static [&'static str]),
    /// A list of qualified names.
    QNames,
    /// A count, or `unbounded`.
    MaxOccurs,
    /// The namespaces of a wildcard.
    Namespaces,
}

/// Returns what the value of `attr` must be on the element `tag`.
pub(super) fn value_kind(tag: Tag, attr: Attr) -> ValueKind {
    use Attr::*;
    use ValueKind::{Derivations, Keyword};

    match (attr, tag) {
        (Value, Tag::Facet(facet)) => facet_value_kind(facet),
        (Fixed, Tag::Facet(_)) | (Nillable | Abstract | Mixed, _) => {
            ValueKind::Builtin(Builtin::Boolean)
        }
        // These are checked later, against the type that they belong to.
        (Default | Fixed | Value, _) => ValueKind::Builtin(Builtin::String),

        (Id | Name, _) => ValueKind::Builtin(Builtin::NcName),
        (Ref | Type | Base | ItemType | SubstitutionGroup | Refer, _) => {
            ValueKind::Builtin(Builtin::QName)
        }
        (MemberTypes, _) => ValueKind::QNames,
        (MinOccurs, _) => ValueKind::Builtin(Builtin::NonNegativeInteger),
        (MaxOccurs, _) => ValueKind::MaxOccurs,

        // A schema location is only a hint, and people write file names there that are no URI.
        (Version | XPath | Public | SchemaLocation, _) => ValueKind::Builtin(Builtin::Token),
        (Namespace, Tag::Import) | (TargetNamespace | System | Source, _) => {
            ValueKind::Builtin(Builtin::AnyUri)
        }
        (Namespace, _) => ValueKind::Namespaces,

        (Form | ElementFormDefault | AttributeFormDefault, _) => {
            Keyword(&["qualified", "unqualified"])
        }
        (Use, _) => Keyword(&["optional", "required", "prohibited"]),
        (ProcessContents, _) => Keyword(&["strict", "lax", "skip"]),

        (Final, Tag::SimpleType) => Derivations(&["restriction", "list", "union"]),
        (Final, _) | (Block, Tag::ComplexType) => Derivations(&["extension", "restriction"]),
        (Block | BlockDefault, _) => Derivations(&["extension", "restriction", "substitution"]),
        (FinalDefault, _) => Derivations(&["extension", "restriction", "list", "union"]),
    }
}

fn facet_value_kind(facet: FacetKind) -> ValueKind {
    use FacetKind::*;

    match facet {
        Length | MinLength | MaxLength | FractionDigits => {
            ValueKind::Builtin(Builtin::NonNegativeInteger)
        }
        TotalDigits => ValueKind::Builtin(Builtin::PositiveInteger),
        WhiteSpace => ValueKind::Keyword(&["preserve", "replace", "collapse"]),
        // White space is kept, since only the base type can say whether it matters.
        Pattern | Enumeration | MinInclusive | MinExclusive | MaxInclusive | MaxExclusive => {
            ValueKind::Builtin(Builtin::String)
        }
    }
}
