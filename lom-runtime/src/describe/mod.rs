//! Tables for derived types, built on first use from what each type says of itself.
//!
//! The engine validates with these tables, and [`Xsd`] prints the same description, so the two agree.

mod primitive;
mod xsd;

pub use primitive::{Fractional, Measured, Numeric, Textual};
pub use xsd::Xsd;

use crate::datatype::{self, compare};
use crate::extension::Extension;
use crate::tables::*;
use crate::xml::NoScope;
use std::collections::HashMap;

/// A type that can be a field of a derived extension.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a field of an extension",
    note = "use a string, number or boolean, a named type generated from a schema, or a type that derives `Extension`"
)]
pub trait Describe: 'static {
    fn describe(builder: &mut Builder) -> TypeId;
}

/// An extension that is derived, not generated.
#[diagnostic::on_unimplemented(message = "`{Self}` does not derive `Extension` with a namespace")]
pub trait Derived: Extension + Describe {
    const PREFIX: Option<&'static str>;
}

/// A constraint on a value, as the derive's options give it.
#[derive(Debug, Clone, Copy)]
pub enum Rule {
    Min(&'static str),
    Max(&'static str),
    MinLength(u64),
    MaxLength(u64),
    /// As written, and translated.
    Pattern(&'static str, &'static str),
    Tokens(&'static [&'static str]),
}

#[derive(Debug, Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub doc: &'static str,
    pub ty: TypeId,
    pub occurs: Bounds,
}

#[derive(Debug, Clone, Default)]
pub struct Struct {
    pub namespace: &'static str,
    pub attributes: Vec<Field>,
    /// They come in this order.
    pub children: Vec<Field>,
    pub text: Option<TypeId>,
}

/// What the tables do not keep of a type, but its XSD needs.
#[derive(Default)]
struct Note {
    name: String,
    doc: &'static str,
    /// The facets that it adds to its base.
    facets: Vec<Facet>,
    body: Option<Struct>,
}

#[derive(Default)]
pub struct Builder {
    tables: Tables,
    known: HashMap<std::any::TypeId, TypeId>,
    notes: HashMap<TypeId, Note>,
}

/// Tables whose one global element has this type.
pub fn tables<T: Describe>(namespace: &'static str, local: &'static str) -> Tables {
    let mut builder = Builder::default();
    let (ty, name) = (T::describe(&mut builder), builder.name(namespace, local));
    let element = builder.tables.add(ElementDecl::new(name, ty));
    Tables {
        global_elements: vec![element].into(),
        ..builder.tables
    }
}

impl Builder {
    fn name(&mut self, namespace: &'static str, local: &'static str) -> NameId {
        self.tables.add(Name::new(namespace, local))
    }

    fn add(&mut self, definition: TypeDef, name: &str, facets: Vec<Facet>) -> TypeId {
        let ty = self.tables.add(definition);
        self.notes.insert(
            ty,
            Note {
                name: name.into(),
                facets,
                ..Note::default()
            },
        );
        ty
    }

