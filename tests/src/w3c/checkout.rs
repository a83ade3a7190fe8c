//! Finds the files of the suite.

use crate::corpus;
use crate::paths::repository;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// A folder that holds the suite.
#[derive(Debug)]
pub struct Checkout {
    path: PathBuf,
    /// The temporary folder that `path` is in, if the suite was unpacked. Dropping it deletes it.
    unpacked: Option<TempDir>,
}

impl Checkout {
    /// Uses the clone that `$LOM_XSDTESTS` names, or else unpacks the copy in the corpus.
    ///
    /// A relative path starts at the root of the repository.
    pub fn find() -> Self {
        if let Some(clone) = std::env::var_os("LOM_XSDTESTS") {
            return Self {
                path: repository("").join(clone),
                unpacked: None,
            };
        }

        let folder = corpus::unpack("xsdtests.tar.gz");
        Self {
            path: folder.path().join("xsdtests"),
            unpacked: Some(folder),
        }
    }

    /// Returns whether this is the corpus's copy, whose exact cases are known.
    ///
    /// A clone may be of another commit, and it has other names for the cases of NIST's test set.
    pub fn is_corpus_copy(&self) -> bool {
        self.unpacked.is_some()
    }

    /// Returns the folder that holds `suite.xml`.
    pub fn path(&self) -> &Path {
        &self.path
    }
}
