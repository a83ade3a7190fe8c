//! The adapters through which the types of `map_type` are read, written and stored.
//!
//! ```text
//! runtime::adapter!(Adapter0, jiff::civil::Date, 35);
//!
//! due: <Option<Adapter0> as bind::Adapt>::into_field(r.optional(2)?)
//! w.elements(NS0, "due", &<Option<Adapter0> as bind::Adapt>::from_field(&self.due));
//! ```

use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use crate::emit::tokens::number;
use crate::shape::{Cardinality, Ty};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// Returns the declaration of each adapter.
    pub(super) fn adapters(&self) -> TokenStream {
        let serde = self.options.serde.then(|| quote!(, serde));
        let mut out = TokenStream::new();
        for (index, mapped) in self.shape.mapped_types.iter().enumerate() {
            let name = adapter_name(index);
            let ty = Scope::Binding.type_path(&mapped.rust_type);
            let builtin = number(mapped.builtin.id().get());
            out.extend(quote!(runtime::adapter!(#name, #ty, #builtin #serde);));
        }
        out
    }

    /// Returns a type with an adapter in the place of the user's type, if it holds one.
    pub(super) fn adapted_ty(
        &self,
        ty: &Ty,
        cardinality: Cardinality,
        from: Scope<'_>,
    ) -> Option<TokenStream> {
        let Ty::Mapped(id) = ty.innermost() else {
            return None;
        };
        let binding = from.path_to_binding();
        let name = adapter_name(id.0);
        let mut adapted = quote!(#binding #name);
        for wrapper in Vec::from_iter(ty.wrappers()).into_iter().rev() {
            adapted = self.wrapped(wrapper, &adapted);
        }
        Some(Self::counted(adapted, cardinality))
    }

    /// Returns `value`, which reads or parses a type, converted for a field where that is needed.
    pub(super) fn for_field(
        &self,
        ty: &Ty,
        cardinality: Cardinality,
        value: TokenStream,
        from: Scope<'_>,
    ) -> TokenStream {
        let adapt = self.bind_item(quote!(Adapt), from);
        match self.adapted_ty(ty, cardinality, from) {
            Some(adapted) => quote!(<#adapted as #adapt>::into_field(#value)),
            None => value,
        }
    }

    /// Returns `reference`, which refers to a field, converted for the writer where that is needed.
    pub(super) fn for_writer(
        &self,
        ty: &Ty,
        cardinality: Cardinality,
        reference: TokenStream,
    ) -> TokenStream {
        match self.adapted_ty(ty, cardinality, Scope::Binding) {
            Some(adapted) => quote!(&<#adapted as bind::Adapt>::from_field(#reference)),
            None => reference,
        }
    }
}

fn adapter_name(index: usize) -> Ident {
    format_ident!("Adapter{index}")
}
