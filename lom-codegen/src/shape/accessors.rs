//! Gives an enum of derived types or of substitutes an accessor for each field of its base.
//!
//! A restriction can remove a field, or make it required, and the accessor allows for that. It can
//! also give the field another type, or move its elements into another field. No one signature then
//! suits all variants, and the field gets no accessor.

use crate::model::Schema;
use crate::shape::item::{
    Accessor, Cardinality, EnumRole, Field, FieldKey, FieldKind, Held, ItemKind, Member, Route,
    Shape, Struct, VariantKind,
};
use crate::shape::label::Label;
use crate::shape::ty::{ItemId, Ty, Wrapper};
use lom_runtime::tables::{Builtin, NameId};
use std::collections::HashSet;

/// The methods of standard traits that an accessor must not hide. It gets a `_` after its name.
const RESERVED_METHODS: &[&str] = &[
    "clone", "default", "eq", "from", "into", "ne", "to_owned", "try_from", "try_into",
];

/// Adds the accessors to a shape whose names are final.
pub(super) fn add(shape: &mut Shape, schema: &Schema) {
    // A substitute can hold an enum of derived types, and then uses that enum's accessors.
    let mut enums = shape.order.clone();
    enums.retain(|&id| !shape[id].base_fields.is_empty());
    enums.sort_by_key(|&id| !shape[id].kind.is_derived_enum());

    for id in enums {
        let finder = Finder { shape, schema };
        let mut accessors = Vec::new();
        for &key in &shape[id].base_fields {
            accessors.extend(finder.accessor(id, key, Wanted::Field));
            accessors.extend(finder.accessor(id, key, Wanted::Getter));
        }

        // Two variants may each have given one name to a different field.
        let mut names = HashSet::new();
        accessors.retain(|accessor| names.insert(accessor.label.name.clone()));
        shape[id].accessors = accessors;
    }
}

/// What an accessor is to give.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Field,
    /// The field with its default applied.
    Getter,
}

/// What one variant has of a field.
enum Found {
    Present {
        label: Box<Label>,
        held: Held,
        route: Route,
    },
    Absent,
    /// It may have the field's data, but not in a field like that of the base.
    Elsewhere,
}

struct Finder<'s> {
    shape: &'s Shape,
    schema: &'s Schema,
}

impl Finder<'_> {
    fn accessor(&self, id: ItemId, key: FieldKey, wanted: Wanted) -> Option<Accessor> {
        let ItemKind::Enum(body) = &self.shape[id].kind else {
            unreachable!("only an enum has a base");
        };
        let mut best: Option<(Box<Label>, Held)> = None;
        let mut cardinality = Cardinality::One;
        let mut routes = Vec::new();
        for variant in &body.variants {
            let content = variant
                .ty()
                .expect("each variant holds an element's content");
            if content
                .wrappers()
                .any(|wrapper| wrapper == Wrapper::Nillable)
            {
                cardinality = cardinality.max(Cardinality::Optional);
            }
            match self.find(content, key, wanted) {
                Found::Present { label, held, route } => {
                    match &best {
                        Some((_, other)) if *other != held => return None,
                        // A longer name is one that a clash in the derived type has caused.
                        Some((other, _)) if other.name.len() <= label.name.len() => {}
                        _ => best = Some((label, held)),
                    }
                    cardinality = cardinality.max(route.cardinality());
                    routes.push(route);
                }
                Found::Absent => {
                    cardinality = cardinality.max(Cardinality::Optional);
                    routes.push(Route::Absent);
                }
                Found::Elsewhere => return None,
            }
        }

        // What a method gives for a single value may be a copy or a `&str`, and so in no slice.
        let is_single = |route: &Route| matches!(route, Route::Method { cardinality, .. } if *cardinality != Cardinality::Many);
        if cardinality == Cardinality::Many && routes.iter().any(is_single) {
            return None;
        }
        let (mut label, held) = best?;
        if RESERVED_METHODS.contains(&&*label.name) {
            label.name.push('_');
        }
        Some(Accessor {
            key,
            label: *label,
            held,
            cardinality,
            routes,
        })
    }

    /// Looks for a field in the content of a variant.
    fn find(&self, content: &Ty, key: FieldKey, wanted: Wanted) -> Found {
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
            return if self.has_elsewhere(body, key) {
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

    /// Whether a struct without a field for a key can still hold some of what that stands for.
    fn has_elsewhere(&self, body: &Struct, key: FieldKey) -> bool {
        let mut wanted = HashSet::new();
        match key {
            FieldKey::Attribute(name) => {
                return body
                    .fixed_attributes()
                    .iter()
                    .any(|fixed| fixed.name == name);
            }
            FieldKey::Value | FieldKey::Extensions | FieldKey::MixedText => return false,
            FieldKey::Element(name) => wanted.extend([name]),
            FieldKey::Group(id) => self.add_element_names(&self.shape[id].kind, &mut wanted),
        }
        let mut held = HashSet::new();
        self.add_names_in_fields(body, &mut held);
        !wanted.is_disjoint(&held)
    }

    /// Adds the names of the elements that the item of a group can hold as its own children.
    fn add_element_names(&self, kind: &ItemKind, names: &mut HashSet<NameId>) {
        match kind {
            ItemKind::Struct(body) => self.add_names_in_fields(body, names),
            ItemKind::Enum(body) => {
                for variant in &body.variants {
                    match &variant.kind {
                        VariantKind::Member(member) => self.add_names_in_member(member, names),
                        VariantKind::Element(name, _) => names.extend([*name]),
                        _ => {}
                    }
                }
            }
            ItemKind::Alias(_) | ItemKind::Omitted => {}
        }
    }

    fn add_names_in_fields(&self, body: &Struct, names: &mut HashSet<NameId>) {
        for field in &body.fields {
            match &field.kind {
                FieldKind::Member { member, .. } => self.add_names_in_member(member, names),
                FieldKind::MixedContent(id) => self.add_element_names(&self.shape[*id].kind, names),
                _ => {}
            }
        }
    }

    fn add_names_in_member(&self, member: &Member, names: &mut HashSet<NameId>) {
        match (member.element_name, member.ty.item()) {
            (Some(name), _) => names.extend([name]),
            (None, Some(group)) => self.add_element_names(&self.shape[group].kind, names),
            (None, None) => {}
        }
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
