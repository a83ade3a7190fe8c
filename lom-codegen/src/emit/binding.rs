//! The private module: each type's impls of the runtime's traits.

use super::{Emitter, Scope, name, number};
use crate::shape::{Enum, EnumRole, ItemId, Kind, Role, Source, Struct};
use lom_runtime::tables::ElementId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The impl of `Content`, or of `Group` where there are leaves.
fn content_or_group(
    path: &TokenStream,
    leaves: Option<u32>,
    read: TokenStream,
    write: TokenStream,
) -> TokenStream {
    let (kind, leaves, base) = match leaves.map(number) {
        Some(leaves) => (
            quote!(Group),
            quote!(const LEAVES: u32 = #leaves;),
            quote!(base: u32),
        ),
        None => (quote!(Content), quote!(), quote!()),
    };
    quote! {
        impl bind::#kind for #path {
            #leaves
            fn read(r: &mut Reader<'_>, #base) -> Read<Self> { #read }
            fn write(&self, w: &mut Writer<'_>) { #write }
        }
    }
}

impl Emitter<'_> {
    pub(super) fn imports(&self, runtime: &str) -> String {
        let mut namespaces: Vec<_> = self.namespaces.iter().collect();
        namespaces.sort_by_key(|(_, index)| **index);
        let constants: String = namespaces
            .into_iter()
            .map(|(namespace, index)| format!("const NS{index}: &str = {namespace:?};\n"))
            .collect();
        format!(
            "use {runtime} as runtime;\nuse runtime::bind::{{self, Document, Read, Reader, Writer}};\nuse runtime::tables::*;\n\n{constants}"
        )
    }

    /// The static that tells a struct's extensions where they stand.
    pub(super) fn place(id: ItemId) -> Ident {
        format_ident!("PLACE{}", id.0)
    }

    pub(super) fn binding(&self) -> TokenStream {
        let mut out = self
            .shape
            .root
            .as_ref()
            .map(|root| self.root_binding(root))
            .unwrap_or_default();
        for &id in &self.shape.order {
            let path = self.path(id, Scope::Binding);
            match &self.shape[id].kind {
                Kind::Struct(body) => out.extend([
                    self.struct_binding(id, &path, body),
                    self.struct_conversions(id, body),
                ]),
                Kind::Enum(body) => out.extend(match body.role {
                    EnumRole::Values(ty) => self.value_conversions(id, body, ty),
                    EnumRole::Choice(leaves) => content_or_group(
                        &path,
                        Some(leaves),
                        self.read_enum(body),
                        self.write_enum(body),
                    ),
                    EnumRole::Substitution => content_or_group(
                        &path,
                        Some(1),
                        self.read_enum(body),
                        self.write_enum(body),
                    ),
                    EnumRole::Derived(_) | EnumRole::Root => {
                        content_or_group(&path, None, self.read_enum(body), self.write_enum(body))
                    }
                }),
                Kind::Alias(_) | Kind::Omitted => {}
            }
            if let Some((ty, is_once_only)) = self.shape[id].described {
                let ty = number(ty.0);
                out.extend(quote!(runtime::described!(#path, TABLES, #ty, #is_once_only);));
            }
        }
        out
    }

    fn struct_binding(&self, id: ItemId, path: &TokenStream, body: &Struct) -> TokenStream {
        let mut out = match &body.role {
            Role::Group(leaves) => {
                return content_or_group(
                    path,
                    Some(*leaves),
                    self.read_struct(id, body),
                    self.write_struct(body),
                );
            }
            Role::Document => {
                let (value, markup) = (name(&body.fields[0].label), name(&body.fields[1].label));
                content_or_group(
                    path,
                    None,
                    quote!(Ok(Self { #value: bind::Content::read(r)?, #markup: Default::default() })),
                    quote!(bind::Content::write(&self.#value, w);),
                )
            }
            Role::Content { .. } => content_or_group(
                path,
                None,
                self.read_struct(id, body),
                self.write_struct(body),
            ),
        };
        if let Role::Content { elements, .. } = &body.role
            && body.knows_place()
        {
            let (place, names) = (Self::place(id), elements.iter().flatten());
            let takes_elements = body
                .fields
                .iter()
                .any(|field| matches!(field.source, Source::Extensions { leaf: Some(_), .. }));
            let restriction = (!takes_elements).then(|| quote!(.attributes_only()));
            out.extend(quote!(static #place: runtime::Place = runtime::Place::new(&[#(#names),*]) #restriction;));
        }
        let markup = body
            .fields
            .iter()
            .find(|field| matches!(field.source, Source::Markup))
            .map(|field| name(&field.label));
        out.extend(self.shape[id].document.map(|element: ElementId| {
            let (name, element) = (
                self.xml_name(self.schema.tables[element].name),
                number(element.0),
            );
            quote!(runtime::global_element!(#path, TABLES, #element, #name, #markup);)
        }));
        out
    }

    fn root_binding(&self, root: &Enum) -> TokenStream {
        let (read, write) = (self.read_enum(root), self.write_enum(root));
        let variants: Vec<Ident> = root
            .variants
            .iter()
            .map(|variant| name(&variant.label))
            .collect();
        quote! {
            impl Document for super::Root {
                const ROOT: Option<(&'static str, &'static str)> = None;
                fn tables() -> &'static Tables { &TABLES }
                fn read_root(r: &mut Reader<'_>) -> Read<Self> { #read }
                fn write_root(&self, w: &mut Writer<'_>) { #write }
                fn markup(&self) -> Option<&runtime::Markup> {
                    match *self { #(Self::#variants(ref value) => Document::markup(value),)* }
                }
                fn set_markup(&mut self, markup: runtime::Markup) {
                    match *self { #(Self::#variants(ref mut value) => Document::set_markup(value, markup),)* }
                }
            }
        }
    }
}
