//! The ways in which Rust names become XML names and tokens, for the option `rename_all`.

use heck::{
    ToKebabCase, ToLowerCamelCase, ToShoutyKebabCase, ToShoutySnakeCase, ToSnakeCase,
    ToUpperCamelCase,
};
use syn::ext::IdentExt;
use syn::{Error, Ident, LitStr, Result};

/// A way to write names. All but `Words` mean what they do in serde.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Case {
    Lower,
    Upper,
    Pascal,
    #[default]
    Camel,
    Snake,
    ScreamingSnake,
    Kebab,
    ScreamingKebab,
    /// Words in lower case with spaces between them, as in LOM's own tokens.
    Words,
}

/// Each case, by the value of the option.
const CASES: &[(&str, Case)] = &[
    ("lowercase", Case::Lower),
    ("UPPERCASE", Case::Upper),
    ("PascalCase", Case::Pascal),
    ("camelCase", Case::Camel),
    ("snake_case", Case::Snake),
    ("SCREAMING_SNAKE_CASE", Case::ScreamingSnake),
    ("kebab-case", Case::Kebab),
    ("SCREAMING-KEBAB-CASE", Case::ScreamingKebab),
    ("lower case", Case::Words),
];

impl Case {
    pub(crate) fn parse(literal: &LitStr) -> Result<Self> {
        let text = literal.value();
        if let Some(&(_, case)) = CASES.iter().find(|(name, _)| *name == text) {
            return Ok(case);
        }
        let names: Vec<String> = CASES.iter().map(|(name, _)| format!("`{name}`")).collect();
        let message = format!(
            "unknown case `{text}`: expected one of {}",
            names.join(", ")
        );
        Err(Error::new_spanned(literal, message))
    }

    /// Returns the XML name or token of an item that has no `rename` option.
    pub(crate) fn apply(self, ident: &Ident) -> LitStr {
        let name = ident.unraw().to_string();
        let name = match self {
            Self::Lower => name.to_lowercase(),
            Self::Upper => name.to_uppercase(),
            Self::Pascal => name.to_upper_camel_case(),
            Self::Camel => name.to_lower_camel_case(),
            Self::Snake => name.to_snake_case(),
            Self::ScreamingSnake => name.to_shouty_snake_case(),
            Self::Kebab => name.to_kebab_case(),
            Self::ScreamingKebab => name.to_shouty_kebab_case(),
            Self::Words => name.to_snake_case().replace('_', " "),
        };
        LitStr::new(&name, ident.span())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_name_of_each_case_is_an_example_of_it() {
        for (variant, (name, case)) in [
            "LowerCase",
            "UpperCase",
            "PascalCase",
            "CamelCase",
            "SnakeCase",
            "ScreamingSnakeCase",
            "KebabCase",
            "ScreamingKebabCase",
            "LowerCase",
        ]
        .into_iter()
        .zip(CASES)
        {
            let ident = syn::parse_str(variant).unwrap();
            assert_eq!(case.apply(&ident).value(), *name);
        }
    }
}
