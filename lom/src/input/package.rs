//! SCORM and Common Cartridge zips. Entries are only ever looked up by name and read into memory, so no name
//! or location can reach the file system.

use super::document::{Link, Scanner};
use super::{Record, RecordVisitor, Sink};
use crate::code;
use lom_runtime::phrase::quote;
use lom_runtime::xml::{Source, trim};
use lom_runtime::{Diagnostic, Fault, Limit};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{Read, Seek};
use std::ops::ControlFlow::{self, Continue};
use zip::ZipArchive;

fn fault(message: String) -> Fault {
    Fault::new(code::PACKAGE, 0..0, message)
}

/// The path that a relative reference leads to from a file, unless it leaves the package.
fn resolve(from: &str, reference: &str) -> Option<String> {
    let reference = reference.replace('\\', "/");
    if reference.starts_with('/')
        || reference
            .split('/')
            .next()
            .is_some_and(|first| first.contains(':'))
    {
        return None;
    }
    let mut steps: Vec<&str> = from.split('/').collect();
    steps.pop();
    for step in reference.split('/') {
        steps.pop_if(|last| last.is_empty());
        match step {
            "." | "" => steps.push(""),
            ".." => steps.pop().map(|_| steps.push(""))?,
            _ => steps.push(step),
        }
    }
    Some(steps.join("/"))
}

fn base_name(path: &str) -> String {
    path.rsplit('/').next().unwrap_or(path).to_lowercase()
}

struct Package<'t, T, R> {
    task: &'t T,
    archive: ZipArchive<R>,
    /// The index of each file, by its name with `/` between folders.
    files: BTreeMap<String, usize>,
    /// A file for each name in lower case without its folder, to suggest for one that is missing.
    by_base_name: BTreeMap<String, String>,
    seen: BTreeSet<String>,
    unpacked: usize,
}

impl<T: RecordVisitor, R: Read + Seek> Package<'_, T, R> {
    fn unpack(&mut self, name: &str) -> Result<Vec<u8>, Fault> {
        let (limits, mut bytes) = (self.task.limits(), Vec::new());
        let room = limits.zip_bytes.saturating_sub(self.unpacked);
        let unreadable =
            |error: &dyn std::fmt::Display| fault(format!("the entry cannot be unpacked: {error}"));
        let entry = self
            .archive
            .by_index(self.files[name])
            .map_err(|error| unreadable(&error))?;
        // The stated size saves unpacking anything, but only the real one can be trusted.
        let is_too_large = entry.size() > room as u64;
        let read = entry
            .take(if is_too_large {
                0
            } else {
                (room as u64).saturating_add(1)
            })
            .read_to_end(&mut bytes);
        self.unpacked += bytes.len();
        if is_too_large || bytes.len() > room {
            return Err(limits.exceeded(Limit::ZipBytes, 0..0));
        }
        read.map(|_| bytes).map_err(|error| unreadable(&error))
    }

    /// Scans an entry, unless that is already done, and gives its links.
    fn entry(&mut self, name: &str, emit: &mut Sink<'_, T>) -> ControlFlow<(), Vec<Link>> {
        if !self.seen.insert(name.into()) {
            return Continue(Vec::new());
        }
        let (task, emit) = (self.task, &mut |record| {
            emit(Record {
                entry: Some(name.into()),
                ..record
            })
        });
        let mut scanner = Scanner::new(task);
        scanner.links = Some(Vec::new());
        match self
            .unpack(name)
            .as_ref()
            .map(|bytes| Source::new(bytes, task.limits()))
        {
            Err(fault) => emit(task.outside(vec![fault.clone().unlocated()]))?,
            Ok(Err(report)) => emit(task.unreadable(report))?,
            Ok(Ok(source)) => {
                scanner.window(&source, 0, true, emit)?;
                scanner.finish(emit)?;
            }
        }
        Continue(scanner.links.unwrap_or_default())
    }

    /// The entry that a link names. Packages differ on escapes, and on whether `xml:base` applies to metadata.
    fn target(&self, from: &str, link: Link) -> Result<String, Box<Diagnostic>> {
        let location = trim(&link.location);
        let decoded = percent_encoding::percent_decode_str(location).decode_utf8_lossy();
        let based = link
            .bases
            .iter()
            .try_fold(from.to_owned(), |from, base| resolve(&from, base));
        let starts = based.iter().map(String::as_str).chain([from]);
        let candidates: Vec<String> = starts
            .flat_map(|start| [resolve(start, &decoded), resolve(start, location)])
            .flatten()
            .collect();
        if let Some(found) = candidates
            .iter()
            .find(|name| self.files.contains_key(*name))
        {
            return Ok(found.clone());
        }
        let mut diagnostic = link.place;
        match candidates
            .first()
            .filter(|_| resolve(from, &decoded).is_some() || !link.bases.is_empty())
        {
            _ if location.is_empty() => diagnostic.message = "the location is empty".into(),
            Some(wanted) => {
                diagnostic.message = format!("the package has no file {}", quote(wanted));
                let meant = self.by_base_name.get(&base_name(wanted));
                diagnostic.help = meant.map(|meant| format!("it has {}", quote(meant)));
            }
            None => {
                diagnostic.code = code::PACKAGE;
                diagnostic.message = format!(
                    "the location {} is outside the package, so it is not followed",
                    quote(location)
                );
            }
        }
        Err(Box::new(diagnostic))
    }
}

