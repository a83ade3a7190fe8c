//! Escapes: what may follow a backslash (Appendix F.1.1).

use crate::blocks;
use crate::error::Error;
use crate::item::{CATEGORY, Item, Set, WIDE_SET};
use crate::translator::Translator;

/// The characters that may start an XML name: `NameStartChar` in XML 1.0, fifth edition.
const NAME_START: &str = concat!(
    r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}",
    r"\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}",
    r"\x{10000}-\x{EFFFF}",
);

/// The characters that `NameChar` adds to those.
const NAME_REST: &str = r"\-.0-9\xB7\x{300}-\x{36F}\x{203F}\x{2040}";

/// The Unicode general categories that XSD names. The regex crates know more, which are refused.
const CATEGORIES: &[&str] = &[
    "L", "Lu", "Ll", "Lt", "Lm", "Lo", "M", "Mn", "Mc", "Me", "N", "Nd", "Nl", "No", "P", "Pc",
    "Pd", "Ps", "Pe", "Pi", "Pf", "Po", "Z", "Zs", "Zl", "Zp", "S", "Sm", "Sc", "Sk", "So", "C",
    "Cc", "Cf", "Co", "Cn",
];

impl Translator {
    /// Reads what follows a backslash.
    pub(crate) fn escape(&mut self) -> Result<Item, Error> {
        let Some(letter) = self.next() else {
            return Err(self.error("`\\` ends the pattern"));
        };
        if let Some(c) = single_char(letter) {
            return Ok(Item::Char(c));
        }

        let mut set = match letter {
            's' | 'S' => Set::new(r"\x20\t\n\r", WIDE_SET),
            'i' | 'I' => Set::new(NAME_START, 3 * WIDE_SET),
            'c' | 'C' => Set::new(format!("{NAME_START}{NAME_REST}"), 3 * WIDE_SET),
            'd' | 'D' => Set::new(r"\p{Nd}", 4 * WIDE_SET),
            // XSD defines `\w` as all but the categories P, Z and C. These four are the others.
            'w' | 'W' => Set::new(r"\p{L}\p{M}\p{N}\p{S}", CATEGORY),
            'p' | 'P' => self.property()?,
            _ => {
                let letter = letter.escape_debug();
                return Err(self.error(format!("`\\{letter}` is no escape in XML Schema")));
            }
        };
        // The capital letter of each of these escapes stands for the complement.
        set.negated = letter.is_ascii_uppercase();
        Ok(Item::Set(set))
    }

    /// Reads what follows `\p` or `\P`: a category such as `{Lu}` or a block such as `{IsGreek}`.
    fn property(&mut self) -> Result<Set, Error> {
        let is_opened = self.eat('{');
        let mut name = String::new();
        while let Some(c) = self.next_if(|c| c.is_ascii_alphanumeric() || c == '-') {
            name.push(c);
        }
        if !is_opened || !self.eat('}') {
            return Err(self.error("expected a name in braces, as in `\\p{Lu}`"));
        }

        if CATEGORIES.contains(&name.as_str()) {
            return Ok(Set::new(format!("\\p{{{name}}}"), CATEGORY));
        }
        if let Some(members) = name.strip_prefix("Is").and_then(blocks::members) {
            return Ok(Set::new(members, WIDE_SET));
        }

        let reason = format!("`{name}` is no Unicode category or block that XML Schema names");
        Err(self.error(reason))
    }
}

/// Returns the character that a single-character escape stands for.
fn single_char(escaped: char) -> Option<char> {
    match escaped {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '\\' | '|' | '.' | '?' | '*' | '+' | '(' | ')' | '{' | '}' | '-' | '[' | ']' | '^' => {
            Some(escaped)
        }
        _ => None,
    }
}
