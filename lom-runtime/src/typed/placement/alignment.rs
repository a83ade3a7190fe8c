//! Works out where the items of a list have gone in an edit, from their digests alone.

use std::collections::{HashMap, VecDeque};

/// What has become of one item of the list as it was read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    /// It is unchanged, and has this index now.
    Kept(usize),
    /// It has been changed, and is still at its index.
    Edited,
    Removed,
    /// It has equals, and which of them is which is not known. The index is the likeliest.
    Twin(Option<usize>),
    /// It has been changed or removed, and which is not known. The index is the likeliest.
    Lost(Option<usize>),
}

impl Fate {
    /// Returns the index that the item has now, or most likely has, given the one that it had.
    pub fn index(self, old_index: usize) -> Option<usize> {
        match self {
            Self::Kept(index) => Some(index),
            Self::Edited => Some(old_index),
            Self::Removed => None,
            Self::Twin(index) | Self::Lost(index) => index,
        }
    }
}

/// Returns the fate of each item of `old`.
pub(super) fn align(old: &[String], new: &[String]) -> Vec<Fate> {
    let matches = match_equal_items(old, new);
    let mut is_matched = vec![false; new.len()];
    for &index in matches.iter().flatten() {
        is_matched[index] = true;
    }
    let has_new_items = is_matched.contains(&false);

    // An item that has no match was edited in place, unless it is among items that have moved, or
    // the list has grown or shrunk there. Up to the first move, a later match rules that out.
    let first_move = (0..old.len()).find(|&index| matches[index].is_some_and(|to| to != index));
    let steady_end = match first_move {
        None if old.len() == new.len() => old.len(),
        _ => {
            let before_move = &matches[..first_move.unwrap_or(old.len())];
            before_move.iter().rposition(Option::is_some).unwrap_or(0)
        }
    };

    let twins = unsettled_twins(old, new, &matches);
    let fate = |index: usize| match matches[index] {
        _ if twins[index] => Fate::Twin(matches[index]),
        Some(to) => Fate::Kept(to),
        None if index < steady_end && !is_matched[index] => Fate::Edited,
        None if has_new_items => {
            let is_free = is_matched.get(index) == Some(&false);
            Fate::Lost(is_free.then_some(index))
        }
        None => Fate::Removed,
    };
    (0..old.len()).map(fate).collect()
}

/// Returns the new index of each old item that has an equal. Equal items keep their order.
fn match_equal_items(old: &[String], new: &[String]) -> Vec<Option<usize>> {
    // In a list of the same length, an edit in place may have made an item equal to another.
    let is_in_place = |index: usize| old.len() == new.len() && old[index] == new[index];

    let mut free: HashMap<&str, VecDeque<usize>> = HashMap::new();
    for (index, digest) in new.iter().enumerate() {
        if !is_in_place(index) {
            free.entry(digest).or_default().push_back(index);
        }
    }

    let mut matches = Vec::with_capacity(old.len());
    for (index, digest) in old.iter().enumerate() {
        matches.push(if is_in_place(index) {
            Some(index)
        } else {
            free.get_mut(&**digest).and_then(VecDeque::pop_front)
        });
    }
    matches
}

/// Marks each old item that has an equal, if one of them has moved, or is gone from a list whose
/// length has changed. Nothing tells which one that was.
fn unsettled_twins(old: &[String], new: &[String], matches: &[Option<usize>]) -> Vec<bool> {
    #[derive(Default)]
    struct Equals {
        count: usize,
        any_remains: bool,
        any_has_left: bool,
    }

    let mut groups: HashMap<&str, Equals> = HashMap::new();
    for (index, digest) in old.iter().enumerate() {
        let group = groups.entry(digest).or_default();
        group.count += 1;
        group.any_remains |= matches[index].is_some();
        group.any_has_left |= match matches[index] {
            Some(to) => to != index,
            None => old.len() != new.len(),
        };
    }

    let is_unsettled = |digest: &String| {
        let group = &groups[&**digest];
        group.count > 1 && group.any_remains && group.any_has_left
    };
    old.iter().map(is_unsettled).collect()
}

#[cfg(test)]
mod tests {
    use super::Fate::{Edited, Kept, Lost, Removed, Twin};
    use super::*;

    #[test]
    fn each_kind_of_edit_is_recognized() {
        // Each letter is an item.
        let cases: [(&str, &str, &[Fate]); 15] = [
            ("ab", "ab", &[Kept(0), Kept(1)]),
            ("ab", "abx", &[Kept(0), Kept(1)]),
            ("ab", "xab", &[Kept(1), Kept(2)]),
            ("ab", "ba", &[Kept(1), Kept(0)]),
            ("ab", "b", &[Removed, Kept(0)]),
            ("ab", "xy", &[Edited, Edited]),
            ("ab", "bb", &[Edited, Kept(1)]),
            ("ab", "xby", &[Edited, Kept(1)]),
            ("ab", "bx", &[Lost(None), Kept(0)]),
            ("a", "xy", &[Lost(Some(0))]),
            ("aa", "xa", &[Edited, Kept(1)]),
            ("aab", "aa", &[Kept(0), Kept(1), Removed]),
            ("aab", "b", &[Removed, Removed, Kept(0)]),
            ("aa", "a", &[Twin(Some(0)), Twin(None)]),
            ("aa", "xaa", &[Twin(Some(1)), Twin(Some(2))]),
        ];
        let items = |letters: &str| Vec::from_iter(letters.chars().map(String::from));
        for (old, new, expected) in cases {
            assert_eq!(align(&items(old), &items(new)), expected, "{old} to {new}");
        }
    }
}
