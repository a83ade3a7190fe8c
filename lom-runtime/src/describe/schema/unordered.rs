//! States in XSD 1.0 that children may come in any order, each as often as its field allows.
//!
//! An `xs:all` can say that only if no child repeats, and there is no choice or wildcard. Otherwise
//! the model is a repeated choice, and the children are counted in one of two ways:
//!
//! - The field of an identity constraint must select at most one node, and that of an `xs:key`
//!   exactly one. This counts a child that occurs at most once, if it has a value to select.
//! - The model spells out every order of the remaining children. Its size grows with the factorial
//!   of their number, so beyond a limit some stay uncounted, and the schema says which.

use crate::describe::body::{Body, Declared, Kind, Member, Origin};
use crate::describe::builder::Builder;
use crate::describe::content::{Node, Part};
use crate::tables::{Bounds, Builtin, Tables, TypeId, Variety};

/// The most elements that a model which spells out orders may have.
const MAX_ELEMENTS: usize = 1000;
/// The most occurrences that such a model may count. Each nests two groups in the document.
const MAX_STEPS: u64 = 20;
/// The most elements on the way to the value that an identity constraint selects.
const MAX_PATH: usize = 4;

/// The steps from an element to one of its descendants or their attributes.
pub(super) type Path<'b> = Vec<(Kind, &'b Declared)>;

/// A member that occurs at most once, and that an identity constraint counts.
pub(super) struct Single<'b> {
    /// For each element of the member, the path to a value that it has exactly once.
    pub paths: Vec<Path<'b>>,
    pub is_required: bool,
}

/// The XSD of a struct whose children may come in any order.
pub(super) struct Unordered<'b> {
    pub model: Part<'b>,
    pub singles: Vec<Single<'b>>,
    /// The elements of the members whose bounds are not enforced.
    pub uncounted: Vec<&'b Declared>,
}

/// A member that the model counts, with the occurrences that remain.
#[derive(Clone)]
struct Counted<'b> {
    member: &'b Member,
    /// A part for each of its elements.
    elements: Vec<Part<'b>>,
    remaining: Bounds,
}

impl Counted<'_> {
    /// Returns after how many occurrences there is nothing left to count.
    fn steps(&self) -> u64 {
        match self.remaining.max() {
            Bounds::UNBOUNDED => self.remaining.min(),
            max => max,
        }
    }
}

impl<'b> Unordered<'b> {
    /// Lays out a body that the schema of the namespace `home` defines.
    pub(super) fn of(builder: &'b Builder, body: &'b Body, home: &str) -> Self {
        let members = || (0..).zip(&body.children);
        let fits_all = |member: &Member| member.elements.len() == 1 && !member.occurs.repeats();
        if !body.has_rest && body.children.iter().all(fits_all) {
            let parts = members().map(|(leaf, member)| Part::member(leaf, member));
            return Self {
                model: Part::once(Node::All(parts.collect())),
                singles: Vec::new(),
                uncounted: Vec::new(),
            };
        }

        let mut singles = Vec::new();
        let mut uncounted = Vec::new();
        let mut counted = Vec::new();
        let mut free = Vec::new();
        for (leaf, member) in members() {
            // What the wildcard allows too cannot be in the model (`cos-nonambig`).
            let is_in_model = |element: &Declared| !(body.has_rest && element.is_foreign(home));
            let elements = Part::elements(leaf, member, is_in_model);

            if member.occurs == Bounds::ANY {
                free.extend(elements);
            } else if let Some(single) = single(builder, member) {
                singles.push(single);
                free.extend(elements);
            } else if elements.len() < member.elements.len() {
                uncounted.extend(&member.elements);
                free.extend(elements);
            } else {
                let remaining = member.occurs;
                counted.push(Counted {
                    member,
                    elements,
                    remaining,
                });
            }
        }
        if body.has_rest {
            free.push(Part::wildcard(body));
        }

        // The member that costs the most is the first to go uncounted.
        counted.sort_by_key(Counted::steps);
        loop {
            let steps = counted.iter().map(Counted::steps);
            let mut budget = MAX_ELEMENTS;
            if steps.fold(0, u64::saturating_add) <= MAX_STEPS
                && let Some(model) = every_order(&counted, &free, &mut budget)
            {
                return Self {
                    model,
                    singles,
                    uncounted,
                };
            }
            let last = counted.pop().expect("a model that counts nothing fits");
            uncounted.extend(&last.member.elements);
            free.extend(last.elements);
        }
    }
}

