//! The instructions that a build script prints for Cargo.

use super::watch;
use crate::diagnostics::FileDiagnostic;
use lom_runtime::phrase::printable;
use std::path::{Path, PathBuf};

/// Returns the folder for generated files, if this program is a build script.
pub(crate) fn out_dir() -> Option<PathBuf> {
    std::env::var_os("OUT_DIR").map(PathBuf::from)
}

/// Tells Cargo to run the build script again when one of these files changes or appears, and only
/// then.
pub(crate) fn rerun_if_changed(files: &[PathBuf], out_dir: &Path) {
    // Without any such line, Cargo would run the script after every change to the package.
    println!("cargo:rerun-if-env-changed=OUT_DIR");
    for file in files {
        let watched = if file.exists() {
            file.clone()
        } else {
            watch::stand_in(file, out_dir)
        };
        // A line break in a path must not start an instruction of its own.
        println!(
            "cargo:rerun-if-changed={}",
            printable(&watched.to_string_lossy())
        );
    }
}

/// Shows warnings in the output of the build.
pub(crate) fn warn(warnings: &[FileDiagnostic]) {
    for warning in warnings {
        for line in warning.to_string().lines() {
            println!("cargo:warning={line}");
        }
    }
}
