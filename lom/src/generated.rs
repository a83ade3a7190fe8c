//! The types that build.rs generates from the three composite schemas.

/// The types of lomStrict.xsd: LOMv1.0 tokens only, and no extensions.
///
/// ```compile_fail,E0609
/// let _ = lom::strict::General::default().extensions;
/// ```
pub mod strict {
    include!(concat!(env!("OUT_DIR"), "/strict.rs"));
}

/// The types of lomLoose.xsd: any text as a token, any element any number of times, and extensions.
pub mod loose {
    include!(concat!(env!("OUT_DIR"), "/loose.rs"));
}

/// The types of lomCustom.xsd, which can hold any conforming record.
///
/// They allow any token, each element as often as the standard does, and extensions. Reading and
/// writing also accept mixed content and empty placeholders, which conform.
///
/// These are the crate's main types, so its root re-exports them: `lom::General` is
/// `lom::custom::General`. The exceptions are `VCard` and `validate`, since the root has other
/// items of those names.
pub mod custom {
    include!(concat!(env!("OUT_DIR"), "/custom.rs"));
}
