//! Judges an IMS record by its own model: errors for its structure, and warnings for its values.

use super::tokens;
use super::types as ims;
use crate::binding::shared::judge::judge_tree;
use crate::binding::shared::tree::{RecordTree, children, direct_text, select_with_text, span};
use crate::code;
use crate::model::{self, Kind, Part, ValueKind, Vocabulary};
use crate::value::{language, media_type};
use lom_runtime::engine::{Faults, Treatment};
use lom_runtime::phrase::quote;
use lom_runtime::xml::Reader;
use lom_runtime::{Document, Element, Fault, Severity, Validator};

/// Judges the IMS record that has just started, and gives its faults.
///
/// Only the limits and the extension types of `validator` are used, and not its schema. The error
/// is a fault in the XML itself.
pub(crate) fn judge(
    reader: &mut Reader<'_>,
    validator: &Validator<'static>,
    faults: &mut Vec<Fault>,
) -> Result<(), Fault> {
    let tables = ims::Lom::tables();
    let validator = validator.with_tables(tables);
    // The model allows what the generated types do, such as empty placeholders.
    let treatment = Treatment::for_writing(tables);
    judge_tree(validator.engine(), treatment, apply_rules, reader, faults)
}

fn apply_rules(record: &RecordTree, faults: &mut Faults) {
    let mut warnings = Vec::new();
    check_values(&record.root, &model::ROOT, &mut warnings);
    for warning in record.set_paths(warnings) {
        faults.push(warning);
    }
}

/// Checks the values in and below an element, by the part of IEEE's data model that it stands for.
///
/// Most IMS names are IEEE's in lower case. The others have no values to check.
fn check_values(element: &Element, part: &'static Part, warnings: &mut Vec<Fault>) {
    match part.kind {
        Kind::Aggregate(_) => {
            // An IMS `requirement` holds directly what IEEE's holds in an `orComposite`.
            let part = part.child("orComposite").unwrap_or(part);
            for child in children(element) {
                if let Some(child_part) = part.child(&child.name.local) {
                    check_values(child, child_part, warnings);
                }
            }
        }
        Kind::Vocabulary(_) => check_tokens(element, part, warnings),
        Kind::Text(ValueKind::Format) => check_format(element, warnings),
        Kind::Text(
            ValueKind::Language | ValueKind::ObjectLanguage | ValueKind::MetadataLanguage,
        ) => check_language(element, warnings),
        _ => {}
    }
}

fn check_tokens(element: &Element, part: &Part, warnings: &mut Vec<Fault>) {
    // IMS leaves the name of a requirement open, so that it can go with any type.
    if part.is_vocabulary(Vocabulary::Name) {
        return;
    }
    let is_standard = select_with_text(element, "source/langstring")
        .into_iter()
        .any(|source| tokens::is_standard_source(&direct_text(source)));
    if !is_standard {
        return;
    }

    for value in select_with_text(element, "value/langstring") {
        let token = direct_text(value);
        if !tokens::is_known(part, &token) {
            let message = format!("{} is not a LOMv1.0 {}", quote(&token), element.name.local);
            warnings.push(warning(value, message));
        }
    }
}

fn check_format(element: &Element, warnings: &mut Vec<Fault>) {
    let format = direct_text(element);
    if !format.is_empty()
        && let Err(reason) = media_type::check(&format)
    {
        let message = format!("{} is not a MIME type: {reason}", quote(&format));
        warnings.push(warning(element, message));
    }
}

fn check_language(element: &Element, warnings: &mut Vec<Fault>) {
    let tag = direct_text(element);
    if !tag.is_empty()
        && !language::is_none(&tag)
        && let Err(reason) = language::check(&tag)
    {
        let message = format!("{} is not a language: {reason}", quote(&tag));
        warnings.push(warning(element, message));
    }
}

fn warning(element: &Element, message: String) -> Fault {
    Fault::new(code::IMS_VALUE, span(element), message).severity(Severity::Warning)
}
