//! The traits through which a type describes itself, and says which facets suit it.

use super::builder::Builder;
use crate::extension::Extension;
use crate::tables::{Tables, TypeId};

/// A type that can be a field of a derived extension.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a field of an extension",
    note = "use a string, number or boolean, a named type generated from a schema, \
            or a type that derives `Extension`"
)]
pub trait Describe: 'static {
    /// Adds the type's definition to the builder, unless it is there, and returns its id.
    fn describe(builder: &mut Builder) -> TypeId;
}

/// Returns tables whose one global element has this name, and the type `T`.
pub fn tables<T: Describe>(namespace: &'static str, local: &'static str) -> Tables {
    let mut builder = Builder::default();
    let ty = T::describe(&mut builder);
    builder.finish(namespace, local, ty)
}

/// An extension that is derived, not generated.
#[diagnostic::on_unimplemented(message = "`{Self}` does not derive `Extension` with a namespace")]
pub trait Derived: Extension + Describe {
    /// The prefix to write for its namespace, if the user chose one.
    const PREFIX: Option<&'static str>;
}

/// A type whose values are text, so that it can take facets.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a single value, so it cannot be an attribute or text, \
               or take constraints",
    note = "use a string, number or boolean, or a derived newtype or enum"
)]
pub trait Textual {
    /// The plain type under any newtypes. The derives check the traits below on this type.
    type Inner;
}

/// A type that takes `min` and `max`.
#[diagnostic::on_unimplemented(
    message = "`min` and `max` apply to numbers, and `{Self}` is not one",
    note = "for text use `min_length` and `max_length`; \
            for a `Vec` use `min_occurs` and `max_occurs`"
)]
pub trait Numeric {}

/// A type that takes a `min` or `max` with a fraction.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a number that can have a fraction")]
pub trait Fractional {}

/// A type that takes `length`, `min_length` and `max_length`.
#[diagnostic::on_unimplemented(
    message = "a length applies to text or bytes, and `{Self}` is neither"
)]
pub trait Measured {}
