//! The engine as its callers see it: events go in, and faults come out.

use super::assessment::Assessment;
use super::declaration::Declaration;
use super::frame::Mode;
use super::layer::Layer;
use super::recovery::UnknownChildren;
use super::state::Validation;
use super::treatment::Treatment;
use crate::diagnostic::Fault;
use crate::limits::Limits;
use crate::tables::Tables;
use crate::xml::{Event, Reader, Resume, Source, Stop};
use std::borrow::Cow;
use std::ops::ControlFlow;

/// Validates one element and all that is in it, by a schema and a [`Layer`] of further rules.
///
/// Either call [`run`](Self::run) for a whole document, or hand it the events with
/// [`accept`](Self::accept) or [`run_element`](Self::run_element) and then call
/// [`finish`](Self::finish). The result is in [`take_faults`](Self::take_faults).
#[derive(Debug)]
pub struct Engine<'t, L = Treatment> {
    validation: Validation<'t>,
    layer: L,
}

impl<'t> Engine<'t> {
    /// Creates an engine that validates exactly as the schema and the extension types say.
    pub fn new(
        tables: &'t Tables,
        extensions: impl Into<Cow<'t, [Declaration]>>,
        limits: Limits,
    ) -> Self {
        Self {
            validation: Validation::new(tables, extensions.into(), limits),
            layer: Treatment::VALIDATING,
        }
    }

    /// Treats the root as a part of a larger document. An IDREF may then name an ID outside it.
    #[must_use]
    pub fn for_part(mut self) -> Self {
        self.validation.is_part = true;
        self
    }

    /// Lets the tables govern a root that they declare, even if an extension type has its name.
    /// The code of a generated type needs that, since it holds the numbers of their leaves.
    #[must_use]
    pub(crate) fn preferring_own_root(mut self) -> Self {
        self.validation.prefers_own_root = true;
        self
    }

    /// Never takes an unknown child for a misspelling, for a caller that will take it out.
    #[must_use]
    pub(crate) fn ignoring_unknown_children(mut self) -> Self {
        self.validation.unknown_children = UnknownChildren::AreIgnored;
        self
    }

    /// Gives the engine a layer of rules. Call it before the first event.
    #[inline]
    pub fn with_layer<L: Layer>(self, layer: L) -> Engine<'t, L> {
        debug_assert!(
            self.validation.frames.is_empty(),
            "a layer sees the whole document"
        );
        Engine {
            validation: self.validation,
            layer,
        }
    }
}

impl<'t, L: Layer> Engine<'t, L> {
    /// Validates the event that the reader stands on, and passes it to the layer.
    #[inline]
    pub fn accept(&mut self, event: Event, reader: &Reader<'_>) {
        let Self { validation, layer } = self;
        match event {
            Event::Start => {
                validation.start(layer.treatment(reader), reader);
                layer.start(&validation.assessment, reader, &mut validation.faults);
            }
            Event::Text => {
                validation.text(reader);
                layer.text(reader, &mut validation.faults);
            }
            Event::End => {
                validation.end(reader);
                layer.end(&validation.assessment, reader, &mut validation.faults);
            }
            // These mean nothing to a schema. The pieces of text around them are joined.
            Event::Comment | Event::Instruction | Event::Eof => {}
        }
    }

    /// Whether white space alone means nothing in the content that comes next, so that the reader
    /// may skip it.
    #[inline]
    pub fn ignores_blank(&self) -> bool {
        let innermost = self.validation.frames.last();
        innermost.is_some_and(|frame| matches!(frame.mode, Mode::Elements(_)))
    }

    /// Validates the rest of the document, and finishes. It stops early at a fault in the XML
    /// itself, or once there are too many faults.
    pub fn run(&mut self, reader: &mut Reader<'_>) {
        while !self.is_full() {
            if self.ignores_blank() {
                reader.skip_blank();
            }
            match reader.advance() {
                Ok(Event::Eof) => {
                    self.finish();
                    break;
                }
                Ok(event) => self.accept(event, reader),
                Err(fault) => {
                    self.report(fault);
                    break;
                }
            }
        }
    }

