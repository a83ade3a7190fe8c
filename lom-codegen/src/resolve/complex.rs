//! Complex type definitions (Part 1 §3.4.2). Whether a restriction is valid is checked later.

use super::particle::is_all;
use super::reference::Need;
use super::{Context, Resolver};
use crate::diagnostics::code;
use crate::load::{Attr, FACETS, MODELS, Node, Tag};
use crate::model::{
    Annotation, Attributes, Body, Complex, Compositor, Content, Particle, Term, Wildcard,
};
use lom_runtime::tables::{
    self, Bounds, Builtin, ComplexType, Derivation, DerivationSet, TypeDef, TypeId,
};
use std::collections::HashSet;
use std::rc::Rc;

const METHODS: DerivationSet = DerivationSet::of(&[Derivation::Extension, Derivation::Restriction]);

impl<'a> Resolver<'a> {
    pub(super) fn complex_type(&mut self, ty: TypeId, node: &'a Node, context: &Context<'a>) {
        let wrapper = node.child(&[Tag::SimpleContent, Tag::ComplexContent]);
        let Some(body) = wrapper.map_or(Some(node), |wrapper| wrapper.children.first()) else {
            return;
        };
        let method = if body.tag == Tag::Extension {
            Derivation::Extension
        } else {
            Derivation::Restriction
        };
        let base = match context.reference(body, Attr::Base) {
            Some(reference) => self.type_named(reference, Need::Whole, body, context),
            None if wrapper.is_some() => self.unknown_type(body, context),
            None => Builtin::AnyType.id(),
        };
        let is_known = self.may_derive(base, method, body.site);
        let attributes = self.derived_attributes(base, method, body, context);
        let content = if wrapper.is_some_and(|wrapper| wrapper.tag == Tag::SimpleContent) {
            is_known
                .then(|| self.simple_content(base, method, body, context))
                .flatten()
                .map(Content::Simple)
        } else {
            let is_mixed = wrapper
                .and_then(|wrapper| wrapper.value(Attr::Mixed))
                .or(node.value(Attr::Mixed))
                .is_some_and(|mixed| mixed.is_true());
            let own = self.own_content(body, is_mixed, context);
            is_known
                .then(|| self.complex_content(base, method, own, body, context))
                .flatten()
        };
        let size = |content: &Content| {
            content
                .particle()
                .and_then(|particle| particle.group())
                .map_or(0, |group| group.size)
        };
        let Some(content) = content.filter(|content| self.spend(size(content), node.site)) else {
            return;
        };
        let block = context.methods(node, Attr::Block, Attr::BlockDefault, METHODS);
        let complex = Complex {
            content,
            attributes,
            is_abstract: node.flag(Attr::Abstract),
            block,
        };
        // Lowering fills in the row. Until then only its base and method are needed.
        let row = TypeDef::complex(base, method, ComplexType::new(tables::Content::Empty));
        self.define_type(
            ty,
            row,
            context.methods(node, Attr::Final, Attr::FinalDefault, METHODS),
            Body::Complex(complex.into()),
        );
    }

    fn derived_attributes(
        &mut self,
        base: TypeId,
        method: Derivation,
        body: &'a Node,
        context: &Context<'a>,
    ) -> Attributes {
        let (own, prohibited) = self.attributes(body, context);
        let inherited = self
            .schema
            .complex(base)
            .map(|base| base.attributes.clone())
            .unwrap_or_default();
        let mut all = if method == Derivation::Extension {
            let wildcard = self.join(
                own.wildcard,
                inherited.wildcard.as_ref(),
                Wildcard::union,
                body.site,
            );
            Attributes {
                uses: [inherited.uses, own.uses].concat(),
                wildcard,
            }
        } else {
            let replaced: HashSet<_> = own
                .uses
                .iter()
                .map(|attribute| attribute.name)
                .chain(prohibited)
                .collect();
            let kept = inherited
                .uses
                .into_iter()
                .filter(|attribute| !replaced.contains(&attribute.name));
            Attributes {
                uses: kept.chain(own.uses).collect(),
                wildcard: own.wildcard,
            }
        };
        self.settle(&mut all, body.site);
        all
    }

