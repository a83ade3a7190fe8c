//! The built-in types and how they derive from one another.

use crate::tables::{ComplexType, Content, Derivation, SimpleType, TypeDef, TypeId};
use crate::xml::{is_space, trim};
use std::borrow::Cow;

/// The `whiteSpace` facet, from the weakest to the strongest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum WhiteSpace {
    Preserve,
    Replace,
    Collapse,
}

impl WhiteSpace {
    /// Normalises text. Trimming alone borrows.
    #[inline]
    pub fn apply(self, text: &str) -> Cow<'_, str> {
        match self {
            Self::Replace if text.bytes().any(|byte| byte < b' ') => {
                text.replace(is_space, " ").into()
            }
            Self::Preserve | Self::Replace => text.into(),
            Self::Collapse => {
                let text = trim(text);
                if text
                    .as_bytes()
                    .windows(2)
                    .all(|pair| pair[0] > b' ' || (pair[0] == b' ' && pair[1] > b' '))
                {
                    return text.into();
                }
                text.split(is_space)
                    .filter(|word| !word.is_empty())
                    .collect::<Vec<_>>()
                    .join(" ")
                    .into()
            }
        }
    }
}

macro_rules! builtins {
    ($($variant:ident $name:literal $base:ident,)*) => {
        /// A built-in type. Its discriminant is its `TypeId`, which generated code holds.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Builtin { $($variant,)* }

        impl Builtin {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub fn from_name(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$variant),)* _ => None }
            }

            pub const fn base(self) -> Self {
                match self { $(Self::$variant => Self::$base,)* }
            }
        }

        pub(crate) static BUILTIN_TYPES: [TypeDef; Builtin::ALL.len()] = [$(Builtin::$variant.definition(),)*];
    };
}

builtins! {
    AnyType "anyType" AnyType,
    AnySimpleType "anySimpleType" AnyType,
    String "string" AnySimpleType,
    NormalizedString "normalizedString" String,
    Token "token" NormalizedString,
    Language "language" Token,
    Nmtoken "NMTOKEN" Token,
    Name "Name" Token,
    NcName "NCName" Name,
    Id "ID" NcName,
    Idref "IDREF" NcName,
    Entity "ENTITY" NcName,
    Nmtokens "NMTOKENS" AnySimpleType,
    Idrefs "IDREFS" AnySimpleType,
    Entities "ENTITIES" AnySimpleType,
    Boolean "boolean" AnySimpleType,
    Float "float" AnySimpleType,
    Double "double" AnySimpleType,
    Decimal "decimal" AnySimpleType,
    Integer "integer" Decimal,
    NonPositiveInteger "nonPositiveInteger" Integer,
    NegativeInteger "negativeInteger" NonPositiveInteger,
    Long "long" Integer,
    Int "int" Long,
    Short "short" Int,
    Byte "byte" Short,
    NonNegativeInteger "nonNegativeInteger" Integer,
    PositiveInteger "positiveInteger" NonNegativeInteger,
    UnsignedLong "unsignedLong" NonNegativeInteger,
    UnsignedInt "unsignedInt" UnsignedLong,
    UnsignedShort "unsignedShort" UnsignedInt,
    UnsignedByte "unsignedByte" UnsignedShort,
    Duration "duration" AnySimpleType,
    DateTime "dateTime" AnySimpleType,
    Time "time" AnySimpleType,
    Date "date" AnySimpleType,
    GYearMonth "gYearMonth" AnySimpleType,
    GYear "gYear" AnySimpleType,
    GMonthDay "gMonthDay" AnySimpleType,
    GDay "gDay" AnySimpleType,
    GMonth "gMonth" AnySimpleType,
    HexBinary "hexBinary" AnySimpleType,
    Base64Binary "base64Binary" AnySimpleType,
    AnyUri "anyURI" AnySimpleType,
    QName "QName" AnySimpleType,
    Notation "NOTATION" AnySimpleType,
}

impl Builtin {
    pub const fn id(self) -> TypeId {
        TypeId(self as u32)
    }

    /// The primitive ancestor. Untyped text counts as a string.
    #[inline]
    pub const fn primitive(self) -> Self {
        if self as u32 <= Self::Entity as u32 {
            Self::String
        } else if self.is_integer() {
            Self::Decimal
        } else {
            self
        }
    }

    #[inline]
    pub const fn is_integer(self) -> bool {
        self as u32 >= Self::Integer as u32 && self as u32 <= Self::UnsignedByte as u32
    }

    /// Whether it is one of the date and time types.
    pub const fn is_moment(self) -> bool {
        self as u32 >= Self::DateTime as u32 && self as u32 <= Self::GMonth as u32
    }

    /// The least and the greatest value of an integer type.
    pub const fn range(self) -> (Option<&'static str>, Option<&'static str>) {
        match self {
            Self::NonPositiveInteger => (None, Some("0")),
            Self::NegativeInteger => (None, Some("-1")),
            Self::Long => (Some("-9223372036854775808"), Some("9223372036854775807")),
            Self::Int => (Some("-2147483648"), Some("2147483647")),
            Self::Short => (Some("-32768"), Some("32767")),
            Self::Byte => (Some("-128"), Some("127")),
            Self::NonNegativeInteger => (Some("0"), None),
            Self::PositiveInteger => (Some("1"), None),
            Self::UnsignedLong => (Some("0"), Some("18446744073709551615")),
            Self::UnsignedInt => (Some("0"), Some("4294967295")),
            Self::UnsignedShort => (Some("0"), Some("65535")),
            Self::UnsignedByte => (Some("0"), Some("255")),
            _ => (None, None),
        }
    }

    pub const fn white_space(self) -> WhiteSpace {
        match self {
            Self::AnyType | Self::AnySimpleType | Self::String => WhiteSpace::Preserve,
            Self::NormalizedString => WhiteSpace::Replace,
            _ => WhiteSpace::Collapse,
        }
    }

    const fn definition(self) -> TypeDef {
        let base = self.base().id();
        let item = match self {
            Self::AnyType => {
                return TypeDef::complex(
                    base,
                    Derivation::Restriction,
                    ComplexType::new(Content::Any),
                );
            }
            Self::Nmtokens => Self::Nmtoken,
            Self::Idrefs => Self::Idref,
            Self::Entities => Self::Entity,
            _ => return TypeDef::simple(base, SimpleType::atomic(self, self.white_space(), &[])),
        };
        TypeDef::simple(base, SimpleType::list(item.id(), false, &[]))
    }
}
