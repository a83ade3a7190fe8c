//! Adds the user's `#[serde(…)]` keys where serde accepts them.

use crate::diagnostics::{Reporter, code};
use crate::shape::edits::request::{Request, label_mut};
use crate::shape::edits::traits::{StdTrait, has_foreign_macro};
use crate::shape::item::{Cardinality, Field, Item, ItemKind, Shape, Struct, Variant, VariantKind};
use crate::shape::label::SerdeKey;
use crate::shape::selector::{Target, unraw};
use crate::shape::ty::{ItemId, Ty, Wrapper};
use quote::ToTokens;
use std::collections::HashSet;

/// One key of the attribute.
struct Key {
    name: String,
    /// The text of its value, if it has one.
    value: Option<String>,
}

/// Applies the requests, each of which has one key. `has_serde` is the option `serde`.
pub(super) fn apply(
    shape: &mut Shape,
    requests: &[Request<'_, syn::Meta>],
    has_serde: bool,
    reporter: &mut Reporter,
) {
    // `content` needs `tag`, and `rename_all` passes over a member that has a `rename`.
    let mut requests = Vec::from_iter(requests);
    requests.sort_by_key(|request| {
        let path = request.what.path();
        path.is_ident("content") || path.is_ident("rename_all")
    });

    for request in requests {
        let key = Key::of(&request.what);

        let mut refusals = Vec::new();
        for &target in &request.targets {
            let (id, index) = match target {
                Target::Item(id) => (id, None),
                Target::Member(id, index) => (id, Some(index)),
                Target::Module(_) => unreachable!("a module has no attributes"),
            };
            if let Err(reason) = key.check(shape, id, index, has_serde) {
                let name = match index {
                    Some(index) => shape.member_path(id, index),
                    None => shape[id].label.name.clone(),
                };
                let is_renaming = key.name == "rename_all"
                    && index.is_none()
                    && shape[id].kind.as_value_enum().is_none();
                let message = format!("serde's `{}` cannot apply to `{name}`: {reason}", key.name);
                refusals.push(Refusal {
                    message,
                    is_surprising: is_renaming,
                });
                continue;
            }

            let label = label_mut(shape, target);
            // serde refuses a key that comes twice, so the last one given is the one that counts.
            if !REPEATABLE.contains(&&*key.name)
                && matches!(request.what, syn::Meta::Path(_) | syn::Meta::NameValue(_))
            {
                label.serde_keys.retain(|known| known.name != key.name);
            }
            label.serde_keys.push(SerdeKey {
                name: key.name.clone(),
                source: request.what.to_token_stream().to_string(),
            });
        }

        report(request, &refusals, has_serde, reporter);
    }
}

/// Why a key has not gone on one type, field or variant.
struct Refusal {
    message: String,
    /// Whether the user would expect the key there, even from a selector for all.
    is_surprising: bool,
}

fn report(
    request: &Request<'_, syn::Meta>,
    refusals: &[Refusal],
    has_serde: bool,
    reporter: &mut Reporter,
) {
    let Some(first) = refusals.first() else {
        return;
    };
    let surprising = refusals.iter().find(|refusal| refusal.is_surprising);
    // A key for all types may happen to fit none of one schema. Without serde, it never can.
    let is_futile = refusals.len() == request.targets.len() && (!has_serde || surprising.is_some());
    if is_futile || !request.is_for_all() {
        reporter.error(None, code::OPTION, &surprising.unwrap_or(first).message);
    } else if let Some(refusal) = surprising.filter(|_| has_serde) {
        reporter.warning(None, code::PARTIAL_DERIVE, &refusal.message);
    }
}

/// The values of `rename_all`.
const RENAMING_RULES: &[&str] = &[
    "lowercase",
    "UPPERCASE",
    "PascalCase",
    "camelCase",
    "snake_case",
    "SCREAMING_SNAKE_CASE",
    "kebab-case",
    "SCREAMING-KEBAB-CASE",
];

/// The keys that may be given several times.
const REPEATABLE: &[&str] = &["alias"];

impl Key {
    fn of(meta: &syn::Meta) -> Self {
        let value = match meta {
            syn::Meta::NameValue(pair) => Some(pair.value.to_token_stream().to_string()),
            syn::Meta::Path(_) | syn::Meta::List(_) => None,
        };
        Self {
            name: meta.path().to_token_stream().to_string(),
            value,
        }
    }

    /// Checks that the key suits an item, or its member with this index. The error says why not.
    fn check(
        &self,
        shape: &Shape,
        id: ItemId,
        index: Option<usize>,
        has_serde: bool,
    ) -> Result<(), &'static str> {
        let item = &shape[id];
        // Such a macro may read `#[serde]`, as those of serde and schemars do.
        if !has_foreign_macro(item) {
            if !has_serde {
                return Err("the option `serde` is off");
            }
            if item.kind.as_value_enum().is_some() {
                return Err("an enumeration or a union is stored as its text in XML");
            }
        }
        self.refuse(
            &["borrow", "field_identifier", "variant_identifier"],
            "no generated type suits it",
        )?;
        match (&item.kind, index) {
            (ItemKind::Struct(body), Some(index)) => self.check_field(shape, &body.fields[index]),
            (ItemKind::Struct(body), None) => self.check_struct(item, body),
            (ItemKind::Enum(body), Some(index)) => self.check_variant(&body.variants[index]),
            _ => self.check_enum(item),
        }
    }

    fn check_enum(&self, item: &Item) -> Result<(), &'static str> {
        self.refuse(&["default", "transparent"], "it is for structs")?;
        if !item.label.serde_keys.iter().any(|key| key.name == "tag") {
            self.refuse(&["content"], "it needs `tag`")?;
        }
        self.check_renaming(item)
    }

    fn check_variant(&self, variant: &Variant) -> Result<(), &'static str> {
        if !matches!(variant.kind, VariantKind::Token(_)) {
            self.refuse(&["other"], "the variant has data")?;
        }
        self.refuse(
            &["default", "flatten", "getter", "skip_serializing_if"],
            "it is for fields",
        )
    }

    /// Checks that `rename_all` has a rule, which gives each field or variant a key of its own.
    fn check_renaming(&self, item: &Item) -> Result<(), &'static str> {
        let Some(rule) = self.value.as_deref().filter(|_| self.name == "rename_all") else {
            return Ok(());
        };
        let rule = rule.trim_matches('"');
        if !RENAMING_RULES.contains(&rule) {
            return Err("serde has no such rule");
        }

        let is_struct = matches!(item.kind, ItemKind::Struct(_));
        let mut keys = HashSet::new();
        for label in item.kind.labels() {
            if label.serde_keys.iter().any(|key| key.name == "rename") {
                continue;
            }
            let name = unraw(&label.name);
            // This is not serde's key, but two names share it exactly if they share that.
            let key = match rule {
                "camelCase" if !name.starts_with(|c: char| c.is_ascii()) => {
                    return Err("serde cannot change the case of a name that is not ASCII");
                }
                "camelCase" | "PascalCase" if is_struct => {
                    name.split('_').map(capitalized).collect()
                }
                "lowercase" | "UPPERCASE" => name.to_ascii_lowercase(),
                _ => name.to_owned(),
            };
            if !keys.insert(key) {
                return Err("two of its members would get one key");
            }
        }
        Ok(())
    }

    fn check_struct(&self, item: &Item, body: &Struct) -> Result<(), &'static str> {
        self.refuse(
            &["content", "rename_all_fields", "untagged"],
            "it is for enums",
        )?;
        if !matches!(&body.fields[..], [only] if only.kind.required_ty().is_some()) {
            self.refuse(
                &["transparent"],
                "it needs exactly one field, which is required",
            )?;
        }
        if self.value.is_none() && !StdTrait::Default.is_on(item) {
            self.refuse(&["default"], "the struct has no `Default`")?;
        }
        self.check_renaming(item)
    }

    fn check_field(&self, shape: &Shape, field: &Field) -> Result<(), &'static str> {
        self.refuse(&["other", "rename_all", "untagged"], "it is for variants")?;

        if self.value.is_none() && !StdTrait::has_default(shape, &field.kind) {
            self.refuse(
                &["default", "skip", "skip_deserializing"],
                "the field's type has no `Default`",
            )?;
        }

        let cardinality = field.kind.cardinality();
        let is_list = field
            .kind
            .required_ty()
            .is_some_and(|ty| matches!(ty, Ty::Wrapped(Wrapper::List, _)));
        let test = self.value.as_deref().unwrap_or("").trim_matches('"');
        if test.ends_with("Option::is_none") && cardinality != Cardinality::Optional {
            self.refuse(&["skip_serializing_if"], "the field is no `Option`")?;
        }
        if test.ends_with("Vec::is_empty") && cardinality != Cardinality::Many && !is_list {
            self.refuse(&["skip_serializing_if"], "the field is no `Vec`")?;
        }
        Ok(())
    }

    /// Fails with the reason if the key has one of these names.
    fn refuse(&self, names: &[&str], reason: &'static str) -> Result<(), &'static str> {
        if names.contains(&&*self.name) {
            Err(reason)
        } else {
            Ok(())
        }
    }
}

fn capitalized(word: &str) -> String {
    let mut chars = word.chars();
    let first = chars.next().map(|first| first.to_ascii_uppercase());
    first.into_iter().chain(chars).collect()
}
