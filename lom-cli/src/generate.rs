//! `lom generate`.

use crate::args::{Assignment, CodeOptions, Generate};
use crate::print;
use crate::status::{Failure, Status};
use lom::runtime::phrase::printable;
use lom_codegen::{Config, Generated};
use std::path::Path;
use std::time::Duration;
use std::{fs, io};

fn with_options(config: Config, code: &CodeOptions) -> Config {
    type Setter = fn(Config, String, String) -> Config;
    let edits: [(&[Assignment], Setter); 7] = [
        (&code.type_derive, Config::type_derive),
        (&code.type_attribute, Config::type_attribute),
        (&code.field_attribute, Config::field_attribute),
        (&code.rename_type, Config::rename_type),
        (&code.rename_field, Config::rename_field),
        (&code.rename_variant, Config::rename_variant),
        (&code.rename_module, Config::rename_module),
    ];
    let config = code.derive.iter().fold(
        config.serde(code.serde).tolerant(code.tolerant),
        Config::derive,
    );
    let config = code.runtime_path.iter().fold(config, Config::runtime_path);
    edits.into_iter().fold(
        code.unordered.iter().fold(config, Config::unordered),
        |config, (assignments, set)| {
            assignments
                .iter()
                .cloned()
                .fold(config, |config, Assignment { selector, value }| {
                    set(config, selector, value)
                })
        },
    )
}

pub fn run(args: &Generate) -> Result<Status, Failure> {
    let config = args.options.config(
        args.components.get(),
        args.schemas.iter().chain(&args.schema),
    )?;
    let generated = with_options(config, &args.code).generate()?;
    print::remarks(&generated.warnings);
    let is_input = |path: &Path| {
        path.canonicalize().is_ok_and(|path| {
            generated
                .files
                .iter()
                .any(|file| file.canonicalize().is_ok_and(|file| file == path))
        })
    };
    match args.output.as_deref() {
        Some(path) if is_input(path) => Err(Failure::io("write", path, "it is one of the schemas")),
        Some(path) if args.check => check(&generated, path),
        output => print::deliver(output, generated.code.as_bytes()).map(|()| Status::Good),
    }
}

fn check(generated: &Generated, path: &Path) -> Result<Status, Failure> {
    let name = printable(&path.to_string_lossy());
    let stored = match fs::read(path) {
        Ok(bytes) => String::from_utf8_lossy(&bytes).replace("\r\n", "\n"),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            print::to_stderr(format_args!(
                "error: {name} does not exist; run this without --check to write it"
            ));
            return Ok(Status::Faulty);
        }
        Err(error) => return Err(Failure::io("read", path, error)),
    };
    if generated.matches(&stored) {
        return Ok(Status::Good);
    }
    print::to_stderr(format_args!(
        "error: {name} is stale; run this without --check to update it"
    ));
    let difference = similar::TextDiff::configure()
        .timeout(Duration::from_secs(2))
        .diff_lines(&stored, &generated.code);
    let difference = difference
        .unified_diff()
        .header(&name, "generated")
        .to_string();
    match print::to_stdout(
        difference
            .lines()
            .map(|line| printable(line) + "\n")
            .collect::<String>()
            .as_bytes(),
    ) {
        Ok(()) | Err(Failure::ClosedPipe(_)) => Ok(Status::Faulty),
        Err(failure) => Err(failure),
    }
}
