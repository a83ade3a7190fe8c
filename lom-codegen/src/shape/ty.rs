//! References to Rust types: what a field, a variant or an alias holds.

use lom_runtime::tables::Builtin;

/// The index of a generated type in [`Shape::items`](crate::shape::item::Shape::items).
///
/// Generated code names statics after it, so the order in which items are added must not change.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ItemId(pub usize);

/// The index of a type in [`Shape::mapped_types`](crate::shape::item::Shape::mapped_types).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct MappedId(pub usize);

/// A Rust type, without the `Option` or `Vec` that its number of occurrences adds.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Ty {
    /// The Rust type of a built-in type. Make one with [`Ty::of_builtin`].
    Builtin(Builtin),
    /// A generated type.
    Item(ItemId),
    /// A type that the user has chosen for a simple type.
    Mapped(MappedId),
    Wrapped(Wrapper, Box<Ty>),
    /// The runtime's `Element`: any element that a wildcard allows.
    AnyElement,
}

/// A generic type with one parameter.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Wrapper {
    /// `Vec`, for the items of an `xs:list`.
    List,
    /// The runtime's `Text`: simple content, with the attributes that a wildcard allows.
    Text,
    /// The runtime's `Lexical`: a value, with the text that it was read from.
    Lexical,
    /// The runtime's `Typed`: text, with its `xsi:type` and the attributes that this brings.
    Typed,
    /// The runtime's `Nillable`: the content of an element, or `xsi:nil`.
    Nillable,
    /// `Box`, which gives a recursive type a finite size, and a large one a small size.
    Box,
    /// The runtime's `Indirect`: a box that ends a long chain of types.
    Indirect,
}

impl Ty {
    pub const STRING: Self = Self::Builtin(Builtin::String);
    /// The runtime's `AnyContent`, for `xs:anyType`.
    pub const ANY_CONTENT: Self = Self::Builtin(Builtin::AnyType);

    /// Returns the Rust type of an atomic built-in type.
    ///
    /// Built-in types that share a Rust type give equal results: all strings are `String`, and all
    /// integers that lack a bound are `Integer`.
    pub fn of_builtin(builtin: Builtin) -> Self {
        Self::Builtin(match builtin {
            Builtin::Notation => Builtin::QName,
            Builtin::NonPositiveInteger
            | Builtin::NegativeInteger
            | Builtin::NonNegativeInteger
            | Builtin::PositiveInteger => Builtin::Integer,
            _ if matches!(builtin.primitive(), Builtin::String | Builtin::AnyUri) => {
                Builtin::String
            }
            _ => builtin,
        })
    }

    pub fn wrapped(self, wrapper: Wrapper) -> Self {
        Self::Wrapped(wrapper, Box::new(self))
    }

    /// Returns the type that is inside all the wrappers.
    pub fn innermost(&self) -> &Self {
        match self {
            Self::Wrapped(_, inner) => inner.innermost(),
            _ => self,
        }
    }

    /// Returns the wrappers, from the outermost to the innermost.
    pub fn wrappers(&self) -> impl Iterator<Item = Wrapper> {
        let mut ty = self;
        std::iter::from_fn(move || {
            let Self::Wrapped(wrapper, inner) = ty else {
                return None;
            };
            ty = inner;
            Some(*wrapper)
        })
    }

    /// Returns the generated type that it is or wraps.
    pub fn item(&self) -> Option<ItemId> {
        match *self.innermost() {
            Self::Item(id) => Some(id),
            _ => None,
        }
    }

    /// Whether it is or wraps a type that the user has chosen.
    pub fn is_mapped(&self) -> bool {
        matches!(self.innermost(), Self::Mapped(_))
    }

    /// Returns the type of an element's content, which `Nillable` may wrap, to be changed.
    pub fn content_mut(&mut self) -> &mut Self {
        match self {
            Self::Wrapped(Wrapper::Nillable, inner) => inner,
            _ => self,
        }
    }

    /// Puts a pointer around the item that an element or a group has, in place of any other. The
    /// pointer goes inside, as in `Nillable<Box<T>>`.
    pub fn set_pointer(&mut self, pointer: Option<Wrapper>) {
        let item = Self::Item(self.item().expect("only an item is boxed"));
        *self.content_mut() = match pointer {
            Some(pointer) => item.wrapped(pointer),
            None => item,
        };
    }

    /// Returns the same type without any box.
    pub fn without_pointer(&self) -> Self {
        match self {
            Self::Wrapped(Wrapper::Box | Wrapper::Indirect, inner) => (**inner).clone(),
            Self::Wrapped(wrapper, inner) => inner.without_pointer().wrapped(*wrapper),
            _ => self.clone(),
        }
    }

    /// Whether it has a value that holds nothing of the type inside it: an empty list, or nil.
    pub fn can_be_empty(&self) -> bool {
        self.wrappers()
            .any(|wrapper| matches!(wrapper, Wrapper::List | Wrapper::Nillable))
    }

    /// Whether an empty element is read as an empty value of this type, even if it has a default.
    pub fn holds_empty_text(&self) -> bool {
        matches!(
            self,
            Self::Builtin(Builtin::String | Builtin::HexBinary | Builtin::Base64Binary)
                | Self::Wrapped(Wrapper::List, _)
        )
    }

    /// Whether it is `f32` or `f64`, or wraps one without keeping its text.
    pub fn holds_bare_floats(&self) -> bool {
        match self {
            Self::Builtin(builtin) => matches!(builtin, Builtin::Float | Builtin::Double),
            Self::Wrapped(Wrapper::Lexical, _)
            | Self::Item(_)
            | Self::Mapped(_)
            | Self::AnyElement => false,
            Self::Wrapped(_, inner) => inner.holds_bare_floats(),
        }
    }

    /// Returns the type inside `wrapper`, or this type if it is not wrapped in that.
    pub fn without(&self, wrapper: Wrapper) -> &Self {
        match self {
            Self::Wrapped(outer, inner) if *outer == wrapper => inner,
            _ => self,
        }
    }
}