pub(super) fn scan<T: RecordVisitor>(
    task: &T,
    input: impl Read + Seek,
    emit: &mut Sink<'_, T>,
) -> ControlFlow<()> {
    let mut is_silent = true;
    follow(task, input, &mut |record| {
        is_silent = false;
        emit(record)
    })?;
    if is_silent {
        emit(task.outside(vec![
            Fault::new(code::NO_RECORD, 0..0, "the zip holds no LOM record").unlocated(),
        ]))
    } else {
        Continue(())
    }
}

fn follow<T: RecordVisitor>(
    task: &T,
    input: impl Read + Seek,
    emit: &mut Sink<'_, T>,
) -> ControlFlow<()> {
    let archive = match ZipArchive::new(input) {
        Ok(archive) if archive.len() <= task.limits().zip_entries => archive,
        Ok(_) => {
            return emit(task.outside(vec![
                task.limits().exceeded(Limit::ZipEntries, 0..0).unlocated(),
            ]));
        }
        Err(error) => {
            return emit(task.outside(vec![
                fault(format!("the zip cannot be read: {error}")).unlocated(),
            ]));
        }
    };
    let names = (0..archive.len()).filter_map(|index| {
        Some((
            archive.name_for_index(index)?.ok()?.replace('\\', "/"),
            index,
        ))
    });
    // macOS adds a shadow of each file, which is not XML whatever its name.
    let files: BTreeMap<_, _> = names
        .filter(|(name, _)| !name.starts_with("__MACOSX/"))
        .map(|(name, index)| (name.trim_start_matches("./").to_owned(), index))
        .collect();
    let named = |is_wanted: fn(&str) -> bool| {
        let is_wanted = |name: &&String| is_wanted(&base_name(name));
        Some(files.keys().filter(is_wanted).cloned().collect::<Vec<_>>())
            .filter(|names| !names.is_empty())
    };
    let starts = named(|name| name == "imsmanifest.xml")
        .or_else(|| named(|name| name.ends_with(".xml")))
        .unwrap_or_default();
    let by_base_name = files
        .keys()
        .map(|name| (base_name(name), name.clone()))
        .collect();
    let mut package = Package {
        task,
        archive,
        files,
        by_base_name,
        seen: BTreeSet::new(),
        unpacked: 0,
    };
    let mut pending = std::collections::VecDeque::new();
    for start in starts {
        pending.push_back(start);
        while let Some(name) = pending.pop_front() {
            for link in package.entry(&name, emit)? {
                match package.target(&name, link) {
                    Ok(target) => pending.push_back(target),
                    Err(diagnostic) => emit(Record {
                        entry: Some(name.clone()),
                        ..task.outside(vec![*diagnostic])
                    })?,
                }
            }
        }
    }
    Continue(())
}

#[cfg(test)]
mod tests {
    use super::resolve;

    #[test]
    fn references_stay_inside() {
        assert_eq!(
            resolve("a/imsmanifest.xml", ".\\b//../c.xml").as_deref(),
            Some("a/c.xml")
        );
        assert_eq!(resolve("a/imsmanifest.xml", "../b/").as_deref(), Some("b/"));
        for reference in ["../../x", "/x", "C:\\x", "file:///x", "b/../../../x"] {
            assert_eq!(resolve("a/imsmanifest.xml", reference), None, "{reference}");
        }
    }
}
