//! Checks the value of an attribute in a schema document against the grammar.

use super::grammar::ValueKind;
use crate::diagnostics::code;
use lom_runtime::Fault;
use lom_runtime::datatype;
use lom_runtime::phrase::{alternatives, nearest, quote};
use lom_runtime::tables::{Builtin, Tables, WhiteSpace};
use lom_runtime::xml::Scope;

/// Checks values of one attribute.
pub(super) struct ValueChecker<'a> {
    /// The attribute's name, for messages.
    pub attribute: &'a str,
    /// The prefixes that qualified names may use.
    pub scope: &'a dyn Scope,
    /// Any tables: only their built-in types are used.
    pub tables: &'a Tables,
}

impl ValueChecker<'_> {
    /// Returns the value with its white space normalized, or else what is wrong with it.
    pub fn check(&self, kind: ValueKind, raw: &str) -> Result<String, Fault> {
        let text = WhiteSpace::Collapse.apply(raw);
        let items = text.split_ascii_whitespace();
        match kind {
            // A built-in type has a rule of its own for white space.
            ValueKind::Builtin(builtin) => return self.builtin(builtin, raw),
            ValueKind::Keyword(keywords) => self.keyword(&text, keywords, None)?,
            ValueKind::Derivations(_) if text == "#all" => {}
            ValueKind::Derivations(keywords) => {
                for item in items {
                    self.keyword(item, keywords, Some("`#all` alone"))?;
                }
            }
            ValueKind::QNames => {
                for item in items {
                    self.builtin(Builtin::QName, item)?;
                }
            }
            ValueKind::MaxOccurs => {
                if self.builtin(Builtin::NonNegativeInteger, raw).is_err() {
                    self.keyword(&text, &["unbounded"], Some("a whole number of at least 0"))?;
                }
            }
            ValueKind::Namespaces if text == "##any" || text == "##other" => {}
            ValueKind::Namespaces => {
                let other_forms = "a URI; or else `##any` or `##other` alone";
                for item in items.filter(|item| !datatype::is_uri(item)) {
                    self.keyword(item, &["##targetNamespace", "##local"], Some(other_forms))?;
                }
            }
        }
        Ok(text.into_owned())
    }

    fn builtin(&self, builtin: Builtin, raw: &str) -> Result<String, Fault> {
        match datatype::check(self.tables, builtin.id(), raw, self.scope) {
            Ok(valid) => Ok(valid.text.into_owned()),
            Err(invalid) => {
                let subject = format!("`{}`", self.attribute);
                Err(datatype::explain(self.tables, &invalid, raw, &subject))
            }
        }
    }

    /// Checks that a word is one of the keywords. `other_forms` tells the user what else the
    /// attribute would have accepted.
    fn keyword(
        &self,
        word: &str,
        keywords: &[&str],
        other_forms: Option<&str>,
    ) -> Result<(), Fault> {
        if keywords.contains(&word) {
            return Ok(());
        }

        let mut expected: Vec<String> = keywords.iter().map(|keyword| quote(keyword)).collect();
        if let Some(other_forms) = other_forms {
            expected.push(other_forms.into());
        }
        let message = format!(
            "{} is not a valid `{}`: expected {}",
            quote(word),
            self.attribute,
            alternatives(expected)
        );
        let suggestion = nearest(word, keywords.iter().copied());
        let help = suggestion.map(|keyword| format!("write `{keyword}`"));
        Err(Fault::without_span(code::SYNTAX, message).help(help))
    }
}
