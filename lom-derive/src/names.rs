//! The rules for XML names, prefixes, namespaces, tokens and sources.

use crate::errors::Errors;
use crate::preset;
use syn::LitStr;
use xmlparser::XmlCharExt;

/// The namespace of the prefix `xml`.
pub(crate) const XML: &str = "http://www.w3.org/XML/1998/namespace";

/// The local names of the attributes in that namespace.
pub(crate) const XML_ATTRIBUTES: &[&str] = &["base", "id", "lang", "space"];

/// The namespaces to which XML and XML Schema give a meaning of their own.
const W3C_NAMESPACES: &[&str] = &[
    XML,
    "http://www.w3.org/2000/xmlns/",
    "http://www.w3.org/2001/XMLSchema-instance",
    "http://www.w3.org/2001/XMLSchema",
];

/// Reports a name that is not an `NCName`, which is an XML name without a colon.
pub(crate) fn check_name(name: &LitStr, errors: &mut Errors) {
    let text = name.value();
    let is_legal = text.starts_with(|c: char| c.is_xml_name_start())
        && text.chars().all(|c| c.is_xml_name() && c != ':');
    if !is_legal {
        let message = format!(
            "`{text}` is not a legal XML name: it must start with a letter or `_`, \
             and have no space or colon"
        );
        errors.at(name, message);
    }
}

/// Reports a prefix that Namespaces in XML (§3) does not let a document bind.
pub(crate) fn check_prefix(prefix: &LitStr, errors: &mut Errors) {
    let text = prefix.value();
    if text == "xml" || text == "xmlns" {
        errors.at(prefix, format!("the prefix `{text}` is reserved"));
    }
}

/// Reports a `parent` that is most likely a misspelling of one of LOM's elements.
///
/// Any other name is allowed, since a profile or another extension may have such an element.
pub(crate) fn check_lom_parent(parent: &LitStr, errors: &mut Errors) {
    let text = parent.value();
    if !preset::ELEMENTS.contains(&text.as_str())
        && let Some(intended) = misspelt(&text, preset::ELEMENTS.iter().copied())
    {
        let message = format!(
            "LOM has no element `{text}`: did you mean `{intended}`? \
             If another schema has it, give the name as a constant"
        );
        errors.at(parent, message);
    }
}

/// Returns the candidate of which a word is a misspelling, and can hardly be anything else.
pub(crate) fn misspelt<'c>(
    word: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<&'c str> {
    let letters = |text: &str| text.to_lowercase().replace(['_', '-', ' '], "");
    let word = letters(word);
    // One edit turns a short word into another real one, such as `size` into `site`.
    let max_edits = match word.chars().count() {
        0..=4 => 0,
        5..=8 => 1,
        _ => 2,
    };

    let distance = |candidate: &str| strsim::osa_distance(&word, &letters(candidate));
    // People seldom mistype the first letter, so that decides between equally near words.
    let starts_otherwise =
        |candidate: &str| letters(candidate).chars().next() != word.chars().next();
    let near = candidates
        .into_iter()
        .filter(|it| distance(it) <= max_edits);
    near.min_by_key(|it| (distance(it), starts_otherwise(it)))
}

/// Reports a namespace that is reserved, or that cannot be a URI.
pub(crate) fn check_namespace(namespace: &LitStr, errors: &mut Errors) {
    let text = namespace.value();
    if let Some(message) = preset::reserved_namespace_message(&text) {
        errors.at(namespace, message);
    } else if W3C_NAMESPACES.contains(&text.as_str()) {
        let message = format!("the namespace `{text}` is reserved by the W3C: use one of your own");
        errors.at(namespace, message);
    } else if text.is_empty() || text.contains(char::is_whitespace) {
        let message = "a namespace must be a URI, such as `https://example.org/ns`";
        errors.at(namespace, message);
    }
}

/// Reports text that is not an `xs:token`.
pub(crate) fn check_token(token: &LitStr, errors: &mut Errors) {
    // Reading collapses white space before it compares, so any other text would never match.
    let text = token.value();
    let words: Vec<&str> = text.split_ascii_whitespace().collect();
    if words.join(" ") != text {
        let message =
            "a token cannot start or end with white space, or have more than single spaces inside";
        errors.at(token, message);
    }
}

/// Reports a vocabulary's source if it is reserved, empty or not a token.
pub(crate) fn check_source(source: &LitStr, errors: &mut Errors) {
    let text = source.value();
    let trimmed = text.trim();
    if let Some(message) = preset::reserved_source_message(trimmed) {
        errors.at(source, message);
    } else if trimmed.is_empty() {
        errors.at(source, "a source cannot be empty");
    } else {
        check_token(source, errors);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_near_miss_counts_as_a_misspelling() {
        let cases = [
            ("genral", Some("general")),
            ("General", Some("general")),
            ("life_cycle", Some("lifeCycle")),
            ("techincal", Some("technical")),
            ("education", Some("educational")),
            ("right", Some("rights")),
            ("LOM", Some("lom")),
            ("site", None),
            ("notation", None),
            ("access", None),
        ];
        for (word, expected) in cases {
            let found = misspelt(word, preset::ELEMENTS.iter().copied());
            assert_eq!(found, expected, "{word}");
        }
    }
}
