//! Writes the impls of newtypes and of enums of tokens.

use super::describe::value_type;
use crate::model::{Count, Role, Value, Variant};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Ident;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

/// The bodies of the methods that every simple type has.
struct Methods {
    describe: TokenStream,
    parse: TokenStream,
    print: TokenStream,
}

impl Methods {
    /// Returns all the impls of a type whose values are always text.
    fn impls(&self, ident: &Ident) -> TokenStream {
        let describe = self.describe_impl(ident);
        let simple = self.simple_impl(ident, None);
        quote! {
            #describe
            #simple
            __lom::simple_content!(#ident);
        }
    }

    fn describe_impl(&self, ident: &Ident) -> TokenStream {
        let describe = &self.describe;
        quote! {
            impl __lom::describe::Describe for #ident {
                fn describe(builder: &mut __lom::describe::Builder) -> __lom::tables::TypeId {
                    builder.value::<Self>(|builder| #describe)
                }
            }
        }
    }

    fn simple_impl(&self, ident: &Ident, where_clause: Option<TokenStream>) -> TokenStream {
        let Self { parse, print, .. } = self;
        quote! {
            impl __lom::bind::Simple for #ident #where_clause {
                fn parse(text: __lom::bind::Lexeme<'_>) -> __Option<Self> {
                    #parse
                }

                fn print(&self, out: &mut __lom::bind::Printer<'_>) {
                    #print
                }
            }
        }
    }
}

/// Returns the impls of a newtype, which hand their work to its field.
pub(super) fn expand_newtype(ident: &Ident, value: &Value) -> TokenStream {
    let ty = &value.ty;
    let methods = Methods {
        describe: value_type(value, &ident.unraw().to_string(), Role::Text),
        parse: quote_spanned!(ty.span()=> __lom::bind::Simple::parse(text).map(Self)),
        print: quote_spanned!(ty.span()=> __lom::bind::Simple::print(&self.0, out)),
    };
    // An `Option` or `Vec` here is text that may be empty, or a list.
    if value.count != Count::One {
        return methods.impls(ident);
    }

    // Any other field may also be a complex type, and then the newtype is not text either. The
    // compiler refuses a plain bound that does not hold; with `for<'a>` it leaves the impl out.
    let describe = methods.describe_impl(ident);
    let simple = methods.simple_impl(ident, Some(quote!(where for<'a> #ty: __lom::bind::Simple)));
    quote! {
        #describe
        #simple

        impl __lom::describe::Textual for #ident where for<'a> #ty: __lom::describe::Textual {
            type Inner = <#ty as __lom::describe::Textual>::Inner;
        }

        impl __lom::bind::Content for #ident {
            fn read(r: &mut __lom::bind::Reader<'_>) -> __lom::bind::Read<Self> {
                __lom::bind::Content::read(r).map(Self)
            }

            fn write(&self, w: &mut __lom::bind::Writer<'_>) {
                __lom::bind::Content::write(&self.0, w)
            }
        }
    }
}

/// Returns the impls of an enum, which is an `xs:token` with an enumeration facet.
pub(super) fn expand_enum(ident: &Ident, variants: &[Variant]) -> TokenStream {
    let name = ident.unraw().to_string();
    let idents: Vec<_> = variants.iter().map(|variant| &variant.ident).collect();
    let tokens: Vec<_> = variants.iter().map(|variant| &variant.token).collect();

    let methods = Methods {
        describe: quote! {
            builder.restrict(
                __lom::tables::Builtin::Token.id(),
                #name,
                &[__lom::describe::FacetOption::Enumeration(&[#(#tokens),*])]
            )
        },
        parse: quote! {
            match text.text {
                #(#tokens => __Some(Self::#idents),)*
                _ => __None
            }
        },
        print: quote! {
            out.push(match self {
                #(Self::#idents => #tokens,)*
            })
        },
    };
    methods.impls(ident)
}

/// Returns impls for a type that has a mistake. They never run, because the build fails.
pub(super) fn expand_placeholder(ident: &Ident) -> TokenStream {
    let unreachable = quote!(::core::unreachable!());
    let methods = Methods {
        describe: unreachable.clone(),
        parse: unreachable.clone(),
        print: unreachable,
    };
    methods.impls(ident)
}
