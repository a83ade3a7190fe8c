//! `lom diff`.

use crate::shell::{FAULTY, SUCCESS, Shell, TROUBLE};
use lom_tests::{replace, schema};
use serde_json::{Value, json};

const DIFF_PROFILES: &str = "lom diff --mapping 2 old/profile.xsd new/profile.xsd";

/// Creates two copies of the profile of `lom init`, and edits one file of the second.
fn edited_profile(file: &str, from: &str, to: &str) -> Shell {
    let shell = Shell::new(&[]);
    shell.run("lom init old && lom init new", SUCCESS);
    let path = format!("new/{file}");
    shell.write(&path, replace(&shell.read(&path), &[(from, to)]));
    shell
}

fn two_schemas(old: &str, new: &str) -> Shell {
    Shell::new(&[("old.xsd", &schema(old)), ("new.xsd", &schema(new))])
}

#[test]
fn a_new_token_is_one_new_name() {
    let video = r#"<xs:enumeration value="video"/>"#;
    let both = format!("{video}<xs:enumeration value='podcast'/>");
    let shell = edited_profile("vocabularies.xsd", video, &both);
    let expected = "added variant vocab::LearningResourceType::Podcast  \
                    (new/vocabularies.xsd:20)\n\n\
                    Rust names: 1 added\n\
                    Documents: every document that was valid still is\n";
    assert_eq!(shell.run(DIFF_PROFILES, SUCCESS).both(), expected);

    let line = "lom diff --composite custom --schema old/extensions.xsd \
                new/vocabularies.xsd old/vocabularies.xsd";
    let stdout = shell.run(line, FAULTY).stdout;
    for part in [
        "removed variant",
        "no longer accepts `podcast`",
        "new/vocabularies.xsd:20",
    ] {
        assert!(stdout.contains(part), "{stdout}");
    }
}

#[test]
fn a_profile_may_gain_elements() {
    let note = "<xs:element name='note' type='xs:string' minOccurs='0'/></xs:sequence>";
    let shell = edited_profile("extensions.xsd", "</xs:sequence>", note);
    let stdout = shell
        .run(&format!("{DIFF_PROFILES} --deny-warnings"), SUCCESS)
        .stdout;
    assert!(stdout.starts_with("added field profile::Accessibility.note: Option<String>"));

    let audience = "<xs:element name='audience' type='xs:int'/></xs:schema>";
    let shell = edited_profile("extensions.xsd", "</xs:schema>", audience);
    let stdout = shell.run(DIFF_PROFILES, SUCCESS).stdout;
    assert!(
        stdout.contains("warning[newly-checked]: `audience`"),
        "{stdout}"
    );
    shell.run(&format!("{DIFF_PROFILES} --deny-warnings"), FAULTY);

    // Stored records may well have the elements of a namespace that the profile did not know.
    let line = "lom diff --old custom --new custom --new new/extensions.xsd";
    assert!(
        shell
            .run(line, FAULTY)
            .stdout
            .contains("error[newly-checked]")
    );
}

#[test]
fn json_has_the_names_and_the_findings_with_their_places() {
    let order = |id: &str| {
        format!("<xs:element name='order'><xs:complexType>\n{id}</xs:complexType></xs:element>")
    };
    let shell = two_schemas(
        &order("<xs:attribute name='id' type='xs:long'/>"),
        &order("\n<xs:attribute name='id' type='xs:int'/>"),
    );
    let stdout = shell
        .run("lom diff --format json old.xsd new.xsd", FAULTY)
        .stdout;
    assert_eq!(stdout.lines().count(), 1);
    let expected = json!({
        "verdict": "breaking", "breaks_names": true, "may_refuse_documents": true,
        "names": [{
            "change": "changed", "kind": "field", "name": "Order.id",
            "old": "Option<i64>", "new": "Option<i32>", "file": "new.xsd", "line": 4,
        }],
        "diagnostics": [{
            "file": "new.xsd", "line": 4, "column": 2, "severity": "error", "code": "narrowed",
            "message": "the attribute `id` of `order` no longer accepts `-9223372036854775808`: \
                        it must now be at least -2147483648",
            "path": "", "help": null, "before": {"file": "old.xsd", "line": 3, "column": 2},
        }],
    });
    assert_eq!(serde_json::from_str::<Value>(&stdout).unwrap(), expected);

    let stdout = shell
        .run("lom diff --format json old.xsd old.xsd", SUCCESS)
        .stdout;
    assert!(stdout.starts_with(r#"{"verdict":"compatible""#), "{stdout}");
}

#[test]
fn the_options_of_generate_apply_to_both_sides() {
    let element = |name: &str| format!("<xs:element name='{name}'><xs:complexType/></xs:element>");
    let shell = two_schemas(
        &(element("a") + &element("b")),
        &(element("a") + &element("c")),
    );
    let diff = "lom diff --mapping 2 old.xsd new.xsd";
    shell.run(diff, FAULTY);
    shell.run(&format!("{diff} --root a"), SUCCESS);

    // These name something that only the new side has.
    let line = format!("{diff} --root a --root c --rename-type C=Third");
    assert!(
        shell
            .run(&line, SUCCESS)
            .stdout
            .contains("added type Third")
    );
    shell.run(&format!("{diff} --root c"), TROUBLE);
    shell.run(&format!("{diff} --rename-type D=Fourth"), TROUBLE);
}

#[test]
fn a_name_that_passes_to_something_else_has_changed() {
    let sizes = |tokens: &str| {
        let tokens = tokens
            .split(' ')
            .map(|token| format!("<xs:enumeration value='{token}'/>"));
        format!(
            "<xs:element name='size' type='Sizes'/>
             <xs:simpleType name='Sizes'><xs:restriction base='xs:token'>{}</xs:restriction>
             </xs:simpleType>",
            String::from_iter(tokens)
        )
    };
    let shell = two_schemas(&sizes("x-l x_l"), &sizes("x_l x-l"));
    let stdout = shell.run("lom diff old.xsd new.xsd", FAULTY).stdout;
    assert!(
        stdout.contains("the token `x-l` => the token `x_l`"),
        "{stdout}"
    );
}

#[test]
fn a_side_that_does_not_compile_is_trouble() {
    let shell = two_schemas("<xs:element name='a'/>", "<xs:element name='a' type='b'/>");
    for sides in ["old.xsd new.xsd", "new.xsd old.xsd"] {
        let printed = shell.run(&format!("lom diff {sides}"), TROUBLE);
        assert!(printed.stderr.contains("new.xsd:2:"), "{}", printed.stderr);
        assert_eq!(printed.stdout, "");
    }
    for sides in [
        "old.xsd",
        "old.xsd gone.xsd",
        "--old old.xsd",
        "old.xsd --old a --new b",
    ] {
        shell.run(&format!("lom diff {sides}"), TROUBLE);
    }
}
