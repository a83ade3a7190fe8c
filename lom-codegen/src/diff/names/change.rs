//! One change to a Rust name, as users see it.

use std::fmt;

/// A public name of the generated code that was added, removed or changed.
///
/// The fields, variants and methods of a type that was itself added or removed are not listed.
/// `Display` prints one line, such as `changed field Order.note: Option<String> => String`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct NameChange {
    /// What has happened to the name.
    pub change: ChangeKind,
    /// What it names.
    pub kind: NameKind,
    /// Its path from the top of the generated code: `vocab::Context`, `Order.note`, `Order::new`,
    /// or `Order: Default` for a trait.
    pub name: String,
    /// Its type, signature or content in the old code, if it had one.
    pub old: Option<String>,
    /// Its type, signature or content in the new code, if it has one.
    pub new: Option<String>,
    /// The schema file that gives the name, or gave it if it was removed. It is `""` if that is
    /// not known.
    pub file: String,
    /// The line in that file, from 1. It is 0 if the file is not known.
    pub line: usize,
}

/// What has happened to a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ChangeKind {
    /// Only the old code has it.
    Removed,
    /// It has another type or signature, or stands for something else in the XML.
    Changed,
    /// Only the new code has it.
    Added,
}

/// What a Rust name is the name of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum NameKind {
    /// A submodule.
    Module,
    /// A struct, an enum or an alias.
    Type,
    /// A field of a struct.
    Field,
    /// A variant of an enum.
    Variant,
    /// A function, a constructor or another method.
    Function,
    /// A constant.
    Constant,
    /// A trait that not every generated type has, such as `Default` or `Copy`.
    Trait,
}

impl NameChange {
    /// Returns whether the name is gone or changed, so that a program which uses it must change.
    pub fn is_breaking(&self) -> bool {
        self.change != ChangeKind::Added
    }

    /// Counts some changes in words, such as `1 removed, 2 added` or `none changed`.
    pub fn summary(changes: &[Self]) -> String {
        let mut counts = Vec::new();
        for kind in [ChangeKind::Removed, ChangeKind::Changed, ChangeKind::Added] {
            match changes.iter().filter(|name| name.change == kind).count() {
                0 => {}
                count => counts.push(format!("{count} {}", kind.as_str())),
            }
        }
        if counts.is_empty() {
            return "none changed".to_owned();
        }
        counts.join(", ")
    }
}

impl ChangeKind {
    /// Returns `removed`, `changed` or `added`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Removed => "removed",
            Self::Changed => "changed",
            Self::Added => "added",
        }
    }
}

impl NameKind {
    /// Returns the kind in lower case, such as `field`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Module => "module",
            Self::Type => "type",
            Self::Field => "field",
            Self::Variant => "variant",
            Self::Function => "function",
            Self::Constant => "constant",
            Self::Trait => "trait",
        }
    }
}

impl fmt::Display for NameChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (change, kind) = (self.change.as_str(), self.kind.as_str());
        write!(f, "{change} {kind} {}", self.name)?;
        match (self.change, self.old.as_deref(), self.new.as_deref()) {
            (ChangeKind::Changed, old, new) => {
                let nothing = "no content";
                write!(
                    f,
                    ": {} => {}",
                    old.unwrap_or(nothing),
                    new.unwrap_or(nothing)
                )?;
            }
            (_, Some(only), _) | (_, _, Some(only)) => match self.kind {
                NameKind::Variant => f.write_str(only)?,
                _ => write!(f, ": {only}")?,
            },
            (_, None, None) => {}
        }
        if self.line > 0 {
            write!(f, "  ({}:{})", self.file, self.line)?;
        }
        Ok(())
    }
}
