//! Judges a record by a schema, and then by rules that look at its whole tree.

use super::tree::{RecordTree, TreeBuilder};
use lom_runtime::engine::{Assessment, Engine, Faults, Layer, Treatment};
use lom_runtime::xml::{Event, Reader};
use lom_runtime::{Capture, Fault};

/// Validates the record that has just started, and puts all that is wrong with it in `faults`.
///
/// `rules` gets the record's tree, which has no attributes, and the engine's faults, which it may
/// amend and add to. It runs even after a fault in the XML itself, which is then the error.
pub(crate) fn judge_tree(
    engine: Engine<'_>,
    treatment: Treatment,
    rules: fn(&RecordTree, &mut Faults),
    reader: &mut Reader<'_>,
    faults: &mut Vec<Fault>,
) -> Result<(), Fault> {
    let mut engine = engine.with_layer(TreeRules {
        treatment,
        rules,
        builder: TreeBuilder::new(Capture::elements_and_text(), reader),
    });
    let result = engine.run_element(reader);
    engine.finish();
    *faults = engine.take_faults();
    result
}

/// A layer that builds the tree on the engine's pass, and applies the rules at the end.
struct TreeRules {
    treatment: Treatment,
    rules: fn(&RecordTree, &mut Faults),
    builder: TreeBuilder,
}

impl Layer for TreeRules {
    fn treatment(&self, _: &Reader<'_>) -> Treatment {
        self.treatment
    }

    fn start(&mut self, _: &Assessment<'_>, reader: &Reader<'_>, _: &mut Faults) {
        self.builder.accept(Event::Start, reader);
    }

    fn text(&mut self, reader: &Reader<'_>, _: &mut Faults) {
        self.builder.accept(Event::Text, reader);
    }

    fn end(&mut self, _: &Assessment<'_>, reader: &Reader<'_>, _: &mut Faults) {
        self.builder.accept(Event::End, reader);
    }

    fn finish(&mut self, faults: &mut Faults) {
        let tree = std::mem::take(&mut self.builder).finish();
        (self.rules)(&tree, faults);
    }
}
