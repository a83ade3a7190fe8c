//! Identity constraints: `xs:unique`, `xs:key` and `xs:keyref` (XSD Part 1 §3.11).

use super::context::{Context, Reference};
use super::resolver::{Deferred, Resolver};
use super::xpath;
use crate::diagnostics::code;
use crate::load::{Attr, Node, Tag};
use lom_runtime::phrase::quote;
use lom_runtime::tables::{Constraint, ConstraintId, ConstraintKind, ElementId, Span, XPath};
use std::collections::HashMap;

/// A constraint that has its row, and the element that defines it.
struct Defined<'a> {
    id: ConstraintId,
    node: &'a Node,
}

/// The identity constraints that have been read so far.
#[derive(Default)]
struct Constraints<'a> {
    /// The constraints by namespace and local name. Their names are global, although they are
    /// written inside element declarations.
    by_name: HashMap<(&'a str, &'a str), Defined<'a>>,
    /// The keyrefs, which wait because they may come before their keys.
    keyrefs: Vec<Deferred<'a, ConstraintId>>,
    /// The rows of each selector with its fields. Many constraints have the same, and share them.
    paths: HashMap<Vec<XPath>, Span>,
}

impl<'a> Resolver<'a> {
    /// Adds the identity constraints of all element declarations to the tables.
    pub(super) fn identity_constraints(&mut self, declarations: &[Deferred<'a, ElementId>]) {
        let mut constraints = Constraints::default();
        for declaration in declarations {
            let mut rows = Vec::new();
            for node in &declaration.node.children {
                if !matches!(node.tag, Tag::Unique | Tag::Key | Tag::KeyRef) {
                    continue;
                }
                // The constraints of one element are appended together, as one run of rows.
                let index = self.schema.tables.constraints.len() + rows.len();
                let id = ConstraintId::from_index(index);
                let context = &declaration.context;
                if let Some(row) = self.identity_constraint(id, node, context, &mut constraints) {
                    rows.push(row);
                }
            }
            let rows = Span::append(&mut self.schema.tables.constraints, rows);
            self.element_row_mut(declaration.id).constraints = rows;
        }

        for keyref in &constraints.keyrefs {
            if let Some(reference) = keyref.context.reference(keyref.node, Attr::Refer)
                && self.check_imported(reference, &keyref.context)
            {
                self.link_keyref(keyref, reference, &constraints);
            }
        }
    }

    /// Builds the row of one constraint, which is to have this id.
    fn identity_constraint(
        &mut self,
        id: ConstraintId,
        node: &'a Node,
        context: &Context<'a>,
        constraints: &mut Constraints<'a>,
    ) -> Option<Constraint> {
        // The children are the selector, and then the fields.
        let children = node.children.iter();
        let paths: Vec<XPath> = children.filter_map(|child| self.xpath(child)).collect();
        let local = node.text(Attr::Name)?;
        let namespace = context.document.namespace.as_str();

        // `sch-props-correct` 2.
        let defined = Defined { id, node };
        if let Some(other) = constraints.by_name.insert((namespace, local), defined) {
            let message = format!("the identity constraint `{local}` is defined twice");
            self.error(node.site, code::DUPLICATE, message)
                .related(other.node.site, "the other definition is here");
        }
        if node.tag == Tag::KeyRef {
            let context = context.clone();
            constraints.keyrefs.push(Deferred { id, node, context });
        }

        let paths = *constraints
            .paths
            .entry(paths)
            .or_insert_with_key(|paths| Span::append(&mut self.schema.tables.paths, paths.clone()));
        let kind = match node.tag {
            Tag::Key => ConstraintKind::Key,
            // A keyref gets its real kind, which names the key, in `link_keyref`.
            _ => ConstraintKind::Unique,
        };
        let name = self.schema.intern(namespace, local);
        Some(Constraint::new(name, kind, paths))
    }

    /// Reads the path of an `xs:selector` or `xs:field`.
    fn xpath(&mut self, node: &Node) -> Option<XPath> {
        let value = node.value(Attr::XPath)?;
        match xpath::parse(&value.text, node, &mut self.schema) {
            Ok(xpath) => Some(xpath),
            Err(reason) => {
                let text = quote(&value.text);
                let message = format!("{text} is not a valid {}: {reason}", node.tag.name());
                self.error(value.site, code::DECLARATION, message);
                None
            }
        }
    }

    /// Connects a keyref to the constraint that it refers to (`c-props-correct`).
    fn link_keyref(
        &mut self,
        keyref: &Deferred<'a, ConstraintId>,
        reference: Reference<'a>,
        constraints: &Constraints<'a>,
    ) {
        let local = reference.local;
        let found = constraints.by_name.get(&(reference.namespace, local));
        let Some(key) = found.filter(|key| key.node.tag != Tag::KeyRef) else {
            let message = format!("there is no `xs:key` or `xs:unique` called `{local}`");
            self.error(reference.site, code::UNRESOLVED, message);
            return;
        };
        // Each has one selector, so its other children are its fields.
        if key.node.children.len() != keyref.node.children.len() {
            let message = format!("this keyref and `{local}` have different numbers of fields");
            self.error(keyref.node.site, code::DECLARATION, message)
                .related(key.node.site, "it is defined here");
            return;
        }

        let rows = self.schema.tables.constraints.to_mut();
        rows[keyref.id.index()].kind = ConstraintKind::KeyRef(key.id);
        // Validation passes a node table up to the ancestors only if a keyref needs it.
        rows[key.id.index()].referenced = true;
    }
}
