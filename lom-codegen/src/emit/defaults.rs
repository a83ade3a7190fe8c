//! How a struct is first made: `new`, and the impls of `Default` that cannot be derived.

use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use crate::emit::tokens::{name_of, number, place_static};
use crate::shape::{Cardinality, Field, ItemId, ItemKind, Start, Struct, Ty, Wrapper};
use proc_macro2::TokenStream;
use quote::quote;

/// How `new` takes one required field.
struct Argument {
    ty: TokenStream,
    /// The part of the struct expression that moves it into its field.
    initializer: TokenStream,
}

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
            .map(|field| self.starting_field(id, body, field, Scope::Binding));
        Some(quote! {
            impl Default for #path {
                fn default() -> Self { Self { #(#fields,)* } }
            }
        })
    }

    /// Returns `new`, if a struct has fields that it cannot start without.
    pub(super) fn constructor(
        &self,
        id: ItemId,
        body: &Struct,
        scope: Scope<'_>,
    ) -> Option<TokenStream> {
        if !self.shape.has_constructor(body) || self.shape[id].has_other_constructor {
            return None;
        }

        let mut parameters = Vec::new();
        let mut fields = Vec::new();
        for field in &body.fields {
            if !self.shape.is_argument(field) {
                fields.push(self.starting_field(id, body, field, scope));
                continue;
            }
            let name = name_of(&field.label);
            let Argument { ty, initializer } = self.argument(field, scope);
            parameters.push(quote!(#name: #ty));
            fields.push(initializer);
        }
        Some(quote! {
            /// Creates a value from its required fields. Set the others with `..Self::new(…)`.
            pub fn new(#(#parameters),*) -> Self { Self { #(#fields,)* } }
        })
    }

    fn argument(&self, field: &Field, scope: Scope<'_>) -> Argument {
        let name = name_of(&field.label);
        let ty = field.kind.ty().expect("a required field has a type");
        let cardinality = field.kind.cardinality();

        // A literal such as `2` would count as an `i32`, which does not convert into these.
        if cardinality == Cardinality::One && self.is_inferred_from_literal(ty) {
            return Argument {
                ty: self.ty(ty, scope),
                initializer: quote!(#name),
            };
        }

        // The caller gives no box. So a call stays right when a schema grows, and its boxes change.
        // Only an option boxes the items of a `Vec`.
        let unboxed = match cardinality {
            Cardinality::Many => ty.clone(),
            _ => ty.without_pointer(),
        };
        let value = match ty {
            _ if unboxed == *ty => quote!(#name.into()),
            Ty::Wrapped(Wrapper::Nillable, _) => quote!(#name.into().map(From::from)),
            _ => quote!(From::from(#name.into())),
        };
        let target = self.counted_ty(&unboxed, cardinality, scope);
        Argument {
            ty: quote!(impl Into<#target>),
            initializer: quote!(#name: #value),
        }
    }

    /// Whether a type is one of Rust's numbers, and not one that every literal of its kind converts
    /// into.
    fn is_inferred_from_literal(&self, ty: &Ty) -> bool {
        const NUMBERS: &[&str] = &[
            "i8", "i16", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32",
        ];
        NUMBERS.contains(&&*self.ty(ty, Scope::TopLevel).to_string())
    }

    /// Returns the part of a struct expression that gives a field its starting value.
    pub(super) fn starting_field(
        &self,
        id: ItemId,
        body: &Struct,
        field: &Field,
        scope: Scope<'_>,
    ) -> TokenStream {
        let (Some(start), Some(ty)) = (self.shape.start_of(field), field.kind.ty()) else {
            return self.empty_field(id, body, field, scope);
        };
        let name = name_of(&field.label);
        let value = self.starting_value(ty, start, scope);
        quote!(#name: #value)
    }

    /// Returns an expression of a type, which holds the default or fixed value of a declaration.
    pub(super) fn starting_value(&self, ty: &Ty, start: Start, scope: Scope<'_>) -> TokenStream {
        let written = self.ty(ty, scope);
        if let Ty::Wrapped(wrapper, inner) = ty
            && !matches!(wrapper, Wrapper::List | Wrapper::Lexical)
        {
            let inner = self.starting_value(inner, start, scope);
            return quote!(<#written>::from(#inner));
        }

        if let Ty::Item(id) = ty
            && let ItemKind::Struct(body) = &self.shape[*id].kind
        {
            let (field, text) = body.value_field().expect("the struct is built from text");
            let name = name_of(&field.label);
            let value = self.starting_value(text, start, scope);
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
        let function = self.bind_item(function, scope);
        let binding = scope.path_to_binding();
        let parsed = self
            .adapted_ty(ty, Cardinality::One, scope)
            .unwrap_or(written);
        self.for_field(
            ty,
            Cardinality::One,
            quote!(#function::<#parsed>(&#binding TABLES, #row)),
            scope,
        )
    }

    /// Returns the part of a struct expression that gives a field of the item `id` its type's
    /// default.
    pub(super) fn empty_field(
        &self,
        id: ItemId,
        body: &Struct,
        field: &Field,
        scope: Scope<'_>,
    ) -> TokenStream {
        let name = name_of(&field.label);
        if !field.is_extensions() || !body.has_place() {
            return quote!(#name: Default::default());
        }
        let runtime = match scope {
            Scope::Binding => &quote!(runtime),
            _ => &self.runtime,
        };
        let binding = scope.path_to_binding();
        let place = place_static(id);
        quote!(#name: #runtime::Extensions::at(&#binding #place))
    }
}
