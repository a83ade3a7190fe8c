//! The text of mixed content whose children are fields.

use std::collections::BTreeMap;
use std::fmt;

/// The text between the children of an element with mixed content.
///
/// Each run of text is kept with the index of the child that follows it. `Display` joins the runs.
///
/// # Examples
///
/// ```
/// // The text of `<p>Dear <name>Ann</name>, welcome.</p>`:
/// let mut text = lom_runtime::MixedText::from("Dear ");
/// text.insert(1, ", welcome.");
///
/// assert!(text.iter().eq([(0, "Dear "), (1, ", welcome.")]));
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(transparent)
)]
pub struct MixedText(BTreeMap<usize, String>);

impl MixedText {
    /// Creates a value with no text.
    pub const fn new() -> Self {
        Self(BTreeMap::new())
    }

    /// Adds text before the child with this index, after any text that is already there.
    ///
    /// If the element has no such child, the text is written at its end.
    pub fn insert(&mut self, before: usize, text: &str) {
        // No run is empty, so that `is_empty` and equality can go by the entries.
        if !text.is_empty() {
            self.0.entry(before).or_default().push_str(text);
        }
    }

    /// Returns each run of text, with the index of the child that follows it.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &str)> {
        self.0.iter().map(|(before, text)| (*before, text.as_str()))
    }

    /// Returns whether there is no text.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Removes and returns the first run, unless it comes after the child with this index.
    pub(crate) fn take_up_to(&mut self, index: usize) -> Option<String> {
        let first = self.0.first_entry()?;
        if *first.key() > index {
            return None;
        }
        Some(first.remove())
    }

    /// Merges the runs with the children, in the order of the document. `wrap` makes a run an item.
    pub(crate) fn interleave<T>(mut self, children: Vec<T>, wrap: fn(String) -> T) -> Vec<T> {
        let mut items = Vec::with_capacity(children.len() + self.0.len());
        for (index, child) in children.into_iter().enumerate() {
            if let Some(text) = self.take_up_to(index) {
                items.push(wrap(text));
            }
            items.push(child);
        }
        items.extend(self.0.into_values().map(wrap));
        items
    }
}

/// Puts the text before the first child.
impl From<&str> for MixedText {
    fn from(text: &str) -> Self {
        let mut mixed = Self::default();
        mixed.insert(0, text);
        mixed
    }
}

impl fmt::Display for MixedText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for text in self.0.values() {
            f.write_str(text)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_come_before_their_children_or_at_the_end() {
        let mut text = MixedText::new();
        for (before, run) in [(9, "z"), (1, "a"), (0, ""), (1, "b")] {
            text.insert(before, run);
        }
        let children = vec!["<0>".to_owned(), "<1>".to_owned()];

        let items = text.interleave(children, |run| run);
        assert_eq!(items, ["<0>", "ab", "<1>", "z"]);
    }
}
