//! `lom init`.

use crate::print;
use crate::status::{Failure, Status};
use lom::runtime::phrase::printable;
use std::fs;
use std::path::Path;

pub fn run(dir: &Path) -> Result<Status, Failure> {
    let files: Vec<_> = lom_schemas::starter()
        .map(|(name, text)| (dir.join(name), text))
        .collect();
    if let Some((taken, _)) = files
        .iter()
        .find(|(path, _)| path.symlink_metadata().is_ok())
    {
        return Err(Failure::Message(format!(
            "{} already exists, so nothing was written",
            taken.display()
        )));
    }
    for (path, text) in &files {
        let folder = path.parent().unwrap_or(dir);
        fs::create_dir_all(folder).map_err(|error| Failure::io("create", folder, error))?;
        print::deliver(Some(path), text.as_bytes())?;
    }
    let [profile, vocabularies, extensions, example] = [
        "profile.xsd",
        "vocabularies.xsd",
        "extensions.xsd",
        "example.xml",
    ]
    .map(|name| printable(&dir.join(name).to_string_lossy()));
    let guide = format!(
        "Wrote a LOM profile, whose composite schema is {profile}.\n\n\
         Add your tokens to {vocabularies}, and your elements to {extensions}. Then:\n  \
         lom validate --schema {profile} {example}\n  \
         lom generate {profile} -o profile.rs\n"
    );
    print::to_stdout(guide.as_bytes()).map(|()| Status::Good)
}
