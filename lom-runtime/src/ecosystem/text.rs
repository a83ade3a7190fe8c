//! The types of other crates that stand for strings. Those crates convert them from and to
//! `String`.

use crate::typed::text_content;
use crate::value::{Lexeme, Printer, Simple};

/// Makes a type a simple value through its `FromStr` and `Display`.
macro_rules! simple_as_text {
    ($ty:ty) => {
        impl Simple for $ty {
            fn parse(lexeme: Lexeme<'_>) -> Option<Self> {
                lexeme.text.parse().ok()
            }

            fn print(&self, out: &mut Printer<'_>) {
                out.push(&self.to_string());
            }
        }

        text_content!($ty);
    };
}

#[cfg(feature = "url")]
simple_as_text!(url::Url);
#[cfg(feature = "uuid")]
simple_as_text!(uuid::Uuid);

#[cfg(test)]
mod tests {
    use crate::tables::{Builtin, Tables};
    use crate::value::{Simple, from_str, to_string};

    fn rewritten<T: Simple>(text: &str) -> Option<String> {
        let value: T = from_str(&Tables::default(), Builtin::AnyUri.id().get(), text).ok()?;
        Some(to_string(&value))
    }

    #[test]
    #[cfg(feature = "url")]
    fn a_url_is_absolute_and_normalized() {
        let rewritten = rewritten::<url::Url>;
        assert_eq!(
            rewritten(" HTTP://example.org ").unwrap(),
            "http://example.org/"
        );
        assert_eq!(rewritten("../index.html"), None);
    }

    #[test]
    #[cfg(feature = "uuid")]
    fn a_uuid_is_written_with_hyphens_in_lower_case() {
        let text = "0B6F1C1E-5A3D-4C7B-9E21-7D4A8F60C3B5";
        assert_eq!(rewritten::<uuid::Uuid>(text), Some(text.to_lowercase()));
        assert_eq!(rewritten::<uuid::Uuid>(&text[1..]), None);
    }
}
