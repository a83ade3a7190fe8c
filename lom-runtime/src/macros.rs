//! The impls that are the same for every generated type of a kind, so that generated code stays short.
//! Those that few programs call are inline, so that only those in use are compiled.

/// Lets simple values be the content of elements.
#[doc(hidden)]
#[macro_export]
macro_rules! simple_content {
    ($ty:ident as $inner:ty) => {
        $crate::simple_content!(@impls $ty, $inner,);
    };
    (@impls $ty:ty, $inner:ty, $($param:ident)?) => {
        impl$(<$param: $crate::bind::Simple>)? $crate::describe::Textual for $ty {
            type Inner = $inner;
        }

        impl$(<$param: $crate::bind::Simple>)? $crate::bind::Content for $ty {
            fn read(r: &mut $crate::bind::Reader<'_>) -> $crate::bind::Read<Self> {
                r.text()
            }

            fn write(&self, w: &mut $crate::bind::Writer<'_>) {
                w.text(self);
            }
        }
    };
    ($($ty:ty $(where $param:ident)?),* $(,)?) => {
        $($crate::simple_content!(@impls $ty, Self, $($param)?);)*
    };
}

/// `Deref` and `DerefMut` to a field.
#[doc(hidden)]
#[macro_export]
macro_rules! derefs {
    ($ty:ty, $field:ident, $target:ty $(,)?) => {
        impl ::core::ops::Deref for $ty {
            type Target = $target;

            fn deref(&self) -> &$target {
                &self.$field
            }
        }

        impl ::core::ops::DerefMut for $ty {
            fn deref_mut(&mut self) -> &mut $target {
                &mut self.$field
            }
        }
    };
}

/// `Display` and `FromStr` for an enum of tokens or a union, and `From<&str>` if a variant holds any text.
#[doc(hidden)]
#[macro_export]
macro_rules! value_enum {
    ($ty:ty, $tables:ident, $id:literal $(, $other:ident)? $(,)?) => {
        $crate::simple_content!($ty);

        impl ::core::fmt::Display for $ty {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(&self.as_str())
            }
        }

        impl ::core::str::FromStr for $ty {
            type Err = $crate::ParseError;

            #[inline]
            fn from_str(text: &str) -> ::core::result::Result<Self, $crate::ParseError> {
                $crate::bind::from_str(&$tables, $id, text)
            }
        }

        $(
            impl $crate::bind::FromText for $ty {
                #[inline]
                fn from_text(text: &str) -> Self {
                    text.parse().unwrap_or_else(|_| Self::$other(text.into()))
                }
            }

            impl ::core::convert::From<&str> for $ty {
                #[inline]
                fn from(text: &str) -> Self {
                    $crate::bind::FromText::from_text(text)
                }
            }
        )?
    };
}

/// `Document` and `Extension` for the type of a global element.
#[doc(hidden)]
#[macro_export]
macro_rules! global_element {
    ($ty:ty, $tables:ident, $id:literal, $namespace:expr, $local:literal, $markup:ident $(,)?) => {
        impl $crate::Document for $ty {
            const ROOT: ::core::option::Option<(&'static str, &'static str)> =
                Some(($namespace, $local));

            fn tables() -> &'static $crate::Tables {
                &$tables
            }

            fn read_root(r: &mut $crate::bind::Reader<'_>) -> $crate::bind::Read<Self> {
                r.take()
            }

            fn write_root(&self, w: &mut $crate::bind::Writer<'_>) {
                w.element($namespace, $local, self);
            }

            fn markup(&self) -> ::core::option::Option<&$crate::Markup> {
                Some(&self.$markup)
            }

            fn set_markup(&mut self, markup: $crate::Markup) {
                self.$markup = markup;
            }
        }

        impl $crate::Extension for $ty {
            fn declaration() -> $crate::Declaration {
                $crate::Declaration::new(&$tables, $id)
            }
        }
    };
}

/// Lets a derived extension have a field of a generated type.
#[doc(hidden)]
#[macro_export]
macro_rules! described {
    ($ty:ty, $tables:ident, $id:literal, $once_only:literal $(,)?) => {
        impl $crate::describe::Describe for $ty {
            #[inline]
            fn describe(builder: &mut $crate::describe::Builder) -> $crate::tables::TypeId {
                builder.generated(&$tables, $id, $once_only)
            }
        }
    };
}
