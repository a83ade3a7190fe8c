//! Stage 4: fills in the tables that the engine walks.

mod marker;

pub(crate) use marker::markers;

use crate::model::{self, Attribute, Complex, Compositor, Schema};
use lom_runtime::datatype::{self, visit_atoms};
use lom_runtime::tables::{
    AttributeUse, Builtin, ComplexType, Content, Model, Particle, ParticleKind, Span, Term,
    TypeKind, Wildcard, WildcardId,
};
use std::collections::HashMap;
use std::rc::Rc;

/// Identical rows are shared, because derived types repeat most of their base.
struct Lowerer<'s> {
    schema: &'s mut Schema,
    models: HashMap<*const model::Particle, Model>,
    wildcards: HashMap<model::Wildcard, WildcardId>,
    attributes: HashMap<Vec<AttributeUse>, Span>,
}

pub(crate) fn lower(schema: &mut Schema) {
    let mut lowerer = Lowerer {
        schema,
        models: HashMap::new(),
        wildcards: HashMap::new(),
        attributes: HashMap::new(),
    };
    for (row, ty) in lowerer.schema.type_ids().enumerate() {
        if let Some(complex) = lowerer.schema.complex(ty).cloned() {
            let lowered = lowerer.complex(&complex);
            lowerer.schema.tables.types.to_mut()[row].kind = TypeKind::Complex(lowered);
        }
    }
    globals(schema);
    marker::lower(schema);
}

fn globals(schema: &mut Schema) {
    let mut elements: Vec<_> = schema
        .element_ids()
        .filter(|&id| schema.element(id).is_global)
        .collect();
    let mut types: Vec<_> = schema
        .type_ids()
        .filter(|&ty| schema.tables[ty].name.is_some())
        .collect();
    let mut attributes: Vec<_> = schema
        .attributes
        .iter()
        .map(|attribute| schema.tables.add(attribute_use(attribute)))
        .collect();
    let mut notations = schema.tables.notations.to_vec();
    let tables = &mut schema.tables;
    elements.sort_by_key(|&id| tables[tables[id].name].key());
    attributes.sort_by_key(|&id| tables[tables[id].name].key());
    types.sort_by_key(|&ty| tables[ty].name.map(|name| tables[name].key()));
    notations.sort_by_key(|&name| tables[name].key());
    (tables.global_elements, tables.global_attributes) = (elements.into(), attributes.into());
    (tables.global_types, tables.notations) = (types.into(), notations.into());
}

fn attribute_use(attribute: &Attribute) -> AttributeUse {
    let mut row = AttributeUse::new(attribute.name, attribute.ty);
    (row.value, row.required) = (attribute.value, attribute.required);
    row
}

impl Lowerer<'_> {
    fn complex(&mut self, complex: &Complex) -> ComplexType {
        let mut lowered = ComplexType::new(match &complex.content {
            model::Content::Empty => Content::Empty,
            model::Content::Simple(text) => Content::Simple(*text),
            model::Content::Elements(particle) => Content::Elements(self.model(particle)),
            model::Content::Mixed(particle) => Content::Mixed(self.model(particle)),
        });
        let uses: Vec<_> = complex
            .attributes
            .uses
            .iter()
            .map(|attribute| attribute_use(attribute))
            .collect();
        lowered.checks_absent = uses
            .iter()
            .any(|attribute| attribute.required || self.defaults_to_reference(attribute));
        lowered.attributes = *self
            .attributes
            .entry(uses.clone())
            .or_insert_with(|| Span::append(&mut self.schema.tables.attributes, uses));
        lowered.wildcard = complex
            .attributes
            .wildcard
            .as_ref()
            .map(|wildcard| self.wildcard(wildcard));
        (lowered.is_abstract, lowered.block) = (complex.is_abstract, complex.block);
        lowered
    }

    /// Whether its default names something that each document must then have.
    fn defaults_to_reference(&self, attribute: &AttributeUse) -> bool {
        let (tables, mut refers) = (&self.schema.tables, false);
        if let Some(default) = attribute.value.map(|value| &tables[value.literal()])
            && let Ok(valid) = datatype::check(tables, attribute.ty, &default.text, default)
        {
            visit_atoms(tables, &valid, default, &mut |builtin, _| {
                refers |= matches!(builtin, Builtin::Idref | Builtin::Entity)
            });
        }
        refers
    }

    fn wildcard(&mut self, wildcard: &model::Wildcard) -> WildcardId {
        *self.wildcards.entry(wildcard.clone()).or_insert_with(|| {
            let namespaces = wildcard
                .namespaces
                .iter()
                .map(|namespace| self.schema.intern(namespace, ""))
                .collect();
            self.schema.tables.add(Wildcard {
                negated: wildcard.negated,
                namespaces,
                process: wildcard.process,
            })
        })
    }

    fn model(&mut self, particle: &Rc<model::Particle>) -> Model {
        if let Some(known) = self.models.get(&Rc::as_ptr(particle)) {
            return *known;
        }
        let model = self
            .particle(particle, &mut 0)
            .compile(&mut self.schema.tables);
        self.models.insert(Rc::as_ptr(particle), model);
        model
    }

    fn particle(&mut self, particle: &model::Particle, leaves: &mut u32) -> Particle {
        let terms = match &particle.term {
            model::Term::Element(id) => self
                .schema
                .with_substitutes(*id)
                .map(|id| Term::Element(self.schema.tables[id].name, id))
                .collect(),
            model::Term::Any(wildcard) => vec![Term::Wildcard(self.wildcard(wildcard))],
            model::Term::Group(group) => {
                // Profiles end a sequence with a hook for extensions that is an empty choice. By the letter that
                // matches nothing; like Xerces, which they were written for, we take it to be absent.
                let is_absent = |member: &model::Particle| {
                    group.compositor == Compositor::Sequence && member.leaf_count() == 0
                };
                let members = group.members.iter().filter(|member| !is_absent(member));
                let members = members
                    .map(|member| self.particle(member, leaves))
                    .collect();
                let kind = match group.compositor {
                    Compositor::Sequence => ParticleKind::Sequence(members),
                    Compositor::Choice => ParticleKind::Choice(members),
                    Compositor::All => ParticleKind::All(members),
                };
                return Particle {
                    occurs: particle.occurs,
                    kind,
                };
            }
        };
        *leaves += 1;
        Particle {
            occurs: particle.occurs,
            kind: ParticleKind::Leaf(*leaves - 1, terms),
        }
    }
}
