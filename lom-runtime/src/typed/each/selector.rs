//! The name or the path by which a caller picks elements.

use crate::diagnostic::{Code, Fault};
use crate::phrase::{nearest, quote};
use crate::tables::{ElementDecl, Name, Tables};
use crate::xml::Reader;

/// The name of an element, after those of some of its nearest ancestors.
#[derive(Debug)]
pub(super) struct Selector {
    steps: Vec<Step>,
}

#[derive(Debug)]
struct Step {
    /// `None` stands for any namespace.
    namespace: Option<String>,
    local: String,
}

impl Selector {
    /// Parses a path such as `line`, `cac:Line`, `{urn:shop}line` or `order/line`.
    ///
    /// # Errors
    ///
    /// Fails if none of the schemas declares an element for one of the steps, or only an abstract
    /// one.
    pub fn parse(path: &str, schemas: &[&Tables]) -> Result<Self, Fault> {
        let mut steps = Vec::new();
        for text in split_steps(path) {
            let step = Step::parse(text, schemas);
            let mut named = Vec::from_iter(declarations(schemas));
            named.retain(|(name, _)| step.matches(&name.namespace, &name.local));
            if named.is_empty() {
                return Err(undeclared(text, schemas));
            }
            if named.iter().all(|(_, element)| element.is_abstract) {
                let message = format!(
                    "the element {} is abstract, so no document has it",
                    quote(text)
                );
                let help = "name one of its substitutes, or its parent".to_owned();
                return Err(Fault::without_span(Code::ABSTRACT, message).help(help));
            }
            steps.push(step);
        }
        Ok(Self { steps })
    }

    /// Returns whether it picks the reader's innermost open element.
    pub fn matches(&self, reader: &Reader<'_>) -> bool {
        let names = (1..=reader.depth())
            .rev()
            .map(|depth| reader.name_at(depth));
        let mut pairs = self.steps.iter().rev().zip(names);
        self.steps.len() <= reader.depth()
            && pairs.all(|(step, name)| step.matches(name.namespace, name.local))
    }
}

impl Step {
    fn parse(text: &str, schemas: &[&Tables]) -> Self {
        let expanded = text
            .strip_prefix('{')
            .and_then(|rest| rest.rsplit_once('}'));
        let prefixed = text.split_once(':').and_then(|(prefix, local)| {
            let mut known = schemas.iter().flat_map(|tables| tables.prefixes.iter());
            Some((&*known.find(|known| known.name == prefix)?.namespace, local))
        });
        match expanded.or(prefixed) {
            Some((namespace, local)) => Self {
                namespace: Some(namespace.into()),
                local: local.into(),
            },
            None => Self {
                namespace: None,
                local: text.into(),
            },
        }
    }

    fn matches(&self, namespace: &str, local: &str) -> bool {
        self.local == local && self.namespace.as_ref().is_none_or(|own| own == namespace)
    }
}

/// Splits a path at the slashes that are not part of a namespace.
fn split_steps(path: &str) -> impl Iterator<Item = &str> {
    let mut is_in_namespace = false;
    let is_separator = move |c| {
        is_in_namespace = c == '{' || (is_in_namespace && c != '}');
        c == '/' && !is_in_namespace
    };
    // Diagnostics write their paths with a slash at the start.
    path.strip_prefix('/').unwrap_or(path).split(is_separator)
}

fn declarations<'t>(schemas: &[&'t Tables]) -> impl Iterator<Item = (&'t Name, &'t ElementDecl)> {
    schemas.iter().flat_map(|&tables| {
        tables
            .elements
            .iter()
            .map(|element| (&tables[element.name], element))
    })
}

fn undeclared(step: &str, schemas: &[&Tables]) -> Fault {
    let message = format!("the schema declares no element {} to read", quote(step));
    let local = step.rsplit([':', '}']).next().unwrap_or(step);
    let names = || declarations(schemas).map(|(name, _)| name);
    let help = match names().find(|name| name.local == local) {
        Some(name) => Some(format!(
            "write `{local}` or `{{{}}}{local}`",
            name.namespace
        )),
        None => nearest(local, names().map(|name| &*name.local))
            .map(|similar| format!("write `{similar}`")),
    };
    Fault::without_span(Code::UNDECLARED_ELEMENT, message).help(help)
}
