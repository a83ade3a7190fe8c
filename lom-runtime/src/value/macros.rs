//! The impls that several value types share.

/// Implements `Serialize` and `Deserialize` for a type through its `Display` and `FromStr`.
#[doc(hidden)]
#[macro_export]
macro_rules! serde_as_text {
    ($($ty:ty),* $(,)?) => {$(
        impl $crate::serde::Serialize for $ty {
            fn serialize<__S: $crate::serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> $crate::serde::Deserialize<'de> for $ty {
            fn deserialize<__D: $crate::serde::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                let text: ::std::string::String =
                    $crate::serde::Deserialize::deserialize(deserializer)?;
                text.parse().map_err($crate::serde::de::Error::custom)
            }
        }
    )*};
}

/// Implements `FromStr` and serde's traits. The type must have the name of its `Builtin` variant.
macro_rules! builtin_value {
    ($name:ident) => {
        impl std::str::FromStr for $name {
            type Err = super::error::ParseError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                super::convert::builtin_from_str(crate::tables::Builtin::$name, text)
            }
        }

        #[cfg(feature = "serde")]
        super::macros::serde_as_text!($name);
    };
}

/// Declares the type of a built-in value that keeps its text, so that writing changes nothing.
///
/// Only the text is stored, and each getter parses it again. `view` names the parsed form and the
/// function that parses it. `key` names the method whose result decides equality.
macro_rules! text_backed {
    (
        $(#[$doc:meta])*
        pub struct $name:ident;
        view: $view:ident = $parse:expr;
        key: $key:ident;
    ) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $name(pub(super) Box<str>);

        impl $name {
            /// Returns the text as it was read.
            pub fn as_str(&self) -> &str {
                &self.0
            }

            fn parse_view(text: &str) -> Option<$view<'_>> {
                $parse(text)
            }

            fn view(&self) -> $view<'_> {
                Self::parse_view(&self.0).expect("a value is only ever made of valid text")
            }
        }

        impl super::simple::Simple for $name {
            fn parse(lexeme: super::simple::Lexeme<'_>) -> Option<Self> {
                Self::parse_view(lexeme.text)?;
                Some(Self(lexeme.text.into()))
            }

            fn print(&self, out: &mut super::simple::Printer<'_>) {
                out.push(&self.0);
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(&self.0)
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(&self.0)
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.$key() == other.$key()
            }
        }

        impl Eq for $name {}

        impl std::hash::Hash for $name {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.$key().hash(state);
            }
        }

        super::macros::builtin_value!($name);
    };
}

/// Implements `TryFrom` for a type and for a reference to it. The block converts the reference.
#[doc(hidden)]
#[macro_export]
macro_rules! try_from {
    ($(#[$doc:meta])* fn($value:ident: &$source:ty) -> $target:ty $body:block) => {
        $(#[$doc])*
        impl TryFrom<&$source> for $target {
            type Error = $crate::ParseError;

            fn try_from($value: &$source) -> Result<Self, Self::Error> $body
        }

        $(#[$doc])*
        impl TryFrom<$source> for $target {
            type Error = $crate::ParseError;

            fn try_from(value: $source) -> Result<Self, Self::Error> {
                Self::try_from(&value)
            }
        }
    };
}

#[cfg(feature = "serde")]
pub(super) use serde_as_text;
pub(crate) use try_from;
pub(super) use {builtin_value, text_backed};
