//! Judges an upload: its structure by the schema, and its values by the rules of the format.

use super::rules::check_upload;
use super::types as tw;
use crate::binding::shared::judge::judge_tree;
use crate::binding::shared::tree::RecordTree;
use crate::input::NAMESPACE;
use lom_runtime::engine::{Faults, Treatment};
use lom_runtime::xml::Reader;
use lom_runtime::{Code, Fault, Limits};

/// Judges the record that has just started as an upload, and gives its faults.
///
/// The error is a fault in the XML itself.
pub(crate) fn judge(
    reader: &mut Reader<'_>,
    limits: Limits,
    faults: &mut Vec<Fault>,
) -> Result<(), Fault> {
    let validator = tw::validator().limits(limits);
    // The format has no IDs, so there are no references to resolve at the end.
    let engine = validator.engine().for_part();
    judge_tree(engine, Treatment::VALIDATING, apply_rules, reader, faults)
}

fn apply_rules(record: &RecordTree, faults: &mut Faults) {
    for fault in faults.as_mut_slice() {
        let diagnostic = fault.diagnostic_mut();
        diagnostic.message += " / ";
        diagnostic.message += chinese_summary(diagnostic.code);
    }

    // In a record that is cut short, or is in another binding, every field would seem missing.
    if record.is_complete && record.root.name.namespace == NAMESPACE {
        for fault in record.set_paths(check_upload(&record.root)) {
            faults.push(fault);
        }
    }
}

/// Says in Traditional Chinese what kind of fault the schema has found.
fn chinese_summary(code: Code) -> &'static str {
    match code {
        Code::UNEXPECTED_ELEMENT => "匯入格式不允許此標籤出現在這裡",
        Code::REPEATED_ELEMENT => "此標籤只能出現一次",
        Code::UNEXPECTED_TEXT => "此處不可直接填寫文字",
        Code::UNEXPECTED_ATTRIBUTE => "匯入格式不允許此屬性",
        Code::UNDECLARED_ELEMENT => "根元素不是 TW LOM 的 lom",
        _ => "不符合匯入格式",
    }
}
