//! Records as JSON.

use crate::{Lom, code};
use lom_runtime::xml::Locator;
use lom_runtime::{Fault, Report};

/// Whether a file starts as a JSON object does.
pub(crate) fn is_json(bytes: &[u8]) -> bool {
    bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes).trim_ascii_start().starts_with(b"{")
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
        let json = json.as_ref();
        let json = json.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(json);
        serde_json::from_slice(json).map_err(|error| {
            let line: usize =
                json.split_inclusive(|&byte| byte == b'\n').take(error.line().saturating_sub(1)).map(<[u8]>::len).sum();
            let (at, message) = (line + error.column().saturating_sub(1), error.to_string());
            let message = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            let fault = Fault::new(code::JSON, at..at + 1, format!("this is no record in JSON: {message}"));
            Locator::default().locate(&String::from_utf8_lossy(json), fault).into()
        })
    }
}
