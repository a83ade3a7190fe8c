//! The state of one validation. The steps that change it are in the files for each event.

use super::assessment::Assessment;
use super::counters::CounterStack;
use super::declaration::Declaration;
use super::faults::Faults;
use super::frame::Frame;
use super::identity::IdentityConstraints;
use super::ids::Ids;
use super::recovery::UnknownChildren;
use crate::limits::Limits;
use crate::tables::Tables;
use std::borrow::Cow;

/// Room for the open elements of a usual document, so that the stack seldom grows.
const USUAL_DEPTH: usize = 12;

/// All that the engine holds besides its layer.
///
/// It is not generic, so the checks are compiled once however many layers there are.
#[derive(Debug)]
pub(super) struct Validation<'t> {
    /// The tables that declare the root.
    pub tables: &'t Tables,
    pub extensions: Cow<'t, [Declaration]>,
    /// The open elements, innermost last.
    pub frames: Vec<Frame<'t>>,
    pub counters: CounterStack,
    pub assessment: Assessment<'t>,
    pub ids: Ids,
    pub identity: IdentityConstraints<'t>,
    /// Whether the root is part of a larger document, so that its IDREFs cannot be checked.
    pub is_part: bool,
    /// Whether `tables` govern a root that they declare, even if an extension type has its name.
    pub prefers_own_root: bool,
    pub unknown_children: UnknownChildren,
    pub faults: Faults,
}

impl<'t> Validation<'t> {
    pub fn new(tables: &'t Tables, extensions: Cow<'t, [Declaration]>, limits: Limits) -> Self {
        Self {
            tables,
            extensions,
            frames: Vec::with_capacity(USUAL_DEPTH),
            counters: CounterStack::default(),
            assessment: Assessment::new(tables),
            ids: Ids::default(),
            identity: IdentityConstraints::default(),
            is_part: false,
            prefers_own_root: false,
            unknown_children: UnknownChildren::MayBeMisspelt,
            faults: Faults::new(limits),
        }
    }
}
