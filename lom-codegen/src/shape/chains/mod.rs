//! Keeps long chains of types within what rustc will follow.
//!
//! Three of rustc's passes walk from a type to all that it holds, and each gives up after 128 steps
//! unless the user's crate raises its `recursion_limit`.
//!
//! | The pass                         | Remedy                         | Module          |
//! |----------------------------------|--------------------------------|-----------------|
//! | Proves `Send` and `Sync`         | An explicit impl ends the walk | [`auto_traits`] |
//! | Checks how a value is dropped    | An `Indirect` ends the walk    | [`drops`]       |
//! | Instantiates generic functions   | None, so a warning asks for it | [`instances`]   |
//!
//! The cost of each step was measured with rings of types that grew until they did not compile.

mod auto_traits;
mod drops;
mod instances;
mod walk;

use crate::diagnostics::{Reporter, code};
use crate::shape::graph::Components;
use crate::shape::item::Shape;
use crate::shape::options::Options;
use crate::shape::pins::PinnedBoxes;

/// Shortens the chains that rustc would give up on, and warns of those that stay too long.
pub(super) fn shorten(
    shape: &mut Shape,
    components: &Components,
    options: &Options,
    pinned: &PinnedBoxes,
    reporter: &mut Reporter,
) {
    let drops = drops::shorten(shape, components, pinned);
    auto_traits::shorten(shape, components);
    let instances = instances::longest(shape, options.serde);

    let are_instances_too_deep = instances.steps > instances::MAX_DEPTH;
    if drops.steps <= drops::MAX_DEPTH && !are_instances_too_deep {
        return;
    }
    let longest = drops.max(instances);
    let site = shape[longest.item].site;
    let message = format!(
        "`{}` is in so long a chain of types that rustc may refuse it",
        shape[longest.item].label.name
    );
    // The walks are estimates, so the advice leaves room.
    let limit = (2 * longest.steps).next_power_of_two();
    let mut help =
        format!("add `#![recursion_limit = \"{limit}\"]` to each crate that uses the types");
    if !are_instances_too_deep && !shape.mapping.cuts_long_chains() {
        help += ", or generate the code with mapping 2";
    }
    reporter
        .warning(site, code::RECURSION_LIMIT, message)
        .help(help);
}
