//! Checks that the conversions of every crate share.

use std::fmt::{Debug, Display};
use std::str::FromStr;

/// Asserts that `text` and `theirs` convert into each other.
#[track_caller]
pub(super) fn assert_converts<Ours, Theirs>(text: &str, theirs: Theirs)
where
    Ours: FromStr<Err: Debug> + Display + TryFrom<Theirs, Error: Debug>,
    Theirs: TryFrom<Ours, Error: Debug> + PartialEq + Debug,
{
    assert_eq!(Theirs::try_from(text.parse().unwrap()).unwrap(), theirs);
    assert_eq!(Ours::try_from(theirs).unwrap().to_string(), text);
}

/// Asserts that each text is a valid `Ours` that does not convert.
#[track_caller]
pub(super) fn assert_refused<Ours, Theirs>(texts: &[&str])
where
    Ours: FromStr<Err: Debug>,
    Theirs: TryFrom<Ours>,
{
    for text in texts {
        assert!(Theirs::try_from(text.parse().unwrap()).is_err(), "{text}");
    }
}
