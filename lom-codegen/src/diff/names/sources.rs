//! What each Rust name comes from in the schema. Only the shape knows that.

use super::change::{ChangeKind, NameChange, NameKind};
use super::outline::Key;
use crate::diagnostics::{Reporter, Site};
use crate::shape::{ItemKind, Label, LabelKind, Shape};
use lom_runtime::phrase::quote;
use std::collections::{BTreeMap, HashSet};

/// The part of the schema behind each type, field and variant of one version.
pub(in crate::diff) struct Sources<'s> {
    by_name: BTreeMap<Key, Source<'s>>,
    reporter: &'s Reporter,
}

struct Source<'s> {
    site: Option<Site>,
    /// What a field or variant stands for, if the schema has a name for that.
    meaning: Option<Meaning<'s>>,
}

/// An element, an attribute or a token in one generated type.
#[derive(PartialEq, Eq, Hash)]
struct Meaning<'s> {
    owner: Key,
    noun: &'static str,
    namespace: Option<&'s str>,
    name: &'s str,
}

impl<'s> Sources<'s> {
    pub fn new(shape: &'s Shape, reporter: &'s Reporter) -> Self {
        let mut by_name = BTreeMap::new();
        for item in shape.named().map(|id| &shape[id]) {
            let mut modules = shape.modules.iter();
            let path = match modules.find(|module| module.namespace == item.namespace) {
                Some(module) if item.site.is_some() => {
                    format!("{}::{}", module.name, item.label.name)
                }
                _ => item.label.name.clone(),
            };
            let owner = Key::new(path, NameKind::Type);
            let kind = match item.kind {
                ItemKind::Struct(_) => NameKind::Field,
                _ => NameKind::Variant,
            };
            for label in item.kind.labels() {
                let source = Source {
                    site: label.annotation.site.or(item.site),
                    meaning: Meaning::of(label, &owner),
                };
                by_name.insert(owner.member(&label.name, kind), source);
            }
            let source = Source {
                site: item.site,
                meaning: None,
            };
            by_name.insert(owner, source);
        }
        Self { by_name, reporter }
    }

    /// Returns the fields and variants that have passed their name to another of the same type.
    ///
    /// A program that uses such a name may still compile, and then reads or writes the wrong thing.
    pub fn names_taken_over_in(&self, new: &Self) -> Vec<NameChange> {
        let sources = new.by_name.values();
        let remaining: HashSet<_> = sources
            .filter_map(|source| source.meaning.as_ref())
            .collect();

        let mut changes = Vec::new();
        for (key, source) in &self.by_name {
            if let Some(before) = &source.meaning
                && let Some(after) = new.by_name.get(key).and_then(|new| new.meaning.as_ref())
                && before != after
                && remaining.contains(before)
            {
                changes.push(NameChange {
                    change: ChangeKind::Changed,
                    kind: key.kind,
                    name: key.path.clone(),
                    old: Some(before.describe(after)),
                    new: Some(after.describe(before)),
                    file: String::new(),
                    line: 0,
                });
            }
        }
        changes
    }

    /// Gives each change the file and line of its name in this version, if it has one.
    pub fn place<'c>(&self, changes: impl Iterator<Item = &'c mut NameChange>) {
        let mut sited: Vec<(Site, &mut NameChange)> = changes
            .filter_map(|change| Some((self.site_of(change)?, change)))
            .collect();
        // A locator is quick as long as its offsets ascend.
        sited.sort_by_key(|(site, _)| *site);
        let mut locators = self.reporter.locators();
        for (site, change) in sited {
            (change.file, change.line) = locators.file_and_line(site);
        }
    }

    fn site_of(&self, change: &NameChange) -> Option<Site> {
        let key = match change.kind {
            NameKind::Module => return None,
            NameKind::Type | NameKind::Field | NameKind::Variant => {
                Key::new(change.name.clone(), change.kind)
            }
            // These follow from the type as a whole.
            NameKind::Function | NameKind::Constant | NameKind::Trait => {
                let (owner, _) = change.name.rsplit_once(':')?;
                Key::new(owner.trim_end_matches(':').to_owned(), NameKind::Type)
            }
        };
        self.by_name.get(&key)?.site
    }
}

impl<'s> Meaning<'s> {
    fn of(label: &'s Label, owner: &Key) -> Option<Self> {
        let noun = match label.kind {
            LabelKind::Element => "element",
            LabelKind::Attribute => "attribute",
            LabelKind::Token => "token",
            _ => return None,
        };
        Some(Self {
            owner: owner.clone(),
            noun,
            namespace: label.namespace.as_deref(),
            name: &label.preferred_name,
        })
    }

    /// Describes it in enough detail to tell it from `other`.
    fn describe(&self, other: &Self) -> String {
        let mut words = format!("the {} {}", self.noun, quote(self.name));
        if let Some(namespace) = self.namespace
            && (self.noun, self.name) == (other.noun, other.name)
        {
            words += &format!(" in {}", lom_runtime::phrase::namespace(namespace));
        }
        words
    }
}
