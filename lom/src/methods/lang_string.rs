//! Builds a `LangString`, and finds the string that suits a reader's language.

use crate::generated::custom::{LangString, LocalizedString};
use crate::value::language;
use std::cmp::Reverse;

impl LocalizedString {
    /// Creates a string in a language.
    pub fn new(language: &str, text: impl Into<String>) -> Self {
        Self {
            language: Some(language.into()),
            ..Self::from(text.into())
        }
    }
}

impl From<LocalizedString> for LangString {
    fn from(string: LocalizedString) -> Self {
        Self {
            string: vec![string],
            ..Self::default()
        }
    }
}

/// Creates one string that names no language, and so is in the language of the record.
impl From<&str> for LangString {
    fn from(text: &str) -> Self {
        LocalizedString::from(text).into()
    }
}

impl LangString {
    /// Creates a value that has one string, in the given language.
    pub fn new(language: &str, text: impl Into<String>) -> Self {
        LocalizedString::new(language, text).into()
    }

    /// Adds a translation.
    #[must_use]
    pub fn with(mut self, language: &str, text: impl Into<String>) -> Self {
        self.string.push(LocalizedString::new(language, text));
        self
    }

    /// Returns the first string, whatever its language.
    pub fn first(&self) -> Option<&str> {
        self.string.first().map(|string| string.as_str())
    }

    /// Returns the string in a language.
    ///
    /// `zh-TW` falls back to `zh`, and then to any `zh-…`. Case does not count, and `fr`, `fre` and
    /// `fra` are one language.
    ///
    /// # Examples
    ///
    /// ```
    /// let title = lom::LangString::new("en", "Tides").with("zh", "潮汐");
    /// assert_eq!(title.get("zh-TW"), Some("潮汐"));
    /// assert_eq!(title.get("fr"), None);
    /// ```
    pub fn get(&self, language: &str) -> Option<&str> {
        self.best_match(language, None)
    }

    /// Returns the best string for a reader of a language, even if none is in that language.
    ///
    /// A string that names no language is taken to be in `default`. If [`get`](Self::get) would
    /// find nothing, this falls back to the default language, then to a string with no language,
    /// and then to the first string. [`Lom::text`](crate::Lom::text) passes the record's default.
    pub fn lookup(&self, language: &str, default: Option<&str>) -> Option<&str> {
        self.best_match(language, default)
            .or_else(|| self.best_match(default?, default))
            .or_else(|| self.first_untagged())
            .or_else(|| self.first())
    }

    fn first_untagged(&self) -> Option<&str> {
        let untagged = self
            .string
            .iter()
            .find(|string| string.language.is_none())?;
        Some(untagged.as_str())
    }

    /// Finds the string whose tag is closest to `wanted`. Of equally close ones, the first wins.
    fn best_match(&self, wanted: &str, default: Option<&str>) -> Option<&str> {
        let wanted = language::normalize(wanted);
        let matches = self.string.iter().filter_map(|string| {
            let tag = string.language.as_deref().or(default)?;
            let distance = Distance::between(&language::normalize(tag), &wanted)?;
            Some((distance, string.as_str()))
        });

        let (_, text) = matches.min_by_key(|&(distance, _)| distance)?;
        Some(text)
    }
}

/// How far a language tag is from the one that is wanted. The first field counts most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    /// The number of subtags at the start that both tags have. More is closer.
    shared_subtags: Reverse<usize>,
    /// Whether the tag goes on after those. For `zh-TW`, `zh` is closer than `zh-CN`.
    has_other_subtags: bool,
}

impl Distance {
    /// Compares two normalized tags. Returns `None` if they are of different languages.
    fn between(tag: &str, wanted: &str) -> Option<Self> {
        let shared = tag
            .split('-')
            .zip(wanted.split('-'))
            .take_while(|(a, b)| a == b)
            .count();

        // `x-` and `i-` are only prefixes, so it is the second subtag that names the language.
        let has_prefix = tag.starts_with("x-") || tag.starts_with("i-");
        let needed = if has_prefix { 2 } else { 1 };
        if shared < needed {
            return None;
        }

        Some(Self {
            shared_subtags: Reverse(shared),
            has_other_subtags: tag.split('-').count() > shared,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A value in which each string is its own language tag.
    fn strings(tags: &[&str]) -> LangString {
        tags.iter().fold(LangString::default(), |strings, &tag| {
            strings.with(tag, tag)
        })
    }

    #[test]
    fn the_closest_tag_of_the_same_language_is_chosen() {
        for (tags, wanted, expected) in [
            (&["zh-CN", "zh", "zh-TW"][..], "zh-tw", Some("zh-TW")),
            (&["zh-CN", "zh"], "zh-TW", Some("zh")),
            (&["en", "zh-CN", "zh-HK"], "zh-TW", Some("zh-CN")),
            (&["en", "fre"], "fr", Some("fre")),
            (&["x-one", "x-two"], "x-two", Some("x-two")),
            (&["x-one", "i-ami"], "x-two", None),
            (&["en"], "fr", None),
        ] {
            assert_eq!(strings(tags).get(wanted), expected, "{wanted} in {tags:?}");
        }
    }

    #[test]
    fn lookup_falls_back_step_by_step() {
        let mut strings = strings(&["de", "en"]);
        assert_eq!(strings.lookup("fr", Some("en")), Some("en"));
        assert_eq!(strings.lookup("fr", None), Some("de"));

        strings.string.push("untagged".into());
        assert_eq!(strings.lookup("fr", None), Some("untagged"));
        assert_eq!(strings.lookup("fr", Some("fr")), Some("untagged"));
    }
}
