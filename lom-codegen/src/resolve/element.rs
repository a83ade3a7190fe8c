//! Element declarations and substitution groups.

use super::reference::Need;
use super::symbols::Space;
use super::{Component, Context, Resolver};
use crate::diagnostics::code;
use crate::load::{Attr, Node};
use crate::model::{Content, Element};
use lom_runtime::tables::{Builtin, Derivation, DerivationSet, ElementDecl, ElementId, NameId};

impl<'a> Resolver<'a> {
    pub(super) fn new_element(
        &mut self,
        name: NameId,
        node: &'a Node,
        context: &Context<'a>,
    ) -> ElementId {
        let finals = context.methods(
            node,
            Attr::Final,
            Attr::FinalDefault,
            DerivationSet::of(&[Derivation::Extension, Derivation::Restriction]),
        );
        self.schema.elements.push(Element {
            origin: context.origin(node),
            is_global: context.owner.is_some(),
            finals,
            head: None,
            substitutes: Vec::new(),
        });
        let mut decl = ElementDecl::new(name, Builtin::AnyType.id());
        (decl.nillable, decl.is_abstract) = (node.flag(Attr::Nillable), node.flag(Attr::Abstract));
        decl.block = context.methods(
            node,
            Attr::Block,
            Attr::BlockDefault,
            DerivationSet::of(&[
                Derivation::Extension,
                Derivation::Restriction,
                Derivation::Substitution,
            ]),
        );
        let id = self.schema.tables.add(decl);
        self.declarations.push((id, node, context.clone()));
        id
    }

    pub(super) fn decl_mut(&mut self, id: ElementId) -> &mut ElementDecl {
        &mut self.schema.tables.elements.to_mut()[id.0 as usize]
    }

    /// Gives an element its head and its type.
    pub(super) fn element(&mut self, id: ElementId, node: &'a Node, context: &Context<'a>) {
        let head = context
            .reference(node, Attr::SubstitutionGroup)
            .and_then(|reference| {
                let head = self.find(Space::Element, reference, context)?;
                if let Component::Element(head) = self.complete(head, reference.site) {
                    Some(head)
                } else {
                    None
                }
            });
        self.schema.elements[id.0 as usize].head = head;
        let ty = self
            .named_or_inline(node, Attr::Type, Need::Id, context)
            .or(head.map(|head| self.schema.tables[head].ty));
        self.decl_mut(id).ty = ty.unwrap_or(Builtin::AnyType.id());
    }

    /// The declaration that an element particle makes or refers to.
    pub(super) fn local_element(
        &mut self,
        node: &'a Node,
        context: &Context<'a>,
    ) -> Option<ElementId> {
        self.check_ref_or_name(node, &[Attr::MinOccurs, Attr::MaxOccurs]);
        if let Some(reference) = context.reference(node, Attr::Ref) {
            let id = self.find(Space::Element, reference, context)?;
            return if let Component::Element(element) = self.components[id.0].1 {
                Some(element)
            } else {
                None
            };
        }
        let local = node.text(Attr::Name)?;
        let (name, context) = (
            self.schema.intern(
                context.local_namespace(node, Attr::ElementFormDefault),
                local,
            ),
            context.within(local),
        );
        let id = self.new_element(name, node, &context);
        self.element(id, node, &context);
        Some(id)
    }

    /// Does what needs every type complete.
    pub(super) fn finish_elements(&mut self) {
        for (id, node, _) in self.declarations.clone() {
            let ty = self.schema.tables[id].ty;
            self.check_notation(ty, node.site);
            self.join_substitution_groups(id);
            let Some(written) = self.written_value(node) else {
                continue;
            };
            let text = match self.schema.complex(ty).map(|complex| &complex.content) {
                None => ty,
                Some(&Content::Simple(text)) => text,
                Some(Content::Mixed(particle)) if particle.is_emptiable() => Builtin::String.id(),
                Some(_) => {
                    self.error(
                        written.0.site,
                        code::DECLARATION,
                        format!(
                            "this element cannot hold text alone, so it cannot have a {} value",
                            written.0.attr.name()
                        ),
                    );
                    continue;
                }
            };
            self.decl_mut(id).value = self.value_constraint(text, node, written);
        }
    }

    /// `e-props-correct` 4 and `cos-equiv-derived-ok-rec`.
    fn join_substitution_groups(&mut self, id: ElementId) {
        let (decl, site) = (self.schema.tables[id], self.schema.element(id).origin.site);
        let Some(head) = self.schema.element(id).head else {
            return;
        };
        let (tables, head_type) = (&self.schema.tables, self.schema.tables[head].ty);
        if !tables.derives(decl.ty, head_type, self.schema.element(head).finals)
            && !self.schema.is_unknown(decl.ty)
            && !self.schema.is_unknown(head_type)
        {
            let why = if tables.derives(decl.ty, head_type, DerivationSet::NONE) {
                "is final for the way in which its type derives"
            } else {
                "has a type that its own does not derive from"
            };
            let message = format!(
                "`{}` cannot substitute for `{}`, which {why}",
                self.schema.local_name(decl.name),
                self.schema.local_name(tables[head].name)
            );
            self.reporter
                .error(site, code::DECLARATION, message)
                .related(
                    self.schema.element(head).origin.site,
                    "the head is declared here",
                );
        }
        let mut next = Some(head).filter(|_| !decl.is_abstract);
        while let Some(head) = next.filter(|_| self.spend(1, site)) {
            let (tables, target) = (&self.schema.tables, self.schema.tables[head]);
            let ancestors = std::iter::successors(Some(decl.ty), |&ty| {
                (ty != target.ty && ty != Builtin::AnyType.id()).then(|| tables[ty].base)
            });
            let blocked = ancestors
                .skip(1)
                .filter_map(|ty| self.schema.complex(ty))
                .fold(target.block, |blocked, complex| {
                    blocked.union(complex.block)
                });
            if !blocked.contains(Derivation::Substitution)
                && tables.derives(decl.ty, target.ty, blocked)
            {
                self.schema.elements[head.0 as usize].substitutes.push(id);
            }
            next = self.schema.element(head).head;
        }
    }
}
