//! The fixtures that load, resolve and check.

use crate::check::ambiguity::WildcardConflict;
use crate::check::schema::check;
use crate::diagnostics::Reporter;
use crate::load::testing::{Fixture, IN_T};
use crate::load::{Loaded, Options};
use crate::resolve::resolve;

/// Creates a fixture for a schema in `urn:t` with this content.
pub(super) fn checking(content: &str) -> Fixture<()> {
    let stages = |loaded: &Loaded, options: &Options, reporter: &mut Reporter| {
        run(loaded, options, WildcardConflict::Refuse, reporter);
    };
    Fixture::new(stages, IN_T, content)
}

/// Creates a fixture like [`checking`], in which an element wins over a wildcard.
pub(super) fn preferring_elements(content: &str) -> Fixture<()> {
    let stages = |loaded: &Loaded, options: &Options, reporter: &mut Reporter| {
        run(loaded, options, WildcardConflict::PreferElements, reporter);
    };
    Fixture::new(stages, IN_T, content)
}

fn run(loaded: &Loaded, options: &Options, conflict: WildcardConflict, reporter: &mut Reporter) {
    let schema = resolve(loaded, options.limits, reporter);
    check(&schema, options.limits, conflict, reporter);
}
