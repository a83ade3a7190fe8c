//! The versions of the rules from XSD to Rust, and each choice in which they differ.

use std::fmt;

/// A version of the rules by which a schema becomes Rust types.
///
/// Programs name generated types, so the names and types of a mapping never change. What is better
/// goes into the next one, as with the editions of Rust.
///
/// # Examples
///
/// ```no_run
/// use lom_codegen::{Config, Mapping};
///
/// Config::new().mapping(Mapping::V2).schema("schemas/order.xsd").compile()?;
/// # Ok::<(), lom_codegen::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mapping {
    /// The first mapping. It is the default, so that existing programs keep compiling.
    #[default]
    V1,
    /// The mapping for new programs. It boxes large types, has a field for each optional fixed
    /// attribute and for each `xsi:type` that the schema suggests, and gives better names.
    V2,
}

impl Mapping {
    /// Every mapping, from the oldest to the newest.
    pub const ALL: &'static [Self] = &[Self::V1, Self::V2];

    /// Returns the number of the mapping, as `lom generate --mapping` takes it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::V1 => "1",
            Self::V2 => "2",
        }
    }
}

impl fmt::Display for Mapping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

// The choices. No other code asks which mapping it is.
impl Mapping {
    /// Whether a struct with required fields has `new`, and only the others have `Default`.
    /// Otherwise a required string starts empty, and a required number as zero.
    pub(super) fn has_constructors(self) -> bool {
        self != Self::V1
    }

    /// Whether a named type that needs no item of its own gets an alias, though no field uses that.
    pub(super) fn has_type_aliases(self) -> bool {
        self == Self::V1
    }

    /// Whether a type that holds nothing but one choice is an enum, and not a struct around one.
    pub(super) fn makes_choice_the_type(self) -> bool {
        self != Self::V1
    }

    /// Whether a value holds its `xsi:type` even if that type has no fields of its own.
    pub(super) fn keeps_type_with_value(self) -> bool {
        self != Self::V1
    }

    /// Whether a field says if an optional attribute with a fixed value is present.
    pub(super) fn has_presence_fields(self) -> bool {
        self != Self::V1
    }

    /// Whether nested types and nameless groups are named as a person would, from what they hold.
    pub(super) fn has_descriptive_names(self) -> bool {
        self != Self::V1
    }

    /// Whether a clash of names is decided by what the names are, and not by which comes first.
    pub(super) fn ranks_names(self) -> bool {
        self != Self::V1
    }

    /// Whether types that have the same mixed content, or one type that has a nameless group twice,
    /// use one item for it.
    pub(super) fn shares_equal_groups(self) -> bool {
        self != Self::V1
    }

    /// Whether large fields and variants are boxed, and not only those on a cycle.
    pub(super) fn boxes_large_types(self) -> bool {
        self != Self::V1
    }

    /// Whether a chain of types that is too long for rustc gets an `Indirect`.
    pub(super) fn cuts_long_chains(self) -> bool {
        self != Self::V1
    }

    /// Whether a program may have impls of its own for generated types, which a derive on the type
    /// that holds them relies on.
    pub(super) fn trusts_own_impls(self) -> bool {
        self == Self::V1
    }

    /// Whether the types have conveniences that mapping 1 lacks: a getter for the default of an
    /// element, `From` for the content of a variant, and accessors for the fields of a base.
    pub(crate) fn has_conveniences(self) -> bool {
        self != Self::V1
    }

    /// Whether other generated code can use the types, and they can use those of other code.
    pub(crate) fn shares_types(self) -> bool {
        self != Self::V1
    }

    /// Whether a field follows the idioms that require or limit a child whose place is free, and an
    /// element that reuses a once-only type gets the struct that has its name.
    pub(super) fn reads_occurrence_idioms(self) -> bool {
        self != Self::V1
    }

    /// Whether a global attribute has a type, with which extensions get and set it.
    pub(super) fn has_attribute_types(self) -> bool {
        self != Self::V1
    }
}
