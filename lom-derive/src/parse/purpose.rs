//! Reads the options on a type, which say what it stands for in XML.

use crate::case::Case;
use crate::errors::Errors;
use crate::model::{Body, Derive, Elements, Global, Host, Purpose, Text, Vocabulary};
use crate::names::{check_lom_parent, check_name, check_namespace, check_prefix, check_source};
use crate::options::{Key, Options, path, ungrouped};
use quote::ToTokens;
use syn::{Expr, Ident, LitStr, Path};

/// The options that mean something only for a global element or attribute.
const GLOBAL_KEYS: &[Key] = &[Key::PREFIX, Key::PARENT, Key::RENAME, Key::ATTRIBUTE];

/// Reads the options on a type that derives `Extension`.
pub(super) fn extension(
    ident: &Ident,
    body: &Body,
    host: Host,
    options: &Options,
    errors: &mut Errors,
) -> Purpose {
    let name = options.xml_name(Case::default().apply(ident), errors);
    let prefix = options.name(Key::PREFIX, errors);
    let parents = parents(host, options, errors);
    if let Some(prefix) = &prefix {
        check_prefix(prefix, errors);
    }

    let attribute = options.flag(Key::ATTRIBUTE, errors);
    if let Some(attribute) = attribute {
        if let Body::Struct(_) | Body::Choice(_) = body {
            let message = "an attribute holds one value: use a newtype or an enum of tokens";
            errors.at(attribute, message);
        } else if name.value() == "xmlns" {
            errors.at(&name, "the name `xmlns` is reserved");
        }
    }

    let Some(namespace) = options.text(Key::NAMESPACE, errors) else {
        if GLOBAL_KEYS.iter().any(|&key| options.has(key)) && options.lacks(Key::NAMESPACE) {
            let message = "an extension needs a namespace: add `#[lom(namespace = \"…\")]`";
            errors.at(ident, message);
        }
        return Purpose::FieldType;
    };
    if let Text::Literal(namespace) = &namespace {
        check_namespace(namespace, errors);
    }

    Purpose::Global(Global {
        namespace,
        name,
        prefix,
        parents,
        is_attribute: attribute.is_some(),
    })
}

fn parents(host: Host, options: &Options, errors: &mut Errors) -> Vec<Text> {
    let parents = options.parents(errors);
    for parent in &parents {
        let Text::Literal(name) = parent else {
            continue;
        };
        // A name such as `life cycle` is both misspelt and illegal, but is one mistake.
        let mut own = Errors::default();
        if host == Host::Lom {
            check_lom_parent(name, &mut own);
        }
        if errors.ok(own.finish()).is_some() {
            check_name(name, errors);
        }
    }
    parents
}

/// Reads the options on a type that derives `Vocabulary`.
pub(super) fn vocabulary(ident: &Ident, options: &Options, errors: &mut Errors) -> Purpose {
    let Some(source) = options.text(Key::SOURCE, errors) else {
        if options.lacks(Key::SOURCE) {
            let message = "a vocabulary needs a source: add `#[lom(source = \"…\")]`";
            errors.at(ident, message);
        }
        // This is a placeholder: a mistake has been reported, here or earlier.
        return Purpose::FieldType;
    };
    if let Text::Literal(source) = &source {
        check_source(source, errors);
    }

    Purpose::Vocabulary(Vocabulary {
        source,
        elements: elements(options, errors),
    })
}

/// Returns the purpose of a type that has a mistake. Its namespace or source is empty.
pub(super) fn placeholder(ident: &Ident, derive: Derive, options: &Options) -> Purpose {
    let empty = Text::Literal(LitStr::new("", ident.span()));
    match derive {
        Derive::Extension => Purpose::Global(Global {
            namespace: empty,
            name: LitStr::new(&ident.to_string(), ident.span()),
            prefix: None,
            parents: Vec::new(),
            is_attribute: options.has(Key::ATTRIBUTE),
        }),
        Derive::Vocabulary => Purpose::Vocabulary(Vocabulary {
            source: empty,
            elements: elements(options, &mut Errors::default()),
        }),
    }
}

/// Reads `element`, which is a type or a list of types.
fn elements(options: &Options, errors: &mut Errors) -> Elements {
    let none = Elements::Listed(Vec::new());
    let Some(value) = options.value(Key::ELEMENT, errors) else {
        return none;
    };
    let Expr::Array(array) = ungrouped(value) else {
        return errors.ok(path(value)).map_or(none, Elements::Single);
    };
    if array.elems.is_empty() {
        errors.at(array, "expected at least one type, such as `lom::Role`");
    }

    let text = |path: &Path| path.to_token_stream().to_string();
    let mut paths: Vec<Path> = Vec::new();
    for item in &array.elems {
        let Some(path) = errors.ok(path(item)) else {
            continue;
        };
        if paths.iter().any(|earlier| text(earlier) == text(&path)) {
            errors.at(item, "this element is listed twice");
        } else {
            paths.push(path);
        }
    }
    Elements::Listed(paths)
}
