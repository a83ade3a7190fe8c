//! Records as people have them: in any encoding, inside other XML, in streams and in packages.

use lom::{Binding, Checker, Input, Limits, Record, Verdict};
use lom_tests::{FULL, codes, package, record};
use std::io::Read;
use std::ops::ControlFlow;

const BAD: &str = "<general><language>english</language></general>";

/// Each record's entry, number, line and codes.
fn summary(records: &[Record]) -> Vec<String> {
    let one = |record: &Record| {
        let place = record
            .entry
            .iter()
            .cloned()
            .chain([record.number.to_string()])
            .chain(record.line.map(|line| format!("@{line}")));
        place
            .chain(
                codes(record.outcome.diagnostics())
                    .into_iter()
                    .map(String::from),
            )
            .collect::<Vec<_>>()
            .join(" ")
    };
    records.iter().map(one).collect()
}

fn judged(xml: impl AsRef<[u8]>) -> Vec<String> {
    summary(&Checker::new().records(xml))
}

#[test]
fn every_encoding_gives_the_same_record() {
    let expected = lom::Lom::from_xml(FULL).unwrap();
    for label in [
        "Big5",
        "GB18030",
        "Shift_JIS",
        "EUC-JP",
        "ISO-2022-JP",
        "ISO-8859-1",
    ] {
        let text = FULL.replace("UTF-8", label);
        assert_eq!(
            lom::Lom::from_xml(
                encoding_rs::Encoding::for_label(label.as_bytes())
                    .unwrap()
                    .encode(&text)
                    .0
            )
            .unwrap(),
            expected,
            "{label}"
        );
    }
    let wide = format!("\u{FEFF}{}", FULL.replace("UTF-8", "UTF-16"));
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(
            lom::Lom::from_xml(wide.encode_utf16().flat_map(bytes).collect::<Vec<_>>()).unwrap(),
            expected
        );
    }
    for text in [
        format!("\u{FEFF}{FULL}"),
        FULL.replace('\n', "\r\n"),
        FULL.replace("\"1.0\"", "\"1.1\"")
            .replace(">\n ", ">\u{85} "),
    ] {
        assert_eq!(lom::Lom::from_xml(text).unwrap(), expected);
    }
}

#[test]
fn bytes_that_contradict_the_declaration_are_said_to() {
    let judgement = lom::validate(encoding_rs::BIG5.encode(FULL).0);
    let [fault] = judgement.diagnostics() else {
        panic!("{judgement}")
    };
    assert!(
        fault.line == 5
            && fault
                .message
                .contains("contradicts the declared encoding `UTF-8`"),
        "{fault}"
    );
}

#[test]
fn values_may_be_split_by_markup_or_come_from_internal_entities() {
    let status = |value: &str| {
        record(&format!(
            "<lifeCycle><status><source>LOMv1.0</source><value>{value}</value></status></lifeCycle>"
        ))
    };
    assert_eq!(judged(status("f<!-- c -->i<![CDATA[na]]>&#108;")), ["1"]);
    assert_eq!(
        judged(format!(
            "<!DOCTYPE lom [<!ENTITY s 'final'>]>{}",
            status("&s;")
        )),
        ["1"]
    );
    let external = lom::validate(format!(
        "<!DOCTYPE lom [<!ENTITY s SYSTEM 'status.txt'>]>{}",
        status("&s;")
    ));
    assert!(
        external
            .to_string()
            .contains("external entities are never read"),
        "{external}"
    );
}

#[test]
fn records_inside_other_xml_have_their_own_lines_and_bindings() {
    let cartridge = record("").replace("xsd/LOM", "xsd/imsccv1p3/LOM/manifest");
    let apip = "<a:lom><a:general><a:language>english</a:language></a:general></a:lom>";
    let ims = "<lom xmlns='http://www.imsproject.org/xsd/imsmd_rootv1p2'><general/></lom>";
    let xml = format!(
        "<list xmlns:a='http://ltsc.ieee.org/xsd/apipv1p0/LOM/resource'>\n{}\n{cartridge}\n{apip}\n{ims}\n<lom/>\n{apip}</list>",
        record(BAD)
    );
    let records = Checker::new().records(&xml);
    assert_eq!(
        summary(&records),
        [
            "1 @2 language",
            "2 @3",
            "3 @4 language",
            "4 @5",
            "5 @6 unknown-binding",
            "6 @7 language"
        ]
    );
    assert_eq!(
        (records[3].binding, records[3].outcome.verdict()),
        (Some(Binding::Imsmd), Verdict::Valid)
    );
    assert_eq!(
        records[0].outcome.diagnostics()[0].path,
        "/list/lom/general/language"
    );
    assert_eq!(lom::validate(xml).verdict(), Verdict::Nonconforming);
}

