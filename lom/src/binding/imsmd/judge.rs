//! Judges an IMS record by its own model: the schema for its structure, and warnings for its values.

use super::tokens;
use crate::code;
use crate::input::each_event;
use crate::model::{self, Kind, Leaf, Part};
use crate::outline::{Outline, Spot};
use crate::value::{language, media_type};
use lom_runtime::phrase::quote;
use lom_runtime::xml::Reader;
use lom_runtime::{Document, Fault, Severity, Validator};

fn values(spot: Spot<'_>, part: &'static Part, warn: &mut dyn FnMut(Spot<'_>, String)) {
    let (text, name) = (spot.text(), spot.name());
    match part.kind {
        Kind::Vocabulary(_)
            if spot
                .filled("source/langstring")
                .iter()
                .any(|source| tokens::is_base(source.text())) =>
        {
            // IMS leaves the name of a requirement open, to go with any type.
            for value in spot
                .filled("value/langstring")
                .into_iter()
                .filter(|value| part.number != "4.4.1.2" && !tokens::is_known(part, value.text()))
            {
                warn(
                    value,
                    format!("{} is not a LOMv1.0 {name}", quote(value.text())),
                );
            }
        }
        Kind::Text(_) if text.is_empty() => {}
        Kind::Text(Leaf::Format) => media_type::check(text)
            .err()
            .into_iter()
            .for_each(|why| warn(spot, format!("{} is not a MIME type: {why}", quote(text)))),
        Kind::Text(Leaf::Language | Leaf::ObjectLanguage | Leaf::MetadataLanguage)
            if !language::is_none(text) =>
        {
            language::check(text)
                .err()
                .into_iter()
                .for_each(|why| warn(spot, format!("{} is not a language: {why}", quote(text))));
        }
        Kind::Aggregate(_) => {
            let part = part.child("orComposite").unwrap_or(part);
            spot.children()
                .filter_map(|child| Some((child, part.child(child.name())?)))
                .for_each(|(child, part)| values(child, part, warn));
        }
        _ => {}
    }
}

/// `validator` has the limits and the extension types.
pub(crate) fn judge(
    reader: &mut Reader<'_>,
    validator: &Validator<'static>,
    faults: &mut Vec<Fault>,
) -> Result<(), Fault> {
    let validator = validator.with_tables(super::Lom::tables());
    let (mut engine, mut outline) = (validator.binding_engine(), Outline::default());
    let read = each_event(reader, |event, reader| {
        engine.accept(event, reader);
        outline.accept(event, reader);
    });
    engine.finish();
    let mut warn = |spot: Spot<'_>, message| {
        engine.faults.push(
            spot.fault(code::IMS_VALUE, message)
                .severity(Severity::Warning),
        )
    };
    outline
        .spots()
        .take(1)
        .for_each(|root| values(root, &model::ROOT, &mut warn));
    *faults = engine.faults.take();
    read
}
