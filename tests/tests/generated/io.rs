//! Whole documents from an `io::Read` and to an `io::Write`.

use crate::{in_both_mappings, instance, v2};
use lom_runtime::WriteOptions;
use std::io::{self, ErrorKind, Read, Write};

/// Fails at once, with an error of this kind.
pub struct Broken(pub ErrorKind);

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(self.0.into())
    }
}

impl Write for Broken {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_document_passes_from_a_reader_to_a_writer() {
    let xml = instance("library");
    in_both_mappings!(library, {
        let validator = library::validator();
        let value: library::Library = validator.read_from(xml.as_bytes()).unwrap();

        let mut output = Vec::new();
        validator
            .write_to(&mut output, &value, &WriteOptions::new())
            .unwrap();
        assert_eq!(output, xml.as_bytes());
    });
}

#[test]
fn an_io_error_keeps_its_kind() {
    let validator = v2::library::validator();
    let input = b"<library".chain(Broken(ErrorKind::TimedOut));
    let error = validator.read_from::<v2::library::Root>(input).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TimedOut);
    assert_eq!(io::Error::from(error).kind(), ErrorKind::TimedOut);

    // A buffer reports the failure only when it is flushed.
    let value = v2::library::Root::from_xml(instance("library")).unwrap();
    let output = io::BufWriter::new(Broken(ErrorKind::StorageFull));
    let error = validator.write_to(output, &value, &WriteOptions::new());
    assert_eq!(error.unwrap_err().kind(), ErrorKind::StorageFull);
}

#[test]
fn nothing_of_an_invalid_document_is_written() {
    let mut value = v2::library::Library::from_xml(instance("library")).unwrap();
    value.book.remove(0);

    let mut output = Vec::new();
    let outcome = v2::library::validator().write_to(&mut output, &value, &WriteOptions::new());
    let error = outcome.unwrap_err();
    assert_eq!(
        error.report().unwrap().diagnostics()[0].code,
        "dangling-reference"
    );
    assert_eq!(error.kind(), ErrorKind::InvalidData);
    assert!(output.is_empty());
}
