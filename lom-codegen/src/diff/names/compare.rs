//! Lists the differences between two outlines.

use super::change::{ChangeKind, NameChange};
use super::outline::{Definition, Key, Outline};

/// Returns the names that were removed, changed and added, in that order. They have no places yet.
pub(crate) fn compare(old: &Outline, new: &Outline) -> Vec<NameChange> {
    // The members of a type that comes or goes as a whole would only repeat that.
    let has_owner_in_both = |definition: &Definition| {
        definition.owner.as_ref().is_none_or(|owner| {
            let texts = [old, new].map(|outline| outline.names.get(owner).map(|ty| &ty.text));
            texts[0].is_some() && texts[0] == texts[1]
        })
    };

    let mut changes = Vec::new();
    for (key, before) in &old.names {
        if !has_owner_in_both(before) {
            continue;
        }
        match new.names.get(key) {
            None => changes.push(change(ChangeKind::Removed, key, Some(before), None)),
            // If only the target of an alias has changed, that is reported once, at the alias.
            Some(after)
                if before.text != after.text && old.expanded(before) != new.expanded(after) =>
            {
                changes.push(change(ChangeKind::Changed, key, Some(before), Some(after)));
            }
            Some(_) => {}
        }
    }
    for (key, after) in &new.names {
        if !old.names.contains_key(key) && has_owner_in_both(after) {
            changes.push(change(ChangeKind::Added, key, None, Some(after)));
        }
    }
    changes.sort_by_key(|change| change.change);
    changes
}

fn change(
    change: ChangeKind,
    key: &Key,
    old: Option<&Definition>,
    new: Option<&Definition>,
) -> NameChange {
    let text_of = |definition: &Definition| {
        let text = definition.text.as_deref()?;
        Some(text.strip_prefix("= ").unwrap_or(text).to_owned())
    };
    NameChange {
        change,
        kind: key.kind,
        name: key.path.clone(),
        old: old.and_then(text_of),
        new: new.and_then(text_of),
        file: String::new(),
        line: 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diff::names::read::{read_file, read_folder};

    fn changes(old: &str, new: &str) -> Vec<String> {
        let changes = compare(&read_file(old).unwrap(), &read_file(new).unwrap());
        changes.iter().map(ToString::to_string).collect()
    }

    #[test]
    fn each_kind_of_name_is_compared() {
        let old = "
            #[derive(Clone, Default)]
            pub struct A { pub b: Option<u8>, pub c: u8, hidden: u8 }
            impl A { pub fn new(b: u8, c: u8) -> Self { Self::default() } }
            pub mod m { pub enum E { X, Y(u8) } pub struct Gone { pub f: u8 } }";
        let new = "
            pub struct A { pub b: u8, pub d: Vec<m::E> }
            impl A { pub fn new(c: u8, b: u8) -> Self { Self::default() } pub const ALL: u8 = 0; }
            pub mod m { pub enum E { X(u8), Y(u8), Z } }
            pub mod n {}";
        let expected = [
            "removed field A.c: u8",
            "removed trait A: Default",
            "removed type m::Gone: struct",
            "changed field A.b: Option<u8> => u8",
            "changed function A::new: fn new(b: u8, c: u8) -> Self => fn new(c: u8, b: u8) -> Self",
            "changed variant m::E::X: no content => (u8)",
            "added field A.d: Vec<m::E>",
            "added constant A::ALL: u8",
            "added variant m::E::Z",
            "added module n",
        ];
        assert_eq!(changes(old, new), expected);
    }

    #[test]
    fn what_a_program_cannot_see_is_no_change() {
        let old = "
            /// Old.
            #[derive(Default)] pub struct A { pub b: u8, pub c: u8 }
            pub enum E { #[doc = \"Old.\"] X(#[serde(default)] u8) }
            #[doc(hidden)] pub const H: u8 = 0;";
        let new = "
            /// New.
            pub struct A { pub c: u8, pub b: u8, }
            pub enum E { X(u8,) }
            mod binding { impl Default for super::A {} pub struct Private; }";
        assert_eq!(changes(old, new), [""; 0]);
    }

    #[test]
    fn an_alias_counts_as_its_target() {
        let plain = "pub struct A { pub b: Vec<B> } pub struct B; pub mod m {}";
        let named = "pub struct A { pub b: Vec<m::C> } pub struct B;
                     pub mod m { pub type C = super::B; }";
        assert_eq!(changes(plain, named), ["added type m::C: super::B"]);

        let retargeted = named.replace("super::B", "u8");
        let expected = ["changed type m::C: super::B => u8"];
        assert_eq!(changes(named, &retargeted), expected);

        let circle = "pub type A = B; pub type B = A;";
        assert_eq!(changes(circle, "pub type A = u8; pub type B = A;").len(), 1);
    }

    #[test]
    fn a_folder_has_the_same_names_as_one_file() {
        let file_called = |name: &str| (name == "_m.rs").then(|| "pub struct B;".to_owned());
        let folder = read_folder("#[path = \"_m.rs\"] pub mod m;", &file_called).unwrap();
        let file = read_file("pub mod m { pub struct B; }").unwrap();
        assert_eq!(compare(&folder, &file), []);
    }
}
