//! All that the runtime knows of LOM.
//!
//! The rest of this crate works for any schema. Each fact here would belong in the `lom` crate, but
//! released behaviour keeps it in this one, for the reason that its comment gives.

/// The namespace of LOM records (IEEE 1484.12.3).
const NAMESPACE: &str = "http://ltsc.ieee.org/xsd/LOM";

/// Whether this is LOM's namespace, or one of those that Common Cartridge and APIP give its
/// elements.
///
/// The generated `from_xml` of a profile calls only this crate, so it needs this and
/// [`may_be_empty`] here.
pub(crate) fn is_lom(namespace: &str) -> bool {
    namespace
        .strip_prefix("http://ltsc.ieee.org/xsd/")
        .is_some_and(|path| path.split('/').any(|segment| segment == "LOM"))
}

/// Whether a conforming record may leave the text of an element, or else its attribute, empty,
/// although the type that LOM's schemas give it has no empty value.
pub(crate) fn may_be_empty(element: &str, attribute: Option<&str>) -> bool {
    matches!(
        (element, attribute),
        ("dateTime" | "duration" | "language", None) | ("string", Some("language"))
    )
}

/// The namespaces that §5.2 reserves.
///
/// The derives refuse them in a string literal, but only the runtime sees the value of a constant.
pub(crate) const RESERVED_NAMESPACES: &[&str] = &[
    NAMESPACE,
    "http://ltsc.ieee.org/xsd/LOM/custom",
    "http://ltsc.ieee.org/xsd/LOM/unique",
    "http://ltsc.ieee.org/xsd/LOM/vocab",
    "http://ltsc.ieee.org/xsd/LOM/extend",
];

/// The source of the standard's own tokens. It is here for the same reason as the namespaces.
pub(crate) const SOURCE: &str = "LOMv1.0";

/// Returns the file in which a namespace's schema is usually found, if that is known.
///
/// A derived type's `xsd()` takes no argument, so nothing else can tell it where LOM's schema is.
pub(crate) fn schema_file(namespace: &str) -> Option<&'static str> {
    (namespace == NAMESPACE).then_some(SCHEMA_FILE)
}

/// The composite schema from which the types of the `lom` crate are generated.
pub(crate) const SCHEMA_FILE: &str = "lomCustom.xsd";

/// Returns the path and text of each file that a namespace's schema needs, if they are known.
///
/// `lom::Xsd` is this crate's type, so only this crate can hand it the files.
#[cfg(feature = "lom-schemas")]
pub(crate) fn schema_files(namespace: &str) -> Option<Vec<(&'static str, &'static str)>> {
    const COMPONENTS: &[&str] = &[
        SCHEMA_FILE,
        "extend/custom.xsd",
        "unique/strict.xsd",
        "vocab/custom.xsd",
        "vocab/open.xsd",
    ];
    let files = lom_schemas::FILES.iter().copied();
    let needed = files.filter(|(path, _)| path.starts_with("common/") || COMPONENTS.contains(path));
    (namespace == NAMESPACE).then(|| needed.collect())
}

/// Without the feature `lom-schemas`, no files are known.
#[cfg(not(feature = "lom-schemas"))]
pub(crate) fn schema_files(_namespace: &str) -> Option<Vec<(&'static str, &'static str)>> {
    None
}

/// Makes a struct a vocabulary element, if its two children have the names that LOM gives them.
///
/// Generated code calls this for every struct whose children are two pieces of text, and passes
/// each field with its XML name. Users have stored that code, so the choice must be made here.
#[doc(hidden)]
#[macro_export]
macro_rules! pair {
    ($ty:ty, $source:ident, "source", $value:ident, "value", open $(,)?) => {
        $crate::vocabulary_element!($ty, $source, $value, open);
    };
    ($ty:ty, $source:ident, "source", $value:ident, "value" $(,)?) => {
        $crate::vocabulary_element!($ty, $source, $value);
    };
    ($($other:tt)*) => {};
}
