//! The Rust type of one particle. A choice becomes an enum, and a nested sequence a struct.

use crate::model::{Annotation, Compositor, Group, Term};
use crate::shape::build::builder::{Builder, Repetition, path_words};
use crate::shape::build::part::Part;
use crate::shape::build::words;
use crate::shape::item::{
    Cardinality, Enum, EnumRole, ItemKind, Member, Struct, StructRole, Variant, VariantKind,
};
use crate::shape::label::{Label, LabelKind, Rank};
use crate::shape::ty::{ItemId, Ty};

impl<'s> Builder<'s> {
    /// Returns the label and the content of the field or variant that holds a part.
    pub(super) fn member(&mut self, part: &Part<'s>) -> (Label, Member) {
        let mut element_name = None;
        let label;
        let ty;
        match part.term {
            // Only a variant gets here. As a field, a wildcard becomes `extensions`.
            Term::Any(_) => {
                let doc = "An element that a wildcard allows.";
                label = Label::new("any", LabelKind::Group, part.annotation.clone(), doc)
                    .ranked(Rank::Invented);
                ty = Ty::AnyElement;
            }
            Term::Element(id) => {
                label = self.element_label(*id, &part.annotation);
                // The enum of a substitution group writes the name of whichever element it holds.
                if let Some(item) = self.substitution_item(*id) {
                    ty = Ty::Item(item);
                } else {
                    element_name = Some(self.schema.tables[*id].name);
                    ty = self.element_ty(*id);
                }
            }
            Term::Group(group) => {
                let item = self.group_item(group, part.cardinality);
                label = self.group_member_label(group, &part.annotation);
                ty = Ty::Item(item);
            }
        }

        let member = Member {
            leaves: part.leaves(),
            later_leaves: Vec::new(),
            cardinality: part.cardinality,
            element_name,
            ty,
        };
        (label, member)
    }

    /// Returns the variant for one alternative of a choice.
    pub(super) fn member_variant(&mut self, part: Part<'s>, repetition: Repetition) -> Variant {
        // A variant never holds an `Option`: where an alternative is optional, the choice is.
        let cardinality = match (repetition, part.cardinality) {
            (Repetition::InVariants, Cardinality::Many) => Cardinality::Many,
            _ => Cardinality::One,
        };
        let (label, member) = self.member(&part.with_cardinality(cardinality));
        Variant {
            label,
            kind: VariantKind::Member(member),
        }
    }

    /// Returns the type of a group that is used with the given cardinality.
    fn group_item(&mut self, group: &'s Group, cardinality: Cardinality) -> ItemId {
        let is_choice = group.compositor == Compositor::Choice;
        // In `(a+ | b)*`, the `Vec` around the choice can hold the repeats of `a` too. But a named
        // group has one type for all its uses, whether they repeat or not.
        let repetition = if is_choice && !group.is_named && cardinality == Cardinality::Many {
            Repetition::AroundChoice
        } else {
            Repetition::InVariants
        };
        let key = (std::ptr::from_ref(group), repetition);
        if let Some(&known) = self.groups.get(&key) {
            return known;
        }

        // A group cannot contain itself except through an element, so it need not be deferred. Its
        // leaves are numbered from 0, wherever it is used.
        let leaf_count = group.leaves as u32;
        let kind = if is_choice {
            let mut variants = Vec::new();
            self.add_variants(group, 0, repetition, &mut variants);
            ItemKind::Enum(Enum {
                role: EnumRole::Choice { leaf_count },
                variants,
            })
        } else {
            let mut fields = Vec::new();
            // All elements that use the group share its struct, so no element's rules apply.
            for member in Part::members_of(group, 0) {
                self.add_fields(member, &[], &mut fields);
            }
            ItemKind::Struct(Struct {
                role: StructRole::Group { leaf_count },
                fields,
            })
        };

        let id = self.add_group(group, kind);
        self.groups.insert(key, id);
        id
    }

