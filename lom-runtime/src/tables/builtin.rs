//! The built-in types, and how they derive from one another (XML Schema Part 2 §3).

use super::id::TypeId;
use super::white_space::WhiteSpace;

/// Declares `Builtin` from lines of the form `Variant = "name": Base,`.
macro_rules! builtins {
    ($($variant:ident = $name:literal: $base:ident,)*) => {
        /// A built-in type. Its discriminant is its [`TypeId`].
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Builtin {
            $(
                #[doc = concat!("`xs:", $name, "`")]
                $variant,
            )*
        }

        impl Builtin {
            /// Every built-in type, in the order of their ids.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Returns the type's local name in the XML Schema namespace.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// Finds the type that has a local name.
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// Returns the type that this one derives from. `xs:anyType` is its own base.
            pub const fn base(self) -> Self {
                match self {
                    $(Self::$variant => Self::$base,)*
                }
            }
        }
    };
}

// Generated code holds these types by their numbers, so the order must never change.
builtins! {
    AnyType = "anyType": AnyType,
    AnySimpleType = "anySimpleType": AnyType,
    String = "string": AnySimpleType,
    NormalizedString = "normalizedString": String,
    Token = "token": NormalizedString,
    Language = "language": Token,
    Nmtoken = "NMTOKEN": Token,
    Name = "Name": Token,
    NcName = "NCName": Name,
    Id = "ID": NcName,
    Idref = "IDREF": NcName,
    Entity = "ENTITY": NcName,
    Nmtokens = "NMTOKENS": AnySimpleType,
    Idrefs = "IDREFS": AnySimpleType,
    Entities = "ENTITIES": AnySimpleType,
    Boolean = "boolean": AnySimpleType,
    Float = "float": AnySimpleType,
    Double = "double": AnySimpleType,
    Decimal = "decimal": AnySimpleType,
    Integer = "integer": Decimal,
    NonPositiveInteger = "nonPositiveInteger": Integer,
    NegativeInteger = "negativeInteger": NonPositiveInteger,
    Long = "long": Integer,
    Int = "int": Long,
    Short = "short": Int,
    Byte = "byte": Short,
    NonNegativeInteger = "nonNegativeInteger": Integer,
    PositiveInteger = "positiveInteger": NonNegativeInteger,
    UnsignedLong = "unsignedLong": NonNegativeInteger,
    UnsignedInt = "unsignedInt": UnsignedLong,
    UnsignedShort = "unsignedShort": UnsignedInt,
    UnsignedByte = "unsignedByte": UnsignedShort,
    Duration = "duration": AnySimpleType,
    DateTime = "dateTime": AnySimpleType,
    Time = "time": AnySimpleType,
    Date = "date": AnySimpleType,
    GYearMonth = "gYearMonth": AnySimpleType,
    GYear = "gYear": AnySimpleType,
    GMonthDay = "gMonthDay": AnySimpleType,
    GDay = "gDay": AnySimpleType,
    GMonth = "gMonth": AnySimpleType,
    HexBinary = "hexBinary": AnySimpleType,
    Base64Binary = "base64Binary": AnySimpleType,
    AnyUri = "anyURI": AnySimpleType,
    QName = "QName": AnySimpleType,
    Notation = "NOTATION": AnySimpleType,
}

const _: () = assert!(Builtin::ALL.len() <= TypeId::FIRST_DEFINED as usize);

impl Builtin {
    /// Returns the type's id, which is the same in all tables.
    pub const fn id(self) -> TypeId {
        TypeId(self as u32)
    }

    /// Returns the primitive type that this one derives from.
    ///
    /// Untyped text counts as a string. A built-in list type has no primitive type, and returns
    /// itself.
    #[inline]
    pub const fn primitive(self) -> Self {
        match self {
            Self::AnyType
            | Self::AnySimpleType
            | Self::NormalizedString
            | Self::Token
            | Self::Language
            | Self::Nmtoken
            | Self::Name
            | Self::NcName
            | Self::Id
            | Self::Idref
            | Self::Entity
            | Self::String => Self::String,
            _ if self.is_integer() => Self::Decimal,
            _ => self,
        }
    }

    /// Returns whether every text is a value of this type, once its white space is normalized.
    #[inline]
    pub const fn accepts_any_text(self) -> bool {
        matches!(
            self,
            Self::AnyType
                | Self::AnySimpleType
                | Self::String
                | Self::NormalizedString
                | Self::Token
        )
    }

