//! Tells whether two schema sets define a component in the same way.
//!
//! Each generated module lists a *fingerprint* of every component that it was generated from. A
//! module that uses its types asserts, when it is compiled, that those which it expects are there.
//!
//! `component` says what each component needs, and `digest` works out its fingerprint.

mod component;
mod digest;

pub(crate) use component::{Component, Components};
