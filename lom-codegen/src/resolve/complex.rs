//! Complex type definitions (XSD Part 1 §3.4.2).
//!
//! A type is built with all that it inherits. An extension is valid by construction once it can be
//! built. Whether a restriction allows only what its base does is left to `check`.

use super::attribute::WrittenAttributes;
use super::context::Context;
use super::reference::Need;
use super::resolver::Resolver;
use crate::diagnostics::code;
use crate::load::{Attr, AttrValue, CONTENT_MODELS, FACETS, Node, Tag};
use crate::model::{Attributes, Body, Complex, Compositor, Content, Particle, Wildcard};
use lom_runtime::tables::{self, Builtin, ComplexType, Derivation, DerivationSet, TypeDef, TypeId};
use std::collections::HashSet;
use std::rc::Rc;

/// What `final` and `block` can forbid for a complex type.
const METHODS: DerivationSet = DerivationSet::of(&[Derivation::Extension, Derivation::Restriction]);

/// How a complex type derives from its base.
#[derive(Clone, Copy)]
struct Step<'a> {
    base: TypeId,
    /// Either extension or restriction.
    method: Derivation,
    /// The `xs:extension` or `xs:restriction`. In the short form it is the `xs:complexType` itself.
    node: &'a Node,
}

impl<'a> Resolver<'a> {
    /// Defines `ty` as an `xs:complexType` says. After a fault the type may stay unknown.
    pub(super) fn complex_type(&mut self, ty: TypeId, node: &'a Node, context: &Context<'a>) {
        let Some(step) = self.derivation_step(node, context) else {
            return;
        };
        self.check_not_final(step.base, step.method, step.node.site);

        let attributes = self.derived_attributes(step, context);
        let content = if node.child(&[Tag::SimpleContent]).is_some() {
            self.simple_content(step, context).map(Content::Simple)
        } else {
            self.complex_content(node, step, context)
        };
        let Some(content) = content else {
            return;
        };
        // The inherited particles count again, because each type gets an automaton of its own.
        let model = content.particle().and_then(|particle| particle.group());
        if !self.count_size(model.map_or(0, |group| group.size), node.site) {
            return;
        }

        let complex = Complex {
            content,
            attributes,
            is_abstract: node.flag(Attr::Abstract),
            block: context.blocked(node, METHODS),
        };
        // `lower` fills in the row. Until then only its base and its method are needed.
        let unfilled = ComplexType::new(tables::Content::Empty);
        let row = TypeDef::complex(step.base, step.method, unfilled);
        let finals = context.finals(node, METHODS);
        self.define_type(ty, row, finals, Body::Complex(Rc::new(complex)));
    }

    /// Finds the base of an `xs:complexType`, and resolves it.
    fn derivation_step(&mut self, node: &'a Node, context: &Context<'a>) -> Option<Step<'a>> {
        // The short form, with no wrapper around the content, restricts `xs:anyType`.
        let Some(wrapper) = node.child(&[Tag::SimpleContent, Tag::ComplexContent]) else {
            return Some(Step {
                base: Builtin::AnyType.id(),
                method: Derivation::Restriction,
                node,
            });
        };

