//! Rust's own types, and `QName`, as simple values.

use super::simple::{FromText, Lexeme, Printer, Simple};
use crate::datatype::{DecimalView, parse_float};
use crate::phrase::quote;
use crate::xml::tree::QName;
use crate::xml::{is_space, split_qname};

impl Simple for String {
    const HOLDS_EMPTY_TEXT: bool = true;

    #[inline]
    fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
        Some(lexeme.text.into())
    }

    fn print(&self, out: &mut Printer<'_>) {
        out.push(self);
    }
}

impl FromText for String {
    fn from_text(text: &str) -> Self {
        text.into()
    }
}

impl Simple for char {
    fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
        lexeme.text.parse().ok()
    }

    fn print(&self, out: &mut Printer<'_>) {
        out.text.push(*self);
    }
}

impl Simple for bool {
    fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
        // These are the four literals of XML Schema Part 2, §3.2.2.1.
        match lexeme.text {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => None,
        }
    }

    fn print(&self, out: &mut Printer<'_>) {
        out.push(if *self { "true" } else { "false" });
    }
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl Simple for $ty {
            fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
                if let Ok(value) = lexeme.text.parse() {
                    return Some(value);
                }
                // `-0` is an unsigned value to XSD, but not to Rust.
                let canonical = DecimalView::parse_integer(lexeme.text)?.to_string();
                canonical.parse().ok()
            }

            fn print(&self, out: &mut Printer<'_>) {
                out.push(&self.to_string());
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! floats {
    ($($ty:ty)*) => {$(
        impl Simple for $ty {
            fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
                parse_float(lexeme.text)
            }

            fn print(&self, out: &mut Printer<'_>) {
                // `Debug` gives the shortest digits that read back the same. Unlike `Display`, it
                // uses an exponent for very large and very small numbers.
                let text = format!("{self:?}").replace("inf", "INF");
                out.push(text.strip_suffix(".0").unwrap_or(&text));
            }
        }
    )*};
}

floats!(f32 f64);

impl Simple for QName {
    fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
        let (prefix, local) = split_qname(lexeme.text)?;
        // The prefix is kept only as a preference for writing. It is no part of the value.
        let namespace = lexeme.scope.resolve(prefix)?;
        Some(Self {
            prefix: Some(prefix.into()),
            ..Self::new(namespace, local)
        })
    }

    fn print(&self, out: &mut Printer<'_>) {
        out.push_qname(self);
    }
}

/// An `xs:list`.
impl<T: Simple> Simple for Vec<T> {
    const HOLDS_EMPTY_TEXT: bool = true;

    fn parse(list: Lexeme<'_>) -> Option<Self> {
        list.text
            .split_ascii_whitespace()
            .map(|text| T::parse(Lexeme { text, ..list }))
            .collect()
    }

    fn print(&self, out: &mut Printer<'_>) {
        print_list(self, T::print, out);
    }
}

/// Appends the items of an `xs:list`, each with `print`.
pub(crate) fn print_list<T>(items: &[T], print: fn(&T, &mut Printer<'_>), out: &mut Printer<'_>) {
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            out.push(" ");
        }
        let start = out.text.len();
        print(item, out);

        // Such an item gives a list that is valid but different, so no validator would see it.
        let text = &out.text[start..];
        if text.is_empty() || text.contains(is_space) {
            out.refusal = Some(format!(
                "{} cannot be one item of a list, which white space separates",
                quote(text)
            ));
        }
    }
}

/// Text that may be empty, as in a derived `#[lom(text)]` field.
impl<T: Simple> Simple for Option<T> {
    fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
        if lexeme.text.is_empty() {
            return Some(None);
        }
        T::parse(lexeme).map(Some)
    }

    fn print(&self, out: &mut Printer<'_>) {
        print_optional(self.as_ref(), T::print, out);
    }
}

/// Appends a value with `print`, where empty text stands for no value.
pub(crate) fn print_optional<T>(
    value: Option<&T>,
    print: fn(&T, &mut Printer<'_>),
    out: &mut Printer<'_>,
) {
    let Some(value) = value else {
        return;
    };
    print(value, out);
    if out.text.is_empty() {
        out.refusal = Some("empty text would read back as `None`".into());
    }
}

impl<T: Simple> Simple for Box<T> {
    fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
        T::parse(lexeme).map(Box::new)
    }

    fn print(&self, out: &mut Printer<'_>) {
        T::print(self, out);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::xml::NoScope;
    use crate::xml::writer::prefixes::Required;

    fn parse<T: Simple>(text: &str) -> Option<T> {
        let scope = &NoScope;
        T::parse(Lexeme { text, scope })
    }

    /// Returns the text of a value, or `None` if it is refused.
    fn print<T: Simple>(value: T) -> Option<String> {
        let mut required = Required::default();
        let mut printer = Printer::new(&mut required);
        value.print(&mut printer);
        printer.refusal.is_none().then_some(printer.text)
    }

    #[test]
    fn an_unsigned_integer_takes_every_spelling_in_its_range() {
        let cases = [
            ("-0", Some(0)),
            ("+007", Some(7)),
            ("-1", None),
            ("256", None),
        ];
        for (text, expected) in cases {
            assert_eq!(parse::<u8>(text), expected, "{text}");
        }
    }

    #[test]
    fn a_float_is_printed_as_xsd_spells_it() {
        let cases = [
            (2.0, "2"),
            (0.1, "0.1"),
            (1e300, "1e300"),
            (f64::NEG_INFINITY, "-INF"),
            (f64::NAN, "NaN"),
        ];
        for (value, expected) in cases {
            assert_eq!(print(value).as_deref(), Some(expected));
        }
    }

    #[test]
    fn a_value_that_would_read_back_as_another_is_refused() {
        assert_eq!(print(vec![1, 2]).as_deref(), Some("1 2"));
        assert_eq!(print(vec!["a b".to_owned()]), None);
        assert_eq!(print(vec![String::new()]), None);
        assert_eq!(print(None::<String>).as_deref(), Some(""));
        assert_eq!(print(Some(String::new())), None);
    }
}