    /// Returns whether this type [accepts any text](Self::accepts_any_text) or is `xs:language`.
    #[inline]
    pub const fn is_text_or_language(self) -> bool {
        self.accepts_any_text() || matches!(self, Self::Language)
    }

    /// Returns whether the values are qualified names, whose prefixes must be resolved.
    #[inline]
    pub const fn is_qualified_name(self) -> bool {
        matches!(self, Self::QName | Self::Notation)
    }

    /// Returns whether this is `xs:integer` or a type derived from it.
    #[inline]
    pub const fn is_integer(self) -> bool {
        matches!(
            self,
            Self::Integer
                | Self::NonPositiveInteger
                | Self::NegativeInteger
                | Self::Long
                | Self::Int
                | Self::Short
                | Self::Byte
                | Self::NonNegativeInteger
                | Self::PositiveInteger
                | Self::UnsignedLong
                | Self::UnsignedInt
                | Self::UnsignedShort
                | Self::UnsignedByte
        )
    }

    /// Returns whether this is one of the eight date and time types. `xs:duration` is not.
    #[inline]
    pub const fn is_moment(self) -> bool {
        matches!(
            self,
            Self::DateTime
                | Self::Time
                | Self::Date
                | Self::GYearMonth
                | Self::GYear
                | Self::GMonthDay
                | Self::GDay
                | Self::GMonth
        )
    }

    /// Returns the least value of an integer type that has one.
    pub const fn min_value(self) -> Option<&'static str> {
        match self {
            Self::Long => Some("-9223372036854775808"),
            Self::Int => Some("-2147483648"),
            Self::Short => Some("-32768"),
            Self::Byte => Some("-128"),
            Self::NonNegativeInteger
            | Self::UnsignedLong
            | Self::UnsignedInt
            | Self::UnsignedShort
            | Self::UnsignedByte => Some("0"),
            Self::PositiveInteger => Some("1"),
            _ => None,
        }
    }

    /// Returns the greatest value of an integer type that has one.
    pub const fn max_value(self) -> Option<&'static str> {
        match self {
            Self::NonPositiveInteger => Some("0"),
            Self::NegativeInteger => Some("-1"),
            Self::Long => Some("9223372036854775807"),
            Self::Int => Some("2147483647"),
            Self::Short => Some("32767"),
            Self::Byte => Some("127"),
            Self::UnsignedLong => Some("18446744073709551615"),
            Self::UnsignedInt => Some("4294967295"),
            Self::UnsignedShort => Some("65535"),
            Self::UnsignedByte => Some("255"),
            _ => None,
        }
    }

    /// Returns the type's `whiteSpace` facet.
    pub const fn white_space(self) -> WhiteSpace {
        match self {
            Self::AnyType | Self::AnySimpleType | Self::String => WhiteSpace::Preserve,
            Self::NormalizedString => WhiteSpace::Replace,
            _ => WhiteSpace::Collapse,
        }
    }

    /// Returns the item type of a built-in list type.
    pub(super) const fn item_type(self) -> Option<Self> {
        match self {
            Self::Nmtokens => Some(Self::Nmtoken),
            Self::Idrefs => Some(Self::Idref),
            Self::Entities => Some(Self::Entity),
            _ => None,
        }
    }
}

impl TypeId {
    /// Returns the built-in type that has this id, or `None` for a type that a schema defines.
    pub fn builtin(self) -> Option<Builtin> {
        Builtin::ALL.get(self.index()).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn derives(derived: Builtin, base: Builtin) -> bool {
        derived == base || (derived != Builtin::AnyType && derives(derived.base(), base))
    }

    #[test]
    fn a_type_is_found_by_its_id_and_by_its_name() {
        for &builtin in Builtin::ALL {
            assert_eq!(builtin.id().builtin(), Some(builtin));
            assert_eq!(Builtin::from_name(builtin.name()), Some(builtin));
        }
        assert_eq!(TypeId::from_row(0).builtin(), None);
    }

    #[test]
    fn the_families_agree_with_the_hierarchy() {
        for &builtin in Builtin::ALL {
            assert_eq!(builtin.is_integer(), derives(builtin, Builtin::Integer));

            if !matches!(builtin, Builtin::AnyType | Builtin::AnySimpleType) {
                let primitive = builtin.primitive();
                assert!(derives(builtin, primitive), "{builtin:?}");
                assert_eq!(primitive.base(), Builtin::AnySimpleType, "{builtin:?}");
            }
        }
    }
}
