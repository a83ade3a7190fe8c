//! Keeps formatting out of the difference between stored and generated code.

use super::syntax::normalize;
use std::collections::{HashMap, HashSet};

/// The generator leaves a blank line between items, and a formatter keeps it.
const BETWEEN_ITEMS: &str = "\n\n";

/// Returns the generated code, in which each item that the stored code also has is written as it is
/// there.
pub fn in_layout_of(stored: &str, generated: &str) -> String {
    let generated_items: HashSet<&str> = generated.split(BETWEEN_ITEMS).collect();
    let mut reformatted = HashMap::new();
    for item in stored.split(BETWEEN_ITEMS) {
        if !generated_items.contains(item)
            && let Some(syntax) = syntax_of(item)
        {
            reformatted.insert(syntax, item);
        }
    }

    let as_stored = |item| Some(*reformatted.get(&syntax_of(item)?)?);
    let items = generated.split(BETWEEN_ITEMS);
    let items: Vec<&str> = items.map(|item| as_stored(item).unwrap_or(item)).collect();
    items.join(BETWEEN_ITEMS)
}

/// The first item of a module comes with its opening brace, and the last with its closing one.
fn syntax_of(item: &str) -> Option<String> {
    let syntax = normalize(item)
        .or_else(|| normalize(&format!("{item}\n}}")))
        .or_else(|| normalize(&format!("mod last {{\n{item}")));
    // Comments have no syntax, and so could not be told apart.
    syntax.filter(|syntax| !syntax.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_items_that_have_changed_keep_their_own_layout() {
        let stored = "mod m {\nstruct A { b: u8, }\n\nstruct C { d: u8, }\n\nenum E { F, }\n}";
        let generated = "mod m {\nstruct A { b: u8 }\n\nstruct C { d: i8 }\n\nenum E { F }\n}";
        let expected = stored.replace("d: u8,", "d: i8");
        assert_eq!(in_layout_of(stored, generated), expected);
    }
}
