//! Reads `#[lom(…)]` attributes.

use proc_macro2::Span;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Expr, ExprLit, Ident, Lit, LitStr, Meta, Result, Token};
use xmlparser::XmlCharExt;

/// Every mistake found so far, so that one build shows them all.
#[derive(Default)]
pub struct Errors(Option<Error>);

impl Errors {
    pub fn add(&mut self, error: Error) {
        match &mut self.0 {
            Some(first) => first.combine(error),
            None => self.0 = Some(error),
        }
    }

    pub fn at(&mut self, tokens: impl ToTokens, message: impl std::fmt::Display) {
        self.add(Error::new_spanned(tokens, message));
    }

    pub fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    pub fn finish<T>(self, value: T) -> Result<T> {
        self.0.map_or(Ok(value), Err)
    }
}

/// One `key`, `key = value` or `key(a, b)`.
pub struct Setting {
    pub key: Ident,
    pub values: Vec<Expr>,
}

/// The options on one type, field or variant.
pub struct Options {
    settings: Vec<Setting>,
    /// Whether one could not be read, so that a required one may only seem to be missing.
    pub is_damaged: bool,
}

impl Options {
    pub fn parse(attributes: &[Attribute], allowed: &[&str], errors: &mut Errors) -> Self {
        let mut options = Self {
            settings: Vec::new(),
            is_damaged: false,
        };
        for attribute in attributes
            .iter()
            .filter(|attribute| attribute.path().is_ident("lom"))
        {
            let parsed = attribute.parse_args_with(|input: syn::parse::ParseStream<'_>| {
                Punctuated::<Setting, Token![,]>::parse_terminated_with(input, setting)
            });
            let Some(settings) = errors.keep(parsed) else {
                options.is_damaged = true;
                continue;
            };
            for setting in settings {
                let key = &setting.key;
                if !allowed.iter().any(|known| key == known) {
                    let expected: Vec<String> =
                        allowed.iter().map(|known| format!("`{known}`")).collect();
                    errors.at(
                        key,
                        format!(
                            "unknown option `{key}`: expected one of {}",
                            expected.join(", ")
                        ),
                    );
                    options.is_damaged = true;
                } else if key != "parent" && options.get(&key.to_string()).is_some() {
                    errors.at(key, format!("`{key}` is given twice"));
                } else {
                    options.settings.push(setting);
                }
            }
        }
        options
    }

    pub fn get(&self, key: &str) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.key == key)
    }

    /// The key, if it is given. It takes no value.
    pub fn flag(&self, key: &str, errors: &mut Errors) -> Option<&Ident> {
        let setting = self.get(key)?;
        setting
            .values
            .first()
            .into_iter()
            .for_each(|value| errors.at(value, format!("`{key}` takes no value")));
        Some(&setting.key)
    }

    pub fn value(&self, key: &str, errors: &mut Errors) -> Option<&Expr> {
        let setting = self.get(key)?;
        let value = if let [value] = &setting.values[..] {
            Ok(value)
        } else {
            Err(Error::new_spanned(
                &setting.key,
                format!("expected `{key} = …`"),
            ))
        };
        errors.keep(value)
    }

    pub fn string(&self, key: &str, errors: &mut Errors) -> Option<LitStr> {
        self.value(key, errors)
            .and_then(|value| errors.keep(string(value)))
    }

    pub fn name(&self, key: &str, errors: &mut Errors) -> Option<LitStr> {
        self.string(key, errors)
            .inspect(|name| check_name(name, errors))
    }

    /// A path, bare or in a string.
    pub fn path(&self, key: &str, errors: &mut Errors) -> Option<syn::Path> {
        let value = self.value(key, errors)?;
        errors.keep(string(value).map_or_else(
            |_| syn::parse2(value.to_token_stream()),
            |text| text.parse(),
        ))
    }

    pub fn parents(&self, errors: &mut Errors) -> Vec<LitStr> {
        let mut names = Vec::new();
        for setting in self
            .settings
            .iter()
            .filter(|setting| setting.key == "parent")
        {
            let values: Vec<&Expr> = setting
                .values
                .iter()
                .flat_map(|value| {
                    if let Expr::Array(array) = value {
                        array.elems.iter().collect()
                    } else {
                        vec![value]
                    }
                })
                .collect();
            if values.is_empty() {
                errors.at(
                    &setting.key,
                    "expected `parent = \"…\"` or `parent = [\"…\", \"…\"]`",
                );
            }
            names.extend(
                values
                    .into_iter()
                    .filter_map(|value| errors.keep(string(value))),
            );
        }
        names.iter().for_each(|name| check_name(name, errors));
        names
    }
}

fn setting(input: syn::parse::ParseStream<'_>) -> Result<Setting> {
    let key = input.call(Ident::parse_any)?;
    let values = if input.parse::<Option<Token![=]>>()?.is_some() {
        vec![input.parse()?]
    } else if input.peek(syn::token::Paren) {
        let inner;
        syn::parenthesized!(inner in input);
        Punctuated::<Expr, Token![,]>::parse_terminated(&inner)?
            .into_iter()
            .collect()
    } else {
        Vec::new()
    };
    Ok(Setting { key, values })
}

/// The expression itself, without the invisible group that a `macro_rules!` argument has.
pub fn ungrouped(value: &Expr) -> &Expr {
    if let Expr::Group(group) = value {
        ungrouped(&group.expr)
    } else {
        value
    }
}

fn string(value: &Expr) -> Result<LitStr> {
    match ungrouped(value) {
        Expr::Lit(ExprLit {
            lit: Lit::Str(text),
            ..
        }) if text.value().chars().all(|c| c.is_xml_char()) => Ok(text.clone()),
        Expr::Lit(ExprLit {
            lit: Lit::Str(text),
            ..
        }) => Err(Error::new(
            text.span(),
            "this holds a character that XML does not allow",
        )),
        _ => Err(Error::new_spanned(value, "expected a string literal")),
    }
}

pub fn check_name(name: &LitStr, errors: &mut Errors) {
    let text = name.value();
    let is_legal = text.starts_with(|c: char| c.is_xml_name_start())
        && text.chars().all(|c| c.is_xml_name() && c != ':');
    if !is_legal {
        errors.at(
            name,
            format!("`{text}` is not a legal XML name: it must start with a letter or `_`, and have no space or colon"),
        );
    }
}

/// The doc comment, as one paragraph.
pub fn doc(attributes: &[Attribute]) -> LitStr {
    let lines = attributes
        .iter()
        .filter_map(|attribute| match &attribute.meta {
            Meta::NameValue(pair) if pair.path.is_ident("doc") => string(&pair.value).ok(),
            _ => None,
        });
    let words: Vec<String> = lines
        .flat_map(|line| {
            line.value()
                .split_whitespace()
                .map(String::from)
                .collect::<Vec<_>>()
        })
        .collect();
    LitStr::new(
        &words.join(" "),
        attributes.first().map_or(Span::call_site(), Spanned::span),
    )
}
