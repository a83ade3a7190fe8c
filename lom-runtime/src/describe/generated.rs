//! Lets a derived type use a type from generated tables.

use super::builder::Builder;
use crate::tables::{
    Builtin, ElementId, Facet, ForeignType, SimpleType, Span, Tables, TypeDef, TypeId, Variety,
};
use std::ptr;

impl Builder {
    /// Returns the id, in these tables, of a type from generated tables.
    ///
    /// A complex type stays where it is, and the engine switches tables for it. A simple type is
    /// copied, so that a derive can restrict it or make a list of it.
    pub fn generated(&mut self, foreign: ForeignType) -> TypeId {
        let from = foreign.tables;
        for &(known, ty) in &self.taken {
            if ptr::eq(known.tables, from)
                && known.ty == foreign.ty
                && known.once_only == foreign.once_only
            {
                return ty;
            }
        }

        let ty = match from[foreign.ty].as_simple() {
            None => self.tables.add(TypeDef::foreign(foreign)),
            // A built-in type has the same id in all tables.
            Some(_) if foreign.ty.builtin().is_some() => foreign.ty,
            Some(simple) => self.copy_simple(from, foreign.ty, simple),
        };
        self.taken.push((foreign, ty));
        ty
    }

    /// Like [`generated`](Self::generated), for the type of the element in this row of the tables.
    pub fn generated_element(&mut self, tables: &'static Tables, element: u32) -> TypeId {
        let decl = &tables[ElementId(element)];
        self.generated(ForeignType {
            tables,
            ty: decl.ty,
            once_only: decl.once_only,
        })
    }

    /// Returns the id of a type to which a copied type refers.
    fn copy_reference(&mut self, from: &'static Tables, ty: TypeId) -> TypeId {
        self.generated(ForeignType {
            tables: from,
            ty,
            once_only: false,
        })
    }

    /// Copies the simple type `ty`, whose definition is `simple`, with all that it refers to.
    fn copy_simple(&mut self, from: &'static Tables, ty: TypeId, simple: &SimpleType) -> TypeId {
        let base = self.copy_reference(from, from[ty].base);
        let variety = self.copy_variety(from, &simple.variety, base);

        // The tables list a type's facets with those of its ancestors. Its XSD must not repeat
        // those.
        let inherited: &[Facet] = match from[from[ty].base].as_simple() {
            Some(base) => &base.facets,
            None => &[],
        };
        let mut facets = Vec::new();
        let mut added = Vec::new();
        for facet in simple.facets.iter() {
            let copy = self.copy_facet(from, *facet);
            facets.push(copy);
            if !inherited.contains(facet) {
                added.push(copy);
            }
        }

        // The XSD of a derived type names every type, so an anonymous one needs a name too.
        let name = from.type_name(ty).unwrap_or_else(|| "value".into());
        let copy = SimpleType::new(variety, simple.white_space, facets.into());
        self.add_simple(&name, base, copy, added)
    }

    /// Copies the variety of a type whose base has been copied as `base`.
    fn copy_variety(&mut self, from: &'static Tables, variety: &Variety, base: TypeId) -> Variety {
        // A restriction has the variety of its base, whose item or member types are already here.
        if base != Builtin::AnySimpleType.id()
            && let Some(base) = self.tables[base].as_simple()
        {
            return base.variety.clone();
        }

        match variety {
            Variety::Atomic(builtin) => Variety::Atomic(*builtin),
            Variety::List { item, may_be_empty } => Variety::List {
                item: self.copy_reference(from, *item),
                may_be_empty: *may_be_empty,
            },
            Variety::Union(members) => {
                let copies = members
                    .iter()
                    .map(|&member| self.copy_reference(from, member));
                Variety::Union(copies.collect())
            }
        }
    }

    /// Copies the literals or the pattern to which a facet refers.
    fn copy_facet(&mut self, from: &Tables, facet: Facet) -> Facet {
        let tables = &mut self.tables;
        match facet {
            Facet::Pattern(id) => Facet::Pattern(tables.add(from[id].clone())),
            Facet::Enumeration(rows) => {
                let literals = from.literals[rows.range()].iter().cloned();
                Facet::Enumeration(Span::append(&mut tables.literals, literals))
            }
            Facet::MinInclusive(id) => Facet::MinInclusive(tables.add(from[id].clone())),
            Facet::MinExclusive(id) => Facet::MinExclusive(tables.add(from[id].clone())),
            Facet::MaxInclusive(id) => Facet::MaxInclusive(tables.add(from[id].clone())),
            Facet::MaxExclusive(id) => Facet::MaxExclusive(tables.add(from[id].clone())),
            Facet::Length(_)
            | Facet::MinLength(_)
            | Facet::MaxLength(_)
            | Facet::TotalDigits(_)
            | Facet::FractionDigits(_) => facet,
        }
    }
}
