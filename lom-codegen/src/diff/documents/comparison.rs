//! The state of one comparison, and what is known of the two schemas as a whole.

use super::findings::{Finding, Findings};
use super::graph::{Graph, NodeId};
use super::subject::Subject;
use crate::diagnostics::code;
use crate::diff::values::{Datatype, Loss};
use crate::marker::markers_of;
use crate::model::Schema;
use crate::shape::NamespacePattern;
use lom_runtime::tables::{Builtin, LiteralId, Name, TypeId};
use lom_runtime::xml::XML;
use std::collections::{HashMap, HashSet};

/// What the comparison must be told.
#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    /// The namespaces that are made to be profiled. Their wildcards are where a profile's own
    /// elements go, and their derived types are not meant for `xsi:type`.
    pub profiled_namespaces: Vec<NamespacePattern>,
}

/// An old type, the only value that its declaration allows, and a new type.
pub(super) type ValueQuestion = (TypeId, Option<LiteralId>, TypeId);

/// Two schemas, and all that has been found out about them.
pub(super) struct Comparison<'s> {
    pub old: &'s Schema,
    pub new: &'s Schema,
    options: &'s Options,
    pub graph: Graph<'s>,
    pub findings: Findings,
    /// The answers about simple types, since many declarations share one.
    pub losses: HashMap<ValueQuestion, Option<Loss>>,
    /// The named types of the old schema, under each type that they are or derive from.
    pub descendants: HashMap<TypeId, Vec<TypeId>>,
    /// The attributes of the old schema's once-only idiom.
    pub markers: HashSet<&'s Name>,
    /// The namespaces in which the old schema defines something.
    own_namespaces: HashSet<&'s str>,
    /// Whether a value that ceases to be an ID can leave a reference without its target.
    pub ids_matter: bool,
}

impl<'s> Comparison<'s> {
    pub fn new(old: &'s Schema, new: &'s Schema, options: &'s Options) -> Self {
        let markers = old.element_ids().flat_map(|id| markers_of(&old.tables, id));
        Self {
            old,
            new,
            options,
            graph: Graph::default(),
            findings: Findings::default(),
            losses: HashMap::new(),
            descendants: descendants(old),
            markers: markers.map(|name| &old.tables[name]).collect(),
            own_namespaces: own_namespaces(old),
            ids_matter: uses(old, Builtin::Id) && uses(new, Builtin::Idref),
        }
    }

    /// Adds a finding about the node that is being compared.
    pub fn report(&mut self, node: NodeId, finding: Finding) {
        self.findings.add(finding, self.graph.reach(node));
    }

    /// Whether an old type is in a namespace that is made to be profiled.
    pub fn is_profiled(&self, ty: TypeId) -> bool {
        let patterns = &self.options.profiled_namespaces;
        self.old.type_definition(ty).is_some_and(|definition| {
            patterns
                .iter()
                .any(|pattern| pattern.matches(&definition.origin.namespace))
        })
    }

    /// Returns the finding for an element or attribute that a wildcard used to let pass.
    pub fn newly_checked(
        &self,
        subject: &Subject,
        name: &Name,
        is_extension_point: bool,
    ) -> Finding {
        let predicate = "is now checked, where a wildcard let it pass";
        let mut finding = Finding::new(code::NEWLY_CHECKED, subject, predicate);
        // A reference to one of XML's own attributes brings in the declarations of all four.
        if name.namespace == XML {
            finding = finding.once();
        }
        // Only the profile gives meaning to the names of its own namespace, so none of its records
        // has a reason to use one before it is declared.
        if is_extension_point && self.own_namespaces.contains(&*name.namespace) {
            return finding.only_for("already use the name, and not as it is now declared");
        }
        finding.with_help("a document that already uses the name may not suit the declaration")
    }

    /// Returns the first type that is not built in among an old type's ancestors.
    pub fn family(&self, mut ty: TypeId) -> TypeId {
        while self.old.tables[ty].base.builtin().is_none() {
            ty = self.old.tables[ty].base;
        }
        ty
    }
}

fn descendants(schema: &Schema) -> HashMap<TypeId, Vec<TypeId>> {
    let mut descendants: HashMap<TypeId, Vec<TypeId>> = HashMap::new();
    let builtins = Builtin::ALL.iter().map(|builtin| builtin.id());
    for ty in builtins.chain(schema.tables.global_types.iter().copied()) {
        let mut ancestor = ty;
        loop {
            descendants.entry(ancestor).or_default().push(ty);
            if ancestor == Builtin::AnyType.id() {
                break;
            }
            ancestor = schema.tables[ancestor].base;
        }
    }
    descendants
}

fn own_namespaces(schema: &Schema) -> HashSet<&str> {
    let elements = schema
        .elements
        .iter()
        .map(|element| &*element.origin.namespace);
    let types = schema.types.iter().map(|ty| &*ty.origin.namespace);
    let attributes = schema.attributes.iter();
    let attributes = attributes.map(|attribute| &*schema.tables[attribute.name].namespace);
    // The attributes of XML itself have their meaning whether or not a schema declares them.
    elements
        .chain(types)
        .chain(attributes)
        .chain([XML])
        .collect()
}

/// Whether a type or a declaration of the schema can have a value of a built-in type.
fn uses(schema: &Schema, builtin: Builtin) -> bool {
    let tables = &schema.tables;
    let of_elements = tables.elements.iter().map(|element| element.ty);
    let of_attributes = tables.attributes.iter().map(|attribute| attribute.ty);
    let types = schema.type_ids().chain(of_elements).chain(of_attributes);
    let mut simple_types = types.filter_map(|ty| tables.text_type(ty));
    simple_types.any(|ty| Datatype::new(tables, ty).may_hold(builtin))
}
