//! Removes, inserts and swaps typed values at random. What is written must read back equal, and be
//! what the same edits make of the document's own text.

use crate::{through_json, v1, v2};
use lom_tests::content::{Detail, assert_same};
use lom_tests::random;
use proptest::prelude::{Strategy, any, prop};
use proptest::prop_oneof;
use proptest::sample::{Index, select};
use std::cell::Cell;

const CASES: u32 = 400;

#[derive(Debug, Clone, Copy)]
enum Edit {
    Remove(Index),
    Insert(Index),
    Swap(Index, Index),
}

impl Edit {
    /// Edits a list. An insertion adds `new`.
    fn apply<T>(self, list: &mut Vec<T>, new: T) {
        let length = list.len();
        match self {
            Self::Insert(at) => list.insert(at.index(length + 1), new),
            _ if length == 0 => {}
            Self::Remove(at) => {
                list.remove(at.index(length));
            }
            Self::Swap(first, second) => list.swap(first.index(length), second.index(length)),
        }
    }
}

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let edit = prop_oneof![
        any::<Index>().prop_map(Edit::Remove),
        any::<Index>().prop_map(Edit::Insert),
        any::<(Index, Index)>().prop_map(|(first, second)| Edit::Swap(first, second)),
    ];
    prop::collection::vec(edit, 1..5)
}

/// Whether one item leaves and another comes. To the markup, that looks like a change of one item.
fn may_replace(edits: &[Edit]) -> bool {
    let has = |wanted: fn(&Edit) -> bool| edits.iter().any(wanted);
    has(|edit| matches!(edit, Edit::Remove(_))) && has(|edit| matches!(edit, Edit::Insert(_)))
}

/// Generates the text of entries. Each has an id of its own, and any mixture of what is easily
/// lost.
fn entries() -> impl Strategy<Value = Vec<String>> {
    let attributes = select(
        &[
            "",
            "",
            "unit='EUR'",
            "xsi:type='Credit'",
            "xsi:type='Debit' unit='EUR'",
        ][..],
    );
    let folder = select(&["", "<folder/>", "<folder>../up</folder>"][..]);
    let amount = select(
        &[
            "",
            "<amount xsi:nil='true'/>",
            "<amount>5</amount>",
            "<amount xsi:type='xs:int'>5</amount>",
        ][..],
    );
    let path = select(
        &[
            "",
            "<path xmlns:p='urn:1'>p:one</path>",
            "<path xmlns:p='urn:2'>p:two</path>",
        ][..],
    );
    let code = select(
        &[
            "",
            "",
            "<code>x</code>",
            "<code>x</code><code xsi:type='Coded' system='A'>x</code>",
        ][..],
    );

    prop::collection::vec((attributes, folder, amount, path, code), 0..6).prop_map(|entries| {
        let mut texts = Vec::new();
        for (id, (attributes, folder, amount, path, code)) in entries.into_iter().enumerate() {
            texts.push(format!(
                "<entry {attributes}><id>{id}</id>{folder}{amount}{path}{code}</entry>"
            ));
        }
        texts
    })
}

fn ledger(entries: &[String]) -> String {
    format!(
        "<ledger xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' \
         xmlns:xs='http://www.w3.org/2001/XMLSchema'>{}</ledger>",
        entries.concat()
    )
}

/// Applies the edits in order. `new` makes the entry that an insertion adds, from an unused id.
fn apply_all<T>(edits: &[Edit], entries: &mut Vec<T>, new: impl Fn(i32) -> T) {
    for (id, edit) in (100..).zip(edits) {
        edit.apply(entries, new(id));
    }
}

/// Asserts that a written document is the one that the edits make of the entries' text.
#[track_caller]
fn assert_edited(written: &str, mut entries: Vec<String>, edits: &[Edit]) {
    apply_all(edits, &mut entries, |id| {
        format!("<entry><id>{id}</id></entry>")
    });
    assert_same(ledger(&entries), written, &Detail::Ordered);

    // That comparison passes over prefixes.
    let tree = roxmltree::Document::parse(written).unwrap();
    for path in tree.descendants().filter(|node| node.has_tag_name("path")) {
        let expected = if path.text() == Some("p:one") {
            "urn:1"
        } else {
            "urn:2"
        };
        assert_eq!(
            path.lookup_namespace_uri(Some("p")),
            Some(expected),
            "{written}"
        );
    }
}

#[test]
fn mapping_2_keeps_all_that_belongs_to_a_value_with_it() {
    use v2::values_with_markup::{Entry, Ledger};

    random::check(CASES, (entries(), edits()), |(entries, edits)| {
        let mut value = Ledger::from_xml(ledger(&entries)).unwrap();
        apply_all(&edits, &mut value.entry, |id| Entry::new(id).into());

        let written = match value.to_xml() {
            Ok(written) => written,
            Err(report) => {
                // Only the markup holds a built-in `xsi:type`, and a prefix with two meanings.
                let text = entries.concat();
                let is_in_markup =
                    text.contains("xs:int") || text.contains("urn:1") && text.contains("urn:2");
                assert!(may_replace(&edits) && is_in_markup, "{report}");
                return;
            }
        };
        assert_eq!(Ledger::from_xml(&written).unwrap(), value);
        assert_edited(&written, entries.clone(), &edits);
        assert_edited(&through_json(&value).to_xml().unwrap(), entries, &edits);
    });
}

#[test]
fn mapping_1_writes_an_edited_value_or_else_names_mapping_2() {
    use v1::values_with_markup::{Entry, Ledger};

    let refusals = Cell::new(0);
    random::check(CASES, (entries(), edits()), |(entries, edits)| {
        let mut value = Ledger::from_xml(ledger(&entries)).unwrap();
        apply_all(&edits, &mut value.entry, |id| Entry {
            id,
            ..Entry::default()
        });

        match value.to_xml() {
            Ok(written) => {
                assert_eq!(Ledger::from_xml(&written).unwrap(), value);
                if !may_replace(&edits) {
                    assert_edited(&written, entries, &edits);
                }
            }
            Err(report) if report.to_string().contains("mapping 2") => {
                assert!(entries.concat().contains("xsi:type"), "{report}");
                refusals.set(refusals.get() + 1);
            }
            Err(report) => assert!(may_replace(&edits), "{report}"),
        }
    });
    assert!((1..CASES * 3 / 4).contains(&refusals.get()), "{refusals:?}");
}
