//! References to single rows. Indexing `Tables` with an id gives the row.

macro_rules! ids {
    ($($(#[$doc:meta])* $id:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub u32);

        impl $id {
            /// Creates the id whose [`index`](Self::index) is given.
            #[inline]
            pub const fn from_index(index: usize) -> Self {
                debug_assert!(index <= u32::MAX as usize, "an id must fit in 32 bits");
                Self(index as u32)
            }

            /// Returns the number that generated code holds.
            #[inline]
            pub const fn get(self) -> u32 {
                self.0
            }

            /// Returns the same number as an index.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// The id of an expanded name.
    NameId,
    /// The id of an element declaration.
    ElementId,
    /// The id of an attribute use or of a global attribute declaration.
    AttributeId,
    /// The id of a state of a content model, or one of the two terminal states.
    StateId,
    /// The id of an element or attribute wildcard.
    WildcardId,
    /// The id of a value that is written in the schema.
    LiteralId,
    /// The id of a pattern facet.
    PatternId,
    /// The id of an identity constraint.
    ConstraintId,
    /// The id of a type. The built-in types come first, so its index is not its
    /// [`row`](Self::row).
    TypeId,
}

impl StateId {
    /// Ends a chain of states where the content may end.
    pub const ACCEPT: Self = Self(u32::MAX);
    /// Ends a chain of states where more content is required.
    pub const REJECT: Self = Self(u32::MAX - 1);

    /// Returns whether this is [`ACCEPT`](Self::ACCEPT) or [`REJECT`](Self::REJECT), which have no
    /// rows.
    #[inline]
    pub const fn is_terminal(self) -> bool {
        matches!(self, Self::ACCEPT | Self::REJECT)
    }
}

impl TypeId {
    /// The id of the first type that a schema defines. Smaller ids are kept for the built-in types,
    /// which are in no schema's tables.
    pub const FIRST_DEFINED: u32 = 64;

    /// Returns the type's row in `Tables::types`, or `None` if the type is built in.
    #[inline]
    pub fn row(self) -> Option<usize> {
        let row = self.get().checked_sub(Self::FIRST_DEFINED)?;
        Some(row as usize)
    }

    /// Creates the id of the type in a row of `Tables::types`.
    pub const fn from_row(row: usize) -> Self {
        Self::from_index(row + Self::FIRST_DEFINED as usize)
    }
}
