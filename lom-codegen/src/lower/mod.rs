//! Stage 4: completes the tables that the engine walks.
//!
//! Resolving has already written the names, simple types and element declarations. This stage adds
//! the complex types with their automata, and the sorted lists of global components.

mod once_only;
mod prefixes;

use crate::model::{self, Attribute, Complex, Compositor, Group, Schema};
use lom_runtime::datatype::{self, visit_atoms};
use lom_runtime::tables::{
    AttributeUse, Builtin, ComplexType, Content, Model, Particle, ParticleKind, Span, Tables, Term,
    TypeKind, Wildcard, WildcardId,
};
use std::collections::HashMap;
use std::rc::Rc;

/// Completes `schema.tables`. The schema must be free of errors.
pub(crate) fn lower(schema: &mut Schema) {
    let mut lowerer = Lowerer {
        schema,
        models: HashMap::new(),
        wildcards: HashMap::new(),
        attribute_lists: HashMap::new(),
    };
    for (row, ty) in lowerer.schema.type_ids().enumerate() {
        if let Some(complex) = lowerer.schema.complex(ty).cloned() {
            let lowered = lowerer.complex_type(&complex);
            lowerer.schema.tables.types.to_mut()[row].kind = TypeKind::Complex(lowered);
        }
    }

    list_globals(schema);
    schema.tables.prefixes = prefixes::choose(schema).into();
    // This comes last, because it looks at every attribute use, the global ones included.
    once_only::lower(&mut schema.tables);
}

/// Lists the global components sorted by name, since the runtime finds them by binary search.
fn list_globals(schema: &mut Schema) {
    let mut elements: Vec<_> = schema.global_element_ids().collect();
    let mut types: Vec<_> = schema.type_ids().collect();
    types.retain(|&ty| schema.tables[ty].name.is_some());

    let tables = &mut schema.tables;
    let mut attributes = Vec::new();
    for attribute in &schema.attributes {
        attributes.push(tables.add(attribute_use(attribute)));
    }
    let mut notations = tables.notations.to_vec();

    elements.sort_by_key(|&id| tables[tables[id].name].key());
    attributes.sort_by_key(|&id| tables[tables[id].name].key());
    types.sort_by_key(|&ty| tables[ty].name.map(|name| tables[name].key()));
    notations.sort_by_key(|&name| tables[name].key());

    tables.global_elements = elements.into();
    tables.global_attributes = attributes.into();
    tables.global_types = types.into();
    tables.notations = notations.into();
}

fn attribute_use(attribute: &Attribute) -> AttributeUse {
    let mut row = AttributeUse::new(attribute.name, attribute.ty);
    row.value = attribute.value;
    row.required = attribute.required;
    row
}

/// Whether the engine has work to do for an attribute that an element lacks.
fn matters_if_absent(tables: &Tables, attribute: &AttributeUse) -> bool {
    attribute.required || defaults_to_reference(tables, attribute)
}

/// Whether an attribute's default is an `IDREF` or `ENTITY`, whose target the document must have.
fn defaults_to_reference(tables: &Tables, attribute: &AttributeUse) -> bool {
    let Some(value) = attribute.value else {
        return false;
    };
    // In a union, only the value itself tells which member it belongs to.
    let literal = &tables[value.literal()];
    // The value was valid as written. Its normalized text may match an earlier member, though,
    // whose value a facet of the union then refuses.
    let Ok(valid) = datatype::check(tables, attribute.ty, &literal.text, literal) else {
        return false;
    };

    let mut is_reference = false;
    visit_atoms(tables, &valid, literal, &mut |builtin, _| {
        is_reference |= matches!(builtin, Builtin::Idref | Builtin::Entity);
    });
    is_reference
}

/// Lowers complex types. Derived types repeat most of their base, so equal rows are shared.
struct Lowerer<'s> {
    schema: &'s mut Schema,
    /// By the address of the particle, which a type shares with the base that it inherits it from.
    models: HashMap<*const model::Particle, Model>,
    wildcards: HashMap<model::Wildcard, WildcardId>,
    attribute_lists: HashMap<Vec<AttributeUse>, Span>,
}

