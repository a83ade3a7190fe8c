//! Describes a crate whose macros add methods to generated types.

use crate::shape::namespaces::NamespacePattern;

/// The macros of a crate, and the types that each one suits.
#[derive(Debug)]
pub(crate) struct Api {
    /// The name of the option that turns it on, for a message.
    pub option: &'static str,
    /// The path of the module that has the macros.
    pub module: &'static str,
    /// The path by which that crate exports the runtime.
    pub runtime_path: &'static str,
    /// The namespaces of the types that it is for.
    pub namespaces: NamespacePattern,
    /// The local name of the root element.
    pub root: &'static str,
    /// They are tried in order, so one can rely on those before it.
    pub offers: &'static [Offer],
}

/// One form of one macro.
#[derive(Debug)]
pub(crate) struct Offer {
    pub form: Form,
    /// The method that it adds, or else a name for its impl. A type gets only the first such offer
    /// that it suits.
    pub adds: &'static str,
    pub owner: Owner,
    pub effect: Effect,
    /// The fields that it needs. Each gives one argument, in this order.
    pub needs: &'static [Need],
}

/// The name of a macro, and the words with which a call of it starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Form(pub &'static str, pub &'static str);

/// The structs that an offer is for.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Owner {
    /// That of the root element.
    Root,
    /// Those of the elements with these local names.
    Named(&'static [&'static str]),
    /// Any that has the fields, unless it is a pair of texts that the runtime converts already.
    Unpaired,
    /// Any that has the fields.
    Any,
}

/// What a call does with its struct.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effect {
    /// It uses existing values.
    Uses,
    /// It uses them through serde, so the types must implement its traits.
    Serializes,
    /// It builds values, and so takes the rest of a struct expression as its last argument.
    Builds,
    /// It builds them in `new`, which replaces the mapping's own.
    Constructs,
}

/// A field that an offer needs, by its path from the struct, such as `general/title`. A step is the
/// local name of a child, or `@name` for an attribute, or `.` for the text.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Need(pub &'static str, pub Holds);

/// What a field must hold.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Holds {
    /// Text of any kind that has `as_str`.
    ReadableText,
    /// Text that can be made from any `&str`.
    AnyText,
    /// A string or an enum of tokens. The argument has its type.
    Token,
    /// An enum of tokens. The argument has its type.
    ListedToken,
    /// Like `ListedToken`. If it is required, it has at most one token besides this one.
    ListedBeside(&'static str),
    /// A struct whose fields are read.
    Parent,
    /// A struct whose fields are changed. Unless it is required, the argument has an empty one.
    ChangedParent,
    /// A struct that is built. The argument has an empty one.
    NewParent,
    /// Any type that a method can take. The argument has that type.
    Argument,
    /// Like `Argument`, for a struct that has got this call.
    ArgumentWith(Form),
    /// A struct that has got this call, and whose methods are called. The argument has its type.
    ParentWith(Form),
    /// Anything. It gives no argument.
    Unused,
    /// It is no field: the argument is the path of an element that has the struct.
    PathOfOwner,
}
