//! `lom fix`.

use crate::args::Fix;
use crate::folder::{self, Folder};
use crate::inputs::{Input, Inputs};
use crate::print;
use crate::status::{Failure, Status};
use crate::summary::counted;
use lom::runtime::phrase::printable;
use lom::{Checker, Fixed};

/// Where a repaired file goes.
enum Destination {
    InPlace,
    /// A file, or standard output.
    One,
    Folder(Folder),
}

fn fix(
    input: &Input,
    checker: &Checker,
    args: &Fix,
    destination: &mut Destination,
) -> Result<Fixed, Failure> {
    let bytes = input.bytes()?;
    if bytes.starts_with(b"PK") {
        return Err(Failure::io(
            "repair",
            &input.path,
            "it is a zip; unpack it, and repair the folder",
        ));
    }
    let fixed = checker.fix(bytes);
    match destination {
        Destination::InPlace if input.is_stdin() => Err(Failure::Message(
            "standard input cannot be repaired in place".into(),
        )),
        Destination::InPlace => print::deliver(Some(&input.path), &fixed.xml),
        Destination::One => print::deliver(args.output.as_deref(), &fixed.xml),
        Destination::Folder(folder) => folder.write(&input.relative(), &fixed.xml),
    }?;
    let name = printable(&input.name());
    for repair in &fixed.repairs {
        print::to_stderr(format_args!(
            "{name}:{}:{}: fixed[{}]: {}",
            repair.line, repair.column, repair.code, repair.message
        ));
    }
    // These stand at their lines in what was written.
    let is_same = fixed.repairs.is_empty() || matches!(destination, Destination::InPlace);
    print::remarks_on(
        &format!(
            "{}{}",
            input.name(),
            if is_same { "" } else { " (repaired)" }
        ),
        fixed
            .records
            .iter()
            .flat_map(|record| record.outcome.errors()),
    );
    Ok(fixed)
}

pub fn run(args: &Fix) -> Result<Status, Failure> {
    let Inputs {
        files, failures, ..
    } = Inputs::find(&args.paths, &["xml"]).except_in(args.output.as_deref());
    let is_several = args.paths.len() > 1 || args.paths.iter().any(|path| path.is_dir());
    let mut destination = match &args.output {
        _ if args.in_place => Destination::InPlace,
        Some(output) if is_several || folder::is_named(output) => {
            Destination::Folder(Folder::new(output, &files))
        }
        None if is_several => {
            return Err(Failure::Message(
                "several files need --in-place, or a folder to write to with -o".into(),
            ));
        }
        _ => Destination::One,
    };
    let checker = args.warnings.checker(&args.limits);
    let (mut status, mut repairs, mut left) = (
        failures
            .into_iter()
            .map(Failure::report)
            .max()
            .unwrap_or_default(),
        0,
        0,
    );
    for input in &files {
        match fix(input, &checker, args, &mut destination) {
            Ok(fixed) => {
                repairs += fixed.repairs.len();
                left += fixed
                    .records
                    .iter()
                    .flat_map(|record| record.outcome.errors())
                    .count();
            }
            Err(failure) => status = status.max(failure.report()),
        }
    }
    print::to_stderr(format_args!(
        "{} made, {} left",
        counted(repairs, "repair"),
        counted(left, "error")
    ));
    Ok(status.max(if left > 0 {
        Status::Faulty
    } else {
        Status::Good
    }))
}
