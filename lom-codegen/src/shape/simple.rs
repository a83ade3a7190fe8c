//! Simple types: Rust's own where one fits, and a flat enum for tokens and unions.

use super::{Attempt, Case, Enum, EnumRole, Kind, Label, Shaper, Suffix, Ty, Variant, Wrapper};
use crate::model::{Annotation, Token};
use lom_runtime::datatype::DecimalView;
use lom_runtime::tables::{Builtin, Facet, SimpleType, TypeId, Variety};
use std::collections::HashSet;

fn builtin_ty(builtin: Builtin) -> Ty {
    Ty::Builtin(match (builtin, builtin.range()) {
        (Builtin::Notation, _) => Builtin::QName,
        (_, (None, _) | (_, None)) if builtin.is_integer() => Builtin::Integer,
        _ if is_text(builtin) => Builtin::String,
        _ => builtin,
    })
}

fn is_text(builtin: Builtin) -> bool {
    matches!(builtin.primitive(), Builtin::String | Builtin::AnyUri)
}

fn has_pattern(simple: &SimpleType) -> bool {
    simple
        .facets
        .iter()
        .any(|facet| matches!(facet, Facet::Pattern(_)))
}

/// The variants of an enum, while they are gathered.
#[derive(Default)]
struct Flat {
    tokens: Vec<Variant>,
    seen: HashSet<String>,
    open: Vec<Variant>,
    attempts: Vec<Attempt>,
}

