//! The modules of the output, and the paths that lead out of them.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// The module of the output that a piece of code is in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope<'a> {
    TopLevel,
    /// The submodule of this namespace.
    Submodule(&'a str),
    /// The private module.
    Binding,
}

impl Scope<'_> {
    /// Returns the start of a path that leads from here to the top level.
    pub fn path_to_top(self) -> TokenStream {
        match self {
            Self::TopLevel => TokenStream::new(),
            Self::Submodule(_) | Self::Binding => quote!(super::),
        }
    }

    /// Returns the path of a module from an option, which is written as the top level would write
    /// it.
    pub fn module_path(self, source: &str) -> TokenStream {
        let mut path: syn::Path = syn::parse_str(source).expect("the syntax has been checked");
        // A single word is the name of a crate.
        let is_relative = ["self", "super"]
            .iter()
            .any(|word| path.segments[0].ident == word);
        if self != Self::TopLevel && is_relative {
            move_down(&mut path);
        }
        path.into_token_stream()
    }

    /// Like [`module_path`](Self::module_path), for a type.
    pub fn type_path(self, source: &str) -> TokenStream {
        let mut path: syn::TypePath = syn::parse_str(source).expect("the syntax has been checked");
        if self != Self::TopLevel {
            move_down(&mut path.path);
        }
        path.into_token_stream()
    }

    /// Returns the start of a path that leads from here into the private module.
    pub fn path_to_binding(self) -> TokenStream {
        let top = self.path_to_top();
        match self {
            Self::Binding => TokenStream::new(),
            _ => quote!(#top binding::),
        }
    }
}

/// The types that every module knows by a single word.
#[rustfmt::skip]
const BUILT_IN_TYPES: &[&str] = &[
    "String", "Option", "Vec", "Box", "bool", "char", "str", "f32", "f64", "isize", "usize",
    "i8", "i16", "i32", "i64", "i128", "u8", "u16", "u32", "u64", "u128",
];

/// Rewrites a path and its generic arguments for a module that is one level further down.
fn move_down(path: &mut syn::Path) {
    for segment in &mut path.segments {
        if let syn::PathArguments::AngleBracketed(generics) = &mut segment.arguments {
            for argument in &mut generics.args {
                if let syn::GenericArgument::Type(syn::Type::Path(inner)) = argument {
                    move_down(&mut inner.path);
                }
            }
        }
    }

    // Any other path starts with the name of a crate, or with `crate`.
    let first = path.segments[0].ident.to_string();
    let is_imported =
        path.segments.len() == 1 && !BUILT_IN_TYPES.contains(&&*first) && first != "crate";
    if first == "self" {
        path.segments[0] = syn::parse_quote!(super);
    } else if path.leading_colon.is_none() && (first == "super" || is_imported) {
        path.segments.insert(0, syn::parse_quote!(super));
    }
}
