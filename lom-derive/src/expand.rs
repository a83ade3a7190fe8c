//! Emits the impls. They reach the runtime as `__lom`, inside an unnamed constant.

use crate::model::{Body, Count, Field, Global, Input, Macro, Purpose, Role, Value};
use crate::rules::Rule;
use heck::ToUpperCamelCase;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{DeriveInput, Ident, LitStr, Path};

fn scoped(runtime: &Path, impls: TokenStream) -> TokenStream {
    quote! {
        #[allow(dead_code, unused, clippy::all, clippy::pedantic)]
        const _: () = {
            use #runtime as __lom;
            use ::core::option::Option::{self as __Option, None as __None, Some as __Some};
            use ::core::result::Result::Ok as __Ok;
            #impls
        };
    }
}

pub fn expand(input: &Input) -> TokenStream {
    let Input { ident, purpose, .. } = input;
    let body = match (&input.body, purpose) {
        (Body::Struct(fields), Purpose::Global(global)) => {
            structure(input, fields, &global.namespace)
        }
        (Body::Struct(_), _) => quote!(),
        (Body::Newtype(value), _) => newtype(ident, value),
        (Body::Tokens(tokens), _) => token_enum(ident, tokens),
    };
    let purpose = match (purpose, &input.body) {
        (Purpose::Global(global), _) => extension(ident, global),
        (Purpose::Vocabulary { source, element }, Body::Tokens(tokens)) => {
            vocabulary(ident, source, element.as_ref(), tokens)
        }
        _ => quote!(),
    };
    scoped(&input.runtime, quote!(#body #purpose))
}

/// After a mistake the type still gets impls, so that its uses cause no further errors.
pub fn fallback(
    input: &DeriveInput,
    which: Macro,
    runtime: &Path,
    error: &syn::Error,
) -> TokenStream {
    let (error, ident) = (error.to_compile_error(), &input.ident);
    if !input.generics.params.is_empty() {
        return error;
    }
    let never = quote!(::core::unreachable!());
    let (value, text) = (
        simple(ident, &quote!(Self), &never, &never, &never),
        LitStr::new("", ident.span()),
    );
    let purpose = match which {
        Macro::Extension => extension(
            ident,
            &Global {
                namespace: text.clone(),
                name: text,
                prefix: None,
                parents: Vec::new(),
                is_attribute: false,
            },
        ),
        Macro::Vocabulary => vocabulary(ident, &text, None, &[]),
    };
    let impls = scoped(runtime, quote!(#value #purpose));
    quote!(#error #impls)
}

/// The runtime's trait that a type must have to take a rule.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Fractional,
    Numeric,
    Measured,
    Textual,
}

impl Need {
    fn of(rule: &Rule) -> Self {
        match rule {
            Rule::Min(number) | Rule::Max(number) if number.is_whole => Self::Numeric,
            Rule::Min(_) | Rule::Max(_) => Self::Fractional,
            Rule::MinLength(_) | Rule::MaxLength(_) => Self::Measured,
            Rule::Pattern { .. } => Self::Textual,
        }
    }
}

/// Code that adds a value's type to `builder`. Options that do not suit the type fail here, at their own token.
fn described(value: &Value, name: &str, role: Role) -> TokenStream {
    let ty = &value.ty;
    let inner = quote_spanned!(ty.span()=> <#ty as __lom::describe::Textual>::Inner);
    let mut needs: Vec<_> = value
        .rules
        .iter()
        .map(|(rule, span)| (Need::of(rule), *span))
        .collect();
    // One mistake gives one message: `min` and `max` on text would otherwise fail twice.
    needs.sort_by_key(|(need, _)| *need);
    needs.dedup_by(|later, first| {
        later.0 == first.0 || (first.0, later.0) == (Need::Fractional, Need::Numeric)
    });
    let checks = needs.into_iter().map(|(need, span)| {
        let need = Ident::new(&format!("{need:?}"), span);
        quote_spanned!(span=> { fn check<T: __lom::describe::#need>() {} check::<#inner>(); })
    });
    let rules = value.rules.iter().map(|(rule, _)| match rule {
        Rule::Min(crate::rules::Number { text, .. }) => quote!(Min(#text)),
        Rule::Max(crate::rules::Number { text, .. }) => quote!(Max(#text)),
        Rule::MinLength(length) => quote!(MinLength(#length)),
        Rule::MaxLength(length) => quote!(MaxLength(#length)),
        Rule::Pattern { source, translated } => quote!(Pattern(#source, #translated)),
    });
    let base = quote_spanned!(ty.span()=> <#ty as __lom::describe::Describe>::describe(builder));
    let list = format!("{name}List");
    let counted = match (role, value.count) {
        (Role::Attribute | Role::Text, Count::Many) => quote!(builder.list(ty, #list)),
        (Role::Text, Count::Optional) => quote!(builder.or_empty(ty, #name)),
        _ => quote!(ty),
    };
    quote!({
        #(#checks)*
        let ty = #base;
        let ty = builder.restrict(ty, #name, &[#(__lom::describe::Rule::#rules),*]);
        #counted
    })
}

fn structure(input: &Input, fields: &[Field], namespace: &LitStr) -> TokenStream {
    let Input { ident, doc, .. } = input;
    let (name, with) = (ident.unraw().to_string(), |role| {
        fields.iter().filter(move |field| field.role == role)
    });
    let ty = |field: &Field| {
        described(
            &field.value,
            &format!(
                "{name}{}",
                field.ident.unraw().to_string().to_upper_camel_case()
            ),
            field.role,
        )
    };
    let describe = |field: &Field| {
        let (
            Field {
                name,
                doc,
                occurs: (min, max),
                ..
            },
            ty,
        ) = (field, ty(field));
        quote!(__lom::describe::Field { name: #name, doc: #doc, ty: #ty, occurs: __lom::tables::Bounds(#min, #max) })
    };
    let (attributes, children) = (
        with(Role::Attribute).map(describe),
        with(Role::Child).map(describe),
    );
    let text = with(Role::Text)
        .next()
        .map(ty)
        .map_or(quote!(__None), |ty| quote!(__Some(#ty)));

    let (mut reads, mut writes) = (Vec::new(), Vec::new());
    let ordered = with(Role::Attribute)
        .zip(0u32..)
        .chain(with(Role::Text).zip(0..))
        .chain(with(Role::Child).zip(0..));
    for (
        Field {
            ident,
            name,
            role,
            value,
            ..
        },
        leaf,
    ) in ordered
    {
        let span = value.ty.span();
        let (read, write) = match (role, value.count) {
            (Role::Attribute, Count::One) => (
                quote_spanned!(span=> r.required_attribute("", #name)?),
                quote_spanned!(span=> w.attribute("", #name, __Some(&self.#ident))),
            ),
            (Role::Attribute, Count::Optional) => (
                quote_spanned!(span=> r.attribute("", #name)?),
                quote_spanned!(span=> w.attribute("", #name, self.#ident.as_ref())),
            ),
            (Role::Attribute, Count::Many) => (
                quote_spanned!(span=> r.attribute("", #name)?.unwrap_or_default()),
                quote_spanned!(span=> w.attribute("", #name, __Some(&self.#ident).filter(|list| !list.is_empty()))),
            ),
            (Role::Text, _) => (
                quote_spanned!(span=> r.text()?),
                quote_spanned!(span=> w.text(&self.#ident)),
            ),
            (Role::Child, Count::One) => (
                quote_spanned!(span=> r.one(#leaf)?),
                quote_spanned!(span=> w.element(#namespace, #name, &self.#ident)),
            ),
            (Role::Child, Count::Optional) => (
                quote_spanned!(span=> r.optional(#leaf)?),
                quote_spanned!(span=> w.elements(#namespace, #name, &self.#ident)),
            ),
            (Role::Child, Count::Many) => (
                quote_spanned!(span=> r.many(#leaf)?),
                quote_spanned!(span=> w.elements(#namespace, #name, &self.#ident)),
            ),
        };
        reads.push(quote!(#ident: #read));
        writes.push(write);
    }
    quote! {
        impl __lom::describe::Describe for #ident {
            fn describe(builder: &mut __lom::describe::Builder) -> __lom::tables::TypeId {
                builder.structure::<Self>(#name, #doc, |builder| __lom::describe::Struct {
                    namespace: #namespace,
                    attributes: ::std::vec![#(#attributes),*],
                    children: ::std::vec![#(#children),*],
                    text: #text,
                })
            }
        }

        impl __lom::bind::Content for #ident {
            fn read(r: &mut __lom::bind::Reader<'_>) -> __lom::bind::Read<Self> {
                __Ok(Self { #(#reads,)* })
            }

            fn write(&self, w: &mut __lom::bind::Writer<'_>) {
                #(#writes;)*
            }
        }
    }
}

/// The impls of a type whose values are text.
fn simple(
    ident: &Ident,
    inner: &TokenStream,
    describe: &TokenStream,
    parse: &TokenStream,
    print: &TokenStream,
) -> TokenStream {
    let (describe, simple) = (
        describe_value(ident, describe),
        simple_impl(ident, &quote!(), parse, print),
    );
    quote!(#describe #simple __lom::simple_content!(#ident as #inner);)
}

fn describe_value(ident: &Ident, describe: &TokenStream) -> TokenStream {
    quote! {
        impl __lom::describe::Describe for #ident {
            fn describe(builder: &mut __lom::describe::Builder) -> __lom::tables::TypeId { builder.value::<Self>(|builder| #describe) }
        }
    }
}

fn simple_impl(
    ident: &Ident,
    bound: &TokenStream,
    parse: &TokenStream,
    print: &TokenStream,
) -> TokenStream {
    quote! {
        impl __lom::bind::Simple for #ident #bound {
            fn parse(text: __lom::bind::Lexeme<'_>) -> __Option<Self> { #parse }
            fn print(&self, out: &mut __lom::bind::Printer<'_>) { #print }
        }
    }
}

fn newtype(ident: &Ident, value: &Value) -> TokenStream {
    let (ty, span) = (&value.ty, value.ty.span());
    let describe = described(value, &ident.unraw().to_string(), Role::Text);
    let (parse, print) = (
        quote_spanned!(span=> __lom::bind::Simple::parse(text).map(Self)),
        quote_spanned!(span=> __lom::bind::Simple::print(&self.0, out)),
    );
    if value.count != Count::One {
        return simple(ident, &quote!(Self), &describe, &parse, &print);
    }
    // It is a single value only if its field is. `for<'a>` makes an unmet bound leave the impl out, and not fail.
    let (describe, simple) = (
        describe_value(ident, &describe),
        simple_impl(
            ident,
            &quote!(where for<'a> #ty: __lom::bind::Simple),
            &parse,
            &print,
        ),
    );
    quote! {
        #describe
        #simple
        impl __lom::describe::Textual for #ident where for<'a> #ty: __lom::describe::Textual {
            type Inner = <#ty as __lom::describe::Textual>::Inner;
        }
        impl __lom::bind::Content for #ident {
            fn read(r: &mut __lom::bind::Reader<'_>) -> __lom::bind::Read<Self> { __lom::bind::Content::read(r).map(Self) }
            fn write(&self, w: &mut __lom::bind::Writer<'_>) { __lom::bind::Content::write(&self.0, w) }
        }
    }
}

fn token_enum(ident: &Ident, tokens: &[(Ident, LitStr)]) -> TokenStream {
    let ((variants, texts), name): ((Vec<_>, Vec<_>), _) =
        (tokens.iter().cloned().unzip(), ident.unraw().to_string());
    let describe = quote!(builder.restrict(__lom::tables::Builtin::Token.id(), #name, &[__lom::describe::Rule::Tokens(&[#(#texts),*])]));
    let parse = quote!(match text.text { #(#texts => __Some(Self::#variants),)* _ => __None });
    simple(
        ident,
        &quote!(Self),
        &describe,
        &parse,
        &quote!(out.push(match self { #(Self::#variants => #texts,)* })),
    )
}

fn extension(
    ident: &Ident,
    Global {
        namespace,
        name,
        prefix,
        parents,
        is_attribute,
    }: &Global,
) -> TokenStream {
    let prefix = prefix
        .as_ref()
        .map_or(quote!(__None), |prefix| quote!(__Some(#prefix)));
    let kind = is_attribute.then(|| quote!(.attribute()));
    let is_text = is_attribute
        .then(|| quote_spanned!(ident.span()=> fn check<T: __lom::bind::Simple>() {} const _: fn() = check::<#ident>;));
    quote! {
        #is_text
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

        impl __lom::bind::Extension for #ident {
            fn declaration() -> __lom::Declaration {
                let tables = <Self as __lom::Document>::tables();
                __lom::Declaration::new(tables, tables.global_elements[0].0).parents(&[#(#parents),*]) #kind
            }
        }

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

fn vocabulary(
    ident: &Ident,
    source: &LitStr,
    element: Option<&Path>,
    tokens: &[(Ident, LitStr)],
) -> TokenStream {
    let (variants, texts): (Vec<_>, Vec<_>) = tokens.iter().cloned().unzip();
    let elements = element
        .into_iter()
        .flat_map(|element| [quote!(&#element), quote!(#element)]);
    let borrow = [quote!(), quote!(&)];
    quote! {
        impl #ident {
            /// The source that these tokens belong to.
            pub const SOURCE: &'static str = #source;
            /// Every token.
            pub const ALL: &'static [Self] = &[#(Self::#variants),*];

            /// The token as XML writes it.
            pub fn as_str(&self) -> &'static str {
                match self { #(Self::#variants => #texts,)* _ => "" }
            }
        }

        impl __lom::bind::Vocabulary for #ident {
            const SOURCE: &'static str = #source;
        }

        impl ::core::fmt::Display for #ident {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl ::core::str::FromStr for #ident {
            type Err = __lom::ParseError;

            fn from_str(text: &str) -> ::core::result::Result<Self, __lom::ParseError> {
                static TABLES: ::std::sync::OnceLock<__lom::Tables> = ::std::sync::OnceLock::new();
                let tables = TABLES.get_or_init(|| __lom::describe::tables::<#ident>("", "value"));
                __lom::bind::from_str(tables, tables.elements[0].ty.0, text)
            }
        }

        #(impl ::core::convert::TryFrom<#elements> for #ident {
            type Error = __lom::ParseError;

            fn try_from(element: #elements) -> ::core::result::Result<Self, __lom::ParseError> {
                __lom::bind::try_from_element(#borrow element)
            }
        })*
    }
}
