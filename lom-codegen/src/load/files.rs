//! Reads and parses schema files, each only once.

use super::location::Location;
use super::node::Node;
use super::options::Options;
use super::parse::{self, Parsed};
use super::source;
use crate::diagnostics::{Reporter, Site, code};
use lom_runtime::Limits;
use std::collections::HashMap;
use std::io;
use std::path::PathBuf;
use std::rc::Rc;

/// The trees of the files that have been read so far.
pub(super) struct Files<'a> {
    options: &'a Options,
    /// The trees by canonical location. A file with a reported fault has `None`.
    by_location: HashMap<Location, Option<Parsed>>,
    /// The trees by the bytes of their files. Schema sets often hold several copies of one file,
    /// and the definitions in them would otherwise clash.
    by_content: HashMap<Vec<u8>, Rc<Node>>,
    /// Every path that was read, or that could not be.
    pub paths: Vec<PathBuf>,
}

/// Why a location gave no tree.
pub(super) enum ReadError {
    /// The file cannot be read. The caller decides whether that is an error.
    Io(io::Error),
    /// The file is not XML, or not a schema. That has been reported.
    Invalid,
}

impl<'a> Files<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            by_location: HashMap::new(),
            by_content: HashMap::new(),
            paths: Vec::new(),
        }
    }

    /// Returns the tree of the schema that an include or an import at `via` leads to.
    pub fn read_schema(
        &mut self,
        location: &Location,
        via: Site,
        reporter: &mut Reporter,
    ) -> Result<Rc<Node>, ReadError> {
        match self.read(location, Some(via), reporter)? {
            Parsed::Schema(root) => Ok(root),
            Parsed::Wsdl(_) => {
                let message =
                    format!("{location} is WSDL, which a schema cannot include or import");
                let help = "remove the location, and give that file as a further schema";
                reporter
                    .error(via, code::SYNTAX, message)
                    .help(help.to_owned());
                self.by_location.insert(location.canonical(), None);
                Err(ReadError::Invalid)
            }
        }
    }

    /// Returns what the file at a location holds. `via` is the reference that led to it.
    pub fn read(
        &mut self,
        location: &Location,
        via: Option<Site>,
        reporter: &mut Reporter,
    ) -> Result<Parsed, ReadError> {
        let canonical = location.canonical();
        if let Some(known) = self.by_location.get(&canonical) {
            return known.clone().ok_or(ReadError::Invalid);
        }

        // The path is recorded before it is read, so that a build runs again when a missing file
        // appears.
        if let Location::File(path) = location {
            self.paths.push(path.clone());
        }
        let bundle = self.options.bundle.as_ref();
        let bytes = location.read(bundle).map_err(ReadError::Io)?;
        let root = self.parse(&bytes, location, via, reporter);
        self.by_location.insert(canonical, root.clone());
        root.ok_or(ReadError::Invalid)
    }

    /// Whether a file that was read is not XML, or not a schema.
    pub fn has_invalid_file(&self) -> bool {
        self.by_location.values().any(Option::is_none)
    }

    fn parse(
        &mut self,
        bytes: &[u8],
        location: &Location,
        via: Option<Site>,
        reporter: &mut Reporter,
    ) -> Option<Parsed> {
        if let Some(copy) = self.by_content.get(bytes) {
            return Some(Parsed::Schema(Rc::clone(copy)));
        }

        // Nested groups are nested elements, so the XML reader must allow as many levels.
        let mut limits = Limits::default();
        limits.depth = limits.depth.max(self.options.limits.depth);
        let (source, file) = source::decode(bytes, location.to_string(), via, limits, reporter)?;
        let parsed = parse::parse(&source, file, reporter)?;

        // A relative include means something else in each folder, so such copies stay apart.
        if let Parsed::Schema(root) = &parsed
            && !root.children.iter().any(Node::is_inclusion)
        {
            self.by_content.insert(bytes.to_vec(), Rc::clone(root));
        }
        Some(parsed)
    }
}
