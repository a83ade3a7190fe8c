//! `lom validate --profile XSD`.

use crate::shell::{FAULTY, SUCCESS, Shell, TROUBLE};
use lom_tests::{package, record, schema};

/// A folder with the starter profile in `p`, and records of which `bad` breaks only the profile.
fn shell() -> Shell {
    let term = |value: &str| format!("<source>ExampleV1</source><value>{value}</value>");
    let of_type = |value: &str| {
        let element = format!(
            "<learningResourceType>{}</learningResourceType>",
            term(value)
        );
        record(&format!("<educational>{element}</educational>"))
    };
    let (good, bad) = (of_type("video"), of_type("banana"));
    let shell = Shell::new(&[
        ("good.xml", &good),
        ("bad.xml", &bad),
        ("harvest.xml", &format!("<list>{good}\n{bad}</list>")),
        ("in/good.xml", &good),
        (
            "date.xml",
            &record("<annotation><date><dateTime>2023-02-30</dateTime></date></annotation>"),
        ),
    ]);
    shell.write("in/bad.zip", package(&[("m.xml", &bad)]));
    shell.run("lom init p", SUCCESS);
    shell
}

#[test]
fn a_profile_and_the_standard_apply_to_every_kind_of_input() {
    let shell = shell();
    for (paths, status, expected) in [
        ("good.xml", SUCCESS, "good.xml: valid"),
        ("bad.xml", FAULTY, "`banana`"),
        ("date.xml", FAULTY, "is not a date"),
        ("harvest.xml", FAULTY, "harvest.xml:2:"),
        ("in", FAULTY, "in/bad.zip!/m.xml"),
        ("- < in/bad.zip", FAULTY, "`banana`"),
    ] {
        let printed = shell.run(
            &format!("lom validate --profile p/profile.xsd {paths}"),
            status,
        );
        assert!(printed.stdout.contains(expected), "{}", printed.stdout);
    }
}

#[test]
fn a_community_s_own_files_are_enough() {
    let shell = shell();
    for profile in [
        "--profile p/vocabularies.xsd --profile p/extensions.xsd",
        "--profile custom --profile p/vocabularies.xsd",
    ] {
        shell.run(&format!("lom validate {profile} good.xml"), SUCCESS);
        shell.run(&format!("lom validate {profile} bad.xml"), FAULTY);
    }
}

#[test]
fn what_is_no_profile_is_refused() {
    let shell = shell();
    shell.write("other.xsd", schema(r#"<xs:element name="lom"/>"#));
    shell.write(
        "broken.xsd",
        schema(r#"<xs:element name="a" type="gone"/>"#),
    );
    for (profile, expected) in [
        ("other.xsd", "no profile of IEEE's binding"),
        ("broken.xsd", "broken.xsd:2:"),
        ("tw --profile p/profile.xsd", "cannot be combined"),
        ("gone.xsd", "gone.xsd"),
    ] {
        let printed = shell.run(
            &format!("lom validate --profile {profile} good.xml"),
            TROUBLE,
        );
        assert!(printed.stderr.contains(expected), "{}", printed.stderr);
    }

    // The bundled schemas must not stand in for a component that is missing.
    shell.run("rm p/unique/strict.xsd", SUCCESS);
    shell.run("lom validate --profile p/profile.xsd good.xml", TROUBLE);
}

#[test]
fn a_schema_alone_points_to_the_profile_for_packages_and_harvests() {
    let shell = shell();
    for paths in ["in/bad.zip", "- < in/bad.zip", "in", "harvest.xml"] {
        let printed = shell.run(
            &format!("lom validate --schema p/profile.xsd {paths}"),
            FAULTY,
        );
        assert!(printed.stdout.contains("`--profile`"), "{}", printed.stdout);
    }
}
