//! The fixtures that load, resolve and check, and what the tests of restriction share.

use crate::check::ambiguity::WildcardConflict;
use crate::check::schema::check;
use crate::diagnostics::Reporter;
use crate::diagnostics::code::RESTRICTION;
use crate::load::testing::{Expected, Fixture, IN_T};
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

/// Returns a type `B` with the content `base`, and a type `T` that restricts it to `derived`.
pub(super) fn restriction(base: &str, derived: &str) -> String {
    format!(
        "<complexType name='B'>{base}</complexType>
         <complexType name='T'>
           <complexContent><restriction base='t:B'>{derived}</restriction></complexContent>
         </complexType>"
    )
}

/// Expects a restriction to be refused, with these words in the message.
pub(super) const fn refused(words: &'static str) -> Expected {
    Expected::Error(RESTRICTION, words)
}

fn run(loaded: &Loaded, options: &Options, conflict: WildcardConflict, reporter: &mut Reporter) {
    let schema = resolve(loaded, options.limits, reporter);
    check(&schema, options.limits, conflict, reporter);
}