    /// `src-ct` 2.
    fn simple_content(
        &mut self,
        base: TypeId,
        method: Derivation,
        body: &'a Node,
        context: &Context<'a>,
    ) -> Option<TypeId> {
        let inline = body
            .child(&[Tag::SimpleType])
            .map(|inline| self.inline_type(inline, context));
        let text = match (self.schema.complex(base).map(|base| &base.content), method) {
            (None, Derivation::Extension) => return Some(base),
            (Some(&Content::Simple(text)), _) => Ok(inline.unwrap_or(text)),
            (Some(Content::Mixed(particle)), Derivation::Restriction)
                if particle.is_emptiable() =>
            {
                inline.ok_or("has mixed content, so an `xs:simpleType` must say what the text is")
            }
            (None, _) => Err("is a simple type, so simple content can only extend it"),
            _ => Err("does not have simple content"),
        };
        let text = text
            .map_err(|why| {
                self.reporter.error(
                    body.site,
                    code::DERIVATION,
                    format!("{} {why}", self.schema.describe_type(base)),
                )
            })
            .ok()?;
        if body.child(FACETS).is_none() || self.schema.is_unknown(text) {
            return Some(text);
        }
        let (definition, simple) = self.restrict(text, body)?;
        let restricted = self.new_type(context.within("value").origin(body));
        self.define_type(
            restricted,
            definition,
            DerivationSet::NONE,
            Body::Simple(simple.into()),
        );
        Some(restricted)
    }

    fn sequence(
        &mut self,
        members: Vec<Particle>,
        body: &Node,
        context: &Context<'a>,
    ) -> Option<Rc<Particle>> {
        let group = self.group(Compositor::Sequence, members, context.origin(body))?;
        Some(Rc::new(Particle {
            occurs: Bounds::ONCE,
            term: Term::Group(group.into()),
            site: Some(body.site),
            annotation: Annotation::default(),
        }))
    }

    /// The effective content: what the type itself says, before its base adds anything.
    fn own_content(&mut self, body: &'a Node, is_mixed: bool, context: &Context<'a>) -> Content {
        let particle = body.child(MODELS).and_then(|node| {
            let is_empty = |particle: &Particle| {
                node.tag != Tag::Group
                    && node.children.is_empty()
                    && (node.tag != Tag::Choice || particle.occurs.0 == 0)
            };
            self.particle(node, context)
                .filter(|particle| !is_empty(particle))
        });
        match particle.map(Rc::new) {
            particle if is_mixed => particle
                .or_else(|| self.sequence(Vec::new(), body, context))
                .map_or(Content::Empty, Content::Mixed),
            particle => particle.map_or(Content::Empty, Content::Elements),
        }
    }

    /// `src-ct` 1 and `cos-ct-extends` 1.4.
    fn complex_content(
        &mut self,
        base: TypeId,
        method: Derivation,
        own: Content,
        body: &Node,
        context: &Context<'a>,
    ) -> Option<Content> {
        let is_nothing = |particle: &Particle| {
            particle.group().is_some_and(|group| {
                group.members.is_empty() && group.compositor != Compositor::Choice
            })
        };
        let why = match (
            self.schema.complex(base).map(|base| base.content.clone()),
            own,
        ) {
            (None, _) => "is a simple type, so it needs `xs:simpleContent`",
            (_, own) if method == Derivation::Restriction => return Some(own),
            (Some(Content::Empty), content) | (Some(content), Content::Empty) => {
                return Some(content);
            }
            (Some(Content::Simple(_)), _) => {
                "has simple content, so an extension cannot add elements or mixed text"
            }
            (Some(Content::Mixed(first)), Content::Mixed(second)) if is_nothing(&second) => {
                return Some(Content::Mixed(first));
            }
            (Some(Content::Mixed(first)), Content::Mixed(second))
            | (Some(Content::Elements(first)), Content::Elements(second)) => {
                let is_mixed = matches!(self.schema.complex(base)?.content, Content::Mixed(_));
                if !is_all(&first) && !is_all(&second) {
                    let both =
                        self.sequence(vec![(*first).clone(), (*second).clone()], body, context)?;
                    return Some(if is_mixed {
                        Content::Mixed(both)
                    } else {
                        Content::Elements(both)
                    });
                }
                "cannot be extended like this: an `xs:all` must be the whole content of a type"
            }
            _ => "and its extension must both be mixed, or neither",
        };
        let message = format!("{} {why}", self.schema.describe_type(base));
        self.error(body.site, code::DERIVATION, message);
        None
    }
}
