//! Chooses prefixes for writing, so that no two namespaces claim the same one in a tag.
//!
//! Each start tag collects the bindings that it relies on in a [`Required`], and the first claim
//! to a prefix wins. Values claim theirs first, since their text is fixed by then. The names of the
//! element and its attributes come last, and can take any prefix that is free. The tag then
//! declares those of its bindings that are not [`InScope`] already.

use crate::phrase::quote;
use crate::xml::chars::is_ncname;
use crate::xml::scope::{NoScope, Scope, XML, XSI};
use crate::xml::tree::{Bindings, QName};

/// A prefix and its namespace. The empty prefix stands for the default namespace.
#[derive(Debug)]
pub(super) struct Binding {
    pub prefix: String,
    pub namespace: String,
}

/// A prefix to declare if its namespace is needed. The empty one is only for the root element.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Suggestion {
    pub prefix: &'static str,
    pub namespace: &'static str,
}

/// The bindings that the names and values of one start tag rely on, in the order of their claims.
#[derive(Debug, Default)]
pub(crate) struct Required {
    pub(super) bindings: Vec<Binding>,
}

impl Required {
    /// Claims a prefix for a namespace, and returns whether the prefix stands for it now.
    pub fn require(&mut self, prefix: &str, namespace: &str) -> bool {
        if let Some(earlier) = self
            .bindings
            .iter()
            .find(|binding| binding.prefix == prefix)
        {
            return earlier.namespace == namespace;
        }
        if !can_be_declared(prefix) {
            return false;
        }
        self.bindings.push(Binding {
            prefix: prefix.into(),
            namespace: namespace.into(),
        });
        true
    }

    /// Returns the text of a qualified name that is a value, and claims its prefix.
    ///
    /// # Errors
    ///
    /// Fails with a message if the local part is no XML name, or if the name is in no namespace
    /// while the tag needs a default namespace.
    pub fn qualify(&mut self, name: &QName) -> Result<String, String> {
        let prefix = match name.namespace.as_str() {
            XML => Some("xml".into()),
            "" => self.require("", "").then(String::new),
            namespace => {
                let mut candidates = name.prefix.iter().cloned().chain(numbered_prefixes());
                candidates.find(|prefix| self.require(prefix, namespace))
            }
        };
        match prefix {
            Some(prefix) if is_ncname(&name.local) => Ok(join(&prefix, &name.local)),
            _ => Err(format!(
                "the name {} cannot be written here",
                quote(&name.to_string())
            )),
        }
    }

    /// Returns the claims, except one that the default namespace be none.
    #[cfg(feature = "serde")]
    pub fn to_bindings(&self) -> Bindings {
        let mut bindings = Bindings::default();
        for Binding { prefix, namespace } in &self.bindings {
            if !namespace.is_empty() {
                bindings.insert(prefix, namespace);
            }
        }
        bindings
    }

    /// Returns the prefixes that have been claimed for a namespace.
    fn prefixes_of(&self, namespace: &str) -> Vec<String> {
        self.bindings
            .iter()
            .filter(|binding| binding.namespace == namespace)
            .map(|binding| binding.prefix.clone())
            .collect()
    }
}

impl Scope for Required {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        let mut claims = self.bindings.iter();
        match claims.find(|binding| binding.prefix == prefix) {
            Some(binding) => Some(&binding.namespace),
            None => NoScope.resolve(prefix),
        }
    }
}

impl Scope for InScope {
    fn resolve(&self, prefix: &str) -> Option<&str> {
        InScope::resolve(self, prefix)
    }
}

/// What a name belongs to. Only an element's name can use the default namespace.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum NameKind {
    Root,
    /// Any other element.
    Element,
    Attribute,
}

/// The bindings that the open elements have declared.
#[derive(Debug, Default)]
pub(super) struct InScope {
    /// Outermost first.
    pub bindings: Vec<Binding>,
    /// The prefixes that the user has chosen. They come first wherever they are declared.
    pub chosen: Bindings,
    /// The prefixes to declare for a namespace that has none yet, from the best to the worst.
    pub suggested: Vec<Suggestion>,
    /// What inner elements have needed, and the root element will declare for them.
    pub on_root: Vec<Binding>,
}

impl InScope {
    /// Returns every binding, innermost first.
    fn declared(&self) -> impl Iterator<Item = &Binding> {
        self.bindings.iter().rev().chain(&self.on_root)
    }

    /// Returns the namespace of a prefix. The default namespace is `""` until it is declared.
    pub fn resolve(&self, prefix: &str) -> Option<&str> {
        match self.declared().find(|binding| binding.prefix == prefix) {
            Some(binding) => Some(&binding.namespace),
            None if prefix.is_empty() => Some(""),
            None => None,
        }
    }

    /// Returns the prefixes that stand for a namespace: the empty one, then the innermost first.
    pub fn prefixes_of(&self, namespace: &str) -> impl Iterator<Item = &str> {
        let declared = self.declared().map(|binding| binding.prefix.as_str());
        std::iter::once("")
            .chain(declared)
            .filter(move |prefix| self.resolve(prefix) == Some(namespace))
    }

