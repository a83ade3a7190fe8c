//! Conversions from and to the types of other crates, each behind the feature of that name.
//!
//! Each such type is also a simple value, so that `Config::map_type` can put it into a field.

#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "jiff")]
mod jiff;
#[cfg(any(feature = "chrono", feature = "jiff", feature = "time"))]
mod local;
#[cfg(feature = "rust_decimal")]
mod rust_decimal;
#[cfg(test)]
#[cfg(any(
    feature = "chrono",
    feature = "jiff",
    feature = "time",
    feature = "rust_decimal"
))]
mod testing;
#[cfg(any(feature = "url", feature = "uuid"))]
mod text;
#[cfg(any(feature = "chrono", feature = "jiff", feature = "time"))]
mod through;
#[cfg(feature = "time")]
mod time;
