//! The state of resolving, and the operations that every kind of component needs.

use super::context::Context;
use super::symbols::{DefinitionId, Symbols};
use crate::diagnostics::{Reporter, SchemaFault, Site};
use crate::limits::{Limit, SchemaLimits};
use crate::load::{Loaded, Node};
use crate::model::{Attribute, Attributes, Body, Group, Origin, Schema, Type};
use lom_runtime::Code;
use lom_runtime::tables::{
    Builtin, DerivationSet, ElementDecl, ElementId, NameId, PatternId, SimpleType, TypeDef, TypeId,
    WhiteSpace,
};
use std::collections::{HashMap, HashSet, VecDeque};
use std::rc::Rc;

/// Builds a [`Schema`] from the definitions of a schema set.
pub(super) struct Resolver<'a> {
    pub loaded: &'a Loaded,
    pub symbols: Symbols<'a>,
    pub limits: SchemaLimits,
    pub reporter: &'a mut Reporter,
    pub schema: Schema,
    /// What each definition has resolved to so far, indexed by [`DefinitionId`].
    pub resolutions: Vec<Resolution>,
    /// The anonymous complex types that are still to be resolved. They wait because they may use
    /// the very group or type that they are in.
    pub anonymous_types: VecDeque<Deferred<'a, TypeId>>,
    /// Every element declaration, for the steps that need all types to be complete.
    pub declarations: Vec<Deferred<'a, ElementId>>,
    /// The namespaces that have been reported as missing.
    pub missing_namespaces: HashSet<&'a str>,
    /// The patterns in the tables, by their source text.
    pub patterns: HashMap<String, PatternId>,
    /// The number of definitions that are being resolved, each for the sake of the one before.
    pub depth: usize,
    /// The size of the expanded schema so far, as [`SchemaLimits::size`] measures it.
    size: usize,
    /// The one type that stands for every type that could not be found.
    unknown_type: Option<TypeId>,
}

/// The state of one top-level definition.
pub(super) struct Resolution {
    pub progress: Progress,
    /// The component. A type or an element has its id here from the start.
    pub component: Option<Component>,
}

/// How far a top-level definition has been resolved.
#[derive(Clone, Copy)]
pub(super) enum Progress {
    Waiting,
    Resolving,
    Done,
}

/// What a top-level definition resolves to.
#[derive(Clone)]
pub(super) enum Component {
    Type(TypeId),
    Element(ElementId),
    Attribute(Rc<Attribute>),
    Group(Rc<Group>),
    AttributeGroup(Attributes),
}

/// A component that has its id, with what is needed to finish it later.
pub(super) struct Deferred<'a, Id> {
    pub id: Id,
    pub node: &'a Node,
    pub context: Context<'a>,
}

impl<'a> Resolver<'a> {
    pub fn new(
        loaded: &'a Loaded,
        symbols: Symbols<'a>,
        limits: SchemaLimits,
        reporter: &'a mut Reporter,
    ) -> Self {
        // The first document decides which namespace is the top level of the generated code.
        let first = loaded.documents.first();
        Self {
            loaded,
            symbols,
            limits,
            reporter,
            schema: Schema::new(first.map_or("", |document| &document.namespace)),
            resolutions: Vec::new(),
            anonymous_types: VecDeque::new(),
            declarations: Vec::new(),
            missing_namespaces: HashSet::new(),
            patterns: HashMap::new(),
            depth: 0,
            size: 0,
            unknown_type: None,
        }
    }

    pub fn error(
        &mut self,
        site: Site,
        code: Code,
        message: impl Into<String>,
    ) -> &mut SchemaFault {
        self.reporter.error(site, code, message)
    }

    pub fn report_exceeded(&mut self, limit: Limit, site: Site) {
        self.limits.report_exceeded(limit, site, self.reporter);
    }

    /// Adds to the size of the expanded schema, and returns whether that is still within the limit.
    ///
    /// Only the addition that crosses the limit is reported.
    pub fn count_size(&mut self, size: usize, site: Site) -> bool {
        let was_within = self.size <= self.limits.size;
        self.size = self.size.saturating_add(size);
        let is_within = self.size <= self.limits.size;
        if was_within && !is_within {
            self.report_exceeded(Limit::Size, site);
        }
        is_within
    }

    /// Returns the context of a top-level definition.
    pub fn context(&self, id: DefinitionId) -> Context<'a> {
        let definition = &self.symbols[id];
        Context {
            document: definition.document,
            owner: Some(id),
            path: Rc::new([definition.name.into()]),
        }
    }

    /// Returns the name of a top-level definition, as a row of the tables.
    pub fn global_name(&mut self, id: DefinitionId) -> NameId {
        let symbol = self.symbols[id].symbol();
        self.schema.intern(symbol.namespace, symbol.local)
    }

    /// Returns the id of a global type, which need not be resolved yet.
    pub fn declared_type(&self, id: DefinitionId) -> TypeId {
        match self.resolutions[id.0].component {
            Some(Component::Type(ty)) => ty,
            _ => unreachable!("every global type has its id from the start"),
        }
    }

    /// Returns the id of a global element, which need not be resolved yet.
    pub fn declared_element(&self, id: DefinitionId) -> ElementId {
        match self.resolutions[id.0].component {
            Some(Component::Element(element)) => element,
            _ => unreachable!("every global element has its id from the start"),
        }
    }

    /// Adds a type, which is unknown until [`Self::define_type`] is called for it.
    pub fn add_type(&mut self, origin: Origin) -> TypeId {
        self.schema.types.push(Type {
            origin,
            finals: DerivationSet::NONE,
            body: Body::Unknown,
        });
        // The row accepts any text, so a default value of an unknown type causes no further fault.
        let any_text = SimpleType::atomic(Builtin::AnySimpleType, WhiteSpace::Preserve, &[]);
        let row = TypeDef::simple(Builtin::AnySimpleType.id(), any_text);
        self.schema.tables.add(row)
    }

    /// Gives an unknown type its definition. The type keeps its name.
    pub fn define_type(&mut self, ty: TypeId, mut row: TypeDef, finals: DerivationSet, body: Body) {
        row.name = self.schema.tables[ty].name;
        *self.type_row_mut(ty) = row;

        let definition = &mut self.schema.types[row_index(ty)];
        definition.finals = finals;
        definition.body = body;
    }

    /// Returns the stand-in for a type that could not be found, once that has been reported.
    pub fn unknown_type(&mut self, node: &Node, context: &Context<'a>) -> TypeId {
        if let Some(ty) = self.unknown_type {
            return ty;
        }
        let ty = self.add_type(context.origin(node));
        self.unknown_type = Some(ty);
        ty
    }

    pub fn type_row_mut(&mut self, ty: TypeId) -> &mut TypeDef {
        &mut self.schema.tables.types.to_mut()[row_index(ty)]
    }

    pub fn element_row_mut(&mut self, id: ElementId) -> &mut ElementDecl {
        &mut self.schema.tables.elements.to_mut()[id.index()]
    }
}

fn row_index(ty: TypeId) -> usize {
    ty.row().expect("a built-in type is never changed")
}
