//! A community's profile: as a judge of records, and as generated types.

mod both_schemas;
mod conversions;
#[allow(dead_code, reason = "the build script uses the rest")]
#[path = "../../cases/profiles/edits.rs"]
mod edits;
mod extensions;
mod judging;
mod methods;
mod recipes;
mod support;

/// A module for each profile that `build.rs` generates with `lom_api`.
mod generated {
    include!(concat!(env!("OUT_DIR"), "/profiles.rs"));
}
