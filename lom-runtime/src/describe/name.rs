//! The names of fields, and the checks on them that need the value of a constant.

use super::constant::{count_bytes, is_among, is_same};
use crate::preset;
use crate::xml::tree::QName;
use crate::xml::{XML, XMLNS, XS, XSI};

/// The XML name of a field or variant.
#[derive(Debug, Clone, Copy)]
pub struct FieldName {
    /// The namespace, or `None` if it is inherited. It is empty for an unqualified name.
    pub namespace: Option<&'static str>,
    /// The local name.
    pub local: &'static str,
    /// The prefix to write, if the user chose one.
    pub prefix: Option<&'static str>,
}

impl FieldName {
    /// Returns the name with the namespace and prefix of `outer`, if it has no namespace itself.
    pub(super) const fn or(self, outer: Self) -> Self {
        match self.namespace {
            Some(_) => self,
            None => Self {
                local: self.local,
                ..outer
            },
        }
    }

    pub(super) fn to_qname(self) -> QName {
        QName {
            prefix: self.prefix.map(String::from),
            ..QName::new(self.namespace.unwrap_or(""), self.local)
        }
    }

    /// Returns whether two names are certainly the same, wherever they are used.
    const fn is_same(self, other: Self) -> bool {
        let has_same_namespace = match (self.namespace, other.namespace) {
            (Some(left), Some(right)) => is_same(left, right),
            (None, None) => true,
            _ => false,
        };
        has_same_namespace && is_same(self.local, other.local)
    }
}

/// All the names that one field may have in a document.
#[derive(Debug, Clone, Copy)]
pub struct Names {
    /// The name of the field.
    pub(super) own: FieldName,
    /// The names of its variants if it is a choice. They take the place of its own name.
    pub(super) alternatives: &'static [FieldName],
}

impl Names {
    /// Returns whether the field at `index` shares a name with one before it, besides those at the
    /// positions in `exempt`.
    pub const fn repeats(fields: &[Self], index: usize, mut exempt: &[usize]) -> bool {
        let mut earlier = 0;
        while earlier < index {
            match exempt {
                [first, rest @ ..] if *first == earlier => exempt = rest,
                _ if fields[earlier].overlaps(fields[index]) => return true,
                _ => {}
            }
            earlier += 1;
        }
        false
    }

    const fn overlaps(self, other: Self) -> bool {
        let mut left = 0;
        while let Some(name) = self.get(left) {
            let mut right = 0;
            while let Some(other) = other.get(right) {
                if name.is_same(other) {
                    return true;
                }
                right += 1;
            }
            left += 1;
        }
        false
    }

    const fn get(self, index: usize) -> Option<FieldName> {
        if index < self.alternatives.len() {
            Some(self.alternatives[index].or(self.own))
        } else if index == 0 {
            Some(self.own)
        } else {
            None
        }
    }
}

/// Returns why a derived type cannot have this namespace.
pub const fn namespace_refusal(namespace: &str) -> Option<&'static str> {
    if is_among(namespace, preset::RESERVED_NAMESPACES) {
        Some("this namespace is reserved by IEEE 1484.12.3 §5.2: use one of your own")
    } else if is_among(namespace, &[XML, XMLNS, XS, XSI]) {
        Some("this namespace is reserved by the W3C: use one of your own")
    } else if namespace.is_empty() || count_bytes(namespace, b" \t\r\n") > 0 {
        Some("a namespace must be a URI, such as `https://example.org/ns`")
    } else {
        None
    }
}

/// Returns why a vocabulary cannot have this source.
pub const fn source_refusal(source: &str) -> Option<&'static str> {
    if is_same(source, preset::SOURCE) {
        Some("this source is reserved for the standard's own tokens: use one of your own")
    } else if source.is_empty() {
        Some("a source cannot be empty")
    } else if source.trim_ascii().len() < source.len() || count_bytes(source, b"\t\r\n") > 0 {
        Some("a source cannot start or end with white space, or have a tab or a line break")
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const fn name(namespace: Option<&'static str>, local: &'static str) -> FieldName {
        FieldName {
            namespace,
            local,
            prefix: None,
        }
    }

    #[test]
    fn the_variants_of_a_choice_take_the_place_of_its_name() {
        const VARIANTS: &[FieldName] = &[name(None, "point"), name(Some("urn:b"), "name")];
        let choice = Names {
            own: name(Some("urn:a"), "place"),
            alternatives: VARIANTS,
        };

        for (namespace, local, expected) in [
            ("urn:a", "point", true),
            ("urn:b", "name", true),
            ("urn:a", "name", false),
            ("urn:a", "place", false),
        ] {
            let plain = Names {
                own: name(Some(namespace), local),
                alternatives: &[],
            };
            assert_eq!(Names::repeats(&[choice, plain], 1, &[]), expected);
            assert!(!Names::repeats(&[choice, plain], 1, &[0]));
        }
    }

    #[test]
    fn reserved_and_malformed_constants_are_refused() {
        assert_eq!(namespace_refusal("urn:example"), None);
        for namespace in ["", "a b", XS, "http://ltsc.ieee.org/xsd/LOM/custom"] {
            assert!(namespace_refusal(namespace).is_some(), "{namespace:?}");
        }
        assert_eq!(source_refusal("Our list"), None);
        for source in ["", " a", "a\nb", "LOMv1.0"] {
            assert!(source_refusal(source).is_some(), "{source:?}");
        }
    }
}
