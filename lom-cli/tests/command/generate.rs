//! `lom generate` and `lom init`.

use crate::shell::{FAULTY, SUCCESS, Shell, TROUBLE};
use lom_tests::{oracle, replace, schema};

#[test]
fn init_writes_a_profile_that_works() {
    let shell = Shell::new(&[]);
    shell.run("lom init p", SUCCESS);
    shell.run("lom validate --schema p/profile.xsd p/example.xml", SUCCESS);

    let code = shell.run("lom generate p/profile.xsd", SUCCESS).stdout;
    assert!(code.contains("LessonPlan,"));

    let line = "lom generate --vocab custom p/vocabularies.xsd p/extensions.xsd";
    let code = shell.run(line, SUCCESS).stdout;
    assert!(code.contains("pub struct Accessibility"));
}

#[test]
fn a_profile_that_has_lost_a_file_says_so() {
    let shell = Shell::new(&[]);
    shell.run("lom init p && rm p/extensions.xsd", SUCCESS);
    let stderr = shell.run("lom generate p/profile.xsd", SUCCESS).stderr;
    assert!(stderr.contains("warning[io]: cannot read p/extensions.xsd"));

    shell.run("mv p/vocabularies.xsd tokens.xsd", SUCCESS);
    for command in ["generate", "validate --schema"] {
        let line = format!("lom {command} p/profile.xsd");
        let stderr = shell.run(&line, TROUBLE).stderr;
        assert!(stderr.contains("error[io]: cannot read p/vocabularies.xsd"));
        assert!(stderr.contains("p/profile.xsd:13:"), "{stderr}");

        shell.run(&format!("{line} --schema tokens.xsd"), SUCCESS);
    }
}

/// Lists of tokens in an organisation's own namespace, as the note in E.4.3 of the binding advises.
const OWN_LISTS: &str = "
    <xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' targetNamespace='urn:example:vocab'>
      <xs:simpleType name='sourceValues'>
        <xs:restriction base='xs:token'><xs:enumeration value='Ours'/></xs:restriction>
      </xs:simpleType>
      <xs:simpleType name='difficultyValues'>
        <xs:restriction base='xs:token'><xs:enumeration value='fiendish'/></xs:restriction>
      </xs:simpleType>
    </xs:schema>";

/// The schema that puts those lists into effect.
const BRIDGE: &str = "
    <xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:our='urn:example:vocab'
               targetNamespace='http://ltsc.ieee.org/xsd/LOM/custom'>
      <xs:import namespace='urn:example:vocab' schemaLocation='ours.xsd'/>
      <xs:simpleType name='sourceValues'><xs:restriction base='our:sourceValues'/></xs:simpleType>
      <xs:simpleType name='difficultyValues'>
        <xs:restriction base='our:difficultyValues'/>
      </xs:simpleType>
    </xs:schema>";

#[test]
fn lists_in_another_namespace_get_a_warning_until_a_schema_refers_to_them() {
    let record = |token: &str| {
        let difficulty = format!("<source>Ours</source><value>{token}</value>");
        lom_tests::record(&format!(
            "<educational><difficulty>{difficulty}</difficulty></educational>"
        ))
    };
    let shell = Shell::new(&[
        ("ours.xsd", OWN_LISTS),
        ("bridge.xsd", BRIDGE),
        ("good.xml", &record("fiendish")),
        ("bad.xml", &record("banana")),
    ]);
    for command in ["generate", "validate"] {
        let line = format!("lom {command} --schema custom --schema ours.xsd");
        let stderr = shell.run(&line, SUCCESS).stderr;
        for part in ["have no effect", "ours.xsd:3:", "xsd/LOM/custom"] {
            assert!(stderr.contains(part), "{stderr}");
        }
    }

    let validate = "lom validate --schema custom --schema bridge.xsd";
    let good = shell.run(&format!("{validate} good.xml"), SUCCESS);
    assert_eq!(good.stderr, "");
    shell.run(&format!("{validate} bad.xml"), FAULTY);
    let generated = shell.run("lom generate --mapping 2 custom bridge.xsd", SUCCESS);
    assert!(generated.stdout.contains("Fiendish,"));
}