        // If the child or its `base` is missing, the parser has reported that.
        let node = wrapper.children.first()?;
        let base = match context.reference(node, Attr::Base) {
            Some(reference) => self.named_type(reference, Need::Definition, node, context),
            None => self.unknown_type(node, context),
        };
        let method = match node.tag {
            Tag::Extension => Derivation::Extension,
            _ => Derivation::Restriction,
        };
        Some(Step { base, method, node })
    }

    /// Returns the attributes of a type: those that it inherits, followed by its own.
    fn derived_attributes(&mut self, step: Step<'a>, context: &Context<'a>) -> Attributes {
        let WrittenAttributes {
            allowed: written,
            prohibited,
        } = self.attributes(step.node, context);
        let mut attributes = match self.schema.complex(step.base) {
            Some(base) => base.attributes.clone(),
            None => Attributes::default(),
        };

        if step.method == Derivation::Extension {
            attributes.wildcard = self.combine_wildcards(
                written.wildcard,
                attributes.wildcard,
                Wildcard::union,
                step.node.site,
            );
        } else {
            // A restriction inherits each use that it does not mention, but never the wildcard.
            let mut mentioned: HashSet<_> = prohibited.into_iter().collect();
            mentioned.extend(written.uses.iter().map(|attribute| attribute.name));
            attributes
                .uses
                .retain(|attribute| !mentioned.contains(&attribute.name));
            attributes.wildcard = written.wildcard;
        }
        attributes.uses.extend(written.uses);
        self.deduplicate_uses(&mut attributes.uses, step.node.site);
        attributes
    }

    /// Returns the type of the text of an `xs:simpleContent`.
    fn simple_content(&mut self, step: Step<'a>, context: &Context<'a>) -> Option<TypeId> {
        if self.schema.is_unknown(step.base) {
            return None;
        }
        let anonymous = step
            .node
            .child(&[Tag::SimpleType])
            .map(|node| self.anonymous_type(node, context));
        let text_type = match self.unrestricted_text_type(step, anonymous) {
            Ok(text_type) => text_type,
            Err(reason) => {
                self.report_unsuitable_base(step, reason);
                return None;
            }
        };
        if step.node.child(FACETS).is_none() || self.schema.is_unknown(text_type) {
            return Some(text_type);
        }

        // The facets define an anonymous simple type, although there is no `xs:simpleType` for it.
        let definition = self.restrict(text_type, step.node);
        let restricted = self.add_type(context.within("value").origin(step.node));
        let body = Body::Simple(Rc::new(definition.simple));
        self.define_type(restricted, definition.row, DerivationSet::NONE, body);
        Some(restricted)
    }

    /// Returns the type of the text before any facets apply, or else why the base does not suit
    /// simple content (`src-ct` 2). `anonymous` is the `xs:simpleType` in a restriction.
    fn unrestricted_text_type(
        &self,
        step: Step<'a>,
        anonymous: Option<TypeId>,
    ) -> Result<TypeId, &'static str> {
        let is_extension = step.method == Derivation::Extension;
        let base_content = self.schema.complex(step.base).map(|base| &base.content);
        match base_content {
            None if is_extension => Ok(step.base),
            None => Err("is a simple type, so simple content can only extend it"),
            Some(Content::Simple(inherited)) => Ok(anonymous.unwrap_or(*inherited)),
            // Mixed content that needs no element can be restricted to text alone.
            Some(Content::Mixed(particle)) if !is_extension && particle.is_emptiable() => anonymous
                .ok_or("has mixed content, so an `xs:simpleType` must say what the text is"),
            Some(_) => Err("does not have simple content"),
        }
    }

    /// Returns the content of an `xs:complexType` that has no `xs:simpleContent`.
    fn complex_content(
        &mut self,
        node: &'a Node,
        step: Step<'a>,
        context: &Context<'a>,
    ) -> Option<Content> {
        // The type's own content is resolved even if its base is unknown, to report its faults.
        let content = self.effective_content(node, step, context);
        if self.schema.is_unknown(step.base) {
            return None;
        }

        // `src-ct` 1.
        let Some(base) = self.schema.complex(step.base) else {
            self.report_unsuitable_base(step, "is a simple type, so it needs `xs:simpleContent`");
            return None;
        };
        if step.method == Derivation::Restriction {
            return Some(content);
        }
        self.extend_content(base.content.clone(), content, step, context)
    }

    /// Returns what a type itself says of its content, before its base adds anything.
    fn effective_content(
        &mut self,
        node: &'a Node,
        step: Step<'a>,
        context: &Context<'a>,
    ) -> Content {
        let mut particle = None;
        if let Some(model) = step.node.child(CONTENT_MODELS)
            && let Some(written) = self.particle(model, context)
            && !is_explicitly_empty(model, &written)
        {
            particle = Some(Rc::new(written));
        }

        if !is_mixed(node) {
            return particle.map_or(Content::Empty, Content::Elements);
        }
        // Mixed content always has a content model. For text alone it is an empty sequence.
        particle
            .or_else(|| self.sequence(Vec::new(), step, context))
            .map_or(Content::Empty, Content::Mixed)
    }

    /// Appends the content that an extension adds to that of its base (`cos-ct-extends` 1.4).
    fn extend_content(
        &mut self,
        base: Content,
        added: Content,
        step: Step<'a>,
        context: &Context<'a>,
    ) -> Option<Content> {
        match (base, added) {
            // If one side is empty, the other is taken as it is, whether it is mixed or not.
            (Content::Empty, content) | (content, Content::Empty) => Some(content),
            (Content::Elements(base), Content::Elements(added)) => self
                .concatenate(&base, &added, step, context)
                .map(Content::Elements),
            // An extension that only repeats `mixed` adds nothing, so it may extend an `xs:all`.
            (Content::Mixed(base), Content::Mixed(added)) if adds_nothing(&added) => {
                Some(Content::Mixed(base))
            }
            (Content::Mixed(base), Content::Mixed(added)) => self
                .concatenate(&base, &added, step, context)
                .map(Content::Mixed),
            (Content::Simple(_), _) => {
                let reason =
                    "has simple content, so an extension cannot add elements or mixed text";
                self.report_unsuitable_base(step, reason);
                None
            }
            (Content::Elements(_) | Content::Mixed(_), _) => {
                let reason = "and its extension must both be mixed, or neither";
                self.report_unsuitable_base(step, reason);
                None
            }
        }
    }

    /// Returns the sequence of the content models of a base and its extension.
    fn concatenate(
        &mut self,
        base: &Particle,
        added: &Particle,
        step: Step<'a>,
        context: &Context<'a>,
    ) -> Option<Rc<Particle>> {
        // `cos-all-limited` 1.
        if base.is_all() || added.is_all() {
            let reason =
                "cannot be extended like this: an `xs:all` must be the whole content of a type";
            self.report_unsuitable_base(step, reason);
            return None;
        }
        self.sequence(vec![base.clone(), added.clone()], step, context)
    }

    /// Returns a sequence that the schema implies without writing it.
    fn sequence(
        &mut self,
        members: Vec<Particle>,
        step: Step<'a>,
        context: &Context<'a>,
    ) -> Option<Rc<Particle>> {
        let origin = context.origin(step.node);
        let group = self.group_within_limits(Compositor::Sequence, members, origin)?;
        Some(Rc::new(Particle::once(Rc::new(group))))
    }

    /// Reports that a type cannot derive from its base. `reason` follows the name of the base.
    fn report_unsuitable_base(&mut self, step: Step<'a>, reason: &str) {
        let message = format!("{} {reason}", self.schema.describe_type(step.base));
        self.error(step.node.site, code::DERIVATION, message);
    }
}

/// Whether an `xs:complexType` has mixed content. Its `xs:complexContent` has the last word.
fn is_mixed(node: &Node) -> bool {
    node.child(&[Tag::ComplexContent])
        .and_then(|wrapper| wrapper.value(Attr::Mixed))
        .or_else(|| node.value(Attr::Mixed))
        .is_some_and(AttrValue::is_true)
}

/// Whether a content model is written in a way that §3.4.2 counts as no content at all.
fn is_explicitly_empty(model: &Node, particle: &Particle) -> bool {
    match model.tag {
        Tag::Sequence | Tag::All => model.children.is_empty(),
        // An empty choice that must occur is different: nothing at all matches it.
        Tag::Choice => model.children.is_empty() && particle.occurs.is_optional(),
        _ => false,
    }
}

/// Whether a particle is an `xs:sequence` or `xs:all` with no members.
fn adds_nothing(particle: &Particle) -> bool {
    particle
        .group()
        .is_some_and(|group| group.members.is_empty() && group.compositor != Compositor::Choice)
}
