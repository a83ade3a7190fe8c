//! Particles and model groups (XSD Part 1 §3.7 to §3.9).

use super::context::Context;
use super::resolver::{Component, Resolver};
use super::symbols::{DefinitionId, Space};
use super::wildcard::wildcard;
use crate::diagnostics::code;
use crate::limits::Limit;
use crate::load::{Attr, AttrValue, Node, Tag};
use crate::model::{Compositor, Group, Origin, Particle, Redefinition, StatedBounds, Term};
use lom_runtime::datatype::DecimalView;
use lom_runtime::tables::Bounds;
use std::rc::Rc;

impl<'a> Resolver<'a> {
    /// Builds a top-level `xs:group`.
    pub(super) fn named_group(
        &mut self,
        id: DefinitionId,
        node: &'a Node,
        context: &Context<'a>,
    ) -> Option<Rc<Group>> {
        let mut group = self.model_group(node.children.first()?, context.origin(node), context)?;
        group.is_named = true;
        if !self.count_size(group.size, node.site) {
            return None;
        }

        let group = Rc::new(group);
        if let Some(Component::Group(original)) = self.check_redefined_group(id, context) {
            self.schema.redefined_groups.push(Redefinition {
                site: node.site,
                replacement: Rc::clone(&group),
                original,
            });
        }
        self.schema.groups.push(Rc::clone(&group));
        Some(group)
    }

    /// Builds the particle that a node stands for. With `maxOccurs="0"` it stands for none.
    pub(super) fn particle(&mut self, node: &'a Node, context: &Context<'a>) -> Option<Particle> {
        let particle = Particle {
            occurs: self.occurs(node),
            stated: StatedBounds {
                min: node.text(Attr::MinOccurs).is_some(),
                max: node.text(Attr::MaxOccurs).is_some(),
            },
            term: self.term(node, context)?,
            site: Some(node.site),
            annotation: node.annotation.clone(),
        };
        // `cos-all-limited` 1.
        if particle.is_all() && particle.occurs.max() != 1 {
            let message = "an `xs:all` must have a `maxOccurs` of 1";
            self.error(node.site, code::DECLARATION, message);
        }
        // The term was resolved all the same, so that its faults are reported.
        if particle.occurs == Bounds::NEVER {
            return None;
        }
        Some(particle)
    }

    /// Reads `minOccurs` and `maxOccurs`, which must be in order (`p-props-correct` 2.1).
    pub(super) fn occurs(&mut self, node: &Node) -> Bounds {
        // The texts are compared, because counts that are too large for a `u64` all read the same.
        let min_text = node.text(Attr::MinOccurs).unwrap_or("1");
        let max_text = node.text(Attr::MaxOccurs).unwrap_or("1");
        if !node.is_damaged
            && let Some(min) = DecimalView::parse(min_text)
            && let Some(max) = DecimalView::parse(max_text)
            && min > max
        {
            let message = format!(
                "`minOccurs` is {min_text}, which is more than the `maxOccurs` of {max_text}"
            );
            self.error(node.site, code::DECLARATION, message);
        }

        let min = node.value(Attr::MinOccurs).map_or(1, AttrValue::count);
        let max = node.value(Attr::MaxOccurs).map_or(1, AttrValue::count);
        // The later stages rely on an ordered range, even after that fault.
        Bounds::new(min.min(max), max)
    }

    fn term(&mut self, node: &'a Node, context: &Context<'a>) -> Option<Term> {
        match node.tag {
            Tag::Element => self.local_element(node, context).map(Term::Element),
            Tag::Any => Some(Term::Any(Rc::new(wildcard(node, context)))),
            Tag::Group => {
                // The parser has reported a reference that lacks `ref`.
                let reference = context.reference(node, Attr::Ref)?;
                match self.find_complete(Space::Group, reference, context)? {
                    Component::Group(group) => Some(Term::Group(group)),
                    _ => unreachable!("the name of a group stands for a group"),
                }
            }
            _ => {
                let group = self.model_group(node, context.origin(node), context)?;
                Some(Term::Group(Rc::new(group)))
            }
        }
    }

    /// Builds an `xs:sequence`, `xs:choice` or `xs:all`. A member that has a fault is left out.
    fn model_group(
        &mut self,
        node: &'a Node,
        origin: Origin,
        context: &Context<'a>,
    ) -> Option<Group> {
        let compositor = match node.tag {
            Tag::Sequence => Compositor::Sequence,
            Tag::Choice => Compositor::Choice,
            Tag::All => Compositor::All,
            _ => unreachable!("the grammar allows no other model group"),
        };

        let mut members = Vec::new();
        for child in &node.children {
            let Some(member) = self.particle(child, context) else {
                continue;
            };
            if compositor == Compositor::All && member.occurs.repeats() {
                // `cos-all-limited` 2.
                let message =
                    "an element that repeats in `xs:all` is XSD 1.1, and only XSD 1.0 is supported";
                self.error(child.site, code::XSD_1_1, message);
            } else if member.is_all() {
                // `cos-all-limited` 1. Only a reference to a named group can bring one here.
                let message =
                    "an `xs:all` must be the whole content of a type, not part of another group";
                self.error(child.site, code::DECLARATION, message);
            } else {
                members.push(member);
            }
        }
        self.group_within_limits(compositor, members, origin)
    }

    /// Creates a model group, unless it alone is too deep or too large.
    ///
    /// The later stages recurse through groups and expand them, and rely on this check.
    pub(super) fn group_within_limits(
        &mut self,
        compositor: Compositor,
        members: Vec<Particle>,
        origin: Origin,
    ) -> Option<Group> {
        let group = Group::new(compositor, members, origin);
        if group.depth > self.limits.depth {
            self.report_exceeded(Limit::Depth, group.origin.site);
            return None;
        }
        if group.size > self.limits.size {
            // Counting it reports the limit, unless that has happened already.
            self.count_size(group.size, group.origin.site);
            return None;
        }
        Some(group)
    }
}
