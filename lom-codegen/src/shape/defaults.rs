//! Decides how a struct is first made: by `Default`, or by a `new` that takes its required fields.

use crate::shape::item::{Field, Item, ItemKind, Shape, Start, Struct};
use crate::shape::ty::{Ty, Wrapper};
use lom_runtime::tables::Builtin;

/// The most levels of required structs in an empty value. Each is written out in full, and a schema
/// could make them endless.
const MAX_EMPTY_DEPTH: usize = 4;

/// Sets `has_default` on every item.
///
/// It assumes that every struct has a default, and withdraws that until nothing changes. Cycles
/// must be boxed first: a box has no default here, so no `default()` can call itself for ever. The
/// boxes that come later have the default of what they hold.
pub(super) fn find_defaults(shape: &mut Shape) {
    for item in &mut shape.items {
        item.has_default = matches!(item.kind, ItemKind::Struct(_));
    }

    let mut has_changed = true;
    while has_changed {
        has_changed = false;
        // Most items come before the types of their fields, so going backwards takes few rounds.
        for index in (0..shape.items.len()).rev() {
            let item = &shape.items[index];
            if let ItemKind::Struct(body) = &item.kind
                && item.has_default
                && !shape.fields_have_defaults(body)
            {
                shape.items[index].has_default = false;
                has_changed = true;
            }
        }
    }
}

impl Shape {
    /// Whether each field of a struct may be empty, or else has a value to start with.
    fn fields_have_defaults(&self, body: &Struct) -> bool {
        if self.mapping.has_constructors() {
            return !self.has_constructor(body);
        }
        let mut required = body
            .fields
            .iter()
            .filter_map(|field| field.kind.required_ty());
        required.all(|ty| self.ty_has_default(ty))
    }

    /// Whether a struct has `new`, which it does if that would take any field.
    pub fn has_constructor(&self, body: &Struct) -> bool {
        body.fields.iter().any(|field| self.is_argument(field))
    }

    /// Whether `new` takes a field: a required one for which the schema has no value.
    pub fn is_argument(&self, field: &Field) -> bool {
        let lacks_value = match field.kind.required_ty() {
            // It starts empty, which stands for the schema's value.
            Some(Ty::Builtin(Builtin::AnyType)) => field.start.is_none(),
            Some(_) => self.start_of(field).is_none(),
            None => false,
        };
        self.mapping.has_constructors() && (lacks_value || field.needs_item)
    }

    /// Returns the value that a required field starts with, if the schema has one and the field can
    /// be built from it.
    pub fn start_of(&self, field: &Field) -> Option<Start> {
        let ty = field.kind.required_ty()?;
        if self.is_built_from_text(ty) {
            field.start
        } else {
            None
        }
    }

    fn is_built_from_text(&self, ty: &Ty) -> bool {
        match ty {
            // An empty element stands for the value already.
            Ty::Builtin(Builtin::AnyType) | Ty::AnyElement => false,
            Ty::Builtin(_) | Ty::Mapped(_) => true,
            Ty::Wrapped(_, inner) => self.is_built_from_text(inner),
            Ty::Item(id) => match &self[*id].kind {
                ItemKind::Struct(body) => {
                    let has_text = body
                        .value_field()
                        .is_some_and(|(_, text)| self.can_name(text, *id));
                    has_text && (body.converts_from_value() || self[*id].has_default)
                }
                kind => kind.as_value_enum().is_some(),
            },
        }
    }

    /// Whether the `Default` of a struct must be written out. A derived one would neither tell the
    /// extensions their place, nor use the starting values.
    pub fn has_written_default(&self, item: &Item) -> bool {
        let ItemKind::Struct(body) = &item.kind else {
            return false;
        };
        let mut fields = body.fields.iter();
        item.has_default && (body.has_place() || fields.any(|field| self.start_of(field).is_some()))
    }

    /// Whether a field can start without a value from the user: it may be absent, or the schema has
    /// a value for it, or its type has an empty one.
    pub fn can_start_empty(&self, field: &Field) -> bool {
        self.can_start_within(field, MAX_EMPTY_DEPTH)
    }

    /// Whether a type has a value that holds nothing but empty text and empty elements.
    pub fn has_empty_value(&self, ty: &Ty) -> bool {
        self.has_empty_value_within(ty, MAX_EMPTY_DEPTH)
    }

    fn can_start_within(&self, field: &Field, depth: usize) -> bool {
        let required = field.kind.required_ty();
        required.is_none_or(|ty| {
            self.start_of(field).is_some() || self.has_empty_value_within(ty, depth)
        })
    }

    fn has_empty_value_within(&self, ty: &Ty, depth: usize) -> bool {
        match ty {
            Ty::Builtin(Builtin::String | Builtin::AnyType) | Ty::Wrapped(Wrapper::List, _) => true,
            Ty::Wrapped(Wrapper::Text | Wrapper::Typed | Wrapper::Box, inner) => {
                self.has_empty_value_within(inner, depth)
            }
            Ty::Item(id) if self[*id].has_default => true,
            Ty::Item(id) if depth > 0 && !self[*id].is_extern() => match &self[*id].kind {
                ItemKind::Struct(body) => {
                    let mut fields = body.fields.iter();
                    fields.all(|field| self.can_start_within(field, depth - 1))
                }
                _ => false,
            },
            _ => false,
        }
    }

    fn ty_has_default(&self, ty: &Ty) -> bool {
        match ty {
            // No duration, qualified name, date or time is the obvious empty one.
            Ty::Builtin(Builtin::Duration | Builtin::QName) => false,
            Ty::Builtin(builtin) => !builtin.is_moment(),
            // An enum never has a default, since the schema prefers none of its variants.
            Ty::Item(id) => self[*id].has_default,
            Ty::Wrapped(Wrapper::List | Wrapper::Nillable, _) => true,
            Ty::Wrapped(Wrapper::Text | Wrapper::Lexical | Wrapper::Typed, inner) => {
                self.ty_has_default(inner)
            }
            Ty::Wrapped(Wrapper::Box | Wrapper::Indirect, _) | Ty::Mapped(_) | Ty::AnyElement => {
                false
            }
        }
    }
}
