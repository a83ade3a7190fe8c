//! Reads the public names from the source of generated code.

use super::change::NameKind;
use super::outline::{Definition, Key, ModulePath, Outline};
use super::text::one_line;
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, Fields, ImplItem, Item, Lit, Meta, Token, Visibility};

/// The traits that a type can gain or lose when its schema is edited. The others that are derived
/// are on every type, though some have them through a macro.
const OPTIONAL_TRAITS: [&str; 6] = ["Copy", "Default", "Eq", "Hash", "Ord", "PartialOrd"];

/// Returns the names in one file that has its modules inline, or `None` if it is not Rust.
pub(crate) fn read_file(source: &str) -> Option<Outline> {
    read_folder(source, &|_| None)
}

/// Returns the names in a `mod.rs` and in the files of its modules, or `None` if one of them is
/// not Rust. `file_called` gives the text of a file in the same folder, if there is one.
pub(crate) fn read_folder(
    top: &str,
    file_called: &dyn Fn(&str) -> Option<String>,
) -> Option<Outline> {
    let mut reader = Reader::default();
    let mut items = syn::parse_file(top).ok()?.items;
    for item in &mut items {
        if let Item::Mod(module) = item
            && module.content.is_none()
            && let Some(source) = file_called(&file_of(module))
        {
            module.content = Some((Default::default(), syn::parse_file(&source).ok()?.items));
        }
    }
    reader.module(&items, &ModulePath::default());
    Some(reader.outline)
}

#[derive(Default)]
struct Reader {
    outline: Outline,
}

impl Reader {
    /// Adds the names of a public module.
    fn module(&mut self, items: &[Item], module: &ModulePath) {
        for item in items {
            self.item(item, module);
        }
    }

    fn item(&mut self, item: &Item, module: &ModulePath) {
        let key = |ident: &syn::Ident, kind| Key::new(module.resolve(&ident.to_string()), kind);
        match item {
            Item::Mod(inner) => self.submodule(inner, module),
            Item::Impl(block) => self.impl_block(block, module),
            Item::Struct(ty) if is_public(&ty.vis, &ty.attrs) => {
                let owner = key(&ty.ident, NameKind::Type);
                self.fields(&owner, &ty.fields, module);
                self.derives(&owner, &ty.attrs, module);
                self.add(owner, Some("struct".to_owned()), module);
            }
            Item::Enum(ty) if is_public(&ty.vis, &ty.attrs) => {
                let owner = key(&ty.ident, NameKind::Type);
                for variant in &ty.variants {
                    let name = variant.ident.to_string();
                    let content = content_of(&variant.fields);
                    self.add_member(&owner, &name, NameKind::Variant, content, module);
                }
                self.derives(&owner, &ty.attrs, module);
                self.add(owner, Some("enum".to_owned()), module);
            }
            Item::Type(alias) if is_public(&alias.vis, &alias.attrs) => {
                let text = format!("= {}", one_line(&alias.ty));
                self.add(key(&alias.ident, NameKind::Type), Some(text), module);
            }
            Item::Fn(function) if is_public(&function.vis, &function.attrs) => {
                let key = key(&function.sig.ident, NameKind::Function);
                self.add(key, Some(one_line(&function.sig)), module);
            }
            Item::Const(constant) if is_public(&constant.vis, &constant.attrs) => {
                let key = key(&constant.ident, NameKind::Constant);
                self.add(key, Some(one_line(&constant.ty)), module);
            }
            _ => {}
        }
    }

    fn submodule(&mut self, inner: &syn::ItemMod, parent: &ModulePath) {
        let name = inner.ident.to_string();
        let module = parent.child(name.clone());
        let items = inner.content.as_ref().map_or(&[][..], |(_, items)| items);
        if is_public(&inner.vis, &inner.attrs) {
            self.add(
                Key::new(parent.resolve(&name), NameKind::Module),
                None,
                parent,
            );
            self.module(items, &module);
            return;
        }
        // An impl is in effect everywhere, even if its module is private.
        for item in items {
            if let Item::Impl(block) = item {
                self.impl_block(block, &module);
            }
        }
    }

