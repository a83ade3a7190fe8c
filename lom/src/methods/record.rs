//! The methods of a whole record, and its conversions.

use crate::api;
use crate::binding::profile::composite_to_general;
use crate::checker::Checker;
use crate::generated::custom::{
    Contribute, General, Identifier, LangString, LifeCycle, Lom, MetaMetadata, Technical,
};
use crate::generated::{loose, strict};
use crate::repair::Lenient;
use crate::verdict::Judgement;
use lom_runtime::Report;

api::record!(
    new,
    Lom,
    [general, Optional, General::default()],
    [title, Optional, LangString],
    [meta_metadata, Optional, MetaMetadata::default()],
    [language, Optional],
    { ..Self::default() }
);
api::record!(
    language,
    Lom,
    [meta_metadata, Optional],
    [language, Optional]
);
api::record!(
    title,
    Lom,
    [general, Optional],
    [title, Optional, LangString]
);
api::record!(
    with_identifier,
    Lom,
    [general, Optional, General::default()],
    [identifier, Many, Identifier]
);
api::record!(
    with_language,
    Lom,
    [general, Optional, General::default()],
    [language, Many]
);
api::record!(
    with_description,
    Lom,
    [general, Optional, General::default()],
    [description, Many, LangString]
);
api::record!(
    with_keyword,
    Lom,
    [general, Optional, General::default()],
    [keyword, Many, LangString]
);
api::record!(
    with_contribution,
    Lom,
    [life_cycle, Optional, LifeCycle::default()],
    [contribute, Many, Contribute]
);
api::record!(
    with_location,
    Lom,
    [technical, Optional, Technical::default()],
    [format, Many],
    [location, Many]
);
api::json!(Lom);

api::conversions!(strict::Lom, composite_to_general);
api::conversions!(loose::Lom, composite_to_general);

/// Judging by the whole standard, and reading a faulty record.
impl Lom {
    /// Judges this record by the whole standard. The diagnostics have paths, but no lines.
    pub fn validate(&self) -> Judgement {
        Checker::new().validate_value(self)
    }

    /// Reads the first record of a document, even if the record is faulty.
    ///
    /// # Errors
    ///
    /// Fails if the document has no record, or if its first record is not well-formed, exceeds a
    /// limit or is not in IEEE's binding. See [`Checker::read_lenient`].
    pub fn from_xml_lenient(xml: impl AsRef<[u8]>) -> Result<Lenient, Report> {
        Checker::new().read_lenient(xml)
    }
}
