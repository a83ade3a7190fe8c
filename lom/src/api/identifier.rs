//! Builds an identifier.

/// Adds `new` to an identifier.
#[doc(hidden)]
#[macro_export]
macro_rules! __identifier {
    (new, $ty:ty,
        [$catalog:ident, $catalogs:ident], [$entry:ident, $entries:ident], { $($rest:tt)* } $(,)?
    ) => {
        impl $ty {
            /// Creates an identifier from a catalogue and an entry in it, such as `"ISBN"` and
            /// `"9780000000002"`.
            pub fn new(catalog: &str, entry: &str) -> Self {
                Self {
                    $catalog: $crate::api::$catalogs::of(catalog.into()),
                    $entry: $crate::api::$entries::of(entry.into()),
                    $($rest)*
                }
            }
        }
    };
}
