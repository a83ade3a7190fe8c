//! What is known of the element that holds some extensions.

use crate::diagnostic::{Code, Fault, Report};
use crate::engine::Declaration;

/// What generated code knows of the element that holds some extensions.
///
/// With it, a misplaced extension is refused when it is added, and not only when it is written.
#[derive(Debug)]
pub struct Place {
    /// The local names that the element may have. An empty list means that they are not known.
    names: &'static [&'static str],
    /// Whether the element has a wildcard for children, and not only for attributes.
    takes_elements: bool,
}

#[doc(hidden)]
impl Place {
    /// An element of which nothing is known.
    pub const ANY: Self = Self::new(&[]);
    /// An element of any name that has simple content.
    pub const TEXT: Self = Self::ANY.attributes_only();

    /// Describes an element that has one of these local names.
    pub const fn new(names: &'static [&'static str]) -> Self {
        Self {
            names,
            takes_elements: true,
        }
    }

    /// Says that the element's wildcards allow no children.
    pub const fn attributes_only(self) -> Self {
        Self {
            takes_elements: false,
            ..self
        }
    }

    /// Fails if an extension with this declaration may not occur here.
    pub(super) fn check(&self, declaration: &Declaration) -> Result<(), Report> {
        match self.refusal(declaration) {
            Some(fault) => Err(fault.unlocated().into()),
            None => Ok(()),
        }
    }

    fn refusal(&self, declaration: &Declaration) -> Option<Fault> {
        if !self.takes_elements && !declaration.declares_attribute() {
            let message = format!(
                "`{}` is an element, but only attributes may be added here",
                declaration.name().local
            );
            return Some(Fault::without_span(Code::MISPLACED_EXTENSION, message));
        }
        declaration.misplaced_in(self.names)
    }
}
