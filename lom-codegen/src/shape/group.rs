//! Content models: which particles become fields, and which groups need a type.

use super::{
    Bag, Case, Count, Enum, EnumRole, Field, ItemId, Kind, Label, Member, Role, Shaper, Source,
    Struct, Suffix, Ty, Variant, is_selected, words,
};
use crate::model::{Annotation, Compositor, Group, Origin, Particle, Term};
use lom_runtime::tables::{Bounds, NameId};
use std::rc::Rc;

/// Whether the variants of a choice keep their own repetition.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Counted,
    /// The choice itself is in a `Vec`, so each variant is one occurrence.
    Single,
}

/// A particle, with the groups of one member around it folded in.
#[derive(Clone)]
struct Part<'s> {
    term: &'s Term,
    /// Its first leaf.
    leaf: u32,
    count: Count,
    /// Whether it can occur any number of times from one up.
    is_free: bool,
    needs_several: bool,
    annotation: Annotation,
}

impl<'s> Part<'s> {
    fn new(mut particle: &'s Particle, leaf: u32) -> Self {
        let mut part = Self {
            term: &particle.term,
            leaf,
            count: Count::One,
            is_free: false,
            needs_several: false,
            annotation: Annotation::default(),
        };
        loop {
            let Bounds(min, max) = particle.occurs;
            part.count = part.count.max(if max > 1 {
                Count::Many
            } else if min == 0 {
                Count::Optional
            } else {
                Count::One
            });
            (part.term, part.annotation) =
                (&particle.term, part.annotation.or(&particle.annotation));
            part.is_free |= max == Bounds::UNBOUNDED;
            part.needs_several |= min > 1;
            let Some(group) = particle.group() else {
                return part;
            };
            let mut members = group
                .members
                .iter()
                .filter(|member| member.leaf_count() > 0);
            if group.compositor == Compositor::Choice && group.is_emptiable {
                part.count = part.count.max(Count::Optional);
            }
            match (members.next(), members.next()) {
                (Some(only), None) => particle = only,
                _ => return part,
            }
        }
    }

    fn group(&self) -> Option<&'s Rc<Group>> {
        if let Term::Group(group) = self.term {
            Some(group)
        } else {
            None
        }
    }

    fn bag(&self) -> Bag {
        Bag {
            leaf: self.leaf,
            leaves: self.group().map_or(1, |group| group.leaves as u32),
        }
    }

    /// What a repetition of this part is a repetition of, in any order: itself, or all that it chooses between.
    fn alternatives(self, all: &mut Vec<Self>) {
        let is_loose = |group: &&Rc<Group>| {
            group.compositor == Compositor::Choice
                || group.members.iter().all(Particle::is_emptiable)
        };
        match self.group().filter(is_loose) {
            Some(group) => members(group, self.leaf).for_each(|member| {
                Self {
                    needs_several: member.needs_several || self.needs_several,
                    ..member
                }
                .alternatives(all)
            }),
            None => all.push(self),
        }
    }
}

fn members(group: &Group, first: u32) -> impl Iterator<Item = Part<'_>> {
    let leaves = group.members.iter().scan(first, |next, member| {
        Some(std::mem::replace(next, *next + member.leaf_count() as u32))
    });
    group
        .members
        .iter()
        .zip(leaves)
        .filter(|(member, _)| member.leaf_count() > 0)
        .map(|(member, leaf)| Part::new(member, leaf))
}

/// 1484.12.3 §5.1 gives order no meaning. The test also covers the namespaces of LOM's profiles in Common
/// Cartridge and APIP, which are below IEEE's.
fn is_lom(namespace: &str) -> bool {
    namespace
        .strip_prefix(lom_schemas::NAMESPACE.trim_end_matches("LOM"))
        .is_some_and(|rest| rest.split('/').any(|step| step == "LOM"))
}

fn extensions(leaf: u32, bag: Option<Bag>) -> Field {
    let label = Label::own(
        "extensions",
        "The elements and attributes that a wildcard allows.",
    );
    Field {
        label,
        source: Source::Extensions {
            leaf: Some(leaf),
            bag,
            takes_attributes: false,
        },
    }
}

