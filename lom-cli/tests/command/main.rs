//! The command, as a user runs it.

#![cfg(unix)]

mod files;
mod generate;
mod limits;
mod validate;

use std::path::Path;
use std::process::Command;

struct Run {
    status: i32,
    out: String,
    err: String,
}

/// Runs a line of shell in a folder. `lom` in it is the command.
fn run(folder: impl AsRef<Path>, line: &str) -> Run {
    let own = Path::new(env!("CARGO_BIN_EXE_lom"))
        .parent()
        .unwrap()
        .to_owned();
    let path = std::env::join_paths(
        [own]
            .into_iter()
            .chain(std::env::split_paths(&std::env::var_os("PATH").unwrap())),
    )
    .unwrap();
    let output = Command::new("sh")
        .args(["-c", line])
        .current_dir(folder)
        .env("PATH", path)
        .output()
        .unwrap();
    let [out, err] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(!err.contains("panicked"), "{err}");
    Run {
        status: output.status.code().unwrap(),
        out,
        err,
    }
}

fn read(folder: impl AsRef<Path>, name: &str) -> String {
    std::fs::read_to_string(folder.as_ref().join(name)).unwrap()
}
