//! Attribute declarations, their uses, and attribute groups (XSD Part 1 §3.2, §3.5 and §3.6).

use super::context::{Context, Reference};
use super::reference::Need;
use super::resolver::{Component, Resolver};
use super::symbols::{DefinitionId, Space};
use super::wildcard::wildcard;
use crate::diagnostics::{Site, code};
use crate::load::{Attr, Node, Tag};
use crate::model::{Attribute, Attributes, Redefinition, Wildcard};
use lom_runtime::phrase::quote;
use lom_runtime::tables::{Builtin, NameId, TypeId, ValueConstraint};
use lom_runtime::xml::XSI;
use std::collections::HashMap;
use std::rc::Rc;

/// What the children of one node say about attributes.
pub(super) struct WrittenAttributes {
    pub allowed: Attributes,
    /// The names with `use="prohibited"`. They matter only in a restriction of a complex type.
    pub prohibited: Vec<NameId>,
}

/// The value of the attribute `use`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Optional,
    Required,
    Prohibited,
}

impl Use {
    fn of(node: &Node) -> Self {
        match node.text(Attr::Use) {
            Some("required") => Self::Required,
            Some("prohibited") => Self::Prohibited,
            _ => Self::Optional,
        }
    }
}

impl<'a> Resolver<'a> {
    /// Builds a top-level `xs:attribute`.
    pub(super) fn global_attribute(
        &mut self,
        id: DefinitionId,
        node: &'a Node,
        context: &Context<'a>,
    ) -> Rc<Attribute> {
        let name = self.global_name(id);
        let attribute = Rc::new(self.attribute_declaration(name, node, context));
        self.schema.attributes.push(Rc::clone(&attribute));
        attribute
    }

    /// Builds a top-level `xs:attributeGroup`.
    pub(super) fn attribute_group(
        &mut self,
        id: DefinitionId,
        node: &'a Node,
        context: &Context<'a>,
    ) -> Attributes {
        let attributes = self.attributes(node, context).allowed;
        if let Some(Component::AttributeGroup(original)) = self.check_redefined_group(id, context) {
            self.schema.redefined_attributes.push(Redefinition {
                site: node.site,
                replacement: attributes.clone(),
                original,
            });
        }
        attributes
    }

    /// Reads the attributes, attribute groups and attribute wildcard among the children of a node.
    pub(super) fn attributes(
        &mut self,
        node: &'a Node,
        context: &Context<'a>,
    ) -> WrittenAttributes {
        let any_attribute = node.child(&[Tag::AnyAttribute]);
        let mut allowed = Attributes {
            uses: Vec::new(),
            wildcard: any_attribute.map(|any| wildcard(any, context)),
        };
        let mut prohibited = Vec::new();

        for child in &node.children {
            if child.tag == Tag::Attribute
                && let Some(attribute) = self.attribute_use(child, context)
            {
                match Use::of(child) {
                    Use::Prohibited => prohibited.push(attribute.name),
                    Use::Optional | Use::Required => allowed.uses.push(Rc::new(attribute)),
                }
            } else if child.tag == Tag::AttributeGroup
                && let Some(reference) = context.reference(child, Attr::Ref)
                && let Some(Component::AttributeGroup(group)) =
                    self.find_complete(Space::AttributeGroup, reference, context)
            {
                allowed.uses.extend(group.uses);
                // The "complete wildcard" of §3.4.2 allows only what every group's wildcard does.
                allowed.wildcard = self.combine_wildcards(
                    allowed.wildcard,
                    group.wildcard,
                    Wildcard::intersection,
                    child.site,
                );
            }
        }

        self.deduplicate_uses(&mut allowed.uses, node.site);
        WrittenAttributes {
            allowed,
            prohibited,
        }
    }

    /// Leaves one use of each name, and checks that no two uses clash (`ct-props-correct` 4 and 5,
    /// and `ag-props-correct` 2 and 3).
    pub(super) fn deduplicate_uses(&mut self, uses: &mut Vec<Rc<Attribute>>, site: Site) {
        if !self.count_size(uses.len(), site) {
            // Past the limit the uses are dropped, so that further groups cannot multiply them.
            uses.clear();
        }

        let mut sites = HashMap::new();
        let mut id_site = None;
        for attribute in std::mem::take(uses) {
            let name = self.schema.local_name(attribute.name);
            if let Some(other) = sites.insert(attribute.name, attribute.site) {
                // One use may arrive through two attribute groups, and that is no clash.
                if other != attribute.site {
                    let message = format!("the attribute `{name}` is declared twice");
                    self.error(attribute.site, code::DUPLICATE, message)
                        .related(other, "the other declaration is here");
                }
                continue;
            }
            if self.is_id(attribute.ty)
                && let Some(first) = id_site.replace(attribute.site)
            {
                let message = format!("`{name}` would be a second ID attribute");
                self.error(attribute.site, code::DECLARATION, message)
                    .related(first, "the first is here");
            }
            uses.push(attribute);
        }
    }

