//! A checker judges the value of an extension attribute, on every element of the data model.

use lom::model::{Part, ROOT};
use lom::{Checker, Diagnostic};

#[derive(lom::Extension)]
#[lom(namespace = "urn:example", attribute)]
struct Reviewed(bool);

/// The names that lead to a part, and to each of its descendants.
fn paths(part: &Part, above: &[&'static str]) -> Vec<Vec<&'static str>> {
    let path = [above, &[part.name]].concat();
    let mut all = vec![path.clone()];
    for child in part.children() {
        all.extend(paths(child, &path));
    }
    all
}

/// The errors about attributes, in a record whose innermost element has `reviewed`.
fn attribute_errors(checker: &Checker, path: &[&str], value: &str) -> Vec<Diagnostic> {
    let (innermost, ancestors) = path.split_last().unwrap();
    let mut xml = format!(r#"<{innermost} xmlns:x="urn:example" x:reviewed="{value}"/>"#);
    for name in ancestors.iter().rev() {
        xml = format!("<{name}>{xml}</{name}>");
    }
    let xml = xml.replacen("<lom", &format!(r#"<lom xmlns="{}""#, lom::NAMESPACE), 1);

    let judgement = checker.validate(xml);
    let errors = judgement.errors().filter(|error| error.path.contains('@'));
    errors.cloned().collect()
}

#[test]
fn a_bad_value_is_reported_on_every_element() {
    let checker = Checker::new().with::<Reviewed>();
    let paths = paths(&ROOT, &[]);
    assert!(paths.contains(&vec!["lom", "rights", "cost", "value"]));

    for path in paths {
        assert_eq!(attribute_errors(&checker, &path, "true"), []);
        assert_eq!(attribute_errors(&Checker::new(), &path, "yes"), []);

        let errors = attribute_errors(&checker, &path, "yes");
        let [error] = errors.as_slice() else {
            panic!("{path:?} has {errors:?}");
        };
        assert_eq!(error.path, format!("/{}/@reviewed", path.join("/")));
        assert_eq!(error.clause, Some("5.1.3"));
        assert!(
            error
                .message
                .starts_with("`yes` is not a valid `reviewed` attribute"),
            "{}",
            error.message
        );
    }
}
