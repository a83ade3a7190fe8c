//! Reads the option `pattern`.

use crate::model::FacetKind;
use regex_automata::meta::Regex;
use syn::{Error, LitStr, Result};

/// Reads a pattern. It is translated here, so that users do not link the translator.
pub(crate) fn parse(literal: &LitStr) -> Result<FacetKind> {
    let source = literal.value();
    let translated = lom_pattern::translate(&source, lom_pattern::DEFAULT_SIZE_LIMIT);
    let translated = translated.map_err(|error| {
        let message = format!("this is not a valid XML Schema pattern: {error}");
        Error::new_spanned(literal, message)
    })?;

    if has_anchor(&source) {
        let message = "an XML Schema pattern always matches the whole text, and `^` and `$` are \
                       ordinary characters in it: remove them, or write `\\^` or `[$]` \
                       to match one";
        return Err(Error::new_spanned(literal, message));
    }
    Ok(FacetKind::Pattern { source, translated })
}

/// Returns whether a translated pattern certainly refuses a text.
pub(crate) fn refuses(translated: &str, text: &str) -> bool {
    Regex::new(translated).is_ok_and(|regex| !regex.is_match(text))
}

/// Returns whether a valid pattern has a `^` where it can start, or a `$` where it can end.
///
/// Anywhere else, other dialects could not take them for anchors either.
fn has_anchor(pattern: &str) -> bool {
    let symbols = symbols(pattern);
    is_at_edge(symbols.iter().copied(), '^', '(', ')')
        || is_at_edge(symbols.iter().rev().copied(), '$', ')', '(')
}

/// Returns whether `anchor` starts a branch that starts the pattern. The symbols may be reversed.
fn is_at_edge(symbols: impl Iterator<Item = char>, anchor: char, open: char, close: char) -> bool {
    let mut is_at_edge = true;
    // For each open group, whether it stands at the edge.
    let mut groups = Vec::new();
    for symbol in symbols {
        match symbol {
            _ if symbol == anchor && is_at_edge => return true,
            _ if symbol == open => groups.push(is_at_edge),
            '|' => is_at_edge = groups.last().copied().unwrap_or(true),
            _ => {
                if symbol == close {
                    groups.pop();
                }
                is_at_edge = false;
            }
        }
    }
    false
}

/// Returns the characters of a pattern, with a `.` in place of each escape and each class.
fn symbols(pattern: &str) -> Vec<char> {
    let mut symbols = Vec::new();
    let mut open_classes = 0;
    let mut chars = pattern.chars();
    while let Some(c) = chars.next() {
        let symbol = match c {
            '\\' => {
                chars.next();
                '.'
            }
            '[' => {
                open_classes += 1;
                '.'
            }
            ']' => {
                open_classes -= 1;
                '.'
            }
            other => other,
        };
        if open_classes == 0 {
            symbols.push(symbol);
        }
    }
    symbols
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_character_at_an_edge_is_taken_for_an_anchor() {
        for pattern in ["^a", "a$", "^a$", "a|^b", "a$|b", "(^a)b", "(a|b$)", r"\\$"] {
            assert!(has_anchor(pattern), "{pattern}");
        }
        let literal = [
            r"\^a", "a[$]", "[^a]", r"$\d+", "a^2", "a(^|b)c", "(a|$)b", "[a-[^b]]",
        ];
        for pattern in literal {
            assert!(!has_anchor(pattern), "{pattern}");
        }
    }
}
