//! The options that change the generated code, but not its types.

/// The options of this stage.
#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    /// Whether the types implement `Serialize` and `Deserialize`.
    pub serde: bool,
    /// Whether reading and writing accept empty placeholders, and text beside extensions.
    pub tolerant: bool,
    /// The path by which generated code reaches the runtime, if it is not the crate's own name.
    pub runtime_path: Option<String>,
}

impl Options {
    pub(super) fn runtime_path(&self) -> &str {
        self.runtime_path.as_deref().unwrap_or("::lom_runtime")
    }
}