    /// Describes a struct once, however often it is used, even within itself.
    pub fn structure<T: 'static>(
        &mut self,
        name: &str,
        doc: &'static str,
        describe: fn(&mut Self) -> Struct,
    ) -> TypeId {
        if let Some(&known) = self.known.get(&std::any::TypeId::of::<T>()) {
            return known;
        }
        let complex =
            |complex| TypeDef::complex(Builtin::AnyType.id(), Derivation::Restriction, complex);
        let ty = self.tables.add(complex(ComplexType::new(Content::Empty)));
        self.known.insert(std::any::TypeId::of::<T>(), ty);
        let body = describe(self);
        let mut members = Vec::new();
        for (leaf, child) in (0..).zip(&body.children) {
            let name = self.name(body.namespace, child.name);
            let term = Term::Element(name, self.tables.add(ElementDecl::new(name, child.ty)));
            members.push(Particle {
                occurs: child.occurs,
                kind: ParticleKind::Leaf(leaf, vec![term]),
            });
        }
        let content = match body.text {
            Some(text) => Content::Simple(text),
            None if members.is_empty() => Content::Empty,
            None => Content::Elements(
                Particle {
                    occurs: Bounds::ONCE,
                    kind: ParticleKind::Sequence(members),
                }
                .compile(&mut self.tables),
            ),
        };
        let attribute = |field: &Field| AttributeUse {
            required: field.occurs.0 > 0,
            ..AttributeUse::new(self.name("", field.name), field.ty)
        };
        let uses: Vec<_> = body.attributes.iter().map(attribute).collect();
        let row = ComplexType::new(content)
            .attributes(Span::append(&mut self.tables.attributes, uses))
            .checks_absent();
        self.tables.types.to_mut()[ty.row().unwrap_or_default()] = complex(row);
        self.notes.insert(
            ty,
            Note {
                name: name.into(),
                doc,
                facets: Vec::new(),
                body: Some(body),
            },
        );
        ty
    }

    /// Describes a newtype or an enum once.
    pub fn value<T: 'static>(&mut self, describe: fn(&mut Self) -> TypeId) -> TypeId {
        let known = self.known.get(&std::any::TypeId::of::<T>()).copied();
        let ty = known.unwrap_or_else(|| describe(self));
        self.known.insert(std::any::TypeId::of::<T>(), ty);
        ty
    }

    /// Whether the type already keeps to a rule, which XSD would then refuse as a loosening.
    fn implies(&self, base: &SimpleType, rule: Rule) -> bool {
        let builtin = if let Variety::Atomic(builtin) = base.variety {
            builtin
        } else {
            Builtin::String
        };
        let is_within = |inner: &str, outer: &str| {
            compare(builtin, inner, outer).is_some_and(|order| order.is_ge())
        };
        let by_facet = base.facets.iter().any(|&facet| match (rule, facet) {
            (Rule::Min(min), Facet::MinInclusive(old)) => is_within(&self.tables[old].text, min),
            (Rule::Max(max), Facet::MaxInclusive(old)) => is_within(max, &self.tables[old].text),
            (Rule::MinLength(min), Facet::MinLength(old)) => old >= min,
            (Rule::MaxLength(max), Facet::MaxLength(old)) => old <= max,
            _ => false,
        });
        by_facet
            || match (rule, builtin.range()) {
                (Rule::Min(min), (Some(least), _)) => is_within(least, min),
                (Rule::Max(max), (_, Some(most))) => is_within(max, most),
                _ => false,
            }
    }

    pub fn restrict(&mut self, base: TypeId, name: &str, rules: &[Rule]) -> TypeId {
        let Some(mut simple) = self.tables[base].as_simple().cloned() else {
            return base;
        };
        let rules: Vec<Rule> = rules
            .iter()
            .copied()
            .filter(|&rule| !self.implies(&simple, rule))
            .collect();
        let tables = &mut self.tables;
        let facet = |rule| match rule {
            Rule::Min(text) => Facet::MinInclusive(tables.add(Literal::string(text))),
            Rule::Max(text) => Facet::MaxInclusive(tables.add(Literal::string(text))),
            Rule::MinLength(length) => Facet::MinLength(length),
            Rule::MaxLength(length) => Facet::MaxLength(length),
            Rule::Pattern(source, translated) => {
                Facet::Pattern(tables.add(Pattern::new(source, translated)))
            }
            Rule::Tokens(tokens) => {
                let mut sorted = tokens.to_vec();
                sorted.sort_unstable();
                Facet::Enumeration(Span::append(
                    &mut tables.literals,
                    sorted.into_iter().map(Literal::string),
                ))
            }
        };
        let own: Vec<Facet> = rules.into_iter().map(facet).collect();
        if own.is_empty() {
            return base;
        }
        simple.facets.to_mut().extend(&own);
        self.add(TypeDef::simple(base, simple), name, own)
    }

    pub fn list(&mut self, item: TypeId, name: &str) -> TypeId {
        self.add(
            TypeDef::simple(
                Builtin::AnySimpleType.id(),
                SimpleType::list(item, true, &[]),
            ),
            name,
            Vec::new(),
        )
    }

    /// The same type, or no text at all.
    pub fn or_empty(&mut self, ty: TypeId, name: &str) -> TypeId {
        if datatype::check(&self.tables, ty, "", &NoScope).is_ok() {
            return ty;
        }
        let empty = self.restrict(Builtin::Token.id(), "Nothing", &[Rule::MaxLength(0)]);
        let union = SimpleType::new(
            Variety::Union(vec![ty, empty].into()),
            WhiteSpace::Preserve,
            Vec::new().into(),
        );
        self.add(
            TypeDef::simple(Builtin::AnySimpleType.id(), union),
            name,
            Vec::new(),
        )
    }

    /// A type from generated tables. A complex one is validated there; a simple one is copied.
    pub fn generated(&mut self, from: &'static Tables, ty: u32, once_only: bool) -> TypeId {
        let (ty, definition) = (TypeId(ty), &from[TypeId(ty)]);
        let Some(simple) = definition.as_simple() else {
            return self.tables.add(TypeDef::foreign(ForeignType {
                tables: from,
                ty,
                once_only,
            }));
        };
        if ty.builtin().is_some() {
            return ty;
        }
        let base = self.generated(from, definition.base.0, false);
        let variety = match (
            &simple.variety,
            self.tables[base]
                .as_simple()
                .filter(|_| base != Builtin::AnySimpleType.id()),
        ) {
            (_, Some(base)) => base.variety.clone(),
            (&Variety::List { item, may_be_empty }, _) => Variety::List {
                item: self.generated(from, item.0, false),
                may_be_empty,
            },
            (Variety::Union(members), _) => Variety::Union(
                members
                    .iter()
                    .map(|member| self.generated(from, member.0, false))
                    .collect(),
            ),
            (atomic, _) => atomic.clone(),
        };
        let tables = &mut self.tables;
        let mut copy = |facet| match facet {
            Facet::Pattern(id) => Facet::Pattern(tables.add(from[id].clone())),
            Facet::Enumeration(rows) => Facet::Enumeration(Span::append(
                &mut tables.literals,
                from.literals[rows.range()].iter().cloned(),
            )),
            Facet::MinInclusive(id) => Facet::MinInclusive(tables.add(from[id].clone())),
            Facet::MinExclusive(id) => Facet::MinExclusive(tables.add(from[id].clone())),
            Facet::MaxInclusive(id) => Facet::MaxInclusive(tables.add(from[id].clone())),
            Facet::MaxExclusive(id) => Facet::MaxExclusive(tables.add(from[id].clone())),
            count => count,
        };
        let facets: Vec<Facet> = simple.facets.iter().map(|&facet| copy(facet)).collect();
        let inherited = from[definition.base]
            .as_simple()
            .map_or(&[][..], |base| &base.facets);
        let own = facets
            .iter()
            .zip(&*simple.facets)
            .filter(|(_, original)| !inherited.contains(original))
            .map(|(facet, _)| *facet)
            .collect();
        let name = from.type_name(ty).unwrap_or("value".into());
        self.add(
            TypeDef::simple(
                base,
                SimpleType::new(variety, simple.white_space, facets.into()),
            ),
            &name,
            own,
        )
    }
}
