//! What the root type of a profile does as a whole: judging, lenient reading, JSON and conversion.

/// Adds the methods and the conversions to the root type of a profile.
#[doc(hidden)]
#[macro_export]
macro_rules! __profile {
    (root, $ty:ty $(,)?) => {
        const _: () = {
            static CHECKER: ::std::sync::LazyLock<$crate::Checker> =
                ::std::sync::LazyLock::new(|| $crate::Checker::new().with::<$ty>());

            impl $ty {
                /// Judges this record by the profile and by the whole standard. The verdict is
                /// valid or invalid, and the diagnostics have paths, but no lines.
                pub fn validate(&self) -> $crate::Judgement {
                    CHECKER.validate_value(self)
                }

                /// Reads the first record of a document, and sets aside what these types cannot
                /// hold.
                ///
                /// # Errors
                ///
                /// Fails if the document has no well-formed record in IEEE's binding, or if the
                /// record lacks a category that the profile requires.
                pub fn from_xml_lenient(
                    xml: impl AsRef<[u8]>,
                ) -> Result<$crate::Lenient<Self>, $crate::Report> {
                    CHECKER.read_lenient_as(xml)
                }
            }
        };

        $crate::api::conversions!($ty, $crate::api::to_general);
    };

    (json, $ty:ty $(,)?) => {
        $crate::api::json!($ty);
    };
}

/// Implements the conversions between the root type of a profile and `Lom`.
#[doc(hidden)]
#[macro_export]
macro_rules! __conversions {
    ($ty:ty, $to_general:path) => {
        /// It loses nothing, and fails where `lom::Lom` cannot hold something. What a profile adds
        /// to LOM's elements goes into `extensions`, and comes back from there.
        impl TryFrom<&$ty> for $crate::Lom {
            type Error = $crate::Report;

            fn try_from(record: &$ty) -> Result<Self, $crate::Report> {
                $to_general(record)
            }
        }

        /// It fails with all that this schema refuses in the record.
        impl TryFrom<&$crate::Lom> for $ty {
            type Error = $crate::Report;

            fn try_from(record: &$crate::Lom) -> Result<Self, $crate::Report> {
                $crate::api::from_general(record)
            }
        }

        impl TryFrom<$ty> for $crate::Lom {
            type Error = $crate::Report;

            fn try_from(record: $ty) -> Result<Self, $crate::Report> {
                Self::try_from(&record)
            }
        }

        impl TryFrom<$crate::Lom> for $ty {
            type Error = $crate::Report;

            fn try_from(record: $crate::Lom) -> Result<Self, $crate::Report> {
                Self::try_from(&record)
            }
        }
    };
}

/// Adds `to_json` and `from_json` to a record.
#[cfg(feature = "json")]
#[doc(hidden)]
#[macro_export]
macro_rules! __json {
    ($ty:ty) => {
        impl $ty {
            /// Writes the record as indented JSON, with all that it holds.
            pub fn to_json(&self) -> String {
                $crate::api::to_json(self)
            }

            /// Reads JSON of the shape that [`to_json`](Self::to_json) writes.
            ///
            /// The values are not judged. [`validate`](Self::validate) does that.
            ///
            /// # Errors
            ///
            /// Fails if the text is not JSON, has another shape, has a key that is not known, or
            /// nests deeper than the default `Limits` allow.
            pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, $crate::Report> {
                $crate::api::from_json(json.as_ref(), $crate::Limits::default())
            }
        }
    };
}

/// Without the feature `json`, a record has no such methods.
#[cfg(not(feature = "json"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __json {
    ($ty:ty) => {};
}
