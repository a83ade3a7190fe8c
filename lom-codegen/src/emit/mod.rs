//! Stage 6: prints the shape and the tables as Rust source.
//!
//! The file has the types first, as a person would write them: [`types`], with their [`methods`],
//! [`doc`] comments and [`serde`] attributes. All that connects them to the runtime is in one
//! private module at the end: [`binding`], with the bodies from [`read`] and [`mod@write`], the
//! [`conversions`], the [`defaults`], any [`calls`] of another crate's macros, and the [`tables`].
//!
//! ```text
//! pub fn validate, pub fn validator, pub enum Root
//! pub struct Order { … }              the items of the first schema's namespace
//! pub mod xlink { … }                 a submodule for each other namespace
//! mod binding {
//!     const NS0: &str = "urn:shop";   each namespace, written once
//!     impl bind::Content for super::Order { … }
//!     pub(super) static TABLES: Tables = …;
//! }
//! ```
//!
//! Users store the output, so it may name only what the runtime lists as stable. They also compare
//! it with `lom generate --check`, so its text changes only for a reason.

mod accessors;
mod binding;
mod calls;
mod conversions;
mod defaults;
mod doc;
mod emitter;
mod getters;
mod mapped;
mod methods;
mod options;
mod provenance;
mod read;
mod scope;
mod serde;
mod source;
mod tables;
mod tokens;
mod types;
mod write;

pub(crate) use options::Options;
pub(crate) use source::{HEADER, Source};

use crate::diagnostics::{Reporter, code};
use crate::model::Schema;
use crate::shape::{Module, Shape};
use emitter::Emitter;
use proc_macro2::TokenStream;
use scope::Scope;
use source::Submodule;
use std::collections::HashMap;

/// Nobody reads or edits the private module, so no formatter or lint should touch it.
const BINDING_ATTRIBUTES: &str = "\
    #[rustfmt::skip]\n\
    #[allow(dead_code, unreachable_code, unreachable_patterns, unused, clippy::all, \
    clippy::pedantic)]\n";

/// Returns the source of one Rust module, or `None` after an error.
pub(crate) fn emit(
    schema: &Schema,
    shape: &Shape,
    options: &Options,
    reporter: &mut Reporter,
) -> Option<Source> {
    match Emitter::new(schema, shape, options).and_then(|emitter| file(&emitter)) {
        Ok(source) => Some(source),
        // Names from a schema are always made valid, so only text from an option can be at fault.
        Err(error) => {
            let message = format!("the options do not give valid Rust: {error}");
            reporter.error(None, code::OPTION, message);
            None
        }
    }
}

/// Returns the whole output. It fails if text from an option does not parse where it is put.
fn file(emitter: &Emitter<'_>) -> syn::Result<Source> {
    let shape = emitter.shape;

    let mut top_level = emitter.entry_points();
    let mut submodules: HashMap<&str, TokenStream> = HashMap::new();
    top_level.extend(emitter.provenance(&emitter.schema.namespace, Scope::TopLevel));
    for &id in shape.order.iter().filter(|&&id| !shape[id].is_extern()) {
        let scope = emitter.scope_of(id);
        let items = match scope {
            Scope::Submodule(namespace) => submodules.entry(namespace).or_default(),
            _ => &mut top_level,
        };
        items.extend(emitter.item(id, scope));
    }

    let mut source = Source {
        top_level: format_items(top_level)?,
        submodules: Vec::new(),
    };
    for module in &shape.modules {
        // A namespace may have only extern items.
        let Some(mut items) = submodules.remove(&*module.namespace) else {
            continue;
        };
        items.extend(emitter.provenance(&module.namespace, Scope::Submodule(&module.namespace)));
        source.submodules.push(submodule(module, items)?);
    }
    source.submodules.push(binding_module(emitter)?);
    Ok(source)
}

/// Returns a public submodule.
fn submodule(module: &Module, items: TokenStream) -> syn::Result<Submodule> {
    let namespace = match &*module.namespace {
        "" => "no namespace".to_owned(),
        namespace => doc::code_span(namespace),
    };
    Ok(Submodule {
        // The user names the module around this one, and may happen to choose the same name.
        preamble: format!(
            "/// The types of {namespace}.\n#[allow(clippy::module_inception)]\npub "
        ),
        name: module.name.clone(),
        body: format_items(items)?,
    })
}

/// Returns the private module.
fn binding_module(emitter: &Emitter<'_>) -> syn::Result<Submodule> {
    let imports = emitter.imports();
    let impls = format_items(emitter.impls())?;
    // The tables are printed apart from the impls, to keep each row on one line.
    let tables = tables::tables(emitter);
    let fingerprints = emitter.fingerprints();
    Ok(Submodule {
        preamble: BINDING_ATTRIBUTES.to_owned(),
        name: "binding".to_owned(),
        body: format!("{imports}\n{impls}\n{tables}{fingerprints}"),
    })
}

/// Formats items with a blank line between them, which prettyplease alone would not leave.
fn format_items(items: TokenStream) -> syn::Result<String> {
    let mut file: syn::File = syn::parse2(items)?;
    let mut formatted = Vec::new();
    // prettyplease prints only whole files, so each item takes a turn as the only one.
    for item in std::mem::take(&mut file.items) {
        file.items = vec![item];
        formatted.push(prettyplease::unparse(&file));
    }
    Ok(formatted.join("\n"))
}