#[test]
fn what_is_no_record_is_named_and_is_no_success() {
    for (xml, said) in [
        ("<lom/>", "`lom` is in no namespace"),
        (
            "<lom xmlns='http://ltsc.ieee.org/xsd/lom'/>",
            "write `http://ltsc.ieee.org/xsd/LOM`",
        ),
        (
            "<record xmlns='http://www.imsproject.org/xsd/imsmd_rootv1p1'/>",
            "IMS Meta-data 1.1",
        ),
        (
            "<general xmlns='http://ltsc.ieee.org/xsd/LOM'/>",
            "stands in no `lom`",
        ),
        (
            "<html><body/></html>",
            "holds no LOM record: its root is `html`",
        ),
        ("", "holds no XML element"),
    ] {
        let judgement = lom::validate(xml);
        assert!(
            judgement.verdict() == Verdict::Nonconforming && judgement.to_string().contains(said),
            "{judgement}"
        );
    }
    assert_eq!(
        judged("<list xmlns='http://ltsc.ieee.org/xsd/LOM'><lom/></list>"),
        ["1 @1"]
    );
}

#[test]
fn records_before_broken_xml_are_still_judged() {
    assert_eq!(
        judged(format!("<list>{}<a></list>", record(""))),
        ["1 @1", "0 not-well-formed"]
    );
    assert_eq!(
        judged(format!("<list>{}</list>", record("<general>"))),
        ["1 @1 not-well-formed"]
    );
    assert_eq!(judged(record("") + "<more/>"), ["1 not-well-formed"]);
}

/// Gives at most so many bytes at a time.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = buffer.len().min(self.1);
        self.0.read(&mut buffer[..count])
    }
}

fn streamed(mut input: impl Read) -> Vec<Record> {
    let mut records = Vec::new();
    let take = |record| {
        records.push(record);
        ControlFlow::Continue(())
    };
    assert!(
        Checker::new()
            .each(Input::Stream(&mut input), take)
            .unwrap()
            .is_continue()
    );
    records
}

