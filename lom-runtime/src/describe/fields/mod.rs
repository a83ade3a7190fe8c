//! The fields of derived types, as constants that describe, read and write themselves.
//!
//! Derived code declares one constant for each field, and hands it the field's values as a slice or
//! a `Vec`, whether the field is a `T`, an `Option<T>` or a `Vec<T>`. Only the constant names a
//! trait of `T`, so a type that is not supported gives one error.

mod attribute;
mod child;
mod codec;
mod value;

pub use attribute::Attribute;
pub use child::{Child, ChildContent, next_alternative, write_root};
pub use codec::{
    AttributeReference, ChildType, ContentCodec, ElementReference, SkippedType, StringType,
    TextCodec, TextType,
};
pub use value::{Count, DefaultValue, Value, print_other};
