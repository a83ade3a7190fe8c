//! Substitution groups (XSD Part 1 §3.3.6).
//!
//! A head restricts its group in two ways. A member that its `final` excludes is an error in the
//! schema. A member that its `block` excludes is legal, but cannot appear in place of that head.

use super::resolver::Resolver;
use crate::diagnostics::code;
use lom_runtime::tables::{Builtin, Derivation, DerivationSet, ElementId};

impl Resolver<'_> {
    /// Adds an element to the substitutes of its head, of that one's head, and so on
    /// (`cos-equiv-class`).
    pub(super) fn join_substitution_groups(&mut self, member: ElementId) {
        let Some(head) = self.schema.element(member).head else {
            return;
        };
        self.check_type_of_member(member, head);
        if self.schema.tables[member].is_abstract {
            return;
        }

        // A head that blocks the member does not hide it from the heads further up. The chain has
        // an end, because a reference that would close a cycle is never recorded.
        let site = self.schema.element(member).origin.site;
        let mut next = Some(head);
        while let Some(head) = next
            && self.count_size(1, site)
        {
            if self.can_substitute(member, head) {
                self.schema.element_mut(head).substitutes.push(member);
            }
            next = self.schema.element(head).head;
        }
    }

    /// Checks that a member's type derives from that of its head, in a way that the head's `final`
    /// allows (`e-props-correct` 4).
    fn check_type_of_member(&mut self, member: ElementId, head: ElementId) {
        let schema = &self.schema;
        let member_type = schema.tables[member].ty;
        let head_type = schema.tables[head].ty;
        let derives = |excluded| schema.tables.derives(member_type, head_type, excluded);
        if derives(schema.element(head).finals)
            || schema.is_unknown(member_type)
            || schema.is_unknown(head_type)
        {
            return;
        }

        let reason = if derives(DerivationSet::NONE) {
            "is final for the way in which its type derives"
        } else {
            "has a type that its own does not derive from"
        };
        let message = format!(
            "`{}` cannot substitute for `{}`, which {reason}",
            schema.local_name(schema.tables[member].name),
            schema.local_name(schema.tables[head].name)
        );
        let site = schema.element(member).origin.site;
        let head_site = schema.element(head).origin.site;
        self.error(site, code::DECLARATION, message)
            .related(head_site, "the head is declared here");
    }

    /// Whether no `block` keeps a member from appearing for a head (`cos-equiv-derived-ok-rec`).
    fn can_substitute(&self, member: ElementId, head: ElementId) -> bool {
        let tables = &self.schema.tables;
        let member_type = tables[member].ty;
        let head_type = tables[head].ty;

        // What counts is the `block` of the head, of its type, and of every type between that and
        // the member's. The `block` of the member's own type does not count.
        let mut blocked = tables[head].block;
        let mut ancestor = member_type;
        while ancestor != head_type && ancestor != Builtin::AnyType.id() {
            ancestor = tables[ancestor].base;
            if let Some(complex) = self.schema.complex(ancestor) {
                blocked = blocked.union(complex.block);
            }
        }
        !blocked.contains(Derivation::Substitution)
            && tables.derives(member_type, head_type, blocked)
    }
}
