//! Hands out every Rust name, so that none collide.
//!
//! Names go out in the order of the schemas, and the first to ask keeps the plain one. So a declaration added
//! after the others, or with a name of its own, renames nothing.

use super::ident::{Casing, Spelling, convert, escape, is_identifier, uri_tail};
use super::{Enum, ItemId, Kind, Label, Shape, Suffix, Ty};
use crate::diagnostics::Reporter;
use crate::diagnostics::code;
use lom_runtime::phrase::quote;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// What generated code uses from the prelude, and its own top-level names.
pub(super) const RESERVED_TYPES: &[&str] = &[
    "String", "Option", "Vec", "Box", "Result", "Some", "None", "Ok", "Err", "Default", "From",
    "Into", "AsRef", "Clone", "Copy", "Sized", "Send", "Sync", "Drop", "Root", "Self", "TABLES",
];
pub(super) const RESERVED_MODULES: &[&str] = &[
    "binding",
    "core",
    "std",
    "alloc",
    "serde",
    "lom_runtime",
    "rustfmt",
    "clippy",
    "str",
    "bool",
    "u8",
    "u16",
    "u32",
    "u64",
    "i8",
    "i16",
    "i32",
    "i64",
    "f32",
    "f64",
];

/// The names taken in one module, struct or enum.
struct Table {
    casing: Casing,
    taken: HashSet<String>,
    /// The next number to try for each name, so that many clashes cost no more than a few.
    numbers: HashMap<String, usize>,
}

impl Table {
    fn new(casing: Casing, reserved: &[&str]) -> Self {
        Self {
            casing,
            taken: reserved.iter().map(|name| (*name).into()).collect(),
            numbers: HashMap::new(),
        }
    }

    fn claim(&mut self, name: String) -> Option<String> {
        self.taken.insert(name.clone()).then(|| escape(name))
    }

    /// Takes the name that the schema asks for, if it does.
    fn pin(&mut self, label: &mut Label, reporter: &mut Reporter) {
        let Some((name, site)) = &label.annotation.rust_name else {
            return;
        };
        // One hint can name both a field and a variant.
        let name = if name.starts_with(char::is_uppercase) == (self.casing == Casing::Pascal) {
            name.to_string()
        } else {
            convert(name, self.casing, Spelling::Plain)
        };
        match is_identifier(&name).then(|| self.claim(name.clone())) {
            Some(Some(name)) => label.name = name,
            found => drop(reporter.error(
                *site,
                code::OPTION,
                format!(
                    "the Rust name {} {}",
                    quote(&name),
                    if found.is_some() {
                        "is taken"
                    } else {
                        "is no identifier"
                    }
                ),
            )),
        }
    }

    fn assign(&mut self, label: &mut Label) {
        if !label.name.is_empty() {
            return;
        }
        let (casing, wish) = (self.casing, &label.wish);
        let plain = convert(uri_tail(wish), casing, Spelling::Plain);
        let suffix = if label.suffix == Suffix::None {
            String::new()
        } else {
            format!("{:?}", label.suffix)
        };
        let suffixed = || {
            convert(
                &format!("{} {suffix}", uri_tail(wish)),
                casing,
                Spelling::Plain,
            )
        };
        let whole = || convert(wish, casing, Spelling::Plain);
        let spelt = || convert(wish, casing, Spelling::Full);
        // Tokens differ by their punctuation, and other names by their kind. A field that repeats is numbered.
        let others: &[&dyn Fn() -> String] = match (label.suffix, casing) {
            (Suffix::Token, _) => &[&whole, &spelt, &suffixed],
            (Suffix::Element | Suffix::Group, Casing::Snake) => &[],
            _ => &[&suffixed],
        };
        let mut name = self
            .claim(plain.clone())
            .or_else(|| others.iter().find_map(|other| self.claim(other())));
        while name.is_none() {
            let number = *self
                .numbers
                .entry(plain.clone())
                .and_modify(|number| *number += 1)
                .or_insert(2);
            let joint = if casing == Casing::Snake || plain.ends_with(|c: char| c.is_ascii_digit())
            {
                "_"
            } else {
                ""
            };
            name = self.claim(format!("{plain}{joint}{number}"));
        }
        label.name = name.unwrap_or_default();
    }

