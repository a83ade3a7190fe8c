//! Finds the component that an option names.

use crate::diagnostics::{Reporter, code};
use crate::model::Schema;
use lom_runtime::phrase::{alternatives, nearest, quote};
use lom_runtime::tables::Name;
use lom_runtime::xml::XS;

/// The components among which one option chooses.
pub(super) struct Lookup<'s, Id> {
    pub schema: &'s Schema,
    /// The name of the option, and what it must name, for messages.
    pub option: &'static str,
    pub noun: &'static str,
    pub candidates: Vec<(Name, Id)>,
}

impl<Id: Copy> Lookup<'_, Id> {
    /// Returns the component that `local`, `prefix:local` or `{namespace}local` names.
    pub fn find(&self, given: &str, reporter: &mut Reporter) -> Option<Id> {
        let mut found = Vec::from_iter(&self.candidates);
        found.retain(|(name, _)| self.is_named(name, given));

        // A name without a namespace means a component of the first schema, or else of any other.
        if let Some((_, own)) = found
            .iter()
            .find(|(name, _)| name.namespace == self.schema.namespace)
        {
            return Some(*own);
        }
        match found[..] {
            [(_, only)] => return Some(*only),
            [] => self.report_missing(given, reporter),
            _ => {
                let message = format!(
                    "`{}` names {}, which several namespaces have",
                    self.option,
                    quote(given)
                );
                let choices = alternatives(found.iter().map(|(name, _)| expanded(name)));
                reporter
                    .error(None, code::OPTION, message)
                    .help(format!("write {choices}"));
            }
        }
        None
    }

    fn is_named(&self, name: &Name, given: &str) -> bool {
        if let Some((namespace, local)) = given
            .strip_prefix('{')
            .and_then(|rest| rest.rsplit_once('}'))
        {
            return name.namespace == namespace && name.local == local;
        }
        let Some((prefix, local)) = given.split_once(':') else {
            return name.local == given;
        };
        // Everyone knows these two, whatever prefix a schema has.
        let is_customary = name.namespace == XS && matches!(prefix, "xs" | "xsd");
        let mut declared = self.schema.prefixes.iter();
        name.local == local
            && (is_customary
                || declared.any(|known| known.name == prefix && known.namespace == name.namespace))
    }

    fn report_missing(&self, given: &str, reporter: &mut Reporter) {
        let message = format!(
            "`{}` names {}, which is no {} of the schemas",
            self.option,
            quote(given),
            self.noun
        );
        let error = reporter.error(None, code::OPTION, message);

        let local = given.rsplit([':', '}']).next().unwrap_or(given);
        let names = || self.candidates.iter().map(|(name, _)| name);
        if let Some(same) = names().find(|name| name.local == local) {
            error.help(format!("there is {}", expanded(same)));
        } else if let Some(similar) = nearest(local, names().map(|name| &*name.local)) {
            error.help(format!("there is `{similar}`"));
        }
    }
}

fn expanded(name: &Name) -> String {
    format!("`{{{}}}{}`", name.namespace, name.local)
}
