//! `xs:anyURI` (Part 2 §3.2.17).

use super::decimal::is_digits;

/// Returns whether a text is a URI reference by RFC 2396 and RFC 2732.
///
/// XSD first escapes the characters that a URI may never hold, such as spaces and letters beyond
/// ASCII (XLink §5.4). So only the faults that remain after escaping are looked for.
pub fn is_uri(text: &str) -> bool {
    let (reference, fragment) = text.split_once('#').unwrap_or((text, ""));
    if fragment.contains('#') || !has_valid_escapes(text) {
        return false;
    }

    // A relative reference may not have a colon in its first segment, so what comes before such a
    // colon must be a scheme. RFC 2396 also requires something after it.
    let after_scheme = match split_scheme(reference) {
        Some((scheme, rest)) if is_scheme(scheme) && !rest.is_empty() => rest,
        Some(_) => return false,
        None => reference,
    };
    authority(after_scheme).is_none_or(is_authority)
}

/// Returns whether two hexadecimal digits follow every `%`.
fn has_valid_escapes(text: &str) -> bool {
    text.split('%').skip(1).all(|after| match after.as_bytes() {
        [high, low, ..] => high.is_ascii_hexdigit() && low.is_ascii_hexdigit(),
        _ => false,
    })
}

/// Splits a reference at its first colon, unless a `/` or `?` comes before that.
fn split_scheme(reference: &str) -> Option<(&str, &str)> {
    let (scheme, rest) = reference.split_at(reference.find([':', '/', '?'])?);
    Some((scheme, rest.strip_prefix(':')?))
}

fn is_scheme(scheme: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
    scheme.starts_with(|c: char| c.is_ascii_alphabetic()) && scheme.bytes().all(is_allowed)
}

/// Returns the part between `//` and the path or query, if there is one.
fn authority(after_scheme: &str) -> Option<&str> {
    after_scheme.strip_prefix("//")?.split(['/', '?']).next()
}

/// Checks the brackets around an IPv6 address, and the port after them.
///
/// Any other authority is accepted, since RFC 2396 allows almost any text as a `reg_name`.
fn is_authority(authority: &str) -> bool {
    let Some((_, after_bracket)) = authority.split_once('[') else {
        return true;
    };
    let Some((_address, port)) = after_bracket.split_once(']') else {
        return false;
    };
    port.is_empty() || port.strip_prefix(':').is_some_and(is_digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn absolute_and_relative_references_are_accepted() {
        for text in [
            "",
            "#",
            "../a;b?c=d#e",
            "a/b:c",
            "1?b:c",
            "1#b:c",
            "urn:isbn:0451450523",
            "svn+ssh.v-2://example.org",
            "http://example.org/a%2Fb%c3%a9",
            "http://example.org/two words/作者",
            "http://[::1]",
            "http://user@[::1]:80/a",
            "http://[::1]?a",
            "http://example.org?a[",
        ] {
            assert!(is_uri(text), "{text}");
        }
    }

    #[test]
    fn what_escaping_cannot_repair_is_refused() {
        for text in [
            "a#b#c",
            "%",
            "%2",
            "%2G",
            "%G2",
            "a#%",
            ":a",
            "1a:b",
            "a_b:c",
            "http:",
            "http://[::1",
            "//[::1",
            "http://[::1]80",
            "http://[::1]:x",
        ] {
            assert!(!is_uri(text), "{text}");
        }
    }
}
