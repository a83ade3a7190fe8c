//! The derive macros of `lom` and `lom-runtime`. Use them through either crate.
//!
//! Each of the two crates has its own pair of macros. The pairs differ only in the path by which
//! their output reaches the runtime, so that a user needs no second dependency.

// A derive has two stages. `parse` checks the whole input and turns it into a `model`. Only then
// does `expand` write any code.
mod case;
mod default;
mod errors;
mod expand;
mod facets;
mod model;
mod names;
mod options;
mod parse;
mod pattern;
mod preset;

use model::{Derive, Host};
use proc_macro::TokenStream;
use syn::{DeriveInput, Path, parse_macro_input, parse_quote};

#[doc = include_str!("docs/extension.md")]
///
/// # Examples
///
/// ```
/// #[derive(Debug, PartialEq, lom::Extension)]
/// #[lom(namespace = "https://example.org/review", prefix = "rv", parent = "general")]
/// struct Review {
///     #[lom(attribute)]
///     passed: bool,
///     #[lom(min = 0, max = 100)]
///     score: Option<u8>,
///     remark: Vec<String>,
/// }
///
/// let review = Review { passed: true, score: Some(80), remark: Vec::new() };
/// let mut record = lom::Lom::default();
/// let general = record.general.get_or_insert_default();
/// general.extensions.push(&review)?;
///
/// assert_eq!(general.extensions.get::<Review>()?, Some(review));
/// assert!(record.to_xml()?.contains("<rv:score>80</rv:score>"));
/// # Ok::<(), lom::Report>(())
/// ```
#[proc_macro_derive(Extension, attributes(lom))]
pub fn extension(input: TokenStream) -> TokenStream {
    run(Derive::Extension, input, Host::Lom)
}

#[doc = include_str!("docs/vocabulary.md")]
///
/// # Examples
///
/// ```
/// #[derive(Debug, PartialEq, lom::Vocabulary)]
/// #[lom(source = "https://example.org/stages", element = lom::Status)]
/// enum Stage {
///     InReview,
///     #[lom(rename = "signed off")]
///     Approved,
/// }
///
/// let status: lom::Status = Stage::InReview.into();
/// assert_eq!(Stage::try_from(&status)?, Stage::InReview);
/// assert_eq!(Stage::Approved.as_str(), "signed off");
/// # Ok::<(), lom::ParseError>(())
/// ```
#[proc_macro_derive(Vocabulary, attributes(lom))]
pub fn vocabulary(input: TokenStream) -> TokenStream {
    run(Derive::Vocabulary, input, Host::Lom)
}

#[doc = include_str!("docs/extension.md")]
///
/// # Examples
///
/// ```
/// use lom_runtime::{Extension, Extensions};
///
/// #[derive(Debug, PartialEq, Extension)]
/// #[lom(namespace = "urn:example", attribute, pattern = r"[A-Z]\d+")]
/// struct Shelf(String);
///
/// let mut extensions = Extensions::default();
/// extensions.push(&Shelf("B12".into()))?;
///
/// assert_eq!(extensions.attributes()[0].value, "B12");
/// assert!(extensions.push(&Shelf("12".into())).is_err());
/// # Ok::<(), lom_runtime::Report>(())
/// ```
#[proc_macro_derive(RuntimeExtension, attributes(lom))]
pub fn runtime_extension(input: TokenStream) -> TokenStream {
    run(Derive::Extension, input, Host::Runtime)
}

#[doc = include_str!("docs/vocabulary.md")]
///
/// # Examples
///
/// ```
/// #[derive(Debug, PartialEq, lom_runtime::Vocabulary)]
/// #[lom(source = "https://example.org/stages")]
/// enum Stage {
///     InReview,
///     Approved,
/// }
///
/// assert_eq!("inReview".parse(), Ok(Stage::InReview));
/// assert_eq!(Stage::ALL, [Stage::InReview, Stage::Approved]);
/// ```
#[proc_macro_derive(RuntimeVocabulary, attributes(lom))]
pub fn runtime_vocabulary(input: TokenStream) -> TokenStream {
    run(Derive::Vocabulary, input, Host::Runtime)
}

fn run(derive: Derive, input: TokenStream, host: Host) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    // The `crate` option may give another path.
    let runtime: Path = match host {
        Host::Lom => parse_quote!(::lom::runtime),
        Host::Runtime => parse_quote!(::lom_runtime),
    };
    let output = match parse::parse(&input, derive, host, runtime.clone()) {
        Ok(model) => expand::expand(&model),
        Err(error) => {
            let mut output = error.to_compile_error();
            if let Some(placeholder) = parse::placeholder(&input, derive, runtime) {
                output.extend(expand::placeholder(&placeholder));
            }
            output
        }
    };
    output.into()
}
