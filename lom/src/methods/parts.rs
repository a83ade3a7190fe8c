//! Gives the parts of a record the methods that `api` defines.

use crate::api;
use crate::generated::custom::{
    self, Contribute, ContributeMeta, DateTime, Duration, Identifier, LangString, LocalizedString,
    Role, RoleMeta, vocab,
};

api::strings!(
    new_string,
    LocalizedString,
    [value, One],
    [language, Optional],
    { ..Self::default() }
);
api::strings!(new, LangString, [string, Many, LocalizedString], {
    ..Self::default()
});
api::strings!(from_text, LangString, [string, Many], { ..Self::default() });
api::strings!(
    lookup,
    LangString,
    [string, Many],
    [value, One],
    [language, Optional]
);

api::identifier!(new, Identifier, [catalog, Optional], [entry, Optional], {
    ..Self::default()
});

api::date!(new Timestamp, DateTime, [date_time, Optional], { ..Self::default() });
api::date!(parse Timestamp, DateTime, [date_time, Optional]);
api::date!(new Period, Duration, [duration, Optional], { ..Self::default() });
api::date!(parse Period, Duration, [duration, Optional]);

/// Adds the methods to a contribution element, whose roles are of the type `$role`.
macro_rules! contribution {
    ($element:ty, $role:ty) => {
        api::contribution!(new, $element, [role, Optional, $role], [entity, Many], {
            ..Self::default()
        });
        api::contribution!(on, $element, [date, Optional, DateTime]);
        api::contribution!(vcards, $element, [entity, Many]);
    };
}

contribution!(Contribute, Role);
contribution!(ContributeMeta, RoleMeta);

/// Adds the methods to each vocabulary element. The enum of its tokens has the same name, in
/// `vocab`.
macro_rules! vocabulary {
    ($($name:ident = $path:literal,)*) => {$(
        api::vocabulary!(new, custom::$name, [source, Optional], [value, Optional], {
            ..Self::default()
        });
        api::vocabulary!(token, custom::$name, [value, Optional, vocab::$name]);
        api::vocabulary!(
            from_token,
            custom::$name,
            $path,
            [source, Optional, vocab::Source],
            [value, Optional, vocab::$name],
            { ..Self::default() }
        );
    )*};
}

vocabulary! {
    Structure = "/lom/general/structure",
    AggregationLevel = "/lom/general/aggregationLevel",
    Status = "/lom/lifeCycle/status",
    Role = "/lom/lifeCycle/contribute/role",
    RoleMeta = "/lom/metaMetadata/contribute/role",
    Type = "/lom/technical/requirement/orComposite/type",
    Name = "/lom/technical/requirement/orComposite/name",
    InteractivityType = "/lom/educational/interactivityType",
    LearningResourceType = "/lom/educational/learningResourceType",
    InteractivityLevel = "/lom/educational/interactivityLevel",
    SemanticDensity = "/lom/educational/semanticDensity",
    IntendedEndUserRole = "/lom/educational/intendedEndUserRole",
    Context = "/lom/educational/context",
    Difficulty = "/lom/educational/difficulty",
    Cost = "/lom/rights/cost",
    CopyrightAndOtherRestrictions = "/lom/rights/copyrightAndOtherRestrictions",
    Kind = "/lom/relation/kind",
    Purpose = "/lom/classification/purpose",
}
