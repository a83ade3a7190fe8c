//! Writes the files of a schema into a folder, without destroying what else is there.

use super::schema::{File, Supplier};
use std::path::Path;
use std::{fs, io};

/// Writes those files that need it. `main_file` is the name of the one that imports the others.
pub(super) fn write(folder: &Path, files: Vec<File>, main_file: &str) -> io::Result<()> {
    // A comment cannot hold two hyphens in a row.
    let owner = main_file.replace('-', "_");
    let stamp = format!("<!-- Generated from derived types, for {owner}. -->\n");

    let mut pending = Vec::new();
    for file in files {
        let path = folder.join(&file.path);
        let existing = fs::read(&path).ok();
        let text = match (file.supplier, existing) {
            (Supplier::Standard, None) => file.text.into_owned(),
            // The folder may hold a profile, whose copies of LOM's schemas the user has edited.
            (Supplier::Standard, Some(_)) => continue,
            (Supplier::Derives, None) => file.text.into_owned() + &stamp,
            (Supplier::Derives, Some(old)) if is_stamped(&old, &stamp) => {
                file.text.into_owned() + &stamp
            }
            // Another schema needs the very same file.
            (Supplier::Derives, Some(old)) if old.starts_with(file.text.as_bytes()) => continue,
            (Supplier::Derives, Some(_)) => return Err(taken(&path)),
        };
        pending.push((path, text));
    }

    for (path, text) in pending {
        let written = fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&path, text));
        written.map_err(|error| {
            let message = format!("cannot write {}: {error}", path.display());
            io::Error::new(error.kind(), message)
        })?;
    }
    Ok(())
}

/// Whether a file ends with the stamp. Version control may have changed its line ends.
fn is_stamped(text: &[u8], stamp: &str) -> bool {
    text.trim_ascii_end().ends_with(stamp.trim_end().as_bytes())
}

fn taken(path: &Path) -> io::Error {
    let message = format!(
        "{} was not written for this schema, so it is not replaced: use another folder, or add \
         all the types that share it to one `Xsd`",
        path.display()
    );
    io::Error::new(io::ErrorKind::AlreadyExists, message)
}
