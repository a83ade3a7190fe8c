//! The attributes that tell serde how to store a type.

use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use crate::emit::tokens::parse_checked;
use crate::shape::{
    Cardinality, Field, FieldKind, Item, ItemKind, Label, Ty, Variant, VariantKind,
};
use proc_macro2::TokenStream;
use quote::quote;

/// One of the generator's own keys.
struct Key {
    tokens: TokenStream,
    /// The names of the user's keys that take its place.
    replaced_by: &'static [&'static str],
}

impl Emitter<'_> {
    /// Whether the generator derives serde's traits on an item. An enumeration or a union is stored
    /// as its text instead: see `conversions`.
    fn derives_serde(&self, item: &Item) -> bool {
        self.options.serde && item.kind.as_value_enum().is_none()
    }

    /// Returns the keys that options add to a type on which only the user's own macros read them.
    /// They must come after the attribute that derives those.
    pub(super) fn serde_for_other_macros(&self, item: &Item) -> Option<TokenStream> {
        (!self.derives_serde(item)).then(|| self.serde_attribute(Vec::new(), &item.label))
    }

    /// Returns the attributes that derive serde's traits, through the runtime's re-export of serde.
    pub(super) fn serde_derive(&self, item: &Item) -> TokenStream {
        if !self.derives_serde(item) {
            return TokenStream::new();
        }
        let runtime = &self.runtime;
        let path = path_string(&quote!(#runtime::serde));
        // A struct writes its `tag` as a further key, which it must then accept.
        let accepts_more: &[&str] = match item.kind {
            ItemKind::Struct(_) => &["deny_unknown_fields", "tag"],
            _ => &["deny_unknown_fields"],
        };
        let keys = vec![
            Key {
                tokens: quote!(crate = #path),
                replaced_by: &["crate"],
            },
            Key {
                tokens: quote!(deny_unknown_fields),
                replaced_by: accepts_more,
            },
        ];
        let attribute = self.serde_attribute(keys, &item.label);
        quote!(#[derive(#runtime::serde::Serialize, #runtime::serde::Deserialize)] #attribute)
    }

    /// Returns the attribute of a field whose type is written as `ty`.
    pub(super) fn serde_field(
        &self,
        field: &Field,
        ty: &TokenStream,
        scope: Scope<'_>,
    ) -> TokenStream {
        let mut keys = Vec::new();
        // An empty field is left out of JSON, and may be missing when that is read.
        if let Some(is_empty) = emptiness_test(&field.kind, ty) {
            keys.push(Key {
                tokens: quote!(default),
                replaced_by: &["default"],
            });
            keys.push(Key {
                tokens: quote!(skip_serializing_if = #is_empty),
                replaced_by: &["skip_serializing_if"],
            });
        }
        keys.extend(self.with_key(field.kind.ty(), field.kind.cardinality(), scope));
        self.serde_attribute(keys, &field.label)
    }

    /// Returns the attribute of a variant.
    pub(super) fn serde_variant(&self, variant: &Variant, scope: Scope<'_>) -> TokenStream {
        // The enum of a union derives nothing, since it is stored as its text.
        let key = match variant.kind {
            VariantKind::UnionMember(_) => None,
            _ => self.with_key(variant.ty(), variant.cardinality(), scope),
        };
        self.serde_attribute(Vec::from_iter(key), &variant.label)
    }

    /// Returns the key that stores a mapped type as its text, or that lets infinities and NaN
    /// survive JSON, if a type needs either.
    fn with_key(&self, ty: Option<&Ty>, cardinality: Cardinality, scope: Scope<'_>) -> Option<Key> {
        let runtime = &self.runtime;
        let ty = ty?;
        let module = match self.adapted_ty(ty, cardinality, scope) {
            Some(adapted) => path_string(&quote!(#runtime::bind::Adapted::<#adapted>)),
            None if ty.holds_bare_floats() => path_string(&quote!(#runtime::bind::floats)),
            None => return None,
        };
        Some(Key {
            tokens: quote!(with = #module),
            replaced_by: &["with", "serialize_with", "deserialize_with"],
        })
    }

    /// Returns one attribute with the generator's keys, and then those that options add to a label.
    fn serde_attribute(&self, own: Vec<Key>, label: &Label) -> TokenStream {
        let mut keys = Vec::new();
        for key in own {
            let mut added = label.serde_keys.iter();
            if self.options.serde && !added.any(|added| key.replaced_by.contains(&&*added.name)) {
                keys.push(key.tokens);
            }
        }
        keys.extend(
            label
                .serde_keys
                .iter()
                .map(|key| parse_checked(&key.source)),
        );

        if keys.is_empty() {
            return TokenStream::new();
        }
        quote!(#[serde(#(#keys),*)])
    }
}

/// Returns the function that tells serde to leave a field out, unless the field is required.
fn emptiness_test(field: &FieldKind, ty: &TokenStream) -> Option<String> {
    match (field, field.cardinality()) {
        (FieldKind::Presence(_), _) => Some("::core::ops::Not::not".to_owned()),
        (FieldKind::Extensions { .. } | FieldKind::MixedText | FieldKind::Markup, _) => {
            Some(path_string(&quote!(#ty::is_empty)))
        }
        (_, Cardinality::One) => None,
        (_, Cardinality::Optional) => Some("Option::is_none".to_owned()),
        (_, Cardinality::Many) => Some("Vec::is_empty".to_owned()),
    }
}

/// Returns a path as the string that serde's attributes take.
fn path_string(path: &TokenStream) -> String {
    path.to_string().replace(' ', "")
}
