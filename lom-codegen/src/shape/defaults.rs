//! Decides which structs implement `Default`: those whose required fields all have a default.

use crate::shape::item::{ItemKind, Shape, Struct};
use crate::shape::ty::{Ty, Wrapper};
use lom_runtime::tables::Builtin;

/// Sets `has_default` on every item.
///
/// It assumes that every struct has a default, and withdraws that until nothing changes. Boxing
/// must come first: a box has no default here, so no `default()` can call itself for ever.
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
    /// Whether each field of a struct may be empty, or else has a type with a default.
    fn fields_have_defaults(&self, body: &Struct) -> bool {
        let mut required = body
            .fields
            .iter()
            .filter_map(|field| field.kind.required_ty());
        required.all(|ty| self.ty_has_default(ty))
    }

    fn ty_has_default(&self, ty: &Ty) -> bool {
        match ty {
            // No duration, qualified name, date or time is the obvious empty one.
            Ty::Builtin(Builtin::Duration | Builtin::QName) => false,
            Ty::Builtin(builtin) => !builtin.is_moment(),
            // An enum never has a default, since the schema prefers none of its variants.
            Ty::Item(id) => self[*id].has_default,
            Ty::Wrapped(Wrapper::List | Wrapper::Nillable, _) => true,
            Ty::Wrapped(Wrapper::Text | Wrapper::Lexical, inner) => self.ty_has_default(inner),
            Ty::Wrapped(Wrapper::Box, _) | Ty::AnyElement => false,
        }
    }
}