impl<'s> Shaper<'s> {
    fn row(&self, ty: TypeId) -> &'s SimpleType {
        static ANY: SimpleType =
            SimpleType::atomic(Builtin::AnySimpleType, Builtin::String.white_space(), &[]);
        self.schema.tables[ty].as_simple().unwrap_or(&ANY)
    }

    fn holds_only_text(&self, ty: TypeId) -> bool {
        match &self.row(ty).variety {
            Variety::Atomic(builtin) => is_text(*builtin),
            Variety::Union(members) => members.iter().all(|&member| self.holds_only_text(member)),
            Variety::List { .. } => false,
        }
    }

    fn is_integer(&self, ty: TypeId) -> bool {
        matches!(self.row(ty).variety, Variety::Atomic(builtin) if builtin.is_integer())
    }

    /// The nearest of a type and its ancestors that lists tokens, if they can be variants.
    fn token_owner(&self, ty: TypeId) -> Option<(TypeId, &'s [Token])> {
        let (schema, row) = (self.schema, self.row(ty));
        let listed = row
            .enumeration()
            .filter(|_| self.holds_only_text(ty) || (self.is_integer(ty) && !has_pattern(row)))?;
        let ancestors = std::iter::successors(Some(ty), |&ty| Some(schema.tables[ty].base));
        let owner = ancestors
            .take_while(|&ancestor| self.row(ancestor).enumeration() == Some(listed))
            .last()?;
        Some((owner, &schema.simple(owner)?.tokens))
    }

    /// Whether writing a value gives back the very text that was read.
    fn is_exact(&self, ty: &Ty) -> bool {
        match ty {
            Ty::Builtin(builtin) => {
                builtin.is_moment()
                    || matches!(
                        builtin,
                        Builtin::String
                            | Builtin::Integer
                            | Builtin::Decimal
                            | Builtin::Duration
                            | Builtin::QName
                    )
            }
            Ty::Wrapped(Wrapper::List, item) => self.is_exact(item),
            Ty::Item(id) => {
                let Kind::Enum(values) = &self.shape[*id].kind else {
                    return true;
                };
                let is_respelt = self.shape.attempts[id]
                    .iter()
                    .any(|attempt| matches!(attempt, Attempt::Canonical(_)));
                !is_respelt
                    && values
                        .variants
                        .iter()
                        .filter_map(Variant::ty)
                        .all(|ty| self.is_exact(ty))
            }
            _ => true,
        }
    }

    /// The same type, but keeping its spelling.
    fn spelled(&self, ty: Ty) -> Ty {
        match ty {
            _ if self.is_exact(&ty) => ty,
            Ty::Wrapped(Wrapper::List, item) => self.spelled(*item).wrapped(Wrapper::List),
            _ => ty.wrapped(Wrapper::Lexical),
        }
    }

    pub(super) fn simple(&mut self, ty: TypeId) -> Ty {
        if let Some(known) = self.simple.get(&ty) {
            return known.clone();
        }
        let (row, base) = (self.row(ty), self.schema.tables[ty].base);
        let shaped = match (self.token_owner(ty).map(|(owner, _)| owner), &row.variety) {
            (Some(owner), _) if owner == ty => self.values(ty),
            (Some(owner), _) => self.simple(owner),
            (None, Variety::Atomic(builtin)) => builtin_ty(*builtin),
            (None, Variety::List { item, .. }) => self.simple(*item).wrapped(Wrapper::List),
            (None, Variety::Union(_)) if base == Builtin::AnySimpleType.id() => self.values(ty),
            (None, Variety::Union(_)) => {
                let ancestors =
                    std::iter::successors(Some(base), |&ty| Some(self.schema.tables[ty].base));
                self.simple(
                    ancestors
                        .take_while(|&ty| ty != Builtin::AnySimpleType.id())
                        .last()
                        .unwrap_or(base),
                )
            }
        };
        let shaped = if has_pattern(row) {
            self.spelled(shaped)
        } else {
            shaped
        };
        self.simple.insert(ty, shaped.clone());
        shaped
    }

    fn flatten(&mut self, ty: TypeId, flat: &mut Flat) {
        if let Some((owner, tokens)) = self.token_owner(ty) {
            let is_integer = self.is_integer(ty);
            flat.attempts
                .extend(is_integer.then_some(Attempt::Canonical(owner)));
            for Token { text, annotation } in tokens {
                let text = DecimalView::parse(text)
                    .filter(|_| is_integer)
                    .map_or(text.clone(), |number| number.to_string());
                if flat.seen.insert(text.clone()) {
                    let label = Label::new(
                        &text,
                        Suffix::Token,
                        annotation.clone(),
                        crate::emit::code_span(&text),
                    );
                    flat.tokens.push(Variant {
                        label,
                        case: Case::Token(text),
                    });
                }
            }
            return;
        }
        let row = self.row(ty);
        if let Variety::Union(members) = &row.variety
            && row.facets.is_empty()
        {
            return members
                .iter()
                .for_each(|&member| self.flatten(member, flat));
        }
        // Respelt, the value of a later member might belong to an earlier one.
        let shaped = self.simple(ty);
        let shaped = if flat.attempts.is_empty() {
            shaped
        } else {
            self.spelled(shaped)
        };
        let index = flat
            .open
            .iter()
            .position(|variant| variant.ty() == Some(&shaped))
            .unwrap_or(flat.open.len());
        flat.attempts.push(Attempt::Member(ty, index));
        if index == flat.open.len() {
            let name = self.schema.tables[ty]
                .name
                .map(|name| self.schema.local_name(name))
                .unwrap_or(match row.variety {
                    Variety::Atomic(builtin) => builtin.name(),
                    Variety::List { .. } => "list",
                    Variety::Union(_) => "union",
                });
            let label = match self.schema.type_definition(ty) {
                _ if shaped == Ty::STRING => {
                    Label::own("Other", "Any other text that the schema allows.")
                }
                defined => Label::new(
                    name,
                    Suffix::Type,
                    Annotation {
                        rust_name: None,
                        ..defined
                            .map(|defined| defined.origin.annotation.clone())
                            .unwrap_or_default()
                    },
                    format!("A value of type `{name}`."),
                ),
            };
            flat.open.push(Variant {
                label,
                case: Case::Open(shaped),
            });
        }
    }

    /// The enum for a list of tokens or a union, unless all its values have one Rust type.
    fn values(&mut self, ty: TypeId) -> Ty {
        let mut flat = Flat::default();
        self.flatten(ty, &mut flat);
        let (None, [only]) = (flat.tokens.first(), &flat.open[..]) else {
            return self.values_enum(ty, flat);
        };
        only.ty().cloned().unwrap_or(Ty::STRING)
    }

    fn values_enum(
        &mut self,
        ty: TypeId,
        Flat {
            tokens,
            open,
            mut attempts,
            ..
        }: Flat,
    ) -> Ty {
        let Some(origin) = self
            .schema
            .type_definition(ty)
            .map(|defined| &defined.origin)
        else {
            return Ty::STRING;
        };
        for attempt in &mut attempts {
            if let Attempt::Member(_, index) = attempt {
                *index += tokens.len();
            }
        }
        let body = Enum {
            role: EnumRole::Values(ty),
            variants: tokens.into_iter().chain(open).collect(),
        };
        let id = self.add(
            self.type_label(ty, origin, Suffix::Value),
            origin,
            Kind::Enum(body),
        );
        self.shape[id].described = Some((ty, false));
        self.shape.attempts.insert(id, attempts);
        Ty::Item(id)
    }
}
