//! One interface to the vocabulary elements, each of which has a generated type of its own.

use crate::generated::custom as ieee;
use crate::model::{self, Part, SOURCE, Vocabulary};
use crate::value::vocabularies;
use lom_runtime::xml::is_blank;

/// A token and its source, as plain text. Either may be empty.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Term {
    pub source: String,
    pub value: String,
}

impl Term {
    pub fn new(source: &str, value: &str) -> Self {
        Self {
            source: source.into(),
            value: value.into(),
        }
    }

    /// Returns whether the source is `LOMv1.0`, or is missing and so taken to be.
    pub fn is_standard(&self) -> bool {
        self.source == SOURCE || self.source.is_empty()
    }
}

/// An element of IEEE's binding that holds a [`Term`].
pub(crate) trait TermElement {
    /// The list of tokens that the standard gives this element.
    const VOCABULARY: Vocabulary;

    /// Creates the element. An empty source is left out.
    fn from_term(term: Term) -> Self;

    /// Takes the term out of the element. If there is no value, the element stays as it is.
    fn take_term(&mut self) -> Option<Term>;

    /// Returns this element's part of the data model.
    fn part() -> &'static Part {
        model::ROOT
            .find(&|part| part.is_vocabulary(Self::VOCABULARY))
            .expect("each vocabulary belongs to an element")
    }
}

macro_rules! impl_term_element {
    ($($name:ident)*) => {$(
        impl TermElement for ieee::$name {
            const VOCABULARY: Vocabulary = Vocabulary::$name;

            fn from_term(term: Term) -> Self {
                let has_source = !term.source.is_empty();
                Self {
                    source: has_source.then(|| term.source.as_str().into()),
                    value: Some(term.value.as_str().into()),
                    ..Self::default()
                }
            }

            fn take_term(&mut self) -> Option<Term> {
                let value = self.value.take_if(|value| !is_blank(value.as_str()))?;
                let source = self.source.take().map(|source| source.to_string());
                Some(Term {
                    source: source.unwrap_or_default(),
                    value: value.to_string(),
                })
            }
        }
    )*};
}

vocabularies!(impl_term_element);
