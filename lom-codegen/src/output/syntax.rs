//! Tells whether two texts are the same Rust, apart from what a formatter changes.
//!
//! Both are parsed, and each choice that rustfmt makes is undone in the tree: merged derives, the
//! form of imports and of field values, and braces around the body of a closure or an arm. What is
//! left is compared token by token, with every delimiter, and every comma but a trailing one.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Item, Meta, Stmt, Token, UseTree};

/// Returns whether `stored` is `code`, apart from line ends and formatting.
pub(super) fn is_same_code(code: &str, stored: &str) -> bool {
    stored == code || normalize(stored).is_some_and(|stored| normalize(code) == Some(stored))
}

/// Returns a text that formatting the source cannot change, or `None` if the source is not Rust.
pub(super) fn normalize(source: &str) -> Option<String> {
    let mut file = syn::parse_file(&source.replace("\r\n", "\n")).ok()?;
    Unformat.visit_file_mut(&mut file);
    let mut text = String::new();
    push_tokens(file.into_token_stream(), &mut text);
    Some(text)
}

/// Gives one form to the constructs that a formatter may write in several.
struct Unformat;

impl VisitMut for Unformat {
    fn visit_file_mut(&mut self, file: &mut syn::File) {
        visit_mut::visit_file_mut(self, file);
        sort_imports(&mut file.items);
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        visit_mut::visit_item_mod_mut(self, module);
        if let Some((_, items)) = &mut module.content {
            sort_imports(items);
        }
    }

    fn visit_use_group_mut(&mut self, group: &mut syn::UseGroup) {
        visit_mut::visit_use_group_mut(self, group);
        let mut trees: Vec<UseTree> = std::mem::take(&mut group.items).into_iter().collect();
        trees.sort_by_cached_key(|tree| tree.to_token_stream().to_string());
        group.items = trees.into_iter().collect();
    }

    fn visit_use_tree_mut(&mut self, tree: &mut UseTree) {
        visit_mut::visit_use_tree_mut(self, tree);
        if let UseTree::Group(group) = tree
            && group.items.len() == 1
        {
            *tree = group.items[0].clone();
        }
        if let UseTree::Rename(syn::UseRename { ident, rename, .. }) = tree
            && ident == rename
        {
            let ident = ident.clone();
            *tree = UseTree::Name(syn::UseName { ident });
        }
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        visit_mut::visit_field_value_mut(self, field);
        // The tree has the value of `S { a }` too, and prints it once there is a colon.
        field.colon_token = Some(Default::default());
    }

    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        *attributes = attributes.drain(..).flat_map(split_derives).collect();
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        visit_mut::visit_arm_mut(self, arm);
        remove_braces(&mut arm.body);
        arm.comma = Some(Default::default());
    }

    fn visit_expr_closure_mut(&mut self, closure: &mut syn::ExprClosure) {
        visit_mut::visit_expr_closure_mut(self, closure);
        remove_braces(&mut closure.body);
    }

    fn visit_stmt_mut(&mut self, statement: &mut Stmt) {
        visit_mut::visit_stmt_mut(self, statement);
        if let Stmt::Expr(Expr::Return(_) | Expr::Break(_) | Expr::Continue(_), semicolon) =
            statement
        {
            *semicolon = None;
        }
    }

    fn visit_where_clause_mut(&mut self, clause: &mut syn::WhereClause) {
        visit_mut::visit_where_clause_mut(self, clause);
        clause.predicates.pop_punct();
    }
}

/// Sorts each run of `use` items.
fn sort_imports(items: &mut [Item]) {
    let are_imports = |a: &Item, b: &Item| matches!((a, b), (Item::Use(_), Item::Use(_)));
    for run in items.chunk_by_mut(are_imports) {
        run.sort_by_cached_key(|item| item.to_token_stream().to_string());
    }
}

