//! Finds words for what has no name in the schema: nested types, choices and sequences.
//!
//! Each function returns several ways to say it, from the shortest to the longest. `naming` uses a
//! longer one only after a clash.

use crate::model::{Compositor, Group, Origin, Schema, Term};
use crate::shape::build::part::Part;
use heck::ToSnakeCase;

/// A name lists at most this many members, unless a clash needs more.
const MAX_LISTED: usize = 3;

/// A list of members is no name if it has more characters than this.
const MAX_LIST_LENGTH: usize = 48;

/// No alternative has more members or enclosing names than this.
const MAX_PARTS: usize = 6;

/// Returns the words for an anonymous type. That of `price` in `item` in `OrderType` is
/// `item price`, or else `order item price`.
pub(super) fn for_nested_type(origin: &Origin) -> Vec<String> {
    let path: Vec<&str> = origin.path.iter().map(|name| &**name).collect();
    let mut words = tails(&path);
    // Joining leaves out words, and those may be all that tells two types apart.
    words.push(path.join(" "));
    words
}

/// Returns the words for the type of something that has the words `own`, and is part of `owner`.
pub(super) fn for_part_of(owner: &Origin, own: &[String]) -> Vec<String> {
    let mut path: Vec<&str> = owner.path.iter().map(|name| &**name).collect();
    let name = owner.innermost_name();
    path.push(&own[0]);

    // A rival is either in another owner of the same name, or in this very one.
    let mut words = tails(&path);
    words.extend(own[1..].iter().map(|longer| join(&[name, longer])));
    words
}

/// Returns the last two names of a path, then the last three, and so on.
fn tails(path: &[&str]) -> Vec<String> {
    let lengths = 2..=path.len().min(MAX_PARTS);
    lengths
        .map(|length| join(&path[path.len() - length..]))
        .collect()
}

/// Joins names without saying anything twice: `PatientType` and `patientName` give `patient name`.
fn join(names: &[&str]) -> String {
    let mut joined: Vec<String> = Vec::new();
    for name in names {
        if joined.len() > 1 && joined.last().is_some_and(|word| word == "type") {
            joined.pop();
        }
        let words = split(name);
        let mut lengths = (1..=words.len()).rev();
        let overlap = lengths.find(|&length| joined.ends_with(&words[..length]));
        joined.extend_from_slice(&words[overlap.unwrap_or(0)..]);
    }
    joined.join(" ")
}

/// Returns a name with a word added, unless it ends with that already.
pub(super) fn with_suffix(name: &str, suffix: &str) -> String {
    if split(name).last().is_some_and(|word| word == suffix) {
        return name.to_owned();
    }
    format!("{name} {suffix}")
}

/// Splits a name into words in lower case.
fn split(name: &str) -> Vec<String> {
    name.to_snake_case().split('_').map(String::from).collect()
}

/// Returns the words for a choice or a sequence that has no name.
///
/// | Members                                   | Words                 |
/// |-------------------------------------------|-----------------------|
/// | `deceasedBoolean \| deceasedDateTime`     | `deceased`            |
/// | `startDate, endDate`                      | `date`                |
/// | `card \| cash`                            | `card or cash`        |
/// | `width, height`                           | `width and height`    |
/// | A longer sequence that starts with `cue`  | `cue`                 |
/// | A longer choice                           | `content`             |
pub(super) fn for_group(group: &Group, schema: &Schema) -> Vec<String> {
    let members = members(group);
    let names: Vec<String> = members.iter().map(|part| head(part, schema)).collect();
    let is_choice = group.compositor == Compositor::Choice;
    let conjunction = if is_choice { " or " } else { " and " };

    // The head of a nested group stands for only a part of it, so `and` would promise too much.
    let is_listable = if is_choice {
        names.len() <= MAX_LISTED
    } else {
        names.len() <= 2 && members.iter().all(|part| nameless_group(part).is_none())
    };
    let list = distinct(&names).join(conjunction);

    let mut words = Vec::from_iter(common_words(&names, group.origin.innermost_name()));
    if is_listable && list.len() <= MAX_LIST_LENGTH {
        words.push(list);
    } else if is_choice {
        words.push("content".to_owned());
        words.push(format!("{} or other", names[0]));
    } else {
        words.push(names[0].clone());
    }
    for count in 2..=names.len().min(MAX_PARTS) {
        words.push(names[..count].join(conjunction));
    }
    words
}

