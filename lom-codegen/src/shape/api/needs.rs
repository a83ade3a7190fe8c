//! Tests whether the fields of a struct are what a macro needs.

use crate::model::Schema;
use crate::shape::conversions::Source;
use crate::shape::item::{
    Cardinality, Detail, Enum, Field, FieldKind, ItemKind, Shape, Struct, VariantKind,
};
use crate::shape::offers::{Api, Form, Holds};
use crate::shape::ty::{ItemId, Ty, Wrapper};

/// Answers questions about the finished items.
pub(super) struct Inspector<'s> {
    pub shape: &'s Shape,
    pub schema: &'s Schema,
    pub api: &'s Api,
}

impl<'s> Inspector<'s> {
    /// Returns the struct and the index of the field that a path leads to.
    pub fn follow(&self, mut owner: ItemId, path: &str) -> Option<(ItemId, usize)> {
        let mut steps = path.split('/');
        let mut index = self.field_index(owner, steps.next()?)?;
        for step in steps {
            owner = self.parent(self.field(owner, index).kind.ty()?)?;
            index = self.field_index(owner, step)?;
        }
        Some((owner, index))
    }

    pub fn body(&self, id: ItemId) -> Option<&'s Struct> {
        match &self.shape[id].kind {
            ItemKind::Struct(body) => Some(body),
            _ => None,
        }
    }

    pub fn field(&self, owner: ItemId, index: usize) -> &'s Field {
        &self.body(owner).expect("only a struct has fields").fields[index]
    }

    /// Returns the one field for a step. A child in another namespace never hides the API's own.
    fn field_index(&self, owner: ItemId, step: &str) -> Option<usize> {
        let names = &self.schema.tables;
        let mut own = Vec::new();
        let mut foreign = Vec::new();
        for (index, field) in self.body(owner)?.fields.iter().enumerate() {
            match &field.kind {
                FieldKind::Value(_) if step == "." => own.push(index),
                FieldKind::Attribute { name, .. } => {
                    let name = &names[*name];
                    if name.namespace.is_empty() && step.strip_prefix('@') == Some(&name.local) {
                        own.push(index);
                    }
                }
                FieldKind::Member { member, .. } => {
                    match member.element_name.map(|id| &names[id]) {
                        Some(name) if name.local != step => {}
                        Some(name) if self.api.namespaces.matches(&name.namespace) => {
                            own.push(index)
                        }
                        // In one of the API's own types, that is another element with the same
                        // name.
                        Some(_) if !self.is_own(owner) => foreign.push(index),
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        match (&own[..], &foreign[..]) {
            ([index], _) | ([], [index]) => Some(*index),
            _ => None,
        }
    }

    /// Whether an item is in one of the API's namespaces.
    pub fn is_own(&self, id: ItemId) -> bool {
        self.api.namespaces.matches(&self.shape[id].namespace)
    }

    /// Returns what a macro must be told of a field, or `None` if the field does not suit it.
    pub fn detail(&self, field: &Field, holds: Holds) -> Option<Detail> {
        let ty = field.kind.ty()?;
        let is_required = field.kind.cardinality() == Cardinality::One;
        let token = ty.without(Wrapper::Text);
        let of_item = |id| Detail::Type(Ty::Item(id));

        match holds {
            Holds::ReadableText => self.is_readable(ty).then_some(Detail::None),
            Holds::AnyText => self.takes_any_text(ty).then_some(Detail::None),
            Holds::Token if *token == Ty::STRING => Some(Detail::Type(Ty::STRING)),
            Holds::Token | Holds::ListedToken => {
                self.tokens(token).map(|_| Detail::Type(token.clone()))
            }
            Holds::ListedBeside(known) => {
                let is_decided = !is_required || has_one_choice_beside(self.tokens(token)?, known);
                self.detail(field, Holds::ListedToken)
                    .filter(|_| is_decided)
            }
            Holds::Parent => self.parent(ty).map(|_| Detail::None),
            Holds::ChangedParent if is_required => self.parent(ty).map(|_| Detail::None),
            Holds::ChangedParent | Holds::NewParent => {
                self.parent(ty)?;
                self.shape.has_empty_value(ty).then_some(Detail::EmptyValue)
            }
            Holds::Argument => self.argument(ty).map(of_item),
            Holds::ArgumentWith(form) => self
                .argument(ty)
                .filter(|&id| self.has(id, form))
                .map(of_item),
            Holds::ParentWith(form) => self
                .parent(ty)
                .filter(|&id| self.has(id, form))
                .map(of_item),
            Holds::Unused | Holds::PathOfOwner => Some(Detail::None),
        }
    }

    fn has(&self, id: ItemId, Form(name, form): Form) -> bool {
        let mut calls = self.shape[id].calls.iter();
        calls.any(|call| call.name == name && call.form == form)
    }

    /// Returns the struct of a type whose fields a macro can name.
    fn parent(&self, ty: &Ty) -> Option<ItemId> {
        match *ty.without(Wrapper::Box) {
            Ty::Item(id) if self.body(id).is_some() && !self.shape[id].is_extern() => Some(id),
            _ => None,
        }
    }

    /// Returns the item that a method takes for a field. One `into` makes it the field's type.
    fn argument(&self, ty: &Ty) -> Option<ItemId> {
        // A user need not name an enum of derived types, if it converts from the declared one.
        if let Ty::Item(id) = *ty
            && self.shape[id].kind.is_derived_enum()
            && let Some(first) = self.shape.conversions(id).first()
            && let (0, Source::Content, &Ty::Item(declared)) =
                (first.variant, &first.source, &first.content)
        {
            return Some(declared);
        }
        match *ty.without(Wrapper::Box) {
            Ty::Item(id) => Some(id),
            _ => None,
        }
    }

    /// Returns the enum of a type, if each of its variants is a token or a string.
    fn tokens(&self, ty: &Ty) -> Option<&'s Enum> {
        let Ty::Item(id) = *ty else {
            return None;
        };
        let body = self.shape[id].kind.as_value_enum()?;
        body.is_textual().then_some(body)
    }

    /// Returns the text of a struct with simple content, and the struct.
    fn simple_content(&self, ty: &Ty) -> Option<(&'s Ty, &'s Struct)> {
        let Ty::Item(id) = *ty else {
            return None;
        };
        let body = self.body(id)?;
        Some((body.value_field()?.1, body))
    }

    /// Whether a type has `as_str`, itself or through `Deref`.
    fn is_readable(&self, ty: &Ty) -> bool {
        let text = self.simple_content(ty).map_or(ty, |(text, _)| text);
        let text = text.without(Wrapper::Text);
        *text == Ty::STRING || self.tokens(text).is_some()
    }

    /// Whether a type implements `From<&str>`.
    fn takes_any_text(&self, ty: &Ty) -> bool {
        let text = match self.simple_content(ty) {
            Some((text, body)) if body.converts_from_value() => text,
            Some(_) => return false,
            None => ty,
        };
        let text = text.without(Wrapper::Text);
        *text == Ty::STRING
            || self
                .tokens(text)
                .is_some_and(|body| body.string_variant().is_some())
    }
}

/// Whether an enum has tokens, and at most one of them is not `known`.
fn has_one_choice_beside(body: &Enum, known: &str) -> bool {
    let mut count = 0;
    let mut others = 0;
    for variant in &body.variants {
        if let VariantKind::Token(token) = &variant.kind {
            count += 1;
            others += usize::from(token != known);
        }
    }
    count > 0 && others <= 1
}
