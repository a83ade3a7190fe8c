//! A stream gives what the whole file gives, in memory that does not grow with it.

use crate::support::{BAD_LANGUAGE, judge_stream, summary};
use lom::{Checker, Input, Record, Report};
use lom_codegen::Config;
use lom_tests::{FULL, folder, record, replace, schema};
use std::io::{self, Read};
use std::ops::ControlFlow;

/// A reader that gives at most `step` bytes at a time.
struct Trickle<'a> {
    bytes: &'a [u8],
    step: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = buffer.len().min(self.step);
        self.bytes.read(&mut buffer[..count])
    }
}

/// Returns a list of twelve faulty records, with markup between and in them that looks like tags.
fn harvest() -> String {
    let (_, full) = FULL.split_once("?>").unwrap();
    let faulty = replace(
        full,
        &[
            ("final", "Final"),
            ("ecology", "<![CDATA[<a> < <b>]]><!-- <c> -->"),
        ],
    );
    let mut items = String::new();
    for index in 0..12 {
        let decoys = "<!-- <lom> --><o:empty/><lom xmlns='urn:other'><a/></lom>";
        items += &format!("\r\n<o:record n='{index}'>{decoys}{faulty}</o:record>");
    }
    format!(
        "<?xml version='1.0' encoding='UTF-8'?>\n\
         <!DOCTYPE o:list>\n\
         <o:list\n xmlns:o='urn:o'><o:page>{items}</o:page></o:list>\n\
         <!-- <end> -->\n"
    )
}

/// Returns documents that are longer than a stream's first read, so that they are read in windows.
fn long_documents() -> Vec<Vec<u8>> {
    let harvest = harvest();
    let single = record(&("<relation/>\n".repeat(3000) + BAD_LANGUAGE));
    let xml_1_1 = [("'1.0'", "'1.1'"), (">\n  <", ">\r\u{85}  <")];
    let entity = [
        ("o:list>\n<o:list", "o:list [<!ENTITY e 'Tide'>]>\n<o:list"),
        ("Tide pools", "&e; pools"),
    ];
    let utf_16 = format!("\u{FEFF}{}", replace(&harvest, &[("UTF-8", "UTF-16")]));

    let texts = [
        // Three that are not well-formed: a wrong end tag, no end, and a second root.
        replace(&harvest, &[("</o:page>", "</o:pages>")]),
        harvest[..harvest.len() - 900].to_owned(),
        format!("{harvest}<second/>"),
        replace(&harvest, &xml_1_1),
        replace(&harvest, &entity),
        // A window ends before a `<`, so a comment that is full of them is cut many times.
        format!("{single}<!-- {} -->", "<".repeat(5000)),
        format!("<!-- {} --><empty/><!-- <a> <b> -->", "<".repeat(20_000)),
        harvest,
        single,
    ];
    let mut documents: Vec<Vec<u8>> = texts.into_iter().map(String::into_bytes).collect();
    documents.push(utf_16.encode_utf16().flat_map(u16::to_le_bytes).collect());
    documents
}

/// Describes each record, and then each diagnostic with its line and column.
fn details(records: &[Record]) -> Vec<String> {
    let mut lines = summary(records);
    for record in records {
        lines.extend(record.outcome.diagnostics().iter().map(ToString::to_string));
    }
    lines
}

#[test]
fn a_stream_gives_what_the_whole_file_does_wherever_it_is_cut() {
    for (index, bytes) in long_documents().iter().enumerate() {
        let whole = details(&Checker::new().records(bytes));
        for step in [397, 4096, 1 << 20] {
            let streamed = details(&judge_stream(Trickle { bytes, step }));
            assert_eq!(streamed, whole, "document {index}, {step} bytes at a time");
        }
    }
}

/// Describes each diagnostic without its column: a fault in a value that a cut has split stands at
/// the name of its element.
fn without_columns(report: &Report) -> Vec<String> {
    report
        .diagnostics()
        .iter()
        .map(|found| format!("{}: {}", found.line, found.message))
        .collect()
}

#[test]
fn a_schema_validates_a_stream_as_it_does_the_whole_file() {
    let list = "
        <xs:element name='list'><xs:complexType><xs:sequence>
          <xs:element name='a' maxOccurs='unbounded'><xs:complexType><xs:simpleContent>
            <xs:extension base='xs:int'>
              <xs:attribute name='id' type='xs:ID'/>
              <xs:attribute name='to' type='xs:IDREF'/>
            </xs:extension>
          </xs:simpleContent></xs:complexType></xs:element>
        </xs:sequence></xs:complexType></xs:element>";
    let folder = folder(&[("a.xsd", &schema(list))]);
    let config = Config::new().schema(folder.path().join("a.xsd"));
    let compiled = config.load().unwrap();

    // The first item has two faults, and the last three refer to IDs that never come.
    let items: String = (0..1500)
        .map(|n| format!("<a id='i{n}' to='i{}'>1<!-- < -->2</a>\n", n + 3))
        .collect();
    let references = format!("<list><a to='none'>x</a>\n{items}</list><!-- <a> -->");
    assert_eq!(compiled.validate(&references).diagnostics().len(), 5);

    let mut documents = long_documents();
    documents.push(references.into_bytes());
    for bytes in &documents {
        for (validator, step) in [(compiled.validator(), 97), (lom::strict::validator(), 1000)] {
            let streamed = validator.validate_stream(Trickle { bytes, step }).unwrap();
            let whole = validator.validate(bytes);
            assert_eq!(without_columns(&streamed), without_columns(&whole));
        }
    }
}

#[test]
fn a_bad_byte_in_a_stream_is_located_after_the_records_before_it() {
    let good_records = (record("") + "\n").repeat(1000);
    let mut bytes = format!("<list>\n{good_records}<a>").into_bytes();
    bytes.extend(b"\xE9 </a></list>");

    let records = judge_stream(Trickle {
        bytes: &bytes,
        step: 5000,
    });
    assert_eq!(records.len(), 1001);
    let error = &records[1000].outcome.diagnostics()[0];
    assert_eq!(error.code, "encoding");
    assert_eq!((error.line, error.column), (1002, 4));
}

/// Returns the most bytes of heap that are in use while a stream of this many records is judged.
fn peak_heap(count: usize) -> u64 {
    let item = format!("<item>{}</item>\n", record(BAD_LANGUAGE));
    let xml = format!("<list>{}</list>", item.repeat(count));

    let mut seen = 0;
    let usage = allocation_counter::measure(|| {
        let flow = Checker::new().each(Input::Stream(&mut xml.as_bytes()), |_| {
            seen += 1;
            ControlFlow::Continue(())
        });
        assert!(flow.unwrap().is_continue());
    });
    assert_eq!(seen, count);
    usage.bytes_max
}

#[test]
fn the_heap_does_not_grow_with_a_harvest() {
    assert!(peak_heap(40_000) < peak_heap(10_000) * 11 / 10);
}
