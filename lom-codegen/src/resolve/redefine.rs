//! `xs:redefine` (XSD Part 1 §4.2.2, `src-redefine`).
//!
//! A redefine includes a document, and replaces some of its types and groups. The replacement is
//! pervasive: every reference to the name leads to it, even one in the included document. So it is
//! made in the symbol table, before any reference is followed, and the original loses its name.
//!
//! There is one exception. Directly inside a replacement, its own name means the original:
//!
//! ```xml
//! <xs:redefine schemaLocation="old.xsd">
//!   <xs:complexType name="Person">
//!     <xs:complexContent>
//!       <xs:extension base="Person">             <!-- the original -->
//!         <xs:sequence>
//!           <xs:element name="friend" type="Person"/>   <!-- the replacement -->
//! ```
//!
//! A replacement must build on its original. A type derives from it. A group or an attribute group
//! either holds it exactly once, which extends it, or else must be a restriction of it.

use super::context::{Context, Reference};
use super::resolver::{Component, Resolver};
use super::symbols::{Definition, DefinitionId, Space, Symbols};
use crate::diagnostics::{Reporter, code};
use crate::load::{Attr, Document, Inclusion, Loaded, Node, Tag};
use lom_runtime::tables::{Bounds, TypeId};

/// Makes the replacements that one `xs:redefine` in `document` holds. An `xs:include` holds none.
pub(super) fn apply<'a>(
    symbols: &mut Symbols<'a>,
    loaded: &Loaded,
    document: &'a Document,
    inclusion: &Inclusion,
    reporter: &mut Reporter,
) {
    let redefine = &document.root.children[inclusion.child];
    if redefine.children.is_empty() {
        return;
    }

    // The original must come from the redefined schema. If that includes this document in turn, a
    // definition in this document still does not count.
    let redefined = loaded.with_inclusions([inclusion.document]);
    let can_replace = |replacement: &Definition<'_>, original: &Definition<'_>| {
        let source = original.document.id;
        original.node.tag == replacement.node.tag
            && source != document.id
            && redefined.iter().any(|document| document.id == source)
    };

    for mut replacement in Definition::all_in(redefine, document) {
        match symbols.get(replacement.symbol()) {
            Some(current) if can_replace(&replacement, &symbols[current]) => {
                replacement.original = Some(current);
                symbols.insert(replacement);
            }
            // Two documents, neither of which includes the other, replace the same original.
            Some(current) if symbols[current].original.is_some() => {
                symbols.report_duplicate(&replacement, current, reporter);
            }
            _ => {
                let message = format!(
                    "the redefined schema has no `xs:{}` called `{}`",
                    replacement.node.tag.name(),
                    replacement.name
                );
                reporter.error(replacement.node.site, code::UNRESOLVED, message);
            }
        }
    }
}

impl<'a> Resolver<'a> {
    /// Returns the original, if a reference is directly inside a replacement and has its name.
    pub(super) fn find_original(
        &self,
        space: Space,
        reference: Reference<'a>,
        context: &Context<'a>,
    ) -> Option<DefinitionId> {
        let owner = &self.symbols[context.owner?];
        if owner.symbol() == reference.symbol(space) {
            owner.original
        } else {
            None
        }
    }

    /// Checks that a type which replaces another has that as its base (`src-redefine` 5).
    pub(super) fn check_redefined_type(&mut self, id: DefinitionId, ty: TypeId) {
        let definition = self.symbols[id];
        let Some(original) = definition.original else {
            return;
        };
        let original = self.declared_type(original);
        if self.schema.tables[ty].base != original && !self.schema.is_unknown(ty) {
            let name = definition.name;
            let message = format!("a redefinition of `{name}` must have `{name}` as its base");
            self.error(definition.node.site, code::DERIVATION, message);
        }
    }

    /// Checks how a group or attribute group uses the one that it replaces (`src-redefine` 6, 7).
    ///
    /// If it does not hold the original, this returns the original, which it must then restrict.
    pub(super) fn check_redefined_group(
        &mut self,
        id: DefinitionId,
        context: &Context<'a>,
    ) -> Option<Component> {
        let definition = self.symbols[id];
        let original = definition.original?;
        match self.references_to_original(&definition, context)[..] {
            [] => return self.complete(original, definition.node.site),
            [only] if self.occurs(only) == Bounds::ONCE => {}
            [.., last] => {
                let message = format!(
                    "a redefinition of `{}` may hold the original only exactly once",
                    definition.name
                );
                self.error(last.site, code::DERIVATION, message);
            }
        }
        None
    }

    /// Returns the nodes in a replacement that refer to its original, in document order.
    fn references_to_original(
        &self,
        replacement: &Definition<'a>,
        context: &Context<'a>,
    ) -> Vec<&'a Node> {
        let mut found = Vec::new();
        let mut pending = vec![replacement.node];
        while let Some(node) = pending.pop() {
            // Inside an element declaration, the name means the replacement itself.
            if node.tag == Tag::Element {
                continue;
            }
            if node.tag == replacement.node.tag
                && let Some(reference) = context.reference(node, Attr::Ref)
                && reference.symbol(replacement.space) == replacement.symbol()
            {
                found.push(node);
            }
            pending.extend(node.children.iter().rev());
        }
        found
    }
}
