//! The definitions of the public structs, enums and aliases.

use crate::emit::doc::doc_comment;
use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use crate::emit::tokens::{ident, name_of, parse_checked};
use crate::shape::{
    Cardinality, Enum, Field, FieldKind, ItemId, ItemKind, Label, Ty, Variant, VariantKind,
};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// Returns the definition of an item, and its inherent methods.
    pub(super) fn item(&self, id: ItemId, scope: Scope<'_>) -> TokenStream {
        let item = &self.shape[id];
        let name = name_of(&item.label);
        let serde = self.serde_for_other_macros(item);
        let mut out = match &item.kind {
            ItemKind::Struct(body) => {
                let preamble = preamble(&item.label, self.struct_attributes(id));
                let fields = body.fields.iter().map(|field| self.field(field, scope));
                quote!(#preamble #serde pub struct #name { #(#fields,)* })
            }
            ItemKind::Enum(body) => {
                let preamble = preamble(&item.label, self.enum_attributes(id, body));
                let variants = body
                    .variants
                    .iter()
                    .map(|variant| self.variant(variant, scope));
                quote!(#preamble #serde pub enum #name { #(#variants,)* })
            }
            ItemKind::Alias(target) => {
                // The file is often a private module, of which a program uses only a part.
                let preamble = preamble(&item.label, quote!(#[allow(dead_code)]));
                let target = self.ty(target, scope);
                quote!(#preamble pub type #name = #target;)
            }
            ItemKind::Omitted => unreachable!("an omitted item is not in the order"),
        };

        let methods = self.methods(id, scope);
        if !methods.is_empty() {
            // The schema decides the names of methods and parameters, and how many there are.
            let lints = self
                .shape
                .mapping
                .has_conveniences()
                .then(|| quote!(, clippy::all));
            out.extend(quote!(#[allow(dead_code #lints)] impl #name { #methods }));
        }
        out
    }

    /// Returns what every file starts with: `validate`, `validator` and `Root`.
    pub(super) fn entry_points(&self) -> TokenStream {
        let runtime = &self.runtime;
        let root = self.item(self.shape.root, Scope::TopLevel);
        quote! {
            /// Reports every fault in a document.
            #[allow(dead_code)]
            pub fn validate(xml: impl AsRef<[u8]>) -> #runtime::Report {
                validator().validate(xml)
            }

            /// A validator that can also take extension types and other limits.
            #[allow(dead_code)]
            pub fn validator() -> #runtime::Validator<'static> {
                #runtime::Validator::new(&binding::TABLES)
            }

            #root
        }
    }

    /// Returns the derives of a struct.
    fn struct_attributes(&self, id: ItemId) -> TokenStream {
        let item = &self.shape[id];
        let standard: &[&str] = if item.has_default && !self.shape.has_written_default(item) {
            &["Debug", "Clone", "Default", "PartialEq"]
        } else {
            &["Debug", "Clone", "PartialEq"]
        };
        // A struct that has `Default`, derived or written out, must not get a second impl.
        let is_implemented = |path: &str| item.has_default && path.ends_with("Default");
        let added = item.derives.iter().filter(|path| !is_implemented(path));

        let mut attributes = derive(standard, added);
        attributes.extend(self.serde_derive(item));
        attributes
    }

    /// Returns the derives of an enum, with those that options add, and the lints that it allows.
    fn enum_attributes(&self, id: ItemId, body: &Enum) -> TokenStream {
        let item = &self.shape[id];
        // Tokens and strings can always be ordered and hashed. Any other enum may hold a float.
        let mut standard = vec!["Debug"];
        if !item.is_wide_enum {
            standard.push("Clone");
        }
        let is_textual = body.is_value_enum() && body.is_textual();
        if is_textual && body.has_only_tokens() {
            standard.push("Copy");
        }
        standard.push("PartialEq");
        if is_textual {
            standard.extend(["Eq", "PartialOrd", "Ord", "Hash"]);
        }
        let derives = derive(&standard, item.derives.iter());

        // The schema decides the names and the sizes of the variants, so those lints cannot help.
        if body.is_value_enum() {
            quote!(#derives #[allow(clippy::enum_variant_names)])
        } else {
            let serde = self.serde_derive(item);
            quote!(#derives #serde #[allow(clippy::enum_variant_names, clippy::large_enum_variant)])
        }
    }

    /// Returns the definition of a field, with its documentation and attributes.
    fn field(&self, field: &Field, scope: Scope<'_>) -> TokenStream {
        let runtime = &self.runtime;
        let ty = match &field.kind {
            FieldKind::Attribute {
                ty, required: true, ..
            }
            | FieldKind::Value(ty) => self.ty(ty, scope),
            FieldKind::Attribute { ty, .. } => self.counted_ty(ty, Cardinality::Optional, scope),
            FieldKind::Member { member, .. } => {
                self.counted_ty(&member.ty, member.cardinality, scope)
            }
            FieldKind::MixedContent(id) => {
                self.counted_ty(&Ty::Item(*id), Cardinality::Many, scope)
            }
            FieldKind::Presence(_) => quote!(bool),
            FieldKind::Extensions { .. } => quote!(#runtime::Extensions),
            FieldKind::MixedText => quote!(#runtime::MixedText),
            FieldKind::Markup => quote!(#runtime::Markup),
        };

        let preamble = preamble(&field.label, self.serde_field(field, &ty, scope));
        let name = name_of(&field.label);
        quote!(#preamble pub #name: #ty)
    }

    /// Returns the definition of a variant, with its documentation and attributes.
    fn variant(&self, variant: &Variant, scope: Scope<'_>) -> TokenStream {
        let preamble = preamble(&variant.label, self.serde_variant(variant, scope));
        let name = name_of(&variant.label);
        let ty = match &variant.kind {
            VariantKind::Token(_) => return quote!(#preamble #name),
            VariantKind::Text => quote!(String),
            VariantKind::Member(member) => self.counted_ty(&member.ty, member.cardinality, scope),
            VariantKind::Element(_, ty)
            | VariantKind::Derived(_, ty)
            | VariantKind::UnionMember(ty) => self.ty(ty, scope),
        };
        quote!(#preamble #name(#ty))
    }
}

/// Returns what stands before a type, field or variant: its documentation, the generator's
/// attributes, and then those that options add.
fn preamble(label: &Label, attributes: TokenStream) -> TokenStream {
    let mut out = doc_comment(label);
    out.extend(attributes);
    for source in &label.attributes {
        out.extend(parse_checked(source));
    }
    out
}

/// Returns a `derive` attribute. An added macro is left out if one of its name is there already,
/// by whatever path.
fn derive<'a>(standard: &[&'a str], added: impl Iterator<Item = &'a String>) -> TokenStream {
    let mut names = standard.to_vec();
    let mut paths: Vec<TokenStream> = Vec::new();
    for path in added {
        let name = path.rsplit_once("::").map_or(&**path, |(_, name)| name);
        if !names.contains(&name) {
            names.push(name);
            paths.push(parse_checked(path));
        }
    }

    let standard = standard.iter().map(|name| ident(name));
    quote!(#[derive(#(#standard),* #(, #paths)*)])
}
