//! The root of the data model, and the ways to find a part in it.

use super::clause::Clause;
use super::facts::FACTS;
use super::join::join;
use super::kind::{Aggregate, Kind};
use super::part::{Children, Part};
use crate::generated::custom;
use std::sync::LazyLock;

/// The `lom` element.
pub static ROOT: Part = Part {
    name: "lom",
    number: "",
    clause: Clause::LOM.0,
    most_items: None,
    most_chars: None,
    kind: Kind::Aggregate(Aggregate::Plain),
    children: Children::Lazy(categories),
};

/// The children of the root.
fn categories() -> &'static [Part] {
    // Both inputs are compiled in, so a disagreement fails every test that judges a record.
    static CATEGORIES: LazyLock<&[Part]> = LazyLock::new(|| {
        join(custom::validator().tables(), FACTS)
            .unwrap_or_else(|why| panic!("LOM's XSDs and model/facts.rs disagree: {why}"))
    });
    &CATEGORIES
}

/// The element with a number, such as `2.3.1`.
pub fn numbered(number: &str) -> Option<&'static Part> {
    ROOT.find(&|part| part.number == number)
}

/// The element at a path, such as `/lom/general/title`.
pub fn at(path: &str) -> Option<&'static Part> {
    path.strip_prefix("/lom")?
        .split('/')
        .skip(1)
        .try_fold(&ROOT, |part, name| part.child(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_follow_the_nesting() {
        fn check(parent: &Part) {
            let numbered = parent
                .children()
                .iter()
                .filter(|child| !child.number.is_empty());
            for (child, position) in numbered.zip(1..) {
                let expected = format!("{}.{position}", parent.number);
                assert_eq!(child.number, expected.trim_start_matches('.'));
                check(child);
            }
        }
        check(&ROOT);
    }

    #[test]
    fn parts_are_found_by_number_and_by_path() {
        let entity = numbered("2.3.2").unwrap();
        assert_eq!((entity.name, entity.clause), ("entity", "5.4.2.2.2"));
        assert_eq!(entity.most_items, Some(40));
        assert_eq!(entity.most_chars, Some(1000));

        let date = at("/lom/annotation/DATE/dateTime").unwrap();
        assert_eq!((date.number, date.clause), ("", "5.5.2.1"));
        assert!(at("/lom/general/size").is_none() && numbered("10").is_none());
    }
}
