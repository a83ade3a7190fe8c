//! The private module: its imports, and each type's impls of the runtime's traits.
//!
//! | The type stands for                     | It implements   |
//! |-----------------------------------------|-----------------|
//! | An element's attributes and content     | `bind::Content` |
//! | Some of an element's children           | `bind::Group`   |
//! | Text: an enumeration or a union         | `bind::Simple`  |
//! | A whole document                        | `Document`      |
//!
//! Impls that are the same for every type of a kind are calls of the runtime's macros, which keeps
//! the output short.

use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use crate::emit::tokens::{name_of, number, place_static};
use crate::shape::{
    Cardinality, Enum, EnumRole, Field, FieldKind, Item, ItemId, ItemKind, Struct, StructRole,
};
use lom_runtime::tables::ElementId;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// Returns the imports of the private module, and a constant for each namespace.
    ///
    /// They are text and not tokens, because formatting would put a blank line after each.
    pub(super) fn imports(&self) -> String {
        let runtime = self.options.runtime_path();
        let mut source = format!(
            "use {runtime} as runtime;\n\
             use runtime::bind::{{self, Document, Read, Reader, Writer}};\n\
             use runtime::tables::*;\n\n"
        );
        for namespace in &self.namespaces {
            let constant = self.namespace(namespace);
            source += &format!("const {constant}: &str = {namespace:?};\n");
        }
        source
    }

    /// Returns the trait impls of `Root` and of every item.
    pub(super) fn impls(&self) -> TokenStream {
        let mut out = self.adapters();
        for id in self.shape.named().filter(|&id| !self.shape[id].is_extern()) {
            let item = &self.shape[id];
            let path = self.path(id, Scope::Binding);
            match &item.kind {
                ItemKind::Struct(body) => {
                    out.extend(self.struct_impls(id, &path, body));
                    out.extend(self.struct_conversions(id, &path, body));
                }
                ItemKind::Enum(body) => {
                    out.extend(self.enum_impls(id, &path, body));
                    out.extend(self.enum_conversions(id, &path, body));
                }
                ItemKind::Alias(_) | ItemKind::Omitted => {}
            }

            out.extend(explicit_std_impls(item, &path));
            out.extend(self.calls(id));

            // This lets a user's `#[derive]` have a field of this type.
            if let Some(described) = item.described_type {
                let ty = number(described.ty.get());
                let once_only = described.once_only;
                out.extend(quote!(runtime::described!(#path, TABLES, #ty, #once_only);));
            }
        }
        out
    }

    /// Returns the impls that read and write a struct.
    fn struct_impls(&self, id: ItemId, path: &TokenStream, body: &Struct) -> TokenStream {
        let mut out = match body.role {
            StructRole::Content { .. } => {
                content_impl(path, &self.read_struct(id, body), &self.write_struct(body))
            }
            StructRole::Group { leaf_count } => group_impl(
                path,
                leaf_count,
                &self.read_struct(id, body),
                &self.write_struct(body),
            ),
            StructRole::Document => self.wrapper_impl(path, body),
            StructRole::Attribute(row) => {
                // The runtime reads and writes an attribute as an element that has only its text.
                let (read, write) = (self.read_struct(id, body), self.write_struct(body));
                let name = self.xml_name(self.schema.tables[row].name);
                let row = number(row.get());
                let mut out = content_impl(path, &read, &write);
                out.extend(quote!(runtime::global_attribute!(#path, TABLES, #row, #name);));
                out
            }
        };
        out.extend(self.place(id, body));
        if let Some(element) = self.shape[id].global_element {
            out.extend(self.global_element(path, body, element));
        }
        out
    }

    /// Returns the static that tells a struct's extensions what element they are in, if it has any.
    fn place(&self, id: ItemId, body: &Struct) -> Option<TokenStream> {
        let StructRole::Content { element_names, .. } = &body.role else {
            return None;
        };
        if !body.has_place() {
            return None;
        }

        let name = place_static(id);
        // An empty list of names stands for any element.
        let mut place = quote!(runtime::Place::new(&[#(#element_names),*]));
        if !body.fields.iter().any(Field::takes_wildcard_elements) {
            place.extend(quote!(.attributes_only()));
        }
        // `new` stands beside its struct, outside the private module.
        let visibility = self.shape.has_constructor(body).then(|| quote!(pub(super)));
        Some(quote!(#visibility static #name: runtime::Place = #place;))
    }

    /// Returns the impl for the wrapper of a global element, which reads and writes only its value.
    fn wrapper_impl(&self, path: &TokenStream, body: &Struct) -> TokenStream {
        let (Some((value, ty)), [_, markup]) = (body.value_field(), &body.fields[..]) else {
            unreachable!("a wrapper holds a value and the markup");
        };
        let value = name_of(&value.label);
        let markup = name_of(&markup.label);
        let read = self.for_field(
            ty,
            Cardinality::One,
            quote!(bind::Content::read(r)?),
            Scope::Binding,
        );
        let written = self.for_writer(ty, Cardinality::One, quote!(&self.#value));
        // The markup belongs to the document, so the runtime sets it once the root element is read.
        content_impl(
            path,
            &quote!(Ok(Self { #value: #read, #markup: Default::default() })),
            &quote!(w.markup(&self.#markup); bind::Content::write(#written, w);),
        )
    }

    /// Returns the macro call that makes a struct the type of a document.
    fn global_element(&self, path: &TokenStream, body: &Struct, element: ElementId) -> TokenStream {
        let markup = body
            .fields
            .iter()
            .find(|field| matches!(field.kind, FieldKind::Markup))
            .expect("the type of a document keeps its markup");
        let markup = name_of(&markup.label);
        let name = self.xml_name(self.schema.tables[element].name);
        let element = number(element.get());
        quote!(runtime::global_element!(#path, TABLES, #element, #name, #markup);)
    }

    /// Returns the impls that read and write an enum.
    fn enum_impls(&self, id: ItemId, path: &TokenStream, body: &Enum) -> TokenStream {
        let leaf_count = match &body.role {
            EnumRole::Values { ty, attempts } => {
                return self.value_impls(path, body, *ty, attempts);
            }
            // Each variant is the content of one and the same element, so these enums are no
            // groups.
            EnumRole::Derived { .. } | EnumRole::Content { .. } => {
                return content_impl(path, &self.read_enum(id, body), &self.write_enum(body));
            }
            EnumRole::Choice { leaf_count } => *leaf_count,
            // All members of a substitution group match the leaf of its head.
            EnumRole::Substitution => 1,
            EnumRole::Root => return self.root_impl(id, path, body),
        };
        group_impl(
            path,
            leaf_count,
            &self.read_enum(id, body),
            &self.write_enum(body),
        )
    }

    /// Returns the impl of `Document` for `Root`, which passes each call on to its variant.
    fn root_impl(&self, id: ItemId, path: &TokenStream, body: &Enum) -> TokenStream {
        let read = self.read_enum(id, body);
        let write = self.write_enum(body);
        let variants: Vec<Ident> = body
            .variants
            .iter()
            .map(|variant| name_of(&variant.label))
            .collect();
        let values = Vec::from_iter(body.variants.iter().map(|variant| {
            if variant.is_boxed() {
                quote!(**value)
            } else {
                quote!(*value)
            }
        }));
        // Matching on `*self` and not on `self` also compiles for an enum without variants.
        quote! {
            impl Document for #path {
                const ROOT: Option<(&'static str, &'static str)> = None;

                fn tables() -> &'static Tables { &TABLES }

                fn read_root(r: &mut Reader<'_>) -> Read<Self> { #read }

                fn write_root(&self, w: &mut Writer<'_>) { #write }

                fn markup(&self) -> Option<&runtime::Markup> {
                    match *self {
                        #(Self::#variants(ref value) => Document::markup(&#values),)*
                    }
                }

                fn set_markup(&mut self, markup: runtime::Markup) {
                    match *self {
                        #(Self::#variants(ref mut value) => {
                            Document::set_markup(&mut #values, markup)
                        })*
                    }
                }
            }
        }
    }
}

/// Returns the impls of standard traits that rustc's own would be too large or too deep for.
fn explicit_std_impls(item: &Item, path: &TokenStream) -> TokenStream {
    let members = Vec::from_iter(item.kind.labels().into_iter().map(name_of));
    let mut out = TokenStream::new();
    if item.is_wide_enum {
        out.extend(quote!(runtime::clone_by_variant!(#path, #(#members),*);));
    }
    if item.is_declared_thread_safe {
        let keyword = match item.kind {
            ItemKind::Enum(_) => quote!(enum),
            _ => quote!(struct),
        };
        out.extend(quote!(runtime::thread_safe!(#keyword #path { #(#members),* });));
    }
    out
}

/// Returns the impl for a type that holds the attributes and content of one element.
fn content_impl(path: &TokenStream, read: &TokenStream, write: &TokenStream) -> TokenStream {
    quote! {
        impl bind::Content for #path {
            fn read(r: &mut Reader<'_>) -> Read<Self> { #read }
            fn write(&self, w: &mut Writer<'_>) { #write }
        }
    }
}

/// Returns the impl for a type that holds some of an element's children. In `read`, `base` is the
/// number of the group's first leaf in that element.
fn group_impl(
    path: &TokenStream,
    leaf_count: u32,
    read: &TokenStream,
    write: &TokenStream,
) -> TokenStream {
    let leaf_count = number(leaf_count);
    quote! {
        impl bind::Group for #path {
            const LEAVES: u32 = #leaf_count;
            fn read(r: &mut Reader<'_>, base: u32) -> Read<Self> { #read }
            fn write(&self, w: &mut Writer<'_>) { #write }
        }
    }
}
