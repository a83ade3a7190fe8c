//! The first stage: checks the whole input, and builds its model.
//!
//! After a mistake, parsing goes on with a placeholder so that it finds the other mistakes too. A
//! model that holds a placeholder is never returned.

mod choice;
mod fields;
mod naming;
mod purpose;
mod tokens;
mod value;

use crate::errors::Errors;
use crate::model::{Body, Derive, Host, Input, Placeholder};
use crate::options::{Key, Options, doc};
use naming::Naming;
use syn::{Data, DataEnum, DeriveInput, Error, Fields, Path, Result};

/// The options on every type that derives `Extension`.
const EXTENSION_KEYS: &[Key] = &[
    Key::NAMESPACE,
    Key::PREFIX,
    Key::RENAME,
    Key::PARENT,
    Key::ATTRIBUTE,
    Key::CRATE,
];

/// The options on every type that derives `Vocabulary`.
const VOCABULARY_KEYS: &[Key] = &[Key::SOURCE, Key::ELEMENT, Key::CRATE];

/// The kind of a type, with the syntax of its fields or variants.
#[derive(Clone, Copy)]
enum Shape<'a> {
    Struct(&'a Fields),
    Newtype(&'a syn::Field),
    Tokens(&'a DataEnum),
    Choice(&'a DataEnum),
}

impl<'a> Shape<'a> {
    /// Fails if the derive does not support the type.
    fn of(input: &'a DeriveInput, derive: Derive) -> Result<Self> {
        let message = match (&input.data, derive) {
            (Data::Enum(data), Derive::Vocabulary) => return Ok(Self::Tokens(data)),
            (_, Derive::Vocabulary) => "a vocabulary is an enum of tokens",
            (Data::Enum(data), _) if tokens::is_meant(data) => return Ok(Self::Tokens(data)),
            (Data::Enum(data), _) => return Ok(Self::Choice(data)),
            (Data::Struct(data), _) => match &data.fields {
                Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                    return Ok(Self::Newtype(&fields.unnamed[0]));
                }
                Fields::Unnamed(_) => UNSUPPORTED,
                named => return Ok(Self::Struct(named)),
            },
            (Data::Union(_), _) => UNSUPPORTED,
        };
        Err(Error::new_spanned(&input.ident, message))
    }

    /// Returns the options that a type of this kind takes, besides those of its derive.
    fn keys(self) -> Vec<Key> {
        match self {
            Self::Struct(_) => vec![Key::RENAME_ALL, Key::UNQUALIFIED, Key::UNORDERED],
            // A newtype is a single value, so the options of that may stand on the type itself.
            Self::Newtype(_) => value::keys(),
            Self::Tokens(_) => vec![Key::RENAME_ALL],
            Self::Choice(_) => vec![Key::RENAME_ALL, Key::UNQUALIFIED],
        }
    }
}

const UNSUPPORTED: &str = "an extension is a struct with named fields, a newtype, or an enum";

/// Builds the model of a type, or fails with every mistake in it.
pub(crate) fn parse(
    input: &DeriveInput,
    derive: Derive,
    host: Host,
    default_runtime: Path,
) -> Result<Input> {
    // If the type has the wrong shape, that is the only mistake worth a message.
    let shape = Shape::of(input, derive)?;
    let mut errors = Errors::default();

    let keys = match derive {
        Derive::Extension => EXTENSION_KEYS,
        Derive::Vocabulary => VOCABULARY_KEYS,
    };
    let options = Options::parse(&input.attrs, &[keys, &shape.keys()].concat(), &mut errors);

    if !input.generics.params.is_empty() {
        let message = "one type is one schema type, so it cannot be generic";
        errors.at(&input.generics, message);
    }

    let ident = &input.ident;
    let body = body(ident, shape, &options, &mut errors);
    let purpose = match derive {
        Derive::Extension => purpose::extension(ident, &body, host, &options, &mut errors),
        Derive::Vocabulary => purpose::vocabulary(ident, &options, &mut errors),
    };
    let runtime = options.path(Key::CRATE, &mut errors);

    errors.finish()?;
    Ok(Input {
        ident: ident.clone(),
        doc: doc(&input.attrs),
        runtime: runtime.unwrap_or(default_runtime),
        body,
        purpose,
    })
}

/// Returns what is known of a type that [`parse`] has refused, if impls can be written for it.
pub(crate) fn placeholder(
    input: &DeriveInput,
    derive: Derive,
    default_runtime: Path,
) -> Option<Placeholder> {
    // The placeholder impls are not generic, so on a generic type they would be errors themselves.
    if !input.generics.params.is_empty() {
        return None;
    }
    // All mistakes have been reported already.
    let ignored = &mut Errors::default();
    let keys = [EXTENSION_KEYS, VOCABULARY_KEYS].concat();
    let options = Options::parse(&input.attrs, &keys, ignored);
    Some(Placeholder {
        ident: input.ident.clone(),
        runtime: options.path(Key::CRATE, ignored).unwrap_or(default_runtime),
        purpose: purpose::placeholder(&input.ident, derive, &options),
    })
}

/// Reads the fields or variants of the type that is called `ident`.
fn body(ident: &syn::Ident, shape: Shape<'_>, options: &Options, errors: &mut Errors) -> Body {
    match shape {
        Shape::Struct(named) => {
            let naming = Naming::parse(ident, options, errors);
            Body::Struct(fields::parse(named, &naming, options, errors))
        }
        Shape::Newtype(field) => {
            let value = value::parse_unnamed(field, ident, options, errors);
            Body::Newtype(Box::new(value))
        }
        Shape::Tokens(data) => {
            let case = naming::parse_case(options, errors);
            Body::Tokens(tokens::parse(data, ident, case, errors))
        }
        Shape::Choice(data) => {
            let naming = Naming::parse(ident, options, errors);
            Body::Choice(choice::parse(data, &naming, errors))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns the messages for a type, which is given as source text.
    fn messages(derive: Derive, source: &str) -> Vec<String> {
        let input = syn::parse_str(source).unwrap();
        match parse(&input, derive, Host::Lom, syn::parse_quote!(runtime)) {
            Ok(_) => Vec::new(),
            Err(errors) => errors.into_iter().map(|error| error.to_string()).collect(),
        }
    }

    #[track_caller]
    fn assert_one_message(derive: Derive, source: &str, expected: &str) {
        let messages = messages(derive, source);
        assert_eq!(messages.len(), 1, "{source}: {messages:?}");
        assert!(messages[0].contains(expected), "{source}: {messages:?}");
    }

    #[test]
    fn a_mistake_in_the_fields_gives_one_message() {
        let cases = [
            ("#[lom(attribute, text)] a: u8", "both an attribute and"),
            ("#[lom(text, rename = \"b\")] a: u8", "text has no name"),
            ("#[lom(text)] a: u8, b: u8, c: u8", "stand beside `a`"),
            ("a: u8, #[lom(text)] b: u8", "stand beside `a`"),
            ("a: Option<Vec<u8>>", "inside another"),
            ("#[lom(min_occurs = 1)] a: u8", "only to a `Vec`"),
            ("#[lom(max_occurs = 0)] a: Vec<u8>", "at least 1"),
            ("#[lom(attribute)] xmlns: u8", "`xmlns` is reserved"),
            ("#[lom(min = 2, max = 1)] a: u8", "`max` is less than"),
            ("#[lom(min = -1)] a: u8", "-1 is outside the range"),
            ("#[lom(length = ..0)] a: String", "range is empty"),
            (
                "#[lom(min_occurs = 1, max_occurs = 2)] a: u8",
                "only to a `Vec`",
            ),
            ("#[lom(skip, attribute, min = 1)] a: u8", "not in the XML"),
            ("#[lom(max = 1e999)] a: f64", "too large"),
            ("#[lom(min = 1, min = 1)] a: u8", "`min` is given twice"),
        ];
        for (fields, expected) in cases {
            let source = format!("#[lom(namespace = \"urn:a\")] struct T {{ {fields} }}");
            assert_one_message(Derive::Extension, &source, expected);
        }
    }

    #[test]
    fn a_mistake_on_an_extension_gives_one_message() {
        let cases = [
            ("#[lom(namspace = \"urn:a\")] struct T;", "unknown option"),
            ("#[lom(namespace = 1)] struct T;", "expected a string"),
            ("#[lom(namespace = \"a b\")] struct T;", "must be a URI"),
            ("#[lom(attribute)] struct T(u8);", "needs a namespace"),
            ("struct T<A>(A);", "cannot be generic"),
            ("struct T(u8, u8);", "a newtype, or an enum"),
            ("enum T {}", "needs a variant"),
            (
                "enum T { A(u8), #[lom(other)] B(String) }",
                "cannot hold data",
            ),
            ("enum T { A, #[lom(rename = \"a\")] B }", "the token `a`"),
        ];
        for (source, expected) in cases {
            assert_one_message(Derive::Extension, source, expected);
        }
    }

    #[test]
    fn a_mistake_on_a_vocabulary_gives_one_message() {
        let cases = [
            ("struct T;", "is an enum of tokens"),
            ("enum T { A }", "needs a source"),
            ("#[lom(source = \" \")] enum T { A }", "cannot be empty"),
            ("#[lom(source = \"a  b\")] enum T { A }", "single spaces"),
            ("#[lom(source = \" LOMv1.0\")] enum T { A }", "is reserved"),
        ];
        for (source, expected) in cases {
            assert_one_message(Derive::Vocabulary, source, expected);
        }
    }
}
