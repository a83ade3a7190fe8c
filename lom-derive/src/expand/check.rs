//! Writes the checks that need the compiler, because a macro sees neither types nor constants.
//!
//! Each is evaluated in a constant. Its panic becomes a compile error at the user's token.

use crate::model::Text;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

/// Returns a statement that fails with the message in `reason`, which is an `Option<&str>`.
pub(super) fn refusal(reason: TokenStream, span: Span) -> TokenStream {
    let message = Ident::new("__message", span);
    let panic = quote_spanned!(span=> ::core::panic!("{}", #message));
    quote!(if let __Some(#message) = #reason { #panic })
}

/// Returns an item that fails with the message if the condition holds.
pub(super) fn fail_if(condition: TokenStream, message: &str, span: Span) -> TokenStream {
    let panic = quote_spanned!(span=> ::core::panic!("{}", #message));
    quote!(const _: () = if #condition { #panic };)
}

/// Returns an expression for a text. If it is a constant, the runtime's function `check` checks it.
pub(super) fn checked_text(text: &Text, check: &str) -> TokenStream {
    let constant = match text {
        Text::Literal(literal) => return quote!(#literal),
        Text::Constant(constant) => constant,
    };
    let check = Ident::new(check, Span::call_site());
    let refusal = refusal(quote!(__lom::describe::#check(__TEXT)), constant.span());
    quote!({
        const __TEXT: &str = #constant;
        const _: () = { #refusal };
        __TEXT
    })
}

/// A field or variant whose XML names must differ from those of the others.
pub(super) struct Claim<'a> {
    pub ident: &'a Ident,
    /// The constant that describes it.
    pub constant: Ident,
    /// The positions of the earlier ones whose names it may share.
    pub exempt: Vec<usize>,
}

/// Returns items that fail at each field or variant that has the name of an earlier one.
pub(super) fn distinct_names(claims: &[Claim<'_>]) -> Option<TokenStream> {
    if claims.len() < 2 {
        return None;
    }
    let constants = claims.iter().map(|claim| &claim.constant);
    let checks = claims.iter().enumerate().skip(1).map(|(index, claim)| {
        let Claim { ident, exempt, .. } = claim;
        let repeats = quote!(__lom::describe::Names::repeats(__NAMES, #index, &[#(#exempt),*]));
        let message = format!(
            "`{ident}` shares an XML name with something before it; \
             the variants of a choice count as names of its field"
        );
        fail_if(repeats, &message, ident.span())
    });
    Some(quote! {
        const _: () = {
            const __NAMES: &[__lom::describe::Names] = &[#(#constants.names()),*];
            #(#checks)*
        };
    })
}
