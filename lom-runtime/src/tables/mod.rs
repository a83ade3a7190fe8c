//! A compiled schema: flat tables that the engine walks.
//!
//! Generated code holds these as `static` data, built with the `const` constructors here. Users check
//! that code in, so a constructor never changes: new facts get new methods.

mod automaton;
mod content;
mod declarations;
mod identity;
mod pattern;
mod types;

pub use automaton::{Particle, ParticleKind};
pub use content::{Bounds, Edge, Model, ModelKind, Process, State, Term, Wildcard};
pub use declarations::{AttributeUse, ElementDecl, Literal, Name, ValueConstraint};
pub use identity::{Constraint, ConstraintKind, NameTest, Step, XPath};
pub use pattern::Pattern;
pub use types::{
    ComplexType, Content, Derivation, DerivationSet, Facet, ForeignType, SimpleType, TypeDef,
    TypeKind, Variety,
};

pub use crate::datatype::{Builtin, WhiteSpace};

use std::borrow::Cow;
use std::ops::{Index, Range};

/// A run of rows in one of the tables: its start and its length.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Span(pub u32, pub u32);

impl Span {
    pub const EMPTY: Self = Self(0, 0);

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.0 as usize..self.0 as usize + self.1 as usize
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.1 == 0
    }

    /// Appends rows to a table, and gives their span.
    pub fn append<T: Clone>(
        table: &mut Cow<'static, [T]>,
        rows: impl IntoIterator<Item = T>,
    ) -> Self {
        let start = table.len();
        table.to_mut().extend(rows);
        if table.len() == start {
            Self::EMPTY
        } else {
            Self(start as u32, (table.len() - start) as u32)
        }
    }
}

macro_rules! ids {
    ($($id:ident $(=> $table:ident: $row:ty)?,)*) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub u32);
        $(
            impl Index<$id> for Tables {
                type Output = $row;

                #[inline]
                fn index(&self, id: $id) -> &$row {
                    &self.$table[id.0 as usize]
                }
            }

            impl Row for $row {
                type Id = $id;

                fn add_to(self, tables: &mut Tables) -> $id {
                    $id(Span::append(&mut tables.$table, [self]).0)
                }
            }
        )?
    )*};
}

/// What [`Tables::add`] takes.
pub trait Row {
    type Id;
    fn add_to(self, tables: &mut Tables) -> Self::Id;
}

ids! {
    NameId => names: Name,
    ElementId => elements: ElementDecl,
    AttributeId => attributes: AttributeUse,
    StateId => states: State,
    WildcardId => wildcards: Wildcard,
    LiteralId => literals: Literal,
    PatternId => patterns: Pattern,
    ConstraintId => constraints: Constraint,
    TypeId,
}

impl TypeId {
    /// Built-in types have the ids below this one, and are in no schema's tables.
    pub const FIRST_DEFINED: u32 = 64;

    /// Its row in [`Tables::types`], unless it is built in.
    #[inline]
    pub fn row(self) -> Option<usize> {
        self.0
            .checked_sub(Self::FIRST_DEFINED)
            .map(|row| row as usize)
    }

    pub fn builtin(self) -> Option<Builtin> {
        Builtin::ALL.get(self.0 as usize).copied()
    }
}

impl Index<TypeId> for Tables {
    type Output = TypeDef;

    #[inline]
    fn index(&self, id: TypeId) -> &TypeDef {
        match id.row() {
            Some(row) => &self.types[row],
            None => &crate::datatype::BUILTIN_TYPES[id.0 as usize],
        }
    }
}

impl Row for TypeDef {
    type Id = TypeId;

    fn add_to(self, tables: &mut Tables) -> TypeId {
        TypeId(Span::append(&mut tables.types, [self]).0 + TypeId::FIRST_DEFINED)
    }
}

