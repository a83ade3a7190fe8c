//! The data model of IEEE 1484.12.1: each element's number, clause and smallest permitted maximums.
//!
//! ```
//! let status = lom::model::at("/lom/lifeCycle/status").unwrap();
//! assert_eq!((status.number, status.clause), ("2.2", "5.4.2.1"));
//! assert_eq!(status.tokens().collect::<Vec<_>>(), ["draft", "final", "revised", "unavailable"]);
//! ```

use crate::vocab;

/// What the text of an element must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Leaf {
    Any,
    /// One `string` of a LangString.
    String,
    Language,
    /// A language, or `none`.
    ObjectLanguage,
    /// The language of the metadata, whose own clause forbids `none`.
    MetadataLanguage,
    VCard,
    MetadataSchema,
    Format,
    Size,
    Date,
    Duration,
    Source,
    Value,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Kind {
    /// Its children, in the order of the schema's particles.
    Aggregate(&'static [Part]),
    LangString,
    DateTime,
    Duration,
    /// Gives each token by its index.
    Vocabulary(fn(usize) -> Option<&'static str>),
    Text(Leaf),
}

/// One element of the data model.
#[derive(Debug)]
#[non_exhaustive]
pub struct Part {
    /// Its XML name.
    pub name: &'static str,
    /// Its number, such as `2.3.1`. It is empty for the root, and for the parts of a data type.
    pub number: &'static str,
    /// The clause of IEEE 1484.12.3 that defines it.
    pub clause: &'static str,
    /// How many of it every application must handle in one parent, if it may repeat.
    pub most_items: Option<u16>,
    /// How many characters of its text every application must handle.
    pub most_chars: Option<u16>,
    pub(crate) kind: Kind,
}

const fn part(name: &'static str, number: &'static str, clause: &'static str, kind: Kind) -> Part {
    Part {
        name,
        number,
        clause,
        most_items: None,
        most_chars: None,
        kind,
    }
}

const fn aggregate(
    name: &'static str,
    number: &'static str,
    clause: &'static str,
    children: &'static [Part],
) -> Part {
    part(name, number, clause, Kind::Aggregate(children))
}

const fn text(
    name: &'static str,
    number: &'static str,
    clause: &'static str,
    leaf: Leaf,
    chars: u16,
) -> Part {
    Part {
        most_chars: Some(chars),
        ..part(name, number, clause, Kind::Text(leaf))
    }
}

const fn string(name: &'static str, number: &'static str, chars: u16) -> Part {
    text(name, number, "5.5.1", Leaf::Any, chars)
}

const fn lang_string(name: &'static str, number: &'static str, chars: u16) -> Part {
    Part {
        most_chars: Some(chars),
        ..part(name, number, "5.5.4", Kind::LangString)
    }
}

const fn date(number: &'static str) -> Part {
    part("date", number, "5.5.2", Kind::DateTime)
}

macro_rules! vocabulary {
    ($name:literal, $number:literal, $clause:literal, $tokens:ident) => {
        part(
            $name,
            $number,
            $clause,
            Kind::Vocabulary(|index| vocab::$tokens::ALL.get(index).map(vocab::$tokens::as_str)),
        )
    };
}

macro_rules! identifier {
    ($number:literal, $clause:literal) => {
        aggregate(
            "identifier",
            $number,
            $clause,
            &[
                string("catalog", concat!($number, ".1"), 1000),
                string("entry", concat!($number, ".2"), 1000),
            ],
        )
        .times(10)
    };
}

const GENERAL: &[Part] = &[
    identifier!("1.1", "5.4.1.1"),
    lang_string("title", "1.2", 1000),
    text("language", "1.3", "5.5.4.1", Leaf::ObjectLanguage, 100).times(10),
    lang_string("description", "1.4", 2000).times(10),
    lang_string("keyword", "1.5", 1000).times(10),
    lang_string("coverage", "1.6", 1000).times(10),
    vocabulary!("structure", "1.7", "5.4.1.3", Structure),
    vocabulary!("aggregationLevel", "1.8", "5.4.1.4", AggregationLevel),
];

const LIFE_CYCLE: &[Part] = &[
    lang_string("version", "2.1", 50),
    vocabulary!("status", "2.2", "5.4.2.1", Status),
    aggregate(
        "contribute",
        "2.3",
        "5.4.2.2",
        &[
            vocabulary!("role", "2.3.1", "5.4.2.2.1", Role),
            text("entity", "2.3.2", "5.4.2.2.2", Leaf::VCard, 1000).times(40),
            date("2.3.3"),
        ],
    )
    .times(30),
];

const META_METADATA: &[Part] = &[
    identifier!("3.1", "5.4.3.1"),
    aggregate(
        "contribute",
        "3.2",
        "5.4.3.2",
        &[
            vocabulary!("role", "3.2.1", "5.4.3.2.1", RoleMeta),
            text("entity", "3.2.2", "5.4.3.2.2", Leaf::VCard, 1000).times(10),
            date("3.2.3"),
        ],
    )
    .times(10),
    text("metadataSchema", "3.3", "5.4.3.3", Leaf::MetadataSchema, 30).times(10),
    text("language", "3.4", "5.4.3.4", Leaf::MetadataLanguage, 100),
];

const OR_COMPOSITE: &[Part] = &[
    vocabulary!("type", "4.4.1.1", "5.4.4.3.1.1", Type),
    vocabulary!("name", "4.4.1.2", "5.4.4.3.1.2", Name),
    string("minimumVersion", "4.4.1.3", 30),
    string("maximumVersion", "4.4.1.4", 30),
];

const TECHNICAL: &[Part] = &[
    text("format", "4.1", "5.4.4.1", Leaf::Format, 500).times(40),
    text("size", "4.2", "5.4.4.2", Leaf::Size, 30),
    string("location", "4.3", 1000).times(10),
    aggregate(
        "requirement",
        "4.4",
        "5.4.4.3",
        &[aggregate("orComposite", "4.4.1", "5.4.4.3.1", OR_COMPOSITE).times(40)],
    )
    .times(40),
    lang_string("installationRemarks", "4.5", 1000),
    lang_string("otherPlatformRequirements", "4.6", 1000),
    part("duration", "4.7", "5.5.3", Kind::Duration),
];

const EDUCATIONAL: &[Part] = &[
    vocabulary!("interactivityType", "5.1", "5.4.5.1", InteractivityType),
    vocabulary!(
        "learningResourceType",
        "5.2",
        "5.4.5.2",
        LearningResourceType
    )
    .times(10),
    vocabulary!("interactivityLevel", "5.3", "5.4.5.3", InteractivityLevel),
    vocabulary!("semanticDensity", "5.4", "5.4.5.4", SemanticDensity),
    vocabulary!("intendedEndUserRole", "5.5", "5.4.5.5", IntendedEndUserRole).times(10),
    vocabulary!("context", "5.6", "5.4.5.6", Context).times(10),
    lang_string("typicalAgeRange", "5.7", 1000).times(5),
    vocabulary!("difficulty", "5.8", "5.4.5.7", Difficulty),
    part("typicalLearningTime", "5.9", "5.5.3", Kind::Duration),
    lang_string("description", "5.10", 1000).times(10),
    text("language", "5.11", "5.5.4.1", Leaf::Language, 100).times(10),
];

const RIGHTS: &[Part] = &[
    vocabulary!("cost", "6.1", "5.4.6.1", Cost),
    vocabulary!(
        "copyrightAndOtherRestrictions",
        "6.2",
        "5.4.6.2",
        CopyrightAndOtherRestrictions
    ),
    lang_string("description", "6.3", 1000),
];

const RELATION: &[Part] = &[
    vocabulary!("kind", "7.1", "5.4.7.1", Kind),
    aggregate(
        "resource",
        "7.2",
        "5.4.7.2",
        &[
            identifier!("7.2.1", "5.4.7.2.1"),
            lang_string("description", "7.2.2", 1000).times(10),
        ],
    ),
];

const ANNOTATION: &[Part] = &[
    text("entity", "8.1", "5.4.8.1", Leaf::VCard, 1000),
    date("8.2"),
    lang_string("description", "8.3", 1000),
];

const CLASSIFICATION: &[Part] = &[
    vocabulary!("purpose", "9.1", "5.4.9.1", Purpose),
    aggregate(
        "taxonPath",
        "9.2",
        "5.4.9.2",
        &[
            lang_string("source", "9.2.1", 1000),
            aggregate(
                "taxon",
                "9.2.2",
                "5.4.9.2.1",
                &[
                    string("id", "9.2.2.1", 100),
                    lang_string("entry", "9.2.2.2", 500),
                ],
            )
            .times(15),
        ],
    )
    .times(15),
    lang_string("description", "9.3", 2000),
    lang_string("keyword", "9.4", 1000).times(40),
];

/// The `lom` element.
pub static ROOT: Part = aggregate(
    "lom",
    "",
    "5.4",
    &[
        aggregate("general", "1", "5.4.1", GENERAL),
        aggregate("lifeCycle", "2", "5.4.2", LIFE_CYCLE),
        aggregate("metaMetadata", "3", "5.4.3", META_METADATA),
        aggregate("technical", "4", "5.4.4", TECHNICAL),
        aggregate("educational", "5", "5.4.5", EDUCATIONAL).times(100),
        aggregate("rights", "6", "5.4.6", RIGHTS),
        aggregate("relation", "7", "5.4.7", RELATION).times(100),
        aggregate("annotation", "8", "5.4.8", ANNOTATION).times(30),
        aggregate("classification", "9", "5.4.9", CLASSIFICATION).times(40),
    ],
);

static STRINGS: [Part; 1] = [part("string", "", "5.5.4", Kind::Text(Leaf::String)).times(10)];
static DATE_TIME: [Part; 2] = [
    text("dateTime", "", "5.5.2.1", Leaf::Date, 200),
    lang_string("description", "", 1000),
];
static DURATION: [Part; 2] = [
    text("duration", "", "5.5.3.1", Leaf::Duration, 200),
    lang_string("description", "", 1000),
];
static PAIR: [Part; 2] = [
    text("source", "", "5.5.5", Leaf::Source, 1000),
    text("value", "", "5.5.5.1", Leaf::Value, 1000),
];

/// The source of the standard's own tokens.
pub const SOURCE: &str = "LOMv1.0";

impl Part {
    const fn times(self, most: u16) -> Self {
        Self {
            most_items: Some(most),
            ..self
        }
    }

    /// The elements that it may hold.
    #[inline]
    pub fn children(&self) -> &'static [Part] {
        match self.kind {
            Kind::Aggregate(children) => children,
            Kind::LangString => &STRINGS,
            Kind::DateTime => &DATE_TIME,
            Kind::Duration => &DURATION,
            Kind::Vocabulary(_) => &PAIR,
            Kind::Text(_) => &[],
        }
    }

    /// The child with this name, whatever its case.
    pub fn child(&self, name: &str) -> Option<&'static Part> {
        self.children()
            .iter()
            .find(|child| child.name.eq_ignore_ascii_case(name))
    }

    /// Its LOMv1.0 tokens, if it is a vocabulary.
    pub fn tokens(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        let kind = self.kind;
        (0..).map_while(move |index| {
            if let Kind::Vocabulary(token) = kind {
                token(index)
            } else {
                None
            }
        })
    }

    /// The token that some text is, but for its case, spaces, hyphens and underscores.
    pub fn token_like(&self, text: &str) -> Option<&'static str> {
        self.tokens()
            .find(|token| crate::value::is_alike(token, text))
    }

    pub(crate) fn find(&'static self, is_wanted: &dyn Fn(&Part) -> bool) -> Option<&'static Part> {
        if is_wanted(self) {
            Some(self)
        } else {
            self.children()
                .iter()
                .find_map(|child| child.find(is_wanted))
        }
    }
}

/// The element with a number, such as `2.3.1`.
pub fn numbered(number: &str) -> Option<&'static Part> {
    ROOT.find(&|part| part.number == number)
}

/// The element at a path, such as `/lom/general/title`.
pub fn at(path: &str) -> Option<&'static Part> {
    path.strip_prefix("/lom")?
        .split('/')
        .skip(1)
        .try_fold(&ROOT, |part, name| part.child(name))
}
