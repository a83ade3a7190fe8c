//! Small schemas, and the types that they must become.

mod fixture;
mod roots;
mod types;
