//! `lom convert`.

use crate::args::{Binding, Convert, Profile};
use crate::folder::{self, Folder};
use crate::inputs::{Input, Inputs, RECORDS};
use crate::print;
use crate::status::{Failure, Status};
use crate::summary::counted;
use lom::{Conversion, Converter, Record, Target};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

/// Delivers the results. Whether the output is a file or a folder may be known only at the second record.
struct Delivery<'a> {
    args: &'a Convert,
    folder: Folder,
    is_several: bool,
    first: Option<(PathBuf, String)>,
    records: usize,
    converted: usize,
    status: Status,
}

/// A record alone in its file keeps that file's name. Others get their entry's name and their number too.
fn name(input: &Input, record: &Record<Conversion>, extension: &str) -> PathBuf {
    let mut path = input.relative();
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    if let Some(entry) = &record.entry {
        let stem = entry.rsplit_once('.').map_or(&**entry, |(stem, _)| stem);
        let safe: Vec<char> = stem
            .chars()
            .map(|c| {
                if c.is_alphanumeric() || c == '_' {
                    c
                } else {
                    '-'
                }
            })
            .collect();
        name.push(format!(
            "-{}",
            String::from_iter(&safe[safe.len().saturating_sub(40)..])
        ));
    }
    name.push(
        record
            .line
            .map(|_| format!("-{}", record.number))
            .unwrap_or_default()
            + "."
            + extension,
    );
    path.set_file_name(name);
    path
}

impl Delivery<'_> {
    fn take(&mut self, input: &Input, record: Record<Conversion>) -> Result<(), Failure> {
        self.records += usize::from(record.number > 0);
        if (self.records > 1 || self.is_several)
            && self
                .args
                .output
                .as_deref()
                .is_none_or(|output| output == Path::new("-"))
        {
            return Err(Failure::Message(
                "several records need a folder to write to: name one with -o".into(),
            ));
        }
        print::remarks_on(&input.name_of(&record), record.outcome.report.diagnostics());
        if !record.outcome.report.is_valid() {
            self.status = self.status.max(Status::Faulty);
        }
        let path = name(
            input,
            &record,
            if self.args.to == Binding::Json {
                "json"
            } else {
                "xml"
            },
        );
        let own = record.outcome.output.map(|output| (path, output));
        self.converted += usize::from(own.is_some());
        if self.records <= 1 && !self.is_several {
            self.first = self.first.take().or(own);
            return Ok(());
        }
        self.first
            .take()
            .into_iter()
            .chain(own)
            .try_for_each(|(path, output)| self.folder.write(&path, output.as_bytes()))
    }
}

pub fn run(args: &Convert) -> Result<Status, Failure> {
    let converter = Converter::new(match args.to {
        Binding::Ieee => Target::Ieee,
        Binding::Imsmd => Target::Imsmd,
        Binding::Tw => Target::Tw,
        Binding::Dc => Target::Dc,
        Binding::Json => Target::Json,
    });
    let converter = args
        .warnings
        .allow
        .iter()
        .copied()
        .fold(converter, Converter::allow)
        .deny_warnings(args.warnings.deny_warnings);
    let converter = converter
        .from_tw(args.from == Some(Profile::Tw))
        .limits(args.limits.get());
    let Inputs {
        files, failures, ..
    } = Inputs::find(&args.paths, &[RECORDS, &["json"]].concat()).except_in(args.output.as_deref());
    let output = args.output.as_deref();
    let mut delivery = Delivery {
        args,
        folder: Folder::new(output.unwrap_or(Path::new("")), &files),
        is_several: args.paths.len() > 1
            || args.paths.iter().any(|path| path.is_dir())
            || output.is_some_and(folder::is_named),
        first: None,
        records: 0,
        converted: 0,
        status: failures
            .into_iter()
            .map(Failure::report)
            .max()
            .unwrap_or_default(),
    };
    let mut buffer = Vec::new();
    for input in &files {
        let mut delivered = Ok(());
        let mut take = |record| {
            delivered = delivery.take(input, record);
            if delivered.is_ok() {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        if let Err(failure) = input.open(&mut buffer, |opened| converter.each(opened, &mut take)) {
            delivery.status = failure.report();
        }
        delivered?;
    }
    if let Some((_, text)) = &delivery.first {
        output
            .iter()
            .try_for_each(|output| delivery.folder.check(output))?;
        print::deliver(output, text.as_bytes())?;
    } else if let Some(output) = output.filter(|_| delivery.converted > 0) {
        let output = lom::runtime::phrase::printable(&output.to_string_lossy());
        print::to_stderr(format_args!(
            "converted {} of {} into {output}",
            delivery.converted,
            counted(delivery.records, "record")
        ));
    }
    Ok(delivery.status)
}
