//! Writes the impls that make a type a global element or attribute.

use crate::model::Global;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Ident;

/// Returns the impls of `Document`, `Extension` and `Derived`, and the `xsd` function.
pub(super) fn expand(ident: &Ident, global: &Global) -> TokenStream {
    let prefix = match &global.prefix {
        Some(prefix) => quote!(__Some(#prefix)),
        None => quote!(__None),
    };
    let check = global.is_attribute.then(|| simple_check(ident));
    let document = document_impl(ident, global, &prefix);
    let extension = extension_impl(ident, global);

    quote! {
        #check
        #document
        #extension

        impl __lom::describe::Derived for #ident {
            const PREFIX: __Option<&'static str> = #prefix;
        }

        impl #ident {
            /// An XML Schema for this type, for those who validate with other tools.
            pub fn xsd() -> ::std::string::String {
                __lom::Xsd::new().with::<Self>().print()
            }
        }
    }
}

/// Returns items that fail to compile unless the type is simple, as that of an attribute must be.
fn simple_check(ident: &Ident) -> TokenStream {
    quote_spanned! {ident.span()=>
        fn check<T: __lom::bind::Simple>() {}
        const _: fn() = check::<#ident>;
    }
}

/// An attribute is a document too: the runtime reads and writes it as an element with its name.
fn document_impl(ident: &Ident, global: &Global, prefix: &TokenStream) -> TokenStream {
    let namespace = &global.namespace;
    let name = &global.name;
    // The tables depend on the types of the fields, which a macro cannot see. So they are built at
    // run time, on first use.
    quote! {
        impl __lom::Document for #ident {
            const ROOT: __Option<(&'static str, &'static str)> = __Some((#namespace, #name));

            fn tables() -> &'static __lom::Tables {
                static TABLES: ::std::sync::OnceLock<__lom::Tables> = ::std::sync::OnceLock::new();
                TABLES.get_or_init(|| __lom::describe::tables::<#ident>(#namespace, #name))
            }

            fn read_root(r: &mut __lom::bind::Reader<'_>) -> __lom::bind::Read<Self> {
                r.take()
            }

            fn write_root(&self, w: &mut __lom::bind::Writer<'_>) {
                w.prefixed_element(#prefix, #namespace, #name, self);
            }
        }
    }
}

fn extension_impl(ident: &Ident, global: &Global) -> TokenStream {
    let parents = &global.parents;
    let attribute = global.is_attribute.then(|| quote!(.attribute()));

    // `describe::tables` declares exactly one global element, which is this type's.
    quote! {
        impl __lom::bind::Extension for #ident {
            fn declaration() -> __lom::Declaration {
                let tables = <Self as __lom::Document>::tables();
                __lom::Declaration::new(tables, tables.global_elements[0].0)
                    .parents(&[#(#parents),*])
                    #attribute
            }
        }
    }
}
