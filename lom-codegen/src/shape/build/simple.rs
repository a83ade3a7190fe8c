//! Simple types: one of Rust's or the runtime's own where it fits, and otherwise one flat enum for
//! an enumeration or a union.
//!
//! Such an enum has a unit variant for each *token*, which is a value of an enumeration, and then a
//! variant for each other Rust type among the members. So the union of an enumeration, `xs:int` and
//! `xs:string` is `enum Size { Small, Large, Int(i32), Other(String) }`.
//!
//! Facets other than enumerations and patterns never change a type. They are checked when a
//! document is read or written.

use crate::model::{Annotation, Token};
use crate::shape::build::builder::Builder;
use crate::shape::item::{Attempt, DescribedType, Enum, EnumRole, ItemKind, Variant, VariantKind};
use crate::shape::label::{Label, LabelKind};
use crate::shape::ty::{Ty, Wrapper};
use lom_runtime::datatype::DecimalView;
use lom_runtime::tables::{Builtin, Facet, SimpleType, TypeId, Variety};
use std::collections::HashSet;

/// An enumeration whose values can be variants.
struct Enumeration<'s> {
    /// The type that lists the values. Its restrictions share its enum.
    owner: TypeId,
    tokens: &'s [Token],
}

/// The parts of a value enum, while they are collected from nested unions.
#[derive(Default)]
struct Values {
    tokens: Vec<Variant>,
    /// The text of each token, since several members of a union may list the same one.
    token_texts: HashSet<String>,
    /// The variants that hold data, one for each Rust type. In the enum they follow the tokens.
    members: Vec<Variant>,
    /// Until the enum is complete, their variant indices are into `members`.
    attempts: Vec<Attempt>,
}

fn has_pattern(simple: &SimpleType) -> bool {
    simple
        .facets
        .iter()
        .any(|facet| matches!(facet, Facet::Pattern(_)))
}

impl<'s> Builder<'s> {
    /// Returns the Rust type of a simple type.
    pub(super) fn simple_ty(&mut self, ty: TypeId) -> Ty {
        self.mapped_ty(ty).unwrap_or_else(|| self.unmapped_ty(ty))
    }

    /// Whether a type has an enumeration of its own, whose values are variants.
    pub(super) fn lists_tokens(&self, ty: TypeId) -> bool {
        self.enumeration(ty)
            .is_some_and(|enumeration| enumeration.owner == ty)
    }

    /// Returns the Rust type that a simple type has without `map_type`. The members of a union keep
    /// it, since their spelling decides which member a value is.
    fn unmapped_ty(&mut self, ty: TypeId) -> Ty {
        if let Some(known) = self.simple_types.get(&ty) {
            return known.clone();
        }

        let simple = self.simple_row(ty);
        // The type that lists the tokens or the members has the enum, and its restrictions use it.
        let enum_owner = match self.enumeration(ty) {
            Some(enumeration) => Some(enumeration.owner),
            None => self.union_owner(ty),
        };
        let mut rust_ty = match (enum_owner, &simple.variety) {
            (Some(owner), _) if owner == ty => self.value_enum_ty(ty),
            (Some(owner), _) => self.unmapped_ty(owner),
            (None, Variety::Atomic(builtin)) => Ty::of_builtin(*builtin),
            (None, Variety::List { item, .. }) => self.unmapped_ty(*item).wrapped(Wrapper::List),
            (None, Variety::Union(_)) => unreachable!("every union has an owner"),
        };
        // A pattern constrains the text, so `007` must not be written back as `7`.
        if has_pattern(simple) {
            rust_ty = self.preserving_text(rust_ty);
        }

        self.simple_types.insert(ty, rust_ty.clone());
        rust_ty
    }

