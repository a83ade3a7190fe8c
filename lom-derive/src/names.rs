//! The rules for XML names, prefixes, namespaces, tokens and sources.

use crate::errors::Errors;
use crate::preset;
use heck::ToLowerCamelCase;
use syn::ext::IdentExt;
use syn::{Ident, LitStr};
use xmlparser::XmlCharExt;

/// The namespaces to which XML and XML Schema give a meaning of their own.
const W3C_NAMESPACES: &[&str] = &[
    "http://www.w3.org/XML/1998/namespace",
    "http://www.w3.org/2000/xmlns/",
    "http://www.w3.org/2001/XMLSchema-instance",
    "http://www.w3.org/2001/XMLSchema",
];

/// Returns the XML name or token of an item that has no `rename` option.
pub(crate) fn default_name(ident: &Ident) -> LitStr {
    let name = ident.unraw().to_string().to_lower_camel_case();
    LitStr::new(&name, ident.span())
}

/// Reports a name that is not an `NCName`, which is an XML name without a colon.
pub(crate) fn check_name(name: &LitStr, errors: &mut Errors) {
    let text = name.value();
    let is_legal = text.starts_with(|c: char| c.is_xml_name_start())
        && text.chars().all(|c| c.is_xml_name() && c != ':');
    if !is_legal {
        let message = format!(
            "`{text}` is not a legal XML name: it must start with a letter or `_`, \
             and have no space or colon"
        );
        errors.at(name, message);
    }
}

/// Reports a prefix that Namespaces in XML (§3) does not let a document bind.
pub(crate) fn check_prefix(prefix: &LitStr, errors: &mut Errors) {
    let text = prefix.value();
    if text == "xml" || text == "xmlns" {
        errors.at(prefix, format!("the prefix `{text}` is reserved"));
    }
}

/// Reports a namespace that is reserved, or that cannot be a URI.
pub(crate) fn check_namespace(namespace: &LitStr, errors: &mut Errors) {
    let text = namespace.value();
    if let Some(message) = preset::reserved_namespace_message(&text) {
        errors.at(namespace, message);
    } else if W3C_NAMESPACES.contains(&text.as_str()) {
        let message = format!("the namespace `{text}` is reserved by the W3C: use one of your own");
        errors.at(namespace, message);
    } else if text.is_empty() || text.contains(char::is_whitespace) {
        let message = "a namespace must be a URI, such as `https://example.org/ns`";
        errors.at(namespace, message);
    }
}

/// Reports text that is not an `xs:token`.
pub(crate) fn check_token(token: &LitStr, errors: &mut Errors) {
    // Reading collapses white space before it compares, so any other text would never match.
    let text = token.value();
    let words: Vec<&str> = text.split_ascii_whitespace().collect();
    if words.join(" ") != text {
        let message =
            "a token cannot start or end with white space, or have more than single spaces inside";
        errors.at(token, message);
    }
}

/// Reports a vocabulary's source if it is reserved, empty or not a token.
pub(crate) fn check_source(source: &LitStr, errors: &mut Errors) {
    let text = source.value();
    let trimmed = text.trim();
    if let Some(message) = preset::reserved_source_message(trimmed) {
        errors.at(source, message);
    } else if trimmed.is_empty() {
        errors.at(source, "a source cannot be empty");
    } else {
        check_token(source, errors);
    }
}
