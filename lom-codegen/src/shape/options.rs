//! The options that change which types are generated, or what they are called.

use crate::model::Origin;
use crate::shape::mapping::Mapping;
use crate::shape::namespaces::NamespacePattern;
use crate::shape::offers::Api;

/// The options of this stage.
#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    pub mapping: Mapping,
    /// Whether the types derive serde's traits.
    pub serde: bool,
    /// The crate whose macros add methods to the types.
    pub api: Option<&'static Api>,
    /// The names of the elements that can start a document. If it is empty, all global ones can.
    pub roots: Vec<String>,
    /// The namespaces whose types were generated elsewhere. A later one overrides an earlier.
    pub extern_namespaces: Vec<ExternNamespace>,
    /// The Rust types that the user has chosen for simple types. A later one overrides an earlier.
    pub mapped_types: Vec<TypeChoice>,
    /// The namespaces and top-level definitions in whose repeated choices order has no meaning.
    /// It is an error if one of them is not in the schemas.
    pub unordered: Vec<String>,
    /// Further such namespaces, which need not be in the schemas.
    pub unordered_namespaces: Vec<NamespacePattern>,
    /// The namespaces whose types and elements are not meant for an `xsi:type` that adds no field.
    pub untyped_namespaces: Vec<NamespacePattern>,
    /// The namespaces whose types keep the once-only idiom where other namespaces reuse them.
    pub once_only_namespaces: Vec<NamespacePattern>,
    /// The user's own choices of boxes and of `Typed`. A later one overrides an earlier one.
    pub pins: Vec<Pin>,
    /// The changes to make once every name is assigned, in the order in which they were given.
    pub edits: Vec<Edit>,
}

impl Options {
    /// Returns the path of the module that has the types of a namespace, unless they are generated
    /// here.
    pub(crate) fn extern_path(&self, namespace: &str) -> Option<&str> {
        let found = self
            .extern_namespaces
            .iter()
            .rfind(|each| each.namespace == namespace);
        found.map(|each| &*each.path)
    }

    /// Whether order has no meaning in a repeated choice that is defined at `origin`.
    pub(super) fn is_unordered(&self, origin: &Origin) -> bool {
        let mut names = self.unordered.iter();
        let mut patterns = self.unordered_namespaces.iter();
        names.any(|name| is_within(origin, name))
            || patterns.any(|pattern| pattern.matches(&origin.namespace))
    }

    /// Whether the types of a namespace keep the once-only idiom wherever they are used.
    pub(super) fn has_once_only_types(&self, namespace: &str) -> bool {
        let mut patterns = self.once_only_namespaces.iter();
        patterns.any(|pattern| pattern.matches(namespace))
    }

    /// Whether `xsi:type` is not expected in a namespace, unless it adds fields.
    pub(super) fn is_untyped(&self, namespace: &str) -> bool {
        let mut patterns = self.untyped_namespaces.iter();
        patterns.any(|pattern| pattern.matches(namespace))
    }
}

/// Whether a component is in the namespace `name`, or in a top-level definition of that name.
pub(super) fn is_within(origin: &Origin, name: &str) -> bool {
    *origin.namespace == *name || origin.top_level_name() == name
}

/// A namespace whose types are in another module.
#[derive(Debug, Clone)]
pub(crate) struct ExternNamespace {
    pub namespace: String,
    pub path: String,
}

/// A Rust type for the fields of a simple type.
#[derive(Debug, Clone)]
pub(crate) struct TypeChoice {
    /// The name of the simple type.
    pub name: String,
    pub rust_type: String,
}

/// A choice for the fields and variants that a selector picks, in place of the mapping's own.
#[derive(Debug, Clone)]
pub(crate) struct Pin {
    pub selector: String,
    pub choice: Pinned,
}

/// What a [`Pin`] chooses.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pinned {
    Boxed,
    Unboxed,
    Typed,
    Untyped,
}

/// A change to the modules, types, fields or variants that a selector picks.
#[derive(Debug, Clone)]
pub(crate) struct Edit {
    pub selector: String,
    pub change: Change,
    /// The new name, the path of the derive macro, or the attribute.
    pub text: String,
}

/// What an [`Edit`] does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Change {
    RenameModule,
    RenameType,
    RenameField,
    RenameVariant,
    Derive,
    TypeAttribute,
    /// Adds an attribute to fields and to variants.
    FieldAttribute,
}
