//! The public names of one version of generated code.

use super::change::NameKind;
use std::collections::BTreeMap;

/// Generated aliases form short chains, but an edited file may have a circle.
const MAX_ALIAS_DEPTH: usize = 8;

/// Every public name of some generated code, with its definition.
#[derive(Debug, Default)]
pub(crate) struct Outline {
    pub(super) names: BTreeMap<Key, Definition>,
}

/// A path with its kind. A module and a function can have the same path.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key {
    pub path: String,
    pub kind: NameKind,
}

/// What a name is defined as.
#[derive(Debug)]
pub(super) struct Definition {
    /// Its type, signature or content as it is written, if it has one.
    pub text: Option<String>,
    /// The module to which the paths in the text are relative.
    pub module: ModulePath,
    /// The type that it belongs to, if it is a field, a variant, a method or a trait.
    pub owner: Option<Key>,
}

/// The names of the modules from the top level down.
#[derive(Debug, Clone, Default)]
pub(super) struct ModulePath(Vec<String>);

impl Key {
    pub fn new(path: String, kind: NameKind) -> Self {
        Self { path, kind }
    }

    /// Returns the key of something that belongs to this type.
    pub fn member(&self, name: &str, kind: NameKind) -> Self {
        let separator = match kind {
            NameKind::Field => ".",
            NameKind::Trait => ": ",
            _ => "::",
        };
        Self::new(format!("{}{separator}{name}", self.path), kind)
    }
}

impl ModulePath {
    pub fn child(&self, name: String) -> Self {
        let mut child = self.clone();
        child.0.push(name);
        child
    }

    /// Turns a path that is written in this module into one from the top level.
    pub fn resolve(&self, mut path: &str) -> String {
        let mut modules = &self.0[..];
        while let Some(rest) = path.strip_prefix("super::")
            && let Some((_, outer)) = modules.split_last()
        {
            path = rest;
            modules = outer;
        }
        let mut segments: Vec<&str> = modules.iter().map(String::as_str).collect();
        segments.push(path.trim_start_matches("self::"));
        segments.join("::")
    }
}

impl Outline {
    /// Returns the text of a definition with every alias replaced by its target.
    ///
    /// An alias is only another name, so a program cannot tell two texts apart that agree in this.
    pub(super) fn expanded(&self, definition: &Definition) -> Option<String> {
        let text = definition.text.as_deref()?;
        let text = text.strip_prefix("= ").unwrap_or(text);
        Some(self.expand(text, &definition.module, MAX_ALIAS_DEPTH))
    }

    fn expand(&self, text: &str, module: &ModulePath, depth: usize) -> String {
        let is_in_path = |c: char| unicode_ident::is_xid_continue(c) || matches!(c, ':' | '#');
        let mut expanded = String::new();
        for piece in text.split_inclusive(|c| !is_in_path(c)) {
            let path = piece.trim_end_matches(|c| !is_in_path(c));
            let key = Key::new(module.resolve(path), NameKind::Type);
            match self.names.get(&key) {
                Some(definition) => match definition.alias_target() {
                    Some(target) if depth > 0 => {
                        expanded += &self.expand(target, &definition.module, depth - 1);
                    }
                    _ => expanded += &format!("crate::{}", key.path),
                },
                None => expanded += path,
            }
            expanded += &piece[path.len()..];
        }
        expanded
    }
}

impl Definition {
    /// Returns the type that an alias stands for. Its text is that type after `= `.
    fn alias_target(&self) -> Option<&str> {
        self.text.as_deref()?.strip_prefix("= ")
    }
}
