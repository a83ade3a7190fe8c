//! `lom init`.

use crate::output::{write_file_or_stdout, write_stdout};
use crate::status::{Failure, Status};
use lom::runtime::phrase::printable;
use std::fs;
use std::path::{Path, PathBuf};

const EXAMPLE: &str = "\
Example:
  lom init schemas";

/// Writes the schemas of a LOM profile to start from, and overwrites nothing
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Args {
    /// The folder to write to
    dir: PathBuf,
}

/// Writes the starter profile into the folder, and says what to do next.
pub fn run(args: &Args) -> Result<Status, Failure> {
    let dir = &args.dir;

    // Every path is checked before any is written, so that a clash does not leave half a profile.
    for (name, _) in lom_schemas::starter() {
        let path = dir.join(name);
        // Unlike `exists`, this also sees a link that leads nowhere.
        if path.symlink_metadata().is_ok() {
            let message = format!("{} already exists, so nothing was written", path.display());
            return Err(Failure::new(message));
        }
    }

    for (name, text) in lom_schemas::starter() {
        let path = dir.join(name);
        let folder = path.parent().expect("the path ends with a file name");
        fs::create_dir_all(folder).map_err(|error| Failure::io("create", folder, error))?;
        write_file_or_stdout(Some(&path), text.as_bytes())?;
    }

    write_stdout(next_steps(dir).as_bytes())?;
    Ok(Status::Success)
}

fn next_steps(dir: &Path) -> String {
    let path_of = |name: &str| printable(&dir.join(name).to_string_lossy());
    let profile = path_of("profile.xsd");
    let vocabularies = path_of("vocabularies.xsd");
    let extensions = path_of("extensions.xsd");
    let example = path_of("example.xml");
    format!(
        "Wrote a LOM profile, whose composite schema is {profile}.\n\n\
         Add your tokens to {vocabularies}, and your elements to {extensions}. Then:\n  \
         lom validate --profile {profile} {example}\n  \
         lom generate --mapping 2 --lom-api {profile} -o profile.rs\n"
    )
}
