//! The components of a schema set, and which of them each one needs.

use super::digest::Digester;
use crate::model::{Content, Group, Origin, Particle, Schema, Term};
use lom_runtime::tables::{ElementId, TypeId, Variety};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

/// A part of a schema that has a fingerprint.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Component {
    /// A type that is not built in, with or without a name.
    Type(TypeId),
    /// A global element.
    Element(ElementId),
    /// A named model group, by its index in `Schema::groups`.
    Group(usize),
}

/// The components of one schema set.
pub(crate) struct Components<'s> {
    schema: &'s Schema,
    /// For each complex type, the named types that have it as their base.
    subtypes: HashMap<TypeId, Vec<TypeId>>,
    /// The index of each named group, by its address.
    groups: HashMap<*const Group, usize>,
}

impl<'s> Components<'s> {
    pub fn new(schema: &'s Schema) -> Self {
        let mut subtypes: HashMap<TypeId, Vec<TypeId>> = HashMap::new();
        for ty in schema.type_ids() {
            let row = &schema.tables[ty];
            if row.name.is_some() && row.base.row().is_some() && schema.complex(row.base).is_some()
            {
                subtypes.entry(row.base).or_default().push(ty);
            }
        }
        let groups = schema.groups.iter().map(Rc::as_ptr).zip(0..).collect();
        Self {
            schema,
            subtypes,
            groups,
        }
    }

    /// Returns every component.
    pub fn all(&self) -> impl Iterator<Item = Component> {
        let schema = self.schema;
        schema
            .type_ids()
            .map(Component::Type)
            .chain(schema.global_element_ids().map(Component::Element))
            .chain((0..schema.groups.len()).map(Component::Group))
    }

    pub fn origin(&self, component: Component) -> &'s Origin {
        match component {
            Component::Type(ty) => {
                &self
                    .schema
                    .type_definition(ty)
                    .expect("it is not built in")
                    .origin
            }
            Component::Element(id) => &self.schema.element(id).origin,
            Component::Group(index) => &self.schema.groups[index].origin,
        }
    }

    /// Names a component for a message.
    pub fn describe(&self, component: Component) -> String {
        let name = self.origin(component).innermost_name();
        match component {
            Component::Type(ty) if self.schema.tables[ty].name.is_some() => {
                format!("the type `{name}`")
            }
            Component::Type(_) => format!("the type of `{name}`"),
            Component::Element(_) => format!("the element `{name}`"),
            Component::Group(_) => format!("the group `{name}`"),
        }
    }

    pub fn fingerprint(&self, component: Component) -> u64 {
        let is_component = |group: &Rc<Group>| self.groups.contains_key(&Rc::as_ptr(group));
        let mut digester = Digester::new(self.schema, &is_component);
        match component {
            Component::Type(ty) => digester.type_definition(ty),
            Component::Element(id) => digester.element(id),
            Component::Group(index) => digester.named_group(&self.schema.groups[index]),
        }
        digester.finish()
    }

    /// Returns these components, and all that their values can hold.
    ///
    /// A derived type or a substitute from another namespace than its base counts only if
    /// `is_included` holds for that namespace.
    pub fn closure(
        &self,
        starts: impl IntoIterator<Item = Component>,
        is_included: &dyn Fn(&str) -> bool,
    ) -> BTreeSet<Component> {
        let mut found = BTreeSet::new();
        let mut needs = Needs {
            components: self,
            is_included,
            pending: Vec::from_iter(starts),
            declared: BTreeSet::new(),
        };
        while let Some(component) = needs.pending.pop() {
            if found.insert(component) {
                needs.of(component);
            }
        }
        found
    }
}

/// Collects the components that others need.
struct Needs<'c> {
    components: &'c Components<'c>,
    is_included: &'c dyn Fn(&str) -> bool,
    pending: Vec<Component>,
    /// The types whose derived types have been added.
    declared: BTreeSet<TypeId>,
}

impl Needs<'_> {
    fn of(&mut self, component: Component) {
        let schema = self.components.schema;
        match component {
            Component::Type(ty) => self.of_type(ty),
            Component::Element(id) => self.add_declared_type(schema.tables[id].ty),
            Component::Group(index) => self.of_group(&schema.groups[index]),
        }
    }

    fn of_type(&mut self, ty: TypeId) {
        let schema = self.components.schema;
        self.add_type(schema.tables[ty].base);
        match schema.tables.variety(ty) {
            Some(Variety::List { item, .. }) => self.add_type(*item),
            Some(Variety::Union(members)) => {
                for &member in members.iter() {
                    self.add_type(member);
                }
            }
            Some(Variety::Atomic(_)) | None => {}
        }

        let Some(complex) = schema.complex(ty) else {
            return;
        };
        for attribute in &complex.attributes.uses {
            self.add_type(attribute.ty);
        }
        match &complex.content {
            Content::Simple(text) => self.add_type(*text),
            Content::Elements(particle) | Content::Mixed(particle) => self.of_particle(particle),
            Content::Empty => {}
        }
    }

    fn of_group(&mut self, group: &Group) {
        for member in &group.members {
            self.of_particle(member);
        }
    }

    fn of_particle(&mut self, particle: &Particle) {
        let schema = self.components.schema;
        match &particle.term {
            Term::Element(id) if schema.element(*id).is_global => {
                for substitute in schema.with_substitutes(*id).map(Component::Element) {
                    if self.counts(substitute, Component::Element(*id)) {
                        self.pending.push(substitute);
                    }
                }
            }
            Term::Element(id) => self.add_declared_type(schema.tables[*id].ty),
            Term::Group(group) => match self.components.groups.get(&Rc::as_ptr(group)) {
                Some(&index) => self.pending.push(Component::Group(index)),
                None => self.of_group(group),
            },
            Term::Any(_) => {}
        }
    }

    /// Adds the type of an element, and those that `xsi:type` can put in its place.
    fn add_declared_type(&mut self, declared: TypeId) {
        let mut types = vec![declared];
        while let Some(ty) = types.pop() {
            if self.declared.insert(ty) {
                self.add_type(ty);
                let subtypes = self.components.subtypes.get(&ty).into_iter().flatten();
                types.extend(subtypes.filter(|&&subtype| {
                    self.counts(Component::Type(subtype), Component::Type(ty))
                }));
            }
        }
    }

    /// Whether a component that can stand in for `base` is to be added.
    fn counts(&self, component: Component, base: Component) -> bool {
        let namespace = &self.components.origin(component).namespace;
        *namespace == self.components.origin(base).namespace || (self.is_included)(namespace)
    }

    fn add_type(&mut self, ty: TypeId) {
        let is_built_in = ty.row().is_none();
        if !is_built_in {
            self.pending.push(Component::Type(ty));
        }
    }
}
