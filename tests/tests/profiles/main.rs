//! A community's profile: as a judge of records, and as generated types.

mod both_schemas;
mod conversions;
mod judging;
mod support;
