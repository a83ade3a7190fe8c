//! Clauses of IEEE 1484.12.3, and how a diagnostic cites them.

use lom_runtime::Fault;

/// A clause of IEEE 1484.12.3.
///
/// The constants are the clauses that apply to many elements. The clause of one element is in its
/// `Part`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Clause(pub(super) &'static str);

impl Clause {
    /// "Conforming LOM XML instances", which allows mixed content.
    pub const CONFORMING: Self = Self("4.2");
    /// "General information", on the binding as a whole.
    pub const GENERAL: Self = Self("5.1");
    /// "Smallest permitted maximums".
    pub const MAXIMUMS: Self = Self("5.1.1");
    /// "Extension support", for elements, attributes and vocabularies.
    pub const EXTENSIONS: Self = Self("5.1.3");
    /// "LOM namespaces".
    pub const NAMESPACES: Self = Self("5.2");
    /// "LOM", which names the root and the elements below it.
    pub const LOM: Self = Self("5.4");
    /// "Language", for language tags.
    pub const LANGUAGE: Self = Self("5.5.4.1");
    /// "Vocabulary", for the `source` and `value` of every vocabulary.
    pub const VOCABULARY: Self = Self("5.5.5");
}

/// The place in the standard that a diagnostic refers to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Citation {
    pub clause: Clause,
    /// The number of the element in the data model, such as `2.3.1`.
    pub element: Option<&'static str>,
}

impl Citation {
    /// Cites a clause, and no element.
    pub fn of_clause(clause: Clause) -> Self {
        Self {
            clause,
            element: None,
        }
    }

    /// Cites the same element under another clause.
    pub fn under(self, clause: Clause) -> Self {
        Self { clause, ..self }
    }

    /// Records the citation in a fault, and ends its message with it, as in ` (LOM 2.2, §5.4.2.1)`.
    pub fn add_to(self, fault: &mut Fault) {
        /// Enough bytes for the longest citation, so that the message grows only once.
        const LONGEST: usize = 32;

        let diagnostic = fault.diagnostic_mut();
        diagnostic.clause = Some(self.clause.0);
        diagnostic.element = self.element;

        let message = &mut diagnostic.message;
        message.reserve(LONGEST);
        message.push_str(" (");
        if let Some(number) = self.element {
            message.extend(["LOM ", number, ", "]);
        }
        message.extend(["§", self.clause.0, ")"]);
    }
}
