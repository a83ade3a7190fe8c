//! Elements: their Rust types, substitution groups, and the types that read whole documents.

use super::{
    Case, Enum, EnumRole, Field, ItemId, Kind, Label, Pending, Role, Shaper, Source, Struct,
    Suffix, Ty, Variant, Wrapper,
};
use crate::marker::markers_of;
use crate::model::Annotation;
use lom_runtime::tables::ElementId;
use std::collections::HashMap;

fn markup() -> Field {
    Field {
        label: Label::own(
            "markup",
            "The prefixes and schema hints of the document, kept for writing.",
        ),
        source: Source::Markup,
    }
}

impl Shaper<'_> {
    /// The label of a field or variant that holds an element.
    pub(super) fn element_label(&self, id: ElementId, particle: &Annotation) -> Label {
        let (element, decl) = (self.schema.element(id), &self.schema.tables[id]);
        // On a global element, a Rust name is that of its type.
        let own = Annotation {
            rust_name: element
                .origin
                .annotation
                .rust_name
                .clone()
                .filter(|_| !element.is_global),
            ..element.origin.annotation.clone()
        };
        let of_type = Annotation {
            doc: self
                .schema
                .type_definition(decl.ty)
                .and_then(|ty| ty.origin.annotation.doc.clone()),
            rust_name: None,
        };
        let local = self.schema.local_name(decl.name);
        Label::new(
            local,
            Suffix::Element,
            particle.or(&own).or(&of_type),
            format!("The `{local}` element."),
        )
    }

    pub(super) fn element(&mut self, id: ElementId) -> Ty {
        let (decl, markers) = (&self.schema.tables[id], markers_of(&self.schema.tables, id));
        let ty = self
            .derived_item(decl.ty, &markers)
            .map(Ty::Item)
            .unwrap_or_else(|| self.exact(decl.ty, &markers));
        if let Ty::Item(item) = ty {
            if let Some(names) = self.uses.entry(item).or_insert(Some(Default::default())) {
                names.insert(self.schema.local_name(decl.name).into());
            }
            let annotation = &mut self.shape[item].label.annotation;
            annotation.doc =
                annotation
                    .doc
                    .take()
                    .or(self.schema.element(id).origin.annotation.doc.clone());
        }
        if decl.nillable {
            ty.wrapped(Wrapper::Nillable)
        } else {
            ty
        }
    }

    /// The enum of the elements that can stand where a head is, unless that is the head alone.
    pub(super) fn substitution_item(&mut self, head: ElementId) -> Option<ItemId> {
        let (element, decl) = (self.schema.element(head), &self.schema.tables[head]);
        if element.substitutes.is_empty() && !decl.is_abstract {
            return None;
        }
        if let Some(&known) = self.substitutions.get(&head) {
            return Some(known);
        }
        let local = self.schema.local_name(decl.name);
        let label = Label::new(
            format!("{local} group"),
            Suffix::Type,
            Annotation::default(),
            format!("An element of the substitution group of `{local}`."),
        );
        let id = self.defer(label, &element.origin, Pending::Substitution(head));
        self.substitutions.insert(head, id);
        Some(id)
    }

    fn element_variant(&self, id: ElementId, ty: Ty) -> Variant {
        Variant {
            label: self.element_label(id, &Annotation::default()),
            case: Case::Element(self.schema.tables[id].name, ty),
        }
    }

    pub(super) fn substitution_enum(&mut self, head: ElementId) -> Kind {
        let schema = self.schema;
        let variant = |id| {
            let ty = self.element(id);
            self.element_variant(id, ty)
        };
        let variants = schema
            .with_substitutes(head)
            .filter(|&id| !schema.tables[id].is_abstract)
            .map(variant)
            .collect();
        Kind::Enum(Enum {
            role: EnumRole::Substitution,
            variants,
        })
    }

    /// Gives each global element a type with `from_xml`: its own struct where no other global element shares
    /// that, and else a struct around its value.
    pub(super) fn documents(&mut self, globals: Vec<(ElementId, Ty)>) {
        let mut users: HashMap<&Ty, usize> = HashMap::new();
        globals
            .iter()
            .for_each(|(_, ty)| *users.entry(ty).or_default() += 1);
        let mut variants = Vec::new();
        for (id, ty) in &globals {
            let origin = &self.schema.element(*id).origin;
            let mut label = self.element_label(*id, &Annotation::default());
            label
                .annotation
                .rust_name
                .clone_from(&origin.annotation.rust_name);
            let own = if let Ty::Item(item) = ty {
                Some(*item).filter(|_| users[ty] == 1)
            } else {
                None
            };
            let item = match own.map(|item| (item, &mut self.shape[item].kind)) {
                Some((item, Kind::Struct(body))) => {
                    body.fields.push(markup());
                    if self.schema.tables[self.schema.tables[*id].ty]
                        .name
                        .is_none()
                        && self.shape[item].label.wish == label.wish
                    {
                        label.annotation = label.annotation.or(&self.shape[item].label.annotation);
                        self.shape[item].label = label;
                    } else {
                        self.add(label, origin, Kind::Alias(ty.clone()));
                    }
                    item
                }
                _ => {
                    let value = Field {
                        label: Label::own("value", "The content of the element."),
                        source: Source::Value(ty.clone()),
                    };
                    self.add(
                        label,
                        origin,
                        Kind::Struct(Struct {
                            role: Role::Document,
                            fields: vec![value, markup()],
                        }),
                    )
                }
            };
            self.shape[item].document = Some(*id);
            variants.push(self.element_variant(*id, Ty::Item(item)));
        }
        self.shape.root = Some(Enum {
            role: EnumRole::Root,
            variants,
        });
    }
}
