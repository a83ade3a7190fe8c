//! The options that change the generated code, but not its types.

use crate::shape::Api;

/// The options of this stage.
#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    /// Whether the types implement `Serialize` and `Deserialize`.
    pub serde: bool,
    /// Whether reading and writing accept empty placeholders, and text beside extensions.
    pub tolerant: bool,
    /// The crate whose macros add methods to the types.
    pub api: Option<&'static Api>,
    /// The path by which generated code reaches the runtime, if it is not the crate's own name.
    pub runtime_path: Option<String>,
}

impl Options {
    pub(super) fn runtime_path(&self) -> &str {
        match (&self.runtime_path, self.api) {
            (Some(path), _) => path,
            (None, Some(api)) => api.runtime_path,
            (None, None) => "::lom_runtime",
        }
    }

    /// Whether the types keep the text between the children of an element that takes extensions.
    pub(super) fn keeps_loose_text(&self) -> bool {
        self.tolerant || self.api.is_some()
    }
}
