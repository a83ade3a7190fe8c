//! Which of the standard library's derives can hold for which types.

use crate::shape::graph;
use crate::shape::item::{Cardinality, Field, FieldKind, Item, ItemKind, Shape, VariantKind};
use crate::shape::ty::{ItemId, Ty, Wrapper};
use lom_runtime::tables::Builtin;

/// A derivable trait of the standard library that not every generated type has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum StdTrait {
    Eq,
    Hash,
    PartialOrd,
    Ord,
    Copy,
    Default,
}

impl StdTrait {
    const ALL: [Self; 6] = [
        Self::Eq,
        Self::Hash,
        Self::PartialOrd,
        Self::Ord,
        Self::Copy,
        Self::Default,
    ];

    /// Returns the trait that the path of a derive macro names. Another crate's macro of the same
    /// name has rules of its own.
    pub fn of(path: &str) -> Option<Self> {
        let segments: Vec<&str> = path
            .trim_start_matches("::")
            .split("::")
            .map(str::trim)
            .collect();
        let ([name] | ["std" | "core", .., name]) = segments[..] else {
            return None;
        };
        Self::ALL.into_iter().find(|known| known.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Eq => "Eq",
            Self::Hash => "Hash",
            Self::PartialOrd => "PartialOrd",
            Self::Ord => "Ord",
            Self::Copy => "Copy",
            Self::Default => "Default",
        }
    }

