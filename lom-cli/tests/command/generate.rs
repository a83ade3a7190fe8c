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
