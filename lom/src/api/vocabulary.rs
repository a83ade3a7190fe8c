//! Builds and reads the vocabulary elements, which each hold a source and a token.

use crate::model::{self, SOURCE};
use lom_runtime::{Code, Fault, ParseError};
use std::fmt::Display;
use std::str::FromStr;

/// Parses a source or a token, whose type is a `String` or a generated enum.
///
/// # Errors
///
/// Fails if the enum does not have it.
pub fn parse_token<T: FromStr<Err: Display>>(text: &str) -> Result<T, ParseError> {
    text.parse().map_err(|error: T::Err| {
        let fault = Fault::without_span(Code::ENUMERATION, error.to_string());
        fault.unlocated().into()
    })
}

/// Returns the index in `sources` of the one that a token of the element at `path` is from.
///
/// That is `LOMv1.0` for one of its tokens, and else the profile's own source, if it has just one.
pub fn source_of<'s>(
    path: &str,
    token: &str,
    sources: impl Iterator<Item = &'s str>,
) -> Option<usize> {
    let is_standard = model::at(path).is_some_and(|part| part.tokens().any(|it| it == token));
    let (standard, own): (Vec<_>, Vec<_>) = sources
        .enumerate()
        .partition(|&(_, source)| source == SOURCE);

    match (&standard[..], &own[..]) {
        ([(index, _)], _) if is_standard => Some(*index),
        (_, [(index, _)]) => Some(*index),
        _ => None,
    }
}

/// Adds the methods to a vocabulary element.
#[doc(hidden)]
#[macro_export]
macro_rules! __vocabulary {
    // The body of a function that builds the element from the text of a source and a token.
    (parsed,
        [$source:ident, $sources:ident, $source_ty:ty] = $source_text:expr,
        [$value:ident, $values:ident, $value_ty:ty] = $value_text:expr,
        { $($rest:tt)* }
    ) => {{
        let source: $source_ty = $crate::api::parse_token($source_text)?;
        let value: $value_ty = $crate::api::parse_token($value_text)?;
        Ok(Self {
            $source: $crate::api::$sources::of(source.into()),
            $value: $crate::api::$values::of(value.into()),
            $($rest)*
        })
    }};

    (new, $ty:ty,
        [$source:ident, $sources:ident], [$value:ident, $values:ident], { $($rest:tt)* } $(,)?
    ) => {
        impl $ty {
            /// Creates an element that holds a token from any source.
            pub fn new(source: &str, value: &str) -> Self {
                Self {
                    $source: $crate::api::$sources::of(source.into()),
                    $value: $crate::api::$values::of(value.into()),
                    $($rest)*
                }
            }
        }
    };

    (new_listed, $ty:ty,
        [$source:ident, $sources:ident, $source_ty:ty],
        [$value:ident, $values:ident, $value_ty:ty],
        { $($rest:tt)* } $(,)?
    ) => {
        impl $ty {
            /// Creates an element from the text of a source and a token.
            ///
            /// # Errors
            ///
            /// Fails if the profile does not list both.
            pub fn new(source: &str, value: &str) -> Result<Self, $crate::ParseError> {
                $crate::__vocabulary!(
                    parsed,
                    [$source, $sources, $source_ty] = source,
                    [$value, $values, $value_ty] = value,
                    { $($rest)* }
                )
            }
        }
    };

    (element, $ty:ty,
        [$source:ident, $sources:ident, $source_ty:ty],
        [$value:ident, $values:ident, $value_ty:ty],
        { $($rest:tt)* } $(,)?
    ) => {
        impl $crate::VocabularyElement for $ty {
            fn pair(&self) -> (Option<String>, Option<String>) {
                let source = $crate::api::$sources::items(&self.$source).first();
                let value = $crate::api::$values::items(&self.$value).first();
                (source.map(ToString::to_string), value.map(ToString::to_string))
            }

            fn from_pair(source: &str, value: &str) -> Result<Self, $crate::ParseError> {
                $crate::__vocabulary!(
                    parsed,
                    [$source, $sources, $source_ty] = source,
                    [$value, $values, $value_ty] = value,
                    { $($rest)* }
                )
            }
        }
    };

    (token, $ty:ty, [$value:ident, $values:ident, $value_ty:ty] $(,)?) => {
        impl $ty {
            /// Returns the token, whatever its source.
            pub fn token(&self) -> Option<&$value_ty> {
                let value = $crate::api::$values::items(&self.$value).first()?;
                Some(value)
            }
        }
    };

    (from_token, $ty:ty, $path:literal,
        [$source:ident, $sources:ident, $source_ty:ty],
        [$value:ident, $values:ident, $value_ty:ty],
        { $($rest:tt)* } $(,)?
    ) => {
        /// Sets the source too: `LOMv1.0` for one of its tokens, and a profile's own for one that
        /// the profile adds. It stays unset for `Other`, and where the profile has several sources.
        impl From<$value_ty> for $ty {
            fn from(token: $value_ty) -> Self {
                let sources = <$source_ty>::ALL;
                let mut index = None;
                if <$value_ty>::ALL.contains(&token) {
                    let texts = sources.iter().map(|source| source.as_str());
                    index = $crate::api::source_of($path, token.as_str(), texts);
                }
                // A required source gets this impl only where the profile leaves no real choice.
                if $crate::api::$sources::IS_REQUIRED {
                    index = index.or(Some(sources.len() - 1));
                }

                let source = index.map(|index| sources[index].clone().into());
                Self {
                    $source: $crate::api::$sources::of_option(source),
                    $value: $crate::api::$values::of(token.into()),
                    $($rest)*
                }
            }
        }
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_is_from_lom_or_from_the_one_other_source() {
        let role = "/lom/lifeCycle/contribute/role";
        for (path, token, sources, expected) in [
            (role, "author", &["Ours", "LOMv1.0"][..], Some(1)),
            (role, "author", &["Ours"], Some(0)),
            // Only the role in `metaMetadata` has this token.
            (role, "creator", &["LOMv1.0", "Ours"], Some(1)),
            (role, "narrator", &["LOMv1.0"], None),
            (role, "narrator", &["LOMv1.0", "Ours", "Theirs"], None),
            (
                "/lom/general/audience",
                "author",
                &["LOMv1.0", "Ours"],
                Some(1),
            ),
        ] {
            let found = source_of(path, token, sources.iter().copied());
            assert_eq!(found, expected, "{token} among {sources:?}");
        }
    }
}
