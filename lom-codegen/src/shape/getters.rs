//! Decides which fields have a getter that applies their default.

use crate::shape::item::{
    Cardinality, Enum, EnumRole, Field, FieldKind, ItemKind, Returned, Shape, Start,
};
use crate::shape::ty::{Ty, Wrapper};
use lom_runtime::tables::Builtin;

/// The method `<field>_or_default`.
///
/// The field itself stays absent or empty, so that writing a document adds nothing to it.
#[derive(Clone)]
pub(crate) struct Getter {
    pub name: String,
    pub start: Start,
    pub returns: Returned,
}

impl Shape {
    /// Returns the getter of a field, if the schema gives that a default or a fixed value.
    pub fn getter(&self, field: &Field) -> Option<Getter> {
        let (start, ty) = match &field.kind {
            FieldKind::Attribute {
                ty,
                required: false,
                default,
                ..
            } => (Start::Attribute((*default)?), ty),
            // The type of a global attribute stands for one that is present.
            FieldKind::Value(_) if matches!(field.start, Some(Start::Attribute(_))) => return None,
            FieldKind::Member { .. } | FieldKind::Value(_) if self.mapping.has_conveniences() => {
                (field.start?, field.kind.ty()?)
            }
            _ => return None,
        };

        // With a suffix, the name of the field is no keyword, and needs no escape.
        let unescaped = field
            .label
            .name
            .trim_start_matches("r#")
            .trim_end_matches('_');
        Some(Getter {
            name: format!("{unescaped}_or_default"),
            start,
            returns: Returned {
                text: self.text_of(ty.without(Wrapper::Nillable))?.clone(),
                is_nillable: matches!(ty, Ty::Wrapped(Wrapper::Nillable, _)),
                is_repeated: field.kind.cardinality() == Cardinality::Many,
            },
        })
    }

    /// Returns the type of the text that a type is, or derefs to.
    fn text_of<'s>(&'s self, ty: &'s Ty) -> Option<&'s Ty> {
        match ty {
            Ty::Builtin(Builtin::AnyType) | Ty::AnyElement => None,
            Ty::Builtin(_) | Ty::Mapped(_) | Ty::Wrapped(Wrapper::List | Wrapper::Lexical, _) => {
                Some(ty)
            }
            Ty::Wrapped(_, inner) => self.text_of(inner),
            Ty::Item(id) => {
                let inner = match &self[*id].kind {
                    ItemKind::Struct(body) => body.value_field()?.1,
                    ItemKind::Enum(Enum {
                        role: EnumRole::Derived { shared, .. },
                        ..
                    }) => shared.as_ref()?,
                    kind => return kind.as_value_enum().map(|_| ty),
                };
                self.text_of(inner).filter(|text| self.can_name(text, *id))
            }
        }
    }
}
