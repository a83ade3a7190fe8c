//! Chooses prefixes for writing, so that no two namespaces ever claim one.

use crate::phrase::quote;
use crate::xml::tree::QName;
use crate::xml::{XML, XSI, is_ncname};

/// The bindings that the names and values of one start tag rely on.
#[derive(Default)]
pub(crate) struct Required(pub Vec<(String, String)>);

fn is_usable(prefix: &str) -> bool {
    prefix.is_empty() || (is_ncname(prefix) && prefix != "xml" && prefix != "xmlns")
}

/// The hint, then numbered prefixes.
fn candidates(hint: Option<&str>) -> impl Iterator<Item = String> {
    hint.map(String::from)
        .into_iter()
        .chain((1..).map(|n: usize| format!("ns{n}")))
}

fn qualified(prefix: &str, local: &str) -> String {
    if prefix.is_empty() {
        local.into()
    } else {
        format!("{prefix}:{local}")
    }
}

impl Required {
    /// Says whether the prefix now has this namespace.
    pub fn require(&mut self, prefix: &str, namespace: &str) -> bool {
        if let Some((_, bound)) = self.0.iter().find(|(bound, _)| bound == prefix) {
            return bound == namespace;
        }
        is_usable(prefix) && {
            self.0.push((prefix.into(), namespace.into()));
            true
        }
    }

    /// The text of a qualified name that is a value.
    pub fn qualify(&mut self, name: &QName) -> Result<String, String> {
        let prefix = match &*name.namespace {
            XML => Some("xml".into()),
            "" => self.require("", "").then(String::new),
            namespace => {
                candidates(name.prefix.as_deref()).find(|prefix| self.require(prefix, namespace))
            }
        };
        let prefix = prefix.filter(|_| is_ncname(&name.local));
        prefix
            .map(|prefix| qualified(&prefix, &name.local))
            .ok_or_else(|| {
                format!(
                    "the name {} cannot be written here",
                    quote(&name.to_string())
                )
            })
    }
}

/// What a name or text belongs to. Only an element's name can use the default namespace.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Owner {
    Element,
    Attribute,
}

/// The bindings in force, outermost first.
#[derive(Default)]
pub(crate) struct InScope(pub Vec<(String, String)>);

impl InScope {
    pub fn resolve(&self, prefix: &str) -> Option<&str> {
        let found = self.0.iter().rev().find(|(bound, _)| bound == prefix);
        found
            .map(|(_, namespace)| &**namespace)
            .or(prefix.is_empty().then_some(""))
    }

    /// The prefixes that already stand for the namespace.
    pub fn find(&self, namespace: &str) -> impl Iterator<Item = &str> {
        let prefixes = std::iter::once("").chain(self.0.iter().rev().map(|(prefix, _)| &**prefix));
        prefixes.filter(move |prefix| self.resolve(prefix) == Some(namespace))
    }

    /// The name as it is written. Its prefix joins those that the tag requires.
    pub fn qualify(&self, name: &QName, owner: Owner, required: &mut Required) -> Option<String> {
        let namespace = &*name.namespace;
        let prefix = match (namespace, owner) {
            (XML, _) => "xml".into(),
            ("", Owner::Attribute) => String::new(),
            ("", Owner::Element) => required.require("", "").then(String::new)?,
            _ => {
                let own: Vec<String> = required
                    .0
                    .iter()
                    .filter(|(_, bound)| bound == namespace)
                    .map(|(prefix, _)| prefix.clone())
                    .collect();
                let known = name
                    .prefix
                    .iter()
                    .cloned()
                    .chain(self.find(namespace).map(String::from))
                    .chain(own);
                let fresh = candidates(Some(if namespace == XSI { "xsi" } else { "" }));
                let mut all = known.chain(
                    fresh.filter(|prefix| prefix.is_empty() || self.resolve(prefix).is_none()),
                );
                all.find(|prefix| {
                    (owner == Owner::Element || !prefix.is_empty())
                        && required.require(prefix, namespace)
                })?
            }
        };
        Some(qualified(&prefix, &name.local))
    }
}
