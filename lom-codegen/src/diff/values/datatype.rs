//! A simple type together with its tables, and the questions that the comparison asks of one.

use lom_runtime::datatype;
use lom_runtime::tables::{
    Builtin, Facet, Literal, Pattern, SimpleType, Tables, TypeId, Variety, WhiteSpace,
};
use lom_runtime::xml::NoScope;
use std::mem::discriminant;

/// A simple type of one of the two schemas.
#[derive(Clone, Copy)]
pub(in crate::diff) struct Datatype<'s> {
    pub tables: &'s Tables,
    pub id: TypeId,
}

/// All that decides which value a text has, in a type whose values are of one primitive type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ValueSpace {
    pub primitive: Builtin,
    pub white_space: WhiteSpace,
}

/// What the values of a type mean to the rest of the document.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::diff) enum Role {
    /// Nothing.
    Plain,
    /// Each is an `xs:ID`, an `xs:IDREF`, an `xs:ENTITY` or an `xs:NOTATION`.
    Always(Builtin),
    /// That depends on the member of a union.
    Varying,
}

impl<'s> Datatype<'s> {
    pub fn new(tables: &'s Tables, id: TypeId) -> Self {
        Self { tables, id }
    }

    /// Returns another type of the same schema.
    pub(super) fn sibling(self, id: TypeId) -> Self {
        Self { id, ..self }
    }

