//! Reads the options on a type, which say what it stands for in XML.

use crate::errors::Errors;
use crate::model::{Body, Global, Purpose, Vocabulary};
use crate::names::{check_namespace, check_prefix, check_source};
use crate::options::{Key, Options};
use syn::Ident;

/// The options that mean something only for a global element or attribute.
const GLOBAL_KEYS: &[Key] = &[Key::PREFIX, Key::PARENT, Key::RENAME, Key::ATTRIBUTE];

/// Reads the options on a type that derives `Extension`.
pub(super) fn extension(
    ident: &Ident,
    body: &Body,
    options: &Options,
    errors: &mut Errors,
) -> Purpose {
    let name = options.xml_name(ident, errors);
    let prefix = options.name(Key::PREFIX, errors);
    let parents = options.parents(errors);
    if let Some(prefix) = &prefix {
        check_prefix(prefix, errors);
    }

    let is_struct = matches!(body, Body::Struct(_));
    let attribute = options.flag(Key::ATTRIBUTE, errors);
    if is_struct && let Some(attribute) = attribute {
        let message = "an attribute holds one value: use a newtype or an enum";
        errors.at(attribute, message);
    }

    let Some(namespace) = options.string(Key::NAMESPACE, errors) else {
        // A struct needs a namespace even as the type of a field, since its children are in it.
        let needs_namespace = is_struct || GLOBAL_KEYS.iter().any(|&key| options.has(key));
        if needs_namespace && options.lacks(Key::NAMESPACE) {
            let message = "an extension needs a namespace: add `#[lom(namespace = \"…\")]`";
            errors.at(ident, message);
        }
        return Purpose::FieldType;
    };
    check_namespace(&namespace, errors);

    Purpose::Global(Global {
        namespace,
        name,
        prefix,
        parents,
        is_attribute: attribute.is_some(),
    })
}

/// Reads the options on a type that derives `Vocabulary`.
pub(super) fn vocabulary(ident: &Ident, options: &Options, errors: &mut Errors) -> Purpose {
    let Some(source) = options.string(Key::SOURCE, errors) else {
        if options.lacks(Key::SOURCE) {
            let message = "a vocabulary needs a source: add `#[lom(source = \"…\")]`";
            errors.at(ident, message);
        }
        // This is a placeholder: a mistake has been reported, here or earlier.
        return Purpose::FieldType;
    };
    check_source(&source, errors);

    Purpose::Vocabulary(Vocabulary {
        source,
        element: options.path(Key::ELEMENT, errors),
    })
}
