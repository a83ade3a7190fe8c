//! The check of one value, whether it is the text of an element or an attribute.

use super::faults::{Faults, Location};
use super::ids::Ids;
use crate::datatype::{self, Valid};
use crate::diagnostic::{Code, Fault};
use crate::phrase::quote;
use crate::tables::{Literal, Tables, TypeId};
use crate::xml::Scope;

/// What a value must be, and where it stands.
pub(super) struct ValueCheck<'c> {
    pub tables: &'c Tables,
    pub ty: TypeId,
    pub fixed: Option<&'c Literal>,
    /// Resolves the prefixes in the value.
    pub scope: &'c dyn Scope,
    pub location: &'c Location<'c>,
}

impl ValueCheck<'_> {
    /// Reports whatever is wrong with the text. Returns its value if it is one of the type.
    #[inline]
    pub fn run<'v>(&self, text: &'v str, ids: &mut Ids, faults: &mut Faults) -> Option<Valid<'v>> {
        let value = match datatype::check(self.tables, self.ty, text, self.scope) {
            Ok(value) => value,
            Err(invalid) => {
                let subject = self.location.subject();
                let fault = datatype::explain(self.tables, &invalid, text, &subject);
                faults.at(self.location, fault.about(text));
                return None;
            }
        };

        // Values are compared, not their texts: the integer `01` is the fixed value `1`.
        if let Some(fixed) = self.fixed
            && datatype::key(self.tables, &value, self.scope) != fixed.key
        {
            let subject = format!("{} in {}", quote(&value.text), self.location.subject());
            let fault = not_the_fixed_value(fixed, &subject).about(&value.text);
            faults.at(self.location, fault);
        }
        ids.check(self.tables, &value, self.scope, self.location, faults);
        Some(value)
    }
}

/// The fault for a value that differs from the fixed one. It has no position yet.
#[cold]
pub(super) fn not_the_fixed_value(fixed: &Literal, subject: &str) -> Fault {
    let message = format!("{subject} is not the value that the schema fixes");
    Fault::without_span(Code::FIXED_VALUE, message).help(format!("write {}", quote(&fixed.text)))
}
