//! The standard traits that make generated types pleasant: `Default`, `Deref`, `From` and their kin.

use super::{Emitter, Scope, name, number};
use crate::shape::{Attempt, Case, Count, Enum, ItemId, Kind, Member, Source, Struct, Ty, Wrapper};
use lom_runtime::tables::{Builtin, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// The fields of a new value, but for its text.
    fn empty_fields(&self, id: ItemId, body: &Struct) -> TokenStream {
        let each = body
            .fields
            .iter()
            .filter(|field| !matches!(field.source, Source::Value(_)))
            .map(
                |field| match (&field.source, name(&field.label), Self::place(id)) {
                    (Source::Extensions { .. }, name, place) => {
                        quote!(#name: runtime::Extensions::at(&#place),)
                    }
                    (_, name, _) => quote!(#name: Default::default(),),
                },
            );
        each.collect()
    }

    /// Whether a type holds any text, so that it converts from `&str`.
    fn is_open(&self, ty: &Ty) -> bool {
        match ty {
            Ty::Item(id) => {
                matches!(&self.shape[*id].kind, Kind::Enum(body) if self.shape.attempts.contains_key(id) && body.variants.iter().any(|variant| variant.ty() == Some(&Ty::STRING)))
            }
            Ty::Wrapped(Wrapper::Text, inner) => self.is_open(inner),
            _ => matches!(ty, Ty::Builtin(Builtin::String | Builtin::AnyType)),
        }
    }

    /// Tells the runtime of a struct whose children are just two pieces of text, such as a source and a token.
    fn pair(&self, id: ItemId, body: &Struct) -> Option<TokenStream> {
        let members = body.fields.iter().filter_map(|field| {
            if let Source::Member(member, _) = &field.source {
                Some((name(&field.label), member))
            } else {
                None
            }
        });
        let [(first, a), (second, b)] = <[_; 2]>::try_from(members.collect::<Vec<_>>()).ok()?;
        let is_text = |member: &Member| {
            let ty = if let Ty::Wrapped(Wrapper::Text, inner) = &member.ty {
                inner
            } else {
                &member.ty
            };
            member.count != Count::One
                && (*ty == Ty::STRING
                    || matches!(ty, Ty::Item(id) if self.shape.attempts.contains_key(id)))
        };
        let (path, names) = (
            self.path(id, Scope::Binding),
            [a.name?, b.name?].map(|name| self.schema.local_name(name)),
        );
        let ([a_name, b_name], open) = (
            names,
            (self.is_open(&a.ty) && self.is_open(&b.ty)).then(|| quote!(, open)),
        );
        (self.has_default[id.0] && is_text(a) && is_text(b))
            .then(|| quote!(runtime::pair!(#path, #first, #a_name, #second, #b_name #open);))
    }

    pub(super) fn struct_conversions(&self, id: ItemId, body: &Struct) -> TokenStream {
        let (path, rest) = (self.path(id, Scope::Binding), self.empty_fields(id, body));
        let value = body.fields.iter().find_map(|field| {
            if let Source::Value(ty) = &field.source {
                Some((name(&field.label), ty))
            } else {
                None
            }
        });
        let mut out = quote!();
        if self.has_default[id.0] && body.knows_place() {
            let value = value.iter().map(|(name, _)| name);
            out.extend(quote!(impl Default for #path { fn default() -> Self { Self { #(#value: Default::default(),)* #rest } } }));
        }
        out.extend(self.pair(id, body));
        let Some((field, ty)) = value else { return out };
        let target = self.ty(ty, Scope::Binding);
        out.extend(quote!(runtime::derefs!(#path, #field, #target);));
        if body.fields.iter().all(|field| {
            matches!(field.source, Source::Value(_))
                || (self.field_has_default(&field.source)
                    && !matches!(field.source, Source::Attribute { required: true, .. }))
        }) {
            out.extend(quote!(impl From<#target> for #path { fn from(value: #target) -> Self { Self { #field: value, #rest } } }));
            out.extend(self.is_open(ty).then(
                || quote!(impl From<&str> for #path { fn from(text: &str) -> Self { <#target>::from(text).into() } }),
            ));
        }
        out
    }

    /// Text to value and back, for an enum of tokens or a union.
    pub(super) fn value_conversions(&self, id: ItemId, body: &Enum, ty: TypeId) -> TokenStream {
        let (path, ty, attempts) = (
            self.path(id, Scope::Binding),
            number(ty.0),
            &self.shape.attempts[&id],
        );
        let attempts = attempts
            .iter()
            .enumerate()
            .map(|(position, attempt)| match *attempt {
                Attempt::Canonical(TypeId(member)) => {
                    let member = number(member);
                    quote!(text.canonical(&TABLES, #member))
                }
                Attempt::Member(TypeId(member), index) => {
                    let (variant, member) = (name(&body.variants[index].label), number(member));
                    // The text is valid, so it belongs to the last member if to no other.
                    if position + 1 == attempts.len() {
                        quote!(bind::Simple::parse(text).map(Self::#variant))
                    } else {
                        quote!(text.member(&TABLES, #member).map(Self::#variant))
                    }
                }
            });
        let typed = body
            .variants
            .iter()
            .filter(|variant| matches!(&variant.case, Case::Open(ty) if *ty != Ty::STRING))
            .map(|variant| name(&variant.label));
        let print = if body.is_textual() {
            quote!(out.push(self.as_str());)
        } else {
            quote!(match self { #(Self::#typed(value) => bind::Simple::print(value, out),)* _ => out.push(&self.as_str()), })
        };
        let other = body
            .variants
            .iter()
            .find(|variant| variant.ty() == Some(&Ty::STRING))
            .map(|variant| name(&variant.label))
            .into_iter();
        let serde = self
            .options
            .serde
            .then(|| quote!(runtime::serde_as_text!(#path);));
        quote! {
            impl bind::Simple for #path {
                fn parse(text: bind::Lexeme<'_>) -> Option<Self> {
                    Self::ALL.iter().find(|token| token.as_str() == text.text).cloned() #(.or_else(|| #attempts))*
                }
                fn print(&self, out: &mut bind::Printer<'_>) {
                    #print
                }
            }
            runtime::value_enum!(#path, TABLES, #ty #(, #other)*);
            #serde
        }
    }
}
