//! Writes the impls of newtypes and of enums of tokens.

use super::value::{as_slice, of_trait, text_value};
use crate::model::{Count, Tokens, Value};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;
use syn::ext::IdentExt;

/// The bodies of the items that every simple type has.
struct Items {
    describe: TokenStream,
    extent: TokenStream,
    parse: TokenStream,
    print: TokenStream,
}

impl Items {
    /// Returns all the impls of a type whose values are always text.
    fn impls(&self, ident: &Ident) -> TokenStream {
        let describe = describe_impl(ident, &self.describe);
        let text = self.text_impls(ident, None);
        let read = quote!(__reader.text());
        let content = content_impl(ident, read, quote!(__writer.text(self)));
        quote!(#describe #text #content)
    }

    /// Returns the impls of `Simple` and `Textual`. With `inner`, they apply only if that type has
    /// the same traits.
    fn text_impls(&self, ident: &Ident, inner: Option<&syn::Type>) -> TokenStream {
        let Self {
            extent,
            parse,
            print,
            ..
        } = self;
        // The compiler refuses a plain bound that does not hold; with `for<'a>` it leaves the impl
        // out.
        let is_simple = inner.map(|ty| quote!(where for<'a> #ty: __lom::bind::Simple));
        let is_textual = inner.map(|ty| quote!(where for<'a> #ty: __lom::describe::Textual));
        quote! {
            impl __lom::bind::Simple for #ident #is_simple {
                fn parse(__text: __lom::bind::Lexeme<'_>) -> __Option<Self> {
                    #parse
                }

                fn print(&self, __out: &mut __lom::bind::Printer<'_>) {
                    #print
                }
            }

            impl __lom::describe::Textual for #ident #is_textual {
                const EXTENT: __lom::describe::Extent = #extent;
            }
        }
    }
}

fn describe_impl(ident: &Ident, describe: &TokenStream) -> TokenStream {
    quote! {
        impl __lom::describe::Describe for #ident {
            fn describe(__builder: &mut __lom::describe::Builder) -> __lom::tables::TypeId {
                __builder.value::<Self>(|__builder| #describe)
            }
        }
    }
}

fn content_impl(ident: &Ident, read: TokenStream, write: TokenStream) -> TokenStream {
    quote! {
        impl __lom::bind::Content for #ident {
            fn read(__reader: &mut __lom::bind::Reader<'_>) -> __lom::bind::Read<Self> {
                #read
            }

            fn write(&self, __writer: &mut __lom::bind::Writer<'_>) {
                #write
            }
        }
    }
}

fn extent_of(kind: TokenStream) -> TokenStream {
    quote!(__lom::describe::Extent::of(__lom::describe::ValueKind::#kind))
}

/// Returns the impls of a newtype that must be text. An `Option` or `Vec` in it is text that may be
/// empty, or a list.
pub(super) fn expand_text_newtype(ident: &Ident, value: &Value) -> TokenStream {
    let ty = &value.ty;
    let constant = text_value(value, &ident.unraw().to_string(), value.count);
    let values = as_slice(&quote!(&self.0), value.count);
    let items = Items {
        describe: quote!(__VALUE.describe(__builder)),
        extent: match value.count {
            Count::One => quote!(__VALUE.codec.extent.narrowed(__VALUE.facets)),
            Count::Optional | Count::Many => extent_of(quote!(Other)),
        },
        parse: match value.count {
            Count::One => quote!(__VALUE.parse(__text)?.pop().map(Self)),
            Count::Optional => quote!(__Some(Self(__VALUE.parse(__text)?.pop()))),
            Count::Many => quote!(__VALUE.parse(__text).map(Self)),
        },
        print: quote!(__VALUE.print(#values, __out)),
    };
    let impls = items.impls(ident);
    quote! {
        const __VALUE: __lom::describe::Value<#ty> = #constant;
        #impls
    }
}

/// Returns the impls of any other newtype, which hand their work to its field.
///
/// The field may be a complex type, and then the newtype is not text either.
pub(super) fn expand_plain_newtype(ident: &Ident, value: &Value) -> TokenStream {
    let ty = &value.ty;
    let codec = of_trait(ty, "ChildType", "CODEC");
    let items = Items {
        describe: quote!((__CONTENT.describe)(__builder)),
        extent: quote!(<#ty as __lom::describe::Textual>::EXTENT),
        parse: quote!(__lom::bind::Simple::parse(__text).map(Self)),
        print: quote!(__lom::bind::Simple::print(&self.0, __out)),
    };
    let describe = describe_impl(ident, &items.describe);
    let text = items.text_impls(ident, Some(ty));
    let content = content_impl(
        ident,
        quote!((__CONTENT.read)(__reader).map(Self)),
        quote!((__CONTENT.write)(&self.0, __writer)),
    );
    quote! {
        const __CONTENT: __lom::describe::ContentCodec<#ty> = #codec;
        #describe
        #text
        #content
    }
}

/// Returns the impls of an enum, which is an `xs:token`. Unless it is open, it has an enumeration.
pub(super) fn expand_tokens(ident: &Ident, tokens: &Tokens) -> TokenStream {
    let name = ident.unraw().to_string();
    let idents: Vec<_> = tokens.named.iter().map(|it| &it.ident).collect();
    let texts: Vec<_> = tokens.named.iter().map(|it| &it.token).collect();
    let all = quote!(&[#(#texts),*]);

    let (describe, kind, parse_other) = match &tokens.other {
        None => (quote!(tokens), quote!(Tokens(#all)), quote!(__None)),
        Some(other) => {
            let parse = quote!(__Some(Self::#other(__text.text.into())));
            (quote!(open_tokens), quote!(Other), parse)
        }
    };
    let print_other = tokens.other.as_ref().map(
        |other| quote!(Self::#other(__text) => __lom::describe::print_other(__text, #all, __out),),
    );

    let items = Items {
        describe: quote!(__builder.#describe(#name, #all)),
        extent: extent_of(kind),
        parse: quote! {
            match __text.text {
                #(#texts => __Some(Self::#idents),)*
                _ => #parse_other,
            }
        },
        print: quote! {
            match self {
                #(Self::#idents => __out.push(#texts),)*
                #print_other
            }
        },
    };
    items.impls(ident)
}

/// Returns impls for a type that has a mistake. They never run, because the build fails.
pub(super) fn expand_placeholder(ident: &Ident) -> TokenStream {
    let unreachable = quote!(::core::unreachable!());
    let items = Items {
        describe: unreachable.clone(),
        extent: extent_of(quote!(Unknown)),
        parse: unreachable.clone(),
        print: unreachable,
    };
    items.impls(ident)
}
