//! The impls that make generated types convenient: `Deref`, `From` and text parsing.

use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use crate::emit::tokens::{name_of, number};
use crate::shape::{Attempt, Enum, EnumRole, ItemId, Source, Struct, Ty, Wrapper};
use lom_runtime::tables::TypeId;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// Returns the impls of standard traits for a struct.
    pub(super) fn struct_conversions(
        &self,
        id: ItemId,
        path: &TokenStream,
        body: &Struct,
    ) -> TokenStream {
        let mut out = TokenStream::new();
        out.extend(self.default_impl(id, path, body));
        out.extend(self.text_pair(id, path));
        out.extend(self.value_conversions(id, path, body));
        out
    }

    /// Lets a struct with simple content, or a wrapper, be used like its value.
    fn value_conversions(
        &self,
        id: ItemId,
        path: &TokenStream,
        body: &Struct,
    ) -> Option<TokenStream> {
        let (value, ty) = body.value_field()?;
        let name = name_of(&value.label);
        let target = self.ty(ty, Scope::Binding);
        let mut out = quote!(runtime::derefs!(#path, #name, #target););

        if !body.converts_from_value() {
            return Some(out);
        }

        let others = body.fields[1..]
            .iter()
            .map(|field| self.empty_field(id, body, field, Scope::Binding));
        out.extend(quote! {
            impl From<#target> for #path {
                fn from(value: #target) -> Self { Self { #name: value, #(#others,)* } }
            }
        });
        if self.converts_from_str(ty) {
            out.extend(quote! {
                impl From<&str> for #path {
                    fn from(text: &str) -> Self { <#target>::from(text).into() }
                }
            });
        }
        Some(out)
    }

    /// Returns the impls of standard traits for an enum.
    pub(super) fn enum_conversions(
        &self,
        id: ItemId,
        path: &TokenStream,
        body: &Enum,
    ) -> TokenStream {
        let mut out = TokenStream::new();
        // An enum of derived types can be used like its content, if all its variants have the same.
        if let EnumRole::Derived {
            shared: Some(shared),
            ..
        } = &body.role
        {
            let target = self.ty(shared, Scope::Binding);
            let variants = body.variants.iter().map(|variant| name_of(&variant.label));
            out.extend(quote!(runtime::variant_derefs!(#path, #target, #(#variants),*);));
        }

        let mut variants = Vec::new();
        for conversion in self.shape.conversions(id) {
            let name = name_of(&body.variants[conversion.variant].label);
            let content = self.ty(&conversion.content, Scope::Binding);
            variants.push(match &conversion.source {
                Source::Content => quote!(#name(#content)),
                Source::Str => quote!(#name(&str as #content)),
                Source::Declared(declared) => {
                    let declared = self.ty(declared, Scope::Binding);
                    quote!(#name(#declared as #content))
                }
            });
        }
        if !variants.is_empty() {
            out.extend(quote!(runtime::variant_from!(#path, #(#variants),*);));
        }
        out
    }

    /// Returns a call of `pair!`, if a struct's only children are two pieces of text that may be
    /// absent.
    ///
    /// The macro expands to nothing unless their names are those of a LOM vocabulary's source and
    /// value. Leaving that test to the runtime keeps LOM's names out of the generator.
    fn text_pair(&self, id: ItemId, path: &TokenStream) -> Option<TokenStream> {
        let children @ [(_, first), (_, second)] = self.shape.text_pair(id)?;

        let mut arguments = path.clone();
        for (label, member) in &children {
            let field = name_of(label);
            let element = member.element_name.expect("only an element holds text");
            let element = self.schema.local_name(element);
            arguments.extend(quote!(, #field, #element));
        }
        // `open` says that both children can hold any text, so every vocabulary converts into them.
        if self.converts_from_str(&first.ty) && self.converts_from_str(&second.ty) {
            arguments.extend(quote!(, open));
        }
        Some(quote!(runtime::pair!(#arguments);))
    }

    /// Whether a type can hold any text, and so implements `From<&str>`.
    fn converts_from_str(&self, ty: &Ty) -> bool {
        let text = match ty {
            Ty::Wrapped(Wrapper::Text | Wrapper::Typed, inner) => inner,
            _ => ty,
        };
        match text {
            Ty::Item(id) => {
                let values = self.shape[*id].kind.as_value_enum();
                values.is_some_and(|body| body.string_variant().is_some())
            }
            ty => *ty == Ty::STRING || *ty == Ty::ANY_CONTENT,
        }
    }

    /// Returns the impls that turn text into the enum of an enumeration or a union, and back.
    pub(super) fn value_impls(
        &self,
        path: &TokenStream,
        body: &Enum,
        ty: TypeId,
        attempts: &[Attempt],
    ) -> TokenStream {
        let parse = parse_value(body, attempts);
        let ty = number(ty.get());
        // A tolerant type keeps any text as it is, even if that spells one of its tokens.
        let keeps_any_text = body.is_textual() && self.options.tolerant;
        let is_checked = !body.has_only_tokens() && !keeps_any_text;
        let print = if is_checked {
            print_union(body, &ty)
        } else {
            quote!(out.push(self.as_str());)
        };
        // With a variant for any text, the macro also implements `From<&str>`.
        let string_variant = body.string_variant().map(|variant| {
            let name = name_of(&variant.label);
            quote!(, #name)
        });

        let mut out = quote! {
            impl bind::Simple for #path {
                fn parse(text: bind::Lexeme<'_>) -> Option<Self> { #parse }
                fn print(&self, out: &mut bind::Printer<'_>) { #print }
            }
            runtime::value_enum!(#path, TABLES, #ty #string_variant);
        };
        if self.options.serde && is_checked {
            out.extend(quote!(runtime::serde_union!(#path, TABLES, #ty);));
        } else if self.options.serde {
            out.extend(quote!(runtime::serde_as_text!(#path);));
        }
        out
    }
}

/// Returns the expression that finds the variant for `text`: a token, or else a member of a union.
///
/// The tokens are tried first, wherever their enumerations stand in the union.
fn parse_value(body: &Enum, attempts: &[Attempt]) -> TokenStream {
    let mut out = quote!(
        Self::ALL
            .iter()
            .find(|token| token.as_str() == text.text)
            .cloned()
    );
    for (index, attempt) in attempts.iter().enumerate() {
        let value = match *attempt {
            Attempt::Canonical(ty) => {
                let ty = number(ty.get());
                quote!(text.canonical(&TABLES, #ty))
            }
            Attempt::Member { ty, variant } => {
                let name = name_of(&body.variants[variant].label);
                let ty = number(ty.get());
                // The text is valid, so it belongs to the last member if it belongs to no other.
                if index + 1 == attempts.len() {
                    quote!(bind::Simple::parse(text).map(Self::#name))
                } else {
                    quote!(text.member(&TABLES, #ty).map(Self::#name))
                }
            }
        };
        out.extend(quote!(.or_else(|| #value)));
    }
    out
}

/// Returns the body that prints the enum of the union `ty`. The printer refuses a member whose text
/// would be read back as another variant.
fn print_union(body: &Enum, ty: &Literal) -> TokenStream {
    let members = body
        .variants
        .iter()
        .filter(|variant| variant.ty().is_some())
        .map(|variant| name_of(&variant.label));
    quote! {
        match self {
            #(Self::#members(value) => out.member(self, value, &TABLES, #ty),)*
            _ => out.push(&self.as_str()),
        }
    }
}
