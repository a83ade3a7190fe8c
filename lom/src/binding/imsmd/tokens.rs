//! The tokens of IMS Meta-data 1.2, beside those of IEEE 1484.12.1.

use crate::convert::drain::Term;
use crate::model::{self, Part};
use crate::value::{collapsed, is_alike};

/// The source under which an IEEE record holds the IMS tokens that IEEE has no counterpart for.
pub const SOURCE: &str = "IMSv1.2";

/// The contexts that IEEE has only a coarser token for.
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

/// The tokens whose letters differ, as IMS and as IEEE spell them.
const RESPELT: &[(&str, &str)] = &[
    ("SelfAssesment", "self assessment"),
    ("Microsoft Internet Explorer", "ms-internet explorer"),
];

/// The IMS spellings that are not IEEE's with each word in upper case.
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

/// The elements whose tokens IMS writes in lower case too.
const LOWER_CASE: &[&str] = &["5.3", "5.4", "5.8", "6.1", "6.2"];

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

/// The tokens that only IMS has, by the number of their element in IEEE's data model.
const ONLY_IMS: &[(&str, &str)] = &[
    ("1.7", "Mixed"),
    ("1.7", "Branched"),
    ("1.7", "Parceled"),
    ("4.4.1.2", "Other"),
    ("5.1", "Undefined"),
];

pub(super) fn is_base(source: &str) -> bool {
    is_alike(source, model::SOURCE)
}

/// IEEE's token for one that IMS has under LOMv1.0.
pub(super) fn counterpart(part: &Part, value: &str) -> Option<&'static str> {
    part.token_like(
        RESPELT
            .iter()
            .find(|(ims, _)| is_alike(ims, value))
            .map_or(value, |(_, ieee)| ieee),
    )
}

/// IEEE's coarser token for a context.
pub(super) fn coarser(value: &str) -> Option<&'static str> {
    CONTEXTS
        .iter()
        .find(|(ims, _)| is_alike(ims, value))
        .map(|(_, ieee)| *ieee)
}

/// Whether either binding has a token.
pub(super) fn is_known(part: &Part, value: &str) -> bool {
    counterpart(part, value).is_some()
        || (part.number == "5.6" && coarser(value).is_some())
        || ONLY_IMS
            .iter()
            .any(|(number, token)| *number == part.number && is_alike(token, value))
}

/// A term as IMS writes it.
pub(super) fn spelt(part: &Part, term: Term) -> Term {
    let value = collapsed(&term.value);
    if term.source == SOURCE {
        return Term::new(model::SOURCE, &value);
    }
    if term.source != model::SOURCE
        || LOWER_CASE.contains(&part.number)
        || ONLY_IEEE.contains(&&*value)
        || !part.tokens().any(|token| token == value)
    {
        return term;
    }
    let respelt = RESPELT
        .iter()
        .find(|(_, ieee)| *ieee == value)
        .map(|(ims, _)| ims);
    let capitalised = || {
        value
            .split(' ')
            .map(|word| word[..1].to_ascii_uppercase() + &word[1..])
            .collect::<Vec<_>>()
            .join(" ")
    };
    let special = respelt.or_else(|| IRREGULAR.iter().find(|ims| is_alike(ims, &value)));
    Term {
        value: special.map_or_else(capitalised, |ims| (*ims).into()),
        ..term
    }
}
