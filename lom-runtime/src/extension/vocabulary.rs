//! A community's own tokens, in elements that hold a `source` and a `value` (1484.12.3 §5.5.5).

use crate::diagnostic::{Code, Fault};
use crate::phrase::quote;
use crate::value::ParseError;
use crate::xml::trim;
use std::fmt::Display;
use std::str::FromStr;

/// An enum of tokens from one source. Derive it.
///
/// `token.into()` gives any vocabulary element that is open to all tokens.
pub trait Vocabulary: Sized + FromStr + Display {
    /// The source that its tokens belong to.
    const SOURCE: &'static str;

    /// A vocabulary element with this source and token. It is an error if the element's schema lacks either.
    fn to_element<E: VocabularyElement>(&self) -> Result<E, ParseError> {
        E::from_pair(Self::SOURCE, &self.to_string())
    }

    /// The token of a vocabulary element, if it has this source and one of these tokens.
    fn from_element<E: VocabularyElement>(element: &E) -> Option<Self> {
        try_from_element(element).ok()
    }
}

/// A generated type that holds a `source` and a `value`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a vocabulary element, with a `source` and a `value`"
)]
pub trait VocabularyElement: Sized {
    /// The source and the value, as text.
    fn pair(&self) -> (Option<String>, Option<String>);
    /// An element with this source and value. It is an error if the schema lacks either.
    fn from_pair(source: &str, value: &str) -> Result<Self, ParseError>;
}

fn refusal(message: String) -> ParseError {
    Fault::new(Code::ENUMERATION, 0..0, message)
        .unlocated()
        .into()
}

/// The token of a vocabulary element, or why it has none.
pub fn try_from_element<V: Vocabulary, E: VocabularyElement>(element: &E) -> Result<V, ParseError> {
    match element.pair() {
        (Some(source), Some(value)) if trim(&source) == V::SOURCE => value.parse().map_err(|_| {
            refusal(format!(
                "{} is no token of {}",
                quote(&value),
                quote(V::SOURCE)
            ))
        }),
        _ => Err(refusal(format!(
            "the element has no value from the source {}",
            quote(V::SOURCE)
        ))),
    }
}

/// The field of a source or value.
pub trait Slot: Sized {
    /// What it holds, if anything.
    fn text(&self) -> Option<String>;
    /// A field that holds this text.
    fn of(text: &str) -> Result<Self, ParseError>;
}

impl<T: FromStr<Err: Display> + Display> Slot for Option<T> {
    fn text(&self) -> Option<String> {
        self.as_ref().map(T::to_string)
    }

    fn of(text: &str) -> Result<Self, ParseError> {
        text.parse()
            .map(Some)
            .map_err(|error: T::Err| refusal(error.to_string()))
    }
}

impl<T: FromStr<Err: Display> + Display> Slot for Vec<T> {
    fn text(&self) -> Option<String> {
        self.first().map(T::to_string)
    }

    fn of(text: &str) -> Result<Self, ParseError> {
        Option::of(text).map(Vec::from_iter)
    }
}

/// Generated code calls this for each struct of two text elements. Those of a vocabulary gain its conversions.
/// They are inline so that only those in use are compiled.
#[doc(hidden)]
#[macro_export]
macro_rules! pair {
    ($ty:ty, $source:ident, "source", $value:ident, "value", open $(,)?) => {
        $crate::pair!($ty, $source, "source", $value, "value");

        impl<V: $crate::bind::Vocabulary> ::core::convert::From<V> for $ty {
            fn from(token: V) -> Self {
                let mut element = Self::default();
                element.$source = $crate::bind::Slot::of(V::SOURCE).unwrap_or_default();
                element.$value = $crate::bind::Slot::of(&token.to_string()).unwrap_or_default();
                element
            }
        }
    };
    ($ty:ty, $source:ident, "source", $value:ident, "value" $(,)?) => {
        impl $crate::VocabularyElement for $ty {
            #[inline]
            fn pair(
                &self,
            ) -> (
                ::core::option::Option<String>,
                ::core::option::Option<String>,
            ) {
                (
                    $crate::bind::Slot::text(&self.$source),
                    $crate::bind::Slot::text(&self.$value),
                )
            }

            #[inline]
            fn from_pair(
                source: &str,
                value: &str,
            ) -> ::core::result::Result<Self, $crate::ParseError> {
                let mut element = Self::default();
                (element.$source, element.$value) = (
                    $crate::bind::Slot::of(source)?,
                    $crate::bind::Slot::of(value)?,
                );
                Ok(element)
            }
        }
    };
    ($($other:tt)*) => {};
}
