//! The list of LOM's vocabulary elements.

/// Calls a macro with the names of the generated types of all vocabulary elements.
///
/// The names are separated by spaces. Each is a struct in `custom`, and an enum in `custom::vocab`.
macro_rules! vocabularies {
    ($callback:ident) => {
        $callback! {
            Structure AggregationLevel Status Role RoleMeta Type Name
            InteractivityType LearningResourceType InteractivityLevel SemanticDensity
            IntendedEndUserRole Context Difficulty Cost CopyrightAndOtherRestrictions Kind Purpose
        }
    };
}

pub(crate) use vocabularies;