/// Turns `#[derive(A, B)]` into one attribute for each trait. Any other attribute stays as it is.
fn split_derives(attribute: Attribute) -> Vec<Attribute> {
    if let Meta::List(list) = &attribute.meta
        && list.path.is_ident("derive")
        && let Ok(paths) =
            list.parse_args_with(Punctuated::<syn::Path, Token![,]>::parse_terminated)
    {
        let derive = |path: &syn::Path| {
            let mut list = list.clone();
            list.tokens = quote!(#path);
            let mut attribute = attribute.clone();
            attribute.meta = Meta::List(list);
            attribute
        };
        return paths.iter().map(derive).collect();
    }
    vec![attribute]
}

/// Replaces a block that holds only one expression with that expression.
fn remove_braces(body: &mut Expr) {
    while let Expr::Block(block) = body
        && block.attrs.is_empty()
        && block.label.is_none()
        && let [Stmt::Expr(only, None)] = &mut block.block.stmts[..]
    {
        *body = std::mem::replace(only, Expr::PLACEHOLDER);
    }
}

/// Appends the tokens with a space after each, and leaves out trailing commas.
fn push_tokens(stream: TokenStream, text: &mut String) {
    let mut tokens = stream.into_iter().peekable();
    let mut follows_operand = false;
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis if !follows_operand && is_tuple_of_one(group) => {
                        ("( ", ", ) ")
                    }
                    Delimiter::Parenthesis => ("( ", ") "),
                    Delimiter::Brace => ("{ ", "} "),
                    Delimiter::Bracket => ("[ ", "] "),
                    Delimiter::None => ("", ""),
                };
                text.push_str(open);
                push_tokens(group.stream(), text);
                text.push_str(close);
            }
            _ if is_punct(&token, ',') && tokens.peek().is_none_or(|next| is_punct(next, '>')) => {}
            _ => {
                text.push_str(&token.to_string());
                text.push(' ');
            }
        }
        // After a name, a generic argument or the `!` of a macro, parentheses hold arguments.
        follows_operand =
            !matches!(&token, TokenTree::Punct(punct) if !matches!(punct.as_char(), '>' | '!'));
    }
}

/// Whether the only comma of a group is its last token. In `(a,)`, that comma has a meaning.
fn is_tuple_of_one(group: &Group) -> bool {
    let mut from_comma = group
        .stream()
        .into_iter()
        .skip_while(|token| !is_punct(token, ','));
    from_comma.next().is_some() && from_comma.next().is_none()
}

fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_formatter_changes_does_not_count() {
        for (code, stored) in [
            (
                "/// A.\nstruct A { b: u8, }",
                "/// A.\r\nstruct A { b: u8 }",
            ),
            (
                "#[derive(A)] #[derive(b::B)] struct S;",
                "#[derive(A, b::B,)] struct S;",
            ),
            (
                "use b::{C, self}; use a::{A};",
                "use a::A; use b::{self, C};",
            ),
            ("use a::b as b;", "use a::b;"),
            ("const A: S = S { a: a };", "const A: S = S { a };"),
            ("type A = B<C, D>;", "type A = B<C, D,>;"),
            ("m!(a, [b]);", "m!(a, [b,],);"),
            (
                "fn f<T>(a: T) where T: A {}",
                "fn f<T>(a: T,) where T: A, {}",
            ),
            ("fn f() { g(|| a) }", "fn f() { g(|| { a },) }"),
            (
                "fn f() { match a { A => b, B => return c, } }",
                "fn f() { match a { A => { b } B => { return c; } } }",
            ),
        ] {
            assert!(is_same_code(code, stored), "{stored}");
        }
    }

    #[test]
    fn any_other_change_does() {
        for (code, stored) in [
            ("struct A { b: u8 }", "struct A { b: u16 }"),
            ("/// A.\nstruct A;", "/// B.\nstruct A;"),
            ("struct A { b: u8 }", "struct A { b: u8"),
            ("enum Root { Note(Note) }", "enum Root { Note, Note }"),
            ("#[derive(A, B)] struct S;", "#[derive(A)] struct S;"),
            (
                "mod a { struct B; } struct C;",
                "mod a { struct B; struct C; }",
            ),
            ("const A: B = f(g(a), b);", "const A: B = f(g(a, b));"),
            ("type A = (B,);", "type A = (B);"),
            ("m!(a, b);", "m!(a b);"),
            ("fn f() { g(|| a) }", "fn f() { g(|| { a; }) }"),
        ] {
            assert!(!is_same_code(code, stored), "{stored}");
        }
    }
}