    /// Validates the element whose start tag the reader stands on, as the root. It always reads to
    /// the end tag, so that the caller can go on with what follows.
    ///
    /// # Errors
    ///
    /// Fails at a fault in the XML itself, which is not added to the engine's faults.
    pub fn run_element(&mut self, reader: &mut Reader<'_>) -> Result<(), Fault> {
        let mut event = Event::Start;
        loop {
            self.accept(event, reader);
            // Only the root's end tag leaves no element open.
            if self.validation.frames.is_empty() {
                return Ok(());
            }
            if self.ignores_blank() {
                reader.skip_blank();
            }
            event = reader.advance()?;
        }
    }

    /// Makes the checks that need the whole document.
    pub fn finish(&mut self) {
        let Self { validation, layer } = self;
        if !validation.is_part {
            validation.ids.finish(&mut validation.faults);
        }
        layer.finish(&mut validation.faults);
    }

    /// How many elements are open. Unlike the reader, the engine does not count one that has just
    /// ended.
    pub(crate) fn depth(&self) -> usize {
        self.validation.frames.len()
    }

    /// What the engine made of the latest start tag.
    #[inline]
    pub fn assessment(&self) -> &Assessment<'t> {
        &self.validation.assessment
    }

    /// Adds a fault that the caller has found. It counts towards the limit on diagnostics.
    #[cold]
    pub fn report(&mut self, fault: Fault) {
        self.validation.faults.push(fault);
    }

    /// Whether any fault so far is an error.
    #[inline]
    pub fn has_error(&self) -> bool {
        self.validation.faults.has_error()
    }

    /// Whether the limit on diagnostics is reached, so that further faults are dropped.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.validation.faults.is_full()
    }

    /// Takes the faults so far, in the order in which they were found.
    pub fn take_faults(&mut self) -> Vec<Fault> {
        self.validation.faults.take()
    }

    /// Gives up the layer, with whatever it has collected.
    pub fn into_layer(self) -> L {
        self.layer
    }

    /// Acts on the reason why a window of a stream has ended, and says where the next one starts.
    pub(crate) fn end_window(&mut self, stop: Stop) -> ControlFlow<(), Resume> {
        match stop {
            Stop::Done => self.finish(),
            Stop::Fault(fault) => self.report(fault),
            Stop::Resume(resume) => return ControlFlow::Continue(resume),
        }
        ControlFlow::Break(())
    }

    /// Gives every fault its line and column, because this window of a stream is about to be
    /// dropped. That includes the faults that are prepared in case a reference is never resolved.
    pub(crate) fn locate_faults(&mut self, source: &Source<'_>) {
        let validation = &mut self.validation;
        let mut faults: Vec<&mut Fault> = validation.faults.as_mut_slice().iter_mut().collect();
        faults.extend(validation.ids.pending_faults());
        faults.extend(validation.identity.pending_faults());
        source.locate_in_place(faults);

        // The span would point into the next window, at unrelated text.
        validation.assessment.text_span = None;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::faults::Faults;
    use crate::engine::testing::Schema;
    use crate::engine::treatment::Values;
    use crate::tables::{Builtin, ComplexType, Content, Process, Wildcard};

    #[test]
    fn a_fault_records_the_value_that_its_message_quotes() {
        let mut schema = Schema::default();
        schema.element("n", Builtin::Int.id(), |decl| decl);
        schema.element("i", Builtin::Id.id(), |decl| decl);
        schema.element("f", Builtin::Idref.id(), |decl| decl);
        let model = schema.model(".*");
        let ty = schema.complex(ComplexType::new(Content::Elements(model)));
        schema.element("r", ty, |decl| decl);

        let xml = b"<r> loose <n>one</n><i>x</i><i>x</i><f>y</f></r>";
        let source = Source::new(xml, Limits::default()).unwrap();
        let mut engine = Engine::new(&schema.tables, &[], Limits::default());
        engine.run(&mut Reader::new(&source));

        let faults = engine.take_faults();
        let values: Vec<_> = faults
            .iter()
            .map(|fault| fault.diagnostic().value())
            .collect();
        assert_eq!(values, [Some("loose"), Some("one"), Some("x"), Some("y")]);
    }

    /// Judges the elements called `d` itself, and writes down what it is told.
    #[derive(Default)]
    struct Log(Vec<String>);

    impl Layer for Log {
        fn treatment(&self, reader: &Reader<'_>) -> Treatment {
            match reader.name().local {
                "d" => Treatment {
                    values: Values::Deferred,
                    keeps_text: true,
                },
                _ => Treatment::VALIDATING,
            }
        }

        fn start(&mut self, element: &Assessment<'_>, reader: &Reader<'_>, _: &mut Faults) {
            self.0
                .push(format!("start {} {:?}", reader.name().local, element.leaf));
        }

        fn text(&mut self, reader: &Reader<'_>, _: &mut Faults) {
            self.0.push(format!("text {}", reader.text()));
        }

        fn end(&mut self, element: &Assessment<'_>, _: &Reader<'_>, faults: &mut Faults) {
            let count = faults.as_mut_slice().len();
            self.0.push(format!("end {} {count}", element.text()));
        }

        fn finish(&mut self, _: &mut Faults) {
            self.0.push("finish".to_owned());
        }
    }

    #[test]
    fn a_layer_follows_each_event_and_chooses_for_each_element() {
        let mut schema = Schema::default();
        schema.element("c", Builtin::Int.id(), |decl| decl);
        schema.element("d", Builtin::Int.id(), |decl| decl);
        let model = schema.model("[cd]*");
        let ty = schema.complex(ComplexType::new(Content::Elements(model)));
        schema.element("r", ty, |decl| decl);

        let (_, log) = schema.run(Log::default(), "<r> <d>x</d> <c>y</c> </r>");
        let expected = [
            "start r None",
            "start d Some(1)",
            "text x",
            "end x 0",
            "start c Some(0)",
            "text y",
            "end y 1",
            "end y 1",
            "finish",
        ];
        assert_eq!(log.0, expected);
    }

    #[test]
    fn each_treatment_leaves_its_own_values_unchecked() {
        let mut schema = Schema::default();
        schema.tables.tolerant = true;
        let global = schema.attribute("global", Builtin::Int);
        let global = schema.tables.add(global);
        schema.tables.global_attributes.to_mut().push(global);
        let own = schema.attribute("own", Builtin::Language);
        let attributed = ComplexType::new(Content::Simple(Builtin::Int.id()))
            .attributes(schema.attributes([own]))
            .wildcard(schema.tables.add(Wildcard::except(&[], Process::Lax)));
        let ty = schema.complex(attributed);
        schema.element("v", ty, |decl| decl);
        for (name, model) in [("open", ".*"), ("closed", "a*")] {
            let model = schema.model(model);
            let ty = schema.complex(ComplexType::new(Content::Elements(model)));
            schema.element(name, ty, |decl| decl);
        }

        use Values::{Checked, Deferred, Ignored, Tolerant};
        let cases: [(&str, &[Values]); 6] = [
            ("<v/>", &[Deferred, Ignored]),
            ("<v own=''>1</v>", &[Tolerant, Deferred, Ignored]),
            ("<v own='?'>1</v>", &[Deferred, Ignored]),
            ("<v global='x'>1</v>", &[Ignored]),
            ("<open>x</open>", &[Tolerant, Deferred, Ignored]),
            ("<closed>x</closed>", &[Deferred]),
        ];
        for (xml, expected) in cases {
            let mut accepting = vec![Checked, Tolerant, Deferred, Ignored];
            accepting.retain(|&values| {
                let treatment = Treatment {
                    values,
                    keeps_text: true,
                };
                schema.run(treatment, xml).0.is_empty()
            });
            assert_eq!(accepting, expected, "{xml}");
        }
    }
}
