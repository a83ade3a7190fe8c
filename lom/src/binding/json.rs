//! Records as JSON.

use crate::{Lom, code};
use lom_runtime::serde::Deserialize;
use lom_runtime::xml::Locator;
use lom_runtime::{Fault, Limit, Limits, Report};

/// Whether a file starts as a JSON object does.
pub(crate) fn is_json(bytes: &[u8]) -> bool {
    bytes
        .strip_prefix("\u{FEFF}".as_bytes())
        .unwrap_or(bytes)
        .trim_ascii_start()
        .starts_with(b"{")
}

impl Lom {
    /// The record as indented JSON, with all that it holds.
    ///
    /// ```
    /// let record = lom::Lom::new("en", "Tides");
    /// assert!(record.to_json().contains(r#""value": "Tides""#));
    /// assert_eq!(lom::Lom::from_json(record.to_json())?, record);
    /// # Ok::<(), lom::Report>(())
    /// ```
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key is a string or a number") + "\n"
    }

    /// Reads JSON of the shape that [`to_json`](Self::to_json) writes. A key that it does not know is an error.
    /// The values are not judged: [`validate`](Self::validate) does that.
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, Report> {
        read(json.as_ref(), Limits::default())
    }
}

/// The offset at which arrays and objects first nest deeper than this.
fn too_deep(json: &[u8], most: usize) -> Option<usize> {
    let (mut depth, mut is_quoted, mut is_escaped) = (0usize, false, false);
    json.iter().position(|&byte| {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = true,
            b'"' => is_quoted = !is_quoted,
            b'[' | b'{' if !is_quoted => depth += 1,
            b']' | b'}' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > most
    })
}

pub(crate) fn read(json: &[u8], limits: Limits) -> Result<Lom, Report> {
    let json = json.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(json);
    let located =
        |fault| Report::from(Locator::default().locate(&String::from_utf8_lossy(json), fault));
    // An element is an object in an array, and an attribute adds a few levels more.
    if let Some(at) = too_deep(json, limits.depth.saturating_mul(2).saturating_add(8)) {
        return Err(located(limits.exceeded(Limit::Depth, at..at + 1)));
    }
    let mut deserializer = serde_json::Deserializer::from_slice(json);
    deserializer.disable_recursion_limit();
    Lom::deserialize(&mut deserializer)
        .and_then(|record| deserializer.end().map(|()| record))
        .map_err(|error| {
            let line: usize = json
                .split_inclusive(|&byte| byte == b'\n')
                .take(error.line().saturating_sub(1))
                .map(<[u8]>::len)
                .sum();
            let (at, message) = (line + error.column().saturating_sub(1), error.to_string());
            let cause = lom_runtime::phrase::printable(
                message
                    .rsplit_once(" at line ")
                    .map_or(&*message, |(cause, _)| cause),
            );
            located(Fault::new(
                code::JSON,
                at..at + 1,
                format!("this is no record in JSON: {cause}"),
            ))
        })
}
