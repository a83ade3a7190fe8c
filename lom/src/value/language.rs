//! Language tags (IEEE 1484.12.3 §5.5.4.1).

use super::iso;
use super::reason::Reason;
use lom_runtime::phrase::quote;

const EXPECTED_FORM: &str =
    "expected a code such as `en`, then any subcodes of up to 8 letters or digits, each after `-`";

/// Returns whether a tag is `none`, the token for a learning object that is in no language.
///
/// Only LOM 1.3 allows this token, so [`check`] refuses it.
pub fn is_none(tag: &str) -> bool {
    tag.eq_ignore_ascii_case("none")
}

/// Checks the form of a tag, and that its language and its country are in the ISO lists.
pub fn check(tag: &str) -> Result<(), Reason> {
    if !tag.split('-').all(is_well_formed_code) {
        return Err(EXPECTED_FORM.into());
    }

    let mut codes = tag.split('-');
    let language = codes.next().expect("`split` gives at least one part");
    let subcode = codes.next();

    // `i` starts a tag that IANA has registered, and `x` starts a private one.
    if matches!(language, "x" | "X" | "i" | "I") {
        return match subcode {
            Some(_) => Ok(()),
            None => Err("this prefix needs a subcode".into()),
        };
    }

    if !iso::is_language(language) {
        return Err(format!("{} is no code of ISO 639-1 or 639-2", quote(language)).into());
    }

    // Only a first subcode of two characters is a country. A longer one may be a script.
    if let Some(country) = subcode
        && country.len() == 2
        && !iso::is_country(country)
    {
        return Err(format!("{} is no country code of ISO 3166", quote(country)).into());
    }
    Ok(())
}

fn is_well_formed_code(code: &str) -> bool {
    (1..=8).contains(&code.len()) && code.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// Repairs a tag that is written as a locale, such as `en_US`.
pub fn repair(tag: &str) -> Option<String> {
    let repaired = tag.replace('_', "-");
    check(&repaired).is_ok().then_some(repaired)
}

/// Returns the form in which tags are compared: in lower case, with hyphens, and with the
/// two-letter code of the language if it has one.
pub fn normalize(tag: &str) -> String {
    let tag = tag.trim().replace('_', "-").to_ascii_lowercase();
    let (language, subcodes) = tag.split_at(tag.find('-').unwrap_or(tag.len()));
    let language = iso::two_letter_code(language).unwrap_or(language);
    format!("{language}{subcodes}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_come_from_the_iso_lists() {
        for tag in [
            "en",
            "FRE",
            "fra-ca",
            "zh-Hant-TW",
            "es-419",
            "i-bnn",
            "x-ab",
            "qtz",
            "zxx",
            "zu",
            "aa-ZW",
        ] {
            assert_eq!(check(tag), Ok(()), "{tag}");
        }
        for tag in [
            "cn",
            "en-UK",
            "en-12",
            "qua",
            "x",
            "e",
            "en-",
            "-en",
            "en--US",
            "none",
            "中文",
            "en-abcdefghi",
        ] {
            assert!(check(tag).is_err(), "{tag}");
        }
    }

    #[test]
    fn the_three_codes_of_a_language_compare_equal() {
        for tag in ["fr-CA", "FRE_ca", "fra-CA"] {
            assert_eq!(normalize(tag), "fr-ca");
        }
    }
}
