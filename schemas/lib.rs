//! XML Schemas for Learning Object Metadata, written from IEEE 1484.12.3 and embedded as text.
//!
//! A composite schema picks one component of each of three kinds: [`Vocab`], [`Unique`] and
//! [`Extend`].
//!
//! ```
//! use lom_schemas::{Composite, Extend, Unique, Vocab};
//!
//! let composite = Composite {
//!     vocab: Vocab::Loose,
//!     unique: Unique::Strict,
//!     extend: Extend::Custom,
//! };
//! assert!(composite.text().contains("vocab/loose.xsd"));
//! assert!(lom_schemas::file("vocab/loose.xsd").is_some());
//! ```

/// The namespace of LOM's elements.
pub const NAMESPACE: &str = "http://ltsc.ieee.org/xsd/LOM";

/// Defines [`FILES`] from the paths of the files beside this one.
macro_rules! files {
    ($($path:literal)*) => {
        /// Every schema file: its path, and its text.
        pub const FILES: &[(&str, &str)] = &[$(($path, include_str!($path))),*];
    };
}

files! {
    "lom.xsd" "lomStrict.xsd" "lomLoose.xsd" "lomCustom.xsd"
    "common/anyElement.xsd" "common/dataTypes.xsd" "common/elementNames.xsd"
    "common/elementTypes.xsd" "common/rootElement.xsd" "common/vocabTypes.xsd"
    "common/vocabValues.xsd"
    "vocab/strict.xsd" "vocab/loose.xsd" "vocab/custom.xsd" "vocab/open.xsd"
    "unique/strict.xsd" "unique/loose.xsd"
    "extend/strict.xsd" "extend/custom.xsd"
}

/// The schemas of the other bindings that the `lom` crate converts: each file's name and text.
pub const BINDINGS: &[(&str, &str)] = &[
    ("imsmd.xsd", include_str!("bindings/imsmd.xsd")),
    ("tw.xsd", include_str!("bindings/tw.xsd")),
    ("dc.xsd", include_str!("bindings/dc.xsd")),
    ("dcElements.xsd", include_str!("bindings/dcElements.xsd")),
];

/// The folders of [`FILES`] that a composite is put together from.
const COMPONENT_FOLDERS: [&str; 4] = ["common/", "vocab/", "unique/", "extend/"];

/// Returns the text of one of the [`FILES`].
pub fn file(path: &str) -> Option<&'static str> {
    FILES
        .iter()
        .find(|(known, _)| *known == path)
        .map(|(_, text)| *text)
}

/// Returns the path and text of each file of a profile to start from.
///
/// These are the components, a vocabulary file, an extension file, `profile.xsd`, which joins them,
/// and an example record.
pub fn starter() -> impl Iterator<Item = (&'static str, &'static str)> {
    let profile = [
        ("profile.xsd", include_str!("starter/profile.xsd")),
        ("vocabularies.xsd", include_str!("starter/vocabularies.xsd")),
        ("extensions.xsd", include_str!("starter/extensions.xsd")),
        ("example.xml", include_str!("starter/example.xml")),
    ];
    let components = FILES.iter().copied().filter(|(path, _)| {
        COMPONENT_FOLDERS
            .iter()
            .any(|folder| path.starts_with(folder))
    });
    profile.into_iter().chain(components)
}

/// Defines the enum of the choices for one kind of component, each with the stem of its file.
macro_rules! component {
    (
        $(#[$doc:meta])*
        $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $text:literal,)* }
    ) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $name {
            /// Every choice.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Returns the stem of the component's file name.
            pub const fn as_str(self) -> &'static str {
                match self { $(Self::$variant => $text,)* }
            }
        }
    };
}

component! {
    /// Which tokens a vocabulary may hold.
    Vocab {
        /// Those of LOMv1.0.
        Strict = "strict",
        /// Any text.
        Loose = "loose",
        /// Those of LOMv1.0 and of the `LOM/custom` namespace, which takes any token until a
        /// schema supplies it.
        Custom = "custom",
    }
}

component! {
    /// Whether an element that the standard allows once may repeat.
    Unique {
        /// It may not.
        Strict = "strict",
        /// It may.
        Loose = "loose",
    }
}

component! {
    /// Whether elements and attributes of other namespaces are allowed.
    Extend {
        /// They are not.
        Strict = "strict",
        /// They are.
        Custom = "custom",
    }
}

/// One of the 12 combinations of components.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Composite {
    /// The `vocab/` component.
    pub vocab: Vocab,
    /// The `unique/` component.
    pub unique: Unique,
    /// The `extend/` component.
    pub extend: Extend,
}

impl Composite {
    /// The components of lomStrict.xsd: LOMv1.0 tokens only, and no extensions.
    pub const STRICT: Self = Self {
        vocab: Vocab::Strict,
        unique: Unique::Strict,
        extend: Extend::Strict,
    };
    /// The components of lomLoose.xsd: any tokens, any repetition, and extensions.
    pub const LOOSE: Self = Self {
        vocab: Vocab::Loose,
        unique: Unique::Loose,
        extend: Extend::Custom,
    };
    /// The components of lomCustom.xsd: a community's own tokens, and extensions.
    pub const CUSTOM: Self = Self {
        vocab: Vocab::Custom,
        unique: Unique::Strict,
        extend: Extend::Custom,
    };

    /// Returns the composite called `strict`, `loose` or `custom`.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "strict" => Some(Self::STRICT),
            "loose" => Some(Self::LOOSE),
            "custom" => Some(Self::CUSTOM),
            _ => None,
        }
    }

    /// Returns lom.xsd with these components. Its locations are relative to the top of [`FILES`].
    pub fn text(self) -> String {
        let choices = [
            ("vocab", self.vocab.as_str()),
            ("unique", self.unique.as_str()),
            ("extend", self.extend.as_str()),
        ];

        // lom.xsd imports the strict component of each kind, so only those locations change.
        let mut text = include_str!("lom.xsd").to_owned();
        for (folder, choice) in choices {
            let strict = format!("\"{folder}/strict.xsd\"");
            let chosen = format!("\"{folder}/{choice}.xsd\"");
            text = text.replace(&strict, &chosen);
        }
        text
    }
}
