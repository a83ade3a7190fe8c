//! Builds a whole record, and looks up its strings by language.

use crate::generated::custom::{Contribute, General, Identifier, LangString, Lom, MetaMetadata};

/// Builders for the usual fields, and look-ups in a language.
///
/// ```
/// use lom::{Contribute, Lom, VCard, Verdict, vocab};
///
/// let author = Contribute::new(vocab::Role::Author, VCard::new("Example School")).on("2024-05");
/// let record = Lom::new("en", "Tide pools")
///     .with_identifier("URI", "https://example.org/tides")
///     .with_description("What lives on a rocky shore.")
///     .with_keyword("ecology")
///     .with_contribution(author)
///     .with_location("text/html", "https://example.org/tides");
///
/// assert_eq!(record.validate().verdict(), Verdict::StrictlyConforming);
/// assert_eq!(record.title("en-GB"), Some("Tide pools"));
/// ```
impl Lom {
    /// Creates a record with a title. The language is that of the title and of the record
    /// (LOM 3.4).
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

    /// Returns the language of the record (LOM 3.4), which is that of strings that name none.
    pub fn language(&self) -> Option<&str> {
        let language = self.meta_metadata.as_ref()?.language.as_ref()?.as_str();
        // An empty element is a placeholder, and names no language.
        (!language.is_empty()).then_some(language)
    }

    /// Returns the best string for a reader of a language.
    ///
    /// This is [`LangString::lookup`], with the record's [`language`](Self::language) as the
    /// default.
    pub fn text<'s>(&self, strings: &'s LangString, language: &str) -> Option<&'s str> {
        strings.lookup(language, self.language())
    }

    /// Returns the best title for a reader of a language.
    pub fn title(&self, language: &str) -> Option<&str> {
        let title = self.general.as_ref()?.title.as_ref()?;
        self.text(title, language)
    }

    /// Adds an identifier (LOM 1.1).
    #[must_use]
    pub fn with_identifier(mut self, catalog: &str, entry: &str) -> Self {
        let general = self.general.get_or_insert_default();
        general.identifier.push(Identifier::new(catalog, entry));
        self
    }

    /// Adds a language of the learning object (LOM 1.3).
    #[must_use]
    pub fn with_language(mut self, language: &str) -> Self {
        let general = self.general.get_or_insert_default();
        general.language.push(language.into());
        self
    }

    /// Adds a description (LOM 1.4).
    #[must_use]
    pub fn with_description(mut self, description: impl Into<LangString>) -> Self {
        let general = self.general.get_or_insert_default();
        general.description.push(description.into());
        self
    }

    /// Adds a keyword (LOM 1.5).
    #[must_use]
    pub fn with_keyword(mut self, keyword: impl Into<LangString>) -> Self {
        let general = self.general.get_or_insert_default();
        general.keyword.push(keyword.into());
        self
    }

    /// Adds a contribution to the life cycle (LOM 2.3).
    #[must_use]
    pub fn with_contribution(mut self, contribution: Contribute) -> Self {
        let life_cycle = self.life_cycle.get_or_insert_default();
        life_cycle.contribute.push(contribution);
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
}
