//! Builds a `LangString`, and finds the string that suits a reader's language.

use crate::value::language;
use std::cmp::Reverse;

/// A `LangString`, whatever type a schema has made of it.
pub trait Strings {
    /// Iterates over the language and the text of each string.
    fn strings(&self) -> impl Iterator<Item = (Option<&str>, &str)>;

    /// Finds the string whose tag is closest to `wanted`. Of equally close ones, the first wins.
    /// One that names no language is in `default`.
    fn best_match(&self, wanted: &str, default: Option<&str>) -> Option<&str> {
        let wanted = language::normalize(wanted);
        let matches = self.strings().filter_map(|(tag, text)| {
            let distance = Distance::between(&language::normalize(tag.or(default)?), &wanted)?;
            Some((distance, text))
        });

        let (_, text) = matches.min_by_key(|&(distance, _)| distance)?;
        Some(text)
    }

    /// Like [`best_match`](Self::best_match), but falls back step by step to any string.
    fn best_or_any(&self, wanted: &str, default: Option<&str>) -> Option<&str> {
        let untagged = || self.strings().find(|(tag, _)| tag.is_none());
        self.best_match(wanted, default)
            .or_else(|| self.best_match(default?, default))
            .or_else(|| Some(untagged().or_else(|| self.strings().next())?.1))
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

/// Adds the methods to a `LangString`, or to one `string` of it.
#[doc(hidden)]
#[macro_export]
macro_rules! __strings {
    (new_string, $ty:ty,
        [$text:ident, $texts:ident], [$language:ident, $languages:ident], { $($rest:tt)* } $(,)?
    ) => {
        impl $ty {
            /// Creates a string in a language.
            pub fn new(language: &str, text: impl Into<String>) -> Self {
                let text: String = text.into();
                Self {
                    $text: $crate::api::$texts::of(text.as_str().into()),
                    $language: $crate::api::$languages::of(language.into()),
                    $($rest)*
                }
            }
        }
    };

    (new, $ty:ty, [$string:ident, $strings:ident, $string_ty:ty], { $($rest:tt)* } $(,)?) => {
        impl From<$string_ty> for $ty {
            fn from(string: $string_ty) -> Self {
                Self {
                    $string: $crate::api::$strings::of(string.into()),
                    $($rest)*
                }
            }
        }

        impl $ty {
            /// Creates a value that has one string, in the given language.
            pub fn new(language: &str, text: impl Into<String>) -> Self {
                <$string_ty>::new(language, text).into()
            }

            /// Adds a translation.
            #[must_use]
            pub fn with(mut self, language: &str, text: impl Into<String>) -> Self {
                let string = <$string_ty>::new(language, text);
                $crate::api::$strings::put(&mut self.$string, string.into());
                self
            }
        }
    };

    (from_text, $ty:ty, [$string:ident, $strings:ident], { $($rest:tt)* } $(,)?) => {
        /// Creates one string that names no language, and so is in the language of the record.
        impl From<&str> for $ty {
            fn from(text: &str) -> Self {
                Self {
                    $string: $crate::api::$strings::of(text.into()),
                    $($rest)*
                }
            }
        }
    };

    (lookup, $ty:ty,
        [$string:ident, $strings:ident],
        [$text:ident, One],
        [$language:ident, $languages:ident] $(,)?
    ) => {
        impl $crate::api::Strings for $ty {
            fn strings(&self) -> impl Iterator<Item = (Option<&str>, &str)> {
                let strings = $crate::api::$strings::items(&self.$string).iter();
                strings.map(|string| {
                    let tag = $crate::api::$languages::items(&string.$language).first();
                    (tag.map(|tag| tag.as_str()), string.$text.as_str())
                })
            }
        }

        impl $ty {
            /// Returns the first string, whatever its language.
            pub fn first(&self) -> Option<&str> {
                let (_, text) = $crate::api::Strings::strings(self).next()?;
                Some(text)
            }

            /// Returns the string in a language.
            ///
            /// `zh-TW` falls back to `zh`, and then to any `zh-…`. Case does not count, and `fr`,
            /// `fre` and `fra` are one language.
            pub fn get(&self, language: &str) -> Option<&str> {
                $crate::api::Strings::best_match(self, language, None)
            }

            /// Returns the best string for a reader of a language, even if none is in that
            /// language.
            ///
            /// A string that names no language is taken to be in `default`. If
            /// [`get`](Self::get) would find nothing, this falls back to the default language, then
            /// to a string with no language, and then to the first string. `text` on a record
            /// passes the record's default.
            pub fn lookup(&self, language: &str, default: Option<&str>) -> Option<&str> {
                $crate::api::Strings::best_or_any(self, language, default)
            }
        }
    };
}

#[cfg(test)]
mod tests {
    use crate::generated::custom::LangString;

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
