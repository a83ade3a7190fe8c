//! The impls that are the same for every generated type of one kind.
//!
//! Generated code calls these macros so that it stays short. It also means that their impls can be
//! corrected without generating anything again: only the arguments are fixed, as `stable` lists.
//!
//! A function that few programs call is `#[inline]`, so that it is compiled only where it is used.

/// Lets a type that implements `Simple` be the content of an element, and take a derive's facets.
#[doc(hidden)]
#[macro_export]
macro_rules! simple_content {
    ($ty:ty) => {
        impl $crate::describe::Textual for $ty {}

        impl $crate::bind::Content for $ty {
            fn read(reader: &mut $crate::bind::Reader<'_>) -> $crate::bind::Read<Self> {
                reader.text()
            }

            fn write(&self, writer: &mut $crate::bind::Writer<'_>) {
                writer.text(self);
            }
        }
    };
}

/// Implements `Deref` and `DerefMut` to a field.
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

/// Implements `Deref` and `DerefMut` for an enum whose variants all hold one type, boxed or not.
#[doc(hidden)]
#[macro_export]
macro_rules! variant_derefs {
    ($ty:ty, $target:ty, $($variant:ident),+ $(,)?) => {
        impl ::core::ops::Deref for $ty {
            type Target = $target;

            fn deref(&self) -> &$target {
                match self {
                    $(Self::$variant(value) => value,)+
                }
            }
        }

        impl ::core::ops::DerefMut for $ty {
            fn deref_mut(&mut self) -> &mut $target {
                match self {
                    $(Self::$variant(value) => value,)+
                }
            }
        }
    };
}

/// Implements `From` for the content of some variants, boxed or not.
///
/// `Variant(Source as Content)` converts from another type, by way of the content.
#[doc(hidden)]
#[macro_export]
macro_rules! variant_from {
    ($ty:ty, $($variant:ident($source:ty $(as $content:ty)?)),+ $(,)?) => {$(
        impl ::core::convert::From<$source> for $ty {
            #[inline]
            fn from(value: $source) -> Self {
                $(let value = <$content>::from(value);)?
                Self::$variant(value.into())
            }
        }
    )+};
}

/// Implements `Content`, `Display` and `FromStr` for an enum of tokens or a union.
///
/// `$id` is its type in `$tables`. If `$other` names a variant that holds any text, the enum also
/// converts from `&str`.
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
                    // Text that a facet refuses is kept too. Writing the document reports it.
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

/// Implements `Document`, `Extension` and `Referable` for the type of a global element.
///
/// `$id` is the element's declaration in `$tables`, and `$markup` is the type's `Markup` field.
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

            fn read_root(reader: &mut $crate::bind::Reader<'_>) -> $crate::bind::Read<Self> {
                reader.take()
            }

            fn write_root(&self, writer: &mut $crate::bind::Writer<'_>) {
                writer.element($namespace, $local, self);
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

        impl $crate::describe::Referable for $ty {
            const GLOBAL: $crate::describe::Global =
                $crate::describe::Global::generated($namespace, $local);

            #[inline]
            fn describe_global(builder: &mut $crate::describe::Builder) -> $crate::tables::TypeId {
                builder.generated_element(&$tables, $id)
            }
        }
    };
}

/// Implements `Document` and `Extension` for the type of a global attribute.
///
/// `$id` is the attribute's declaration in `$tables`.
#[doc(hidden)]
#[macro_export]
macro_rules! global_attribute {
    ($ty:ty, $tables:ident, $id:literal, $namespace:expr, $local:literal $(,)?) => {
        impl $crate::Document for $ty {
            const ROOT: ::core::option::Option<(&'static str, &'static str)> =
                Some(($namespace, $local));

            fn tables() -> &'static $crate::Tables {
                static OWN: ::std::sync::OnceLock<$crate::Tables> = ::std::sync::OnceLock::new();
                OWN.get_or_init(|| $tables.with_attribute_as_root($id))
            }

            fn read_root(reader: &mut $crate::bind::Reader<'_>) -> $crate::bind::Read<Self> {
                reader.take()
            }

            fn write_root(&self, writer: &mut $crate::bind::Writer<'_>) {
                writer.element($namespace, $local, self);
            }
        }

        impl $crate::Extension for $ty {
            fn declaration() -> $crate::Declaration {
                let tables = <Self as $crate::Document>::tables();
                $crate::Declaration::new(tables, tables.global_elements[0].0).attribute()
            }
        }
    };
}

