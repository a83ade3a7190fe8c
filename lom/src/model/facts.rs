//! What IEEE 1484.12 says of each element that an XSD cannot say.

use super::kind::{Aggregate, Kind, ValueKind};

/// A row for every element of the XSDs, in any order: its path, its number and its clause.
#[rustfmt::skip]
pub(super) const FACTS: &[Facts] = &[
    row("general", "1", "5.4.1"),
    row("general/identifier", "1.1", "5.4.1.1").items(10),
    row("general/identifier/catalog", "1.1.1", "5.5.1").chars(1000),
    row("general/identifier/entry", "1.1.2", "5.5.1").chars(1000),
    row("general/title", "1.2", "5.5.4").chars(1000),
    row("general/language", "1.3", "5.5.4.1").items(10).chars(100).text(ValueKind::ObjectLanguage),
    row("general/description", "1.4", "5.5.4").items(10).chars(2000),
    row("general/keyword", "1.5", "5.5.4").items(10).chars(1000),
    row("general/coverage", "1.6", "5.5.4").items(10).chars(1000),
    row("general/structure", "1.7", "5.4.1.3"),
    row("general/aggregationLevel", "1.8", "5.4.1.4"),

    row("lifeCycle", "2", "5.4.2"),
    row("lifeCycle/version", "2.1", "5.5.4").chars(50),
    row("lifeCycle/status", "2.2", "5.4.2.1"),
    row("lifeCycle/contribute", "2.3", "5.4.2.2").items(30),
    row("lifeCycle/contribute/role", "2.3.1", "5.4.2.2.1"),
    row("lifeCycle/contribute/entity", "2.3.2", "5.4.2.2.2").items(40).chars(1000)
        .text(ValueKind::VCard),
    row("lifeCycle/contribute/date", "2.3.3", "5.5.2"),

    row("metaMetadata", "3", "5.4.3").aggregate(Aggregate::MetaMetadata),
    row("metaMetadata/identifier", "3.1", "5.4.3.1").items(10),
    row("metaMetadata/identifier/catalog", "3.1.1", "5.5.1").chars(1000),
    row("metaMetadata/identifier/entry", "3.1.2", "5.5.1").chars(1000),
    row("metaMetadata/contribute", "3.2", "5.4.3.2").items(10),
    row("metaMetadata/contribute/role", "3.2.1", "5.4.3.2.1"),
    row("metaMetadata/contribute/entity", "3.2.2", "5.4.3.2.2").items(10).chars(1000)
        .text(ValueKind::VCard),
    row("metaMetadata/contribute/date", "3.2.3", "5.5.2"),
    row("metaMetadata/metadataSchema", "3.3", "5.4.3.3").items(10).chars(30)
        .text(ValueKind::MetadataSchema),
    row("metaMetadata/language", "3.4", "5.4.3.4").chars(100).text(ValueKind::MetadataLanguage),

    row("technical", "4", "5.4.4"),
    row("technical/format", "4.1", "5.4.4.1").items(40).chars(500).text(ValueKind::Format),
    row("technical/size", "4.2", "5.4.4.2").chars(30).text(ValueKind::Size),
    row("technical/location", "4.3", "5.5.1").items(10).chars(1000),
    row("technical/requirement", "4.4", "5.4.4.3").items(40),
    row("technical/requirement/orComposite", "4.4.1", "5.4.4.3.1").items(40)
        .aggregate(Aggregate::OrComposite),
    row("technical/requirement/orComposite/type", "4.4.1.1", "5.4.4.3.1.1"),
    row("technical/requirement/orComposite/name", "4.4.1.2", "5.4.4.3.1.2"),
    row("technical/requirement/orComposite/minimumVersion", "4.4.1.3", "5.5.1").chars(30),
    row("technical/requirement/orComposite/maximumVersion", "4.4.1.4", "5.5.1").chars(30),
    row("technical/installationRemarks", "4.5", "5.5.4").chars(1000),
    row("technical/otherPlatformRequirements", "4.6", "5.5.4").chars(1000),
    row("technical/duration", "4.7", "5.5.3"),

    row("educational", "5", "5.4.5").items(100),
    row("educational/interactivityType", "5.1", "5.4.5.1"),
    row("educational/learningResourceType", "5.2", "5.4.5.2").items(10),
    row("educational/interactivityLevel", "5.3", "5.4.5.3"),
    row("educational/semanticDensity", "5.4", "5.4.5.4"),
    row("educational/intendedEndUserRole", "5.5", "5.4.5.5").items(10),
    row("educational/context", "5.6", "5.4.5.6").items(10),
    row("educational/typicalAgeRange", "5.7", "5.5.4").items(5).chars(1000),
    row("educational/difficulty", "5.8", "5.4.5.7"),
    row("educational/typicalLearningTime", "5.9", "5.5.3"),
    row("educational/description", "5.10", "5.5.4").items(10).chars(1000),
    row("educational/language", "5.11", "5.5.4.1").items(10).chars(100).text(ValueKind::Language),

    row("rights", "6", "5.4.6"),
    row("rights/cost", "6.1", "5.4.6.1"),
    row("rights/copyrightAndOtherRestrictions", "6.2", "5.4.6.2"),
    row("rights/description", "6.3", "5.5.4").chars(1000),

    row("relation", "7", "5.4.7").items(100),
    row("relation/kind", "7.1", "5.4.7.1"),
    row("relation/resource", "7.2", "5.4.7.2"),
    row("relation/resource/identifier", "7.2.1", "5.4.7.2.1").items(10),
    row("relation/resource/identifier/catalog", "7.2.1.1", "5.5.1").chars(1000),
    row("relation/resource/identifier/entry", "7.2.1.2", "5.5.1").chars(1000),
    row("relation/resource/description", "7.2.2", "5.5.4").items(10).chars(1000),

    row("annotation", "8", "5.4.8").items(30),
    row("annotation/entity", "8.1", "5.4.8.1").chars(1000).text(ValueKind::VCard),
    row("annotation/date", "8.2", "5.5.2"),
    row("annotation/description", "8.3", "5.5.4").chars(1000),

    row("classification", "9", "5.4.9").items(40),
    row("classification/purpose", "9.1", "5.4.9.1"),
    row("classification/taxonPath", "9.2", "5.4.9.2").items(15),
    row("classification/taxonPath/source", "9.2.1", "5.5.4").chars(1000),
    row("classification/taxonPath/taxon", "9.2.2", "5.4.9.2.1").items(15),
    row("classification/taxonPath/taxon/id", "9.2.2.1", "5.5.1").chars(100),
    row("classification/taxonPath/taxon/entry", "9.2.2.2", "5.5.4").chars(500),
    row("classification/description", "9.3", "5.5.4").chars(2000),
    row("classification/keyword", "9.4", "5.5.4").items(40).chars(1000),

    // The parts of the data types have no numbers. A `string` has the limit of its LangString.
    row("LangString/string", "", "5.5.4").items(10),
    row("DateTime/dateTime", "", "5.5.2.1").chars(200).text(ValueKind::Date),
    row("DateTime/description", "", "5.5.4").chars(1000),
    row("Duration/duration", "", "5.5.3.1").chars(200).text(ValueKind::Duration),
    row("Duration/description", "", "5.5.4").chars(1000),
    row("Vocabulary/source", "", "5.5.5").chars(1000).text(ValueKind::Source),
    row("Vocabulary/value", "", "5.5.5.1").chars(1000).text(ValueKind::Value),
];

