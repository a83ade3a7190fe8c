//! One line of `--format json`.

use lom::runtime::phrase::{is_unprintable, may_be_unprintable};
use serde::Serialize;

/// Appends a value as JSON that is safe to show in a terminal, and then a line break.
pub fn append_json_line(value: &impl Serialize, out: &mut String) {
    let json = serde_json::to_string(value).expect("strings and numbers always serialize");

    // JSON escapes only some of the characters that a terminal acts on. The others can only be
    // inside strings, where an escape means the same.
    if may_be_unprintable(&json) {
        for c in json.chars() {
            if is_unprintable(c) {
                *out += &format!("\\u{:04x}", u32::from(c));
            } else {
                out.push(c);
            }
        }
    } else {
        *out += &json;
    }
    out.push('\n');
}
