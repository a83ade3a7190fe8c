//! Decides which variants convert from their content: those whose type no other variant has.
//! It also finds the structs that the runtime can convert from a pair of texts.

use crate::shape::item::{
    Cardinality, Enum, EnumRole, FieldKind, ItemKind, Member, Shape, Variant, VariantKind,
};
use crate::shape::label::Label;
use crate::shape::ty::{ItemId, Ty, Wrapper};
use std::collections::HashMap;

/// An impl of `From` for an enum.
pub(crate) struct Conversion {
    /// The index of the variant.
    pub variant: usize,
    /// What the variant holds, without any box.
    pub content: Ty,
    pub source: Source,
}

/// What a [`Conversion`] takes.
pub(crate) enum Source {
    /// The content itself.
    Content,
    /// A `&str`, for a `String`.
    Str,
    /// The declared type, for an enum of derived types. A user need not name that enum.
    Declared(Ty),
}

impl Shape {
    /// Returns the conversions into an enum.
    pub fn conversions(&self, id: ItemId) -> Vec<Conversion> {
        let ItemKind::Enum(body) = &self[id].kind else {
            return Vec::new();
        };
        if !self.mapping.has_conveniences() {
            return Vec::new();
        }
        let contents = Vec::from_iter(body.variants.iter().map(content_of));
        let mut conversions = direct_conversions(id, body, &contents);

        // An indirect conversion needs a type that no variant has, directly or indirectly.
        let declared = Vec::from_iter(
            contents
                .iter()
                .map(|content| self.declared_in(content.as_ref()?)),
        );
        let counts = count(contents.iter().chain(&declared));

        for index in 0..conversions.len() {
            let Conversion {
                variant, content, ..
            } = &conversions[index];
            let source = match &declared[*variant] {
                Some(ty) if counts[ty] == 1 && *ty != Ty::Item(id) && !ty.is_mapped() => {
                    Source::Declared(ty.clone())
                }
                _ if *content == Ty::STRING => Source::Str,
                _ => continue,
            };
            conversions.push(Conversion {
                variant: *variant,
                content: content.clone(),
                source,
            });
        }
        conversions
    }

    /// Returns the children of a struct, if those are just two pieces of text that may be absent.
    pub fn text_pair(&self, id: ItemId) -> Option<[(&Label, &Member); 2]> {
        let ItemKind::Struct(body) = &self[id].kind else {
            return None;
        };
        let mut children = Vec::new();
        for field in &body.fields {
            if let FieldKind::Member { member, .. } = &field.kind {
                children.push((&field.label, member));
            }
        }
        // The runtime builds such a struct from its default, and then sets the two fields.
        let is_pair = self[id].has_default
            && children
                .iter()
                .all(|(_, member)| self.is_optional_text(member));
        children.try_into().ok().filter(|_| is_pair)
    }

    /// Whether a child may be absent, and holds a string or a value enum.
    fn is_optional_text(&self, member: &Member) -> bool {
        let is_text = match member.ty.without(Wrapper::Text) {
            Ty::Item(id) => self[*id].kind.as_value_enum().is_some(),
            ty => *ty == Ty::STRING,
        };
        is_text && member.cardinality != Cardinality::One
    }

    /// Returns the content of the declared type, if `ty` is an enum of derived types that has it.
    fn declared_in(&self, ty: &Ty) -> Option<Ty> {
        match ty {
            Ty::Item(id) => match &self[*id].kind {
                ItemKind::Enum(body) if starts_with_declared(body) => {
                    content_of(&body.variants[0]).filter(|content| self.can_name(content, *id))
                }
                _ => None,
            },
            _ => None,
        }
    }
}

/// Returns the conversions from the contents of the variants themselves.
fn direct_conversions(id: ItemId, body: &Enum, contents: &[Option<Ty>]) -> Vec<Conversion> {
    let counts = count(contents.iter());
    let mut conversions = Vec::new();
    for (variant, content) in contents.iter().enumerate() {
        let Some(content) = content else {
            continue;
        };
        // The declared type needs no `xsi:type`, and so goes before those that share its
        // struct.
        let is_unambiguous = counts[content] == 1 || (variant == 0 && starts_with_declared(body));
        // Every type converts from itself already. And text may be a token, so it is parsed.
        let is_taken = *content == Ty::Item(id) || (body.is_value_enum() && *content == Ty::STRING);
        // A type that the user has chosen may be that of another variant, under any name.
        if is_unambiguous && !is_taken && !content.is_mapped() {
            conversions.push(Conversion {
                variant,
                content: content.clone(),
                source: Source::Content,
            });
        }
    }
    conversions
}

/// Whether an enum is one of derived types, and the declared type is not abstract.
fn starts_with_declared(body: &Enum) -> bool {
    let first = body.variants.first().map(|variant| &variant.kind);
    matches!(
        (&body.role, first),
        (EnumRole::Derived { declared, .. }, Some(VariantKind::Derived(ty, _))) if ty == declared
    )
}

/// Returns what a variant holds, without a box around it. Equal Rust types give equal results.
fn content_of(variant: &Variant) -> Option<Ty> {
    match &variant.kind {
        VariantKind::Text => Some(Ty::STRING),
        VariantKind::Member(member) if member.cardinality == Cardinality::Many => {
            Some(member.ty.clone().wrapped(Wrapper::List))
        }
        _ => Some(
            variant
                .ty()?
                .without(Wrapper::Box)
                .without(Wrapper::Indirect)
                .clone(),
        ),
    }
}

fn count<'t>(types: impl Iterator<Item = &'t Option<Ty>>) -> HashMap<&'t Ty, usize> {
    let mut counts = HashMap::new();
    for ty in types.flatten() {
        *counts.entry(ty).or_default() += 1;
    }
    counts
}
