//! The vocabularies of LOMv1.0, and the comparison of tokens.

use crate::generated::custom::vocab;
use lom_runtime::xml::is_space;

/// The source of the standard's own tokens.
pub const SOURCE: &str = "LOMv1.0";

/// Defines [`Vocabulary`] from pairs of a generated enum of tokens and the XSD type that uses it.
macro_rules! define_vocabulary {
    ($($tokens:ident = $type_name:literal,)*) => {
        /// One of the lists of tokens. Each has the name of the enum that is generated for it.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Vocabulary {
            $($tokens,)*
        }

        impl Vocabulary {
            /// The vocabulary that a type of common/vocabTypes.xsd stands for.
            pub(super) fn of_type(name: &str) -> Option<Self> {
                match name {
                    $($type_name => Some(Self::$tokens),)*
                    _ => None,
                }
            }

            /// The vocabulary whose element has this Rust type. IEEE's schemas end the name with
            /// `Vocab`, and those of IMS with `Type`.
            pub(crate) fn of_rust_type(name: &str) -> Option<Self> {
                let named = |name: &str| match name {
                    $(stringify!($tokens) => Some(Self::$tokens),)*
                    _ => None,
                };
                let stem = name.strip_suffix("Vocab").or(name.strip_suffix("Type"));
                named(name).or_else(|| named(stem?))
            }

            /// The token at an index, in the order of the schema.
            pub(super) fn token(self, index: usize) -> Option<&'static str> {
                match self {
                    $(Self::$tokens => vocab::$tokens::ALL.get(index).map(vocab::$tokens::as_str),)*
                }
            }
        }
    };
}

// The compiled tables sort tokens for searching. The generated enums keep the schema's order.
// A new vocabulary must also be listed in value/vocabulary.rs and in methods/parts.rs.
define_vocabulary! {
    Structure = "structureVocab",
    AggregationLevel = "aggregationLevelVocab",
    Status = "statusVocab",
    Role = "roleVocab",
    RoleMeta = "roleMetaVocab",
    Type = "typeVocab",
    Name = "nameVocab",
    InteractivityType = "interactivityTypeVocab",
    LearningResourceType = "learningResourceTypeVocab",
    InteractivityLevel = "interactivityLevelVocab",
    SemanticDensity = "semanticDensityVocab",
    IntendedEndUserRole = "intendedEndUserRoleVocab",
    Context = "contextVocab",
    Difficulty = "difficultyVocab",
    Cost = "costVocab",
    CopyrightAndOtherRestrictions = "copyrightAndOtherRestrictionsVocab",
    Kind = "kindVocab",
    Purpose = "purposeVocab",
}

/// Whether two tokens differ at most in case, spaces, hyphens and underscores.
pub(crate) fn is_alike(left: &str, right: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars()
            .filter(|&c| !is_space(c) && c != '-' && c != '_')
            .map(|c| c.to_ascii_lowercase())
    }

    // At the start, a hyphen is a sign: `-1` is not the aggregation level `1`.
    letters(left).eq(letters(right)) && left.starts_with('-') == right.starts_with('-')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tokens_are_alike_apart_from_case_and_separators() {
        for (left, right, expected) in [
            ("very low", "Very_Low", true),
            ("ms-windows", "MS Windows", true),
            ("LOMv1.0", "lom v1.0", true),
            ("LOMv1.0", "LOMv10", false),
            ("1", "-1", false),
        ] {
            assert_eq!(is_alike(left, right), expected, "{left} and {right}");
        }
    }
}
