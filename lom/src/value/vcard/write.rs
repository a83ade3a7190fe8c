//! Writes the text of a vCard.

use super::line::{BEGIN, END};
use lom_runtime::xml::trim;

/// Writes a vCard 3.0 that has only the required properties. Either name may be empty.
pub(super) fn new_card(family_name: &str, formatted_name: &str) -> String {
    let family_name = escape(family_name);
    let formatted_name = escape(formatted_name);
    format!("{BEGIN}\nVERSION:3.0\nN:{family_name};;;;\nFN:{formatted_name}\n{END}")
}

/// Writes a vCard again, with one more property at its end. `name` may include parameters.
pub(super) fn append_property(card: &str, name: &str, value: &str) -> String {
    let (before_end, _) = trim(card)
        .rsplit_once('\n')
        .expect("a vCard has at least two lines");
    format!("{}\n{name}:{}\n{END}", trim(before_end), escape(value))
}

/// Escapes a text, so that it stays one component of one property (RFC 2426 §4).
fn escape(text: &str) -> String {
    // Backslashes go first, or those that the other steps add would be doubled.
    text.replace('\\', "\\\\")
        .replace(',', "\\,")
        .replace(';', "\\;")
        .replace("\r\n", "\n")
        .replace(['\n', '\r'], "\\n")
}
