//! The methods of an enum that give the fields of its variants' base.
//!
//! ```text
//! pub fn id(&self) -> Option<&str> {
//!     match self {
//!         Self::Task(content) => content.id.as_deref(),
//!         Self::Event(content) => Some(&content.id),
//!         _ => None,
//!     }
//! }
//! ```

use crate::emit::doc::doc_comment;
use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use crate::emit::tokens::{ident, name_of};
use crate::shape::{Accessor, Cardinality, Enum, Held, Route, Ty, Wrapper};
use lom_runtime::tables::Builtin;
use proc_macro2::TokenStream;
use quote::quote;

/// How an accessor hands over a single value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Passing {
    Value,
    Reference,
    /// As a `&str` for a `String`, or a slice for a `Vec`.
    Deref,
}

impl Emitter<'_> {
    pub(super) fn accessor(
        &self,
        body: &Enum,
        accessor: &Accessor,
        scope: Scope<'_>,
    ) -> TokenStream {
        let runtime = &self.runtime;
        let passing = self.passing(&accessor.held);

        let mut arms = TokenStream::new();
        let mut is_exhaustive = true;
        for (variant, route) in body.variants.iter().zip(&accessor.routes) {
            let name = name_of(&variant.label);
            let Some(value) = follow(route, accessor.cardinality, passing) else {
                is_exhaustive = false;
                continue;
            };
            if let Some(Ty::Wrapped(Wrapper::Nillable, _)) = variant.ty() {
                is_exhaustive = false;
                arms.extend(quote!(Self::#name(#runtime::Nillable::Value(content)) => #value,));
            } else {
                arms.extend(quote!(Self::#name(content) => #value,));
            }
        }
        if !is_exhaustive {
            arms.extend(match accessor.cardinality {
                Cardinality::Many => quote!(_ => &[],),
                _ => quote!(_ => None,),
            });
        }

        let doc = doc_comment(&accessor.label);
        let name = name_of(&accessor.label);
        let ty = self.accessor_ty(accessor, passing, scope);
        // An inline function is compiled only if a program calls it, and a large schema has many.
        quote! {
            #doc
            #[inline]
            pub fn #name(&self) -> #ty { match self { #arms } }
        }
    }

    fn passing(&self, held: &Held) -> Passing {
        match held {
            Held::Default(_) => Passing::Value,
            Held::Value(Ty::Builtin(Builtin::String) | Ty::Wrapped(Wrapper::List, _)) => {
                Passing::Deref
            }
            Held::Value(Ty::Builtin(Builtin::Integer)) => Passing::Reference,
            Held::Value(Ty::Builtin(Builtin::Boolean | Builtin::Float | Builtin::Double)) => {
                Passing::Value
            }
            Held::Value(Ty::Builtin(builtin)) if builtin.is_integer() => Passing::Value,
            Held::Value(Ty::Item(id))
                if self.shape[*id]
                    .kind
                    .as_value_enum()
                    .is_some_and(Enum::has_only_tokens) =>
            {
                Passing::Value
            }
            Held::Value(_) | Held::Extensions | Held::MixedText => Passing::Reference,
        }
    }

    fn accessor_ty(&self, accessor: &Accessor, passing: Passing, scope: Scope<'_>) -> TokenStream {
        let runtime = &self.runtime;
        let owned = match &accessor.held {
            Held::Value(ty) => self.ty(ty, scope),
            Held::Extensions => quote!(#runtime::Extensions),
            Held::MixedText => quote!(#runtime::MixedText),
            Held::Default(returns) => self.returned_ty(returns, scope),
        };
        let single = match (passing, &accessor.held) {
            (Passing::Value, _) => owned.clone(),
            (Passing::Reference, _) => quote!(&#owned),
            (Passing::Deref, Held::Value(Ty::Wrapped(_, item))) => {
                let item = self.ty(item, scope);
                quote!(&[#item])
            }
            (Passing::Deref, _) => quote!(&str),
        };
        match accessor.cardinality {
            Cardinality::One => single,
            Cardinality::Optional => quote!(Option<#single>),
            Cardinality::Many => quote!(&[#owned]),
        }
    }
}

/// Returns the expression that gives a field of `content` with the accessor's cardinality, unless
/// the variant lacks it. The return type coerces a reference to a box or a `String`.
fn follow(route: &Route, wanted: Cardinality, passing: Passing) -> Option<TokenStream> {
    use Cardinality::{Many, One, Optional};

    let (names, is_boxed) = match route {
        Route::Absent => return None,
        Route::Method { name, cardinality } => {
            let name = ident(name);
            let call = quote!(content.#name());
            return Some(if *cardinality == wanted {
                call
            } else {
                quote!(Some(#call))
            });
        }
        Route::Fields {
            names, is_boxed, ..
        } => (names, *is_boxed),
    };

    let fields = names.iter().map(|name| ident(name));
    let place = if names.is_empty() {
        quote!(*content)
    } else {
        quote!(content #(.#fields)*)
    };
    let single = if passing == Passing::Value {
        quote!(#place)
    } else {
        quote!(&#place)
    };
    Some(match (route.cardinality(), wanted) {
        (One, One) => single,
        (One, Optional) => quote!(Some(#single)),
        (One, Many) => quote!(::core::slice::from_ref(&#place)),
        (Optional, Many) if is_boxed => {
            quote!(#place.as_deref().map_or(&[], ::core::slice::from_ref))
        }
        (Optional, Many) => quote!(#place.as_slice()),
        (Optional, _) if passing == Passing::Value => place,
        (Optional, _) if is_boxed || passing == Passing::Deref => quote!(#place.as_deref()),
        (Optional, _) => quote!(#place.as_ref()),
        (Many, _) => quote!(&#place),
    })
}