    /// Returns the other traits that a type needs in order to have this one.
    pub fn supertraits(self) -> &'static [Self] {
        match self {
            Self::Ord => &[Self::Eq, Self::PartialOrd],
            _ => &[],
        }
    }

    pub fn is_ordering(self) -> bool {
        matches!(self, Self::PartialOrd | Self::Ord)
    }

    /// Whether an item has the trait, by itself or through the options so far.
    pub fn is_on(self, item: &Item) -> bool {
        let is_standard = match (self, item.kind.as_value_enum()) {
            (Self::Default, _) => item.has_default,
            (Self::Copy, Some(body)) => body.has_only_tokens(),
            (_, Some(body)) => body.is_textual(),
            (_, None) => false,
        };
        is_standard || item.derives.iter().any(|path| Self::of(path) == Some(self))
    }

    /// Returns the generated types that must have the trait before an item can derive it.
    pub fn dependencies(self, shape: &Shape, item: &Item) -> Vec<ItemId> {
        if self != Self::Default {
            return graph::links(&item.kind).map(|link| link.target).collect();
        }
        let ItemKind::Struct(body) = &item.kind else {
            return Vec::new();
        };
        let required = body
            .fields
            .iter()
            .filter(|field| !starts_with_value(shape, field))
            .filter_map(|field| field.kind.required_ty());
        required
            .filter(|ty| !ty.can_be_empty())
            .filter_map(Ty::item)
            .collect()
    }

    /// Whether the type of a field has `Default`, by itself or through the options so far.
    pub fn has_default(shape: &Shape, field: &FieldKind) -> bool {
        let Some(ty) = field.required_ty().filter(|ty| !ty.can_be_empty()) else {
            return true;
        };
        Self::Default.lacking_in(shape, ty).is_none()
            && ty.item().is_none_or(|id| Self::Default.is_on(&shape[id]))
    }

    /// Says what in an item itself rules out the trait, if anything does.
    pub fn obstacle(self, shape: &Shape, id: ItemId) -> Option<String> {
        let item = &shape[id];
        if self == Self::Default
            && let ItemKind::Enum(_) = item.kind
        {
            let has_default = !marked_as_default(item).is_empty();
            return (!has_default)
                .then(|| format!("no variant of `{}` has `#[default]`", item.label.name));
        }

        (0..item.kind.member_count()).find_map(|index| {
            if self == Self::Default
                && let ItemKind::Struct(body) = &item.kind
                && starts_with_value(shape, &body.fields[index])
            {
                return None;
            }
            let lacking = self.lacking_in_member(shape, &item.kind, index)?;
            Some(format!(
                "`{}` holds {lacking}",
                shape.member_path(id, index)
            ))
        })
    }

    /// Describes the type in a field or variant that lacks the trait, unless that is a generated
    /// one.
    fn lacking_in_member(
        self,
        shape: &Shape,
        kind: &ItemKind,
        index: usize,
    ) -> Option<&'static str> {
        match kind {
            ItemKind::Struct(body) => self.lacking_in_field(shape, &body.fields[index].kind),
            ItemKind::Enum(body) => match &body.variants[index].kind {
                VariantKind::Text => self.lacking_in(shape, &Ty::STRING),
                VariantKind::Member(member)
                    if self == Self::Copy && member.cardinality == Cardinality::Many =>
                {
                    Some("a `Vec`")
                }
                _ => self.lacking_in(shape, body.variants[index].ty()?),
            },
            ItemKind::Alias(_) | ItemKind::Omitted => None,
        }
    }

    fn lacking_in_field(self, shape: &Shape, field: &FieldKind) -> Option<&'static str> {
        if self == Self::Default {
            return self.lacking_in(shape, field.required_ty().filter(|ty| !ty.can_be_empty())?);
        }
        let is_copy = self == Self::Copy;
        match field {
            FieldKind::Member { member, .. }
                if is_copy && member.cardinality == Cardinality::Many =>
            {
                Some("a `Vec`")
            }
            FieldKind::MixedContent(_) if is_copy => Some("a `Vec`"),
            FieldKind::Markup if is_copy => Some("markup"),
            FieldKind::Extensions { .. } if is_copy || self.is_ordering() => Some("extensions"),
            FieldKind::MixedText if is_copy || self.is_ordering() => Some("mixed text"),
            _ => self.lacking_in(shape, field.ty()?),
        }
    }

    fn lacking_in(self, shape: &Shape, ty: &Ty) -> Option<&'static str> {
        match ty {
            Ty::Item(_) => None,
            Ty::Builtin(builtin) => self.lacking_in_builtin(*builtin),
            Ty::Mapped(id) => self.lacking_in_mapped(&shape.mapped_types[id.0].rust_type),
            Ty::AnyElement => (!matches!(self, Self::Eq | Self::Hash)).then_some("an `Element`"),
            Ty::Wrapped(wrapper, inner) => {
                let (description, has_order) = match wrapper {
                    Wrapper::List => ("a `Vec`", true),
                    Wrapper::Box | Wrapper::Indirect => ("a box", true),
                    Wrapper::Lexical => ("a `Lexical`", true),
                    Wrapper::Text => ("a `Text`", false),
                    Wrapper::Typed => ("a `Typed`", false),
                    Wrapper::Nillable => ("a `Nillable`", false),
                };
                if self == Self::Copy || (self.is_ordering() && !has_order) {
                    return Some(description);
                }
                self.lacking_in(shape, inner)
            }
        }
    }

    /// The generator cannot see the traits of a user's type. It expects the comparisons and `Hash`,
    /// which nearly every such type has, unless the type names a float.
    fn lacking_in_mapped(self, rust_type: &str) -> Option<&'static str> {
        let mut words = rust_type.split(|c: char| !c.is_alphanumeric() && c != '_');
        if words.any(|word| matches!(word, "f32" | "f64"))
            && matches!(self, Self::Eq | Self::Hash | Self::Ord)
        {
            return Some("a float");
        }
        matches!(self, Self::Copy | Self::Default).then_some("a type that `map_type` has chosen")
    }

    fn lacking_in_builtin(self, builtin: Builtin) -> Option<&'static str> {
        use StdTrait::{Copy, Default, Eq, Hash, Ord, PartialOrd};

        let (description, lacks): (_, &[Self]) = match builtin {
            Builtin::Float | Builtin::Double => ("a float", &[Eq, Hash, Ord]),
            Builtin::String => ("a `String`", &[Copy]),
            Builtin::Integer | Builtin::Decimal => ("a number of any size", &[Copy]),
            Builtin::HexBinary | Builtin::Base64Binary => ("bytes", &[Copy]),
            Builtin::QName => ("a `QName`", &[Copy, PartialOrd, Ord, Default]),
            Builtin::AnyType => ("an `AnyContent`", &[Copy, PartialOrd, Ord]),
            // XSD orders these only partly: a month is neither more nor less than 30 days.
            Builtin::Duration => ("a duration", &[Copy, Ord, Default]),
            _ if builtin.is_moment() => ("a date or time", &[Copy, Ord, Default]),
            _ => return None,
        };
        lacks.contains(&self).then_some(description)
    }
}

/// Whether a `Default` that an option asks for gives a field the schema's value, and not its
/// type's.
fn starts_with_value(shape: &Shape, field: &Field) -> bool {
    shape.mapping.has_constructors() && shape.start_of(field).is_some()
}

/// Returns the indices of the fields or variants to which an option has added `#[default]`.
pub(super) fn marked_as_default(item: &Item) -> Vec<usize> {
    let is_mark = |source: &String| source.replace(' ', "") == "#[default]";
    let labels = item.kind.labels().into_iter().enumerate();
    labels
        .filter(|(_, label)| label.attributes.iter().any(is_mark))
        .map(|(index, _)| index)
        .collect()
}

/// Whether an option gives an item the derive macro of another crate, which may read attributes.
pub(super) fn has_foreign_macro(item: &Item) -> bool {
    let mut attributes = item.label.attributes.iter();
    let mut derives = item.derives.iter();
    derives.any(|path| StdTrait::of(path).is_none())
        || attributes.any(|source| source.contains("derive"))
}
