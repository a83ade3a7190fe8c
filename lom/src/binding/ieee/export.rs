//! Writes a record in IEEE's binding. Nothing needs to be mapped, and nothing is lost.

use crate::generated::custom::{self, Lom};
use lom_runtime::{Limits, Report};

/// Writes a record as an IEEE document.
pub(crate) fn write(record: &Lom, limits: Limits) -> Result<String, Report> {
    custom::validator().limits(limits).write(record)
}
