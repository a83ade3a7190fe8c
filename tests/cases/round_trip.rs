// The start of the program that `lom_tests::batch` writes. Its `main` calls `check` for each
// instance.

use lom_runtime::{Document, Validator};
use std::fmt::Debug;
use std::{fs, thread};

/// The stack of the main thread on Windows, which is the smallest that programs commonly have.
const STACK: usize = 1 << 20;

/// Prints a line if the document does not get its verdict, or does not survive writing.
#[allow(dead_code)] // A batch may have no instance.
fn check<T>(validator: Validator<'_>, path: &str, is_valid: bool, output: &str)
where
    T: Document + Clone + PartialEq + Debug + Send + Sync,
{
    // An overflow ends the process, and its message has the name of the thread.
    let builder = thread::Builder::new().name(path.into()).stack_size(STACK);
    thread::scope(|scope| {
        let check = || check_on_this_thread::<T>(validator, path, is_valid, output);
        builder.spawn_scoped(scope, check).unwrap();
    });
}

fn check_on_this_thread<T>(validator: Validator<'_>, path: &str, is_valid: bool, output: &str)
where
    T: Document + Clone + PartialEq + Debug,
{
    let xml = fs::read(path).unwrap();
    let report = validator.validate(&xml);
    if report.is_valid() != is_valid {
        println!("{path}: wrong verdict: {report}");
    } else if is_valid {
        match round_trip::<T>(&validator, &xml) {
            Ok(written) => fs::write(output, written).unwrap(),
            Err(failure) => println!("{path}: {failure}"),
        }
    } else if validator.read::<T>(&xml).err() != Some(report) {
        println!("{path}: reading and validating disagree");
    }
}

/// Reads a document and returns it as it is written, if that reads back as the same value.
fn round_trip<T>(validator: &Validator<'_>, xml: &[u8]) -> Result<String, String>
where
    T: Document + Clone + PartialEq + Debug,
{
    let value: T = validator
        .read(xml)
        .map_err(|report| format!("cannot read: {report}"))?;
    let written = validator
        .write(&value.clone())
        .map_err(|report| format!("cannot write: {report}"))?;
    let again: T = validator
        .read(&written)
        .map_err(|report| format!("cannot read back: {report}"))?;

    // NaN is not equal to itself, but it prints the same.
    if value != again && format!("{value:?}") != format!("{again:?}") {
        return Err(format!("{value:?} became {again:?}"));
    }
    Ok(written)
}