/// Returns a model for the counted members in every order, with any `free` parts around them.
///
/// Returns `None` if it would have more elements than `budget`, from which it takes those it uses.
fn every_order<'b>(
    counted: &[Counted<'b>],
    free: &[Part<'b>],
    budget: &mut usize,
) -> Option<Part<'b>> {
    let mut parts = Vec::new();
    if !free.is_empty() {
        parts.push(Part::one_of(free.to_vec()).occurring(Bounds::ANY));
    }

    let mut alternatives = Vec::new();
    for (index, next) in counted.iter().enumerate() {
        *budget = budget.checked_sub(next.elements.len() + free.len())?;

        let mut later = counted.to_vec();
        let mut later_free = free.to_vec();
        later[index].remaining = next.remaining.after_one();
        match later[index].remaining {
            Bounds::NEVER => _ = later.remove(index),
            Bounds::ANY => later_free.extend(later.remove(index).elements),
            _ => {}
        }

        let mut steps = vec![Part::one_of(next.elements.clone())];
        if let Node::Sequence(after) = every_order(&later, &later_free, budget)?.node {
            steps.extend(after);
        }
        alternatives.push(Part::once(Node::Sequence(steps)));
    }

    if !alternatives.is_empty() {
        let may_end = counted.iter().all(|it| it.remaining.is_optional());
        let occurs = Bounds::new(u64::from(!may_end), 1);
        parts.push(Part::one_of(alternatives).occurring(occurs));
    }
    Some(Part::once(Node::Sequence(parts)))
}

/// Returns how an identity constraint can count a member, if it can.
fn single<'b>(builder: &'b Builder, member: &'b Member) -> Option<Single<'b>> {
    if member.occurs.repeats() {
        return None;
    }
    let elements = member.elements.iter();
    let paths = elements.map(|element| path_to_value(builder, element, MAX_PATH));
    Some(Single {
        paths: paths.collect::<Option<_>>()?,
        is_required: !member.occurs.is_optional(),
    })
}

/// Returns a path that starts with the element, and leads to a value that it has exactly once.
fn path_to_value<'b>(
    builder: &'b Builder,
    element: &'b Declared,
    max_length: usize,
) -> Option<Path<'b>> {
    // An element of a generated schema may be nillable, which a key does not allow.
    if max_length == 0 || element.origin() == Origin::Generated {
        return None;
    }
    let tables = &builder.tables;
    let mut path = vec![(Kind::Element, element)];
    if tables
        .text_type(element.ty)
        .is_some_and(|text| is_selectable(tables, text))
    {
        return Some(path);
    }

    let (home, body) = builder.body(element.ty)?;
    let mut attributes = body.attributes.iter();
    if let Some(member) =
        attributes.find(|it| it.is_required && is_selectable(tables, it.attribute.ty))
    {
        path.push((Kind::Attribute, &member.attribute));
        return Some(path);
    }

    let all_children = || body.children.iter().flat_map(|member| &member.elements);
    for member in &body.children {
        // A wildcard, or a second field of the same name, could allow the child again.
        if let [child] = member.elements.as_slice()
            && member.occurs == Bounds::ONCE
            && !(body.has_rest && child.is_foreign(home))
            && all_children().filter(|it| it.has_same_name(child)).count() == 1
            && let Some(rest) = path_to_value(builder, child, max_length - 1)
        {
            path.extend(rest);
            return Some(path);
        }
    }
    None
}

/// Returns whether all values of a type can be keys. libxml2 has no value for an empty list.
fn is_selectable(tables: &Tables, ty: TypeId) -> bool {
    match tables.variety(ty) {
        Some(Variety::Atomic(builtin)) => *builtin != Builtin::AnySimpleType,
        Some(Variety::Union(members)) => members.iter().all(|&ty| is_selectable(tables, ty)),
        Some(Variety::List { .. }) | None => false,
    }
}
