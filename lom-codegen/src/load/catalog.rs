//! OASIS XML catalogs, which map schema locations and namespaces to local files.
//!
//! The entries of all catalog files form one list. Entries for URIs and for system identifiers
//! count alike, because catalogs in use have either kind for schemas.

use super::location::{is_remote, local_path};
use super::source;
use crate::diagnostics::{FileId, Reporter, Site, code};
use lom_runtime::phrase::quote;
use lom_runtime::xml::{Event, Reader, XML};
use lom_runtime::{Fault, Limits};
use std::cmp::Reverse;
use std::fs;
use std::path::{Path, PathBuf};

const NAMESPACE: &str = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/// The mappings from all catalog files, and those that were given directly.
#[derive(Default)]
pub(super) struct Catalog {
    entries: Vec<Entry>,
    /// Every catalog file that was read, or that could not be.
    pub files: Vec<PathBuf>,
}

/// One mapping.
struct Entry {
    matching: Matching,
    /// The text that a location is compared with.
    key: String,
    /// The folder that `target` is relative to.
    folder: PathBuf,
    target: String,
}

/// The part of a location that an entry's key must equal, from the weakest match to the strongest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Matching {
    Suffix,
    /// The rest of the location is appended to the target.
    Prefix,
    Whole,
}

impl Entry {
    /// Returns what this entry maps a location to, if it matches.
    fn apply(&self, location: &str) -> Option<String> {
        let rest = match self.matching {
            Matching::Whole if location == self.key => "",
            Matching::Suffix if location.ends_with(&self.key) => "",
            Matching::Prefix => location.strip_prefix(&self.key)?,
            Matching::Whole | Matching::Suffix => return None,
        };
        Some(format!("{}{rest}", self.target))
    }
}

/// A catalog file that is still to be read.
struct PendingFile {
    path: PathBuf,
    /// The entry that names the file.
    via: Option<Site>,
}

impl Catalog {
    /// Maps one location or namespace to a file.
    pub fn map(&mut self, location: &str, path: &Path) {
        self.entries.push(Entry {
            matching: Matching::Whole,
            key: location.into(),
            folder: PathBuf::new(),
            target: path.to_string_lossy().into(),
        });
    }

    /// Returns the file that a location or namespace is mapped to.
    ///
    /// The strongest kind of match wins, then the longest key, and then the earliest entry.
    pub fn resolve(&self, location: &str) -> Option<PathBuf> {
        let (entry, target) = self
            .entries
            .iter()
            .filter_map(|entry| Some((entry, entry.apply(location)?)))
            .min_by_key(|(entry, _)| Reverse((entry.matching, entry.key.len())))?;
        // Nothing is fetched, so a mapping to another remote location is no mapping.
        if is_remote(&target) {
            return None;
        }
        Some(local_path(&entry.folder, &target))
    }

    /// Adds the entries of a catalog file, and then those of the catalogs that it names.
    pub fn add_file(&mut self, path: &Path, reporter: &mut Reporter) {
        let mut pending = vec![PendingFile {
            path: path.to_owned(),
            via: None,
        }];
        while let Some(file) = pending.pop() {
            // Catalogs may name each other in a circle.
            if self.has_file(&file.path) {
                continue;
            }
            self.files.push(file.path.clone());
            let chained = self.read_file(&file, reporter);
            // The list is a stack, so this reads the first catalog next, with all that it names.
            pending.extend(chained.into_iter().rev());
        }
    }

    fn has_file(&self, path: &Path) -> bool {
        let Ok(path) = path.canonicalize() else {
            return false;
        };
        let mut known = self.files.iter().flat_map(|known| known.canonicalize());
        known.any(|known| known == path)
    }

    /// Adds the entries of one file, and returns the catalogs that it names.
    fn read_file(&mut self, pending: &PendingFile, reporter: &mut Reporter) -> Vec<PendingFile> {
        let PendingFile { path, via } = pending;
        let name = path.display().to_string();
        let bytes = match fs::read(path) {
            Ok(bytes) => bytes,
            Err(error) => {
                let message = format!("cannot read the catalog {name}: {error}");
                reporter.error(*via, code::IO, message);
                reporter.caused_by(error);
                return Vec::new();
            }
        };
        let Some((source, file)) = source::decode(&bytes, name, *via, Limits::default(), reporter)
        else {
            return Vec::new();
        };

        let mut parser = Parser {
            reader: Reader::new(&source),
            file,
            reporter,
            entries: &mut self.entries,
        };
        match parser.parse(path.parent().unwrap_or(path)) {
            Ok(chained) => chained,
            Err(fault) => {
                reporter.malformed(file, source.report(vec![fault]).into_diagnostics());
                Vec::new()
            }
        }
    }
}