    /// Builds an `xs:attribute` inside a type or a group: a local declaration, or a reference.
    fn attribute_use(&mut self, node: &'a Node, context: &Context<'a>) -> Option<Attribute> {
        self.check_ref_or_name(node, &[Attr::Use, Attr::Default, Attr::Fixed]);
        // `src-attribute` 2.
        if let Some(default) = node.value(Attr::Default)
            && Use::of(node) != Use::Optional
        {
            let message = "only an optional attribute can have a default";
            self.error(default.site, code::SYNTAX, message);
        }

        let mut attribute = if let Some(reference) = context.reference(node, Attr::Ref) {
            self.attribute_reference(reference, node, context)?
        } else {
            let local = node.text(Attr::Name)?;
            let namespace = context.local_namespace(node, Attr::AttributeFormDefault);
            let name = self.schema.intern(namespace, local);
            self.attribute_declaration(name, node, &context.within(local))
        };
        attribute.required = Use::of(node) == Use::Required;
        Some(attribute)
    }

    /// Builds a use of a global attribute. It may give the attribute a default or fixed value.
    fn attribute_reference(
        &mut self,
        reference: Reference<'a>,
        node: &'a Node,
        context: &Context<'a>,
    ) -> Option<Attribute> {
        let Some(Component::Attribute(global)) =
            self.find_complete(Space::Attribute, reference, context)
        else {
            return None;
        };
        let value = self.attribute_value(global.ty, node);

        // `au-props-correct` 2: a use cannot change a value that the declaration fixes.
        if let (Some(ValueConstraint::Fixed(fixed)), Some(value)) = (global.value, value) {
            let tables = &self.schema.tables;
            let is_same = match value {
                // Keys compare values, so `1` and `+01` are the same integer.
                ValueConstraint::Fixed(literal) => tables[literal].key == tables[fixed].key,
                ValueConstraint::Default(_) => false,
            };
            if !is_same {
                let fixed = quote(&tables[fixed].text);
                let message = format!("`{}` is fixed at {fixed}", reference.local);
                self.error(node.site, code::DECLARATION, message)
                    .related(global.site, "it is declared here");
            }
        }

        Some(Attribute {
            value: value.or(global.value),
            site: node.site,
            annotation: node.annotation.or(&global.annotation),
            ..*global
        })
    }

    /// Builds a global or local declaration.
    fn attribute_declaration(
        &mut self,
        name: NameId,
        node: &'a Node,
        context: &Context<'a>,
    ) -> Attribute {
        // `no-xmlns` and `no-xsi`.
        let declared = &self.schema.tables[name];
        let is_in_xsi = declared.namespace == XSI && !context.document.is_built_in();
        if declared.local == "xmlns" || is_in_xsi {
            let message = "no schema may declare `xmlns`, or an attribute in the `xsi` namespace";
            self.error(node.site, code::DECLARATION, message);
        }

        let ty = self.attribute_type(node, context);
        self.check_notation_is_enumerated(ty, node.site);
        Attribute {
            name,
            ty,
            value: self.attribute_value(ty, node),
            required: false,
            site: node.site,
            annotation: node.annotation.clone(),
        }
    }

    /// Returns the type of a declaration, which must be simple.
    fn attribute_type(&mut self, node: &'a Node, context: &Context<'a>) -> TypeId {
        // A complex type is refused without resolving it. It may be the very type that holds this
        // attribute, and the error would then speak of a cycle.
        if !self.names_complex_type(node, context) {
            let ty = self
                .named_or_anonymous_type(node, Attr::Type, Need::Definition, context)
                .unwrap_or(Builtin::AnySimpleType.id());
            if ty != Builtin::AnyType.id() {
                return ty;
            }
        }

        // The grammar allows no anonymous complex type here, so the type was given by name.
        let value = node.value(Attr::Type).expect("only `type` can name one");
        let message = "the type of an attribute must be simple";
        self.error(value.site, code::DECLARATION, message);
        self.unknown_type(node, context)
    }

    /// Whether the `type` of a node names an `xs:complexType` of the schema.
    fn names_complex_type(&self, node: &'a Node, context: &Context<'a>) -> bool {
        context
            .reference(node, Attr::Type)
            .and_then(|reference| self.symbols.get(reference.symbol(Space::Type)))
            .is_some_and(|id| self.symbols[id].node.tag == Tag::ComplexType)
    }

    /// Returns the default or fixed value that a node gives an attribute of type `ty`.
    fn attribute_value(&mut self, ty: TypeId, node: &Node) -> Option<ValueConstraint> {
        let value = self.default_or_fixed(node)?;
        self.value_constraint(ty, value, node)
    }
}
