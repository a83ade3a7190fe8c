//! Content models: which particles become fields of a struct.
//!
//! | Content                      | Fields                                          |
//! |------------------------------|-------------------------------------------------|
//! | `a, b?, c*`                  | `a: A`, `b: Option<B>`, `c: Vec<C>`             |
//! | `a, (b, c)`                  | `a: A`, `b: B`, `c: C`                          |
//! | `a, (b, c)?`                 | `a: A`, and an `Option` of a struct             |
//! | `a \| b`                     | One enum                                        |
//! | `(a \| b)*`                  | A `Vec` of an enum, which keeps the order       |
//! | `(a \| b)*`, if *unordered*  | `a: Vec<A>`, `b: Vec<B>`                        |
//! | `xs:all` of `a` and `b?`     | `a: A`, `b: Option<B>`                          |
//! | A wildcard                   | `extensions`, however often it may occur        |
//!
//! A repeated group is unordered if an option says so, or if it uses the once-only idiom.

use crate::model::{Annotation, Compositor, Particle, Term};
use crate::shape::build::builder::{Builder, ChildRule, Repetition, path_words};
use crate::shape::build::part::Part;
use crate::shape::build::words;
use crate::shape::item::{
    Cardinality, Enum, EnumRole, Field, FieldKind, ItemKind, Leaves, Variant, VariantKind,
};
use crate::shape::label::{Label, LabelKind};
use crate::shape::ty::ItemId;
use lom_runtime::tables::{Builtin, TypeId};
use std::rc::Rc;

impl<'s> Builder<'s> {
    /// Adds the fields for the children of an element.
    pub(super) fn add_child_fields(
        &mut self,
        model: &'s Particle,
        rules: &[ChildRule],
        fields: &mut Vec<Field>,
    ) {
        // A model without leaves holds no data. That is the case for mixed content of text alone.
        if model.leaf_count() > 0 {
            self.add_fields(Part::new(model, 0), rules, fields);
            self.require_children(model, rules, fields);
        }
    }

    /// Adds one field for a part, or several if it is a group that needs no type of its own.
    pub(super) fn add_fields(
        &mut self,
        part: Part<'s>,
        rules: &[ChildRule],
        fields: &mut Vec<Field>,
    ) {
        if part.is_wildcard() {
            fields.push(extensions_field(part.first_leaf, None));
        } else if let Some(alternatives) = self.unordered_alternatives(&part, rules) {
            self.add_unordered_fields(alternatives, part.leaves(), rules, fields);
        } else if let Some(idiom) = self.free_order(&part, rules) {
            self.add_free_order_fields(&part, idiom, rules, fields);
        } else if let Some(all) = part.group_of(Compositor::All) {
            // The members come in any order. If the group is optional, so is each of them.
            for mut member in Part::members_of(all, part.first_leaf) {
                member.cardinality = member.cardinality.max(part.cardinality);
                fields.push(self.member_field(member, Some(part.leaves()), rules));
            }
        } else if let Some(sequence) = part.inline_sequence() {
            for member in Part::members_of(sequence, part.first_leaf) {
                self.add_fields(member, rules, fields);
            }
        } else {
            fields.push(self.member_field(part, None, rules));
        }
    }

    /// Whether [`add_child_fields`](Self::add_child_fields) gives an element wildcard a field, when
    /// there are no rules. Unlike that method, this one adds no items.
    pub(super) fn has_wildcard_field(&self, model: &'s Particle) -> bool {
        // This follows the branches of `add_fields`, and must agree with them. A wildcard in any
        // other group is part of that group's type, and `xs:all` cannot hold one.
        let mut parts = vec![Part::new(model, 0)];
        while let Some(part) = parts.pop() {
            if part.is_wildcard() {
                return true;
            }
            if let Some(alternatives) = self.unordered_alternatives(&part, &[]) {
                if alternatives.iter().any(Part::is_wildcard) {
                    return true;
                }
            } else if let Some(sequence) = part.inline_sequence() {
                parts.extend(Part::members_of(sequence, part.first_leaf));
            }
        }
        false
    }

    /// Returns the alternatives of a repeated group whose order has no meaning. Each becomes a
    /// field, where otherwise the group would be a `Vec` of an enum.
    pub(super) fn unordered_alternatives(
        &self,
        part: &Part<'s>,
        rules: &[ChildRule],
    ) -> Option<Vec<Part<'s>>> {
        let group = part.group()?;
        if part.cardinality != Cardinality::Many {
            return None;
        }
        // The once-only idiom exists to allow any order, so it says that order has no meaning.
        let is_unordered = self.options.is_unordered(&group.origin)
            || group
                .members
                .iter()
                .any(|member| self.has_once_only_leaf(member, rules));
        if !is_unordered {
            return None;
        }

