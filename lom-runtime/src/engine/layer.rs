//! The interface for rules that a schema cannot state.

use super::assessment::Assessment;
use super::faults::Faults;
use super::treatment::Treatment;
use crate::xml::Reader;

/// Rules that run on the engine's own pass over a document.
///
/// For each element, the engine first asks the layer for its [`treatment`](Self::treatment). It
/// then validates each event, and calls the layer afterwards. So the faults that the engine found
/// in an event are the last ones in `faults`, and the layer may amend them or add its own. The
/// reader still stands on the event, so it gives the name, attributes, text and position.
///
/// ```
/// use lom_runtime::engine::{Assessment, Faults, Layer, Treatment, Values};
/// use lom_runtime::{Code, xml::Reader};
///
/// /// Judges all values itself: none may be `TBD`.
/// struct NoPlaceholders;
///
/// impl Layer for NoPlaceholders {
///     fn treatment(&self, _: &Reader<'_>) -> Treatment {
///         Treatment { values: Values::Deferred, keeps_text: true }
///     }
///
///     fn end(&mut self, element: &Assessment<'_>, reader: &Reader<'_>, faults: &mut Faults) {
///         if element.text() == "TBD" {
///             faults.element(reader, Code::UNEXPECTED_TEXT, "give a value".into(), None);
///         }
///     }
/// }
/// ```
#[expect(unused_variables, reason = "the names document the default methods")]
pub trait Layer {
    /// Says how to treat the element whose start tag the reader stands on. The answer holds for
    /// that element alone, until it ends.
    #[inline]
    fn treatment(&self, reader: &Reader<'_>) -> Treatment {
        Treatment::VALIDATING
    }

    /// Follows a start tag, which `element` describes.
    #[inline]
    fn start(&mut self, element: &Assessment<'_>, reader: &Reader<'_>, faults: &mut Faults) {}

    /// Follows character data. White space in element-only content may be left out.
    #[inline]
    fn text(&mut self, reader: &Reader<'_>, faults: &mut Faults) {}

    /// Follows an end tag. If the element had no children, `element` describes it and has its
    /// text. Otherwise `element` is that of its last descendant.
    #[inline]
    fn end(&mut self, element: &Assessment<'_>, reader: &Reader<'_>, faults: &mut Faults) {}

    /// Follows the engine's last checks, in `Engine::finish`.
    #[inline]
    fn finish(&mut self, faults: &mut Faults) {}
}

impl Layer for Treatment {
    #[inline]
    fn treatment(&self, _: &Reader<'_>) -> Treatment {
        *self
    }
}
