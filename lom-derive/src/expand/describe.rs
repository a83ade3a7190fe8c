//! Writes the code that describes one value's type to the runtime's `describe::Builder`.

use crate::model::{Count, Facet, FacetKind, Role, Value};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

/// Returns an expression that adds a value's type to `builder`, and gives its `TypeId`.
///
/// `name` is the name that the XSD gives to the type, if facets make it a new one.
pub(super) fn value_type(value: &Value, name: &str, role: Role) -> TokenStream {
    let ty = &value.ty;
    let checks = trait_checks(value);
    let base = quote_spanned!(ty.span()=> <#ty as __lom::describe::Describe>::describe(builder));
    let facets = value.facets.iter().map(facet_option);

    // A child can repeat or be absent, and an attribute can be absent. Any other `Vec` or `Option`
    // must be expressed by the simple type: as a list, or as text that may be empty.
    let list_name = format!("{name}List");
    let counted = match (role, value.count) {
        (Role::Attribute | Role::Text, Count::Many) => quote!(builder.list(ty, #list_name)),
        (Role::Text, Count::Optional) => quote!(builder.or_empty(ty, #name)),
        _ => quote!(ty),
    };

    quote!({
        #(#checks)*
        let ty = #base;
        let ty = builder.restrict(ty, #name, &[#(__lom::describe::FacetOption::#facets),*]);
        #counted
    })
}

/// Returns the variant of the runtime's `FacetOption` that stands for a facet.
fn facet_option(facet: &Facet) -> TokenStream {
    match &facet.kind {
        FacetKind::MinInclusive(number) => {
            let text = &number.text;
            quote!(MinInclusive(#text))
        }
        FacetKind::MaxInclusive(number) => {
            let text = &number.text;
            quote!(MaxInclusive(#text))
        }
        FacetKind::MinLength(length) => quote!(MinLength(#length)),
        FacetKind::MaxLength(length) => quote!(MaxLength(#length)),
        FacetKind::Pattern { source, translated } => {
            quote!(Pattern { source: #source, translated: #translated })
        }
    }
}

/// A trait of the runtime that a type must have to take a facet.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RequiredTrait {
    Fractional,
    Numeric,
    Measured,
    Textual,
}

impl RequiredTrait {
    fn of(facet: &Facet) -> Self {
        match &facet.kind {
            FacetKind::MinInclusive(number) | FacetKind::MaxInclusive(number) => {
                if number.is_whole {
                    Self::Numeric
                } else {
                    Self::Fractional
                }
            }
            FacetKind::MinLength(_) | FacetKind::MaxLength(_) => Self::Measured,
            FacetKind::Pattern { .. } => Self::Textual,
        }
    }

    fn ident(self, span: Span) -> Ident {
        let name = match self {
            Self::Fractional => "Fractional",
            Self::Numeric => "Numeric",
            Self::Measured => "Measured",
            Self::Textual => "Textual",
        };
        Ident::new(name, span)
    }
}

/// Returns statements that fail to compile, at the option, if a facet does not suit the type.
///
/// A macro cannot see what a type is, so the compiler makes this check.
fn trait_checks(value: &Value) -> Vec<TokenStream> {
    let ty = &value.ty;
    let inner = quote_spanned!(ty.span()=> <#ty as __lom::describe::Textual>::Inner);

    // One mistake gives one message, so each trait is checked only for the first facet that needs
    // it. A fractional type is also numeric, so one of those two checks is enough.
    let check = |required: RequiredTrait| {
        let mut facets = value.facets.iter();
        let facet = facets.find(|facet| RequiredTrait::of(facet) == required)?;
        let required = required.ident(facet.span);
        Some(quote_spanned!(facet.span=> {
            fn check<T: __lom::describe::#required>() {}
            check::<#inner>();
        }))
    };
    let number = check(RequiredTrait::Fractional).or_else(|| check(RequiredTrait::Numeric));
    let length = check(RequiredTrait::Measured);
    let pattern = check(RequiredTrait::Textual);

    [number, length, pattern].into_iter().flatten().collect()
}
