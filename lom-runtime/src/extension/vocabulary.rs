//! Vocabularies: a community's own tokens, in elements that pair a token with its source.

use crate::diagnostic::{Code, Fault};
use crate::phrase::quote;
use crate::value::ParseError;
use crate::xml::trim;
use std::any::type_name;
use std::fmt::Display;
use std::str::FromStr;

/// An enum of tokens from one source. Derive it; the derive macro has an example.
///
/// `token.into()` gives any vocabulary element whose schema allows every source and token.
pub trait Vocabulary: Sized + FromStr + Display {
    /// The source to which the tokens belong.
    const SOURCE: &'static str;

    /// Returns what a checker needs to know of the vocabulary.
    #[doc(hidden)]
    fn vocabulary_facts() -> VocabularyFacts {
        VocabularyFacts::of::<Self>()
    }

    /// Returns a vocabulary element with this source and token.
    ///
    /// # Errors
    ///
    /// Fails if the element's schema does not allow the source or the token.
    fn to_element<E: VocabularyElement>(&self) -> Result<E, ParseError> {
        E::from_pair(Self::SOURCE, &self.to_string())
    }

    /// Returns the token of a vocabulary element, if it has this source and one of these tokens.
    fn from_element<E: VocabularyElement>(element: &E) -> Option<Self> {
        try_from_element(element).ok()
    }
}

/// What a checker needs to know of a [`Vocabulary`], without its type.
#[doc(hidden)]
#[derive(Debug, Clone)]
pub struct VocabularyFacts {
    /// The source.
    pub source: &'static str,
    /// The tokens of the named variants. They are not known of a vocabulary that is not derived.
    pub tokens: &'static [&'static str],
    /// Whether a variant holds every other token.
    pub is_open: bool,
    /// Returns whether the vocabulary has a token. Unlike `tokens`, this is always right.
    pub accepts: fn(&str) -> bool,
    /// The names of the Rust types in the option `element`, without their modules, as in
    /// `RoleMeta`. If there are none, the vocabulary may serve any element.
    pub elements: Vec<&'static str>,
}

impl VocabularyFacts {
    /// Returns the facts that the public items of the trait give.
    pub fn of<V: Vocabulary>() -> Self {
        Self {
            source: V::SOURCE,
            tokens: &[],
            is_open: false,
            accepts: |token| token.parse::<V>().is_ok(),
            elements: Vec::new(),
        }
    }

    /// Adds an element that the vocabulary serves.
    #[must_use]
    pub fn serving<E>(mut self) -> Self {
        let path = type_name::<E>();
        let name = path.rsplit_once("::").map_or(path, |(_, name)| name);
        if !self.elements.contains(&name) {
            self.elements.push(name);
        }
        self
    }
}

/// A generated type that holds a `source` and a `value`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a vocabulary element, with a `source` and a `value`"
)]
pub trait VocabularyElement: Sized {
    /// Whether the type holds every source and token, and so has `From` for every vocabulary.
    #[doc(hidden)]
    const HOLDS_ANY_TOKEN: bool = false;

    /// Returns the source and the value, as text.
    fn pair(&self) -> (Option<String>, Option<String>);

    /// Creates an element with this source and value.
    ///
    /// # Errors
    ///
    /// Fails if the element's schema does not allow the source or the value.
    fn from_pair(source: &str, value: &str) -> Result<Self, ParseError>;
}

/// Returns the token of a vocabulary element.
///
/// # Errors
///
/// Fails if the element has another source, or if its value is absent or not one of the tokens.
pub fn try_from_element<V: Vocabulary, E: VocabularyElement>(element: &E) -> Result<V, ParseError> {
    // The source may have been read as an `xs:string`, which keeps its white space.
    let value = match element.pair() {
        (Some(source), Some(value)) if trim(&source) == V::SOURCE => value,
        _ => {
            let source = quote(V::SOURCE);
            let message = format!("the element has no value from the source {source}");
            return Err(enumeration_error(message));
        }
    };

    value.parse().map_err(|_| {
        let message = format!("{} is no token of {}", quote(&value), quote(V::SOURCE));
        enumeration_error(message)
    })
}

/// The field in which a vocabulary element holds its source or its value.
///
/// It is an `Option`, or a `Vec` where the schema lets the child repeat.
pub trait Slot: Sized {
    /// Returns the text of the field's first value, if it has one.
    fn text(&self) -> Option<String>;

    /// Creates a field that holds this text.
    ///
    /// # Errors
    ///
    /// Fails if the text is not a value of the field's type.
    fn of(text: &str) -> Result<Self, ParseError>;
}

impl<T: FromStr<Err: Display> + Display> Slot for Option<T> {
    fn text(&self) -> Option<String> {
        self.as_ref().map(T::to_string)
    }

    fn of(text: &str) -> Result<Self, ParseError> {
        Ok(Some(parse_field(text)?))
    }
}

impl<T: FromStr<Err: Display> + Display> Slot for Vec<T> {
    fn text(&self) -> Option<String> {
        self.first().map(T::to_string)
    }

    fn of(text: &str) -> Result<Self, ParseError> {
        Ok(vec![parse_field(text)?])
    }
}

/// A [`Slot`] whose type holds any text.
pub trait OpenSlot {
    /// Creates a field that holds this text, even if a facet refuses it. Writing reports that.
    fn holding(text: &str) -> Self;
}

impl<T: for<'a> From<&'a str>> OpenSlot for Option<T> {
    fn holding(text: &str) -> Self {
        Some(text.into())
    }
}

impl<T: for<'a> From<&'a str>> OpenSlot for Vec<T> {
    fn holding(text: &str) -> Self {
        vec![text.into()]
    }
}

fn parse_field<T: FromStr<Err: Display>>(text: &str) -> Result<T, ParseError> {
    T::from_str(text).map_err(|error| enumeration_error(error.to_string()))
}

fn enumeration_error(message: String) -> ParseError {
    ParseError::from(Fault::without_span(Code::ENUMERATION, message).unlocated())
}