/// Documents that are longer than a stream's first read, with markup that a cut can fall in.
fn long_documents() -> Vec<Vec<u8>> {
    let one = FULL
        .split_once("?>")
        .unwrap()
        .1
        .replace("final", "Final")
        .replace("ecology", "<![CDATA[<a> < <b>]]><!-- <c> -->");
    let item = |index| {
        format!(
            "\r\n<o:record n='{index}'><!-- <lom> --><o:empty/><lom xmlns='urn:other'><a/></lom>{one}</o:record>"
        )
    };
    let harvest = format!(
        "<?xml version='1.0' encoding='UTF-8'?>\n<!DOCTYPE o:list>\n<o:list\n xmlns:o='urn:o'><o:page>{}</o:page></o:list>\n<!-- <end> -->\n",
        (0..12).map(item).collect::<String>()
    );
    let single = record(&format!("{}{BAD}", "<relation/>\n".repeat(3000)));
    let texts = [
        harvest.replace("</o:page>", "</o:pages>"),
        harvest[..harvest.len() - 900].into(),
        harvest.clone() + "<second/>",
        harvest
            .replace("'1.0'", "'1.1'")
            .replace(">\n  <", ">\r\u{85}  <"),
        harvest
            .replace("o:list>\n<o:list", "o:list [<!ENTITY e 'Tide'>]>\n<o:list")
            .replace("Tide pools", "&e; pools"),
        format!("{single}<!-- {} -->", "<".repeat(5000)),
        format!("<!-- {} --><empty/><!-- <a> <b> -->", "<".repeat(20_000)),
    ];
    let wide = format!("\u{FEFF}{}", harvest.replace("UTF-8", "UTF-16"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    texts
        .into_iter()
        .chain([harvest, single])
        .map(String::into_bytes)
        .chain([wide])
        .collect()
}

fn places(diagnostics: &[lom::Diagnostic]) -> Vec<String> {
    diagnostics.iter().map(ToString::to_string).collect()
}

#[test]
fn a_stream_gives_what_the_whole_file_does_wherever_it_is_cut() {
    let detail = |records: Vec<Record>| {
        (
            summary(&records),
            records
                .iter()
                .map(|record| places(record.outcome.diagnostics()))
                .collect::<Vec<_>>(),
        )
    };
    for (index, xml) in long_documents().iter().enumerate() {
        for step in [397, 4096, 1 << 20] {
            assert_eq!(
                detail(streamed(Trickle(xml, step))),
                detail(Checker::new().records(xml)),
                "document {index}, {step} bytes at a time"
            );
        }
    }
}

#[test]
fn a_schema_validates_a_stream_as_it_does_the_whole_file() {
    let schema = lom_tests::schema(
        r#"<xs:element name="list"><xs:complexType><xs:sequence><xs:element name="a" maxOccurs="unbounded"><xs:complexType>
           <xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREF"/>
           </xs:extension></xs:simpleContent></xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element>"#,
    );
    let folder = lom_tests::folder(&[("a.xsd", &schema)]);
    let compiled = lom_codegen::Config::new()
        .schema(folder.path().join("a.xsd"))
        .load()
        .unwrap();
    let items: String = (0..1500)
        .map(|n| format!("<a id='i{n}' to='i{}'>1<!-- < -->2</a>\n", n + 3))
        .collect();
    let references = format!("<list><a to='none'>x</a>\n{items}</list><!-- <a> -->").into_bytes();
    assert_eq!(compiled.validate(&references).diagnostics().len(), 5);
    // A fault in a value that a cut has split stands at its element's name, so columns may differ.
    let places = |all: &[lom::Diagnostic]| {
        all.iter()
            .map(|fault| (fault.line, fault.message.clone()))
            .collect::<Vec<_>>()
    };
    for xml in long_documents().iter().chain([&references]) {
        for (validator, step) in [(compiled.validator(), 97), (lom::strict::validator(), 1000)] {
            assert_eq!(
                places(
                    validator
                        .validate_stream(Trickle(xml, step))
                        .unwrap()
                        .diagnostics()
                ),
                places(validator.validate(xml).diagnostics())
            );
        }
    }
}

#[test]
fn a_bad_byte_in_a_stream_is_located_after_the_records_before_it() {
    let mut xml = format!("<list>\n{}<a>", (record("") + "\n").repeat(1000)).into_bytes();
    xml.extend(b"\xE9 </a></list>");
    let records = streamed(Trickle(&xml, 5000));
    let fault = &records[1000].outcome.diagnostics()[0];
    assert_eq!(
        (records.len(), fault.code.as_str(), fault.line, fault.column),
        (1001, "encoding", 1002, 4)
    );
}

#[test]
fn the_heap_does_not_grow_with_a_harvest() {
    let peak = |count: usize| {
        let xml = format!(
            "<list>{}</list>",
            format!("<item>{}</item>\n", record(BAD)).repeat(count)
        );
        let mut seen = 0;
        let take = |_| {
            seen += 1;
            ControlFlow::Continue(())
        };
        let peak = allocation_counter::measure(|| {
            drop(Checker::new().each(Input::Stream(&mut xml.as_bytes()), take))
        })
        .bytes_max;
        assert_eq!(seen, count);
        peak
    };
    assert!(peak(40_000) < peak(10_000) * 11 / 10);
}

fn manifest(content: &str) -> String {
    format!("<manifest xmlns:adlcp='http://www.adlnet.org/xsd/adlcp_v1p3'>\n{content}</manifest>")
}

fn location(target: &str) -> String {
    format!("<adlcp:location>{target}</adlcp:location>\n")
}

#[test]
fn a_package_is_followed_to_its_records_and_goes_on_past_a_missing_one() {
    let links = [
        "gone.xml",
        " meta\\a%20b.xml ",
        "meta/a b.xml",
        "../../outside.xml",
        "/etc/hostname",
        "imsmanifest.xml",
    ]
    .map(location)
    .concat();
    let manifest = manifest(&format!(
        "{}\n{links}<resource xml:base='unit/'>{}</resource>",
        record(""),
        location("c.xml")
    ));
    let zip = package(&[
        ("course/imsmanifest.xml", &manifest),
        ("course/meta/a b.xml", &record(BAD)),
        ("course/unit/c.xml", FULL),
        ("course/quiz.xml", "<unrelated/>"),
        ("../outside.xml", FULL),
    ]);
    let own = "course/imsmanifest.xml";
    let expected = [
        format!("{own} 1 @2"),
        format!("{own} 0 missing-file"),
        format!("{own} 0 package"),
        format!("{own} 0 package"),
        "course/meta/a b.xml 1 language".into(),
        "course/unit/c.xml 1".into(),
    ];
    assert_eq!(judged(&zip), expected);
    assert_eq!(summary(&streamed(&zip[..])), expected);
}

#[test]
fn a_zip_without_a_manifest_is_a_folder_and_a_broken_one_is_an_error() {
    let zip = package(&[
        ("b.xml", FULL),
        ("a.XML", &record(BAD)),
        ("__MACOSX/._a.xml", "junk"),
    ]);
    assert_eq!(judged(&zip), ["a.XML 1 language", "b.xml 1"]);
    assert_eq!(judged(&zip[..zip.len() / 2]), ["0 package"]);
    assert_eq!(judged(package(&[("a.html", "")])), ["0 no-record"]);
    assert_eq!(
        judged(package(&[(
            "imsmanifest.xml",
            &manifest(&location("imsmanifest.xml"))
        )])),
        ["0 no-record"]
    );
    assert_eq!(
        judged(package(&[("imsmanifest.xml", &manifest(""))])),
        ["imsmanifest.xml 0 no-record"]
    );
}

#[test]
fn a_zip_past_a_limit_is_refused_by_name() {
    let zip = package(&[("a.xml", FULL), ("b.xml", FULL)]);
    let (mut few, mut small) = (Limits::default(), Limits::default());
    (few.zip_entries, small.zip_bytes) = (1, FULL.len() + 1);
    assert!(
        Checker::new()
            .limits(few)
            .validate(&zip)
            .to_string()
            .contains("--max-zip-entries")
    );
    let records = Checker::new().limits(small).records(&zip);
    assert_eq!(summary(&records), ["a.xml 1", "b.xml 0 limit"]);
}
