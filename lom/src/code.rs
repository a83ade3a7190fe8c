//! The codes of diagnostics that go beyond a schema.
//!
//! Those of XML and of schemas are constants of [`Code`].

use lom_runtime::Code;

lom_runtime::codes! {
    // Finding the records.

    /// The file holds no record.
    NO_RECORD = "no-record",
    /// A `lom` element is in no namespace, or in one that is not a known binding's.
    UNKNOWN_BINDING = "unknown-binding",
    /// A zip cannot be read, or a location in it leads outside it.
    PACKAGE = "package",
    /// An `adlcp:location` names a file that the package lacks.
    MISSING_FILE = "missing-file",

    // Errors by IEEE 1484.12.3.

    /// A value under the source `LOMv1.0`, or under that of a checker's own vocabulary, is not one
    /// of that list's tokens.
    VOCABULARY_VALUE = "vocabulary-value",
    /// A requirement's type or name lacks the other, or does not agree with it.
    TYPE_NAME_PAIR = "type-name-pair",
    /// Metadata schemas are listed, and `LOMv1.0` is not among them.
    METADATA_SCHEMA = "metadata-schema",
    /// An extension is in a namespace that the standard reserves.
    RESERVED_NAMESPACE = "reserved-namespace",
    /// The text is no date of the calendar, or not in LOM's form.
    DATE = "date",
    /// The text is no duration in LOM's form.
    DURATION = "duration",
    /// A size holds more than digits.
    SIZE = "size",
    /// A format is neither a MIME type nor `non-digital`.
    MEDIA_TYPE = "media-type",
    /// The text is no language tag of ISO 639 and ISO 3166 codes.
    LANGUAGE = "language",
    /// An entity is not a vCard.
    VCARD = "vcard",

    // Warnings and notes on records that conform.

    /// Warning: there are more items or characters than every application must handle.
    SPM = "spm",
    /// Warning: a vCard lacks `N`, `FN` or `VERSION`.
    VCARD_INCOMPLETE = "vcard-incomplete",
    /// Warning: a vCard is of version 2.1 or 4.0.
    VCARD_VERSION = "vcard-version",
    /// Warning: a value is empty.
    EMPTY_VALUE = "empty-value",
    /// Warning: a vocabulary has no source, or one that misspells `LOMv1.0`.
    VOCABULARY_SOURCE = "vocabulary-source",
    /// Warning: the top-level type of a format is not a registered one.
    UNREGISTERED_MEDIA_TYPE = "unregistered-media-type",
    /// Warning: something conforms, but IEEE's published XSDs refuse it.
    IEEE_XSD = "ieee-xsd",
    /// Warning: a profile has the namespace of an element or attribute, but does not declare it.
    UNDECLARED_EXTENSION = "undeclared-extension",
    /// Note: the record has extension elements.
    EXTENSION_ELEMENT = "extension-element",
    /// Note: the record has extension attributes.
    EXTENSION_ATTRIBUTE = "extension-attribute",
    /// Note: the record has tokens from a source other than `LOMv1.0`.
    EXTENSION_VOCABULARY = "extension-vocabulary",
    /// Note: the record names a metadata schema besides `LOMv1.0`.
    EXTENSION_SCHEMA = "extension-schema",
    /// Note: text stands between the children of an aggregate.
    MIXED_CONTENT = "mixed-content",
    /// Note: the record looks like an upload in TW LOM.
    TW_PROFILE = "tw-profile",

    // The rules of IMS Meta-data 1.2 and of TW LOM.

    /// Warning: a value of an IMS record is not in its information model's value space.
    IMS_VALUE = "ims-value",
    /// A field that the TW upload format requires is missing or empty.
    TW_REQUIRED = "tw-required",
    /// A role is not one of TW's four.
    TW_ROLE = "tw-role",
    /// A language is not one of TW's five values.
    TW_LANGUAGE = "tw-language",
    /// A licence is not a code from 1 to 27.
    TW_LICENCE = "tw-licence",
    /// A subject is not one of TW's 19 codes.
    TW_SUBJECT = "tw-subject",
    /// A grade is not a code, an ascending range, a list of those, or `*`.
    TW_GRADE = "tw-grade",
    /// A summary is longer than 1,500 bytes of UTF-8.
    TW_SUMMARY = "tw-summary",
    /// An identifier has characters that are not half-width.
    TW_IDENTIFIER = "tw-identifier",
    /// Formats and locations do not come in pairs, or a format is no MIME type.
    TW_FORMAT = "tw-format",
    /// A file name has Chinese characters.
    TW_FILE_NAME = "tw-file-name",
    /// Warning: one element seems to hold several keywords.
    TW_KEYWORD = "tw-keyword",

    // Conversions.

    /// Warning: the target of a conversion has no place for something, so it is left out.
    NO_PLACE = "no-place",
    /// Warning: a value is faulty, and a conversion cannot repair it.
    UNMENDABLE = "unmendable",
    /// Note: a conversion changed a value, or moved it, to suit the target.
    ADAPTED = "adapted",
    /// The text is not a record in the JSON shape.
    JSON = "json",
}

/// The codes of warnings and notes, which [`Checker::allow`](crate::Checker::allow) can silence.
pub const ALLOWABLE: &[Code] = &[
    SPM,
    VCARD_INCOMPLETE,
    VCARD_VERSION,
    EMPTY_VALUE,
    VOCABULARY_SOURCE,
    UNREGISTERED_MEDIA_TYPE,
    IEEE_XSD,
    UNDECLARED_EXTENSION,
    EXTENSION_ELEMENT,
    EXTENSION_ATTRIBUTE,
    EXTENSION_VOCABULARY,
    EXTENSION_SCHEMA,
    MIXED_CONTENT,
    TW_PROFILE,
    IMS_VALUE,
    TW_KEYWORD,
    NO_PLACE,
    UNMENDABLE,
    ADAPTED,
];
