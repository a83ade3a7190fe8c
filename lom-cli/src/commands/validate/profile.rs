//! Turns the arguments of `--profile` into the rules of a checker.

use crate::options::SchemaOptions;
use crate::status::Failure;
use crate::terminal;
use lom::{Checker, Element, Profile};
use lom_codegen::{Compiled, Composite};
use std::fs;
use std::path::{Path, PathBuf};

/// The name of the one profile whose rules are built in. A file of that name is given as `./tw`.
const TW: &str = "tw";

/// Lets a checker judge by the profile that the arguments name, if there are any.
pub fn apply(
    checker: Checker,
    arguments: &[PathBuf],
    options: &SchemaOptions,
) -> Result<Checker, Failure> {
    let is_tw = |argument: &PathBuf| argument == Path::new(TW);
    if arguments.is_empty() {
        return Ok(checker);
    }
    if arguments.iter().all(is_tw) {
        return Ok(checker.profile(Profile::Tw));
    }
    if arguments.iter().any(is_tw) {
        return Err(Failure::new(
            "`--profile tw` cannot be combined with a schema",
        ));
    }

    let compiled = load(arguments, options)?;
    terminal::print_diagnostics(compiled.warnings());
    Ok(checker.schema(compiled.validator()))
}

/// Loads the schemas of a profile.
///
/// They may be only a community's own vocabularies and extensions, as beside `--composite custom`.
/// Then LOM's own schemas are added.
fn load(schemas: &[PathBuf], options: &SchemaOptions) -> Result<Compiled, Failure> {
    let alone = options.config(None, schemas)?.load();
    let is_profile = |compiled: &Compiled| Checker::is_profile(&compiled.validator());
    if alone.as_ref().is_ok_and(is_profile) {
        return Ok(alone?);
    }

    let declares_lom = |compiled: &Compiled| {
        let tables = compiled.validator().tables();
        let mut roots = tables
            .global_elements
            .iter()
            .map(|&id| &tables[tables[id].name]);
        roots.any(|name| name.local.eq_ignore_ascii_case("lom"))
    };
    if alone.as_ref().is_ok_and(declares_lom) || schemas.iter().any(|path| stands_for_lom(path)) {
        alone?;
        return Err(Failure::new(format!(
            "the schemas are no profile of IEEE's binding, since they declare no `lom` in \
             `{}`; `--schema` validates by any schema",
            lom::NAMESPACE
        )));
    }

    match (
        alone,
        options.config(Some(Composite::CUSTOM), schemas)?.load(),
    ) {
        // The schemas bring LOM's with them, and the bundled ones only add clashes.
        (Err(alone), Err(joined)) if alone.diagnostics().len() < joined.diagnostics().len() => {
            Err(alone.into())
        }
        (_, joined) => {
            let compiled = joined?;
            terminal::print_line(format_args!(
                "note: the schemas declare no `lom`, so they extend the bundled lomCustom.xsd"
            ));
            Ok(compiled)
        }
    }
}

/// Whether an argument is a bundled composite, or a schema for LOM's own namespace.
fn stands_for_lom(path: &Path) -> bool {
    if path.to_str().and_then(Composite::named).is_some() {
        return true;
    }
    // Loading has reported a file that cannot be read.
    let root = fs::read(path)
        .ok()
        .and_then(|xml| Element::from_xml(xml).ok());
    root.is_some_and(|root| root.attribute("", "targetNamespace") == Some(lom::NAMESPACE))
}
