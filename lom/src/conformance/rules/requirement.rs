//! The `type` and `name` of a requirement, which come as a pair and must agree (§5.4.4.3.1).

use super::vocabulary::Term;
use crate::code;
use crate::conformance::element::OpenElement;
use crate::conformance::reporter::{Reporter, Site};
use crate::model::{Kind, Part, Vocabulary};
use lom_runtime::Fault;
use lom_runtime::phrase::{alternatives, quote};
use std::ops::Range;

/// The names that §5.4.4.3.1.2 gives to operating systems. The others are those of browsers.
const OPERATING_SYSTEMS: [&str; 6] = ["pc-dos", "ms-windows", "macos", "unix", "multi-os", "none"];

/// The LOMv1.0 tokens of the open `orComposite` so far.
#[derive(Debug, Default)]
pub struct TypeAndName {
    type_token: Option<&'static str>,
    name: Option<NameToken>,
}

#[derive(Debug)]
struct NameToken {
    token: &'static str,
    span: Range<usize>,
}

impl TypeAndName {
    /// Takes a vocabulary that has ended, if it is half of a pair. `token` is its value, if that is
    /// one of LOMv1.0.
    #[inline]
    pub fn add(&mut self, element: &OpenElement, token: Option<&'static str>, term: &Term) {
        match element.part.kind {
            Kind::Vocabulary(Vocabulary::Type) => self.type_token = token,
            Kind::Vocabulary(Vocabulary::Name) => {
                // A name from another source need not agree with its type.
                self.name = match token {
                    Some(token) if !term.has_other_source() => Some(NameToken {
                        token,
                        span: term.value.span.clone(),
                    }),
                    _ => None,
                };
            }
            _ => {}
        }
    }

    /// Checks the pair when `orComposite` has ended, and clears it.
    pub fn check(&mut self, or_composite: &OpenElement, reporter: &mut Reporter<'_>) {
        let pair = std::mem::take(self);
        let has_type = or_composite.has_child(Kind::Vocabulary(Vocabulary::Type));
        let has_name = or_composite.has_child(Kind::Vocabulary(Vocabulary::Name));

        if has_type != has_name {
            let message = if has_type {
                "there is a `type` but no `name`"
            } else {
                "there is a `name` but no `type`"
            };
            // The clause of `type` states the rule for both.
            let clause = child(or_composite, Vocabulary::Type).citation().clause;
            let site = reporter.at_name(or_composite.citation.under(clause));
            let fault = Fault::without_span(code::TYPE_NAME_PAIR, message)
                .help("give both, or neither".to_owned());
            reporter.error(&site, fault);
        } else if let Some(type_token) = pair.type_token
            && let Some(name) = pair.name
            && !suits(name.token, type_token)
        {
            let part = child(or_composite, Vocabulary::Name);
            report_mismatch(part, name, type_token, reporter);
        }
    }
}

/// Returns whether a name agrees with a type, which is `operating system` or `browser`.
fn suits(name: &str, type_token: &str) -> bool {
    OPERATING_SYSTEMS.contains(&name) != (type_token == "browser")
}

fn child(or_composite: &OpenElement, vocabulary: Vocabulary) -> &'static Part {
    let mut children = or_composite.part.children().iter();
    children
        .find(|child| child.is_vocabulary(vocabulary))
        .expect("the model gives `orComposite` a type and a name")
}

#[cold]
fn report_mismatch(part: &Part, name: NameToken, type_token: &str, reporter: &mut Reporter<'_>) {
    let suited = part.tokens().filter(|token| suits(token, type_token));
    let help = format!(
        "change the type, or write {}",
        alternatives(suited.map(quote))
    );
    let message = format!("`{}` is no name for the type `{type_token}`", name.token);
    let fault = Fault::without_span(code::TYPE_NAME_PAIR, message)
        .help(help)
        .about(name.token);

    let site = Site {
        span: name.span,
        below: "/name/value",
        citation: part.citation(),
    };
    reporter.error(&site, fault);
}
