//! Decides which structs get methods from the macros of another crate.
//!
//! The logic of those methods stands in that crate. A struct gets each macro whose fields it has,
//! whatever they are called in Rust and however often they occur. One that lacks a field, or holds
//! something else in it, just lacks the methods that need it, so the output always compiles.

mod needs;
mod paths;

use crate::diagnostics::{Reporter, code};
use crate::model::Schema;
use crate::shape::item::{Call, CallArgument, Shape};
use crate::shape::offers::{Api, Effect, Form, Holds, Need, Offer, Owner};
use crate::shape::ty::ItemId;
use needs::Inspector;
use std::collections::HashSet;

/// Adds the calls to the items. `serde` says whether they implement serde's traits.
pub(super) fn add(
    shape: &mut Shape,
    schema: &Schema,
    api: &Api,
    serde: bool,
    reporter: &mut Reporter,
) {
    let roots = roots(shape, schema, api);
    if roots.is_empty() {
        let message = format!(
            "`{}` needs a type for the global element `{}` in a namespace below `{}`",
            api.option, api.root, api.namespaces.prefix
        );
        let help = "add a `composite` or the schema that declares it, and do not leave it out \
                    with `root` or `extern_namespace`";
        reporter
            .error(None, code::OPTION, message)
            .help(help.to_owned());
        return;
    }

    let paths = paths::find(shape, schema, &roots);
    let mut added = HashSet::new();
    for offer in api.offers {
        if offer.effect == Effect::Serializes && !serde {
            continue;
        }
        for (&id, path) in &paths {
            let is_owner = match offer.owner {
                Owner::Root => roots.contains(&id),
                Owner::Named(names) => names
                    .iter()
                    .any(|name| path.rsplit('/').next() == Some(name)),
                Owner::Unpaired => shape.text_pair(id).is_none(),
                Owner::Any => true,
            };
            let inspector = Inspector { shape, schema, api };
            if is_owner
                && !added.contains(&(id, offer.adds))
                && let Some(call) = call(&inspector, offer, id, path)
            {
                added.insert((id, offer.adds));
                shape[id].calls.push(call);
                shape[id].has_other_constructor |= offer.effect == Effect::Constructs;
            }
        }
    }
}

/// Returns the types of the root element. There is one for each of the API's namespaces that has
/// it.
fn roots(shape: &Shape, schema: &Schema, api: &Api) -> Vec<ItemId> {
    let is_root = |&id: &ItemId| {
        let element = shape[id].global_element;
        let name = element.map(|element| &schema.tables[schema.tables[element].name]);
        name.is_some_and(|name| name.local == api.root && api.namespaces.matches(&name.namespace))
            && !shape[id].is_extern()
    };
    shape.named().filter(is_root).collect()
}

/// Returns the call of an offer for a struct, if that suits it.
fn call(inspector: &Inspector<'_>, offer: &Offer, id: ItemId, path: &str) -> Option<Call> {
    let shape = inspector.shape;
    let body = inspector.body(id).filter(|_| !shape[id].is_extern())?;

    let mut arguments = Vec::new();
    let mut given = Vec::new();
    for &Need(field_path, holds) in offer.needs {
        if let Holds::PathOfOwner = holds {
            arguments.push(CallArgument::Path(path.to_owned()));
            continue;
        }
        let (owner, index) = inspector.follow(id, field_path)?;
        let detail = inspector.detail(inspector.field(owner, index), holds)?;
        if !field_path.contains('/') {
            given.push(index);
        }
        if !matches!(holds, Holds::Unused) {
            arguments.push(CallArgument::Field {
                owner,
                index,
                detail,
            });
        }
    }

    if matches!(offer.effect, Effect::Builds | Effect::Constructs) {
        let mut rest = body
            .fields
            .iter()
            .enumerate()
            .filter(|(index, _)| !given.contains(index));
        // A type of the user's own namespace keeps the constructor that takes its required fields.
        let keeps_constructor = shape.has_constructor(body) && !inspector.is_own(id);
        if keeps_constructor || !rest.all(|(_, field)| shape.can_start_empty(field)) {
            return None;
        }
        arguments.push(CallArgument::Rest { given });
    }

    let Form(name, form) = offer.form;
    Some(Call {
        name,
        form,
        arguments,
    })
}
