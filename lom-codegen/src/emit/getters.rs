//! The methods that apply the default of an attribute or an element.

use crate::emit::doc::{code_span, doc_attributes};
use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use crate::emit::tokens::{ident, name_of, number};
use crate::shape::{Cardinality, Field, Returned, Start};
use lom_runtime::tables::{AttributeId, ValueConstraint};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// Returns `<field>_or_default`, if the field has one.
    pub(super) fn default_getter(&self, field: &Field, scope: Scope<'_>) -> Option<TokenStream> {
        let getter = self.shape.getter(field)?;
        let tables = &self.schema.tables;
        let quoted = |value: Option<ValueConstraint>| {
            code_span(&tables[value.expect("it has a default").literal()].text)
        };

        let (doc, body) = match getter.start {
            Start::Attribute(row) => (
                format!(
                    "The attribute, or {} if it is absent.",
                    quoted(tables[row].value)
                ),
                self.attribute_or_default(field, row, scope),
            ),
            Start::Element(id) => (
                format!(
                    "The text of the element, or {} if it has none.",
                    quoted(tables[id].value)
                ),
                self.element_or_default(field, getter.start, &getter.returns, scope),
            ),
        };
        let doc = doc_attributes(&doc);
        let name = ident(&getter.name);
        let ty = self.returned_ty(&getter.returns, scope);
        Some(quote! {
            #doc
            pub fn #name(&self) -> #ty { #body }
        })
    }

    /// Returns the return type of a getter.
    pub(super) fn returned_ty(&self, returns: &Returned, scope: Scope<'_>) -> TokenStream {
        let mut ty = self.ty(&returns.text, scope);
        if returns.is_nillable {
            ty = quote!(Option<#ty>);
        }
        if returns.is_repeated {
            ty = quote!(Vec<#ty>);
        }
        ty
    }

    fn attribute_or_default(
        &self,
        field: &Field,
        row: AttributeId,
        scope: Scope<'_>,
    ) -> TokenStream {
        let name = name_of(&field.label);
        let runtime = &self.runtime;
        let binding = scope.path_to_binding();
        // Most types have no literal in Rust, so the getter parses the default from the tables.
        let row = number(row.get());
        let ty = field.kind.ty().expect("an attribute has a type");
        let parsed = quote!(#runtime::bind::default_value(&#binding TABLES, #row));
        let default = self.for_field(ty, Cardinality::One, parsed, scope);
        quote!(self.#name.as_ref().map_or_else(|| #default, Clone::clone))
    }

    fn element_or_default(
        &self,
        field: &Field,
        start: Start,
        returns: &Returned,
        scope: Scope<'_>,
    ) -> TokenStream {
        let name = name_of(&field.label);
        let text = self.ty(&returns.text, scope);
        let default = self.starting_value(&returns.text, start, scope);

        // Reading has applied the default already, unless the type can be empty.
        let apply = if returns.text.holds_empty_text() {
            quote!(if text.is_empty() { #default } else { Clone::clone(text) })
        } else {
            quote!(Clone::clone(text))
        };
        let (of_value, of_absent) = if returns.is_nillable {
            (
                quote!(value.value().map(|value| apply(value))),
                quote!(Some(#default)),
            )
        } else {
            (quote!(apply(value)), default)
        };
        let result = match field.kind.cardinality() {
            Cardinality::One => quote!(let value = &self.#name; #of_value),
            Cardinality::Optional => {
                quote!(self.#name.as_ref().map_or_else(|| #of_absent, |value| #of_value))
            }
            Cardinality::Many => quote!(self.#name.iter().map(|value| #of_value).collect()),
        };
        quote! {
            let apply = |text: &#text| #apply;
            #result
        }
    }
}