impl<'s> Shaper<'s> {
    /// The alternatives of a repeated choice whose order means nothing.
    fn unordered(&self, part: &Part<'s>, markers: &[NameId]) -> Option<Vec<Part<'s>>> {
        let group = part.group().filter(|_| part.count == Count::Many)?;
        let is_asked = self
            .options
            .unordered
            .iter()
            .any(|selector| is_selected(&group.origin, selector));
        let is_idiom = group
            .members
            .iter()
            .any(|member| self.has_marked(member, markers));
        let mut all = Vec::new();
        part.clone().alternatives(&mut all);
        // Sorting the children into fields must keep them valid.
        let is_sortable = all.len() > 1
            && (part.is_free || all.iter().all(|part| part.count < Count::Many))
            && !all.iter().any(|part| part.needs_several);
        (is_sortable && (is_asked || is_idiom || is_lom(&group.origin.namespace))).then_some(all)
    }

    /// Whether a type with this content has an `extensions` field for an element wildcard.
    pub(super) fn has_extensions_field(&self, particle: &'s Particle) -> bool {
        let mut pending = vec![Part::new(particle, 0)];
        while let Some(part) = pending.pop() {
            match (part.term, self.unordered(&part, &[])) {
                (Term::Any(_), _) => return true,
                (_, Some(alternatives)) => pending.extend(
                    alternatives
                        .into_iter()
                        .filter(|part| part.group().is_none()),
                ),
                (Term::Group(group), _)
                    if group.compositor == Compositor::Sequence && part.count == Count::One =>
                {
                    pending.extend(members(group, 0))
                }
                _ => {}
            }
        }
        false
    }

    pub(super) fn children(
        &mut self,
        particle: &'s Particle,
        markers: &[NameId],
        fields: &mut Vec<Field>,
    ) {
        if particle.leaf_count() > 0 {
            self.fields(Part::new(particle, 0), markers, fields);
        }
    }

    fn fields(&mut self, part: Part<'s>, markers: &[NameId], fields: &mut Vec<Field>) {
        let bag = Some(part.bag());
        match (part.term, self.unordered(&part, markers)) {
            (Term::Any(_), _) => fields.push(extensions(part.leaf, None)),
            (_, Some(alternatives)) => {
                let (wildcards, others): (Vec<_>, Vec<_>) = alternatives
                    .into_iter()
                    .partition(|part| matches!(part.term, Term::Any(_)));
                others.into_iter().for_each(|part| {
                    fields.push(self.field(
                        Part {
                            count: Count::Many,
                            ..part
                        },
                        bag,
                        markers,
                    ))
                });
                fields.extend(
                    wildcards
                        .first()
                        .map(|wildcard| extensions(wildcard.leaf, bag)),
                );
            }
            (Term::Group(group), _) if group.compositor == Compositor::All => {
                members(group, part.leaf).for_each(|member| {
                    fields.push(self.field(
                        Part {
                            count: member.count.max(part.count),
                            ..member
                        },
                        bag,
                        markers,
                    ))
                });
            }
            (Term::Group(group), _)
                if group.compositor == Compositor::Sequence && part.count == Count::One =>
            {
                members(group, part.leaf).for_each(|member| self.fields(member, markers, fields));
            }
            _ => fields.push(self.field(part, None, markers)),
        }
    }

    fn field(&mut self, mut part: Part<'s>, bag: Option<Bag>, markers: &[NameId]) -> Field {
        if matches!(part.term, Term::Element(id) if self.is_marked(*id, markers)) {
            part.count = part.count.min(Count::Optional);
        }
        let (label, member) = self.member(part);
        Field {
            label,
            source: Source::Member(member, bag),
        }
    }

    fn member(&mut self, part: Part<'s>) -> (Label, Member) {
        let schema = self.schema;
        let (label, name, ty) = match part.term {
            Term::Any(_) => (
                Label::new(
                    "any",
                    Suffix::Group,
                    part.annotation.clone(),
                    "An element that a wildcard allows.",
                ),
                None,
                Ty::Element,
            ),
            Term::Element(id) => {
                let label = self.element_label(*id, &part.annotation);
                match self.substitution_item(*id) {
                    Some(item) => (label, None, Ty::Item(item)),
                    None => (label, Some(schema.tables[*id].name), self.element(*id)),
                }
            }
            Term::Group(group) => {
                let form = if part.count == Count::Many && !group.is_named {
                    Form::Single
                } else {
                    Form::Counted
                };
                let item = self.group_item(group, form);
                let wish = if group.is_named {
                    words(&group.origin)
                } else {
                    noun(group).into()
                };
                let annotation = Annotation {
                    rust_name: part.annotation.rust_name.clone().filter(|_| group.is_named),
                    doc: part.annotation.or(&group.origin.annotation).doc,
                };
                (
                    Label::new(
                        wish,
                        Suffix::Group,
                        annotation,
                        &self.shape[item].label.fallback,
                    ),
                    None,
                    Ty::Item(item),
                )
            }
        };
        let Bag { leaf, leaves } = part.bag();
        (
            label,
            Member {
                leaf,
                leaves,
                count: part.count,
                name,
                ty,
            },
        )
    }

    fn variant(&mut self, part: Part<'s>, form: Form) -> Variant {
        // An alternative that is absent is no alternative: the choice itself is optional then.
        let count = if form == Form::Counted && part.count == Count::Many {
            Count::Many
        } else {
            Count::One
        };
        let (label, member) = self.member(Part { count, ..part });
        Variant {
            label,
            case: Case::Member(member),
        }
    }

    fn variants(&mut self, group: &'s Group, first: u32, form: Form, variants: &mut Vec<Variant>) {
        for part in members(group, first) {
            match part.group().filter(|inner| {
                inner.compositor == Compositor::Choice
                    && (form == Form::Single || part.count < Count::Many)
            }) {
                Some(inner) => self.variants(inner, part.leaf, form, variants),
                None => variants.push(self.variant(part, form)),
            }
        }
    }

    fn group_item(&mut self, group: &'s Rc<Group>, form: Form) -> ItemId {
        let key = (
            Rc::as_ptr(group),
            if group.compositor == Compositor::Choice {
                form
            } else {
                Form::Counted
            },
        );
        if let Some(&known) = self.groups.get(&key) {
            return known;
        }
        let (leaves, name) = (
            group.leaves as u32,
            group.origin.path.last().map_or("", |name| name),
        );
        let kind = if group.compositor == Compositor::Choice {
            let mut variants = Vec::new();
            self.variants(group, 0, form, &mut variants);
            Kind::Enum(Enum {
                role: EnumRole::Choice(leaves),
                variants,
            })
        } else {
            let mut fields = Vec::new();
            members(group, 0).for_each(|member| self.fields(member, &[], &mut fields));
            Kind::Struct(Struct {
                role: Role::Group(leaves),
                fields,
            })
        };
        let (wish, fallback) = match group.is_named {
            true => (words(&group.origin), format!("The `{name}` group.")),
            false => (
                format!("{} {}", words(&group.origin), noun(group)),
                format!("A {} in `{name}`.", noun(group)),
            ),
        };
        let id = self.add(
            Label::new(
                wish,
                Suffix::Group,
                group.origin.annotation.clone(),
                fallback,
            ),
            &group.origin,
            kind,
        );
        self.groups.insert(key, id);
        id
    }

    /// Prose, where elements come in any order, is a `Vec` of text and elements. Otherwise the elements are
    /// fields as usual, with the text beside them.
    pub(super) fn mixed(
        &mut self,
        particle: &'s Particle,
        markers: &[NameId],
        origin: &Origin,
        fields: &mut Vec<Field>,
    ) {
        let (part, mut all) = (Part::new(particle, 0), Vec::new());
        // Fields are written in their own order, which would put other children between the pieces of text.
        if let Some(group) = part
            .group()
            .filter(|group| group.compositor == Compositor::All)
        {
            all.extend(members(group, part.leaf));
        } else if particle.leaf_count() > 0
            && part.count == Count::Many
            && !self.has_marked(particle, markers)
        {
            part.alternatives(&mut all);
        }
        if all.iter().any(|part| part.group().is_some())
            || all.iter().all(|part| matches!(part.term, Term::Any(_)))
        {
            self.children(particle, markers, fields);
            return fields.push(Field {
                label: Label::own("text", "The text between the children."),
                source: Source::MixedText,
            });
        }
        let text = Variant {
            label: Label::own("Text", "The text between two elements."),
            case: Case::Text,
        };
        let variants = std::iter::once(text)
            .chain(all.into_iter().map(|part| self.variant(part, Form::Single)))
            .collect();
        let doc = format!(
            "A run of text, or a child, in `{}`.",
            origin.path.last().map_or("", |name| name)
        );
        let label = Label::new(
            format!("{} content", words(origin)),
            Suffix::Group,
            Annotation::default(),
            doc,
        );
        let id = self.add(
            label,
            origin,
            Kind::Enum(Enum {
                role: EnumRole::Choice(particle.leaf_count() as u32),
                variants,
            }),
        );
        fields.push(Field {
            label: Label::own("content", "The text and the children, in order."),
            source: Source::Mixed(id),
        });
    }
}

fn noun(group: &Group) -> &'static str {
    if group.compositor == Compositor::Choice {
        "choice"
    } else {
        "sequence"
    }
}
