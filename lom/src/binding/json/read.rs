//! Reads a record from JSON.

use crate::binding::shared::check::make_writable;
use crate::binding::shared::notes::Notes;
use crate::code;
use crate::generated::custom::Lom;
use lom_runtime::phrase::printable;
use lom_runtime::serde::de::DeserializeOwned;
use lom_runtime::xml::Locator;
use lom_runtime::{Fault, Limit, Limits, Report, Severity};

/// The levels of JSON that one level of XML takes. An element is an object in an array.
const LEVELS_PER_ELEMENT: usize = 2;

/// The levels of JSON that the attributes of the innermost element may add.
const LEVELS_FOR_ATTRIBUTES: usize = 8;

/// Returns whether a file starts as a JSON object does.
pub(crate) fn is_json(bytes: &[u8]) -> bool {
    without_bom(bytes).trim_ascii_start().starts_with(b"{")
}

/// Reads a record for a conversion, without the values that IEEE's schema refuses.
pub(crate) fn read(json: &[u8], limits: Limits, notes: &mut Notes) -> Result<Lom, Report> {
    let record = from_json(json, limits)?;
    Ok(make_writable(record, Severity::Error, notes))
}

fn without_bom(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes)
}

/// Reads a record of LOM's types or of a profile's.
///
/// # Errors
///
/// Fails if the text is not JSON of that type's shape, or nests too deeply.
pub fn from_json<T: DeserializeOwned>(json: &[u8], limits: Limits) -> Result<T, Report> {
    let json = without_bom(json);
    deserialize(json, limits).map_err(|fault| {
        let text = String::from_utf8_lossy(json);
        Locator::default().locate(&text, fault).into()
    })
}

fn deserialize<T: DeserializeOwned>(json: &[u8], limits: Limits) -> Result<T, Fault> {
    // serde_json's own limit is fixed, and too low for some records that are within `limits`. So
    // the depth is checked here, before deserializing can overflow the stack.
    let max_depth = limits
        .depth
        .saturating_mul(LEVELS_PER_ELEMENT)
        .saturating_add(LEVELS_FOR_ATTRIBUTES);
    if let Some(offset) = find_too_deep(json, max_depth) {
        return Err(limits.exceeded(Limit::Depth, offset..offset + 1));
    }

    let mut deserializer = serde_json::Deserializer::from_slice(json);
    deserializer.disable_recursion_limit();
    let record = T::deserialize(&mut deserializer).map_err(|error| to_fault(&error, json))?;
    deserializer.end().map_err(|error| to_fault(&error, json))?;
    Ok(record)
}

/// Returns the offset of the first bracket at which arrays and objects nest too deeply.
fn find_too_deep(json: &[u8], max_depth: usize) -> Option<usize> {
    let mut depth = 0_usize;
    let mut in_string = false;
    let mut bytes = json.iter().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            // The escaped character cannot end the string.
            b'\\' => {
                bytes.next();
            }
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            // The text has not been parsed yet, so it may close more than it has opened.
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > max_depth {
            return Some(offset);
        }
    }
    None
}

fn to_fault(error: &serde_json::Error, json: &[u8]) -> Fault {
    // serde_json counts lines from 1, and columns in bytes from 1. Either can also be 0.
    let line_start: usize = json
        .split_inclusive(|&byte| byte == b'\n')
        .take(error.line().saturating_sub(1))
        .map(<[u8]>::len)
        .sum();
    let offset = line_start + error.column().saturating_sub(1);

    // It gives the cause only with the position after it, which the diagnostic shows anyway.
    let text = error.to_string();
    let cause = match text.rsplit_once(" at line ") {
        Some((cause, _)) => cause,
        None => &text,
    };
    let message = format!("this is no record in JSON: {}", printable(cause));
    Fault::new(code::JSON, offset..offset + 1, message)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_brackets_outside_strings_count_as_depth() {
        let cases = [
            (r#"{"a":[1],"b":[2]}"#, None),
            (r#"{"a":[[1]]}"#, Some(6)),
            (r#"{"[[[":"\"[[["}"#, None),
            (r#"["\\",[[]]]"#, Some(7)),
            ("]]][[[", Some(5)),
        ];
        for (json, offset) in cases {
            assert_eq!(find_too_deep(json.as_bytes(), 2), offset, "{json}");
        }
    }
}
