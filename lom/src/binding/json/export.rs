//! Writes a record as JSON.

use lom_runtime::serde::Serialize;

/// Writes a record as a JSON document.
pub fn to_json<T: Serialize>(record: &T) -> String {
    serde_json::to_string_pretty(record).expect("every key is a string or a number") + "\n"
}