    pub(super) fn definition(self) -> &'s SimpleType {
        let definition = self.tables[self.id].as_simple();
        definition.expect("the type of a value is simple")
    }

    pub fn is_any_text(self) -> bool {
        datatype::is_any_text(self.definition())
    }

    pub fn accepts(self, text: &str) -> bool {
        datatype::check(self.tables, self.id, text, &NoScope).is_ok()
    }

    /// Returns the key that the text of a literal has in this type, if the type accepts it.
    pub fn key_of(self, literal: &Literal) -> Option<String> {
        let value = datatype::check(self.tables, self.id, &literal.text, literal).ok()?;
        Some(datatype::key(self.tables, &value, literal).into_owned())
    }

    /// Returns the nearest built-in ancestor, if the type is atomic.
    pub(super) fn builtin(self) -> Option<Builtin> {
        match self.definition().variety {
            Variety::Atomic(builtin) => Some(builtin),
            _ => None,
        }
    }

    /// Returns the item type of a list, or the members of a union.
    pub(super) fn parts(self) -> Vec<Self> {
        match &self.definition().variety {
            Variety::Atomic(_) => Vec::new(),
            Variety::List { item, .. } => vec![self.sibling(*item)],
            Variety::Union(members) => members.iter().map(|&id| self.sibling(id)).collect(),
        }
    }

    /// Returns the type, and its item and member types at any depth.
    pub fn with_parts(self) -> Vec<Self> {
        let mut all = vec![self];
        all.extend(self.parts().into_iter().flat_map(Self::with_parts));
        all
    }

    pub fn enumeration(self) -> Option<&'s [Literal]> {
        let literals = self.definition().enumeration()?;
        Some(&self.tables.literals[literals.range()])
    }

    /// Returns the patterns. A text must match all of them.
    pub(super) fn patterns(self) -> impl Iterator<Item = &'s Pattern> {
        let facets = self.definition().facets.iter();
        facets.filter_map(move |facet| match facet {
            Facet::Pattern(id) => Some(&self.tables[*id]),
            _ => None,
        })
    }

    pub(super) fn has_pattern(self, pattern: &Pattern) -> bool {
        self.patterns().any(|own| own.source == pattern.source)
    }

    /// Returns the value space, unless the type is a list, or a union of different ones.
    pub(super) fn value_space(self) -> Option<ValueSpace> {
        let definition = self.definition();
        match definition.variety {
            Variety::Atomic(builtin) => Some(ValueSpace {
                primitive: builtin.primitive(),
                white_space: definition.white_space,
            }),
            Variety::List { .. } => None,
            Variety::Union(_) => {
                let mut spaces = self.parts().into_iter().map(Self::value_space);
                let first = spaces.next()??;
                spaces.all(|space| space == Some(first)).then_some(first)
            }
        }
    }

    /// Returns the weakest normalization that any text undergoes.
    pub(super) fn least_white_space(self) -> WhiteSpace {
        if !matches!(self.definition().variety, Variety::Union(_)) {
            return self.definition().white_space;
        }
        let of_members = self.parts().into_iter().map(Self::least_white_space);
        of_members.min().unwrap_or(WhiteSpace::Preserve)
    }

    /// Whether a text that both types accept has the same value in each.
    pub fn has_same_values(self, other: Self) -> bool {
        if let Some(space) = self.value_space() {
            return other.value_space() == Some(space);
        }
        match (&self.definition().variety, &other.definition().variety) {
            (Variety::List { .. }, Variety::List { .. }) => {
                self.parts()[0].has_same_values(other.parts()[0])
            }
            (Variety::Union(_), Variety::Union(_)) => self.has_same_parts(other),
            _ => false,
        }
    }

    /// Whether two different texts always have different values.
    pub fn has_one_text_for_each_value(self) -> bool {
        self.value_space()
            .is_some_and(|space| space.is_textual() && space.white_space == WhiteSpace::Preserve)
    }

    /// Whether the two are defined alike, whatever their names and their base types.
    pub fn is_same(self, other: Self) -> bool {
        let (ours, theirs) = (self.definition(), other.definition());
        let is_same_variety = match (&ours.variety, &theirs.variety) {
            (Variety::Atomic(a), Variety::Atomic(b)) => a == b,
            (
                Variety::List {
                    may_be_empty: a, ..
                },
                Variety::List {
                    may_be_empty: b, ..
                },
            ) => a == b,
            (Variety::Union(_), Variety::Union(_)) => true,
            _ => false,
        };
        let mut facets = ours.facets.iter().zip(&*theirs.facets);
        is_same_variety
            && ours.white_space == theirs.white_space
            && ours.facets.len() == theirs.facets.len()
            && facets.all(|(&a, &b)| self.is_same_facet(a, other, b))
            && self.has_same_parts(other)
    }

    fn has_same_parts(self, other: Self) -> bool {
        let (ours, theirs) = (self.parts(), other.parts());
        ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| a.is_same(b))
    }

    fn is_same_facet(self, ours: Facet, other: Self, theirs: Facet) -> bool {
        use Facet::{MaxExclusive, MaxInclusive, MinExclusive, MinInclusive};
        match (ours, theirs) {
            _ if discriminant(&ours) != discriminant(&theirs) => false,
            (Facet::Pattern(a), Facet::Pattern(b)) => {
                self.tables[a].source == other.tables[b].source
            }
            (Facet::Enumeration(a), Facet::Enumeration(b)) => {
                let ours = self.tables.literals[a.range()].iter();
                let theirs = other.tables.literals[b.range()].iter();
                ours.map(|value| &value.key)
                    .eq(theirs.map(|value| &value.key))
            }
            (
                MinInclusive(a) | MinExclusive(a) | MaxInclusive(a) | MaxExclusive(a),
                MinInclusive(b) | MinExclusive(b) | MaxInclusive(b) | MaxExclusive(b),
            ) => self.tables[a].text == other.tables[b].text,
            _ => ours == theirs,
        }
    }

    pub fn role(self) -> Role {
        use Builtin::{Entity, Id, Idref, Notation};
        match self.builtin() {
            Some(builtin @ (Id | Idref | Entity | Notation)) => Role::Always(builtin),
            Some(_) => Role::Plain,
            None => {
                let roles = self.parts().into_iter().map(Self::role);
                let merge = |a, b| if a == b { a } else { Role::Varying };
                roles.reduce(merge).unwrap_or(Role::Plain)
            }
        }
    }

    /// Whether a value, or an item of one, can be of this built-in type.
    pub fn may_hold(self, builtin: Builtin) -> bool {
        let mut all = self.with_parts().into_iter();
        all.any(|part| part.builtin() == Some(builtin))
    }
}

impl ValueSpace {
    /// Whether a value is simply its normalized text.
    pub fn is_textual(self) -> bool {
        matches!(self.primitive, Builtin::String | Builtin::AnyUri)
    }
}
