//! How strictly the engine treats the text of an element.

use crate::preset;
use crate::tables::{Model, Tables, TypeId, Variety};
use crate::xml::{Name, is_blank};

/// What the engine does with the text and the attribute values of one element.
///
/// A treatment is also the simplest `Layer`: it treats every element alike, and has no rules.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Treatment {
    /// Who judges the values.
    pub values: Values,
    /// Whether simple content is collected for `Assessment::text`, even if no check needs it.
    pub keeps_text: bool,
}

impl Treatment {
    /// Validates exactly as the schema says.
    pub const VALIDATING: Self = Self {
        values: Values::Checked,
        keeps_text: false,
    };

    /// Accepts what generated types may write: what the schema allows, and also what
    /// [`Values::Tolerant`] or [`Values::Conforming`] does if they were generated for that.
    pub fn for_writing(tables: &Tables) -> Self {
        let values = if tables.tolerant {
            Values::Tolerant
        } else if tables.is_lom_profile {
            Values::Conforming
        } else {
            Values::Checked
        };
        Self {
            values,
            keeps_text: false,
        }
    }

    /// Accepts the same as [`for_writing`](Self::for_writing), and keeps the text for the fields.
    pub(crate) fn for_reading(tables: &Tables) -> Self {
        Self {
            keeps_text: true,
            ..Self::for_writing(tables)
        }
    }
}

/// Who judges the values of an element.
///
/// In every case the engine checks which elements and attributes stand where. It also checks an
/// attribute with a fixed value, and text that has a default or a fixed value or may be a key.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Values {
    /// The engine does, as the schema says.
    Checked,
    /// The engine does, but a string may also be blank, and text may stand between children
    /// wherever a wildcard may. This holds only for the types of tolerant tables, and so not for
    /// those of an extension.
    Tolerant,
    /// The engine does, but it accepts what conforms to LOM though LOM's own schemas refuse it: an
    /// empty date, duration or language, and text between LOM's elements wherever a wildcard may
    /// stand. Unlike `Tolerant`, this keeps to whatever else a profile asks of a string.
    Conforming,
    /// The layer judges all text of the element, and the attributes that its type declares. The
    /// engine checks the attributes that a wildcard allows, since the layer does not know them.
    Deferred,
    /// Nobody does, because the element stands in one that is already refused. Text may stand
    /// between children wherever a wildcard may.
    Ignored,
}

/// The names of whatever holds a value.
pub(super) struct Holder<'r> {
    pub element: Name<'r>,
    /// The attribute, unless the value is the element's text.
    pub attribute: Option<Name<'r>>,
}

impl Holder<'_> {
    fn may_be_placeholder(&self) -> bool {
        let attribute = self.attribute.map(|name| name.qname);
        preset::is_lom(self.element.namespace)
            && preset::may_be_empty(self.element.local, attribute)
    }
}

impl Values {
    /// Whether the engine does not check this value against its type.
    #[inline]
    pub(super) fn waives<'r>(
        self,
        tables: &Tables,
        ty: TypeId,
        text: &str,
        holder: impl FnOnce() -> Holder<'r>,
    ) -> bool {
        match self {
            Self::Checked => false,
            Self::Tolerant => tables.tolerant && is_blank(text) && is_free_string(tables, ty),
            Self::Conforming => {
                is_blank(text) && is_free_string(tables, ty) && holder().may_be_placeholder()
            }
            Self::Deferred | Self::Ignored => true,
        }
    }

    /// Whether the engine accepts text in the element-only content of an element in `namespace`.
    #[inline]
    pub(super) fn waives_text_in(self, tables: &Tables, model: &Model, namespace: &str) -> bool {
        match self {
            Self::Checked => false,
            Self::Deferred => true,
            // A type with a wildcard has extensions, which give the text a place to be kept.
            Self::Tolerant => tables.tolerant && model.has_wildcard(tables),
            Self::Ignored => model.has_wildcard(tables),
            Self::Conforming => preset::is_lom(namespace) && model.has_wildcard(tables),
        }
    }

    /// Who judges the attributes that a wildcard allows.
    pub(super) fn of_wildcard_attributes(self) -> Self {
        match self {
            Self::Deferred => Self::Checked,
            other => other,
        }
    }
}

/// Whether a type is a string or a language tag, and is not an enumeration.
fn is_free_string(tables: &Tables, ty: TypeId) -> bool {
    tables[ty].as_simple().is_some_and(|simple| {
        matches!(simple.variety, Variety::Atomic(builtin) if builtin.is_text_or_language())
            && simple.enumeration().is_none()
    })
}
