//! Arguments whose value is one of a few names.

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Returns a parser for an enum of another crate, on which clap's derive cannot be used.
pub fn one_of<T: Copy + Send + Sync>(
    choices: &'static [T],
    name_of: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let names = choices.iter().copied().map(name_of);
    PossibleValuesParser::new(names)
        .map(move |name| find(choices, name_of, &name).expect("clap accepts only these names"))
}

/// Returns the choice that has a name.
pub fn find<T: Copy>(choices: &[T], name_of: fn(T) -> &'static str, name: &str) -> Option<T> {
    choices
        .iter()
        .copied()
        .find(|&choice| name_of(choice) == name)
}