#[test]
fn init_writes_nothing_if_one_of_its_files_exists() {
    let shell = Shell::new(&[]);
    shell.run("lom init p && rm p/profile.xsd", SUCCESS);
    shell.write("p/example.xml", "mine");

    shell.run("lom init p", TROUBLE);
    assert_eq!(shell.read("p/example.xml"), "mine");
    assert!(!shell.path("p/profile.xsd").exists());
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_loads_the_profile_that_init_writes() {
    let shell = Shell::new(&[]);
    shell.run("lom init .", SUCCESS);

    let example = shell.read("example.xml");
    let unknown_token = replace(&example, &[("video", "film")]);
    let out_of_range = replace(&example, &[("80", "101")]);
    let documents = [example, unknown_token, out_of_range];
    let verdicts = oracle::xmllint(&shell.path("profile.xsd"), None, &documents);
    assert_eq!(verdicts, [true, false, false]);
}

#[test]
fn check_shows_what_is_stale_and_writes_nothing() {
    let shell = Shell::new(&[]);
    shell.run("lom generate strict -o a.rs", SUCCESS);
    shell.run("lom generate strict -o a.rs --check", SUCCESS);
    let before = shell.read("a.rs");

    let stale = shell.run("lom generate custom -o a.rs --check", FAULTY);
    assert!(stale.stdout.contains("+        Other(String),"));
    assert_eq!(shell.read("a.rs"), before);
}

#[test]
fn check_leads_with_the_names_and_leaves_out_the_tables() {
    let shell = Shell::new(&[]);
    shell.run("lom init p", SUCCESS);
    let generate = "lom generate --mapping 2 p/profile.xsd -o";
    let outputs = ["one.rs", "many/"];
    for output in outputs {
        shell.run(&format!("{generate} {output}"), SUCCESS);
    }
    let edit = [("\"video\"", "\"film\"")];
    shell.write(
        "p/vocabularies.xsd",
        replace(&shell.read("p/vocabularies.xsd"), &edit),
    );

    for output in outputs {
        let stdout = shell
            .run(&format!("{generate} {output} --check"), FAULTY)
            .stdout;
        let summary = "Rust names: 1 removed, 1 added\n\
                       removed variant vocab::LearningResourceType::Video\n\
                       added variant vocab::LearningResourceType::Film\n\n";
        assert!(stdout.starts_with(summary), "{stdout}");
        assert!(
            stdout.contains("Film,") && !stdout.contains("Literal::"),
            "{stdout}"
        );
    }
}

#[test]
fn check_shows_a_small_change_that_is_only_in_the_tables() {
    let note = "<xs:element name='note'><xs:simpleType><xs:restriction base='xs:string'>
                  <xs:maxLength value='10'/>
                </xs:restriction></xs:simpleType></xs:element>";
    let shell = Shell::new(&[("s.xsd", &schema(note))]);
    shell.run("lom generate s.xsd -o s.rs", SUCCESS);
    let code = shell.read("s.rs");

    shell.write(
        "s.rs",
        replace(&code, &[("MaxLength(10)", "MaxLength(11)")]),
    );
    let stdout = shell
        .run("lom generate s.xsd -o s.rs --check", FAULTY)
        .stdout;
    assert!(stdout.starts_with("Rust names: none changed"), "{stdout}");
    assert!(stdout.contains("MaxLength(11)"), "{stdout}");

    shell.write("s.rs", replace(&code, &[("Note(Note)", "Note, Note")]));
    shell.run("lom generate s.xsd -o s.rs --check", FAULTY);
    shell.write("s.rs", "not Rust");
    shell.run("lom generate s.xsd -o s.rs --check", FAULTY);
}

#[test]
#[ignore = "needs rustfmt"]
fn check_accepts_what_rustfmt_has_formatted() {
    let shell = Shell::new(&[]);
    shell.run("lom init p", SUCCESS);
    let generate = "lom generate --mapping 2 --serde --lom-api p/profile.xsd -o";
    for (output, files) in [("one.rs", "one.rs"), ("many/", "many/*.rs")] {
        shell.run(&format!("{generate} {output}"), SUCCESS);
        let before = shell.run(&format!("cat {files}"), SUCCESS).stdout;
        let line = format!("rustfmt --edition 2024 {files} && cat {files}");
        assert_ne!(shell.run(&line, SUCCESS).stdout, before);
        shell.run(&format!("{generate} {output} --check"), SUCCESS);
    }
}

#[test]
fn the_flags_of_mapping_2_reach_the_generator() {
    let xsd = schema(
        "<xs:element name='note' type='xs:string'/>
         <xs:element name='order' type='Order'/>
         <xs:complexType name='Order'>
           <xs:sequence>
             <xs:element name='from' type='Party'/><xs:element name='to' type='Party'/>
             <xs:element name='code' type='xs:string'/>
           </xs:sequence>
         </xs:complexType>
         <xs:complexType name='Party'><xs:attribute name='kind' fixed='firm'/></xs:complexType>",
    );
    let shell = Shell::new(&[("s.xsd", &xsd)]);

    let line = "lom generate s.xsd --mapping 2 --root order \
                --unboxed Order.to --boxed Party --typed code";
    let output = shell.run(line, SUCCESS);
    for part in [
        "from: Box<Party>",
        "to: Party",
        "Typed<String>",
        "has_kind: bool",
    ] {
        assert!(output.stdout.contains(part), "{part}");
    }
    assert!(!output.stdout.contains("pub struct Note"));
    assert_eq!(output.stderr, "");

    let default = shell.run("lom generate s.xsd", SUCCESS);
    assert!(default.stderr.contains("warning[mapping-1]"));
    shell.run("lom generate s.xsd --mapping 3", TROUBLE);
}

#[test]
fn a_folder_gets_a_file_for_each_module_and_keeps_the_users_own() {
    let cases = lom_tests::repository("tests/cases/generator");
    let read = |name| std::fs::read_to_string(cases.join(name)).unwrap();
    let shell = Shell::new(&[
        ("library.xsd", &read("library.xsd")),
        ("library-people.xsd", &read("library-people.xsd")),
        ("mine/mod.rs", "// Mine."),
    ]);
    let generate = "lom generate --mapping 2 library.xsd -o";

    shell.run(&format!("{generate} src/library/ --check"), FAULTY);
    shell.run(&format!("{generate} src/library/"), SUCCESS);
    assert_eq!(
        shell.list("src/library"),
        ["binding.rs", "mod.rs", "who.rs"]
    );
    shell.run(&format!("{generate} src/library --check"), SUCCESS);

    let user = lom_tests::scratch::Scratch::new("module-files", "2024", &["lom-runtime"], &[]);
    for name in shell.list("src/library") {
        let path = format!("src/library/{name}");
        user.write(&path, &shell.read(&path));
    }
    user.write(
        "src/lib.rs",
        "#![deny(warnings)]\npub mod library;\npub use library::who::Person;",
    );
    user.expect(&["check"]);

    shell.write("src/library/helpers.rs", "// Mine.");
    let renamed = format!("{generate} src/library/ --rename-module urn:people=people");
    let stderr = shell.run(&format!("{renamed} --check"), FAULTY).stderr;
    assert!(stderr.contains("who.rs is obsolete"), "{stderr}");
    shell.run(&renamed, SUCCESS);
    assert_eq!(
        shell.list("src/library"),
        ["binding.rs", "helpers.rs", "mod.rs", "people.rs"]
    );

    let stderr = shell.run(&format!("{generate} mine/"), TROUBLE).stderr;
    assert!(stderr.contains("it is not generated code"), "{stderr}");
    assert_eq!(shell.list("mine"), ["mod.rs"]);
}
