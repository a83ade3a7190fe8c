//! The three kinds of field, with the same functions for each.
//!
//! What LOM leaves optional, a profile may require or let repeat. So the macros name a field's
//! kind, and call these.

use std::slice;

/// A field that holds exactly one value.
#[derive(Debug)]
pub struct One;

/// A field that is an `Option`.
#[derive(Debug)]
pub struct Optional;

/// A field that is a `Vec`.
#[derive(Debug)]
pub struct Many;

impl One {
    /// Whether a field of this kind cannot be empty.
    pub const IS_REQUIRED: bool = true;

    /// Returns the values of a field.
    pub fn items<T>(field: &T) -> &[T] {
        slice::from_ref(field)
    }

    /// Returns a field that holds a value.
    pub fn of<T>(value: T) -> T {
        value
    }

    /// Returns a field that holds a value, which must be there.
    pub fn of_option<T>(value: Option<T>) -> T {
        value.expect("the caller has asked `IS_REQUIRED`")
    }

    /// Replaces the value.
    pub fn put<T>(field: &mut T, value: T) {
        *field = value;
    }

    /// Returns the value.
    pub fn first_mut<T>(field: &mut T) -> &mut T {
        field
    }
}

impl Optional {
    /// Whether a field of this kind cannot be empty.
    pub const IS_REQUIRED: bool = false;

    /// Returns the values of a field.
    pub fn items<T>(field: &Option<T>) -> &[T] {
        field.as_slice()
    }

    /// Returns a field that holds a value.
    pub fn of<T>(value: T) -> Option<T> {
        Some(value)
    }

    /// Returns a field that holds a value, if there is one.
    pub fn of_option<T>(value: Option<T>) -> Option<T> {
        value
    }

    /// Replaces the value.
    pub fn put<T>(field: &mut Option<T>, value: T) {
        *field = Some(value);
    }

    /// Returns the value, after creating it if there is none.
    pub fn first_mut<T>(field: &mut Option<T>, create: impl FnOnce() -> T) -> &mut T {
        field.get_or_insert_with(create)
    }
}

impl Many {
    /// Whether a field of this kind cannot be empty.
    pub const IS_REQUIRED: bool = false;

    /// Returns the values of a field.
    pub fn items<T>(field: &[T]) -> &[T] {
        field
    }

    /// Returns a field that holds a value.
    pub fn of<T>(value: T) -> Vec<T> {
        vec![value]
    }

    /// Returns a field that holds a value, if there is one.
    pub fn of_option<T>(value: Option<T>) -> Vec<T> {
        Vec::from_iter(value)
    }

    /// Adds a value after the others.
    pub fn put<T>(field: &mut Vec<T>, value: T) {
        field.push(value);
    }

    /// Returns the first value, after creating one if there is none.
    pub fn first_mut<T>(field: &mut Vec<T>, create: impl FnOnce() -> T) -> &mut T {
        if field.is_empty() {
            field.push(create());
        }
        &mut field[0]
    }
}
