//! Finds the records in SCORM and Common Cartridge zips.
//!
//! Reading starts at each manifest, and follows its links. Entries are only ever looked up by name
//! and unpacked into memory, so no name or location can reach the file system.

use super::document::read_entry;
use super::links::Link;
use super::package_path::{base_name, resolve};
use super::record::Record;
use super::visitor::{RecordVisitor, Sink};
use crate::code;
use lom_runtime::phrase::quote;
use lom_runtime::xml::{Source, trim};
use lom_runtime::{Diagnostic, Fault, Limit, Limits};
use percent_encoding::percent_decode_str;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fmt::Display;
use std::io::{Read, Seek};
use std::ops::ControlFlow::{self, Continue};
use zip::ZipArchive;

/// Reads the records of a zip.
pub(super) fn read_package<V: RecordVisitor>(
    visitor: &V,
    input: impl Read + Seek,
    sink: &mut Sink<'_, V>,
) -> ControlFlow<()> {
    let mut package = match Package::open(input, visitor.limits()) {
        Ok(package) => package,
        Err(fault) => return sink(visitor.outside_records(vec![fault.unlocated()])),
    };

    let mut has_reported = false;
    let mut visited = BTreeSet::new();
    for start in package.starting_entries() {
        let mut pending = VecDeque::from([start]);
        while let Some(name) = pending.pop_front() {
            // Several links may lead to one entry, or form a cycle.
            if !visited.insert(name.clone()) {
                continue;
            }
            let targets = read_and_resolve(visitor, &mut package, &name, &mut |record| {
                has_reported = true;
                sink(Record {
                    entry: Some(name.clone()),
                    ..record
                })
            })?;
            pending.extend(targets);
        }
    }

    if has_reported {
        return Continue(());
    }
    let fault = Fault::without_span(code::NO_RECORD, "the zip holds no LOM record");
    sink(visitor.outside_records(vec![fault.unlocated()]))
}

/// Reads the records of one entry, reports its broken links, and returns the targets of the others.
fn read_and_resolve<V: RecordVisitor>(
    visitor: &V,
    package: &mut Package<impl Read + Seek>,
    name: &str,
    sink: &mut Sink<'_, V>,
) -> ControlFlow<(), Vec<String>> {
    let mut links = Vec::new();
    match package.unpack(name) {
        Ok(bytes) => match Source::new(&bytes, visitor.limits()) {
            Ok(source) => links = read_entry(visitor, &source, sink)?,
            Err(report) => sink(visitor.unreadable(report))?,
        },
        Err(fault) => sink(visitor.outside_records(vec![fault.unlocated()]))?,
    }

    let mut targets = Vec::new();
    for link in links {
        match package.target(name, link) {
            Ok(target) => targets.push(target),
            Err(diagnostic) => sink(visitor.outside_records(vec![*diagnostic]))?,
        }
    }
    Continue(targets)
}

/// An open zip.
struct Package<R> {
    archive: ZipArchive<R>,
    limits: Limits,
    /// The index of each entry in the archive, by its path.
    entries: BTreeMap<String, usize>,
    /// One path for each base name, to suggest in place of a file that is missing.
    by_base_name: BTreeMap<String, String>,
    /// How many bytes have been unpacked, from all entries together.
    unpacked_bytes: usize,
}

impl<R: Read + Seek> Package<R> {
    fn open(input: R, limits: Limits) -> Result<Self, Fault> {
        let archive = ZipArchive::new(input).map_err(|error| {
            Fault::without_span(code::PACKAGE, format!("the zip cannot be read: {error}"))
        })?;
        if archive.len() > limits.zip_entries {
            return Err(limits.exceeded(Limit::ZipEntries, 0..0));
        }

        let mut entries = BTreeMap::new();
        for index in 0..archive.len() {
            // No link can name an entry whose name cannot be decoded.
            let Some(Ok(name)) = archive.name_for_index(index) else {
                continue;
            };
            let path = name.replace('\\', "/");
            // macOS adds a shadow of each file there, which is not XML whatever its name.
            if !path.starts_with("__MACOSX/") {
                entries.insert(path.trim_start_matches("./").to_owned(), index);
            }
        }
        let by_base_name = entries
            .keys()
            .map(|path| (base_name(path), path.clone()))
            .collect();

        Ok(Self {
            archive,
            limits,
            entries,
            by_base_name,
            unpacked_bytes: 0,
        })
    }

    /// Returns the manifests or, in a zip that has none, every XML file.
    fn starting_entries(&self) -> Vec<String> {
        let manifests = self.entries_named(|name| name == "imsmanifest.xml");
        if manifests.is_empty() {
            return self.entries_named(|name| name.ends_with(".xml"));
        }
        manifests
    }

    fn entries_named(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<String> {
        self.entries
            .keys()
            .filter(|path| is_wanted(&base_name(path)))
            .cloned()
            .collect()
    }

    /// Unpacks an entry, within what is left of the limit for the whole package.
    fn unpack(&mut self, name: &str) -> Result<Vec<u8>, Fault> {
        let room = self.limits.zip_bytes.saturating_sub(self.unpacked_bytes) as u64;
        let entry = self
            .archive
            .by_index(self.entries[name])
            .map_err(cannot_unpack)?;

        // The stated size can save unpacking anything, but it may be a lie. So the real size is
        // checked too, by reading one byte more than there is room for.
        if entry.size() > room {
            return Err(self.limits.exceeded(Limit::ZipBytes, 0..0));
        }
        let mut bytes = Vec::new();
        let result = entry.take(room.saturating_add(1)).read_to_end(&mut bytes);
        self.unpacked_bytes += bytes.len();
        if bytes.len() as u64 > room {
            return Err(self.limits.exceeded(Limit::ZipBytes, 0..0));
        }

        result.map_err(cannot_unpack)?;
        Ok(bytes)
    }

    /// Returns the entry that a link in the entry `from` leads to.
    fn target(&self, from: &str, link: Link) -> Result<String, Box<Diagnostic>> {
        let location = trim(&link.location);
        let decoded = percent_decode_str(location).decode_utf8_lossy();
        let base = link
            .bases
            .iter()
            .try_fold(from.to_owned(), |from, base| resolve(&from, base));

        // Packages differ on whether `xml:base` applies to metadata, and on whether a location has
        // percent escapes. So all four readings are tried, starting with the one for a proper URI.
        let mut candidates = Vec::new();
        for start in base.as_deref().into_iter().chain([from]) {
            candidates.extend(resolve(start, &decoded));
            candidates.extend(resolve(start, location));
        }
        if let Some(found) = candidates
            .iter()
            .find(|path| self.entries.contains_key(*path))
        {
            return Ok(found.clone());
        }

        // A location may look harmless as it is written, and leave the package once it is decoded.
        let is_outside = link.bases.is_empty() && resolve(from, &decoded).is_none();
        let mut diagnostic = link.diagnostic;
        match candidates.first() {
            _ if location.is_empty() => diagnostic.message = "the location is empty".into(),
            Some(missing) if !is_outside => {
                diagnostic.message = format!("the package has no file {}", quote(missing));
                let similar = self.by_base_name.get(&base_name(missing));
                diagnostic.help = similar.map(|path| format!("it has {}", quote(path)));
            }
            _ => {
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

fn cannot_unpack(error: impl Display) -> Fault {
    Fault::without_span(
        code::PACKAGE,
        format!("the entry cannot be unpacked: {error}"),
    )
}
