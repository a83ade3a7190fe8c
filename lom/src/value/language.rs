//! Language tags (1484.12.3 §5.5.4.1).

use super::{Reason, iso};
use lom_runtime::phrase::quote;

/// The token for an object that is in no language. It is allowed only in LOM 1.3.
pub fn is_none(tag: &str) -> bool {
    tag.eq_ignore_ascii_case("none")
}

pub fn check(tag: &str) -> Result<(), Reason> {
    let is_subcode = |code: &str| {
        (1..=8).contains(&code.len()) && code.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let (code, subcodes) = tag
        .split_once('-')
        .map_or((tag, None), |(code, rest)| (code, Some(rest.split('-'))));
    if !is_subcode(code)
        || subcodes
            .clone()
            .is_some_and(|mut subcodes| !subcodes.all(is_subcode))
    {
        return Err(
            "expected a code such as `en`, then any subcodes of up to 8 letters or digits, each after `-`".into()
        );
    }
    match (code, subcodes.and_then(|mut subcodes| subcodes.next())) {
        ("x" | "X" | "i" | "I", Some(_)) => Ok(()),
        ("x" | "X" | "i" | "I", None) => Err("this prefix needs a subcode".into()),
        _ if !iso::is_language(code) => {
            Err(format!("{} is no code of ISO 639-1 or 639-2", quote(code)).into())
        }
        (_, Some(country)) if country.len() == 2 && !iso::is_country(country) => {
            Err(format!("{} is no country code of ISO 3166", quote(country)).into())
        }
        _ => Ok(()),
    }
}

pub fn repair(tag: &str) -> Option<String> {
    Some(tag.replace('_', "-")).filter(|mended| check(mended).is_ok())
}

/// A tag in lower case, with the two-letter code of its language where there is one.
pub fn normalize(tag: &str) -> String {
    let tag = tag.trim().replace('_', "-").to_ascii_lowercase();
    let (code, rest) = tag.split_at(tag.find('-').unwrap_or(tag.len()));
    format!("{}{rest}", iso::shortest(code).unwrap_or(code))
}

#[allow(unused_imports)] // SHIM
pub(crate) use self::repair as mend;

#[allow(unused_imports)] // SHIM
pub(crate) use self::normalize as comparable;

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
        assert_eq!(["fr-CA", "FRE_ca", "fra-CA"].map(normalize), ["fr-ca"; 3]);
    }
}
