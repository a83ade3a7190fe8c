//! Short constructors and look-ups on the generated types.

use crate::value::language::comparable;
use crate::*;

impl LocalizedString {
    /// Text in a language.
    pub fn new(language: &str, text: impl Into<String>) -> Self {
        Self {
            language: Some(language.into()),
            ..Self::from(text.into())
        }
    }
}

impl From<LocalizedString> for LangString {
    fn from(string: LocalizedString) -> Self {
        Self {
            string: vec![string],
            ..Self::default()
        }
    }
}

/// One string, in the language of the record.
impl From<&str> for LangString {
    fn from(text: &str) -> Self {
        LocalizedString::from(text).into()
    }
}

impl LangString {
    /// One string in a language.
    pub fn new(language: &str, text: impl Into<String>) -> Self {
        LocalizedString::new(language, text).into()
    }

    /// Adds a translation.
    #[must_use]
    pub fn with(mut self, language: &str, text: impl Into<String>) -> Self {
        self.string.push(LocalizedString::new(language, text));
        self
    }

    /// The first string, whatever its language.
    pub fn first(&self) -> Option<&str> {
        self.string.first().map(|string| string.as_str())
    }

    /// The string in a language. `zh-TW` falls back to `zh`, and then to any `zh-…`. Case does not count, and
    /// `fr`, `fre` and `fra` are one language.
    ///
    /// ```
    /// let title = lom::LangString::new("en", "Tides").with("zh", "潮汐");
    /// assert_eq!(title.get("zh-TW"), Some("潮汐"));
    /// assert_eq!(title.get("fr"), None);
    /// ```
    pub fn get(&self, language: &str) -> Option<&str> {
        self.in_language(language, None)
    }

    /// Like [`get`](Self::get), where strings with no language are in `default`. It falls back to that language,
    /// then to a string with no language, and then to the first. [`Lom::text`] gives it the record's default.
    pub fn lookup(&self, language: &str, default: Option<&str>) -> Option<&str> {
        let untagged = || {
            self.string
                .iter()
                .find(|string| string.language.is_none())
                .map(|string| string.as_str())
        };
        let in_default = || self.in_language(default?, default);
        self.in_language(language, default)
            .or_else(in_default)
            .or_else(untagged)
            .or_else(|| self.first())
    }

    fn in_language(&self, language: &str, default: Option<&str>) -> Option<&str> {
        let wanted = comparable(language);
        let tagged = self.string.iter().filter_map(|string| {
            Some((
                comparable(string.language.as_deref().or(default)?),
                string.as_str(),
            ))
        });
        let rank = |tag: &str| {
            let shared = tag
                .split('-')
                .zip(wanted.split('-'))
                .take_while(|(a, b)| a == b)
                .count();
            // Private tags have only their prefix in common.
            let needed = if matches!(tag.as_bytes(), [b'x' | b'i', b'-', ..]) {
                2
            } else {
                1
            };
            (shared >= needed).then(|| (std::cmp::Reverse(shared), tag.split('-').count() > shared))
        };
        tagged
            .filter_map(|(tag, text)| Some((rank(&tag)?, text)))
            .min_by_key(|(rank, _)| *rank)
            .map(|(_, text)| text)
    }
}

impl Identifier {
    /// An entry of a catalogue, such as `("ISBN", "9780000000002")`.
    pub fn new(catalog: &str, entry: &str) -> Self {
        Self {
            catalog: Some(catalog.into()),
            entry: Some(entry.into()),
            ..Self::default()
        }
    }
}

macro_rules! timed {
    ($($element:ident.$field:ident: $value:ident,)*) => {$(
        impl $element {
            /// One with this text, which is checked when the record is judged or written.
            pub fn new(text: &str) -> Self {
                Self { $field: Some(text.into()), ..Self::default() }
            }

            /// The value, parsed. It is `Ok(None)` if there is none, or it is empty.
            pub fn parse(&self) -> Result<Option<$value>, ParseError> {
                self.$field.as_ref().filter(|text| !text.trim().is_empty()).map(|text| text.parse()).transpose()
            }
        }

        impl From<$value> for $element {
            fn from(value: $value) -> Self {
                Self::new(value.as_str())
            }
        }
    )*};
}

timed! {
    DateTime.date_time: Timestamp,
    Duration.duration: Period,
}

macro_rules! contributions {
    ($($element:ident: $role:ident,)*) => {$(
        impl $element {
            /// One entity in a role.
            pub fn new(role: impl Into<$role>, entity: VCard) -> Self {
                Self { role: Some(role.into()), entity: vec![entity.into()], ..Self::default() }
            }

            /// Sets the date.
            #[must_use]
            pub fn on(self, date: &str) -> Self {
                Self { date: Some(DateTime::new(date)), ..self }
            }

            /// The entities that [`VCard::lenient`] can read.
            pub fn vcards(&self) -> impl Iterator<Item = VCard> {
                self.entity.iter().filter_map(|entity| VCard::lenient(entity))
            }
        }
    )*};
}

contributions! {
    Contribute: Role,
    ContributeMeta: RoleMeta,
}

