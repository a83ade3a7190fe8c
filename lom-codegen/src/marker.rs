//! Recognises the once-only idiom.
//!
//! In XSD 1.0, children that come in any order must either all be allowed to repeat, or none of
//! them. The idiom gets around that. The content is a repeated choice, and the type of each child
//! that may occur only once fixes an attribute, the *marker*, to a value of its own. An `xs:unique`
//! over all children then forbids two equal markers:
//!
//! ```xml
//! <xs:unique name="once">
//!   <xs:selector xpath="*"/>
//!   <xs:field xpath="@marker"/>
//! </xs:unique>
//! ```
//!
//! IEEE 1484.12.3 describes it in Annex E.3.4. It is recognised by this structure, whatever the
//! attribute is called. `lower` turns it into a bit test, and `shape` into `Option` fields.

use lom_runtime::tables::{Constraint, ConstraintKind, ElementId, NameId, NameTest, Step, Tables};

/// Returns the marker of a constraint that has the form of the idiom.
pub(crate) fn marker_of(tables: &Tables, constraint: &Constraint) -> Option<NameId> {
    if constraint.kind == ConstraintKind::Unique
        && let [selector, field] = &tables.paths[constraint.paths.range()]
        && let [Step::Child(NameTest::Any)] = *selector.steps
        && let [Step::Attribute(NameTest::Name(marker))] = *field.steps
    {
        return Some(marker);
    }
    None
}

/// Returns the attributes whose values must differ among the children of an element, whether or
/// not the constraint has become a bit test.
pub(crate) fn markers_of(tables: &Tables, element: ElementId) -> Vec<NameId> {
    let declaration = &tables[element];
    let constraints = &tables.constraints[declaration.constraints.range()];
    let mut markers: Vec<NameId> = constraints
        .iter()
        .filter_map(|constraint| marker_of(tables, constraint))
        .collect();
    if declaration.once_only {
        markers.push(tables.marker.expect("a bit test has a marker"));
    }
    markers
}

/// Returns the children that an element's keys require.
///
/// A key whose selector is `.` needs a value for each of its fields. So a field such as
/// `title/@marker` requires a `title`, which a repeated choice cannot do.
pub(crate) fn required_children(
    tables: &Tables,
    element: ElementId,
) -> impl Iterator<Item = RequiredChild> {
    let constraints = &tables.constraints[tables[element].constraints.range()];
    constraints
        .iter()
        .filter(|constraint| constraint.kind == ConstraintKind::Key)
        .filter_map(|key| tables.paths[key.paths.range()].split_first())
        .filter(|(selector, _)| selector.steps.is_empty())
        .flat_map(|(_, fields)| fields)
        .filter(|field| !field.steps.contains(&Step::Or))
        .filter_map(|field| match *field.steps {
            [
                Step::Child(NameTest::Name(name)),
                Step::Attribute(NameTest::Name(attribute)),
            ] => Some(RequiredChild {
                name,
                attribute: Some(attribute),
            }),
            [Step::Child(NameTest::Name(name)), ..] => Some(RequiredChild {
                name,
                attribute: None,
            }),
            _ => None,
        })
}

/// A child that a key requires.
pub(crate) struct RequiredChild {
    pub name: NameId,
    /// The attribute of that child which the key selects, if it selects one.
    pub attribute: Option<NameId>,
}
