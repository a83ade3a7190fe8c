//! Translates XML Schema 1.0 regular expressions (Part 2, Appendix F) into the syntax of the regex
//! crates, which match in linear time. The schema compiler and the derive macros share it.
//!
//! ```
//! let translated = lom_pattern::translate("[a-z-[aeiou]]+$", lom_pattern::DEFAULT_SIZE_LIMIT)?;
//! assert_eq!(translated, r"^(?:[[a-z]--[aeiou]]+\x{24})$");
//! # Ok::<(), lom_pattern::Error>(())
//! ```

mod blocks;
mod class;

use std::fmt::{self, Write};

/// The largest pattern by default, in about as many automaton states. A literal character counts one, a
/// Unicode category a few hundred, and a count such as `{1,100}` multiplies what it repeats.
pub const DEFAULT_SIZE_LIMIT: usize = 2_000_000;

/// Groups and class subtractions open at once. The regex crates compile by recursion.
const DEPTH_LIMIT: usize = 64;

/// Why a pattern is refused.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// It is not in XML Schema's dialect.
    Syntax {
        /// The character at fault, from 1.
        position: usize,
        /// What is wrong there.
        reason: String,
    },
    /// It is larger than this limit once its counts are multiplied out.
    TooLarge(usize),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax { position, reason } => write!(f, "{reason}, at character {position}"),
            Self::TooLarge(limit) => write!(f, "it is larger than the limit of {limit} states"),
        }
    }
}

impl std::error::Error for Error {}

/// The pattern in the syntax of the regex crates, anchored at both ends.
pub fn translate(pattern: &str, size_limit: usize) -> Result<String, Error> {
    let mut parser = Parser {
        chars: pattern.chars().collect(),
        at: 0,
        depth: 0,
        out: "^(?:".into(),
    };
    let size = parser.alternatives()?;
    if parser.next().is_some() {
        return parser.error("`)` closes no group");
    }
    if size > size_limit {
        return Err(Error::TooLarge(size_limit));
    }
    Ok(parser.out + ")$")
}

struct Parser {
    chars: Vec<char>,
    at: usize,
    depth: usize,
    out: String,
}

/// Each rule gives the size of what it translated.
type Size = Result<usize, Error>;

impl Parser {
    fn peek(&self) -> Option<char> {
        self.chars.get(self.at).copied()
    }

    fn next(&mut self) -> Option<char> {
        self.peek().inspect(|_| self.at += 1)
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.peek() == Some(wanted) && self.next().is_some()
    }

    fn error<T>(&self, reason: impl Into<String>) -> Result<T, Error> {
        Err(Error::Syntax {
            position: self.at.max(1),
            reason: reason.into(),
        })
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Size) -> Size {
        if self.depth == DEPTH_LIMIT {
            return self.error(format!("it nests more than {DEPTH_LIMIT} deep"));
        }
        self.depth += 1;
        let size = rule(self);
        self.depth -= 1;
        size
    }

    fn literal(&mut self, c: char) -> usize {
        if c.is_ascii_alphanumeric() {
            self.out.push(c);
        } else {
            let _ = write!(self.out, "\\x{{{:X}}}", u32::from(c));
        }
        c.len_utf8()
    }

    fn alternatives(&mut self) -> Size {
        let mut size = 1usize;
        while let Some(c) = self.peek().filter(|&c| c != ')') {
            self.at += 1;
            let piece = if c == '|' {
                self.out.push('|');
                1
            } else {
                let atom = self.atom(c)?;
                atom.saturating_mul(self.quantifier()?)
            };
            size = size.saturating_add(piece);
        }
        Ok(size)
    }

    fn atom(&mut self, first: char) -> Size {
        match first {
            '(' => {
                self.out.push_str("(?:");
                let size = self.nested(Self::alternatives)?;
                self.out.push(')');
                if self.eat(')') {
                    Ok(size)
                } else {
                    self.error("a group is never closed")
                }
            }
            '[' => self.nested(Self::class),
            '\\' => self.escape().map(|item| self.item(item)),
            '.' => Ok(self.item(class::ANY)),
            '?' | '*' | '+' | '{' => self.error(format!("`{first}` has nothing to repeat")),
            ']' | '}' => self.error(format!("`{first}` must be written `\\{first}`")),
            c => Ok(self.literal(c)),
        }
    }

    /// Gives how many copies of the atom the automaton needs.
    fn quantifier(&mut self) -> Size {
        if let Some(c @ ('?' | '*' | '+')) = self.peek() {
            self.at += 1;
            self.out.push(c);
            return Ok(1);
        }
        if !self.eat('{') {
            return Ok(1);
        }
        let min = self.number();
        let max = if self.eat(',') { self.number() } else { min };
        let Some(min) = min.filter(|_| self.eat('}')) else {
            return self.error("expected a count such as `{2}`, `{2,}` or `{2,5}`");
        };
        if max.is_some_and(|max| max < min) {
            return self.error("the least count is greater than the most");
        }
        let _ = write!(
            self.out,
            "{{{min},{}}}",
            max.map(|max| max.to_string()).unwrap_or_default()
        );
        Ok(max.unwrap_or(min).max(1) as usize)
    }

    fn number(&mut self) -> Option<u32> {
        let mut number: Option<u32> = None;
        while let Some(digit) = self.peek().and_then(|c| c.to_digit(10)) {
            self.at += 1;
            number = Some(number.unwrap_or(0).saturating_mul(10).saturating_add(digit));
        }
        number
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use regex_automata::meta::Regex;

    fn matches(pattern: &str, text: &str) -> bool {
        Regex::new(&translate(pattern, DEFAULT_SIZE_LIMIT).unwrap())
            .unwrap()
            .is_match(text)
    }

    #[test]
    fn the_dialect_differs_from_other_regular_expressions() {
        for (pattern, good, bad) in [
            ("^a$", "^a$", "a"),
            ("a|b", "b", "ab"),
            ("a|", "", "b"),
            (".", "作", "\r"),
            (r"\i\c*", "_a-1", "1a"),
            (r"[\w-[a-z]]", "Ä", "q"),
            (r"[^a-c-[x]]", "y", "x"),
            (r"\s", "\t", "\u{a0}"),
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
    fn other_dialects_are_refused() {
        for pattern in [
            "(?:a)", "a+?", r"\b", r"\1", "a{,2}", "a{2,1}", "[b-a]", "[]", "[a", "(a", "a)",
            r"\p{Foo}", r"[a-\d]", "\\",
        ] {
            assert!(
                matches!(
                    translate(pattern, DEFAULT_SIZE_LIMIT),
                    Err(Error::Syntax { .. })
                ),
                "{pattern}"
            );
        }
    }

    #[test]
    fn size_and_depth_are_bounded() {
        assert_eq!(
            translate("((a{999}){999}){99999999999999}", 1000),
            Err(Error::TooLarge(1000))
        );
        assert!(
            translate(&"(".repeat(100_000), 1000)
                .unwrap_err()
                .to_string()
                .contains("nests more than")
        );
    }
}
