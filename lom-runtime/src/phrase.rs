//! Wording that diagnostics share: quoting, lists and the nearest match.

/// Puts text from a document or a schema in backticks.
///
/// Such text cannot be trusted, so it is shortened, and its control characters are escaped.
pub fn quote(text: &str) -> String {
    const MAX_CHARS: usize = 120;

    if text.is_empty() {
        return "the empty string".into();
    }
    match text.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("`{}…`", printable(&text[..end])),
        None => format!("`{}`", printable(text)),
    }
}

/// Returns whether a terminal would act on a character instead of showing it.
pub fn is_unprintable(c: char) -> bool {
    // The ranges are the line and paragraph separators, and the marks that change the direction of
    // writing.
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Returns false if a text certainly has no [unprintable](is_unprintable) character.
///
/// This looks only for the bytes with which those characters start in UTF-8.
pub fn may_be_unprintable(text: &str) -> bool {
    // Unlike `any`, a fold has no early exit, so the compiler can test many bytes at once.
    text.bytes().fold(false, |found, byte| {
        found | matches!(byte, ..b' ' | 0x7F | 0xC2 | 0xE2)
    })
}

/// Returns the text with every [unprintable](is_unprintable) character escaped.
pub fn printable(text: &str) -> String {
    if !may_be_unprintable(text) {
        return text.into();
    }

    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if is_unprintable(c) {
            escaped.extend(c.escape_default());
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// Joins items as in `a`, `a or b` and `a, b or c`. A long list ends in a count, as in `or 4 more`.
///
/// No items give the empty string.
pub fn alternatives(items: impl IntoIterator<Item = String>) -> String {
    const MAX_SHOWN: usize = 16;

    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(MAX_SHOWN).collect();
    let left_out = items.count();
    if left_out > 0 {
        shown.push(format!("{left_out} more"));
    }

    match shown.pop() {
        None => String::new(),
        Some(only) if shown.is_empty() => only,
        Some(last) => format!("{} or {last}", shown.join(", ")),
    }
}

/// Names a namespace, as in "namespace `uri`" or "no namespace".
pub fn namespace(uri: &str) -> String {
    if uri.is_empty() {
        "no namespace".into()
    } else {
        format!("namespace {}", quote(uri))
    }
}

/// Returns the candidate that `found` most likely misspells. Of equally near ones, the first wins.
pub fn nearest<'c>(found: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    // The edit distance takes quadratic time, and so long a text is not a misspelt name.
    const MAX_BYTES: usize = 200;
    if found.len() > MAX_BYTES {
        return None;
    }

    let found = found.trim().to_lowercase();
    let length = found.chars().count();
    let max_edits = max_edits(length);

    let mut best = None;
    let mut best_distance = usize::MAX;
    for candidate in candidates {
        // The distance is at least the difference in length, which is much cheaper to find.
        if candidate.chars().count().abs_diff(length) > max_edits {
            continue;
        }

        let distance = strsim::osa_distance(&found, &candidate.to_lowercase());
        if distance <= max_edits && distance < best_distance {
            best = Some(candidate);
            best_distance = distance;
        }
    }
    best
}

/// Returns how many edits still count as a misspelling in a word of so many characters.
fn max_edits(length: usize) -> usize {
    match length {
        // One edit turns so short a word into a different one, such as `5` into `1`.
        0..=2 => 0,
        3..=4 => 1,
        5..=8 => 2,
        9..=12 => 3,
        _ => 4,
    }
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

    #[test]
    fn of_equally_near_candidates_the_first_is_chosen() {
        assert_eq!(nearest("cost", ["most", "cast", "cost "]), Some("most"));
        assert_eq!(nearest("cost", ["most", "Cost"]), Some("Cost"));
    }

    #[test]
    fn quoted_text_is_cut_after_120_characters() {
        let longest = "作".repeat(120);
        assert_eq!(quote(&longest), format!("`{longest}`"));
        assert_eq!(quote(&format!("{longest}x")), format!("`{longest}…`"));
        assert_eq!(quote(""), "the empty string");
    }
}
