//! What all parts of the output share: how to refer to a type, or to an XML name.

use crate::emit::options::Options;
use crate::emit::scope::Scope;
use crate::emit::tokens::{ident, name_of};
use crate::model::Schema;
use crate::shape::{Cardinality, Home, ItemId, Shape, Ty, Wrapper};
use lom_runtime::tables::{Builtin, NameId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::HashMap;

/// Turns a shape into tokens. Its methods are spread over the files of this module.
pub(super) struct Emitter<'a> {
    pub schema: &'a Schema,
    pub shape: &'a Shape,
    pub options: &'a Options,
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// The namespaces of all names. Each is written once, as a constant named after its index.
    pub namespaces: Vec<&'a str>,
    /// The name of each namespace's constant.
    namespace_constants: HashMap<&'a str, Ident>,
    /// The name of each namespace's submodule.
    submodules: HashMap<&'a str, Ident>,
}

impl<'a> Emitter<'a> {
    /// Creates an emitter, unless the path of the runtime is malformed.
    pub fn new(schema: &'a Schema, shape: &'a Shape, options: &'a Options) -> syn::Result<Self> {
        let runtime: syn::Path = syn::parse_str(options.runtime_path())?;

        let mut namespaces = Vec::new();
        let mut namespace_constants = HashMap::new();
        for name in schema.tables.names.iter() {
            let namespace = &*name.namespace;
            if !namespace.is_empty() && !namespace_constants.contains_key(namespace) {
                namespace_constants.insert(namespace, format_ident!("NS{}", namespaces.len()));
                namespaces.push(namespace);
            }
        }

        let submodules = shape
            .modules
            .iter()
            .map(|module| (&*module.namespace, ident(&module.name)))
            .collect();
        Ok(Self {
            schema,
            shape,
            options,
            runtime: runtime.into_token_stream(),
            namespaces,
            namespace_constants,
            submodules,
        })
    }

