//! The ways in which a restriction can fail, as far as types and particles share them.

use crate::diagnostics::Site;
use crate::model::Schema;
use lom_runtime::phrase::quote;
use lom_runtime::tables::ValueConstraint;

/// The reason given for a restriction that has no content, where its base requires some.
pub(super) const LACKS_CONTENT: &str = "it is empty, and the base needs content";

/// The reason given for a restriction that has elements, where its base allows none.
pub(super) const ADDS_ELEMENTS: &str = "it has elements, and the base has none";

/// Something that a restriction allows and its base does not.
pub(super) struct Violation {
    /// The second half of the message, after the names of the two types.
    pub reason: String,
    /// The part of the restriction that is at fault, or `None` for the whole of it.
    pub site: Option<Site>,
    /// The part of the base that it conflicts with.
    pub base_site: Option<Site>,
}

impl Violation {
    /// Creates a violation by the restriction as a whole.
    pub fn new(reason: impl Into<String>) -> Self {
        Self::at(None, None, reason)
    }

    /// Creates a violation by one part of the restriction.
    pub fn at(site: Option<Site>, base_site: Option<Site>, reason: impl Into<String>) -> Self {
        Self {
            reason: reason.into(),
            site,
            base_site,
        }
    }
}

/// Checks that an element or attribute keeps the value that the base fixes, if it fixes one
/// (`rcase-NameAndTypeOK` and `derivation-ok-restriction` 2.1.3).
///
/// The error is a phrase to follow the name of the element or attribute.
pub(super) fn check_fixed_value(
    schema: &Schema,
    derived: Option<ValueConstraint>,
    base: Option<ValueConstraint>,
) -> Result<(), String> {
    let Some(ValueConstraint::Fixed(fixed)) = base else {
        return Ok(());
    };
    let fixed = &schema.tables[fixed];
    if let Some(ValueConstraint::Fixed(derived)) = derived {
        // The same text counts too. It has another key if the base has `xs:anySimpleType`, say, and
        // the restriction has `xs:int`.
        let derived = &schema.tables[derived];
        if derived.key == fixed.key || derived.text == fixed.text {
            return Ok(());
        }
    }
    Err(format!("must stay fixed at {}", quote(&fixed.text)))
}