    /// Returns the suggested prefixes for a namespace that would shadow no other.
    pub fn suggestions(&self, namespace: &str, kind: NameKind) -> impl Iterator<Item = &str> {
        let is_free = move |prefix: &&str| match *prefix {
            "" => kind == NameKind::Root,
            prefix => self.resolve(prefix).is_none(),
        };
        self.suggested
            .iter()
            .filter(move |suggestion| suggestion.namespace == namespace)
            .map(|suggestion| suggestion.prefix)
            .filter(is_free)
    }

    /// Returns the name of an element or attribute as it is written, and claims its prefix.
    pub fn qualify(&self, name: &QName, kind: NameKind, required: &mut Required) -> String {
        let prefix = match (name.namespace.as_str(), kind) {
            (XML, _) => "xml".into(),
            ("", NameKind::Attribute) => String::new(),
            // The claim to the default namespace is made when such an element is opened. If an
            // earlier claim has won, there is no way to write the name. The tag is left without
            // one, and is refused when the output is read back.
            ("", _) if !required.require("", "") => return String::new(),
            ("", _) => String::new(),
            _ => self.choose_prefix(name, kind, required),
        };
        join(&prefix, &name.local)
    }

    /// Claims the best prefix that is free for a name in a namespace.
    fn choose_prefix(&self, name: &QName, kind: NameKind, required: &mut Required) -> String {
        let namespace = name.namespace.as_str();

        // The user's choice is best, then the name's own prefix, and then one that needs no further
        // declaration.
        let in_this_tag = required.prefixes_of(namespace);
        let mut chosen = Vec::new();
        for (prefix, _) in self.chosen.iter().filter(|&(_, uri)| uri == namespace) {
            if self.resolve(prefix) == Some(namespace) || in_this_tag.iter().any(|p| p == prefix) {
                chosen.push(prefix.to_owned());
            }
        }
        let preferred = chosen.into_iter().chain(name.prefix.clone());
        let in_scope = self.prefixes_of(namespace).map(String::from);

        // A new prefix shadows none that is in scope. Only the default namespace is declared again.
        let customary = if namespace == XSI { "xsi" } else { "" };
        let new = std::iter::once(customary.to_owned())
            .chain(numbered_prefixes())
            .filter(|prefix| prefix.is_empty() || self.resolve(prefix).is_none());

        preferred
            .chain(in_scope)
            .chain(in_this_tag)
            .chain(self.suggestions(namespace, kind).map(String::from))
            .chain(new)
            .filter(|prefix| kind != NameKind::Attribute || !prefix.is_empty())
            .find(|prefix| required.require(prefix, namespace))
            .expect("there is no end to the numbered prefixes")
    }
}

/// Returns whether a prefix is an XML name, and none that XML reserves.
pub(crate) fn can_be_declared(prefix: &str) -> bool {
    prefix.is_empty() || (is_ncname(prefix) && prefix != "xml" && prefix != "xmlns")
}

/// Returns `ns1`, `ns2` and so on.
fn numbered_prefixes() -> impl Iterator<Item = String> {
    (1_usize..).map(|number| format!("ns{number}"))
}

fn join(prefix: &str, local: &str) -> String {
    if prefix.is_empty() {
        local.into()
    } else {
        format!("{prefix}:{local}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name(namespace: &str, prefix: Option<&str>) -> QName {
        QName {
            prefix: prefix.map(String::from),
            ..QName::new(namespace, "n")
        }
    }

    #[test]
    fn a_name_takes_the_best_prefix_that_is_free() {
        use NameKind::*;

        let mut outer = Required::default();
        outer.require("outer", "urn:outer");
        outer.require("ns1", "urn:numbered");
        let scope = InScope {
            bindings: outer.bindings,
            ..InScope::default()
        };

        let cases = [
            ("urn:outer", Some("own"), Element, "own:n"),
            ("urn:outer", Some("taken"), Element, "outer:n"),
            ("urn:outer", Some("xmlns"), Element, "outer:n"),
            ("urn:taken", None, Element, "taken:n"),
            ("urn:new", None, Element, "n"),
            ("urn:new", Some(""), Attribute, "ns2:n"),
            ("", Some("own"), Attribute, "n"),
            (XSI, None, Attribute, "xsi:n"),
            (XML, Some("own"), Attribute, "xml:n"),
        ];
        for (namespace, prefix, kind, expected) in cases {
            let mut required = Required::default();
            required.require("taken", "urn:taken");
            assert_eq!(
                scope.qualify(&name(namespace, prefix), kind, &mut required),
                expected
            );
        }
    }

    #[test]
    fn values_in_one_tag_never_share_a_prefix() {
        let mut required = Required::default();
        assert_eq!(required.qualify(&name("urn:a", Some(""))).unwrap(), "n");
        assert_eq!(required.qualify(&name("urn:b", Some(""))).unwrap(), "ns1:n");
        assert_eq!(
            required.qualify(&name("", None)).unwrap_err(),
            "the name `n` cannot be written here"
        );
    }
}
