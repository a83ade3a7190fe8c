//! Writes the constants for a value that is text, and the code that moves values in and out of a
//! field.

use super::check::refusal;
use crate::model::{Count, DefaultValue, Facet, FacetKind, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Type};

/// Returns the constant that a trait of the runtime has for a type, such as `ChildType::CODEC`.
///
/// It has the span of the type, so that a type without the trait is reported there.
pub(super) fn of_trait(ty: &Type, name: &str, constant: &str) -> TokenStream {
    let name = Ident::new(name, ty.span());
    let constant = Ident::new(constant, ty.span());
    quote_spanned!(ty.span()=> <#ty as __lom::describe::#name>::#constant)
}

/// Returns an expression for the runtime's `Value`, in which one text holds `count` values.
///
/// `type_name` is the name that the XSD gives to the type, if it is a new one.
pub(super) fn text_value(value: &Value, type_name: &str, count: Count) -> TokenStream {
    let codec = if value.is_string {
        "StringType"
    } else {
        "TextType"
    };
    with_codec(value, codec, type_name, count)
}

/// Like [`text_value`], with the functions of the runtime's trait `codec`.
pub(super) fn with_codec(value: &Value, codec: &str, type_name: &str, count: Count) -> TokenStream {
    let ty = &value.ty;
    let codec = of_trait(ty, codec, "CODEC");
    let facets = value.facets.iter().map(facet_option);
    let checks = checks(value);
    let default = default_value(value);
    let count = match count {
        Count::One => quote!(One),
        Count::Optional => quote!(Optional),
        Count::Many => quote!(Many),
    };

    quote!({
        const __CODEC: __lom::describe::TextCodec<#ty> = #codec;
        const __FACETS: &[__lom::describe::FacetOption] =
            &[#(__lom::describe::FacetOption::#facets),*];
        #checks
        __lom::describe::Value {
            codec: __CODEC,
            type_name: #type_name,
            facets: __FACETS,
            count: __lom::describe::Count::#count,
            default: #default,
        }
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

/// Returns a constant that fails to compile at the first option that does not suit the type.
fn checks(value: &Value) -> Option<TokenStream> {
    let mut checks = Vec::new();
    for (index, facet) in value.facets.iter().enumerate() {
        let earlier = quote!(__CODEC.extent.narrowed(__FACETS.split_at(#index).0));
        let reason = quote!(#earlier.facet_refusal(__FACETS[#index]));
        checks.push(refusal(reason, facet.span));
    }
    if let Some(DefaultValue::Text(text)) = &value.default {
        let reason = quote!(__CODEC.extent.narrowed(__FACETS).default_refusal(#text));
        checks.push(refusal(reason, text.span()));
    }
    (!checks.is_empty()).then(|| quote!(const _: () = { #(#checks)* };))
}

fn default_value(value: &Value) -> TokenStream {
    let variant = match &value.default {
        None => return quote!(__None),
        Some(DefaultValue::Text(text)) => quote!(Text(#text)),
        Some(DefaultValue::OfType) => {
            let function = of_trait(&value.ty, "SkippedType", "DEFAULT");
            quote!(Computed(#function))
        }
        // A constant `&str` is the only constant that a `String` field can start with.
        Some(DefaultValue::Computed(path)) if matches!(**path, Expr::Path(_)) => {
            let converted = quote_spanned!(path.span()=> ::core::convert::Into::into(#path));
            quote!(Computed(|| #converted))
        }
        Some(DefaultValue::Computed(expression)) => quote!(Computed(|| #expression)),
    };
    quote!(__Some(__lom::describe::DefaultValue::#variant))
}

/// Returns the values of a field as a slice. `field` is a reference to it.
pub(super) fn as_slice(field: &TokenStream, count: Count) -> TokenStream {
    match count {
        Count::One => quote!(::core::slice::from_ref(#field)),
        Count::Optional | Count::Many => quote!((#field).as_slice()),
    }
}

/// Returns the field that holds the `values`, which are a `Vec`. The reader is called `__reader`.
pub(super) fn from_values(values: &TokenStream, count: Count) -> TokenStream {
    match count {
        Count::One => quote!({
            let __value = { #values }.pop();
            __reader.require(__value)?
        }),
        Count::Optional => quote!({ #values }.pop()),
        Count::Many => values.clone(),
    }
}