impl Lowerer<'_> {
    fn complex_type(&mut self, complex: &Complex) -> ComplexType {
        let content = match &complex.content {
            model::Content::Empty => Content::Empty,
            model::Content::Simple(text) => Content::Simple(*text),
            model::Content::Elements(particle) => Content::Elements(self.model(particle)),
            model::Content::Mixed(particle) => Content::Mixed(self.model(particle)),
        };
        let mut lowered = ComplexType::new(content);
        lowered.is_abstract = complex.is_abstract;
        lowered.block = complex.block;

        let uses: Vec<AttributeUse> = complex
            .attributes
            .uses
            .iter()
            .map(|attribute| attribute_use(attribute))
            .collect();
        lowered.checks_absent = uses
            .iter()
            .any(|attribute| matters_if_absent(&self.schema.tables, attribute));
        lowered.attributes = self.attribute_list(uses);
        if let Some(wildcard) = &complex.attributes.wildcard {
            lowered.wildcard = Some(self.wildcard(wildcard));
        }
        lowered
    }

    fn attribute_list(&mut self, uses: Vec<AttributeUse>) -> Span {
        if let Some(&known) = self.attribute_lists.get(&uses) {
            return known;
        }
        let span = Span::append(&mut self.schema.tables.attributes, uses.iter().copied());
        self.attribute_lists.insert(uses, span);
        span
    }

    fn wildcard(&mut self, wildcard: &model::Wildcard) -> WildcardId {
        if let Some(&known) = self.wildcards.get(wildcard) {
            return known;
        }
        // The tables store a namespace as a name with an empty local part.
        let namespaces = wildcard
            .namespaces
            .iter()
            .map(|namespace| self.schema.intern(namespace, ""))
            .collect();
        let id = self.schema.tables.add(Wildcard {
            negated: wildcard.negated,
            namespaces,
            process: wildcard.process,
        });
        self.wildcards.insert(wildcard.clone(), id);
        id
    }

    /// Returns the automaton of a content model.
    fn model(&mut self, particle: &Rc<model::Particle>) -> Model {
        let address = Rc::as_ptr(particle);
        if let Some(&known) = self.models.get(&address) {
            return known;
        }
        let mut next_leaf = 0;
        let model = self
            .particle(particle, &mut next_leaf)
            .compile(&mut self.schema.tables);
        self.models.insert(address, model);
        model
    }

    /// Expands a particle, and numbers its leaves in the order of the schema. Generated readers
    /// rely on these numbers, so `shape` counts in the same way.
    fn particle(&mut self, particle: &model::Particle, next_leaf: &mut u32) -> Particle {
        let kind = match &particle.term {
            model::Term::Group(group) => self.group(group, next_leaf),
            model::Term::Element(head) => {
                // The members of a substitution group are alternatives within one leaf.
                let schema = &*self.schema;
                let elements = schema.with_substitutes(*head);
                let terms = elements.map(|id| Term::Element(schema.tables[id].name, id));
                leaf(terms.collect(), next_leaf)
            }
            model::Term::Any(wildcard) => {
                leaf(vec![Term::Wildcard(self.wildcard(wildcard))], next_leaf)
            }
        };
        Particle {
            occurs: particle.occurs,
            kind,
        }
    }

    fn group(&mut self, group: &Group, next_leaf: &mut u32) -> ParticleKind {
        let mut members = Vec::new();
        for member in &group.members {
            // Some schemas end a sequence with an empty choice, as a hook for extensions. Strictly
            // that matches nothing. Xerces, which they were written for, takes it to be absent.
            let is_absent = group.compositor == Compositor::Sequence && member.leaf_count() == 0;
            if !is_absent {
                members.push(self.particle(member, next_leaf));
            }
        }
        match group.compositor {
            Compositor::Sequence => ParticleKind::Sequence(members),
            Compositor::Choice => ParticleKind::Choice(members),
            Compositor::All => ParticleKind::All(members),
        }
    }
}

/// Returns a leaf with the next number.
fn leaf(terms: Vec<Term>, next_leaf: &mut u32) -> ParticleKind {
    let number = *next_leaf;
    *next_leaf += 1;
    ParticleKind::Leaf { number, terms }
}
