//! Adds rows to the tables, and finds them again by their ids.

use super::builtin::Builtin;
use super::complex::{ComplexType, Content};
use super::content::State;
use super::declarations::{AttributeUse, ElementDecl, Name};
use super::derivation::Derivation;
use super::id::{
    AttributeId, ConstraintId, ElementId, LiteralId, NameId, PatternId, StateId, TypeId, WildcardId,
};
use super::identity::Constraint;
use super::literal::Literal;
use super::pattern::Pattern;
use super::schema::{Tables, TypeDef};
use super::simple::SimpleType;
use super::wildcard::Wildcard;
use std::mem;
use std::ops::Index;

/// A row that has an id of its own, and so can be given to [`Tables::add`].
pub trait Row {
    /// The type of the row's id.
    type Id;

    /// Appends the row to its table, and returns its id.
    fn add_to(self, tables: &mut Tables) -> Self::Id;
}

#[doc(hidden)]
impl Tables {
    /// Appends a row to its table, and returns its id.
    pub fn add<R: Row>(&mut self, row: R) -> R::Id {
        row.add_to(self)
    }
}

/// Implements `Index` and `Row` for the tables in which an id is simply the number of a row.
macro_rules! rows {
    ($($table:ident[$id:ident]: $row:ty,)*) => {$(
        impl Index<$id> for Tables {
            type Output = $row;

            #[inline]
            fn index(&self, id: $id) -> &$row {
                &self.$table[id.index()]
            }
        }

        impl Row for $row {
            type Id = $id;

            fn add_to(self, tables: &mut Tables) -> $id {
                let id = $id::from_index(tables.$table.len());
                tables.$table.to_mut().push(self);
                id
            }
        }
    )*};
}

rows! {
    names[NameId]: Name,
    elements[ElementId]: ElementDecl,
    attributes[AttributeId]: AttributeUse,
    states[StateId]: State,
    wildcards[WildcardId]: Wildcard,
    literals[LiteralId]: Literal,
    patterns[PatternId]: Pattern,
    constraints[ConstraintId]: Constraint,
}

impl Index<TypeId> for Tables {
    type Output = TypeDef;

    #[inline]
    fn index(&self, id: TypeId) -> &TypeDef {
        match id.row() {
            Some(row) => &self.types[row],
            None => &BUILTIN_TYPES[id.index()],
        }
    }
}

impl Row for TypeDef {
    type Id = TypeId;

    fn add_to(self, tables: &mut Tables) -> TypeId {
        let id = TypeId::from_row(tables.types.len());
        tables.types.to_mut().push(self);
        id
    }
}

/// The definitions of the built-in types, by their ids. All tables share them.
static BUILTIN_TYPES: [TypeDef; Builtin::ALL.len()] = {
    let mut types = [const { definition(Builtin::AnyType) }; Builtin::ALL.len()];

    // Constant evaluation has no `for` loops, and cannot drop the placeholder that is replaced.
    let mut index = 0;
    while index < types.len() {
        let placeholder = mem::replace(&mut types[index], definition(Builtin::ALL[index]));
        mem::forget(placeholder);
        index += 1;
    }
    types
};

const fn definition(builtin: Builtin) -> TypeDef {
    let base = builtin.base().id();
    if matches!(builtin, Builtin::AnyType) {
        let any = ComplexType::new(Content::Any);
        return TypeDef::complex(base, Derivation::Restriction, any);
    }

    let simple = match builtin.item_type() {
        // The three built-in lists have a `minLength` of 1.
        Some(item) => SimpleType::list(item.id(), false, &[]),
        None => SimpleType::atomic(builtin, builtin.white_space(), &[]),
    };
    TypeDef::simple(base, simple)
}
