//! The derive macros of `lom` and `lom-runtime`. Use them through either crate.
//!
//! Input becomes a small model (`model`), whose options (`options`) are checked whole before anything is
//! emitted (`expand`). Each crate has its own pair of macros, so that it is the only dependency a user needs.

mod expand;
mod model;
mod options;
mod rules;

use model::Macro;
use proc_macro::TokenStream;
use syn::{DeriveInput, Path, parse_macro_input, parse_quote};

fn derive(input: TokenStream, which: Macro, runtime: Path) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    match model::Input::parse(&input, which, runtime.clone()) {
        Ok(model) => expand::expand(&model),
        Err(error) => expand::fallback(&input, which, &runtime, &error),
    }
    .into()
}

macro_rules! macros {
    ($runtime:path: $extension:ident $extension_fn:ident, $vocabulary:ident $vocabulary_fn:ident) => {
        /// Makes a type an XML element or attribute in your own namespace, to keep in an `extensions` field.
        ///
        /// It works on a struct with named fields, a newtype and an enum of tokens. A newtype or enum with no
        /// namespace is only for use as a field. Names are in lowerCamelCase.
        ///
        /// | On the type | Means |
        /// |---|---|
        /// | `namespace = "…"` | Its namespace, and that of its children |
        /// | `prefix = "…"` | The prefix to write where it is free |
        /// | `rename = "…"` | Its XML name |
        /// | `parent = "…"`, `parent = ["…", "…"]` | The elements that it may stand in |
        /// | `attribute` | This newtype or enum is an attribute |
        /// | `crate = path` | The path of `lom-runtime`, if it is not the usual one |
        ///
        /// | On a field | Means |
        /// |---|---|
        /// | `attribute`, `text` | It is an attribute, or the element's text, instead of a child |
        /// | `rename = "…"` | Its XML name. It also renames a variant |
        /// | `min = 0`, `max = 100` | The range of a number |
        /// | `length = 2`, `length = 1..=80`, `min_length = 1`, `max_length = 80` | The length of text |
        /// | `pattern = "…"` | An XML Schema regular expression for the whole text |
        /// | `min_occurs = 1`, `max_occurs = 9` | The length of a `Vec` of children |
        #[proc_macro_derive($extension, attributes(lom))]
        pub fn $extension_fn(input: TokenStream) -> TokenStream {
            derive(input, Macro::Extension, parse_quote!($runtime))
        }

        /// Makes an enum a vocabulary: tokens from your own source, which convert to and from the
        /// vocabulary elements of a record. Tokens are in lowerCamelCase.
        ///
        /// | Option | Means |
        /// |---|---|
        /// | `source = "…"` | Whose tokens they are. It is required, and cannot be `LOMv1.0` |
        /// | `element = Type` | Adds `TryFrom<&Type>` and `TryFrom<Type>` for the element that it extends |
        /// | `rename = "…"` | On a variant: its token |
        /// | `crate = path` | The path of `lom-runtime`, if it is not the usual one |
        #[proc_macro_derive($vocabulary, attributes(lom))]
        pub fn $vocabulary_fn(input: TokenStream) -> TokenStream {
            derive(input, Macro::Vocabulary, parse_quote!($runtime))
        }
    };
}

macros!(::lom::runtime: Extension extension, Vocabulary vocabulary);
macros!(::lom_runtime: RuntimeExtension runtime_extension, RuntimeVocabulary runtime_vocabulary);