/// Calls a macro with the name of each vocabulary element.
macro_rules! vocabularies {
    ($each:ident) => {
        $each!(Structure AggregationLevel Status Role RoleMeta Type Name InteractivityType LearningResourceType InteractivityLevel);
        $each!(SemanticDensity IntendedEndUserRole Context Difficulty Cost CopyrightAndOtherRestrictions Kind Purpose);
    };
}
pub(crate) use vocabularies;

macro_rules! constructors {
    ($($name:ident)*) => {$(
        impl $name {
            /// A token from any source.
            pub fn new(source: &str, value: &str) -> Self {
                Self { source: Some(source.into()), value: Some(value.into()), ..Self::default() }
            }

            /// The token, whatever its source.
            pub fn token(&self) -> Option<&vocab::$name> {
                self.value.as_deref()
            }
        }

        /// With the source `LOMv1.0`, unless the token is `Other`.
        impl From<vocab::$name> for $name {
            fn from(token: vocab::$name) -> Self {
                let source = (!matches!(token, vocab::$name::Other(_))).then(|| vocab::Source::LomV1.into());
                Self { source, value: Some(token.into()), ..Self::default() }
            }
        }
    )*};
}

vocabularies!(constructors);

/// Builders for the usual fields, and look-ups in a language.
///
/// ```
/// use lom::{Contribute, Lom, VCard, Verdict, vocab};
///
/// let record = Lom::new("en", "Tide pools")
///     .with_identifier("URI", "https://example.org/tides")
///     .with_description("What lives on a rocky shore.")
///     .with_keyword("ecology")
///     .with_contribution(Contribute::new(vocab::Role::Author, VCard::new("Example School")).on("2024-05"))
///     .with_location("text/html", "https://example.org/tides");
/// assert_eq!(record.validate().verdict(), Verdict::StrictlyConforming);
/// assert_eq!(record.title("en-GB"), Some("Tide pools"));
/// ```
impl Lom {
    /// A record with a title. The language is that of the title and of the record (LOM 3.4).
    pub fn new(language: &str, title: &str) -> Self {
        let general = General {
            title: Some(LangString::new(language, title)),
            ..General::default()
        };
        let meta_metadata = MetaMetadata {
            language: Some(language.into()),
            ..MetaMetadata::default()
        };
        Self {
            general: Some(general),
            meta_metadata: Some(meta_metadata),
            ..Self::default()
        }
    }

    /// The language of strings that name none (LOM 3.4).
    pub fn language(&self) -> Option<&str> {
        self.meta_metadata
            .as_ref()?
            .language
            .as_ref()
            .map(|language| language.as_str())
            .filter(|language| !language.is_empty())
    }

    /// The best string for a reader of a language, by [`LangString::lookup`] with this record's default.
    pub fn text<'s>(&self, strings: &'s LangString, language: &str) -> Option<&'s str> {
        strings.lookup(language, self.language())
    }

    /// The best title for a reader of a language.
    pub fn title(&self, language: &str) -> Option<&str> {
        self.text(self.general.as_ref()?.title.as_ref()?, language)
    }

    fn with_general(mut self, edit: impl FnOnce(&mut General)) -> Self {
        edit(self.general.get_or_insert_default());
        self
    }

    /// Adds an identifier (LOM 1.1).
    #[must_use]
    pub fn with_identifier(self, catalog: &str, entry: &str) -> Self {
        self.with_general(|general| general.identifier.push(Identifier::new(catalog, entry)))
    }

    /// Adds a language of the learning object (LOM 1.3).
    #[must_use]
    pub fn with_language(self, language: &str) -> Self {
        self.with_general(|general| general.language.push(language.into()))
    }

    /// Adds a description (LOM 1.4).
    #[must_use]
    pub fn with_description(self, description: impl Into<LangString>) -> Self {
        self.with_general(|general| general.description.push(description.into()))
    }

    /// Adds a keyword (LOM 1.5).
    #[must_use]
    pub fn with_keyword(self, keyword: impl Into<LangString>) -> Self {
        self.with_general(|general| general.keyword.push(keyword.into()))
    }

    /// Adds a contribution to the life cycle (LOM 2.3).
    #[must_use]
    pub fn with_contribution(mut self, contribution: Contribute) -> Self {
        self.life_cycle
            .get_or_insert_default()
            .contribute
            .push(contribution);
        self
    }

    /// Adds a format and a location (LOM 4.1 and 4.3).
    #[must_use]
    pub fn with_location(mut self, format: &str, location: &str) -> Self {
        let technical = self.technical.get_or_insert_default();
        technical.format.push(format.into());
        technical.location.push(location.into());
        self
    }

    /// Judges this value by the whole standard. The diagnostics have paths, but no lines.
    pub fn validate(&self) -> Judgement {
        Checker::new().validate_value(self)
    }

    /// Reads the first record of a document, however faulty, by [`Checker::read_lenient`].
    pub fn from_xml_lenient(xml: impl AsRef<[u8]>) -> Result<Lenient, Report> {
        Checker::new().read_lenient(xml)
    }
}
