//! How the tokens of IMS Meta-data 1.2 correspond to those of IEEE 1484.12.1.
//!
//! Both give their tokens the source `LOMv1.0`, but the lists and the spellings differ.

use crate::binding::shared::term::Term;
use crate::model::{self, Part, Vocabulary, is_alike};
use crate::value::collapse;

/// The source under which an IEEE record holds the IMS tokens that IEEE has no counterpart for.
pub const SOURCE: &str = "IMSv1.2";

/// The IMS contexts, each with the broader token that IEEE has in its place.
const CONTEXTS: &[(&str, &str)] = &[
    ("Primary Education", "school"),
    ("Secondary Education", "school"),
    ("University First Cycle", "higher education"),
    ("University Second Cycle", "higher education"),
    ("University Postgrade", "higher education"),
    ("Technical School First Cycle", "higher education"),
    ("Technical School Second Cycle", "higher education"),
    ("Professional Formation", "training"),
    ("Vocational Training", "training"),
    ("Continuous Formation", "other"),
];

/// The tokens that differ in more than case and spaces, as IMS and as IEEE spell them.
const SPELLINGS: &[(&str, &str)] = &[
    ("SelfAssesment", "self assessment"),
    ("Microsoft Internet Explorer", "ms-internet explorer"),
];

/// The IMS tokens that are not simply IEEE's with a capital letter at the start of each word.
const IRREGULAR: &[&str] = &[
    "PC-DOS",
    "MS-Windows",
    "MacOS",
    "Multi-OS",
    "ProblemStatement",
    "IsPartOf",
    "HasPart",
    "IsVersionOf",
    "HasVersion",
    "IsFormatOf",
    "HasFormat",
    "IsReferencedBy",
    "IsBasedOn",
    "IsBasisFor",
    "IsRequiredBy",
];

/// The vocabularies that IMS writes in lower case, as IEEE does.
const LOWER_CASE: &[Vocabulary] = &[
    Vocabulary::InteractivityLevel,
    Vocabulary::SemanticDensity,
    Vocabulary::Difficulty,
    Vocabulary::Cost,
    Vocabulary::CopyrightAndOtherRestrictions,
];

/// The tokens that only IEEE has. They keep their spelling.
const ONLY_IEEE: &[&str] = &[
    "subject matter expert",
    "amaya",
    "lecture",
    "school",
    "training",
    "other",
    "competency",
];

/// The tokens that only IMS has, apart from the contexts.
const ONLY_IMS: &[(Vocabulary, &str)] = &[
    (Vocabulary::Structure, "Mixed"),
    (Vocabulary::Structure, "Branched"),
    (Vocabulary::Structure, "Parceled"),
    (Vocabulary::Name, "Other"),
    (Vocabulary::InteractivityType, "Undefined"),
];

/// Returns whether a source is `LOMv1.0`, however its case and spaces are written.
pub(super) fn is_standard_source(source: &str) -> bool {
    is_alike(source, model::SOURCE)
}

/// Returns IEEE's token for one that IMS has under `LOMv1.0`.
pub(super) fn ieee_token(part: &Part, ims_token: &str) -> Option<&'static str> {
    match SPELLINGS.iter().find(|(ims, _)| is_alike(ims, ims_token)) {
        Some((_, ieee)) => part.token_like(ieee),
        None => part.token_like(ims_token),
    }
}

/// Returns IEEE's broader token for an IMS context.
pub(super) fn broader_context(ims_token: &str) -> Option<&'static str> {
    let (_, ieee) = CONTEXTS.iter().find(|(ims, _)| is_alike(ims, ims_token))?;
    Some(ieee)
}

/// Returns whether either binding has this token for an element.
pub(super) fn is_known(part: &Part, token: &str) -> bool {
    ieee_token(part, token).is_some()
        || (part.is_vocabulary(Vocabulary::Context) && broader_context(token).is_some())
        || ONLY_IMS
            .iter()
            .any(|&(vocabulary, ims)| part.is_vocabulary(vocabulary) && is_alike(ims, token))
}

/// Returns a term of an IEEE record as IMS writes it.
pub(super) fn ims_term(part: &Part, term: Term) -> Term {
    let value = collapse(&term.value);
    // The token came from IMS in the first place, and gets its source back.
    if term.source == SOURCE {
        return Term::new(model::SOURCE, &value);
    }

    let is_ieee_token = term.source == model::SOURCE && part.tokens().any(|token| token == value);
    let keeps_spelling = ONLY_IEEE.contains(&&*value)
        || LOWER_CASE
            .iter()
            .any(|&vocabulary| part.is_vocabulary(vocabulary));
    if is_ieee_token && !keeps_spelling {
        Term::new(model::SOURCE, &ims_spelling(&value))
    } else {
        term
    }
}

fn ims_spelling(ieee_token: &str) -> String {
    if let Some(&(ims, _)) = SPELLINGS.iter().find(|(_, ieee)| *ieee == ieee_token) {
        return ims.into();
    }
    if let Some(&ims) = IRREGULAR.iter().find(|ims| is_alike(ims, ieee_token)) {
        return ims.into();
    }

    // IEEE's tokens are ASCII words with single spaces, so each word has a first byte to split off.
    let words: Vec<String> = ieee_token
        .split(' ')
        .map(|word| word[..1].to_ascii_uppercase() + &word[1..])
        .collect();
    words.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_goes_to_ims_and_back() {
        let cases = [
            ("2.3.1", "content provider", "Content Provider"),
            ("2.3.1", "subject matter expert", "subject matter expert"),
            ("4.4.1.2", "macos", "MacOS"),
            ("5.2", "self assessment", "SelfAssesment"),
            ("5.8", "very easy", "very easy"),
            ("7.1", "isbasedon", "IsBasedOn"),
        ];
        for (number, ieee, ims) in cases {
            let part = model::numbered(number).unwrap();
            assert_eq!(ims_term(part, Term::new(model::SOURCE, ieee)).value, ims);
            assert_eq!(ieee_token(part, ims), Some(ieee));
        }
    }

    #[test]
    fn a_token_of_ims_alone_is_known_only_in_its_element() {
        let cases = [
            ("1.7", "mixed", true),
            ("5.6", "Primary Education", true),
            ("2.2", "Mixed", false),
            ("2.2", "Primary Education", false),
        ];
        for (number, token, expected) in cases {
            let part = model::numbered(number).unwrap();
            assert_eq!(is_known(part, token), expected, "{token} in {number}");
        }
    }
}
