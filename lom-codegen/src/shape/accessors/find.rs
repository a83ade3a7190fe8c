//! Looks for a field of the base in the content of one variant.

use super::elsewhere::has_elsewhere;
use crate::model::Schema;
use crate::shape::item::{
    Accessor, Cardinality, EnumRole, Field, FieldKey, FieldKind, Held, ItemKind, Route, Shape,
    Struct,
};
use crate::shape::label::Label;
use crate::shape::ty::{ItemId, Ty, Wrapper};
use lom_runtime::tables::Builtin;

/// What an accessor is to give.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Field,
    /// The field with its default applied.
    Getter,
}

/// What one variant has of a field.
pub(super) enum Found {
    Present {
        label: Box<Label>,
        held: Held,
        route: Route,
    },
    Absent,
    /// It may have the field's data, but not in a field like that of the base.
    Elsewhere,
}

pub(super) struct Finder<'s> {
    pub shape: &'s Shape,
    pub schema: &'s Schema,
}

impl Finder<'_> {
    /// Looks for a field in the content of a variant.
    pub fn find(&self, content: &Ty, key: FieldKey, wanted: Wanted) -> Found {
        let content = content.without(Wrapper::Nillable).without_pointer();
        let Ty::Item(id) = content else {
            return find_in_text(&content, key, wanted);
        };
        match &self.shape[id].kind {
            // The other module's options and schemas may have given its fields other types.
            kind if self.shape[id].is_extern() && kind.as_value_enum().is_none() => {
                Found::Elsewhere
            }
            ItemKind::Struct(body) => self.find_in_struct(body, key, wanted),
            ItemKind::Enum(body) => match (&body.role, key) {
                (EnumRole::Values { .. }, _) => find_in_text(&content, key, wanted),
                (EnumRole::Derived { .. }, _) => self.find_accessor(id, key, wanted),
                // The type has nothing but a choice.
                (_, FieldKey::Attribute(_)) => Found::Absent,
                _ => Found::Elsewhere,
            },
            ItemKind::Alias(_) | ItemKind::Omitted => unreachable!("a variant holds a real type"),
        }
    }

    fn find_accessor(&self, id: ItemId, key: FieldKey, wanted: Wanted) -> Found {
        let mut accessors = self.shape[id].accessors.iter();
        let is_getter = |accessor: &Accessor| matches!(accessor.held, Held::Default(_));
        match accessors.find(|accessor| {
            accessor.key == key && is_getter(accessor) == (wanted == Wanted::Getter)
        }) {
            Some(accessor) => Found::Present {
                label: Box::new(accessor.label.clone()),
                held: accessor.held.clone(),
                route: Route::Method {
                    name: accessor.label.name.clone(),
                    cardinality: accessor.cardinality,
                },
            },
            None => Found::Elsewhere,
        }
    }

    fn find_in_struct(&self, body: &Struct, key: FieldKey, wanted: Wanted) -> Found {
        let Some(field) = body
            .fields
            .iter()
            .find(|field| self.key_of(field) == Some(key))
        else {
            return if has_elsewhere(self.shape, body, key) {
                Found::Elsewhere
            } else {
                Found::Absent
            };
        };
        if wanted == Wanted::Getter {
            return self.getter_of(field);
        }

        let held = match &field.kind {
            FieldKind::Extensions { .. } => Held::Extensions,
            FieldKind::MixedText => Held::MixedText,
            FieldKind::MixedContent(id) => Held::Value(Ty::Item(*id)),
            FieldKind::Presence(_) => Held::Value(Ty::Builtin(Builtin::Boolean)),
            kind => Held::Value(kind.ty().expect("the markup has no key").clone()),
        };
        let cardinality = field.kind.cardinality();
        // A reference reaches through a box, but a slice does not.
        let unboxed = match &held {
            Held::Value(Ty::Wrapped(Wrapper::Box | Wrapper::Indirect, inner))
                if cardinality != Cardinality::Many =>
            {
                Some(Held::Value((**inner).clone()))
            }
            _ => None,
        };
        Found::Present {
            label: Box::new(field.label.clone()),
            route: Route::Fields {
                names: vec![field.label.name.clone()],
                cardinality,
                is_boxed: unboxed.is_some(),
            },
            held: unboxed.unwrap_or(held),
        }
    }

    fn getter_of(&self, field: &Field) -> Found {
        let Some(getter) = self.shape.getter(field) else {
            return Found::Elsewhere;
        };
        let doc = format!(
            "The result of `{}` on the content of the variant.",
            getter.name
        );
        let mut label = Label::synthetic(&getter.name, &doc);
        label.name.clone_from(&getter.name);
        Found::Present {
            label: Box::new(label),
            held: Held::Default(getter.returns),
            route: Route::Method {
                name: getter.name,
                cardinality: Cardinality::One,
            },
        }
    }

    fn key_of(&self, field: &Field) -> Option<FieldKey> {
        Some(match &field.kind {
            FieldKind::Value(_) => FieldKey::Value,
            FieldKind::Attribute { name, .. } => FieldKey::Attribute(*name),
            FieldKind::Presence(row) => FieldKey::Attribute(self.schema.tables[*row].name),
            FieldKind::Member { member, .. } => match member.element_name {
                Some(name) => FieldKey::Element(name),
                None => FieldKey::Group(member.ty.item()?),
            },
            FieldKind::MixedContent(id) => FieldKey::Group(*id),
            FieldKind::Extensions { .. } => FieldKey::Extensions,
            FieldKind::MixedText => FieldKey::MixedText,
            FieldKind::Markup => return None,
        })
    }
}

/// Looks for a field in content that is only text, perhaps in a wrapper of the runtime.
fn find_in_text(mut content: &Ty, key: FieldKey, wanted: Wanted) -> Found {
    let mut names = Vec::new();
    let (name, doc, held) = loop {
        match (content, key) {
            _ if wanted == Wanted::Getter => return Found::Elsewhere,
            (Ty::Wrapped(Wrapper::Text, _), FieldKey::Extensions) => {
                names.push("extensions".to_owned());
                break (
                    "extensions",
                    "The attributes that a wildcard allows.",
                    Held::Extensions,
                );
            }
            (Ty::Wrapped(Wrapper::Text | Wrapper::Typed, inner), _) => {
                names.push("value".to_owned());
                content = inner;
            }
            (_, FieldKey::Value) => {
                break (
                    "value",
                    "The text of the element.",
                    Held::Value(content.clone()),
                );
            }
            _ => return Found::Absent,
        }
    };
    let mut label = Label::synthetic(name, doc);
    label.name = name.to_owned();
    Found::Present {
        label: Box::new(label),
        held,
        route: Route::Fields {
            names,
            cardinality: Cardinality::One,
            is_boxed: false,
        },
    }
}
