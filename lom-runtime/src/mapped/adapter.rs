//! The macro with which generated code declares an adapter.

/// Declares the adapter of a type that `map_type` has chosen.
///
/// `$builtin` is the number of the built-in type that its values have. `serde` says that the
/// adapter is stored, as its text.
#[doc(hidden)]
#[macro_export]
macro_rules! adapter {
    ($name:ident, $ty:ty, $builtin:literal $(,)?) => {
        pub(super) struct $name($ty);

        impl $crate::bind::Adapt for $name {
            type Field = $ty;

            fn into_field(self) -> $ty {
                self.0
            }

            fn from_field(field: &$ty) -> Self {
                Self(::core::clone::Clone::clone(field))
            }
        }

        impl $crate::bind::Simple for $name {
            fn parse(lexeme: $crate::bind::Lexeme<'_>) -> ::core::option::Option<Self> {
                use $crate::mapped::{Probe, ViaSimple as _, ViaText as _};
                let value = Self((&Probe::<$ty>(::core::marker::PhantomData)).parse(lexeme)?);
                $crate::mapped::keeps_value($builtin, &value, lexeme).then_some(value)
            }

            fn print(&self, out: &mut $crate::bind::Printer<'_>) {
                use $crate::mapped::{Probe, ViaSimple as _, ViaText as _};
                $crate::mapped::print_as($builtin, out, &|out| {
                    (&Probe::<$ty>(::core::marker::PhantomData)).print(&self.0, out);
                });
            }
        }

        $crate::simple_content!($name);
    };
    ($name:ident, $ty:ty, $builtin:literal, serde $(,)?) => {
        $crate::adapter!($name, $ty, $builtin);

        impl $crate::serde::Serialize for $name {
            fn serialize<__S: $crate::serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                $crate::stored::adapters::serialize(self, serializer)
            }
        }

        impl<'de> $crate::serde::Deserialize<'de> for $name {
            fn deserialize<__D: $crate::serde::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $crate::stored::adapters::deserialize(deserializer)
            }
        }
    };
}
