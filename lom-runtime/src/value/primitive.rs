//! Rust's own types as simple values.

use crate::datatype::{DecimalView, parse_float};
use crate::phrase::quote;
use crate::typed::{FromText, Lexeme, Printer, Simple};
use crate::xml::tree::QName;
use crate::xml::{is_space, split_qname};

impl Simple for String {
    #[inline]
    fn parse(text: Lexeme<'_>) -> Option<Self> {
        Some(text.text.into())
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

impl Simple for bool {
    fn parse(text: Lexeme<'_>) -> Option<Self> {
        match text.text {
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
    ($($ty:ty),*) => {$(
        impl Simple for $ty {
            fn parse(text: Lexeme<'_>) -> Option<Self> {
                // `-0` is an unsigned value to XSD, but not to Rust.
                text.text.parse().ok().or_else(|| DecimalView::parse_integer(text.text)?.to_string().parse().ok())
            }

            fn print(&self, out: &mut Printer<'_>) {
                out.push(&self.to_string());
            }
        }

        crate::simple_content!($ty);
    )*};
}

integers!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

macro_rules! floats {
    ($($ty:ty),*) => {$(
        impl Simple for $ty {
            fn parse(text: Lexeme<'_>) -> Option<Self> {
                parse_float(text.text)
            }

            fn print(&self, out: &mut Printer<'_>) {
                // `Debug` gives the shortest digits that read back the same, with an exponent where it helps.
                let text = format!("{self:?}").replace("inf", "INF");
                out.push(text.strip_suffix(".0").unwrap_or(&text));
            }
        }
    )*};
}

floats!(f32, f64);

impl Simple for QName {
    fn parse(text: Lexeme<'_>) -> Option<Self> {
        let (prefix, local) = split_qname(text.text)?;
        Some(Self {
            prefix: Some(prefix.into()),
            ..Self::new(text.scope.resolve(prefix)?, local)
        })
    }

    fn print(&self, out: &mut Printer<'_>) {
        out.qname(self);
    }
}

/// An `xs:list`.
impl<T: Simple> Simple for Vec<T> {
    fn parse(list: Lexeme<'_>) -> Option<Self> {
        list.text
            .split_ascii_whitespace()
            .map(|text| T::parse(Lexeme { text, ..list }))
            .collect()
    }

    fn print(&self, out: &mut Printer<'_>) {
        for (index, item) in self.iter().enumerate() {
            out.push(if index == 0 { "" } else { " " });
            let start = out.text.len();
            item.print(out);
            let text = &out.text[start..];
            if text.is_empty() || text.contains(is_space) {
                out.fault = Some(format!(
                    "{} cannot be one item of a list, which white space separates",
                    quote(text)
                ));
            }
        }
    }
}

impl<T: Simple> Simple for Box<T> {
    fn parse(text: Lexeme<'_>) -> Option<Self> {
        T::parse(text).map(Box::new)
    }

    fn print(&self, out: &mut Printer<'_>) {
        T::print(self, out);
    }
}

crate::simple_content!(String, bool, f32, f64, QName, Vec<T> where T);
