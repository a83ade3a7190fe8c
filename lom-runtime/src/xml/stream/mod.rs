//! Reads a document of any length as a series of windows, in memory that does not grow with it.
//!
//! A reader borrows one string, which is what makes it fast. So a stream does not feed one reader.
//! It makes a new reader for each window, and each window looks like the start of a document: the
//! start tags of the elements that are still open, and then the text that has not been used.
//!
//! ```text
//! document   <list xmlns="…"><item>1</item><item>2</item><item>3</item></list>
//! window 1   <list xmlns="…"><item>1</item><item>2
//! window 2   <list xmlns="…"><item></item><item>3</item></list>
//!            └──── replayed ──────┘
//! ```
//!
//! Reading those start tags again restores the open elements and their namespaces, so the reader
//! needs to know nothing about streams. [`Window`] hides the replayed events from its caller.
//!
//! A window ends before a `<`, so it never splits a tag, a reference or a run of text. It can split
//! a comment, a CDATA section or a processing instruction, which may hold a `<`. Either way the
//! reader fails with a fault that is marked as *cut short*, and that is the signal to go on from
//! the last complete event.
//!
//! `buffer` holds the text of the current window, `window` reads it, and `drive` loops over them.

mod buffer;
mod drive;
mod window;

pub(crate) use drive::Windows;
pub use drive::{StreamEnd, read_windows};
pub use window::{Resume, Stop, Window};
