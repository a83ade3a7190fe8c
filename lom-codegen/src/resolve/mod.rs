//! Stage 2: turns documents into components, following each reference on demand.
//!
//! Every type and element has its id before anything is resolved, so content models can be recursive.
//! Only base types, groups and substitution heads must be complete first; a cycle among those is an error.
//! After a fault, a harmless stand-in takes the component's place, so that one run finds every fault.

mod attribute;
mod complex;
mod element;
mod facet;
mod identity;
mod particle;
mod reference;
mod simple;
mod symbols;

use crate::diagnostics::code;
use crate::diagnostics::{Reporter, SchemaFault, Site};
use crate::limits::{Limit, SchemaLimits};
use crate::load::{Attr, Document, Loaded, Node, Tag};
use crate::model::{Attribute, Attributes, Body, Group, Origin, Schema, Type};
use lom_runtime::Code;
use lom_runtime::tables::{
    Builtin, DerivationSet, ElementId, NameId, SimpleType, TypeDef, TypeId, WhiteSpace,
};
use std::collections::{HashMap, HashSet, VecDeque};
use std::rc::Rc;
use symbols::{DefId, Space, Symbols};

/// Where a node stands.
#[derive(Clone)]
struct Context<'a> {
    document: &'a Document,
    /// The definition that it is directly part of, which a redefinition may refer to by its own name.
    owner: Option<DefId>,
    path: Rc<[Rc<str>]>,
}

impl Context<'_> {
    /// The context inside a local element or attribute.
    fn within(&self, name: &str) -> Self {
        Self {
            document: self.document,
            owner: None,
            path: self.path.iter().cloned().chain([name.into()]).collect(),
        }
    }

    fn origin(&self, node: &Node) -> Origin {
        Origin {
            site: node.site,
            namespace: self.document.namespace.as_str().into(),
            path: self.path.clone(),
            annotation: node.annotation.clone(),
        }
    }

    /// The value of `block` or `final`, or else the schema's default, as far as it applies.
    fn methods(
        &self,
        node: &Node,
        own: Attr,
        default: Attr,
        applicable: DerivationSet,
    ) -> DerivationSet {
        node.value(own)
            .or(self.document.root.value(default))
            .map(|value| value.methods().intersection(applicable))
            .unwrap_or_default()
    }

    /// The namespace of a local element or attribute.
    fn local_namespace(&self, node: &Node, default: Attr) -> &str {
        if node.text(Attr::Form).or(self.document.root.text(default)) == Some("qualified") {
            &self.document.namespace
        } else {
            ""
        }
    }
}

/// What a top-level definition resolves to.
#[derive(Clone)]
enum Component {
    Type(TypeId),
    Element(ElementId),
    Attribute(Rc<Attribute>),
    Group(Rc<Group>),
    Attributes(Attributes),
    /// A notation, or a definition that is faulty or not yet resolved.
    None,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Waiting,
    Resolving,
    Done,
}

struct Resolver<'a> {
    loaded: &'a Loaded,
    symbols: Symbols<'a>,
    limits: SchemaLimits,
    reporter: &'a mut Reporter,
    schema: Schema,
    /// By definition.
    components: Vec<(Progress, Component)>,
    /// Anonymous complex types, which wait because they may use the group or type that they are in.
    anonymous: VecDeque<(TypeId, &'a Node, Context<'a>)>,
    /// Every element's node, for what needs all types complete.
    declarations: Vec<(ElementId, &'a Node, Context<'a>)>,
    /// The namespaces already reported as missing.
    missing: HashSet<&'a str>,
    patterns: HashMap<String, lom_runtime::tables::PatternId>,
    /// Stands for every type that could not be resolved.
    unknown: Option<TypeId>,
    depth: usize,
    size: usize,
}

pub(crate) fn resolve(loaded: &Loaded, limits: SchemaLimits, reporter: &mut Reporter) -> Schema {
    let symbols = Symbols::collect(loaded, reporter);
    let schema = Schema::new(
        loaded
            .documents
            .first()
            .map_or("", |document| &document.namespace),
    );
    let mut resolver = Resolver {
        loaded,
        symbols,
        limits,
        reporter,
        schema,
        components: Vec::new(),
        anonymous: VecDeque::new(),
        declarations: Vec::new(),
        missing: HashSet::new(),
        patterns: HashMap::new(),
        unknown: None,
        depth: 0,
        size: 0,
    };
    let ids = (0..resolver.symbols.definitions.len()).map(DefId);
    resolver.components = ids
        .clone()
        .map(|id| (Progress::Waiting, resolver.declare(id)))
        .collect();
    for id in ids {
        resolver.complete(id, resolver.symbols[id].node.site);
        while let Some((ty, node, context)) = resolver.anonymous.pop_front() {
            resolver.complex_type(ty, node, &context);
        }
    }
    resolver.finish_elements();
    resolver.identity_constraints();
    resolver.schema
}

impl<'a> Resolver<'a> {
    fn error(&mut self, site: Site, code: Code, message: impl Into<String>) -> &mut SchemaFault {
        self.reporter.error(site, code, message)
    }

