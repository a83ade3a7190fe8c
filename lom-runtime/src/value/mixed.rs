//! The text of mixed content whose children are fields.

use std::collections::BTreeMap;
use std::fmt;

/// The text between the children of a mixed element. `Display` joins it.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(transparent)
)]
pub struct MixedText(BTreeMap<usize, String>);

impl MixedText {
    /// No text.
    pub const fn new() -> Self {
        Self(BTreeMap::new())
    }

    /// Adds text before the child with this index, after any that is there. Past the last child, it is
    /// written at the end.
    pub fn insert(&mut self, before: usize, text: &str) {
        if !text.is_empty() {
            self.0.entry(before).or_default().push_str(text);
        }
    }

    /// Each run of text, with the index of the child that follows it.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &str)> {
        self.0.iter().map(|(before, text)| (*before, &**text))
    }

    /// Whether there is no text.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn take_up_to(&mut self, index: usize) -> Option<String> {
        self.0
            .first_entry()
            .filter(|first| *first.key() <= index)
            .map(|first| first.remove())
    }

    pub(crate) fn interleave<T>(mut self, children: Vec<T>, text: fn(String) -> T) -> Vec<T> {
        let mut all = Vec::with_capacity(children.len() + self.0.len());
        for (index, child) in children.into_iter().enumerate() {
            all.extend(self.take_up_to(index).map(text));
            all.push(child);
        }
        all.extend(self.0.into_values().map(text));
        all
    }
}

/// Text before the first child.
impl From<&str> for MixedText {
    fn from(text: &str) -> Self {
        let mut mixed = Self::default();
        mixed.insert(0, text);
        mixed
    }
}

impl fmt::Display for MixedText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.values().try_for_each(|text| f.write_str(text))
    }
}
