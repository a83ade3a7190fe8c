//! Small schemas, and the types that they must become.

mod boxes;
mod derives;
mod fixture;
mod mapped;
mod mapping_2;
mod names;
mod roots;
mod types;
mod warnings;
