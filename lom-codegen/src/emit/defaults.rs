//! The impls of `Default` that cannot be derived.

use crate::emit::emitter::{Emitter, Scope};
use crate::emit::tokens::{name_of, number, place_static};
use crate::shape::{Field, ItemId, ItemKind, Start, Struct, Ty, Wrapper};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// Returns the impl of `Default` for a struct, if it has one that is written out.
    pub(super) fn default_impl(
        &self,
        id: ItemId,
        path: &TokenStream,
        body: &Struct,
    ) -> Option<TokenStream> {
        if !self.shape.has_written_default(&self.shape[id]) {
            return None;
        }
        let fields = body
            .fields
            .iter()
            .map(|field| self.starting_field(id, body, field));
        Some(quote! {
            impl Default for #path {
                fn default() -> Self { Self { #(#fields,)* } }
            }
        })
    }

    /// Returns the part of a struct expression that gives a field its starting value.
    fn starting_field(&self, id: ItemId, body: &Struct, field: &Field) -> TokenStream {
        let (Some(start), Some(ty)) = (self.shape.start_of(field), field.kind.ty()) else {
            return empty_field(id, body, field);
        };
        let name = name_of(&field.label);
        let value = self.starting_value(ty, start);
        quote!(#name: #value)
    }

    /// Returns an expression of a type, which holds the default or fixed value of a declaration.
    fn starting_value(&self, ty: &Ty, start: Start) -> TokenStream {
        let written = self.ty(ty, Scope::Binding);
        if let Ty::Wrapped(wrapper, inner) = ty
            && !matches!(wrapper, Wrapper::List | Wrapper::Lexical)
        {
            let inner = self.starting_value(inner, start);
            return quote!(<#written>::from(#inner));
        }

        if let Ty::Item(id) = ty
            && let ItemKind::Struct(body) = &self.shape[*id].kind
        {
            let (field, text) = body.value_field().expect("the struct is built from text");
            let name = name_of(&field.label);
            let value = self.starting_value(text, start);
            if body.converts_from_value() {
                return quote!(#written::from(#value));
            }
            return quote!(#written { #name: #value, ..Default::default() });
        }

        // Most types have no literal in Rust, so the value is parsed from the tables.
        let (function, row) = match start {
            Start::Element(id) => (quote!(element_value), number(id.get())),
            Start::Attribute(id) => (quote!(default_value), number(id.get())),
        };
        quote!(bind::#function::<#written>(&TABLES, #row))
    }
}

/// Returns the part of a struct expression that gives a field of the item `id` its type's default.
pub(super) fn empty_field(id: ItemId, body: &Struct, field: &Field) -> TokenStream {
    let name = name_of(&field.label);
    if field.is_extensions() && body.has_place() {
        let place = place_static(id);
        quote!(#name: runtime::Extensions::at(&#place))
    } else {
        quote!(#name: Default::default())
    }
}
