//! Resolves the top-level definitions, each once, and each before those that need it.

use super::collect::collect;
use super::resolver::{Component, Deferred, Progress, Resolution, Resolver};
use super::symbols::{DefinitionId, Space};
use crate::diagnostics::{Reporter, Site, code};
use crate::limits::{Limit, SchemaLimits};
use crate::load::{Attr, Loaded, Tag};
use crate::model::Schema;

/// Builds the components of a schema set. If it reports errors, the result holds stand-ins.
pub(crate) fn resolve(loaded: &Loaded, limits: SchemaLimits, reporter: &mut Reporter) -> Schema {
    let symbols = collect(loaded, reporter);
    let mut resolver = Resolver::new(loaded, symbols, limits, reporter);

    for id in resolver.symbols.ids() {
        let component = resolver.declare(id);
        resolver.resolutions.push(Resolution {
            progress: Progress::Waiting,
            component,
        });
    }

    for id in resolver.symbols.ids() {
        resolver.complete(id, resolver.symbols[id].node.site);
        // No definition is in progress here, so an anonymous type can use any of them.
        while let Some(Deferred { id, node, context }) = resolver.anonymous_types.pop_front() {
            resolver.complex_type(id, node, &context);
        }
    }

    // What remains of the element declarations needs every type to be complete.
    let declarations = std::mem::take(&mut resolver.declarations);
    for declaration in &declarations {
        resolver.finish_element(declaration.id, declaration.node);
    }
    resolver.identity_constraints(&declarations);

    for document in &loaded.documents {
        resolver.schema.prefixes.extend(document.prefixes());
    }
    resolver.schema
}

impl Resolver<'_> {
    /// Gives a type or an element its id, so that it can be referred to before it is resolved.
    fn declare(&mut self, id: DefinitionId) -> Option<Component> {
        let definition = self.symbols[id];
        let context = self.context(id);
        match definition.space {
            Space::Type => {
                let ty = self.add_type(context.origin(definition.node));
                // A type that has been redefined is anonymous: its name belongs to the replacement.
                if self.symbols.is_current(id) {
                    self.type_row_mut(ty).name = Some(self.global_name(id));
                }
                Some(Component::Type(ty))
            }
            Space::Element => {
                let name = self.global_name(id);
                let element = self.add_element(name, definition.node, &context);
                Some(Component::Element(element))
            }
            Space::Notation => {
                self.notation(id);
                None
            }
            // Whatever refers to one of these needs all of it, so an early id would be of no use.
            Space::Attribute | Space::Group | Space::AttributeGroup => None,
        }
    }

    /// Adds a notation to the tables. Validation needs only its name.
    fn notation(&mut self, id: DefinitionId) {
        let node = self.symbols[id].node;
        if !node.has(Attr::Public) && !node.has(Attr::System) && !node.is_damaged {
            let message = "`xs:notation` lacks `public` or `system`";
            self.error(node.site, code::SYNTAX, message);
        }
        let name = self.global_name(id);
        self.schema.tables.notations.to_mut().push(name);
    }

    /// Returns the component of a definition, resolving it first if that has not happened yet.
    ///
    /// `site` is the reference that needs it.
    pub(super) fn complete(&mut self, id: DefinitionId, site: Site) -> Option<Component> {
        match self.resolutions[id.0].progress {
            Progress::Done => return self.resolutions[id.0].component.clone(),
            Progress::Resolving => {
                self.report_cycle(id, site);
                return None;
            }
            // Each definition in a chain takes stack. This one stays waiting, and is resolved in
            // its own turn.
            Progress::Waiting if self.depth >= self.limits.depth => {
                self.report_exceeded(Limit::Depth, site);
                return None;
            }
            Progress::Waiting => {}
        }

        self.resolutions[id.0].progress = Progress::Resolving;
        self.depth += 1;
        let component = self.build(id);
        self.depth -= 1;
        self.resolutions[id.0] = Resolution {
            progress: Progress::Done,
            component: component.clone(),
        };
        component
    }

    fn build(&mut self, id: DefinitionId) -> Option<Component> {
        let definition = self.symbols[id];
        let node = definition.node;
        let context = self.context(id);
        match definition.space {
            Space::Type => {
                let ty = self.declared_type(id);
                if definition.is_superseded {
                    self.type_without_values(ty);
                } else if node.tag == Tag::SimpleType {
                    self.simple_type(ty, node, &context);
                } else {
                    self.complex_type(ty, node, &context);
                }
                self.check_redefined_type(id, ty);
                Some(Component::Type(ty))
            }
            Space::Element => {
                let element = self.declared_element(id);
                self.resolve_element(element, node, &context);
                Some(Component::Element(element))
            }
            Space::Attribute => {
                let attribute = self.global_attribute(id, node, &context);
                Some(Component::Attribute(attribute))
            }
            Space::Group => self.named_group(id, node, &context).map(Component::Group),
            Space::AttributeGroup => {
                let attributes = self.attribute_group(id, node, &context);
                Some(Component::AttributeGroup(attributes))
            }
            Space::Notation => None,
        }
    }

    /// Reports a definition that needs itself.
    ///
    /// XSD forbids that for each kind separately: `st-props-correct` 2, `ct-props-correct` 3,
    /// `mg-props-correct` 2, `src-attribute_group` 3 and `e-props-correct` 6.
    fn report_cycle(&mut self, id: DefinitionId, site: Site) {
        let definition = self.symbols[id];
        let message = format!(
            "the {} `{}` is defined in terms of itself",
            definition.space.noun(),
            definition.name
        );
        self.error(site, code::CIRCULAR, message)
            .related(definition.node.site, "the cycle starts here");
    }
}
