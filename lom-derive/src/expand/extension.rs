//! Writes the impls that make a type a global element or attribute.

use super::check::checked_text;
use super::node::optional;
use crate::model::{Global, Text};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

/// Returns the constant `__NAMESPACE`, the impls of `Referable`, `Document`, `Extension` and
/// `Derived`, and the `xsd` function.
pub(super) fn expand(ident: &Ident, global: &Global) -> TokenStream {
    let namespace = checked_text(&global.namespace, "namespace_refusal");
    let referable = referable_impl(ident, global);
    let document = document_impl(ident, global);

    quote! {
        const __NAMESPACE: &str = #namespace;
        #referable
        #document

        impl __lom::bind::Extension for #ident {
            fn declaration() -> __lom::Declaration {
                __lom::describe::declaration::<Self>()
            }
        }

        impl __lom::describe::Derived for #ident {}

        impl #ident {
            /// An XML Schema for this type, for those who validate with other tools.
            ///
            /// `Xsd::write_to` writes it together with the files that it imports.
            pub fn xsd() -> ::std::string::String {
                __lom::Xsd::new().with::<Self>().print()
            }
        }
    }
}

fn referable_impl(ident: &Ident, global: &Global) -> TokenStream {
    let name = &global.name;
    let prefix = optional(global.prefix.as_ref());
    let kind = if global.is_attribute {
        quote!(Attribute)
    } else {
        quote!(Element)
    };
    let parents = global.parents.iter().map(|parent| match parent {
        Text::Literal(name) => quote!(#name),
        Text::Constant(name) => quote!(#name),
    });

    quote! {
        impl __lom::describe::Referable for #ident {
            const GLOBAL: __lom::describe::Global = __lom::describe::Global {
                namespace: __NAMESPACE,
                local: #name,
                prefix: #prefix,
                kind: __lom::describe::Kind::#kind,
                parents: &[#(#parents),*],
                origin: __lom::describe::Origin::Derived,
            };

            fn describe_global(__builder: &mut __lom::describe::Builder) -> __lom::tables::TypeId {
                <Self as __lom::describe::Describe>::describe(__builder)
            }
        }
    }
}

/// An attribute is a document too: the runtime reads and writes it as an element with its name.
fn document_impl(ident: &Ident, global: &Global) -> TokenStream {
    let name = &global.name;
    // The tables depend on the types of the fields, which a macro cannot see. So they are built at
    // run time, on first use.
    quote! {
        impl __lom::Document for #ident {
            const ROOT: __Option<(&'static str, &'static str)> = __Some((__NAMESPACE, #name));

            fn tables() -> &'static __lom::Tables {
                static TABLES: ::std::sync::OnceLock<__lom::Tables> = ::std::sync::OnceLock::new();
                TABLES.get_or_init(|| __lom::describe::tables::<#ident>(__NAMESPACE, #name))
            }

            fn read_root(__reader: &mut __lom::bind::Reader<'_>) -> __lom::bind::Read<Self> {
                __reader.take()
            }

            fn write_root(&self, __writer: &mut __lom::bind::Writer<'_>) {
                __lom::describe::write_root(self, __writer);
            }
        }
    }
}
