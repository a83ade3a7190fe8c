//! Writes the constants that describe an attribute or a child to the runtime.

use super::check::{checked_text, fail_if};
use super::value::{of_trait, text_value, with_codec};
use crate::model::{Count, Name, Namespace, Node, Occurs, Value};
use heck::ToUpperCamelCase;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::LitStr;
use syn::ext::IdentExt;

/// Returns an `Option<&str>` for a literal that may be absent.
pub(super) fn optional(text: Option<&LitStr>) -> TokenStream {
    match text {
        Some(text) => quote!(__Some(#text)),
        None => quote!(__None),
    }
}

/// Returns the runtime's `FieldName`.
pub(super) fn field_name(name: &Name) -> TokenStream {
    let namespace = match &name.namespace {
        Namespace::OfType => quote!(__OWN_NAMESPACE),
        Namespace::Unqualified => quote!(__Some("")),
        Namespace::Xml => quote!(__Some(__lom::xml::XML)),
        Namespace::Given(text) => {
            let text = checked_text(text, "namespace_refusal");
            quote!(__Some(#text))
        }
        Namespace::Referenced(_) => quote!(__None),
    };
    let local = &name.local;
    let prefix = optional(name.prefix.as_ref());
    quote!(__lom::describe::FieldName { namespace: #namespace, local: #local, prefix: #prefix })
}

/// Returns the name for a type that belongs to a field or variant, such as `ReviewScore`.
pub(super) fn type_name(owner: &str, ident: &Ident) -> String {
    format!("{owner}{}", ident.unraw().to_string().to_upper_camel_case())
}

/// Like [`type_name`], for the value of an attribute or element.
///
/// A name in another namespace has one declaration for all structs, so its type has no owner.
pub(super) fn value_type_name(owner: &str, ident: &Ident, name: &Name) -> String {
    match name.namespace {
        Namespace::Given(_) => name.local.value(),
        _ => type_name(owner, ident),
    }
}

/// Returns the item `constant`, which is the runtime's `Attribute`.
pub(super) fn attribute(constant: &Ident, node: &Node, type_name: &str) -> TokenStream {
    let Node { doc, value, .. } = node;
    let ty = &value.ty;
    let name = field_name(&node.name);
    let is_required = node.occurs.min > 0;
    // An `Option` here is an attribute that may be absent, and not text that may be empty.
    let count = match value.count {
        Count::One | Count::Optional => Count::One,
        Count::Many => Count::Many,
    };

    let mut check = None;
    let value = if let Namespace::Referenced(span) = node.name.namespace {
        let message = "this type is an element: remove `attribute` here, or add it to the type";
        check = Some(fail_if(
            quote!(#constant.refers_to_element()),
            message,
            span,
        ));
        with_codec(value, "AttributeReference", type_name, count)
    } else {
        text_value(value, type_name, count)
    };

    quote! {
        const #constant: __lom::describe::Attribute<#ty> = __lom::describe::Attribute {
            name: #name,
            doc: #doc,
            value: #value,
            is_required: #is_required,
        };
        #check
    }
}

/// Returns the item `constant`, which is the runtime's `Child` for a field.
pub(super) fn child(constant: &Ident, node: &Node, type_name: &str) -> TokenStream {
    let Node { name, doc, .. } = node;
    let ty = &node.value.ty;
    let Occurs { min, max } = node.occurs;
    let field_name = field_name(name);
    let content = if node.value.has_text_options() {
        text_content(&node.value, type_name, Count::One)
    } else {
        let codec = content_codec(&node.value, name);
        quote!(__lom::describe::ChildContent::Typed(#codec))
    };

    let reference_check = reference_check(constant, name);
    let rename_check = name.rename.map(|span| {
        let message = "a choice has no element of its own to rename: rename its variants, \
                       or put it in a newtype to give it one";
        fail_if(quote!(#constant.choice().is_some()), message, span)
    });
    quote! {
        const #constant: __lom::describe::Child<#ty> = __lom::describe::Child {
            name: #field_name,
            doc: #doc,
            content: #content,
            occurs: __lom::tables::Bounds(#min, #max),
        };
        #reference_check
        #rename_check
    }
}

/// Returns the runtime's `ChildContent` for an element whose text holds `count` values.
pub(super) fn text_content(value: &Value, type_name: &str, count: Count) -> TokenStream {
    let value = text_value(value, type_name, count);
    quote!(__lom::describe::ChildContent::Text(#value))
}

/// Returns the runtime's `ContentCodec` for an element of this name.
pub(super) fn content_codec(value: &Value, name: &Name) -> TokenStream {
    match name.namespace {
        Namespace::Referenced(_) => of_trait(&value.ty, "ElementReference", "CODEC"),
        _ => of_trait(&value.ty, "ChildType", "CODEC"),
    }
}

/// Returns an item that fails if the child `constant` refers to an attribute.
pub(super) fn reference_check(constant: &Ident, name: &Name) -> Option<TokenStream> {
    let Namespace::Referenced(span) = name.namespace else {
        return None;
    };
    let message = "this type is an attribute, so only a field with `attribute` can refer to it";
    Some(fail_if(
        quote!(#constant.refers_to_attribute()),
        message,
        span,
    ))
}
