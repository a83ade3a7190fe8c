//! Element and attribute declarations.

use super::origin::{Annotation, Origin};
use super::wildcard::Wildcard;
use crate::diagnostics::Site;
use lom_runtime::tables::{DerivationSet, ElementId, NameId, TypeId, ValueConstraint};
use std::rc::Rc;

/// The properties of an element declaration that its row in the tables does not have.
pub(crate) struct Element {
    pub origin: Origin,
    pub is_global: bool,
    /// The value of `final`: the ways of deriving a type that exclude an element from this one's
    /// substitution group.
    pub finals: DerivationSet,
    /// The element that `substitutionGroup` names.
    pub head: Option<ElementId>,
    /// The other elements that may appear in place of this one, in the order of the schema. Members
    /// of members are included. Abstract and blocked members are not.
    pub substitutes: Vec<ElementId>,
}

/// An attribute declaration, or a use of one in a complex type or an attribute group.
#[derive(Clone)]
pub(crate) struct Attribute {
    pub name: NameId,
    pub ty: TypeId,
    /// The default or fixed value.
    pub value: Option<ValueConstraint>,
    pub required: bool,
    pub site: Site,
    pub annotation: Annotation,
}

impl Attribute {
    /// Whether the attribute has a fixed value, as opposed to a default or none.
    pub fn is_fixed(&self) -> bool {
        matches!(self.value, Some(ValueConstraint::Fixed(_)))
    }
}

/// The attributes that a complex type or an attribute group allows.
#[derive(Clone, Default)]
pub(crate) struct Attributes {
    /// The attribute uses, with those of attribute groups and base types. No two share a name.
    pub uses: Vec<Rc<Attribute>>,
    pub wildcard: Option<Wildcard>,
}