    fn fields(&mut self, owner: &Key, fields: &Fields, module: &ModulePath) {
        for (field, member) in fields.iter().zip(fields.members()) {
            if is_public(&field.vis, &field.attrs) {
                let ty = Some(one_line(&field.ty));
                self.add_member(owner, &one_line(&member), NameKind::Field, ty, module);
            }
        }
    }

    fn derives(&mut self, owner: &Key, attributes: &[Attribute], module: &ModulePath) {
        let parser = Punctuated::<syn::Path, Token![,]>::parse_terminated;
        for attribute in attributes {
            if attribute.path().is_ident("derive")
                && let Ok(paths) = attribute.parse_args_with(parser)
            {
                for path in &paths {
                    self.add_trait(owner, path, module);
                }
            }
        }
    }

    fn impl_block(&mut self, block: &syn::ItemImpl, module: &ModulePath) {
        let owner = Key::new(module.resolve(&one_line(&block.self_ty)), NameKind::Type);
        if let Some((path, _)) = &block.trait_ {
            self.add_trait(&owner, path, module);
            return;
        }
        for item in &block.items {
            let (ident, kind, text) = match item {
                ImplItem::Fn(method) if is_public(&method.vis, &method.attrs) => {
                    (&method.sig.ident, NameKind::Function, one_line(&method.sig))
                }
                ImplItem::Const(constant) if is_public(&constant.vis, &constant.attrs) => {
                    (&constant.ident, NameKind::Constant, one_line(&constant.ty))
                }
                _ => continue,
            };
            self.add_member(&owner, &ident.to_string(), kind, Some(text), module);
        }
    }

    fn add_trait(&mut self, owner: &Key, path: &syn::Path, module: &ModulePath) {
        if let Some(last) = path.segments.last()
            && let Some(name) = OPTIONAL_TRAITS.iter().find(|name| last.ident == name)
        {
            self.add_member(owner, name, NameKind::Trait, None, module);
        }
    }

    fn add(&mut self, key: Key, text: Option<String>, module: &ModulePath) {
        let definition = Definition {
            text,
            module: module.clone(),
            owner: None,
        };
        self.outline.names.insert(key, definition);
    }

    fn add_member(
        &mut self,
        owner: &Key,
        name: &str,
        kind: NameKind,
        text: Option<String>,
        module: &ModulePath,
    ) {
        let definition = Definition {
            text,
            module: module.clone(),
            owner: Some(owner.clone()),
        };
        let key = owner.member(name, kind);
        self.outline.names.insert(key, definition);
    }
}

/// Returns what a variant holds, without the attributes of its fields.
fn content_of(fields: &Fields) -> Option<String> {
    let mut fields = fields.clone();
    for field in &mut fields {
        field.attrs.clear();
    }
    (!fields.is_empty()).then(|| one_line(&fields))
}

/// Whether an item is `pub`, and not hidden from the documentation.
fn is_public(visibility: &Visibility, attributes: &[Attribute]) -> bool {
    let hides = |attribute: &Attribute| match &attribute.meta {
        Meta::List(list) => list.path.is_ident("doc") && list.tokens.to_string() == "hidden",
        _ => false,
    };
    matches!(visibility, Visibility::Public(_)) && !attributes.iter().any(hides)
}

/// Returns the name of the file that has a module which is not inline.
fn file_of(module: &syn::ItemMod) -> String {
    for attribute in &module.attrs {
        if let Meta::NameValue(pair) = &attribute.meta
            && pair.path.is_ident("path")
            && let Expr::Lit(value) = &pair.value
            && let Lit::Str(path) = &value.lit
        {
            return path.value();
        }
    }
    format!("{}.rs", module.ident.to_string().trim_start_matches("r#"))
}
