//! Adds derives, and those of the standard library only where they compile.
//!
//! A derive for `*` goes to every type that can have it. One for a named type also goes to the
//! types that this holds, or else is refused. Of other crates' macros nothing is known, so they go
//! exactly where they are asked for.

use crate::diagnostics::{Reporter, code};
use crate::shape::edits::request::Request;
use crate::shape::edits::traits::{StdTrait, has_foreign_macro, marked_as_default};
use crate::shape::item::{ItemKind, Shape};
use crate::shape::selector::Target;
use crate::shape::ty::ItemId;
use std::collections::{BTreeSet, HashMap, VecDeque};

/// Why an item cannot have a trait.
#[derive(Clone)]
struct Obstacle {
    /// The item that is at fault. It may be one that this item holds.
    item: ItemId,
    reason: String,
}

/// Applies the requests, each of which has the path of a macro.
pub(super) fn apply(
    shape: &mut Shape,
    requests: &[Request<'_, String>],
    has_serde: bool,
    reporter: &mut Reporter,
) {
    let mut unspread = Vec::new();
    for request in requests {
        let path = &request.what;
        let Some(wanted) = StdTrait::of(path) else {
            let is_implemented = match path.rsplit("::").next().unwrap_or(path).trim() {
                "Debug" | "Clone" | "PartialEq" => true,
                "Serialize" | "Deserialize" => has_serde,
                _ => false,
            };
            if !is_implemented {
                for id in items(request) {
                    shape[id].derives.push(path.clone());
                }
            }
            continue;
        };

        let obstacles = find_obstacles(shape, wanted);
        if request.is_for_all() {
            derive_where_possible(shape, request, wanted, &obstacles, reporter);
            continue;
        }
        for id in items(request) {
            // A program may order the types inside in a way of its own, or vouch for their floats.
            let may_have_own_impls = shape.mapping.trusts_own_impls() && id != shape.root;
            match obstacles.get(&id) {
                Some(obstacle) if obstacle.item == id || !may_have_own_impls => {
                    let message = format!(
                        "`{}` cannot derive `{}`: {}",
                        shape[id].label.name,
                        wanted.name(),
                        obstacle.reason
                    );
                    reporter.error(shape[obstacle.item].site, code::OPTION, message);
                }
                None if !(may_have_own_impls && wanted.is_ordering()) => spread(shape, id, wanted),
                _ => {
                    grant(shape, id, wanted);
                    unspread.push((id, wanted));
                }
            }
        }
    }

    for (id, wanted) in unspread {
        warn_of_missing_impl(shape, id, wanted, reporter);
    }
    check_default_variants(shape, reporter);
}

/// Reports each `#[default]` that is not on the one token of an enum that derives `Default`.
fn check_default_variants(shape: &Shape, reporter: &mut Reporter) {
    for id in shape.named() {
        let item = &shape[id];
        let marked = marked_as_default(item);
        // Another crate's macro may give the attribute a meaning of its own.
        let Some(&index) = marked.first().filter(|_| !has_foreign_macro(item)) else {
            continue;
        };
        let token = item
            .kind
            .as_value_enum()
            .filter(|body| body.variants[index].ty().is_none());
        let reason = if token.is_none() {
            "only a variant without data can be the default"
        } else if marked.len() > 1 {
            "another variant has it too"
        } else if !StdTrait::Default.is_on(item) {
            "the enum does not derive `Default`"
        } else {
            continue;
        };
        let message = format!(
            "`#[default]` cannot apply to `{}`: {reason}",
            shape.member_path(id, index)
        );
        reporter.error(item.site, code::OPTION, message);
    }
}

fn items(request: &Request<'_, String>) -> impl Iterator<Item = ItemId> {
    request.targets.iter().map(|target| match *target {
        Target::Item(id) => id,
        _ => unreachable!("only a type has derives"),
    })
}

/// Returns the obstacle of each item that has one, or that holds an item with one.
fn find_obstacles(shape: &Shape, wanted: StdTrait) -> HashMap<ItemId, Obstacle> {
    let mut obstacles = HashMap::new();
    let mut holders: HashMap<ItemId, Vec<ItemId>> = HashMap::new();
    let mut pending = VecDeque::new();
    for id in shape.named().filter(|&id| !wanted.is_on(&shape[id])) {
        for held in wanted.dependencies(shape, &shape[id]) {
            holders.entry(held).or_default().push(id);
        }
        if let Some(reason) = wanted.obstacle(shape, id) {
            obstacles.insert(id, Obstacle { item: id, reason });
            pending.push_back(id);
        }
    }

    while let Some(held) = pending.pop_front() {
        for &holder in holders.get(&held).into_iter().flatten() {
            if !obstacles.contains_key(&holder) {
                obstacles.insert(holder, obstacles[&held].clone());
                pending.push_back(holder);
            }
        }
    }
    obstacles
}

/// Derives a trait on the picked items that can have it, and warns of the others.
fn derive_where_possible(
    shape: &mut Shape,
    request: &Request<'_, String>,
    wanted: StdTrait,
    obstacles: &HashMap<ItemId, Obstacle>,
    reporter: &mut Reporter,
) {
    let mut refused = Vec::new();
    for id in items(request) {
        match obstacles.get(&id) {
            Some(obstacle) => refused.push(obstacle),
            None => spread(shape, id, wanted),
        }
    }

    let Some(first) = refused.first() else {
        return;
    };
    let message = format!(
        "`{}` is derived on {} of {} types",
        wanted.name(),
        request.targets.len() - refused.len(),
        request.targets.len()
    );
    reporter
        .warning(shape[first.item].site, code::PARTIAL_DERIVE, message)
        .help(format!(
            "the others cannot have it: for one, {}",
            first.reason
        ));
}

/// Derives a trait on an item that has no obstacle, and on all that it needs the trait of.
fn spread(shape: &mut Shape, id: ItemId, wanted: StdTrait) {
    let mut pending = vec![id];
    while let Some(id) = pending.pop() {
        if !wanted.is_on(&shape[id]) {
            grant(shape, id, wanted);
            pending.extend(wanted.dependencies(shape, &shape[id]));
        }
    }
}

fn grant(shape: &mut Shape, id: ItemId, wanted: StdTrait) {
    let has_constructors = shape.mapping.has_constructors();
    let item = &mut shape[id];
    // The generator's own impl knows the starting values, which a derived one would not.
    if wanted == StdTrait::Default && has_constructors && matches!(item.kind, ItemKind::Struct(_)) {
        item.has_default = true;
        return;
    }
    for &each in wanted.supertraits().iter().chain([&wanted]) {
        if !each.is_on(item) {
            item.derives.push(each.name().to_owned());
        }
    }
}

/// Warns if an item derives a trait that some type in it has only if the program implements it.
fn warn_of_missing_impl(shape: &Shape, id: ItemId, wanted: StdTrait, reporter: &mut Reporter) {
    let item = &shape[id];
    let mut lacking = BTreeSet::from_iter(wanted.dependencies(shape, item));
    lacking.retain(|&held| !wanted.is_on(&shape[held]));
    let Some(&held) = lacking.first() else {
        return;
    };
    let message = format!(
        "`{}` derives `{}`, which compiles only if the program implements that for `{}`",
        item.label.name,
        wanted.name(),
        shape[held].label.name
    );
    reporter
        .warning(item.site, code::PARTIAL_DERIVE, message)
        .help("mapping 2 derives it on the types inside too, or says why it cannot".to_owned());
}