    /// Returns the row of a simple type in the tables.
    fn simple_row(&self, ty: TypeId) -> &'s SimpleType {
        // The searches for an ancestor stop at `xs:anySimpleType`, before its complex base.
        let row = self.schema.tables[ty].as_simple();
        row.expect("text and attributes have simple types")
    }

    /// Returns the enumeration that a type has or inherits, if its values can be variants.
    ///
    /// Strings can be, and so can integers that no pattern constrains. Values of other types have
    /// too many spellings.
    fn enumeration(&self, ty: TypeId) -> Option<Enumeration<'s>> {
        let simple = self.simple_row(ty);
        let literals = simple.enumeration()?;
        let has_tokens = self.is_string(ty) || (self.is_integer(ty) && !has_pattern(simple));
        if !has_tokens {
            return None;
        }

        // An inherited enumeration is the same run of rows, so this finds the type that wrote it.
        let owner = self.furthest_ancestor(ty, |ancestor| {
            self.simple_row(ancestor).enumeration() == Some(literals)
        });
        let simple = self.schema.simple(owner);
        let tokens = &simple.expect("no built-in type has an enumeration").tokens;
        Some(Enumeration { owner, tokens })
    }

    /// Returns the type that lists the members of a union, if this is a union or restricts one.
    fn union_owner(&self, ty: TypeId) -> Option<TypeId> {
        let is_union = matches!(self.simple_row(ty).variety, Variety::Union(_));
        // A union derives from `xs:anySimpleType` directly, and each restriction from another
        // union.
        is_union.then(|| self.furthest_ancestor(ty, |base| base != Builtin::AnySimpleType.id()))
    }

    /// Follows the base types of a type for as long as `accept` holds for them.
    fn furthest_ancestor(&self, mut ty: TypeId, accept: impl Fn(TypeId) -> bool) -> TypeId {
        while accept(self.schema.tables[ty].base) {
            ty = self.schema.tables[ty].base;
        }
        ty
    }

    /// Whether every value of a type is a string.
    fn is_string(&self, ty: TypeId) -> bool {
        match &self.simple_row(ty).variety {
            Variety::Atomic(builtin) => Ty::of_builtin(*builtin) == Ty::STRING,
            Variety::Union(members) => members.iter().all(|&member| self.is_string(member)),
            Variety::List { .. } => false,
        }
    }

    fn is_integer(&self, ty: TypeId) -> bool {
        matches!(self.simple_row(ty).variety, Variety::Atomic(builtin) if builtin.is_integer())
    }

    /// Returns a type for the same values that writes them as they were read.
    fn preserving_text(&self, ty: Ty) -> Ty {
        if self.preserves_text(&ty) {
            return ty;
        }
        match ty {
            // White space in a list is collapsed before any facet sees it, so only the items need
            // to keep their text.
            Ty::Wrapped(Wrapper::List, item) => self.preserving_text(*item).wrapped(Wrapper::List),
            _ => ty.wrapped(Wrapper::Lexical),
        }
    }

    /// Whether writing a value of a type gives the same text that it was read from.
    fn preserves_text(&self, ty: &Ty) -> bool {
        match ty {
            Ty::Builtin(
                Builtin::String
                | Builtin::Integer
                | Builtin::Decimal
                | Builtin::Duration
                | Builtin::QName,
            ) => true,
            // The runtime's dates and times keep their text, like the types above. Rust's numbers,
            // `bool` and binary data keep only the value.
            Ty::Builtin(builtin) => builtin.is_moment(),
            Ty::Wrapped(Wrapper::List, item) => self.preserves_text(item),
            Ty::Wrapped(..) | Ty::AnyElement | Ty::Mapped(_) => true,
            Ty::Item(id) => {
                let ItemKind::Enum(Enum {
                    role: EnumRole::Values { attempts, .. },
                    variants,
                }) = &self.shape[*id].kind
                else {
                    unreachable!("the item of a simple type is a value enum");
                };
                let normalizes = attempts
                    .iter()
                    .any(|attempt| matches!(attempt, Attempt::Canonical(_)));
                let mut member_types = variants.iter().filter_map(Variant::ty);
                !normalizes && member_types.all(|ty| self.preserves_text(ty))
            }
        }
    }

    /// Adds the enum of an enumeration or a union, unless all its values have one Rust type.
    fn value_enum_ty(&mut self, ty: TypeId) -> Ty {
        let mut values = Values::default();
        self.collect_values(ty, &mut values);
        // A union of string types, say, is simply a `String`.
        if values.tokens.is_empty()
            && let [only] = &values.members[..]
            && let Some(member_ty) = only.ty()
        {
            return member_ty.clone();
        }

        // The tokens come first in the enum, which moves every other variant back.
        let mut attempts = values.attempts;
        for attempt in &mut attempts {
            if let Attempt::Member { variant, .. } = attempt {
                *variant += values.tokens.len();
            }
        }
        let mut variants = values.tokens;
        variants.extend(values.members);

        let body = Enum {
            role: EnumRole::Values { ty, attempts },
            variants,
        };
        let label = self.type_label(ty, LabelKind::Value);
        let id = self.add(label, self.origin(ty), ItemKind::Enum(body));
        self.shape[id].described_type = Some(DescribedType {
            ty,
            once_only: false,
        });
        Ty::Item(id)
    }

    /// Adds the variants for the values of a type.
    fn collect_values(&mut self, ty: TypeId, values: &mut Values) {
        let simple = self.simple_row(ty);
        if let Some(enumeration) = self.enumeration(ty) {
            self.collect_tokens(&enumeration, values);
        } else if let Variety::Union(members) = &simple.variety
            && simple.facets.is_empty()
        {
            // A nested union is flattened. One with facets is not, since it allows only some of the
            // values of its members.
            for &member in members.iter() {
                self.collect_values(member, values);
            }
        } else {
            self.collect_member(ty, values);
        }
    }

    /// Adds a variant for each token that no earlier member has listed.
    fn collect_tokens(&self, enumeration: &Enumeration<'_>, values: &mut Values) {
        let is_integer = self.is_integer(enumeration.owner);
        if is_integer {
            // A string token has one spelling, so it needs no attempt. An integer has many.
            values.attempts.push(Attempt::Canonical(enumeration.owner));
        }

        for token in enumeration.tokens {
            // `1` and `+01` are one value, so they get one variant.
            let text = if is_integer && let Some(number) = DecimalView::parse(&token.text) {
                number.to_string()
            } else {
                token.text.clone()
            };
            if values.token_texts.insert(text.clone()) {
                values.tokens.push(Variant {
                    label: Label::new(&text, LabelKind::Token, token.annotation.clone(), ""),
                    kind: VariantKind::Token(text),
                });
            }
        }
    }

    /// Adds a member of a union that is not an enumeration.
    fn collect_member(&mut self, ty: TypeId, values: &mut Values) {
        let mut rust_ty = self.unmapped_ty(ty);
        // Text belongs to the first member that accepts it. Written in another spelling, the value
        // of a later member might be read back as an earlier one, so it must keep its text.
        if !values.attempts.is_empty() {
            rust_ty = self.preserving_text(rust_ty);
        }

        // Members that have one Rust type share a variant. Each still needs an attempt of its own,
        // since their facets differ.
        let known = values
            .members
            .iter()
            .position(|member| member.ty() == Some(&rust_ty));
        let variant = known.unwrap_or(values.members.len());
        values.attempts.push(Attempt::Member { ty, variant });
        if known.is_none() {
            values.members.push(Variant {
                label: self.union_member_label(ty, &rust_ty),
                kind: VariantKind::UnionMember(rust_ty),
            });
        }
    }

    /// Returns the label of a member's variant, which is named after the member's type.
    fn union_member_label(&self, ty: TypeId, rust_ty: &Ty) -> Label {
        if *rust_ty == Ty::STRING {
            return Label::synthetic("Other", "Any other text that the schema allows.");
        }

        let name = match (self.schema.tables[ty].name, &self.simple_row(ty).variety) {
            (Some(name), _) => self.schema.local_name(name),
            (None, Variety::Atomic(builtin)) => builtin.name(),
            (None, Variety::List { .. }) => "list",
            (None, Variety::Union(_)) => "union",
        };
        // A hint on the member names its type, and not this variant.
        let definition = self.schema.type_definition(ty);
        let doc = definition.and_then(|definition| definition.origin.annotation.doc.clone());
        let annotation = Annotation {
            doc,
            ..Annotation::default()
        };
        Label::new(
            name,
            LabelKind::Type,
            annotation,
            format!("A value of type `{name}`."),
        )
    }
}
