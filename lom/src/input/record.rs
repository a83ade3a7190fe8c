//! A record's place in its input.

use super::binding::Binding;
use crate::verdict::Judgement;

/// One record of an input, with the outcome of checking, reading or converting it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Record<T = Judgement> {
    /// The file that holds the record, if the input is a package.
    pub entry: Option<String>,
    /// The record's number in its file, from 1. It is 0 for a fault that is in no record, such as a
    /// file that holds none.
    pub number: usize,
    /// The line that the record starts on, if it stands inside other XML.
    pub line: Option<usize>,
    /// The record's binding, if that is known.
    pub binding: Option<Binding>,
    /// The outcome.
    pub outcome: T,
}
