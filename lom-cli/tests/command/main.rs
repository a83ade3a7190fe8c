//! The `lom` command, as a user runs it from a shell.

#![cfg(unix)]

mod convert;
mod diff;
mod fix;
mod generate;
mod limits;
mod output;
mod profile;
mod shell;
mod validate;