        // Fields are written one after the other, and that must keep a valid document valid. It
        // might not if the bounds count runs of elements, since sorting changes the runs. So the
        // order is kept for `(a+ | b){1,3}` and for `(a{2,3} | b)*`.
        let alternatives = part.clone().alternatives();
        let has_runs = alternatives
            .iter()
            .any(|part| part.cardinality == Cardinality::Many);
        let has_minimum = alternatives.iter().any(|part| part.needs_several);
        let survives_sorting = (part.is_unbounded || !has_runs) && !has_minimum;
        (alternatives.len() > 1 && survives_sorting).then_some(alternatives)
    }

    /// Adds a field for each alternative of an unordered group, and one for all its wildcards.
    pub(super) fn add_unordered_fields(
        &mut self,
        alternatives: Vec<Part<'s>>,
        group: Leaves,
        rules: &[ChildRule],
        fields: &mut Vec<Field>,
    ) {
        let mut wildcard_leaf = None;
        for part in alternatives {
            if part.is_wildcard() {
                // The reader gives this one field every child that no other field takes.
                wildcard_leaf.get_or_insert(part.first_leaf);
            } else {
                // The group repeats, so each alternative can, unless it is once-only.
                let repeated = part.with_cardinality(Cardinality::Many);
                fields.push(self.member_field(repeated, Some(group), rules));
            }
        }
        if let Some(leaf) = wildcard_leaf {
            fields.push(extensions_field(leaf, Some(group)));
        }
    }

    /// Returns the field for one element or group. `unordered` is the group that it is part of, if
    /// that group's children come in any order.
    pub(super) fn member_field(
        &mut self,
        mut part: Part<'s>,
        unordered: Option<Leaves>,
        rules: &[ChildRule],
    ) -> Field {
        if let Term::Element(id) = *part.term
            && self.is_once_only(id, rules)
        {
            // The marker rules out a second occurrence, so a `Vec` shrinks to an `Option`.
            part.cardinality = part.cardinality.min(Cardinality::Optional);
        }
        let (label, member) = self.member(&part);
        let start = match *part.term {
            Term::Element(id) if member.element_name.is_some() => self.element_start(id),
            _ => None,
        };
        // Any one alternative of an unordered group may be absent.
        let needs_item =
            part.cardinality == Cardinality::Many && !part.is_emptiable && unordered.is_none();
        let kind = FieldKind::Member { member, unordered };
        Field {
            label,
            kind,
            start,
            needs_item,
        }
    }

    /// Adds the fields for mixed content.
    ///
    /// Prose, whose elements come in any order, is one `Vec` of text and elements. In other mixed
    /// content the elements are fields as usual, and the text has a field beside them.
    pub(super) fn add_mixed_fields(
        &mut self,
        model: &'s Particle,
        rules: &[ChildRule],
        ty: TypeId,
        fields: &mut Vec<Field>,
    ) {
        let Some(children) = self.prose_children(model, rules) else {
            self.add_child_fields(model, rules, fields);
            fields.push(Field::new(
                Label::synthetic("text", "The text between the children."),
                FieldKind::MixedText,
            ));
            return;
        };

        let owner = self.owner_of_content(ty);
        let id = match self.prose_enums.get(&owner) {
            Some(&known) => known,
            None => self.prose_enum(children, model, owner),
        };
        fields.push(Field::new(
            Label::synthetic("content", "The text and the children, in order."),
            FieldKind::MixedContent(id),
        ));
    }

    /// Returns the type after which the content of a type is named: the type itself, or the
    /// furthest ancestor from which it inherits that unchanged.
    pub(super) fn owner_of_content(&self, mut ty: TypeId) -> TypeId {
        let model_of = |ty| self.schema.complex(ty)?.content.particle().map(Rc::as_ptr);
        while self.options.mapping.shares_equal_groups()
            && let base = self.schema.tables[ty].base
            && base != Builtin::AnyType.id()
            && model_of(base) == model_of(ty)
        {
            ty = base;
        }
        ty
    }

    /// Adds the enum for one piece of the prose in the type `owner`.
    fn prose_enum(&mut self, children: Vec<Part<'s>>, model: &Particle, owner: TypeId) -> ItemId {
        // The reader relies on the text being the first variant.
        let mut variants = vec![Variant {
            label: Label::synthetic("Text", "The text between two elements."),
            kind: VariantKind::Text,
        }];
        for child in children {
            variants.push(self.member_variant(child, Repetition::AroundChoice));
        }

        let origin = self.origin(owner);
        let mut label = Label::new(
            format!("{} content", path_words(origin)),
            LabelKind::Group,
            Annotation::default(),
            format!(
                "A run of text, or a child, in `{}`.",
                origin.innermost_name()
            ),
        );
        if self.options.mapping.has_descriptive_names() {
            label = label.invented(words::for_part_of(
                origin,
                &["content", "node"].map(String::from),
            ));
        }
        let role = EnumRole::Choice {
            leaf_count: model.leaf_count() as u32,
        };
        let id = self.add(label, origin, ItemKind::Enum(Enum { role, variants }));
        if self.options.mapping.shares_equal_groups() {
            self.prose_enums.insert(owner, id);
        }
        id
    }

    /// Returns the children of mixed content, if it is prose: they come in any order, none is a
    /// group, and at least one is a declared element.
    fn prose_children(&self, model: &'s Particle, rules: &[ChildRule]) -> Option<Vec<Part<'s>>> {
        let part = Part::new(model, 0);
        // As fields, the members of `xs:all` would be written in another order than they were read,
        // and so between other pieces of the text.
        let children: Vec<Part<'s>> = if let Some(all) = part.group_of(Compositor::All) {
            Part::members_of(all, part.first_leaf).collect()
        } else if part.cardinality == Cardinality::Many && !self.has_once_only_leaf(model, rules) {
            part.alternatives()
        } else {
            return None;
        };

        // Text can interrupt a nested group, which one item of the `Vec` could not show. And with
        // only wildcards, `extensions` holds all the children.
        let has_group = children.iter().any(|child| child.group().is_some());
        let has_element = children.iter().any(|child| !child.is_wildcard());
        (has_element && !has_group).then_some(children)
    }
}

/// Returns the field for the elements that a wildcard allows.
fn extensions_field(leaf: u32, unordered: Option<Leaves>) -> Field {
    let doc = "The elements and attributes that a wildcard allows.";
    Field::new(
        Label::synthetic("extensions", doc),
        FieldKind::Extensions {
            wildcard_leaf: Some(leaf),
            unordered,
            takes_attributes: false,
        },
    )
}
