//! The first stage: checks the whole input, and builds its model.
//!
//! After a mistake, parsing goes on with a placeholder so that it finds the other mistakes too. A
//! model that holds a placeholder is never returned.

mod fields;
mod purpose;
mod variants;

use crate::errors::Errors;
use crate::facets;
use crate::model::{Body, Derive, Input};
use crate::options::{Key, Options, doc};
use syn::{Data, DeriveInput, Error, Fields, Path, Result};

/// The options on a type that derives `Extension`.
const EXTENSION_KEYS: &[Key] = &[
    Key::NAMESPACE,
    Key::PREFIX,
    Key::RENAME,
    Key::PARENT,
    Key::ATTRIBUTE,
    Key::CRATE,
];

/// The options on a type that derives `Vocabulary`.
const VOCABULARY_KEYS: &[Key] = &[Key::SOURCE, Key::ELEMENT, Key::CRATE];

/// Builds the model of a type, or fails with every mistake in it.
pub(crate) fn parse(input: &DeriveInput, derive: Derive, default_runtime: Path) -> Result<Input> {
    let mut errors = Errors::default();

    let mut keys = match derive {
        Derive::Extension => EXTENSION_KEYS.to_vec(),
        Derive::Vocabulary => VOCABULARY_KEYS.to_vec(),
    };
    // A newtype is a single value, so its facets may stand on the type itself.
    if newtype_field(&input.data).is_some() {
        keys.extend(facets::KEYS);
    }
    let options = Options::parse(&input.attrs, &keys, &mut errors);

    if !input.generics.params.is_empty() {
        let message = "one type is one schema type, so it cannot be generic";
        errors.at(&input.generics, message);
    }

    // If the type has the wrong shape, that is the only mistake worth a message.
    let body = body(input, derive, &options, &mut errors)?;
    let purpose = match derive {
        Derive::Extension => purpose::extension(&input.ident, &body, &options, &mut errors),
        Derive::Vocabulary => purpose::vocabulary(&input.ident, &options, &mut errors),
    };
    let runtime = options.path(Key::CRATE, &mut errors);

    errors.finish()?;
    Ok(Input {
        ident: input.ident.clone(),
        doc: doc(&input.attrs),
        runtime: runtime.unwrap_or(default_runtime),
        body,
        purpose,
    })
}

/// Reads the fields or variants of a type. It fails if the derive does not support its shape.
fn body(
    input: &DeriveInput,
    derive: Derive,
    options: &Options,
    errors: &mut Errors,
) -> Result<Body> {
    if let Data::Enum(data) = &input.data {
        return Ok(Body::Enum(variants::parse(data, &input.ident, errors)));
    }
    if derive == Derive::Vocabulary {
        let message = "a vocabulary is an enum of tokens";
        return Err(Error::new_spanned(&input.ident, message));
    }

    if let Some(field) = newtype_field(&input.data) {
        let value = fields::parse_newtype(field, options, errors);
        return Ok(Body::Newtype(Box::new(value)));
    }
    if let Data::Struct(data) = &input.data
        && !matches!(data.fields, Fields::Unnamed(_))
    {
        return Ok(Body::Struct(fields::parse_named(&data.fields, errors)));
    }
    let message = "an extension is a struct with named fields, a newtype, or an enum of tokens";
    Err(Error::new_spanned(&input.ident, message))
}

/// Returns the field of a tuple struct that has exactly one.
fn newtype_field(data: &Data) -> Option<&syn::Field> {
    if let Data::Struct(data) = data
        && let Fields::Unnamed(fields) = &data.fields
        && fields.unnamed.len() == 1
    {
        fields.unnamed.first()
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns the messages for a type, which is given as source text.
    fn messages(derive: Derive, source: &str) -> Vec<String> {
        let input = syn::parse_str(source).unwrap();
        match parse(&input, derive, syn::parse_quote!(runtime)) {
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
            ("enum T { A(u8) }", "cannot hold data"),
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
