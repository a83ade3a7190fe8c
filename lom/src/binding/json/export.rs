//! Writes a record as JSON.

use crate::generated::custom::Lom;

impl Lom {
    /// Writes the record as indented JSON, with all that it holds.
    ///
    /// # Examples
    ///
    /// ```
    /// let record = lom::Lom::new("en", "Tides");
    /// assert!(record.to_json().contains(r#""value": "Tides""#));
    /// assert_eq!(lom::Lom::from_json(record.to_json())?, record);
    /// # Ok::<(), lom::Report>(())
    /// ```
    pub fn to_json(&self) -> String {
        write(self)
    }
}

/// Writes a record as a JSON document.
pub(crate) fn write(record: &Lom) -> String {
    serde_json::to_string_pretty(record).expect("every key is a string or a number") + "\n"
}
