//! The two versions of XML.

/// The version of XML that a document declares.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Version {
    /// XML 1.0, or no declaration.
    #[default]
    #[cfg_attr(feature = "serde", serde(rename = "1.0"))]
    V1_0,
    /// XML 1.1.
    #[cfg_attr(feature = "serde", serde(rename = "1.1"))]
    V1_1,
}

impl Version {
    /// Returns the version as the XML declaration writes it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::V1_0 => "1.0",
            Self::V1_1 => "1.1",
        }
    }

    pub(crate) fn is_default(&self) -> bool {
        *self == Self::V1_0
    }

    /// Replaces the line ends that only XML 1.1 has (§2.11) with line feeds, so that the reader
    /// needs to know only those of XML 1.0. Returns `None` if there is nothing to replace.
    pub(super) fn normalize_extra_line_ends(self, text: &str) -> Option<String> {
        const EXTRA_LINE_ENDS: [char; 2] = ['\u{85}', '\u{2028}'];

        if self == Self::V1_0 || !text.contains(EXTRA_LINE_ENDS) {
            return None;
        }
        // CR followed by U+0085 is one line end, as CR LF is.
        let text = text.replace("\r\u{85}", "\n");
        Some(text.replace(EXTRA_LINE_ENDS, "\n"))
    }
}
