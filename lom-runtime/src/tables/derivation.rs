//! The methods by which one type or element is derived from another.

/// A method of derivation. Its discriminant is its bit in a [`DerivationSet`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Derivation {
    /// A complex type adds content or attributes to its base.
    Extension = 1,
    /// A type allows only part of what its base allows.
    Restriction = 2,
    /// An element takes the place of the head of its substitution group.
    Substitution = 4,
    /// A simple type is the item type of a list.
    List = 8,
    /// A simple type is a member type of a union.
    Union = 16,
}

/// A set of methods of derivation: the value of a `block` or `final` attribute.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct DerivationSet(pub u8);

impl DerivationSet {
    /// The empty set.
    pub const NONE: Self = Self(0);

    /// Creates the set of the given methods.
    pub const fn of(methods: &[Derivation]) -> Self {
        // A `const fn` cannot use an iterator.
        match methods {
            [] => Self::NONE,
            [first, rest @ ..] => Self(*first as u8).union(Self::of(rest)),
        }
    }

    /// Returns the number that generated code holds, which has one bit for each method.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// Returns whether the set is empty.
    pub const fn is_empty(self) -> bool {
        self.bits() == 0
    }

    /// Returns whether `method` is in the set.
    pub const fn contains(self, method: Derivation) -> bool {
        self.bits() & method as u8 != 0
    }

    /// Returns the methods that are in either set.
    pub const fn union(self, other: Self) -> Self {
        Self(self.bits() | other.bits())
    }

    /// Returns the methods that are in both sets.
    pub const fn intersection(self, other: Self) -> Self {
        Self(self.bits() & other.bits())
    }
}
