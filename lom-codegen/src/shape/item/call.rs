//! The calls of another crate's macros, which add methods to generated structs.

use crate::shape::ty::{ItemId, Ty};

/// One call of a macro.
pub(crate) struct Call {
    /// The name of the macro.
    pub name: &'static str,
    /// The words that come before the struct.
    pub form: &'static str,
    pub arguments: Vec<CallArgument>,
}

/// What a macro is told after the struct that it is for.
pub(crate) enum CallArgument {
    /// A field of the struct `owner`, by its index.
    Field {
        owner: ItemId,
        index: usize,
        detail: Detail,
    },
    /// The path of an element.
    Path(String),
    /// An empty value for each field of the struct but those with these indexes.
    Rest { given: Vec<usize> },
}

/// What a macro is told of a field, besides its name and its cardinality.
pub(crate) enum Detail {
    None,
    Type(Ty),
    /// An empty value of the field's type.
    EmptyValue,
}