/// What an element of a catalog file is for.
enum Role {
    /// It is an entry, with its key and its target in these attributes.
    Entry {
        matching: Matching,
        key: &'static str,
        target: &'static str,
    },
    /// It names another catalog file.
    Chain,
    /// It only holds entries, or it has nothing to do with schemas.
    Ignored,
    /// A catalog has no such element at this place.
    Unexpected,
}

/// Reads one catalog file.
struct Parser<'a, 'r> {
    reader: Reader<'a>,
    file: FileId,
    reporter: &'r mut Reporter,
    entries: &'r mut Vec<Entry>,
}

impl Parser<'_, '_> {
    /// Reads the entries of a file in `folder`, and returns the catalogs that it names.
    fn parse(&mut self, folder: &Path) -> Result<Vec<PendingFile>, Fault> {
        let mut chained = Vec::new();
        // The base folder of the file, followed by that of each open element.
        let mut folders = vec![folder.to_owned()];
        loop {
            match self.reader.advance()? {
                Event::Start => {}
                Event::Eof => return Ok(chained),
                _ => continue,
            }
            let depth = self.reader.depth();
            folders.truncate(depth);
            let folder = self.base_folder(&folders[depth - 1]);
            folders.push(folder.clone());

            match self.role() {
                Role::Entry {
                    matching,
                    key,
                    target,
                } => {
                    // Both are asked for, so that both are reported if they are missing.
                    let key = self.required_attribute(key);
                    let target = self.required_attribute(target);
                    if let (Some(key), Some(target)) = (key, target) {
                        self.entries.push(Entry {
                            matching,
                            key,
                            folder,
                            target,
                        });
                    }
                }
                Role::Chain => {
                    if let Some(target) = self.required_attribute("catalog")
                        && !is_remote(&target)
                    {
                        chained.push(PendingFile {
                            path: local_path(&folder, &target),
                            via: Some(self.site()),
                        });
                    }
                }
                Role::Ignored => {}
                Role::Unexpected => {
                    // The file is probably no catalog at all, so one error is enough.
                    self.report_unexpected();
                    return Ok(chained);
                }
            }
        }
    }

    /// Returns what the open element is for.
    fn role(&self) -> Role {
        let name = self.reader.name();
        if self.reader.depth() == 1 {
            return if name.is(NAMESPACE, "catalog") {
                Role::Ignored
            } else {
                Role::Unexpected
            };
        }
        // A catalog may hold elements of other namespaces, as extensions.
        if name.namespace != NAMESPACE {
            return Role::Ignored;
        }

        let entry = |matching, key, target| Role::Entry {
            matching,
            key,
            target,
        };
        match name.local {
            "uri" => entry(Matching::Whole, "name", "uri"),
            "system" => entry(Matching::Whole, "systemId", "uri"),
            "rewriteURI" => entry(Matching::Prefix, "uriStartString", "rewritePrefix"),
            "rewriteSystem" => entry(Matching::Prefix, "systemIdStartString", "rewritePrefix"),
            "uriSuffix" => entry(Matching::Suffix, "uriSuffix", "uri"),
            "systemSuffix" => entry(Matching::Suffix, "systemIdSuffix", "uri"),
            "nextCatalog" | "delegateURI" | "delegateSystem" => Role::Chain,
            "group" | "public" | "delegatePublic" => Role::Ignored,
            _ => Role::Unexpected,
        }
    }

    /// Returns the folder that references on the open element are relative to.
    fn base_folder(&self, outer: &Path) -> PathBuf {
        match self.attribute(XML, "base") {
            // What follows the last slash of a base URI is a file name.
            Some(base) => local_path(outer, base.trim_end_matches(|c| c != '/')),
            None => outer.to_owned(),
        }
    }

    fn attribute(&self, namespace: &str, local: &str) -> Option<&str> {
        let mut attributes = self.reader.attributes();
        let found = attributes.find(|attribute| attribute.name.is(namespace, local))?;
        Some(found.value)
    }

    /// Returns an attribute of the open element, or reports that it is missing.
    fn required_attribute(&mut self, local: &str) -> Option<String> {
        if let Some(value) = self.attribute("", local) {
            return Some(value.to_owned());
        }
        let element = self.reader.name().local;
        let message = format!("`{element}` lacks the attribute `{local}`");
        self.reporter.error(self.site(), code::SYNTAX, message);
        None
    }

    fn report_unexpected(&mut self) {
        let element = quote(self.reader.name().qname);
        let message = format!("{element} is not allowed here in an OASIS XML catalog");
        let help = format!("a catalog is a `catalog` in namespace `{NAMESPACE}`");
        self.reporter
            .error(self.site(), code::SYNTAX, message)
            .help(help);
    }

    /// Returns the place of the open element's name.
    fn site(&self) -> Site {
        let span = self.reader.source().original(self.reader.name_span());
        Site::new(self.file, span)
    }
}
