//! What a derived vocabulary needs to convert from and to the elements that it serves.

use crate::extension::{Vocabulary, VocabularyElement, try_from_element};
use crate::value::ParseError;
use std::borrow::Borrow;
use std::marker::PhantomData;

/// A vocabulary element that the option `element` of a derived vocabulary names.
///
/// Derived code names this trait once for each element, so that a wrong type gives one message.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a vocabulary element, with a `source` and a `value`",
    label = "expected a type such as `lom::Role`"
)]
pub trait ServedElement<V>: Sized {
    /// The conversions from and to the vocabulary.
    const CONVERSIONS: Conversions<V, Self>;
}

/// The conversions between a vocabulary and one of its elements.
#[derive(Debug)]
pub struct Conversions<V, E> {
    /// Returns the token of an element.
    pub to_token: fn(&E) -> Result<V, ParseError>,
    /// Returns the element for a token.
    pub to_element: fn(&V) -> Result<E, ParseError>,
}

#[diagnostic::do_not_recommend]
impl<V: Vocabulary, E: VocabularyElement> ServedElement<V> for E {
    const CONVERSIONS: Conversions<V, Self> = Conversions {
        to_token: try_from_element,
        to_element: V::to_element,
    };
}

/// Asks whether a type is an open element, and compiles even if the type is no element at all.
///
/// `Probe::<E>::IS_OPEN` is the inherent constant if it applies, or else that of [`NoElement`].
#[derive(Debug)]
pub struct Probe<E>(PhantomData<E>);

impl<E: VocabularyElement> Probe<E> {
    /// Whether the element has `From` for every vocabulary.
    pub const IS_OPEN: bool = E::HOLDS_ANY_TOKEN;
}

/// The answer of a [`Probe`] for any other type. That mistake is reported by [`ServedElement`].
pub trait NoElement {
    /// Such a type has no `From` for vocabularies.
    const IS_OPEN: bool = false;
}

impl<E> NoElement for Probe<E> {}

/// An element that is open or closed, as a type. See [`OwnedToken`].
#[derive(Debug)]
pub struct Openness<const IS_OPEN: bool>;

/// Chooses the type for which a derive implements an element's `TryFrom`.
///
/// A closed element needs `TryFrom<V>`. An open one has that already, through `From<V>`, and a
/// second impl would overlap it. A macro cannot see which an element is, and so cannot leave the
/// impl out. For an open element it implements `TryFrom<Box<V>>` instead, which does no harm.
pub trait OwnedToken<V> {
    /// `V`, or a box of it.
    type Token: Borrow<V>;
}

impl<V> OwnedToken<V> for Openness<false> {
    type Token = V;
}

impl<V> OwnedToken<V> for Openness<true> {
    type Token = Box<V>;
}