    /// Returns the path of an item of the runtime's module `bind`, which the private module
    /// imports.
    pub fn bind_item(&self, name: TokenStream, from: Scope<'_>) -> TokenStream {
        let runtime = &self.runtime;
        match from {
            Scope::Binding => quote!(bind::#name),
            _ => quote!(#runtime::bind::#name),
        }
    }

    /// Returns the module that an item is defined in.
    pub fn scope_of(&self, id: ItemId) -> Scope<'a> {
        let namespace = &*self.shape[id].namespace;
        if self.submodules.contains_key(namespace) {
            Scope::Submodule(namespace)
        } else {
            Scope::TopLevel
        }
    }

    /// Returns the path of an item. It is relative, since the user chooses where the file goes.
    pub fn path(&self, id: ItemId, from: Scope<'_>) -> TokenStream {
        let item = &self.shape[id];
        let name = name_of(&item.label);
        if let Home::Extern(module) = &item.home {
            let module = from.module_path(module);
            return quote!(#module::#name);
        }
        if from == Scope::Submodule(&item.namespace) {
            return name.into_token_stream();
        }

        // Modules are only one level deep, so every other path leads through the top level.
        let top = from.path_to_top();
        match self.submodules.get(&*item.namespace) {
            Some(module) => quote!(#top #module::#name),
            None => quote!(#top #name),
        }
    }

    /// Returns a type as it is written in the given module.
    pub fn ty(&self, ty: &Ty, from: Scope<'_>) -> TokenStream {
        let runtime = &self.runtime;
        match ty {
            Ty::Builtin(builtin) => self.builtin_ty(*builtin),
            Ty::Item(id) => self.path(*id, from),
            Ty::AnyElement => quote!(#runtime::Element),
            Ty::Mapped(id) => from.type_path(&self.shape.mapped_types[id.0].rust_type),
            Ty::Wrapped(wrapper, inner) => self.wrapped(*wrapper, &self.ty(inner, from)),
        }
    }

    pub fn wrapped(&self, wrapper: Wrapper, inner: &TokenStream) -> TokenStream {
        let runtime = &self.runtime;
        match wrapper {
            Wrapper::List => quote!(Vec<#inner>),
            Wrapper::Box => quote!(Box<#inner>),
            Wrapper::Indirect => quote!(#runtime::Indirect<#inner>),
            Wrapper::Text => quote!(#runtime::Text<#inner>),
            Wrapper::Lexical => quote!(#runtime::Lexical<#inner>),
            Wrapper::Typed => quote!(#runtime::Typed<#inner>),
            Wrapper::Nillable => quote!(#runtime::Nillable<#inner>),
        }
    }

    /// Returns a type inside the `Option` or `Vec` that its cardinality needs.
    pub fn counted_ty(&self, ty: &Ty, cardinality: Cardinality, from: Scope<'_>) -> TokenStream {
        Self::counted(self.ty(ty, from), cardinality)
    }

    pub fn counted(ty: TokenStream, cardinality: Cardinality) -> TokenStream {
        match cardinality {
            Cardinality::One => ty,
            Cardinality::Optional => quote!(Option<#ty>),
            Cardinality::Many => quote!(Vec<#ty>),
        }
    }

    /// Returns the Rust type of a built-in type that [`Ty::of_builtin`] has chosen.
    fn builtin_ty(&self, builtin: Builtin) -> TokenStream {
        let runtime = &self.runtime;
        match builtin {
            Builtin::String => quote!(String),
            Builtin::Boolean => quote!(bool),
            Builtin::Float => quote!(f32),
            Builtin::Double => quote!(f64),
            Builtin::Long => quote!(i64),
            Builtin::Int => quote!(i32),
            Builtin::Short => quote!(i16),
            Builtin::Byte => quote!(i8),
            Builtin::UnsignedLong => quote!(u64),
            Builtin::UnsignedInt => quote!(u32),
            Builtin::UnsignedShort => quote!(u16),
            Builtin::UnsignedByte => quote!(u8),
            Builtin::AnyType => quote!(#runtime::AnyContent),
            Builtin::Decimal => quote!(#runtime::Decimal),
            Builtin::Integer => quote!(#runtime::Integer),
            Builtin::Duration => quote!(#runtime::Duration),
            Builtin::DateTime => quote!(#runtime::DateTime),
            Builtin::Time => quote!(#runtime::Time),
            Builtin::Date => quote!(#runtime::Date),
            Builtin::GYearMonth => quote!(#runtime::GYearMonth),
            Builtin::GYear => quote!(#runtime::GYear),
            Builtin::GMonthDay => quote!(#runtime::GMonthDay),
            Builtin::GDay => quote!(#runtime::GDay),
            Builtin::GMonth => quote!(#runtime::GMonth),
            Builtin::HexBinary => quote!(#runtime::HexBinary),
            Builtin::Base64Binary => quote!(#runtime::Base64Binary),
            Builtin::QName => quote!(#runtime::QName),
            _ => unreachable!(
                "xs:{} is a list, or shares another's Rust type",
                builtin.name()
            ),
        }
    }

    /// Returns the constant that holds a namespace, or `""` for no namespace.
    pub fn namespace(&self, namespace: &str) -> TokenStream {
        if namespace.is_empty() {
            return quote!("");
        }
        self.namespace_constants[namespace].to_token_stream()
    }

    /// Returns the namespace and the local part of a name, as two arguments.
    pub fn xml_name(&self, name: NameId) -> TokenStream {
        let name = &self.schema.tables[name];
        let namespace = self.namespace(&name.namespace);
        let local = &*name.local;
        quote!(#namespace, #local)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use lom_runtime::tables::Variety;

    #[test]
    fn every_atomic_built_in_type_has_a_rust_type() {
        let schema = Schema::new("");
        let shape = Shape::default();
        let options = Options::default();
        let emitter = Emitter::new(&schema, &shape, &options).unwrap();
        let rust_type = |builtin| {
            emitter
                .ty(&Ty::of_builtin(builtin), Scope::TopLevel)
                .to_string()
        };

        for builtin in Builtin::ALL {
            if let Some(Variety::Atomic(atomic)) = schema.tables.variety(builtin.id()) {
                assert_ne!(rust_type(*atomic), "");
            }
        }
        assert_eq!(rust_type(Builtin::AnyUri), "String");
        assert_eq!(rust_type(Builtin::UnsignedShort), "u16");
        assert_eq!(
            rust_type(Builtin::PositiveInteger),
            ":: lom_runtime :: Integer"
        );
    }
}
