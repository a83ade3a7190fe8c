//! What a module was generated from, and the check that extern types come from the same schema.
//!
//! ```text
//! pub const GENERATED_FROM: bind::Provenance =
//!     bind::Provenance::new("urn:shop", binding::FINGERPRINTS);
//! mod binding {
//!     pub(super) const FINGERPRINTS: &[u64] = &[0x0123456789abcdef];
//!     runtime::expect_provenance!(crate::common::GENERATED_FROM, "crate::common", "urn:common",
//!         0xfedcba9876543210 "the type `Party`",
//!     );
//! }
//! ```

use crate::emit::emitter::Emitter;
use crate::emit::scope::Scope;
use proc_macro2::TokenStream;
use quote::quote;

const FINGERPRINTS_PER_LINE: usize = 4;

impl Emitter<'_> {
    /// Returns the constant by which the module of a namespace tells what it was generated from.
    pub(super) fn provenance(&self, namespace: &str, scope: Scope<'_>) -> Option<TokenStream> {
        let ty = self.bind_item(quote!(Provenance), scope);
        let binding = scope.path_to_binding();
        self.shape.mapping.shares_types().then(|| {
            quote! {
                #[doc(hidden)]
                #[allow(dead_code)]
                pub const GENERATED_FROM: #ty = #ty::new(#namespace, #binding FINGERPRINTS);
            }
        })
    }

    /// Returns the list of fingerprints, and the check of each extern module. They are text, so
    /// that each line holds what belongs together.
    pub(super) fn fingerprints(&self) -> String {
        if !self.shape.mapping.shares_types() {
            return String::new();
        }
        let mut source = "\npub(super) const FINGERPRINTS: &[u64] = &[\n".to_owned();
        for line in self.shape.fingerprints.chunks(FINGERPRINTS_PER_LINE) {
            let numbers = Vec::from_iter(line.iter().map(|number| format!("{number:#018x},")));
            source += &format!("    {}\n", numbers.join(" "));
        }
        source += "];\n";

        for expected in &self.shape.expectations {
            let (path, namespace) = (&expected.path, &expected.namespace);
            let module = Scope::Binding
                .module_path(path)
                .to_string()
                .replace(' ', "");
            source += &format!(
                "\nruntime::expect_provenance!({module}::GENERATED_FROM, {path:?}, {namespace:?},\n"
            );
            for (fingerprint, description) in &expected.components {
                source += &format!("    {fingerprint:#018x} {description:?},\n");
            }
            source += ");\n";
        }
        source
    }
}