fn distinct(names: &[String]) -> Vec<&str> {
    let mut distinct: Vec<&str> = Vec::new();
    for name in names.iter().take(MAX_LISTED) {
        if !distinct.contains(&name.as_str()) {
            distinct.push(name);
        }
    }
    distinct
}

/// Returns the members of a group, with those of a nameless group of the same kind in its place.
fn members(group: &Group) -> Vec<Part<'_>> {
    let mut members = Vec::new();
    for part in Part::members_of(group, 0) {
        match nameless_group(&part) {
            Some(inner) if inner.compositor == group.compositor => {
                members.extend(self::members(inner))
            }
            _ => members.push(part),
        }
    }
    members
}

fn nameless_group<'s>(part: &Part<'s>) -> Option<&'s Group> {
    part.group().filter(|group| !group.is_named)
}

/// Returns the one name that best stands for a member.
fn head(part: &Part<'_>, schema: &Schema) -> String {
    match part.term {
        Term::Any(_) => "any".to_owned(),
        Term::Element(id) => schema.local_name(schema.tables[*id].name).to_owned(),
        Term::Group(group) if group.is_named => group.origin.innermost_name().to_owned(),
        Term::Group(group) => {
            let mut names: Vec<String> = members(group)
                .iter()
                .map(|part| head(part, schema))
                .collect();
            common_words(&names, group.origin.innermost_name())
                .unwrap_or_else(|| names.swap_remove(0))
        }
    }
}

/// Returns the words that all names start with, or else those that they all end with. Words from
/// the name of their `owner` say nothing new.
fn common_words(names: &[String], owner: &str) -> Option<String> {
    let owner = split(owner);
    let is_new = |words: &[String]| is_telling(words) && !owner.ends_with(words);
    let names: Vec<Vec<String>> = names.iter().map(|name| split(name)).collect();
    let first = &names[0];

    for length in (1..=first.len()).rev() {
        let start = &first[..length];
        if is_new(start) && names.iter().all(|name| name.starts_with(start)) {
            return Some(start.join(" "));
        }
    }
    // A whole name is no summary of others that end with it: they may be its opposite.
    let shortest = names.iter().map(Vec::len).min()?;
    for length in (1..shortest).rev() {
        let end = &first[first.len() - length..];
        if is_new(end) && names.iter().all(|name| name.ends_with(end)) {
            return Some(end.join(" "));
        }
    }
    None
}

/// Whether words say what something is. Initials and words of the trade do not.
fn is_telling(words: &[String]) -> bool {
    const EMPTY_WORDS: &[&str] = &["abstract", "any", "element", "group", "has", "ref", "type"];

    let is_telling = |word: &String| word.chars().count() > 2 && !EMPTY_WORDS.contains(&&**word);
    words.iter().any(is_telling)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn joined_names_say_nothing_twice() {
        for (names, expected) in [
            (["PurchaseOrderType", "item"], "purchase order item"),
            (["Patient", "patientName"], "patient name"),
            (["Patient.Contact", "contact"], "patient contact"),
            (["type", "code"], "type code"),
        ] {
            assert_eq!(join(&names), expected);
        }
    }

    #[test]
    fn common_words_come_from_the_start_or_else_the_end() {
        for (names, expected) in [
            (
                ["multipleBirthBoolean", "multipleBirthInteger"],
                Some("multiple birth"),
            ),
            (["start-date", "end-date"], Some("date")),
            (["xPos", "xSize"], None),
            (["LineRef", "StopRef"], None),
            (["card", "cardinal"], None),
            (["credit-words", "credit-symbol"], None),
            (["tonal-key", "non-tonal-key"], Some("key")),
        ] {
            assert_eq!(
                common_words(&names.map(String::from), "credit").as_deref(),
                expected
            );
        }
    }
}
