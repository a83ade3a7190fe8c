//! Validates one file by given schemas alone, and says so where `--profile` would suit it better.

use lom::runtime::Fault;
use lom::{Checker, Code, Input, Report, Validator};
use std::io::{self, Read};

/// Enough bytes to tell a zip by.
const START_LEN: u64 = 4;

/// Returns the faults of a file as one document.
pub fn validate(validator: &Validator<'_>, input: Input<'_>) -> io::Result<Report> {
    let report = match input {
        Input::Bytes(bytes) if Input::is_package(bytes) => package_error(),
        Input::Bytes(bytes) => validator.validate(bytes),
        Input::File(file) => validate_stream(validator, file)?,
        Input::Stream(stream) => validate_stream(validator, stream)?,
    };
    Ok(advise_on_wrapper(report, validator))
}

fn validate_stream(validator: &Validator<'_>, mut stream: impl Read) -> io::Result<Report> {
    let mut start = Vec::new();
    stream.by_ref().take(START_LEN).read_to_end(&mut start)?;
    if Input::is_package(&start) {
        return Ok(package_error());
    }
    validator.validate_stream(start.chain(stream))
}

fn package_error() -> Report {
    let message = "the file is a zip, and `--schema` takes each file as one XML document";
    let help = "to judge the LOM records in it, give the schema with `--profile`".to_owned();
    let fault = Fault::without_span(lom::code::PACKAGE, message).help(help);
    fault.unlocated().into()
}

/// Adds advice if the schema is one of LOM, and the root is something else, such as a harvest.
fn advise_on_wrapper(report: Report, validator: &Validator<'_>) -> Report {
    let mut diagnostics = report.into_diagnostics();
    if let Some(first) = diagnostics.first_mut()
        && first.code == Code::UNDECLARED_ELEMENT
        && let Some(root) = first.path.strip_prefix('/')
        && !root.contains('/')
        && !root.eq_ignore_ascii_case("lom")
        && Checker::is_profile(validator)
    {
        let help =
            "to judge the records in a harvest or a manifest, give the schema with `--profile`";
        first.help = Some(help.to_owned());
    }
    diagnostics.into()
}
