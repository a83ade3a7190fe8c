//! Prints the expression of one table row on one line.
//!
//! prettyplease would spread a row over many lines, and would have to parse it first. Rows use so
//! little of Rust's syntax that three rules of spacing are enough.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use std::fmt::Write;

/// Appends an expression made of paths, calls, arrays, struct literals and literals.
pub(super) fn print_expr(tokens: TokenStream, out: &mut String) {
    let mut is_in_operator = false;
    for token in tokens {
        match token {
            TokenTree::Ident(ident) => write!(out, "{ident}").expect("a string takes any text"),
            TokenTree::Literal(value) => write!(out, "{value}").expect("a string takes any text"),
            TokenTree::Group(group) => print_group(group, out),
            TokenTree::Punct(punct) => {
                let mark = punct.as_char();
                let is_joint = punct.spacing() == Spacing::Joint;
                // A colon that is no part of `::` follows the name of a field.
                let is_field_colon = mark == ':' && !is_joint && !is_in_operator;
                is_in_operator = is_joint;

                out.push(mark);
                if mark == ',' || is_field_colon {
                    out.push(' ');
                }
            }
        }
    }
}

fn print_group(group: Group, out: &mut String) {
    let (open, close) = match group.delimiter() {
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::Brace => (" { ", " }"),
        Delimiter::None => ("", ""),
    };
    let tokens = group.stream();
    // Iterating over tokens that the group still shares would copy them.
    drop(group);

    out.push_str(open);
    print_expr(tokens, out);
    out.push_str(close);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spacing_is_that_of_rustfmt() {
        for source in [
            "Edge::new(Term::Wildcard(WildcardId(0)), 1, StateId::ACCEPT).enters(Span(0, 1))",
            "Wildcard::only(&[NameId(1), NameId(2)], Process::Lax)",
            "ModelKind::All { optional: true }",
            r#"Literal::string("a,b: {c}")"#,
        ] {
            let mut printed = String::new();
            print_expr(source.parse().unwrap(), &mut printed);
            assert_eq!(printed, source);
        }
    }
}
