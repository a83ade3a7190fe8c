//! Wording shared by diagnostics: quoting, lists and the nearest match.

use std::fmt::Write;

/// Someone else's text in backticks: shortened, with control characters escaped.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 120;
    if text.is_empty() {
        return "the empty string".into();
    }
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", printable(&text[..end])),
        None => format!("`{}`", printable(text)),
    }
}

/// Whether a terminal would act on a character instead of showing it.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// A quick test by the first bytes of those characters. Most text has none.
pub fn may_be_unprintable(text: &str) -> bool {
    text.bytes().fold(false, |found, byte| {
        found | matches!(byte, ..b' ' | 0x7F | 0xC2 | 0xE2)
    })
}

/// The text with every unprintable character escaped.
pub fn printable(text: &str) -> String {
    if !may_be_unprintable(text) {
        return text.into();
    }
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if is_unprintable(c) {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
    out
}

/// `a`, `a or b`, `a, b or c`; a long list ends in a count.
pub fn alternatives(items: impl IntoIterator<Item = String>) -> String {
    const MOST: usize = 16;
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(MOST).collect();
    let last = match items.count() {
        0 => shown.pop().unwrap_or_default(),
        more => format!("{more} more"),
    };
    let mut out = shown.join(", ");
    let _ = write!(out, "{}{last}", if out.is_empty() { "" } else { " or " });
    out
}

/// "namespace `uri`", or "no namespace".
pub fn namespace(uri: &str) -> String {
    if uri.is_empty() {
        "no namespace".into()
    } else {
        format!("namespace {}", quote(uri))
    }
}

/// The candidate that `found` most likely misspells.
pub fn nearest<'c>(found: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    const LONGEST: usize = 200;
    if found.len() > LONGEST {
        return None;
    }
    let found = found.trim().to_lowercase();
    let length = found.chars().count();
    let allowed = if length < 3 {
        0
    } else {
        length.div_ceil(4).min(4)
    };
    candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= allowed)
        .map(|candidate| {
            (
                strsim::osa_distance(&found, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nearest_forgives_case_and_slips_but_not_other_words() {
        let names = ["lifeCycle", "general", "rights"];
        assert_eq!(nearest("LIFECYCLE", names), Some("lifeCycle"));
        assert_eq!(nearest("genreal", names), Some("general"));
        assert_eq!(nearest("technical", names), None);
        assert_eq!(nearest("5", ["1", "2"]), None);
    }

    #[test]
    fn quoted_text_holds_no_control_character() {
        assert_eq!(quote("a\u{1b}[0m\n\u{202e}"), r"`a\u{1b}[0m\n\u{202e}`");
    }

    #[test]
    fn long_lists_end_in_a_count() {
        let list = |n: u8| alternatives((0..n).map(|i| i.to_string()));
        assert_eq!(list(1), "0");
        assert_eq!(list(3), "0, 1 or 2");
        assert!(list(20).ends_with("15 or 4 more"));
    }
}