    /// Adds the item of a group, unless its owner has an equal group already. No words could tell
    /// those two apart.
    fn add_group(&mut self, group: &Group, kind: ItemKind) -> ItemId {
        let origin = &group.origin;
        let label = self.group_label(group);
        if group.is_named
            || label.hinted_name().is_some()
            || !self.options.mapping.shares_equal_groups()
        {
            return self.add(label, origin, kind);
        }

        let mut known = self.nameless_groups.get(&origin.path).into_iter().flatten();
        if let Some(&equal) = known.find(|&&id| {
            let item = &self.shape[id];
            item.namespace == origin.namespace && are_equal(&item.kind, &kind)
        }) {
            return equal;
        }
        let id = self.add(label, origin, kind);
        self.nameless_groups
            .entry(origin.path.clone())
            .or_default()
            .push(id);
        id
    }

    /// Adds a variant for each alternative of a choice. A choice inside it adds its variants too,
    /// unless it needs a `Vec` of its own.
    pub(super) fn add_variants(
        &mut self,
        choice: &'s Group,
        first_leaf: u32,
        repetition: Repetition,
        variants: &mut Vec<Variant>,
    ) {
        for part in Part::members_of(choice, first_leaf) {
            let needs_vec =
                repetition == Repetition::InVariants && part.cardinality == Cardinality::Many;
            match part.group_of(Compositor::Choice) {
                Some(inner) if !needs_vec => {
                    self.add_variants(inner, part.first_leaf, repetition, variants);
                }
                _ => variants.push(self.member_variant(part, repetition)),
            }
        }
    }

    /// Returns the label of the type of a group. An anonymous group is named after what it is in.
    fn group_label(&self, group: &Group) -> Label {
        let origin = &group.origin;
        let annotation = origin.annotation.clone();
        let label = Label::new(
            path_words(origin),
            LabelKind::Group,
            annotation,
            fallback_doc(group),
        );
        if group.is_named {
            label.ranked(Rank::Borrowed)
        } else if self.options.mapping.has_descriptive_names() {
            label.invented(words::for_part_of(
                origin,
                &words::for_group(group, self.schema),
            ))
        } else {
            label.invented(vec![format!("{} {}", path_words(origin), noun(group))])
        }
    }

    /// Returns the label of a field or variant that holds a group.
    fn group_member_label(&self, group: &Group, of_particle: &Annotation) -> Label {
        let mut annotation = of_particle.or(&group.origin.annotation);
        // A hint on a group names its type. Only a hint on a reference to it names the field.
        annotation.name_hint = None;
        if group.is_named {
            annotation.name_hint.clone_from(&of_particle.name_hint);
        }

        let words = path_words(&group.origin);
        let label = Label::new(words, LabelKind::Group, annotation, fallback_doc(group));
        if group.is_named {
            label.ranked(Rank::Borrowed)
        } else if self.options.mapping.has_descriptive_names() {
            label.invented(words::for_group(group, self.schema))
        } else {
            label.invented(vec![noun(group).to_owned()])
        }
    }
}

/// Whether the items of two groups hold the same, and would read and write it in the same way.
fn are_equal(left: &ItemKind, right: &ItemKind) -> bool {
    match (left, right) {
        (ItemKind::Struct(left), ItemKind::Struct(right)) => {
            let right = right
                .fields
                .iter()
                .map(|field| (&field.kind, field.start, field.needs_item));
            left.fields
                .iter()
                .map(|field| (&field.kind, field.start, field.needs_item))
                .eq(right)
        }
        (ItemKind::Enum(left), ItemKind::Enum(right)) => {
            let right = right.variants.iter().map(|variant| &variant.kind);
            left.variants.iter().map(|variant| &variant.kind).eq(right)
        }
        _ => false,
    }
}

/// Returns the documentation for a group that has none in the schema.
fn fallback_doc(group: &Group) -> String {
    let name = group.origin.innermost_name();
    if group.is_named {
        format!("The `{name}` group.")
    } else {
        format!("A {} in `{name}`.", noun(group))
    }
}

/// Returns the word for an anonymous group in names and in documentation.
fn noun(group: &Group) -> &'static str {
    match group.compositor {
        Compositor::Choice => "choice",
        Compositor::Sequence | Compositor::All => "sequence",
    }
}
