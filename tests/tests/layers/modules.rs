//! Reads a crate's source, and finds which of its modules name which.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The path of a module or item from the root of its crate, without `crate`.
pub type ModulePath = Vec<String>;

/// One module naming an item of another.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Import {
    pub from: ModulePath,
    pub to: ModulePath,
}

#[derive(Default)]
struct Module {
    /// The paths that its code names, as they are written.
    named: Vec<Vec<String>>,
    /// The paths that it re-exports, as they are written, by the name that it gives them.
    exported: BTreeMap<String, Vec<String>>,
}

/// The modules of one crate, without their tests.
#[derive(Default)]
pub struct Crate {
    modules: BTreeMap<ModulePath, Module>,
}

impl Crate {
    /// Reads the crate whose lib.rs or main.rs is in a folder.
    pub fn read(folder: &Path) -> Self {
        let root = ["lib.rs", "main.rs"]
            .iter()
            .map(|name| folder.join(name))
            .find(|path| path.exists())
            .expect("a crate has a root file");
        let mut this = Self::default();
        this.add_module(Vec::new(), folder, parse(&root));
        this
    }

    /// The names of the modules at the top of the crate.
    pub fn top_modules(&self) -> BTreeSet<&str> {
        self.modules
            .keys()
            .filter_map(|path| path.first())
            .map(String::as_str)
            .collect()
    }

    /// Every import. A re-export is none: who uses it imports from the module behind it.
    pub fn imports(&self) -> BTreeSet<Import> {
        let mut imports = BTreeSet::new();
        for (from, module) in &self.modules {
            for path in &module.named {
                if let Some(to) = self.resolve(from, path)
                    && to != *from
                {
                    let from = from.clone();
                    imports.insert(Import { from, to });
                }
            }
        }
        imports
    }

    /// Adds a module, whose children have their files in `folder`.
    fn add_module(&mut self, path: ModulePath, folder: &Path, items: Vec<syn::Item>) {
        let mut module = Module::default();
        for item in items {
            match item {
                syn::Item::Mod(child) if is_for_tests(&child) => {}
                syn::Item::Mod(child) => {
                    let name = child.ident.to_string();
                    let child_folder = folder.join(&name);
                    let items = match child.content {
                        Some((_, items)) => items,
                        None if child_folder.join("mod.rs").exists() => {
                            parse(&child_folder.join("mod.rs"))
                        }
                        None => parse(&child_folder.with_extension("rs")),
                    };
                    let child_path = [path.clone(), vec![name]].concat();
                    self.add_module(child_path, &child_folder, items);
                }
                syn::Item::Use(export) if !matches!(export.vis, syn::Visibility::Inherited) => {
                    add_exports(&[], &export.tree, &mut module.exported);
                }
                other => add_paths(&[], other.to_token_stream(), &mut module.named),
            }
        }
        self.modules.insert(path, module);
    }

    /// The module that defines what a path names, or `None` if it is outside the crate's modules.
    fn resolve(&self, from: &ModulePath, path: &[String]) -> Option<ModulePath> {
        let mut current = from.clone();
        for (index, segment) in path.iter().enumerate() {
            match segment.as_str() {
                "crate" => current.clear(),
                "super" => {
                    current.pop();
                }
                "self" => {}
                name => {
                    let child = [current.clone(), vec![name.to_owned()]].concat();
                    if self.modules.contains_key(&child) {
                        current = child;
                    } else if let Some(exported) = self.modules[&current].exported.get(name) {
                        return self.resolve(&current, exported);
                    } else {
                        return (index > 0).then_some(current);
                    }
                }
            }
        }
        Some(current)
    }
}

fn parse(file: &Path) -> Vec<syn::Item> {
    let text = std::fs::read_to_string(file).unwrap_or_else(|error| panic!("{file:?}: {error}"));
    syn::parse_file(&text).unwrap().items
}

fn is_for_tests(module: &syn::ItemMod) -> bool {
    module.attrs.iter().any(|attribute| {
        let syn::Meta::List(list) = &attribute.meta else {
            return false;
        };
        let condition = list.tokens.to_string();
        list.path.is_ident("cfg") && condition.split(['(', ',', ' ']).any(|word| word == "test")
    })
}

fn add_exports(prefix: &[String], tree: &syn::UseTree, all: &mut BTreeMap<String, Vec<String>>) {
    let extended = |segment: &syn::Ident| [prefix, &[segment.to_string()]].concat();
    let (name, path) = match tree {
        syn::UseTree::Name(leaf) => (&leaf.ident, extended(&leaf.ident)),
        syn::UseTree::Rename(leaf) => (&leaf.rename, extended(&leaf.ident)),
        syn::UseTree::Path(branch) => {
            add_exports(&extended(&branch.ident), &branch.tree, all);
            return;
        }
        syn::UseTree::Group(group) => {
            for tree in &group.items {
                add_exports(prefix, tree, all);
            }
            return;
        }
        syn::UseTree::Glob(_) => return,
    };
    // `use name;` exports a macro of the module itself.
    if path.len() > 1 {
        all.insert(name.to_string(), path);
    }
}

/// Collects each path of two or more segments. Tokens are searched, not syntax, so that the
/// arguments of macros count. `prefix` is what stands before the braces of a `use`.
fn add_paths(prefix: &[String], tokens: TokenStream, all: &mut Vec<Vec<String>>) {
    let mut tokens = tokens.into_iter().peekable();
    let mut path = prefix.to_vec();
    // `$crate::…` in a macro is named where the macro is used, and `::name` is another crate.
    let mut is_outside = false;

    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(segment) => {
                path.push(segment.to_string());
                if tokens.next_if(starts_separator).is_some() {
                    tokens.next();
                    continue;
                }
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                add_paths(&path, group.stream(), all);
                path.clear();
            }
            TokenTree::Group(group) => add_paths(&[], group.stream(), all),
            TokenTree::Punct(sign) if sign.as_char() == '$' => {
                is_outside = true;
                continue;
            }
            separator if starts_separator(&separator) => {
                tokens.next();
                is_outside = true;
                continue;
            }
            TokenTree::Punct(sign) if sign.as_char() == '*' && !path.is_empty() => {
                path.push("*".to_owned());
            }
            TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
        if path.len() > 1 && path != prefix && !is_outside {
            all.push(path);
        }
        path = prefix.to_vec();
        is_outside = false;
    }
}

/// Whether a token is the first colon of `::`.
fn starts_separator(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(sign) if sign.as_char() == ':' && sign.spacing() == Spacing::Joint)
}