    /// The generator's own names come first, and attributes give way to elements.
    fn assign_all(mut self, mut labels: Vec<&mut Label>, reporter: &mut Reporter) {
        labels
            .iter_mut()
            .for_each(|label| self.pin(label, reporter));
        labels.sort_by_key(|label| {
            (
                label.suffix != Suffix::None,
                label.suffix == Suffix::Attribute,
            )
        });
        labels.into_iter().for_each(|label| self.assign(label));
    }
}

/// The open variant is `Other` in every enum, so there a token `other` is `OtherToken`.
fn name_variants(body: &mut Enum, reporter: &mut Reporter) {
    Table::new(Casing::Pascal, &["Self", "ALL"]).assign_all(
        body.variants
            .iter_mut()
            .map(|variant| &mut variant.label)
            .collect(),
        reporter,
    );
}

fn module_wish(namespace: &str) -> &str {
    let is_version = |step: &str| {
        step.trim_start_matches(['v', 'V'])
            .chars()
            .all(|c| c.is_ascii_digit() || "._-p".contains(c))
    };
    let mut steps = namespace
        .rsplit(['/', '#', ':'])
        .map(|step| step.trim_end_matches(".xsd"));
    match namespace {
        "" => "unqualified",
        lom_runtime::xml::XML => "xml",
        _ => steps.find(|step| !is_version(step)).unwrap_or(namespace),
    }
}

pub(super) fn hand_out(shape: &mut Shape, top: &str, reporter: &mut Reporter) {
    let mut order: Vec<ItemId> = (0..shape.items.len()).map(ItemId).collect();
    order.sort_by_key(|&id| (shape[id].site, shape[id].label.wish.len()));
    let mut tables: HashMap<Rc<str>, Table> = HashMap::new();
    let plain = |label: &Label| {
        label.annotation.rust_name.as_ref().map_or_else(
            || convert(&label.wish, Casing::Pascal, Spelling::Plain),
            |(name, _)| name.to_string(),
        )
    };
    for &id in &order {
        let item = &shape[id];
        if matches!(item.kind, Kind::Alias(Ty::Item(target)) if shape[target].namespace == item.namespace && plain(&shape[target].label) == plain(&item.label))
        {
            shape[id].kind = Kind::Omitted;
            continue;
        }
        let item = &mut shape[id];
        tables
            .entry(item.namespace.clone())
            .or_insert_with(|| Table::new(Casing::Pascal, RESERVED_TYPES))
            .pin(&mut item.label, reporter);
    }
    order.retain(|&id| !matches!(shape[id].kind, Kind::Omitted));
    let (mut modules, mut seen, mut namespaces) = (
        Table::new(Casing::Snake, RESERVED_MODULES),
        HashSet::new(),
        Vec::new(),
    );
    for &id in &order {
        let item = &mut shape.items[id.0];
        tables
            .get_mut(&item.namespace)
            .into_iter()
            .for_each(|table| table.assign(&mut item.label));
        match &mut item.kind {
            Kind::Enum(body) => name_variants(body, reporter),
            kind => Table::new(Casing::Snake, &[]).assign_all(kind.labels_mut(), reporter),
        }
        if *item.namespace != *top && seen.insert(item.namespace.clone()) {
            namespaces.push(item.namespace.clone());
        }
    }
    // Those below the top namespace belong with it, so a schema that is added to the set cannot take their names.
    namespaces.sort_by_key(|namespace| !namespace.starts_with(top));
    for namespace in namespaces {
        let mut label = Label::own(module_wish(&namespace), "");
        modules.assign(&mut label);
        shape.modules.push((namespace, label.name));
    }
    shape
        .root
        .iter_mut()
        .for_each(|root| name_variants(root, reporter));
    shape.order = order;
}
