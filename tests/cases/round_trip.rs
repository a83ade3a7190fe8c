use lom_runtime::{Document, Validator};
use std::fmt::Debug;

/// Prints a line if the document does not get its verdict, or does not survive writing.
#[allow(dead_code)]
fn check<T: Document + PartialEq + Debug>(validator: Validator<'_>, path: &str, is_valid: bool, output: &str) {
    let xml = std::fs::read(path).unwrap();
    let round_trip = || {
        let value: T = validator.read(&xml).map_err(|report| format!("cannot read: {report}"))?;
        let written = validator.write(&value).map_err(|report| format!("cannot write: {report}"))?;
        let again: T = validator.read(&written).map_err(|report| format!("cannot read back: {report}"))?;
        std::fs::write(output, written).unwrap();
        // NaN is not equal to itself.
        let (before, after) = (format!("{value:?}"), format!("{again:?}"));
        if value == again || before == after { Ok(()) } else { Err(format!("{before} became {after}")) }
    };
    match (validator.validate(&xml), is_valid) {
        (report, _) if report.is_valid() != is_valid => println!("{path}: wrong verdict: {report}"),
        (_, true) => round_trip().unwrap_or_else(|why| println!("{path}: {why}")),
        (report, false) if validator.read::<T>(&xml).err().as_ref() == Some(&report) => {}
        (_, false) => println!("{path}: reading and validating disagree"),
    }
}
