//! Builds an identifier.

use crate::generated::custom::Identifier;

impl Identifier {
    /// Creates an identifier from a catalogue and an entry in it, such as `"ISBN"` and
    /// `"9780000000002"`.
    pub fn new(catalog: &str, entry: &str) -> Self {
        Self {
            catalog: Some(catalog.into()),
            entry: Some(entry.into()),
            ..Self::default()
        }
    }
}
