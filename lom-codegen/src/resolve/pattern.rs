//! The pattern facet (XSD Part 2 §4.3.4).

use super::resolver::Resolver;
use crate::diagnostics::code;
use crate::limits::Limit;
use crate::load::AttrValue;
use lom_runtime::phrase::quote;
use lom_runtime::tables::{Pattern, PatternId};

impl Resolver<'_> {
    /// Adds the patterns of one restriction to the tables, if it has any. They become the
    /// alternatives of a single pattern (`src-multiple-patterns`).
    pub(super) fn pattern(&mut self, values: &[&AttrValue]) -> Option<PatternId> {
        let site = values.first()?.site;

        // Each is checked alone first, so that a syntax error points to the right one. Two halves
        // of a group, such as `(a` and `b)`, would also pass once they were joined.
        let mut are_valid = true;
        for value in values {
            let translated = lom_pattern::translate(&value.text, usize::MAX);
            if let Err(error @ lom_pattern::Error::Syntax { .. }) = translated {
                let message = format!("{} is not a valid pattern: {error}", quote(&value.text));
                self.error(value.site, code::PATTERN, message);
                are_valid = false;
            }
        }
        if !are_valid {
            return None;
        }

        let alternatives: Vec<&str> = values.iter().map(|value| value.text.as_str()).collect();
        let source = alternatives.join("|");
        if let Some(&known) = self.patterns.get(&source) {
            return Some(known);
        }
        let Ok(translated) = lom_pattern::translate(&source, self.limits.pattern_size) else {
            self.report_exceeded(Limit::PatternSize, site);
            return None;
        };
        let pattern = Pattern::owned(source.clone(), translated);
        let id = self.schema.tables.add(pattern);
        self.patterns.insert(source, id);
        Some(id)
    }
}
