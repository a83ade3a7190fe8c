//! Reads the options that give a field or a variant its XML name.

use crate::case::Case;
use crate::errors::Errors;
use crate::facets;
use crate::model::{Name, Namespace, Text};
use crate::names::{XML, XML_ATTRIBUTES, check_namespace, check_prefix};
use crate::options::{Key, Options};
use syn::{Ident, LitStr};

/// The options that this module reads on a field or variant.
pub(super) const KEYS: &[Key] = &[
    Key::RENAME,
    Key::NAMESPACE,
    Key::PREFIX,
    Key::UNQUALIFIED,
    Key::REFERENCE,
];

/// What the options on a type say of the names in it.
#[derive(Clone)]
pub(super) struct Naming<'a> {
    /// The name of the type.
    pub owner: &'a Ident,
    pub case: Case,
    /// The namespace of the children that give none.
    pub namespace: Namespace,
}

/// What a name belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Named {
    Element,
    Attribute,
}

impl<'a> Naming<'a> {
    /// Reads `rename_all` and `unqualified` on a type whose fields or variants are elements.
    pub(super) fn parse(owner: &'a Ident, options: &Options, errors: &mut Errors) -> Self {
        let mut case = parse_case(options, errors);
        if case == Case::Words {
            let message = "an XML name cannot have spaces, so this case is only for tokens";
            errors.at(options.token(Key::RENAME_ALL), message);
            case = Case::default();
        }
        let namespace = match options.flag(Key::UNQUALIFIED, errors) {
            Some(_) => Namespace::Unqualified,
            None => Namespace::OfType,
        };
        Self {
            owner,
            case,
            namespace,
        }
    }

    /// Returns the name of the field or variant `ident`.
    pub(super) fn name(
        &self,
        ident: &Ident,
        named: Named,
        options: &mut Options,
        errors: &mut Errors,
    ) -> Name {
        let decided = [KEYS, facets::KEYS, &[Key::STRING, Key::DEFAULT]].concat();
        let why = "the type that it refers to decides the name and the content";
        options.exclude(Key::REFERENCE, &decided, why, errors);
        let why = "an unqualified name has no namespace";
        options.exclude(
            Key::UNQUALIFIED,
            &[Key::NAMESPACE, Key::PREFIX],
            why,
            errors,
        );

        let prefix = options.name(Key::PREFIX, errors);
        if let Some(prefix) = &prefix {
            check_prefix(prefix, errors);
            if options.lacks(Key::NAMESPACE) {
                errors.at(prefix, "a `prefix` here needs a `namespace` beside it");
            }
        }

        let (namespace, local) = match prefixed_rename(options) {
            Some(rename) => parse_prefixed(&rename, named, options, errors),
            None => {
                let local = options.xml_name(self.case.apply(ident), errors);
                (self.namespace(&local, named, options, errors), local)
            }
        };
        Name {
            local,
            namespace,
            prefix,
            rename: options.token(Key::RENAME).map(Ident::span),
        }
    }

    fn namespace(
        &self,
        local: &LitStr,
        named: Named,
        options: &Options,
        errors: &mut Errors,
    ) -> Namespace {
        if let Some(reference) = options.flag(Key::REFERENCE, errors) {
            return Namespace::Referenced(reference.span());
        }
        if let Some(namespace) = options.text(Key::NAMESPACE, errors) {
            if let Text::Literal(literal) = &namespace {
                if literal.value() == XML && named == Named::Attribute {
                    return xml_namespace(local, errors);
                }
                check_namespace(literal, errors);
            }
            return Namespace::Given(namespace);
        }

        let is_unqualified = options.flag(Key::UNQUALIFIED, errors).is_some();
        if is_unqualified || named == Named::Attribute {
            Namespace::Unqualified
        } else {
            self.namespace.clone()
        }
    }
}

/// Reads `rename_all`.
pub(super) fn parse_case(options: &Options, errors: &mut Errors) -> Case {
    let Some(literal) = options.string(Key::RENAME_ALL, errors) else {
        return Case::default();
    };
    errors.ok(Case::parse(&literal)).unwrap_or_default()
}

/// Returns the value of `rename` if it has a prefix.
fn prefixed_rename(options: &Options) -> Option<LitStr> {
    // Any other mistake in the option is reported when it is read as a plain name.
    let rename = options.string(Key::RENAME, &mut Errors::default())?;
    rename.value().contains(':').then_some(rename)
}

/// Reads a name such as `xml:lang`. No other prefix has a meaning outside a document.
fn parse_prefixed(
    rename: &LitStr,
    named: Named,
    options: &Options,
    errors: &mut Errors,
) -> (Namespace, LitStr) {
    let text = rename.value();
    let (prefix, local) = text.split_once(':').expect("the name has a prefix");
    let local = LitStr::new(local, rename.span());

    if prefix != "xml" {
        let message = format!(
            "the prefix `{prefix}` has no meaning here: \
             write `rename = \"{}\", namespace = \"…\", prefix = \"{prefix}\"`",
            local.value()
        );
        errors.at(rename, message);
    } else if named != Named::Attribute {
        errors.at(rename, format!("`{text}` is an attribute: add `attribute`"));
    } else if let Some(other) = options.token(Key::NAMESPACE) {
        errors.at(other, format!("`{text}` has a namespace already"));
    } else if let Some(other) = options.token(Key::UNQUALIFIED) {
        errors.at(other, format!("`{text}` is always qualified"));
    } else {
        return (xml_namespace(&local, errors), local);
    }
    (Namespace::Xml, local)
}

/// Returns the namespace of an attribute with the prefix `xml`, and checks its local name.
fn xml_namespace(local: &LitStr, errors: &mut Errors) -> Namespace {
    if !XML_ATTRIBUTES.contains(&local.value().as_str()) {
        let message = "XML defines only `xml:base`, `xml:id`, `xml:lang` and `xml:space`";
        errors.at(local, message);
    }
    Namespace::Xml
}

/// Returns whether two names are written the same. The compiler compares the other pairs.
pub(super) fn is_same(left: &Name, right: &Name) -> bool {
    let has_same_namespace = match (&left.namespace, &right.namespace) {
        (Namespace::OfType, Namespace::OfType)
        | (Namespace::Unqualified, Namespace::Unqualified)
        | (Namespace::Xml, Namespace::Xml) => true,
        (Namespace::Given(Text::Literal(left)), Namespace::Given(Text::Literal(right))) => {
            left.value() == right.value()
        }
        _ => false,
    };
    has_same_namespace && left.local.value() == right.local.value()
}
