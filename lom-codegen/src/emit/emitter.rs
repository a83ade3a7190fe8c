//! What all parts of the output share: how to refer to a type, or to an XML name.

use crate::emit::options::Options;
use crate::emit::tokens::{ident, name_of};
use crate::model::Schema;
use crate::shape::{Cardinality, ItemId, Shape, Ty, Wrapper};
use lom_runtime::tables::{Builtin, NameId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::HashMap;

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

    /// Returns a path from an option, which is written as the top level would write it.
    pub fn user_path(self, source: &str) -> TokenStream {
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

    /// Returns the path of an item of the runtime's module `bind`, which the private module imports.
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
            Ty::Mapped(id) => from.user_path(&self.shape.mapped_types[id.0].rust_type),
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
