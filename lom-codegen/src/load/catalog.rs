//! OASIS XML catalogs, which map remote locations to local files.

use super::location::{is_remote, local_path};
use crate::diagnostics::code;
use crate::diagnostics::{FileId, Reporter, Site};
use lom_runtime::phrase::quote;
use lom_runtime::xml::{Event, Reader, Source, XML};
use lom_runtime::{Fault, Limits};
use std::path::{Path, PathBuf};

const NAMESPACE: &str = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/// How an entry matches a location, from the weakest way to the strongest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Suffix,
    Prefix,
    Whole,
}

struct Entry {
    kind: Match,
    key: String,
    folder: PathBuf,
    target: String,
}

#[derive(Default)]
pub(super) struct Catalog {
    entries: Vec<Entry>,
    /// Every catalog file that was read, or that could not be.
    pub files: Vec<PathBuf>,
}

impl Catalog {
    pub fn map(&mut self, location: &str, path: &Path) {
        self.entries.push(Entry {
            kind: Match::Whole,
            key: location.into(),
            folder: PathBuf::new(),
            target: path.to_string_lossy().into(),
        });
    }

    /// The strongest and longest match, and the first of those.
    pub fn resolve(&self, location: &str) -> Option<PathBuf> {
        let matches = self
            .entries
            .iter()
            .rev()
            .filter_map(|entry| match entry.kind {
                Match::Whole => (location == entry.key).then_some((entry, "")),
                Match::Prefix => location.strip_prefix(&entry.key).map(|rest| (entry, rest)),
                Match::Suffix => location.ends_with(&entry.key).then_some((entry, "")),
            });
        let (entry, rest) = matches.max_by_key(|(entry, _)| (entry.kind, entry.key.len()))?;
        Some(format!("{}{rest}", entry.target))
            .filter(|target| !is_remote(target))
            .map(|target| local_path(&entry.folder, &target))
    }

    /// Adds a catalog file, and those that it names.
    pub fn add(&mut self, path: &Path, reporter: &mut Reporter) {
        let mut pending = vec![(path.to_owned(), None)];
        while let Some((path, via)) = pending.pop() {
            if self.files.iter().any(|known| {
                known
                    .canonicalize()
                    .is_ok_and(|known| path.canonicalize().is_ok_and(|path| path == known))
            }) {
                continue;
            }
            self.files.push(path.clone());
            match std::fs::read(&path) {
                Ok(bytes) => super::with_source(
                    &bytes,
                    path.display().to_string(),
                    via,
                    Limits::default(),
                    reporter,
                    |source, file, reporter| {
                        match self.read(source, file, path.parent().unwrap_or(&path), reporter) {
                            Ok(next) => pending.extend(next.into_iter().rev()),
                            Err(fault) => reporter
                                .malformed(file, source.report(vec![fault]).into_diagnostics()),
                        }
                        Some(())
                    },
                ),
                Err(error) => {
                    reporter.error(
                        via,
                        code::IO,
                        format!("cannot read the catalog {}: {error}", path.display()),
                    );
                    None
                }
            };
        }
    }

    fn read(
        &mut self,
        source: &Source<'_>,
        file: FileId,
        folder: &Path,
        reporter: &mut Reporter,
    ) -> Result<Vec<(PathBuf, Option<Site>)>, Fault> {
        let (mut reader, mut folders, mut next) =
            (Reader::new(source), vec![folder.to_owned()], Vec::new());
        loop {
            match reader.advance()? {
                Event::Start => folders.truncate(reader.depth()),
                Event::Eof => return Ok(next),
                _ => continue,
            }
            let (name, site) = (
                reader.name(),
                Site::new(file, source.original(reader.name_span())),
            );
            let value = |namespace, local| {
                reader
                    .attributes()
                    .find(|attribute| attribute.name.is(namespace, local))
                    .map(|attribute| attribute.value)
            };
            let outer = folders[reader.depth() - 1].clone();
            let folder = value(XML, "base").map_or(outer.clone(), |base| {
                local_path(&outer, base.trim_end_matches(|c| c != '/'))
            });
            folders.push(folder.clone());
            let mut required = |local| {
                value("", local).or_else(|| {
                    reporter.error(
                        site,
                        code::SYNTAX,
                        format!("`{}` lacks the attribute `{local}`", name.local),
                    );
                    None
                })
            };
            let (kind, key, target) =
                match (reader.depth(), name.namespace == NAMESPACE, name.local) {
                    (1, true, "catalog")
                    | (2.., true, "group" | "public" | "delegatePublic")
                    | (2.., false, _) => continue,
                    (2.., _, "uri") => (Match::Whole, "name", "uri"),
                    (2.., _, "system") => (Match::Whole, "systemId", "uri"),
                    (2.., _, "rewriteURI") => (Match::Prefix, "uriStartString", "rewritePrefix"),
                    (2.., _, "rewriteSystem") => {
                        (Match::Prefix, "systemIdStartString", "rewritePrefix")
                    }
                    (2.., _, "uriSuffix") => (Match::Suffix, "uriSuffix", "uri"),
                    (2.., _, "systemSuffix") => (Match::Suffix, "systemIdSuffix", "uri"),
                    (2.., _, "nextCatalog" | "delegateURI" | "delegateSystem") => {
                        next.extend(
                            required("catalog")
                                .filter(|target| !is_remote(target))
                                .map(|target| (local_path(&folder, target), Some(site))),
                        );
                        continue;
                    }
                    _ => {
                        reporter
                            .error(
                                site,
                                code::SYNTAX,
                                format!(
                                    "{} is not allowed here in an OASIS XML catalog",
                                    quote(name.qname)
                                ),
                            )
                            .help(format!(
                                "a catalog is a `catalog` in namespace `{NAMESPACE}`"
                            ));
                        return Ok(next);
                    }
                };
            if let (Some(key), Some(target)) = (required(key), required(target)) {
                self.entries.push(Entry {
                    kind,
                    key: key.into(),
                    folder,
                    target: target.into(),
                });
            }
        }
    }
}
