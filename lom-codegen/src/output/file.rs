//! Writes a file whole or not at all.

use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

/// Writes a file, unless it already holds these bytes.
///
/// An unchanged file keeps its modification time, so Cargo does not rebuild what includes it. A
/// changed one is replaced in one step, and keeps its permissions.
///
/// # Errors
///
/// Returns the error of the file system if the file cannot be written, or no temporary file can be
/// made in its folder. The old file is then left as it was.
///
/// # Examples
///
/// ```no_run
/// let generated = lom_codegen::Config::new().schema("schemas/order.xsd").generate()?;
/// lom_codegen::write_if_changed("src/order.rs".as_ref(), generated.code.as_bytes())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_if_changed(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, contents);
    }
    if fs::read(path).is_ok_and(|bytes| bytes == contents) {
        return Ok(());
    }

    // Renaming onto a symbolic link would replace the link and not its target.
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let temporary = temporary_beside(&target);
    let result = replace(&target, &temporary, contents, old);
    if result.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&temporary);
    }
    result
}

/// Returns a path that no other process or thread uses. It is in the same folder, because a rename
/// cannot cross file systems.
fn temporary_beside(path: &Path) -> PathBuf {
    static NEXT_NUMBER: AtomicUsize = AtomicUsize::new(0);
    let number = NEXT_NUMBER.fetch_add(1, Ordering::Relaxed);
    path.with_file_name(format!(".lom-{}-{number}.tmp", std::process::id()))
}

fn replace(
    target: &Path,
    temporary: &Path,
    contents: &[u8],
    old: Option<Metadata>,
) -> io::Result<()> {
    fs::write(temporary, contents)?;
    if let Some(old) = old {
        fs::set_permissions(temporary, old.permissions())?;
    }
    fs::rename(temporary, target)
}
