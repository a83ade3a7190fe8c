//! The bindings of LOM other than IEEE's XML, each with its conversions.

#[cfg(feature = "dc")]
pub mod dc;
#[cfg(feature = "imsmd")]
pub mod imsmd;
#[cfg(feature = "json")]
pub(crate) mod json;
#[cfg(feature = "tw")]
pub mod tw;
