//! Character classes and escapes.

use crate::{Error, Parser, Size, blocks};
use std::borrow::Cow;
use std::fmt::Write;

/// What an escape or one member of a class stands for.
pub(crate) enum Item {
    Char(char),
    /// The inside of a class in the target syntax, and its size.
    Set {
        members: Cow<'static, str>,
        negated: bool,
        size: usize,
    },
}

/// The size of a class that reaches beyond ASCII in a few ranges, and of a Unicode category.
const WIDE: usize = 12;
const CATEGORY: usize = 300;

pub(crate) const ANY: Item = Item::Set {
    members: Cow::Borrowed(r"\n\r"),
    negated: true,
    size: WIDE,
};

macro_rules! name_start {
    () => {
        r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}"
    };
}

const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";

impl Parser {
    pub(crate) fn item(&mut self, item: Item) -> usize {
        match item {
            Item::Char(c) => self.literal(c),
            Item::Set {
                members,
                negated,
                size,
            } => {
                let _ = write!(self.out, "[{}{members}]", if negated { "^" } else { "" });
                size
            }
        }
    }

    /// What follows a backslash.
    pub(crate) fn escape(&mut self) -> Result<Item, Error> {
        let Some(c) = self.next() else {
            return self.error("`\\` ends the pattern");
        };
        let set = |members: &'static str, size| Item::Set {
            members: members.into(),
            negated: c.is_ascii_uppercase(),
            size,
        };
        Ok(match c {
            'n' => Item::Char('\n'),
            'r' => Item::Char('\r'),
            't' => Item::Char('\t'),
            '\\' | '|' | '.' | '?' | '*' | '+' | '(' | ')' | '{' | '}' | '-' | '[' | ']' | '^' => {
                Item::Char(c)
            }
            's' | 'S' => set(r"\x20\t\n\r", WIDE),
            'i' | 'I' => set(name_start!(), 3 * WIDE),
            'c' | 'C' => set(
                concat!(name_start!(), r"\-.0-9\xB7\x{300}-\x{36F}\x{203F}\x{2040}"),
                3 * WIDE,
            ),
            'd' | 'D' => set(r"\p{Nd}", 4 * WIDE),
            'w' | 'W' => set(r"\p{L}\p{M}\p{N}\p{S}", CATEGORY),
            'p' | 'P' => {
                let (members, size) = self.property()?;
                Item::Set {
                    members: members.into(),
                    negated: c == 'P',
                    size,
                }
            }
            _ => {
                return self.error(format!(
                    "`\\{}` is no escape in XML Schema",
                    c.escape_debug()
                ));
            }
        })
    }

    fn property(&mut self) -> Result<(String, usize), Error> {
        let is_open = self.eat('{');
        let name: String = self.chars[self.at..]
            .iter()
            .take_while(|&&c| c.is_ascii_alphanumeric() || c == '-')
            .collect();
        self.at += name.len();
        if !is_open || !self.eat('}') {
            return self.error("expected a name in braces, as in `\\p{Lu}`");
        }
        if CATEGORIES.split(' ').any(|category| category == name) {
            return Ok((format!("\\p{{{name}}}"), CATEGORY));
        }
        match name.strip_prefix("Is").and_then(blocks::members) {
            Some(members) => Ok((members, WIDE)),
            None => self.error(format!(
                "`{name}` is no Unicode category or block that XML Schema names"
            )),
        }
    }

    /// What follows a `[`.
    pub(crate) fn class(&mut self) -> Size {
        let start = self.out.len();
        let negated = self.eat('^');
        self.out.push_str(if negated { "[^" } else { "[" });
        let (first, mut size) = (self.at, if negated { WIDE } else { 1 });
        loop {
            let is_first = self.at == first;
            match (self.next(), self.peek()) {
                (None, _) => return self.error("a character class is never closed"),
                (Some(']'), _) if is_first => return self.error("a character class is empty"),
                (Some(']'), _) => break,
                (Some('-'), Some('[')) if !is_first => {
                    self.at += 1;
                    self.out.insert(start, '[');
                    self.out.push_str("]--");
                    size += self.nested(Self::class)?;
                    if !self.eat(']') {
                        return self.error("a subtraction must end its character class");
                    }
                    break;
                }
                (Some('-'), next)
                    if is_first
                        || next == Some(']')
                        || self.chars[self.at..].starts_with(&['-', '[']) =>
                {
                    self.literal('-');
                }
                (Some(c), _) => size += self.range(c)?,
            }
        }
        self.out.push(']');
        Ok(size)
    }

    fn member(&mut self, c: char) -> Result<Item, Error> {
        match c {
            '\\' => self.escape(),
            '[' | ']' | '-' => self.error(format!("`{c}` must be written `\\{c}` here")),
            _ => Ok(Item::Char(c)),
        }
    }

    /// One member, or a range. Gives what it adds to the size of the class.
    fn range(&mut self, first: char) -> Size {
        let (low, high) = match (self.member(first)?, &self.chars[self.at..]) {
            (Item::Char(low), ['-', '-', '[', ..]) => (low, low),
            (Item::Char(low), &['-', c, ..]) if c != '[' && c != ']' => {
                self.at += 2;
                match self.member(c)? {
                    Item::Char(high) if low <= high => (low, high),
                    Item::Char(_) => return self.error("a range runs backwards"),
                    Item::Set { .. } => return self.error("a range must end in one character"),
                }
            }
            (Item::Char(c), _) => (c, c),
            (set, _) => return Ok(self.item(set)),
        };
        self.literal(low);
        if low < high {
            self.out.push('-');
            self.literal(high);
        }
        Ok(if high.is_ascii() { 0 } else { high.len_utf8() })
    }
}
