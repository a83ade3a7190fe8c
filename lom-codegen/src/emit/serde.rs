//! The attributes that tell serde how to store a type.

use crate::emit::emitter::Emitter;
use crate::shape::{Cardinality, Field, FieldKind, Ty, Variant, VariantKind};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// Returns the attributes that derive serde's traits, through the runtime's re-export of serde.
    pub(super) fn serde_derive(&self) -> TokenStream {
        if !self.options.serde {
            return TokenStream::new();
        }
        let runtime = &self.runtime;
        let path = path_string(&quote!(#runtime::serde));
        quote! {
            #[derive(#runtime::serde::Serialize, #runtime::serde::Deserialize)]
            #[serde(crate = #path, deny_unknown_fields)]
        }
    }

    /// Returns the attribute of a field whose type is written as `ty`.
    pub(super) fn serde_field(&self, field: &Field, ty: &TokenStream) -> TokenStream {
        let mut keys = Vec::new();
        // An empty field is left out of JSON, and may be missing when that is read.
        if let Some(is_empty) = emptiness_test(&field.kind, ty) {
            keys.push(quote!(default));
            keys.push(quote!(skip_serializing_if = #is_empty));
        }
        keys.extend(self.floats_key(field.kind.ty()));
        self.serde_attribute(&keys)
    }

    /// Returns the attribute of a variant.
    pub(super) fn serde_variant(&self, variant: &Variant) -> TokenStream {
        // The enum of a union derives nothing, since it is stored as its text.
        if let VariantKind::UnionMember(_) = variant.kind {
            return TokenStream::new();
        }
        self.serde_attribute(self.floats_key(variant.ty()).as_slice())
    }

    /// Returns the key that lets infinities and NaN survive JSON, if a type can hold them.
    fn floats_key(&self, ty: Option<&Ty>) -> Option<TokenStream> {
        let runtime = &self.runtime;
        let module = path_string(&quote!(#runtime::bind::floats));
        ty.is_some_and(Ty::holds_bare_floats)
            .then(|| quote!(with = #module))
    }

    fn serde_attribute(&self, keys: &[TokenStream]) -> TokenStream {
        if !self.options.serde || keys.is_empty() {
            return TokenStream::new();
        }
        quote!(#[serde(#(#keys),*)])
    }
}

/// Returns the function that tells serde to leave a field out, unless the field is required.
fn emptiness_test(field: &FieldKind, ty: &TokenStream) -> Option<String> {
    let cardinality = match field {
        FieldKind::Attribute { required: true, .. } | FieldKind::Value(_) => Cardinality::One,
        FieldKind::Attribute { .. } => Cardinality::Optional,
        FieldKind::Member { member, .. } => member.cardinality,
        FieldKind::MixedContent(_) => Cardinality::Many,
        FieldKind::Presence(_) => return Some("::core::ops::Not::not".to_owned()),
        FieldKind::Extensions { .. } | FieldKind::MixedText | FieldKind::Markup => {
            return Some(path_string(&quote!(#ty::is_empty)));
        }
    };
    match cardinality {
        Cardinality::One => None,
        Cardinality::Optional => Some("Option::is_none".to_owned()),
        Cardinality::Many => Some("Vec::is_empty".to_owned()),
    }
}

/// Returns a path as the string that serde's attributes take.
fn path_string(path: &TokenStream) -> String {
    path.to_string().replace(' ', "")
}
