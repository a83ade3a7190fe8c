//! Decides whether two texts are the same value of an XSD datatype.
//!
//! This does not use the product's own datatypes, which are under test. Nor does it know the
//! type of each node. It allows the other spellings of just those types that a schema names, which
//! is nearly exact for a schema as small as those of the W3C suite.

use crate::parser;
use roxmltree::Node;
use std::collections::BTreeSet;

/// A family of built-in types in which one value has several spellings.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Family {
    /// The types whose white space is normalized. All the families below are such types too.
    Token,
    Boolean,
    Decimal,
    Float,
    Double,
    HexBinary,
    Base64Binary,
    QName,
}

impl Family {
    /// Returns the family of a type with this local name. A string has one spelling, and so none.
    fn of(name: &str) -> Option<Self> {
        let family = match name {
            "boolean" => Self::Boolean,
            "float" => Self::Float,
            "double" => Self::Double,
            "hexBinary" => Self::HexBinary,
            "base64Binary" => Self::Base64Binary,
            "QName" | "NOTATION" => Self::QName,
            "decimal" | "integer" | "long" | "int" | "short" | "byte" => Self::Decimal,
            _ if name.starts_with("unsigned") || name.ends_with("Integer") => Self::Decimal,
            "string" | "anySimpleType" | "anyType" => return None,
            _ => Self::Token,
        };
        Some(family)
    }

    /// Returns a form that all spellings of a value share, or `None` if the text is no such value.
    fn canonical(self, text: &str, scope: Node<'_, '_>) -> Option<String> {
        match self {
            Self::Token | Self::Base64Binary => Some(text.to_owned()),
            Self::Boolean => match text {
                "true" | "1" => Some("true".to_owned()),
                "false" | "0" => Some("false".to_owned()),
                _ => None,
            },
            Self::Decimal => canonical_decimal(text),
            Self::Float => Some(text.parse::<f32>().ok()?.to_string()),
            Self::Double => Some(text.parse::<f64>().ok()?.to_string()),
            Self::HexBinary => {
                let is_hex = text.bytes().all(|byte| byte.is_ascii_hexdigit());
                is_hex.then(|| text.to_ascii_uppercase())
            }
            Self::QName => expanded_name(text, scope),
        }
    }
}

fn canonical_decimal(text: &str) -> Option<String> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = format!("{whole}{fraction}");
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }

    let whole = whole.trim_start_matches('0');
    let fraction = fraction.trim_end_matches('0');
    let is_zero = whole.is_empty() && fraction.is_empty();
    let is_negative = text.starts_with('-') && !is_zero;
    let sign = if is_negative { "-" } else { "" };
    Some(format!("{sign}{whole}.{fraction}"))
}

/// Resolves a qualified name to `{namespace}local`, if its prefix is bound.
pub(crate) fn expanded_name(qname: &str, scope: Node<'_, '_>) -> Option<String> {
    let (namespace, local) = match qname.split_once(':') {
        Some(("xml", local)) => (roxmltree::NS_XML_URI, local),
        Some((prefix, local)) => (scope.lookup_namespace_uri(Some(prefix))?, local),
        None => (scope.lookup_namespace_uri(None).unwrap_or(""), qname),
    };
    Some(format!("{{{namespace}}}{local}"))
}

/// The text of an attribute or an element, with the element whose prefixes are in scope for it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Value<'a, 'input> {
    pub text: &'a str,
    pub scope: Node<'a, 'input>,
}

/// The datatypes whose values may be written in another lexical form.
#[derive(Debug, Clone, Default)]
pub struct Datatypes(BTreeSet<Family>);

impl Datatypes {
    /// Adds the built-in types that a schema document names, or an instance in `xsi:type`.
    pub fn add_named_in(&mut self, xml: &[u8]) {
        const XSD: &str = "{http://www.w3.org/2001/XMLSchema}";
        const REFERENCES: [&str; 4] = ["type", "base", "itemType", "memberTypes"];

        let text = parser::decode(xml);
        let document = parser::parse(&text).expect("the second parser reads the document");
        for element in document.descendants().filter(Node::is_element) {
            if matches!(element.tag_name().name(), "whiteSpace" | "list") {
                self.0.insert(Family::Token);
            }
            let qnames = element
                .attributes()
                .filter(|attribute| REFERENCES.contains(&attribute.name()))
                .flat_map(|attribute| attribute.value().split_whitespace());
            for qname in qnames {
                if let Some(name) = expanded_name(qname, element)
                    && let Some(builtin) = name.strip_prefix(XSD)
                    && let Some(family) = Family::of(builtin)
                {
                    self.0.insert(family);
                }
            }
        }
    }

    /// Returns whether two texts are one value, or one list of values, of any of these datatypes.
    pub(crate) fn are_equal(&self, before: Value<'_, '_>, after: Value<'_, '_>) -> bool {
        if self.0.is_empty() {
            return before.text == after.text;
        }
        let old_items: Vec<&str> = before.text.split_ascii_whitespace().collect();
        let new_items: Vec<&str> = after.text.split_ascii_whitespace().collect();
        if self.0.contains(&Family::Base64Binary) && old_items.concat() == new_items.concat() {
            return true;
        }

        let is_same_item = |(old, new): (&&str, &&str)| {
            // The same name in another scope is another value, if names are values here.
            if self.0.contains(&Family::QName) && old == new && old.contains(':') {
                let old = expanded_name(old, before.scope);
                return old.is_none() || old == expanded_name(new, after.scope);
            }
            old == new
                || self.0.iter().any(|family| {
                    let old = family.canonical(old, before.scope);
                    old.is_some() && old == family.canonical(new, after.scope)
                })
        };
        old_items.len() == new_items.len() && old_items.iter().zip(&new_items).all(is_same_item)
    }
}
