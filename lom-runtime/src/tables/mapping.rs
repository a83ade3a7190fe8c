//! The version of the rules by which a schema became Rust types.

/// The mapping of the code that holds some tables, as far as the runtime must know it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mapping {
    /// Mapping 1. Derived types, and tables without any code, also count as this.
    #[default]
    V1,
    /// Mapping 2.
    V2,
}

impl Mapping {
    /// Returns whether an empty element with a default is read as an empty string or list, where
    /// its field has such a type. Otherwise the field gets the default.
    pub(crate) fn keeps_empty_text(self) -> bool {
        self != Self::V1
    }

    /// Returns whether a prefix is declared once on the root element, and not wherever it is used.
    pub(crate) fn declares_prefixes_on_root(self) -> bool {
        self != Self::V1
    }

    /// Returns whether an `xsi:type` that no field holds follows its value to another position.
    ///
    /// In mapping 1 it may be all that tells a credit from a debit. That must not rest on
    /// recognizing a value, so writing refuses.
    pub(crate) fn moves_kept_types(self) -> bool {
        self != Self::V1
    }
}
