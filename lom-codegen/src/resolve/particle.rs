//! Particles and model groups.

use super::attribute::wildcard;
use super::symbols::{DefId, Space};
use super::{Component, Context, Resolver};
use crate::diagnostics::code;
use crate::limits::Limit;
use crate::load::{Attr, Node, Tag};
use crate::model::{Compositor, Group, Origin, Particle, Term};
use lom_runtime::datatype::DecimalView;
use lom_runtime::tables::Bounds;
use std::rc::Rc;

pub(super) fn is_all(particle: &Particle) -> bool {
    particle
        .group()
        .is_some_and(|group| group.compositor == Compositor::All)
}

impl<'a> Resolver<'a> {
    fn occurs(&mut self, node: &Node) -> Bounds {
        let [min, max] =
            [Attr::MinOccurs, Attr::MaxOccurs].map(|attr| node.text(attr).unwrap_or("1"));
        let [least, most] = [Attr::MinOccurs, Attr::MaxOccurs]
            .map(|attr| node.value(attr).map_or(1, |value| value.count()));
        if DecimalView::parse(max).is_some_and(|max| DecimalView::parse(min) > Some(max))
            && !node.is_damaged
        {
            self.error(
                node.site,
                code::DECLARATION,
                format!("`minOccurs` is {min}, which is more than the `maxOccurs` of {max}"),
            );
        }
        Bounds(least.min(most), most)
    }

    /// `None` if it is faulty, or may occur zero times at most.
    pub(super) fn particle(&mut self, node: &'a Node, context: &Context<'a>) -> Option<Particle> {
        let occurs = self.occurs(node);
        let term = match node.tag {
            Tag::Element => Term::Element(self.local_element(node, context)?),
            Tag::Any => Term::Any(wildcard(node, context).into()),
            Tag::Group => {
                let reference = context.reference(node, Attr::Ref)?;
                let id = self.find_base(Space::Group, reference, context)?;
                let Component::Group(group) = self.complete(id, reference.site) else {
                    return None;
                };
                Term::Group(group)
            }
            _ => Term::Group(
                self.model_group(node, context.origin(node), context)?
                    .into(),
            ),
        };
        let particle = Particle {
            occurs,
            term,
            site: Some(node.site),
            annotation: node.annotation.clone(),
        };
        if is_all(&particle) && occurs.1 != 1 {
            self.error(
                node.site,
                code::DECLARATION,
                "an `xs:all` must have a `maxOccurs` of 1",
            );
        }
        (occurs.1 > 0).then_some(particle)
    }

    fn model_group(
        &mut self,
        node: &'a Node,
        origin: Origin,
        context: &Context<'a>,
    ) -> Option<Group> {
        let compositor = match node.tag {
            Tag::Sequence => Compositor::Sequence,
            Tag::Choice => Compositor::Choice,
            _ => Compositor::All,
        };
        let mut members = Vec::new();
        for child in &node.children {
            let Some(member) = self.particle(child, context) else {
                continue;
            };
            if compositor == Compositor::All && member.occurs.1 > 1 {
                self.error(
                    child.site,
                    code::XSD_1_1,
                    "an element that repeats in `xs:all` is XSD 1.1, and only XSD 1.0 is supported",
                );
            } else if is_all(&member) {
                self.error(
                    child.site,
                    code::DECLARATION,
                    "an `xs:all` must be the whole content of a type, not part of another group",
                );
            } else {
                members.push(member);
            }
        }
        self.group(compositor, members, origin)
    }

    /// `None` if it is past a limit.
    pub(super) fn group(
        &mut self,
        compositor: Compositor,
        members: Vec<Particle>,
        origin: Origin,
    ) -> Option<Group> {
        let sum = |measure: fn(&Particle) -> usize| {
            members.iter().map(measure).fold(0, usize::saturating_add)
        };
        let (leaves, size) = (
            sum(Particle::leaf_count),
            sum(|member| member.group().map_or(1, |group| group.size + 1)),
        );
        let depth = members
            .iter()
            .filter_map(Particle::group)
            .map(|group| group.depth)
            .max()
            .unwrap_or(0)
            + 1;
        if depth > self.limits.depth {
            self.limits
                .report_exceeded(Limit::Depth, origin.site, self.reporter);
            return None;
        }
        if size > self.limits.size {
            self.spend(size, origin.site);
            return None;
        }
        let mut emptiable = members.iter().map(Particle::is_emptiable);
        let is_emptiable = if compositor == Compositor::Choice && !members.is_empty() {
            emptiable.any(|is| is)
        } else {
            emptiable.all(|is| is)
        };
        Some(Group {
            compositor,
            members,
            origin,
            is_named: false,
            leaves,
            size,
            depth,
            is_emptiable,
        })
    }

    pub(super) fn named_group(
        &mut self,
        id: DefId,
        node: &'a Node,
        context: &Context<'a>,
    ) -> Option<Rc<Group>> {
        let group = Rc::new(Group {
            is_named: true,
            ..self.model_group(node.children.first()?, context.origin(node), context)?
        });
        if !self.spend(group.size, node.site) {
            return None;
        }
        if let Some(Component::Group(old)) = self.restricted_original(id, Tag::Group, context) {
            self.schema.redefined_groups.push((group.clone(), old));
        }
        self.schema.groups.push(group.clone());
        Some(group)
    }

    /// A redefined group either holds its original once, or must restrict it (`src-redefine` 6 and 7).
    /// Gives the original in the second case.
    pub(super) fn restricted_original(
        &mut self,
        id: DefId,
        tag: Tag,
        context: &Context<'a>,
    ) -> Option<Component> {
        let definition = self.symbols[id];
        let old = definition.redefines?;
        let (mut pending, mut own) = (vec![definition.node], Vec::new());
        while let Some(node) = pending.pop() {
            pending.extend(
                node.children
                    .iter()
                    .rev()
                    .filter(|child| child.tag != Tag::Element),
            );
            let reference = context
                .reference(node, Attr::Ref)
                .filter(|_| node.tag == tag);
            own.extend(
                reference
                    .and_then(|reference| self.original(definition.space, reference, context))
                    .map(|_| node),
            );
        }
        match own[..] {
            [] => return Some(self.complete(old, definition.node.site)),
            [only] if self.occurs(only) == Bounds::ONCE => {}
            [.., last] => drop(self.error(
                last.site,
                code::DERIVATION,
                format!(
                    "a redefinition of `{}` may hold the original only exactly once",
                    definition.name
                ),
            )),
        }
        None
    }
}
