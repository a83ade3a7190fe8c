//! Prints a type or a signature on one line, in the same way however it was formatted.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

/// Returns the syntax with the usual spaces, and without trailing commas.
pub(super) fn one_line(syntax: &impl ToTokens) -> String {
    let mut text = String::new();
    push_tokens(syntax.to_token_stream(), &mut text);
    text
}

fn push_tokens(stream: TokenStream, text: &mut String) {
    for token in stream {
        match token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => (" { ", " }"),
                    Delimiter::None => ("", ""),
                };
                text.push_str(open);
                push_tokens(group.stream(), text);
                close_list(text, close);
            }
            TokenTree::Punct(punct) => match punct.as_char() {
                '-' => text.push_str(" -"),
                '>' if text.ends_with('-') => text.push_str("> "),
                '>' => close_list(text, ">"),
                ',' => text.push_str(", "),
                ':' if punct.spacing() == Spacing::Alone && !text.ends_with(':') => {
                    text.push_str(": ");
                }
                '=' | '+' => text.extend([' ', punct.as_char(), ' ']),
                other => text.push(other),
            },
            word => {
                if text.ends_with(unicode_ident::is_xid_continue) {
                    text.push(' ');
                }
                text.push_str(&word.to_string());
            }
        }
    }
}

fn close_list(text: &mut String, close: &str) {
    if let Some(items) = text.strip_suffix(", ") {
        text.truncate(items.len());
    }
    text.push_str(close);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_signature_is_printed_as_a_person_would_write_it() {
        let written = "fn new ( a : impl Into < :: b :: B , > , c : & 'static str , ) -> Self";
        let signature: syn::Signature = syn::parse_str(written).unwrap();
        let expected = "fn new(a: impl Into<::b::B>, c: &'static str) -> Self";
        assert_eq!(one_line(&signature), expected);
    }
}