/// The facts of one element. Most fields become those of its `Part`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Facts {
    /// The names that lead to it from the root, or from the data type that it is part of.
    pub path: &'static str,
    pub number: &'static str,
    pub clause: &'static str,
    pub most_items: Option<u16>,
    pub most_chars: Option<u16>,
    /// Its kind, where the standard has rules for it beyond those of its data type.
    pub kind: Option<Kind>,
}

const fn row(path: &'static str, number: &'static str, clause: &'static str) -> Facts {
    Facts {
        path,
        number,
        clause,
        most_items: None,
        most_chars: None,
        kind: None,
    }
}

impl Facts {
    /// Sets the smallest permitted maximum of items, for an element that repeats.
    const fn items(mut self, most: u16) -> Self {
        self.most_items = Some(most);
        self
    }

    /// Sets the smallest permitted maximum of characters.
    const fn chars(mut self, most: u16) -> Self {
        self.most_chars = Some(most);
        self
    }

    /// Says what the element's text must be.
    const fn text(mut self, kind: ValueKind) -> Self {
        self.kind = Some(Kind::Text(kind));
        self
    }

    /// Says how the element's children must agree.
    const fn aggregate(mut self, kind: Aggregate) -> Self {
        self.kind = Some(Kind::Aggregate(kind));
        self
    }
}