    fn context(&self, id: DefId) -> Context<'a> {
        Context {
            document: self.symbols[id].document,
            owner: Some(id),
            path: Rc::new([self.symbols[id].name.into()]),
        }
    }

    fn global_name(&mut self, id: DefId) -> NameId {
        self.schema
            .intern(&self.symbols[id].document.namespace, self.symbols[id].name)
    }

    /// Counts parts of the expanded schema, and says whether they are within the limit.
    fn spend(&mut self, size: usize, site: Site) -> bool {
        let before = self.size;
        self.size = self.size.saturating_add(size);
        if before <= self.limits.size && self.size > self.limits.size {
            self.limits
                .report_exceeded(Limit::Size, site, self.reporter);
        }
        self.size <= self.limits.size
    }

    /// A type that stays unknown until its definition is resolved.
    fn new_type(&mut self, origin: Origin) -> TypeId {
        self.schema.types.push(Type {
            origin,
            finals: DerivationSet::NONE,
            body: Body::Unknown,
        });
        let any_text = SimpleType::atomic(Builtin::AnySimpleType, WhiteSpace::Preserve, &[]);
        self.schema
            .tables
            .add(TypeDef::simple(Builtin::AnySimpleType.id(), any_text))
    }

    fn define_type(
        &mut self,
        ty: TypeId,
        mut definition: TypeDef,
        finals: DerivationSet,
        body: Body,
    ) {
        let Some(row) = ty.row() else { return };
        definition.name = self.schema.tables[ty].name;
        self.schema.tables.types.to_mut()[row] = definition;
        (self.schema.types[row].finals, self.schema.types[row].body) = (finals, body);
    }

    fn unknown_type(&mut self, node: &Node, context: &Context<'a>) -> TypeId {
        let ty = self
            .unknown
            .unwrap_or_else(|| self.new_type(context.origin(node)));
        *self.unknown.insert(ty)
    }

    /// Gives a type or element its id.
    fn declare(&mut self, id: DefId) -> Component {
        let (node, context) = (self.symbols[id].node, self.context(id));
        match self.symbols[id].space {
            Space::Type => {
                let ty = self.new_type(context.origin(node));
                if let Some(row) = ty.row().filter(|_| self.symbols.is_current(id)) {
                    self.schema.tables.types.to_mut()[row].name = Some(self.global_name(id));
                }
                Component::Type(ty)
            }
            Space::Element => {
                let name = self.global_name(id);
                Component::Element(self.new_element(name, node, &context))
            }
            Space::Notation => {
                if node
                    .value(Attr::Public)
                    .or(node.value(Attr::System))
                    .is_none()
                    && !node.is_damaged
                {
                    self.error(
                        node.site,
                        code::SYNTAX,
                        "`xs:notation` lacks `public` or `system`",
                    );
                }
                let name = self.global_name(id);
                self.schema.tables.notations.to_mut().push(name);
                Component::None
            }
            _ => Component::None,
        }
    }

    /// Resolves a definition that the node at `site` needs whole.
    fn complete(&mut self, id: DefId, site: Site) -> Component {
        let (definition, (progress, declared)) = (self.symbols[id], self.components[id.0].clone());
        match progress {
            Progress::Done => return declared,
            Progress::Resolving => {
                let message = format!(
                    "the {} `{}` is defined in terms of itself",
                    definition.space.noun(),
                    definition.name
                );
                self.error(site, code::CIRCULAR, message)
                    .related(definition.node.site, "the cycle starts here");
                return Component::None;
            }
            Progress::Waiting if self.depth >= self.limits.depth => {
                self.limits
                    .report_exceeded(Limit::Depth, site, self.reporter);
                return Component::None;
            }
            Progress::Waiting => self.components[id.0].0 = Progress::Resolving,
        }
        let (node, context) = (definition.node, self.context(id));
        self.depth += 1;
        let component = match (node.tag, declared) {
            (Tag::Group, _) => self
                .named_group(id, node, &context)
                .map_or(Component::None, Component::Group),
            (Tag::AttributeGroup, _) => {
                Component::Attributes(self.attribute_group(id, node, &context))
            }
            (Tag::Attribute, _) => Component::Attribute(self.global_attribute(id, node, &context)),
            (tag, declared) => {
                match declared {
                    Component::Type(ty) if definition.is_withdrawn => self.empty_type(ty),
                    Component::Type(ty) if tag == Tag::SimpleType => {
                        self.simple_type(ty, node, &context)
                    }
                    Component::Type(ty) => self.complex_type(ty, node, &context),
                    Component::Element(element) => self.element(element, node, &context),
                    _ => {}
                }
                self.check_redefined_type(id, &declared);
                declared
            }
        };
        self.depth -= 1;
        self.components[id.0] = (Progress::Done, component.clone());
        component
    }

    /// `src-redefine` 5.
    fn check_redefined_type(&mut self, id: DefId, component: &Component) {
        let definition = self.symbols[id];
        if let (Component::Type(new), Some((_, Component::Type(old)))) = (
            component,
            definition.redefines.map(|old| &self.components[old.0]),
        ) && self.schema.tables[*new].base != *old
            && !self.schema.is_unknown(*new)
        {
            let message = format!(
                "a redefinition of `{0}` must have `{0}` as its base",
                definition.name
            );
            self.error(definition.node.site, code::DERIVATION, message);
        }
    }
}