macro_rules! tables {
    ($($(#[$doc:meta])* $table:ident: $row:ty,)*) => {
        /// A compiled schema. Generated code holds one as `TABLES`.
        #[derive(Debug, Clone, Default)]
        #[non_exhaustive]
        pub struct Tables {
            $(#[doc(hidden)] $(#[$doc])* pub $table: Cow<'static, [$row]>,)*
            /// The attribute whose fixed values the once-only bit test stands for.
            #[doc(hidden)]
            pub marker: Option<NameId>,
            /// Whether reading and writing accept blank strings, and text beside extensions.
            #[doc(hidden)]
            pub tolerant: bool,
        }

        /// The borrowed form of [`Tables`]. Always written with `..Parts::EMPTY`.
        #[derive(Clone, Copy)]
        pub struct Parts {
            $(pub $table: &'static [$row],)*
            pub marker: Option<NameId>,
            pub tolerant: bool,
        }

        impl Parts {
            pub const EMPTY: Self = Self { $($table: &[],)* marker: None, tolerant: false };

            pub const fn tables(self) -> Tables {
                Tables { $($table: Cow::Borrowed(self.$table),)* marker: self.marker, tolerant: self.tolerant }
            }
        }
    };
}

tables! {
    names: Name,
    elements: ElementDecl,
    attributes: AttributeUse,
    types: TypeDef,
    states: State,
    edges: Edge,
    bounds: Bounds,
    wildcards: Wildcard,
    literals: Literal,
    patterns: Pattern,
    constraints: Constraint,
    paths: XPath,
    /// Sorted by name, like the next three.
    global_elements: ElementId,
    global_attributes: AttributeId,
    global_types: TypeId,
    notations: NameId,
}

#[doc(hidden)]
impl Tables {
    pub fn add<R: Row>(&mut self, row: R) -> R::Id {
        row.add_to(self)
    }

    fn find<T: Copy>(
        &self,
        sorted: &[T],
        namespace: &str,
        local: &str,
        name: impl Fn(T) -> Option<NameId>,
    ) -> Option<T> {
        let key = |&item: &T| name(item).map(|name| self[name].key());
        sorted
            .binary_search_by_key(&Some((local, namespace)), key)
            .ok()
            .map(|at| sorted[at])
    }

    pub fn global_element(&self, namespace: &str, local: &str) -> Option<ElementId> {
        self.find(&self.global_elements, namespace, local, |id| {
            Some(self[id].name)
        })
    }

    pub fn global_attribute(&self, namespace: &str, local: &str) -> Option<AttributeId> {
        self.find(&self.global_attributes, namespace, local, |id| {
            Some(self[id].name)
        })
    }

    pub fn global_type(&self, namespace: &str, local: &str) -> Option<TypeId> {
        let builtin = if namespace == crate::xml::XS {
            Builtin::from_name(local)
        } else {
            None
        };
        builtin
            .map(Builtin::id)
            .or_else(|| self.find(&self.global_types, namespace, local, |id| self[id].name))
    }

    pub fn has_notation(&self, namespace: &str, local: &str) -> bool {
        self.find(&self.notations, namespace, local, Some).is_some()
    }

    /// The name of a type for messages, if it has one.
    pub fn type_name(&self, ty: TypeId) -> Option<String> {
        match ty.builtin() {
            Some(builtin) => Some(format!("xs:{}", builtin.name())),
            None => self[ty].name.map(|name| self[name].local.to_string()),
        }
    }

    /// Whether `derived` is `base`, or derives from it by no blocked method (`cos-ct-derived-ok`
    /// and `cos-st-derived-ok`).
    pub fn derives(&self, derived: TypeId, base: TypeId, blocked: DerivationSet) -> bool {
        let mut step = derived;
        while step != base
            && step != Builtin::AnyType.id()
            && !blocked.contains(self[step].derivation)
        {
            step = self[step].base;
        }
        step == base
            || match &self[base].kind {
                TypeKind::Simple(SimpleType {
                    variety: Variety::Union(members),
                    ..
                }) => {
                    !blocked.contains(Derivation::Restriction)
                        && members
                            .iter()
                            .any(|&member| self.derives(derived, member, blocked))
                }
                _ => false,
            }
    }

    /// Whether values of a simple type can be qualified names.
    pub fn holds_names(&self, ty: TypeId) -> bool {
        match self[ty].as_simple().map(|simple| &simple.variety) {
            Some(Variety::Atomic(builtin)) => matches!(builtin, Builtin::QName | Builtin::Notation),
            Some(Variety::List { item, .. }) => self.holds_names(*item),
            Some(Variety::Union(members)) => members.iter().any(|&member| self.holds_names(member)),
            None => false,
        }
    }

    /// The type of an element's text, if its content is simple.
    pub fn text_type(&self, ty: TypeId) -> Option<TypeId> {
        match self[ty].kind {
            TypeKind::Simple(_) => Some(ty),
            TypeKind::Complex(ComplexType {
                content: Content::Simple(text),
                ..
            }) => Some(text),
            _ => None,
        }
    }
}
