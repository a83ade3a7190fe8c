//! Where a component is defined, and what the schema's author wrote about it.

use crate::diagnostics::Site;
use std::rc::Rc;

/// What a schema says about a component for people and for the generator.
#[derive(Debug, Clone, Default)]
pub(crate) struct Annotation {
    /// The text of its `xs:documentation` elements.
    pub doc: Option<Rc<str>>,
    pub name_hint: Option<NameHint>,
    /// The place of the annotated element. It stays with the Rust name that is made from that.
    pub site: Option<Site>,
}

/// The Rust name that a schema asks for, with the attribute `name` of `urn:lom-rs:codegen`.
#[derive(Debug, Clone)]
pub(crate) struct NameHint {
    pub name: Rc<str>,
    /// The place of that attribute.
    pub site: Site,
}

impl Annotation {
    /// Returns this annotation, with each part that it lacks taken from `other`.
    pub fn or(&self, other: &Self) -> Self {
        Self {
            doc: self.doc.clone().or_else(|| other.doc.clone()),
            name_hint: self.name_hint.clone().or_else(|| other.name_hint.clone()),
            site: self.site.or(other.site),
        }
    }
}

/// Where a component is defined, and the names that lead to it.
#[derive(Debug, Clone)]
pub(crate) struct Origin {
    pub site: Site,
    /// The target namespace of the component's document.
    pub namespace: Rc<str>,
    /// The name of the top-level definition, followed by those of the elements and attributes that
    /// lead down to the component. It is never empty.
    pub path: Rc<[Rc<str>]>,
    pub annotation: Annotation,
}

impl Origin {
    /// Returns the name of the top-level definition that the component is, or is inside.
    pub fn top_level_name(&self) -> &str {
        self.path.first().expect("no path is empty")
    }

    /// Returns the name of the component, or else that of the nearest named one around it.
    pub fn innermost_name(&self) -> &str {
        self.path.last().expect("no path is empty")
    }
}