/// Implements `Describe`, so that a derived extension can have a field of a generated type.
///
/// `$id` is its type in `$tables`. `$once_only` says whether its elements carry that constraint.
#[doc(hidden)]
#[macro_export]
macro_rules! described {
    ($ty:ty, $tables:ident, $id:literal, $once_only:literal $(,)?) => {
        impl $crate::describe::Describe for $ty {
            #[inline]
            fn describe(builder: &mut $crate::describe::Builder) -> $crate::tables::TypeId {
                builder.generated($crate::tables::ForeignType {
                    tables: &$tables,
                    ty: $crate::tables::TypeId($id),
                    once_only: $once_only,
                })
            }
        }
    };
}

/// Implements `VocabularyElement` for a struct with these fields for its source and its value.
///
/// `open` says that both fields hold any text, so that every vocabulary converts into the struct.
#[doc(hidden)]
#[macro_export]
macro_rules! vocabulary_element {
    (@pair $ty:ty, $source:ident, $value:ident, $is_open:literal) => {
        impl $crate::VocabularyElement for $ty {
            const HOLDS_ANY_TOKEN: bool = $is_open;

            #[inline]
            fn pair(
                &self,
            ) -> (
                ::core::option::Option<String>,
                ::core::option::Option<String>,
            ) {
                let source = $crate::bind::Slot::text(&self.$source);
                let value = $crate::bind::Slot::text(&self.$value);
                (source, value)
            }

            #[inline]
            fn from_pair(
                source: &str,
                value: &str,
            ) -> ::core::result::Result<Self, $crate::ParseError> {
                let mut element = Self::default();
                element.$source = $crate::bind::Slot::of(source)?;
                element.$value = $crate::bind::Slot::of(value)?;
                Ok(element)
            }
        }
    };
    ($ty:ty, $source:ident, $value:ident) => {
        $crate::vocabulary_element!(@pair $ty, $source, $value, false);
    };
    ($ty:ty, $source:ident, $value:ident, open) => {
        $crate::vocabulary_element!(@pair $ty, $source, $value, true);

        impl<V: $crate::bind::Vocabulary> ::core::convert::From<V> for $ty {
            fn from(token: V) -> Self {
                let mut element = Self::default();
                element.$source = $crate::vocabulary::OpenSlot::holding(V::SOURCE);
                element.$value = $crate::vocabulary::OpenSlot::holding(&token.to_string());
                element
            }
        }
    };
}

/// Implements `Clone` for an enum, given all its variants.
///
/// In a debug build, a derived `clone` has room on the stack for a copy of every variant at once.
#[doc(hidden)]
#[macro_export]
macro_rules! clone_by_variant {
    ($ty:ty, $($variant:ident),+ $(,)?) => {
        impl ::core::clone::Clone for $ty {
            #[inline]
            fn clone(&self) -> Self {
                match self {
                    $(Self::$variant(value) => $crate::clone_variant(Self::$variant, value),)+
                }
            }
        }
    };
}

/// Clones the content of a variant, in a stack frame of its own.
#[doc(hidden)]
#[inline(never)]
pub fn clone_variant<T: Clone, E>(wrap: fn(T) -> E, content: &T) -> E {
    wrap(content.clone())
}

/// Implements `Send`, `Sync` and the other auto traits for a struct or an enum, given all its
/// fields or variants.
///
/// rustc proves these traits by following every path through the types, and gives up on one that is
/// about twenty-five types long. XHTML and FHIR have such paths. An explicit impl ends them.
///
/// A field that is left out, or that is not thread-safe, does not compile:
///
/// ```compile_fail,E0277
/// struct Shared { count: std::rc::Rc<u8> }
/// lom_runtime::thread_safe!(struct Shared { count });
/// ```
///
/// ```compile_fail
/// struct Shared { name: String, count: std::rc::Rc<u8> }
/// lom_runtime::thread_safe!(struct Shared { name });
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! thread_safe {
    ($kind:ident $ty:path { $($member:ident),* $(,)? }) => {
        const _: fn(&$ty) = |value| {
            type This = $ty;
            $crate::thread_safe!(@check $kind This value $($member)*);
        };

        // SAFETY: The function above compiles only if it names every field or variant, and each is
        // `Send` and `Sync`. That is the condition on which rustc would implement these itself.
        unsafe impl ::core::marker::Send for $ty {}
        unsafe impl ::core::marker::Sync for $ty {}
        impl ::core::marker::Unpin for $ty {}
        impl ::core::panic::UnwindSafe for $ty {}
        impl ::core::panic::RefUnwindSafe for $ty {}
    };
    (@check struct $this:ident $value:ident $($field:ident)*) => {
        let $this { $($field),* } = $value;
        $($crate::assert_thread_safe($field);)*
    };
    (@check enum $this:ident $value:ident $($variant:ident)*) => {
        match *$value {
            $($this::$variant(ref content) => $crate::assert_thread_safe(content),)*
        }
    };
}

/// Compiles only for a value that threads can share and move.
#[doc(hidden)]
pub fn assert_thread_safe<T: Send + Sync>(_: &T) {}
