//! Adds the user's `#[serde(…)]` keys where serde accepts them.

use crate::diagnostics::{Reporter, code};
use crate::shape::edits::request::Request;
use crate::shape::edits::traits::StdTrait;
use crate::shape::item::{Cardinality, Field, Item, ItemKind, Shape};
use crate::shape::label::SerdeKey;
use crate::shape::selector::Target;
use crate::shape::ty::{ItemId, Ty, Wrapper};
use quote::ToTokens;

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
                refusals.push(format!(
                    "serde's `{}` cannot apply to `{name}`: {reason}",
                    key.name
                ));
                continue;
            }

            let label = match index {
                Some(index) => shape[id].kind.label_mut(index),
                None => &mut shape[id].label,
            };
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

        // A key for all types may happen to fit none of one schema. Without serde, it never can.
        let is_futile = !has_serde && refusals.len() == request.targets.len();
        if let Some(refusal) = refusals.into_iter().next()
            && (is_futile || !request.is_for_all())
        {
            reporter.error(None, code::OPTION, refusal);
        }
    }
}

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
        if !may_derive_serde(item) {
            if !has_serde {
                return Err("the option `serde` is off");
            }
            if item.kind.as_value_enum().is_some() {
                return Err("an enumeration or a union is stored as its text in XML");
            }
        }
        match (&item.kind, index) {
            (ItemKind::Struct(body), Some(index)) => self.check_field(shape, &body.fields[index]),
            (ItemKind::Struct(_), None) => self.check_struct(item),
            (_, Some(_)) => self.refuse(
                &["default", "flatten", "getter", "skip_serializing_if"],
                "it is for fields",
            ),
            (_, None) => self.refuse(&["default", "transparent"], "it is for structs"),
        }
    }

    fn check_struct(&self, item: &Item) -> Result<(), &'static str> {
        let for_enums = [
            "content",
            "field_identifier",
            "rename_all_fields",
            "untagged",
            "variant_identifier",
        ];
        self.refuse(&for_enums, "it is for enums")?;
        if item.kind.member_count() != 1 {
            self.refuse(&["transparent"], "it needs exactly one field")?;
        }
        if self.value.is_none() && !StdTrait::Default.is_on(item) {
            self.refuse(&["default"], "the struct has no `Default`")?;
        }
        Ok(())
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

/// Whether the user gives an item a macro that may read `#[serde]`, as serde's own and schemars do.
fn may_derive_serde(item: &Item) -> bool {
    let mut attributes = item.label.attributes.iter();
    let mut derives = item.derives.iter();
    derives.any(|path| StdTrait::of(path).is_none())
        || attributes.any(|source| source.contains("derive"))
}
