//! Chooses a path by which Cargo notices that a missing file has appeared.
//!
//! Cargo counts a path that does not exist as always changed, so the file itself cannot be named.
//! Its folder can, but Cargo scans a folder to any depth, and the folder of a schema is often the
//! whole package, with `target` inside. So the first choice is a folder of our own that holds
//! nothing but a link to the file. Cargo passes over a link that leads nowhere.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{self, Path, PathBuf};
use std::time::{Duration, SystemTime};

/// Returns a path that Cargo sees as changed once `missing` exists.
pub(super) fn stand_in(missing: &Path, out_dir: &Path) -> PathBuf {
    folder_with_link(missing, out_dir)
        .ok()
        .or_else(|| enclosing_folder(missing, out_dir))
        // The script then runs on every build, which is slow, but never wrong.
        .unwrap_or_else(|| missing.to_owned())
}

/// Creates a folder in `out_dir` that looks old, with a link to the file that is new.
///
/// Once the link leads somewhere, its own time counts too. So a file that is moved back with its
/// old time is noticed as well.
fn folder_with_link(missing: &Path, out_dir: &Path) -> io::Result<PathBuf> {
    let target = path::absolute(missing)?;
    let mut hasher = DefaultHasher::new();
    target.hash(&mut hasher);
    let folder = out_dir.join(format!(".missing-{:016x}", hasher.finish()));
    fs::create_dir_all(&folder)?;

    let link = folder.join("link");
    if link.is_symlink() {
        fs::remove_file(&link)?;
    }
    symlink(&target, &link)?;

    // Some tools take a time of zero to mean that there is none.
    let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(1);
    File::open(&folder)?.set_modified(long_ago)?;
    Ok(folder)
}

#[cfg(unix)]
use std::os::unix::fs::symlink;

/// On Windows, creating a link needs a privilege that few users have.
#[cfg(not(unix))]
fn symlink(_target: &Path, _link: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Returns the nearest existing folder around the file, unless the build writes into it.
fn enclosing_folder(missing: &Path, out_dir: &Path) -> Option<PathBuf> {
    let missing = path::absolute(missing).ok()?;
    let folder = missing.ancestors().find(|folder| folder.is_dir())?;
    let out_dir = out_dir.canonicalize().ok()?;
    let holds_output = out_dir.starts_with(folder.canonicalize().ok()?);
    (!holds_output).then(|| folder.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folder_stands_in_only_if_the_build_does_not_write_into_it() {
        let package = tempfile::tempdir().unwrap();
        let package = package.path();
        let out_dir = package.join("target/out");
        fs::create_dir_all(&out_dir).unwrap();
        fs::create_dir(package.join("schemas")).unwrap();

        let folder_of = |missing| enclosing_folder(&package.join(missing), &out_dir);
        assert_eq!(folder_of("schemas/a.xsd"), Some(package.join("schemas")));
        assert_eq!(folder_of("schemas/b/a.xsd"), Some(package.join("schemas")));
        assert_eq!(folder_of("a.xsd"), None);
        assert_eq!(folder_of("gone/a.xsd"), None);
    }
}
