//! The inherent methods of the public types.
//!
//! Users add methods of their own to generated types, so a released mapping gains none.

use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use crate::emit::tokens::name_of;
use crate::shape::{Enum, ItemId, ItemKind, VariantKind};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// Returns the methods and constants of an item. Most items have none.
    pub(super) fn methods(&self, id: ItemId, scope: Scope<'_>) -> TokenStream {
        let item = &self.shape[id];
        let mut methods = TokenStream::new();
        match &item.kind {
            ItemKind::Struct(body) => {
                methods.extend(self.constructor(id, body, scope));
                for field in &body.fields {
                    methods.extend(self.default_getter(field, scope));
                }
            }
            ItemKind::Enum(body) if body.is_value_enum() => methods = self.value_methods(body),
            ItemKind::Enum(body) => {
                for accessor in &item.accessors {
                    methods.extend(self.accessor(body, accessor, scope));
                }
            }
            ItemKind::Alias(_) | ItemKind::Omitted => {}
        }
        if item.global_element.is_some() || id == self.shape.root {
            methods.extend(self.document_methods());
        }
        methods
    }

    /// Returns `from_xml` and `to_xml`.
    fn document_methods(&self) -> TokenStream {
        let runtime = &self.runtime;
        quote! {
            /// Validates a document and reads it. The error has every fault.
            pub fn from_xml(xml: impl AsRef<[u8]>) -> Result<Self, #runtime::Report> {
                #runtime::bind::from_xml(&#runtime::bind::document_bytes(&xml))
            }

            /// Writes a document, unless it would be invalid.
            pub fn to_xml(&self) -> Result<String, #runtime::Report> {
                #runtime::bind::to_xml(self)
            }
        }
    }

    /// Returns `ALL` and `as_str` for the enum of an enumeration or a union.
    fn value_methods(&self, body: &Enum) -> TokenStream {
        let runtime = &self.runtime;
        let is_textual = body.is_textual();
        // `as_str` lends what it can. Only a variant that is not text must be printed first.
        let text_type = if body.has_only_tokens() {
            quote!(&'static str)
        } else if is_textual {
            quote!(&str)
        } else {
            quote!(::std::borrow::Cow<'static, str>)
        };

        let mut tokens = Vec::new();
        let mut arms = Vec::new();
        for variant in &body.variants {
            let name = name_of(&variant.label);
            arms.push(match &variant.kind {
                VariantKind::Token(text) if is_textual => quote!(Self::#name => #text),
                VariantKind::Token(text) => quote!(Self::#name => #text.into()),
                _ if is_textual => quote!(Self::#name(ref text) => text),
                _ => quote!(Self::#name(ref value) => #runtime::bind::to_string(value).into()),
            });
            if let VariantKind::Token(_) = variant.kind {
                tokens.push(name);
            }
        }

        quote! {
            /// Every token, in the order of the schema.
            pub const ALL: &'static [Self] = &[#(Self::#tokens),*];

            /// The value as XML writes it.
            pub fn as_str(&self) -> #text_type {
                match *self { #(#arms,)* }
            }
        }
    }
}
