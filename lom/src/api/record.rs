//! Builds a whole record, and looks up its strings by language.

/// Adds the methods to a record.
#[doc(hidden)]
#[macro_export]
macro_rules! __record {
    (new, $ty:ty,
        [$general:ident, $generals:ident, $empty_general:expr],
        [$title:ident, $titles:ident, $title_ty:ty],
        $(
            [$meta:ident, $metas:ident, $empty_meta:expr],
            [$language:ident, $languages:ident],
        )?
        { $($rest:tt)* } $(,)?
    ) => {
        impl $ty {
            /// Creates a record with a title. The language is that of the title and of the record
            /// (LOM 3.4).
            // Not every profile's types have `Default`, so a struct expression will not do.
            #[allow(clippy::field_reassign_with_default)]
            pub fn new(language: &str, title: &str) -> Self {
                let mut general = $empty_general;
                general.$title = $crate::api::$titles::of(<$title_ty>::new(language, title).into());
                Self {
                    $general: $crate::api::$generals::of(general),
                    $($meta: {
                        let mut meta = $empty_meta;
                        meta.$language = $crate::api::$languages::of(language.into());
                        $crate::api::$metas::of(meta)
                    },)?
                    $($rest)*
                }
            }
        }
    };

    (language, $ty:ty
        $(, [$meta:ident, $metas:ident], [$language:ident, $languages:ident])? $(,)?
    ) => {
        impl $ty {
            /// Returns the language of the record (LOM 3.4), which is that of strings that name
            /// none.
            pub fn language(&self) -> Option<&str> {
                $(
                    let meta = $crate::api::$metas::items(&self.$meta).first()?;
                    let language = $crate::api::$languages::items(&meta.$language).first()?;
                    // An empty element is a placeholder, and names no language.
                    if !language.as_str().is_empty() {
                        return Some(language.as_str());
                    }
                )?
                None
            }
        }
    };

    (title, $ty:ty,
        [$general:ident, $generals:ident], [$title:ident, $titles:ident, $title_ty:ty] $(,)?
    ) => {
        impl $ty {
            /// Returns the best string for a reader of a language.
            ///
            /// This is `lookup` on the strings, with the record's [`language`](Self::language) as
            /// the default.
            pub fn text<'s>(&self, strings: &'s $title_ty, language: &str) -> Option<&'s str> {
                strings.lookup(language, self.language())
            }

            /// Returns the best title for a reader of a language.
            pub fn title(&self, language: &str) -> Option<&str> {
                let general = $crate::api::$generals::items(&self.$general).first()?;
                let title = $crate::api::$titles::items(&general.$title).first()?;
                self.text(title, language)
            }
        }
    };

    (with_identifier, $ty:ty, $general:tt, [$field:ident, $count:ident, $item:ty] $(,)?) => {
        impl $ty {
            /// Adds an identifier (LOM 1.1).
            #[must_use]
            pub fn with_identifier(mut self, catalog: &str, entry: &str) -> Self {
                let identifier = <$item>::new(catalog, entry);
                $crate::__record!(put, self, $general, [$field, $count], identifier);
                self
            }
        }
    };

    (with_language, $ty:ty, $general:tt, $field:tt $(,)?) => {
        impl $ty {
            /// Adds a language of the learning object (LOM 1.3).
            #[must_use]
            pub fn with_language(mut self, language: &str) -> Self {
                $crate::__record!(put, self, $general, $field, language);
                self
            }
        }
    };

    (with_description, $ty:ty, $general:tt, [$field:ident, $count:ident, $item:ty] $(,)?) => {
        impl $ty {
            /// Adds a description (LOM 1.4).
            #[must_use]
            pub fn with_description(mut self, description: impl Into<$item>) -> Self {
                let description: $item = description.into();
                $crate::__record!(put, self, $general, [$field, $count], description);
                self
            }
        }
    };

    (with_keyword, $ty:ty, $general:tt, [$field:ident, $count:ident, $item:ty] $(,)?) => {
        impl $ty {
            /// Adds a keyword (LOM 1.5).
            #[must_use]
            pub fn with_keyword(mut self, keyword: impl Into<$item>) -> Self {
                let keyword: $item = keyword.into();
                $crate::__record!(put, self, $general, [$field, $count], keyword);
                self
            }
        }
    };

    (with_contribution, $ty:ty, $life_cycle:tt, [$field:ident, $count:ident, $item:ty] $(,)?) => {
        impl $ty {
            /// Adds a contribution to the life cycle (LOM 2.3).
            #[must_use]
            pub fn with_contribution(mut self, contribution: $item) -> Self {
                $crate::__record!(put, self, $life_cycle, [$field, $count], contribution);
                self
            }
        }
    };

    (with_location, $ty:ty, $technical:tt, $format:tt, $location:tt $(,)?) => {
        impl $ty {
            /// Adds a format and a location (LOM 4.1 and 4.3).
            #[must_use]
            pub fn with_location(mut self, format: &str, location: &str) -> Self {
                $crate::__record!(put, self, $technical, $format, format);
                $crate::__record!(put, self, $technical, $location, location);
                self
            }
        }
    };

    // Puts a value into a field of a category, which is created if it is absent.
    (put, $record:ident,
        [$category:ident, $categories:ident $(, $empty:expr)?],
        [$field:ident, $count:ident],
        $value:ident
    ) => {
        let category = $crate::api::$categories::first_mut(&mut $record.$category $(, || $empty)?);
        $crate::api::$count::put(&mut category.$field, $value.into());
    };
}
