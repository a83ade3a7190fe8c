//! What compiling gives: tables in memory, Rust as text, or a file for a build script.

use crate::config::Config;
use crate::diagnostics::{Error, FileDiagnostic, Result, code};
use crate::pipeline::Outcome;
use crate::{emit, shape};
use lom_runtime::{Report, Tables, Validator};
use quote::ToTokens;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, io};

/// Schemas compiled in memory, to validate with and no more.
///
/// ```
/// use lom_codegen::{Config, Extend, Unique, Vocab};
///
/// let strict = Config::new().composite(Vocab::Strict, Unique::Strict, Extend::Strict).load()?;
/// assert!(strict.validate(r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM"/>"#).is_valid());
/// assert!(!strict.validate("<lom/>").is_valid());
/// # Ok::<(), lom_codegen::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Compiled {
    tables: Tables,
    warnings: Vec<FileDiagnostic>,
}

impl Compiled {
    /// Reports every fault in a document.
    pub fn validate(&self, xml: impl AsRef<[u8]>) -> Report {
        self.validator().validate(xml)
    }

    /// A validator that can take extension types and other limits.
    pub fn validator(&self) -> Validator<'_> {
        Validator::new(&self.tables)
    }

    /// What was odd in the schemas, but legal.
    pub fn warnings(&self) -> &[FileDiagnostic] {
        &self.warnings
    }
}

/// Generated Rust.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Generated {
    /// The source of one module.
    pub code: String,
    /// What was odd in the schemas, but legal.
    pub warnings: Vec<FileDiagnostic>,
    /// The files that it was made from.
    pub files: Vec<PathBuf>,
}

impl Generated {
    /// Whether `source` is this code, allowing for other line ends and for what rustfmt changes.
    pub fn matches(&self, source: &str) -> bool {
        let normal = |source: &str| {
            syn::parse_file(&source.replace("\r\n", "\n"))
                .ok()
                .map(|file| without_commas(file.into_token_stream()))
        };
        source == self.code
            || normal(source).is_some_and(|tokens| Some(tokens) == normal(&self.code))
    }
}

/// The tokens without the punctuation and braces that a formatter adds or removes.
fn without_commas(tokens: proc_macro2::TokenStream) -> Vec<String> {
    let each = tokens.into_iter().flat_map(|token| match token {
        proc_macro2::TokenTree::Group(group) => without_commas(group.stream()),
        proc_macro2::TokenTree::Punct(punct) if punct.as_char() == ',' => Vec::new(),
        other => vec![other.to_string()],
    });
    each.collect()
}

/// Writes a file unless it already holds these bytes. A failure leaves the old file as it was.
pub fn write_if_changed(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be replaced.
        return fs::write(path, contents);
    }
    if fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let temporary = path.with_file_name(format!(
        ".lom-{}-{}.tmp",
        std::process::id(),
        COUNT.fetch_add(1, Ordering::Relaxed)
    ));
    let written = fs::write(&temporary, contents).and_then(|()| {
        old.map_or(Ok(()), |old| {
            fs::set_permissions(&temporary, old.permissions())
        })
    });
    written
        .and_then(|()| fs::rename(&temporary, &path))
        .inspect_err(|_| drop(fs::remove_file(&temporary)))
}

impl Config {
    /// Compiles the schemas for validation, and generates nothing.
    pub fn load(&self) -> Result<Compiled> {
        self.run(|schema, _| schema.tables)
            .result
            .map(|(tables, warnings)| Compiled { tables, warnings })
    }

    fn code(&self) -> Outcome<String> {
        self.run(|schema, reporter| {
            let shape = shape::shape(&schema, &self.options, self.inputs.limits, reporter);
            emit::emit(&schema, &shape, &self.options, reporter)
        })
    }

    /// Gives the Rust source, and writes nothing.
    pub fn generate(&self) -> Result<Generated> {
        let Outcome { result, files } = self.code();
        result.map(|(code, warnings)| Generated {
            code,
            warnings,
            files,
        })
    }

    /// Writes `$OUT_DIR/<name>.rs` if it has changed, and tells Cargo to run the build script again when any
    /// file that was read changes. After an error, the file from before is left as it was.
    pub fn compile(&self) -> Result<()> {
        let Outcome { result, files } = self.code();
        let cargo = std::env::var_os("OUT_DIR").map(PathBuf::from);
        if cargo.is_some() {
            // With no such line at all, Cargo would run the script after any change to the package.
            println!("cargo:rerun-if-env-changed=OUT_DIR");
            // Cargo treats a missing file as always changed, so only a failed build names one.
            let watched = files.iter().filter(|file| result.is_err() || file.exists());
            watched.for_each(|file| {
                println!(
                    "cargo:rerun-if-changed={}",
                    lom_runtime::phrase::printable(&file.to_string_lossy())
                )
            });
        }
        let (code, warnings) = result?;
        for warning in warnings.iter().filter(|_| cargo.is_some()) {
            warning
                .to_string()
                .lines()
                .for_each(|line| println!("cargo:warning={line}"));
        }
        let Some(folder) = self.out_dir.clone().or(cargo) else {
            return Err(Error::new(
                code::OPTION,
                "`OUT_DIR` is not set: call this from a build script, or use `Config::out_dir`",
            ));
        };
        let first = self
            .inputs
            .schemas
            .first()
            .filter(|_| self.inputs.composite.is_none());
        let stem = first
            .and_then(|path| path.file_stem())
            .map_or("lom".into(), |stem| stem.to_string_lossy());
        let path = folder.join(format!("{}.rs", self.name.as_deref().unwrap_or(&stem)));
        let written =
            fs::create_dir_all(&folder).and_then(|()| write_if_changed(&path, code.as_bytes()));
        written.map_err(|error| {
            Error::new(
                code::IO,
                format!("cannot write {}: {error}", path.display()),
            )
            .with_source(error)
        })
    }
}
