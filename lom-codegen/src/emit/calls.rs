//! The calls of another crate's macros, which add methods to generated structs.

use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use crate::emit::tokens::{ident, name_of, parse_checked};
use crate::shape::{
    Call, CallArgument, Cardinality, Detail, Field, ItemId, ItemKind, Struct, Ty, Wrapper,
};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// Returns the calls for an item. Most items have none.
    pub(super) fn calls(&self, id: ItemId) -> TokenStream {
        let calls = self.shape[id].calls.iter();
        calls.map(|call| self.call(id, call)).collect()
    }

    fn call(&self, id: ItemId, call: &Call) -> TokenStream {
        let api = self
            .options
            .api
            .expect("only that option gives an item calls");
        let module = parse_checked(api.module);
        let name = ident(call.name);
        let form = parse_checked(call.form);
        let path = self.path(id, Scope::Binding);

        let arguments = call.arguments.iter().map(|argument| match argument {
            CallArgument::Field {
                owner,
                index,
                detail,
            } => self.field_argument(&self.struct_of(*owner).fields[*index], detail),
            CallArgument::Path(path) => quote!(#path),
            CallArgument::Rest { .. } if self.shape[id].has_default => {
                quote!({ ..Self::default() })
            }
            CallArgument::Rest { given } => {
                let rest = self.empty_fields(id, given);
                quote!({ #rest })
            }
        });
        quote!(#module::#name!(#form, #path #(, #arguments)*);)
    }

    fn struct_of(&self, id: ItemId) -> &Struct {
        match &self.shape[id].kind {
            ItemKind::Struct(body) => body,
            _ => unreachable!("only a struct has fields"),
        }
    }

    fn field_argument(&self, field: &Field, detail: &Detail) -> TokenStream {
        let name = name_of(&field.label);
        let cardinality = match field.kind.cardinality() {
            Cardinality::One => quote!(One),
            Cardinality::Optional => quote!(Optional),
            Cardinality::Many => quote!(Many),
        };
        let detail = match detail {
            Detail::None => return quote!([#name, #cardinality]),
            Detail::Type(ty) => self.ty(ty, Scope::Binding),
            Detail::EmptyValue => self.empty_value(field.kind.ty().expect("it holds a struct")),
        };
        quote!([#name, #cardinality, #detail])
    }

    /// Returns the part of a struct expression for all fields but those with the `given` indexes.
    fn empty_fields(&self, id: ItemId, given: &[usize]) -> TokenStream {
        let body = self.struct_of(id);
        let mut out = TokenStream::new();
        for (index, field) in body.fields.iter().enumerate() {
            if given.contains(&index) {
                continue;
            }
            let initializer = match field.kind.required_ty() {
                Some(ty) if self.shape.start_of(field).is_none() => {
                    let name = name_of(&field.label);
                    let value = self.empty_value(ty);
                    quote!(#name: #value)
                }
                _ => self.starting_field(id, body, field, Scope::Binding),
            };
            out.extend(quote!(#initializer,));
        }
        out
    }

    /// Returns an expression for the empty value of a type that has one.
    fn empty_value(&self, ty: &Ty) -> TokenStream {
        let written = self.ty(ty, Scope::Binding);
        match ty {
            Ty::Wrapped(wrapper, inner) if *wrapper != Wrapper::List => {
                let inner = self.empty_value(inner);
                quote!(<#written>::from(#inner))
            }
            Ty::Item(id) if !self.shape[*id].has_default => {
                let fields = self.empty_fields(*id, &[]);
                quote!(#written { #fields })
            }
            _ => quote!(<#written>::default()),
        }
    }
}
