//! Translates the regular expressions of XML Schema 1.0 (Part 2, Appendix F) into the syntax of the
//! regex crates, which match in linear time. The schema compiler and the derive macros share it.
//!
//! The two dialects differ. An XSD pattern always matches the whole text, and `^` and `$` are
//! ordinary characters in it. It has class subtraction, `\i` and `\c` for XML names, and Unicode
//! blocks, but no lazy quantifiers or flags.
//!
//! [`translate`] is the only function.

mod blocks;
mod class;
mod error;
mod escape;
mod expression;
mod item;
mod translator;

pub use error::Error;

use translator::Translator;

/// The default limit on the size of a pattern, which is roughly a number of automaton states.
///
/// An ASCII character counts one and a Unicode category a few hundred. A count such as `{1,100}`
/// multiplies the size of what it repeats.
pub const DEFAULT_SIZE_LIMIT: usize = 2_000_000;

/// Translates a pattern into the syntax of the regex crates, anchored at both ends.
///
/// # Errors
///
/// Returns [`Error::Syntax`] if the pattern is not in XML Schema's dialect, or nests more than 64
/// groups and classes. Returns [`Error::TooLarge`] if its size is more than `size_limit`.
///
/// # Examples
///
/// ```
/// use lom_pattern::{DEFAULT_SIZE_LIMIT, translate};
///
/// let consonants_and_dollar = translate("[a-z-[aeiou]]+$", DEFAULT_SIZE_LIMIT)?;
/// assert_eq!(consonants_and_dollar, r"^(?:[[a-z]--[aeiou]]+\x{24})$");
///
/// let error = translate("a+?", DEFAULT_SIZE_LIMIT).unwrap_err();
/// assert_eq!(error.to_string(), "`?` has nothing to repeat, at character 3");
/// # Ok::<(), lom_pattern::Error>(())
/// ```
pub fn translate(pattern: &str, size_limit: usize) -> Result<String, Error> {
    let mut translator = Translator::new(pattern);
    let size = translator.pattern()?;
    if size > size_limit {
        return Err(Error::TooLarge(size_limit));
    }
    Ok(format!("^(?:{})$", translator.output))
}

#[cfg(test)]
mod tests {
    use super::*;
    use regex_automata::meta::Regex;

    fn matches(pattern: &str, text: &str) -> bool {
        let translated = translate(pattern, DEFAULT_SIZE_LIMIT).unwrap();
        Regex::new(&translated).unwrap().is_match(text)
    }

    #[test]
    fn the_dialect_differs_from_other_regular_expressions() {
        for (pattern, good, bad) in [
            ("^a$", "^a$", "a"),
            ("a|b", "b", "ab"),
            ("a|", "", "b"),
            (".", "作", "\r"),
            ("(ab){2}", "abab", "ababab"),
            (r"\i\c*", "_a-1", "1a"),
            (r"[\w-[a-z]]", "Ä", "q"),
            (r"[^a-c-[x]]", "y", "x"),
            (r"[a--[a]]", "-", "a"),
            (r"\s", "\t", "\u{a0}"),
            (r"\S", "\u{a0}", "\t"),
            (r"\d{2,}", "٣4", "4"),
            (r"\p{IsGreek}\P{IsBasicLatin}", "αé", "αe"),
            (r"[\P{IsHighSurrogates}&~]", "a", ""),
            (r"[-a]+[b-]", "-a-", "a"),
        ] {
            assert!(matches(pattern, good), "{pattern} refused {good:?}");
            assert!(!matches(pattern, bad), "{pattern} accepted {bad:?}");
        }
    }

    #[test]
    fn other_dialects_are_refused_at_the_character_that_is_wrong() {
        for (pattern, expected) in [
            ("(?:a)", 2),
            ("a+?", 3),
            (r"\b", 2),
            (r"\1", 2),
            ("a{,2}", 4),
            ("a{2,1}", 6),
            ("[b-a]", 4),
            ("[]", 2),
            ("[a", 2),
            ("(a", 2),
            ("a)", 2),
            (r"\p{Foo}", 7),
            (r"[a-\d]", 5),
            ("\\", 1),
        ] {
            match translate(pattern, DEFAULT_SIZE_LIMIT) {
                Err(Error::Syntax { position, .. }) => assert_eq!(position, expected, "{pattern}"),
                other => panic!("{pattern} gave {other:?}"),
            }
        }
    }

    #[test]
    fn size_and_depth_are_bounded() {
        let huge = "((a{999}){999}){99999999999999}";
        assert_eq!(translate(huge, 1000), Err(Error::TooLarge(1000)));

        let error = translate(&"(".repeat(100_000), 1000).unwrap_err();
        assert!(error.to_string().contains("nests more than"));
    }
}
