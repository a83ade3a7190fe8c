//! Estimates how many bytes each type takes.
//!
//! The estimates decide which fields are boxed, and so are part of a mapping. They are those of a
//! 64-bit machine, and must not follow later changes in the runtime or in rustc.

use crate::shape::item::{Cardinality, FieldKind, ItemKind, Variant, VariantKind};
use crate::shape::ty::{ItemId, Ty, Wrapper};
use lom_runtime::tables::Builtin;

/// The size of a pointer. The tag of an enum, and each number, is counted as one too.
const WORD: usize = 8;

/// The size of a `Vec` or a `String`.
const VEC: usize = 3 * WORD;

/// The size of each item. An item must be measured after those that it holds by value.
pub(super) struct Sizes(Vec<usize>);

impl Sizes {
    pub fn new(item_count: usize) -> Self {
        Self(vec![0; item_count])
    }

    /// Stores the size of an item as it is now, and returns it.
    pub fn measure(&mut self, id: ItemId, kind: &ItemKind) -> usize {
        self.0[id.0] = match kind {
            ItemKind::Enum(body) => {
                let largest = body
                    .variants
                    .iter()
                    .map(|variant| self.of_variant(variant))
                    .max();
                largest.unwrap_or(0).saturating_add(WORD)
            }
            _ => self.of_all_members(kind),
        };
        self.0[id.0]
    }

    pub fn of_item(&self, id: ItemId) -> usize {
        self.0[id.0]
    }

    /// Returns the sum of the sizes of all fields or variants.
    pub fn of_all_members(&self, kind: &ItemKind) -> usize {
        match kind {
            ItemKind::Struct(body) => {
                let sizes = body.fields.iter().map(|field| self.of_field(&field.kind));
                sizes.fold(0, usize::saturating_add)
            }
            ItemKind::Enum(body) => {
                let sizes = body.variants.iter().map(|variant| self.of_variant(variant));
                sizes.fold(0, usize::saturating_add)
            }
            ItemKind::Alias(_) | ItemKind::Omitted => 0,
        }
    }

    /// Returns the size of a field. An `Option` nearly always finds a spare bit pattern for `None`.
    fn of_field(&self, field: &FieldKind) -> usize {
        match field {
            FieldKind::Member { member, .. } if member.cardinality == Cardinality::Many => VEC,
            FieldKind::Member { member, .. } => self.of_ty(&member.ty),
            FieldKind::Attribute { ty, .. } | FieldKind::Value(ty) => self.of_ty(ty),
            FieldKind::Presence(_) | FieldKind::Markup => WORD,
            FieldKind::Extensions { .. } => 2 * WORD,
            FieldKind::MixedText | FieldKind::MixedContent(_) => VEC,
        }
    }

    fn of_variant(&self, variant: &Variant) -> usize {
        match &variant.kind {
            VariantKind::Member(member) if member.cardinality == Cardinality::Many => VEC,
            VariantKind::Text => VEC,
            _ => variant.ty().map_or(0, |ty| self.of_ty(ty)),
        }
    }

    fn of_ty(&self, ty: &Ty) -> usize {
        match ty {
            Ty::Builtin(builtin) => of_builtin(*builtin),
            Ty::Item(id) => self.0[id.0],
            Ty::Mapped(_) => VEC,
            Ty::AnyElement => 23 * WORD,
            Ty::Wrapped(Wrapper::List, _) => VEC,
            Ty::Wrapped(Wrapper::Box | Wrapper::Indirect, _) => WORD,
            Ty::Wrapped(Wrapper::Typed, inner) => self.of_ty(inner) + WORD,
            Ty::Wrapped(Wrapper::Text, inner) => self.of_ty(inner) + 2 * WORD,
            Ty::Wrapped(Wrapper::Lexical, inner) => self.of_ty(inner) + VEC,
            Ty::Wrapped(Wrapper::Nillable, inner) => self.of_ty(inner).max(VEC),
        }
    }
}

fn of_builtin(builtin: Builtin) -> usize {
    match builtin {
        Builtin::AnyType => 14 * WORD,
        Builtin::QName => 9 * WORD,
        Builtin::String | Builtin::HexBinary | Builtin::Base64Binary => VEC,
        Builtin::Decimal | Builtin::Integer | Builtin::Duration => 2 * WORD,
        _ if builtin.is_moment() => 2 * WORD,
        _ => WORD,
    }
}
